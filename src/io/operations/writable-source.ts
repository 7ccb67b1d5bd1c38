import { XmlSealError } from '../../base/errors.js';
import { usageError } from '../../base/options.js';

/** Text is written as UTF-8, as to any Node stream. */
export type Written = Uint8Array | ArrayBuffer | string;

type Step = IteratorResult<Uint8Array, undefined>;

function bytesOf(chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  if (typeof chunk !== 'string')
    throw usageError(`only bytes and text can be written, and this is of type ${typeof chunk}`);
  if (!chunk.isWellFormed()) throw new XmlSealError('ERR_ENCODING', 'the text holds half of a surrogate pair');
  return Buffer.from(chunk);
}

/** A `WritableStream` as a source. A write lasts until the chunk after it is asked for, which is the backpressure. */
export class WritableSource implements AsyncIterableIterator<Uint8Array> {
  readonly writable: WritableStream<Written>;
  #controller: WritableStreamDefaultController | undefined;
  #offered: Step | undefined;
  #deliver: ((step: Step) => void) | undefined;
  #write: { resolve: () => void; reject: (reason: unknown) => void } | undefined;

  /** `onFailure` is told of an abort, and of a chunk that is of no use. */
  constructor(onFailure: (reason: unknown) => void) {
    this.writable = new WritableStream({
      start: (controller) => {
        // A sink's `abort` would be called only after the write that is waiting.
        const { signal } = controller as WritableStreamDefaultController & { signal: AbortSignal };
        signal.addEventListener('abort', () => {
          queueMicrotask(() => {
            onFailure(signal.reason);
          });
        });
        this.#controller = controller;
      },
      write: (chunk) =>
        new Promise((resolve, reject) => {
          this.#write = { resolve, reject };
          try {
            this.#offer({ value: bytesOf(chunk) });
          } catch (error) {
            onFailure(error);
          }
        }),
      close: () => {
        this.#offer({ done: true, value: undefined });
      },
    });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Step> {
    const offered = this.#offered;
    this.#offered = undefined;
    if (offered) return Promise.resolve(offered);
    this.#write?.resolve();
    return new Promise((resolve) => (this.#deliver = resolve));
  }

  fail(reason: unknown): void {
    this.#controller?.error(reason);
    this.#write?.reject(reason);
  }

  #offer(step: Step): void {
    if (this.#deliver) this.#deliver(step);
    else this.#offered = step;
    this.#deliver = undefined;
  }
}
