import { usageError } from '../../base/options.js';
import { writeFileAtomically } from './atomic-file.js';
import { collect } from '../chunks.js';
import { decodeText } from '../encodings/decoder.js';
import { PATH } from '../sources/file.js';
import type { Run } from '../operations/operation.js';
import { LEND, type Lender, type Pull } from '../sources/pull.js';
import { RunSource } from '../operations/run-source.js';
import { RunStream } from '../operations/run-stream.js';

/**
 * What an operation writes: a stream of bytes that can be read once, as a stream or through one of these methods.
 * No work is done until then, and every failure arrives there.
 */
export interface Output extends ReadableStream<Uint8Array> {
  /** All of it as a string, decoded from the encoding that it is in. */
  text(): Promise<string>;
  bytes(): Promise<Uint8Array>;
  /** The file appears whole or not at all, and may be the one that is being read. */
  toFile(path: string | URL): Promise<void>;
}

class OutputStream extends RunStream implements Output, Lender {
  readonly #run: Run<Uint8Array, unknown>;

  constructor(run: Run<Uint8Array, unknown>, options: { signal?: unknown } | undefined) {
    super(new RunSource(run, options), { highWaterMark: 0 });
    this.#run = run;
  }

  async text(): Promise<string> {
    return decodeText(await this.bytes(), 'document');
  }

  async bytes(): Promise<Uint8Array> {
    return this.lend(async (chunks) => new Uint8Array(await collect(chunks)));
  }

  async toFile(path: string | URL): Promise<void> {
    if (!PATH.accepts(path)) throw usageError(`toFile() takes ${PATH.expected}`);
    await this.lend((chunks) => writeFileAtomically(path, chunks));
  }

  /** For the next operation, which needs no copies either. */
  [LEND](): Pull | undefined {
    if (this.#run.hasStarted) return undefined;
    const reader = this.getReader();
    return { next: () => this.#run.items.next(), cancel: () => reader.cancel() };
  }

  /** Reads without the copy that a stream's reader must be given. */
  async lend<Result>(consume: (chunks: AsyncIterable<Uint8Array>) => Promise<Result>): Promise<Result> {
    if (this.locked || this.#run.hasStarted) throw usageError('an output can be read only once');
    const reader = this.getReader();
    try {
      return await consume(this.#run.items);
    } finally {
      await reader.cancel();
    }
  }
}

export function createOutput(run: Run<Uint8Array, unknown>, options: { signal?: unknown } | undefined): Output {
  return new OutputStream(run, options);
}

/** For the command, which writes each chunk before it asks for the next. */
export function lendOutput<Result>(
  output: Output,
  consume: (chunks: AsyncIterable<Uint8Array>) => Promise<Result>,
): Promise<Result> {
  if (!(output instanceof OutputStream)) throw new TypeError('not an output of this library');
  return output.lend(consume);
}
