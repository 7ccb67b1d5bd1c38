import { WeakAbortListener } from '../../base/finalization.js';
import type { Run } from './operation.js';

type Step<Item> = IteratorResult<Item, undefined>;

/**
 * The items of a run that yields them in batches, for a caller's `for await`. An item of the batch at hand costs one
 * promise. Leaving the loop, or an abort between two items, frees what the run holds at once.
 */
class Items<Item> implements AsyncIterableIterator<Item> {
  readonly #run: Run<Iterable<Item>, void>;
  readonly #signal: AbortSignal | undefined;
  readonly #onAbort = (): void => {
    this.#batch = undefined;
    this.#run.cancel(this.#signal?.reason).catch(() => undefined);
  };
  #listener: WeakAbortListener | undefined;

  #batch: Iterator<Item, undefined> | undefined;
  /** Set while any call of `next` is waiting, so that later calls wait behind it. */
  #lastWaiting: Promise<unknown> | undefined;
  #hasEnded = false;

  constructor(run: Run<Iterable<Item>, void>, signal: AbortSignal | undefined) {
    this.#run = run;
    this.#signal = signal;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  // Both are properties, so that they work when they are passed on without their object.

  readonly next = (): Promise<Step<Item>> => {
    const step = this.#lastWaiting ? undefined : this.#batch?.next();
    if (step && !step.done) return Promise.resolve(step);
    const waiting = this.#lastWaiting?.then(() => this.#readOn()) ?? this.#readOn();
    const leave = (): void => {
      if (this.#lastWaiting === settled) this.#lastWaiting = undefined;
    };
    const settled = (this.#lastWaiting = waiting.then(leave, leave));
    // Another promise, so that a rejection which the caller ignores is still reported.
    return waiting.then();
  };

  readonly return = async (): Promise<Step<Item>> => {
    this.#end();
    await this.#run.cancel(new DOMException('the iteration was ended', 'AbortError'));
    return { done: true, value: undefined };
  };

  async #readOn(): Promise<Step<Item>> {
    const signal = this.#signal;
    if (signal && !this.#run.hasStarted) this.#listener = new WeakAbortListener(signal, this.#onAbort);
    try {
      for (;;) {
        const step = this.#batch?.next();
        if (step && !step.done) return step;
        const { done, value } = await this.#run.items.next();
        signal?.throwIfAborted();
        if (done || this.#hasEnded) break;
        this.#batch = value[Symbol.iterator]();
      }
    } catch (error) {
      this.#end();
      throw error;
    }
    this.#end();
    return { done: true, value: undefined };
  }

  #end(): void {
    this.#hasEnded = true;
    this.#batch = undefined;
    this.#listener?.close();
  }
}

/** Iterating a batch must not throw. */
export function itemsOf<Item>(
  run: Run<Iterable<Item>, void>,
  options: { signal?: unknown } | undefined,
): AsyncIterableIterator<Item> {
  return new Items(run, options?.signal instanceof AbortSignal ? options.signal : undefined);
}
