import type { UnderlyingSource } from 'node:stream/web';
import { WeakAbortListener } from '../../base/finalization.js';
import { slices } from '../chunks.js';
import type { Run } from './operation.js';

/** A reader gets copies. The allocator recycles those of this size, and takes five times as long over larger ones. */
const PIECE_BYTES = 64 * 1024;

/** Feeds a `ReadableStream` from a run, and ends the run however the stream ends. */
export class RunSource implements UnderlyingSource<Uint8Array> {
  readonly signal: AbortSignal | undefined;
  readonly #onAbort = (): void => void this.cancel(this.signal?.reason);
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  #listener: WeakAbortListener | undefined;
  #hasEnded = false;

  /** `onFailure` is told of an error, an abort or a cancellation. */
  constructor(
    private readonly run: Run<Uint8Array, unknown>,
    options: { signal?: unknown } | undefined,
    private readonly onFailure?: (reason: unknown) => void,
  ) {
    this.signal = options?.signal instanceof AbortSignal ? options.signal : undefined;
  }

  start(controller: ReadableStreamDefaultController<Uint8Array>): void {
    this.#controller = controller;
  }

  async pull(): Promise<void> {
    // The run sees an abort only while it is running; between reads, this frees what it holds.
    if (this.signal) this.#listener ??= new WeakAbortListener(this.signal, this.#onAbort);
    try {
      let step = await this.run.items.next();
      while (!step.done && step.value.length === 0) step = await this.run.items.next();
      if (this.#hasEnded) return;
      if (!step.done)
        for (const piece of slices(step.value, PIECE_BYTES)) this.#controller?.enqueue(new Uint8Array(piece));
      else if (this.#end()) this.#controller?.close();
    } catch (error) {
      await this.cancel(error);
    }
  }

  /** Also fails the stream, where it is not the stream that has asked for this. */
  async cancel(reason: unknown): Promise<void> {
    if (!this.#end()) return;
    this.#controller?.error(reason);
    this.onFailure?.(reason);
    // It has failed already, and a failure to clean up has nobody to go to.
    await this.run.cancel(reason).catch(() => undefined);
  }

  /** Returns false if it had ended before. */
  #end(): boolean {
    if (this.#hasEnded) return false;
    this.#listener?.close();
    return (this.#hasEnded = true);
  }
}
