import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { check, usageError } from '../../base/options.js';
import { CHUNK_BYTES } from '../chunks.js';

/** Each read is a trip to the thread pool, so a block is several chunks. */
const BLOCK_BYTES = 4 * CHUNK_BYTES;
const PADDING_BYTES = 48;

/** A file as a source. Made by `file()`. */
export class FileSource {
  constructor(readonly path: string | URL) {}
}

export const PATH = check(
  'a path or a file URL',
  (value) => (typeof value === 'string' && value !== '') || value instanceof URL,
);

/**
 * Names a file as a source, since a string is always taken as XML text. Nothing is opened until it is read.
 *
 * @example
 * await verify(file('signed.xml'), { key });
 */
export function file(path: string | URL): FileSource {
  if (!PATH.accepts(path)) throw usageError(`file() takes ${PATH.expected}`);
  return new FileSource(path);
}

export function isUnchanged(before: Stats, after: Stats): boolean {
  // A writer can put mtime back, but not ctime. Linking and unlinking move ctime too, and leave the bytes alone.
  const isUntouched = before.ctimeMs === after.ctimeMs || before.nlink !== after.nlink;
  return before.size === after.size && before.mtimeMs === after.mtimeMs && isUntouched;
}

/**
 * malloc puts a large buffer 16 bytes into a page, and AMD's Zen 3 takes five times as long to copy a page of a file to
 * such an address. This one begins at the next cache line.
 */
export function newReadBuffer(length: number): Buffer {
  return Buffer.allocUnsafeSlow(PADDING_BYTES + length).subarray(PADDING_BYTES);
}

/** Lends a range of a file, reading the next block while the caller works on the last. */
export async function* readRange(handle: FileHandle, start: number, end: number): AsyncGenerator<Buffer> {
  const blockBytes = Math.min(BLOCK_BYTES, end - start);
  const readBlock = async (buffer: Buffer, position: number): Promise<Buffer> => {
    const { bytesRead } = await handle.read(buffer, 0, Math.min(blockBytes, end - position), position);
    return buffer.subarray(0, bytesRead);
  };
  if (blockBytes <= 0) return;
  let busy = newReadBuffer(blockBytes);
  let spare: typeof busy | undefined;
  let ahead: Promise<Buffer> | undefined = readBlock(busy, start);
  for (let position = start; ahead;) {
    const block: Buffer = await ahead;
    position += block.length;
    ahead = undefined;
    if (block.length > 0 && position < end) {
      [busy, spare] = [spare ?? newReadBuffer(blockBytes), busy];
      ahead = readBlock(busy, position);
      // Its failure is seen at the next await, or by nobody if the caller stops first.
      ahead.catch(() => undefined);
    }
    yield block;
  }
}

/** Unlike `handle.write`, does not stop short. Without a position it writes at the handle's own. */
export async function writeAll(handle: FileHandle, bytes: Uint8Array, position?: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    const at = position === undefined ? null : position + done;
    done += (await handle.write(bytes, done, bytes.length - done, at)).bytesWritten;
  }
}
