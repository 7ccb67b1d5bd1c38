import type { QueuingStrategy, ReadableStreamGetReaderOptions, ReadableStreamReader } from 'node:stream/web';
import { WeakHandle } from '../../base/finalization.js';
import type { RunSource } from './run-source.js';

/**
 * Follows `closed`, and stands in for it once its reader has been collected. The signal keeps only this promise, so the
 * files and threads of the run are still freed. It is a function of its own so that no closure here can hold the reader.
 */
function closedOrAborted(closed: Promise<unknown>, reader: WeakHandle<object>, signal: AbortSignal): Promise<unknown> {
  const outcome = new Promise((resolve, reject) => {
    const onAbort = (): void => {
      if (!reader.deref()) reject(signal.reason as Error);
    };
    signal.addEventListener('abort', onAbort, { once: true });
    void closed.then(resolve, reject).then(() => {
      signal.removeEventListener('abort', onAbort);
      reader.clear();
    });
  });
  // The Streams standard marks `closed` as handled.
  outcome.catch(() => undefined);
  return outcome;
}

/** Awaiting `reader.closed` does not keep the reader alive, and a signal holds a stream only weakly. */
function keepClosedAbortable(reader: object, signal: AbortSignal): void {
  const outcomes = new WeakMap<object, Promise<unknown>>();
  Object.defineProperty(reader, 'closed', {
    configurable: true,
    get() {
      // Releasing the lock may replace the promise.
      const closed = Reflect.get(ReadableStreamDefaultReader.prototype, 'closed', reader);
      if (!outcomes.has(closed)) outcomes.set(closed, closedOrAborted(closed, new WeakHandle(reader), signal));
      return outcomes.get(closed);
    },
  });
}

/** The stream of a run. An abort rejects its reader's `closed` even where that promise is all that the caller has kept. */
export class RunStream extends ReadableStream<Uint8Array> {
  readonly #signal: AbortSignal | undefined;

  constructor(source: RunSource, strategy: QueuingStrategy<Uint8Array>) {
    super(source, strategy);
    this.#signal = source.signal;
  }

  override getReader(options: { mode: 'byob' }): ReadableStreamBYOBReader;
  override getReader(): ReadableStreamDefaultReader<Uint8Array>;
  override getReader(options?: ReadableStreamGetReaderOptions): ReadableStreamReader<Uint8Array>;
  override getReader(options?: ReadableStreamGetReaderOptions): ReadableStreamReader<Uint8Array> {
    const reader = super.getReader(options);
    if (this.#signal) keepClosedAbortable(reader, this.#signal);
    return reader;
  }
}
