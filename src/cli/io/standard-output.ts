import { fstatSync, write } from 'node:fs';
import { wrapError, type XmlSealError } from '../../base/errors.js';
import { CHUNK_BYTES, type Chunks } from '../../io/chunks.js';
import { DoubleBufferedWriter } from '../../io/outputs/double-buffer.js';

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

/** Resolves to what `start` reports. An abort rejects at once, and does not wait for a reader that has stopped reading. */
function unlessAborted<Value>(signal: AbortSignal, start: (report: (value: Value) => void) => void): Promise<Value> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => {
      reject(signal.reason as Error);
    };
    signal.addEventListener('abort', onAbort);
    start((value) => {
      signal.removeEventListener('abort', onAbort);
      resolve(value);
    });
  });
}

/** Resolves when the bytes are no longer needed. */
export async function writeStandardOutput(bytes: Uint8Array | string, signal: AbortSignal): Promise<void> {
  const failure = await unlessAborted<unknown>(signal, (report) => {
    try {
      openStream().write(bytes, report);
    } catch (error) {
      report(error);
    }
  });
  if (failure) throw wrapError('ERR_IO', 'cannot write to standard output', failure);
}

/** One call on the thread pool fills a pipe many times over. What that cannot write, the stream does, or says why not. */
async function writeBlock(bytes: Uint8Array, signal: AbortSignal): Promise<void> {
  const written = await unlessAborted<number>(signal, (report) => {
    write(STDOUT, bytes, (error, length) => {
      report(error ? 0 : length);
    });
  });
  signal.throwIfAborted();
  if (written < bytes.length) await writeStandardOutput(bytes.subarray(written), signal);
}

export async function streamToStandardOutput(chunks: Chunks, signal: AbortSignal): Promise<void> {
  const stats = fstatSync(STDOUT);
  if (process.platform !== 'win32' && (stats.isFIFO() || stats.isSocket())) return streamToPipe(chunks, signal);
  for await (const chunk of chunks) await writeStandardOutput(chunk, signal);
}

/** Each chunk goes out at once, or with those that come while a write is under way. So does what precedes a failure. */
async function streamToPipe(chunks: Chunks, signal: AbortSignal): Promise<void> {
  const writer = new DoubleBufferedWriter((block) => writeBlock(block, signal));
  try {
    for await (const chunk of chunks) {
      if (chunk.length === 0) continue;
      writer.push(chunk);
      // A trickle waits for each write, so that a closed pipe ends it though no more input comes.
      if (writer.waitingBytes >= MAX_WAITING_BYTES || chunk.length < TRICKLE_BYTES) await writer.currentWrite;
    }
  } finally {
    await writer.flush();
  }
}
