// Paths such as /dev/stdout, which name a descriptor that is open already. Opening one again would lose its offset and its
// append mode, and renaming a draft would replace the file behind it.
import { fstatSync, write } from 'node:fs';
import { readlink, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { fileError, systemCodeOf } from '../../base/errors.js';

/** As Linux has it. */
const MAX_LINKS = 40;
const RETRY_MILLISECONDS = 2;

async function listsOwnDescriptors(folder: string): Promise<boolean> {
  const owner = /^(\/proc\/\d+)(?:\/task\/\d+)?\/fd$/.exec(folder)?.[1];
  return owner === undefined ? folder === '/dev/fd' : owner === (await realpath('/proc/self').catch(() => undefined));
}

/** The descriptor of this process that a path names, directly or through symbolic links. It throws if that is not open. */
export async function descriptorNamedBy(named: string): Promise<number | undefined> {
  let path = named;
  for (let links = 0; links < MAX_LINKS && process.platform !== 'win32'; links++) {
    const folder = await realpath(dirname(path)).catch(() => undefined);
    if (folder === undefined) break;
    if (/^\d+$/.test(basename(path)) && (await listsOwnDescriptors(folder))) {
      const descriptor = Number(basename(path));
      try {
        // A number that is free now could be given to one of our own files.
        fstatSync(descriptor);
      } catch (error) {
        throw fileError('write', named, error);
      }
      return descriptor;
    }
    const target = await readlink(path).catch(() => undefined);
    if (target === undefined) break;
    path = isAbsolute(target) ? target : `${folder}/${target}`;
  }
  return undefined;
}

/** Writes at the descriptor's own offset, and leaves it open. */
export async function writeToDescriptor(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    try {
      done += (await promisify(write)(descriptor, bytes, done, bytes.length - done, null)).bytesWritten;
    } catch (error) {
      // Node makes a pipe non-blocking once `process.stdout` is used, and has no way to wait on a bare descriptor.
      if (systemCodeOf(error) !== 'EAGAIN') throw error;
      await setTimeout(RETRY_MILLISECONDS);
    }
  }
}
