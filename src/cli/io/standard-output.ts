import { fstatSync, write } from 'node:fs';
import { wrapError, type XmlSealError } from '../../base/errors.js';
import { CHUNK_BYTES, ChunkQueue, type Chunks } from '../../io/chunks.js';

export const STDOUT = 1;
const TRICKLE_BYTES = 16 * 1024;
const MAX_WAITING_BYTES = 8 * CHUNK_BYTES;

let stream: NodeJS.WriteStream | undefined;

/** Not before it is needed, since opening it makes a pipe non-blocking. A write that fails is reported to its callback. */
export function openStream(): NodeJS.WriteStream {
  return (stream ??= process.stdout.on('error', () => undefined));
}

export function isClosedPipe({ cause }: XmlSealError): boolean {
  return cause instanceof Error && 'code' in cause && cause.code === 'EPIPE';
}

/** Resolves when the bytes are no longer needed. An abort does not wait for a reader that has stopped reading. */
export function writeStandardOutput(bytes: Uint8Array | string, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const settle = (error?: unknown): void => {
      signal.removeEventListener('abort', settle);
      if (error) reject(wrapError('ERR_IO', 'cannot write to standard output', error));
      else resolve();
    };
    signal.addEventListener('abort', settle);
    try {
      openStream().write(bytes, settle);
    } catch (error) {
      settle(error);
    }
  });
}

/** One call on the thread pool fills a pipe many times over. What that cannot write, the stream does, or says why not. */
async function writeBlock(bytes: Uint8Array, signal: AbortSignal): Promise<void> {
  const written = await new Promise<number>((resolve) => {
    const settle = (length: unknown): void => {
      signal.removeEventListener('abort', settle);
      resolve(typeof length === 'number' ? length : 0);
    };
    signal.addEventListener('abort', settle);
    write(STDOUT, bytes, (error, length) => {
      settle(error ?? length);
    });
  });
  signal.throwIfAborted();
  if (written < bytes.length) await writeStandardOutput(bytes.subarray(written), signal);
}

export async function streamToStandardOutput(chunks: Chunks, signal: AbortSignal): Promise<void> {
  const stats = fstatSync(STDOUT);
  if (process.platform !== 'win32' && (stats.isFIFO() || stats.isSocket())) return pourIntoPipe(chunks, signal);
  for await (const chunk of chunks) await writeStandardOutput(chunk, signal);
}

/** Each chunk goes out at once, or with those that come while a write is under way. So does what precedes a failure. */
async function pourIntoPipe(chunks: Chunks, signal: AbortSignal): Promise<void> {
  let [waiting, spare] = [new ChunkQueue(), new ChunkQueue()];
  let block = Promise.resolve();
  let draining: Promise<void> | undefined;
  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      [waiting, spare] = [spare, waiting];
      await (block = writeBlock(spare.take(), signal));
    }
    draining = undefined;
  }
  try {
    for await (const chunk of chunks) {
      if (chunk.length === 0) continue;
      waiting.push(chunk);
      (draining ??= drain()).catch(() => undefined);
      // A trickle waits for each write, so that a closed pipe ends it though no more input comes.
      if (waiting.length >= MAX_WAITING_BYTES || chunk.length < TRICKLE_BYTES) await block;
    }
  } finally {
    await draining;
  }
}
