import { randomUUID } from 'node:crypto';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileError } from '../../base/errors.js';
import { CHUNK_BYTES, type Chunks } from '../chunks.js';
import { descriptorNamedBy, writeToDescriptor } from './descriptor.js';
import { DoubleBufferedWriter } from './double-buffer.js';
import { writeAll } from '../sources/file.js';

const WRITE_BYTES = 4 * CHUNK_BYTES;

const BLOCKS_PER_SYNC = 32;

const OWNER_ONLY = 0o600;
const PERMISSIONS = 0o777;

type Guard = <Result>(step: Promise<Result>) => Promise<Result>;

/** Syncs now and then on the way, since the disk would otherwise begin only at the end. */
async function writeChunks(
  handle: FileHandle,
  chunks: Chunks,
  guard: Guard,
  { mustSync }: { mustSync: boolean },
): Promise<void> {
  let syncing: Promise<void> | undefined;
  let blocks = 0;
  const writer = new DoubleBufferedWriter((block) => {
    const writing = guard(writeAll(handle, block));
    // A sync that has failed stays, and is awaited at the end.
    if (mustSync && ++blocks % BLOCKS_PER_SYNC === 0)
      (syncing ??= guard(handle.datasync()).then(() => (syncing = undefined))).catch(() => undefined);
    return writing;
  }, WRITE_BYTES);
  for await (const chunk of chunks) {
    writer.push(chunk);
    if (writer.waitingBytes >= WRITE_BYTES) await writer.currentWrite;
  }
  await writer.flush();
  await syncing;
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
 * Rule 5: the file appears whole or not at all. It is written under another name beside its place, and renamed once it
 * is on the disk. Until then only its owner can read it (rule 13). A file that it replaces keeps its permissions, and a
 * symbolic link keeps pointing at it.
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
    await writeChunks(handle, chunks, guard, { mustSync: isReplaceable });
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
