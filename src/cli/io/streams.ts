// Standard input, and the files that stand in for it and for standard output.
import { fstatSync, read, readSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { type ConnectOpts, Socket, type SocketConstructorOpts } from 'node:net';
import { promisify } from 'node:util';
import { fileError } from '../../base/errors.js';
import { writeFileAtomically } from '../../io/outputs/atomic-file.js';
import { CHUNK_BYTES, type Chunks } from '../../io/chunks.js';
import { descriptorNamedBy } from '../../io/outputs/descriptor.js';
import { file, newReadBuffer } from '../../io/sources/file.js';
import type { Source } from '../../io/sources/source.js';
import { streamToStandardOutput, STDOUT } from './standard-output.js';

const STDIN = 0;

/** Spares a turn of the event loop, once a socket has made the pipe non-blocking. The socket reports an end or an error. */
function readWhatIsThere(buffer: Buffer): number {
  try {
    return process.platform === 'win32' ? 0 : readSync(STDIN, buffer);
  } catch {
    return 0;
  }
}

/** Reads a pipe into one buffer, again and again. `process.stdin` allocates for each read, and memory shows it. */
function readPipe(): AsyncIterable<Uint8Array> {
  type Step = IteratorResult<Uint8Array, undefined>;
  const buffer = newReadBuffer(CHUNK_BYTES);
  let deliver: ((step: Step) => void) | undefined;
  let ended: Promise<Step> | undefined;
  let fail: ((error: unknown) => void) | undefined;
  const callback = (length: number): boolean => {
    deliver?.({ value: buffer.subarray(0, length) });
    return false;
  };
  let socket: Socket | undefined;
  const settings: SocketConstructorOpts & ConnectOpts = {
    fd: STDIN,
    readable: true,
    writable: false,
    onread: { buffer, callback },
  };
  const open = (): Socket =>
    new Socket(settings)
      .on('end', () => {
        ended = Promise.resolve({ done: true, value: undefined });
        deliver?.({ done: true, value: undefined });
      })
      .on('error', (error) => {
        ended = Promise.reject(error);
        ended.catch(() => undefined);
        fail?.(error);
      });
  const iterator: AsyncIterator<Uint8Array, undefined> = {
    next() {
      const length = socket && !ended ? readWhatIsThere(buffer) : 0;
      if (length > 0) return Promise.resolve({ value: buffer.subarray(0, length) });
      return (
        ended ??
        new Promise((resolve, reject) => {
          [deliver, fail] = [resolve, reject];
          (socket ??= open()).resume();
        })
      );
    },
    return() {
      socket?.destroy();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
  return { [Symbol.asyncIterator]: () => iterator };
}

/** From wherever its offset stands, so it is not taken for a file that can be read twice. */
async function* readRedirectedFile(): AsyncGenerator<Uint8Array> {
  const buffer = newReadBuffer(4 * CHUNK_BYTES);
  for (;;) {
    const { bytesRead } = await promisify(read)(STDIN, buffer, 0, buffer.length, null);
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}

export function isStandardStream(path: string | undefined): path is '-' | undefined {
  return path === undefined || path === '-';
}

export function sourceOf(path: string | undefined): Source {
  if (!isStandardStream(path)) return file(path);
  const stats = fstatSync(STDIN);
  if (stats.isFile()) return readRedirectedFile();
  return stats.isFIFO() || stats.isSocket() ? readPipe() : process.stdin;
}

/** Also where `-o` names /dev/stdout, or another descriptor for the same file or pipe. */
export async function goesToStandardOutput(path: string | undefined): Promise<boolean> {
  if (isStandardStream(path)) return true;
  const descriptor = await descriptorNamedBy(path);
  if (descriptor === undefined) return false;
  const [named, standard] = [fstatSync(descriptor), fstatSync(STDOUT)];
  return named.dev === standard.dev && named.ino === standard.ino;
}

export async function writeTo(path: string | undefined, chunks: Chunks, signal: AbortSignal): Promise<void> {
  if (isStandardStream(path) || (await descriptorNamedBy(path)) === STDOUT)
    return streamToStandardOutput(chunks, signal);
  return writeFileAtomically(path, chunks);
}

export async function readNamedFile(path: string): Promise<Buffer> {
  return readFile(path).catch((error: unknown) => {
    throw fileError('read', path, error);
  });
}
