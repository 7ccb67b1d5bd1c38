import { randomUUID } from 'node:crypto';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileError } from '../../base/errors.js';
import { CHUNK_BYTES, ChunkQueue, type Chunks } from '../chunks.js';
import { descriptorNamedBy, writeToDescriptor } from './descriptor.js';
import { writeAll } from '../sources/file.js';

const WRITE_BYTES = 4 * CHUNK_BYTES;

const BLOCKS_PER_SYNC = 32;

const OWNER_ONLY = 0o600;
const PERMISSIONS = 0o777;

type Guard = <Result>(step: Promise<Result>) => Promise<Result>;

/** Writes one block while the next is being made. */
async function drainInto(handle: FileHandle, chunks: Chunks, guard: Guard, mustSync: boolean): Promise<void> {
  let [filling, draining] = [new ChunkQueue(), new ChunkQueue()];
  let writing = Promise.resolve();
  let syncing: Promise<void> | undefined;
  let blocks = 0;
  for await (const chunk of chunks) {
    filling.push(chunk);
    if (filling.length < WRITE_BYTES) continue;
    await writing;
    [filling, draining] = [draining, filling];
    writing = guard(writeAll(handle, draining.take()));
    // Its failure is seen at the next await, unless the chunks fail first.
    writing.catch(() => undefined);
    // The disk would otherwise begin only at the end. A sync that has failed stays, and is awaited there.
    if (mustSync && ++blocks % BLOCKS_PER_SYNC === 0)
      (syncing ??= guard(handle.datasync()).then(() => (syncing = undefined))).catch(() => undefined);
  }
  await Promise.all([writing, syncing]);
  await guard(writeAll(handle, filling.take()));
}

function pathOf(destination: string | URL): string {
  try {
    return typeof destination === 'string' ? destination : fileURLToPath(destination);
  } catch (error) {
    throw fileError('write', destination, error);
  }
}

function draftBeside(path: string): string {
  return join(dirname(path), `.xmlseal-${randomUUID()}.tmp`);
}

/** The umask cannot be read without being set, and a default ACL overrides it. An empty file shows what both come to. */
async function modeOfNewFile(path: string): Promise<number> {
  const probe = draftBeside(path);
  const handle = await open(probe, 'wx', 0o666);
  try {
    return (await handle.stat()).mode;
  } finally {
    await handle.close();
    await rm(probe, { force: true });
  }
}

/** Some file systems have one mode for all files, and refuse to be asked for it. */
async function setPermissions(handle: FileHandle, mode: number): Promise<void> {
  if (((await handle.stat()).mode & PERMISSIONS) !== (mode & PERMISSIONS)) await handle.chmod(mode & PERMISSIONS);
}

/**
 * The file appears whole or not at all: it is written under another name beside its place, and renamed once it is on
 * the disk. Until then only its owner can read it. A file that it replaces keeps its permissions, and a symbolic link keeps pointing at it.
 */
export async function writeFileAtomically(destination: string | URL, chunks: Chunks): Promise<void> {
  const named = pathOf(destination);
  const guard: Guard = (step) => step.catch((error: unknown) => Promise.reject(fileError('write', named, error)));
  const descriptor = await descriptorNamedBy(named);
  if (descriptor !== undefined) {
    for await (const chunk of chunks) await guard(writeToDescriptor(descriptor, chunk));
    return;
  }
  const existing = await stat(named).catch(() => undefined);
  // A device or a pipe cannot be replaced, only written to.
  const isReplaceable = existing?.isFile() ?? true;
  const path = existing?.isFile() ? await guard(realpath(named)) : named;
  const draft = isReplaceable ? draftBeside(path) : path;
  const handle = await guard(open(draft, isReplaceable ? 'wx' : 'w', OWNER_ONLY));
  try {
    await drainInto(handle, chunks, guard, isReplaceable);
    if (!isReplaceable) return;
    await guard(handle.datasync());
    await guard(setPermissions(handle, existing?.mode ?? (await guard(modeOfNewFile(path)))));
    await guard(handle.close());
    await guard(rename(draft, path));
  } catch (error) {
    if (isReplaceable) await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  } finally {
    await handle.close();
  }
}
