import { cancelFinalization, closeWhenCollected, WeakAbortListener } from '../../base/finalization.js';
import { type CommonOptions, IS_LOW_MEMORY, Job } from '../../base/job.js';
import { checkOptions, type Schema } from '../../base/options.js';
import { Input } from '../sources/input.js';
import type { Source } from '../sources/source.js';
import { GivenSources } from '../sources/given-sources.js';

/** What every operation on a document does first and last. */
export interface Operation<Options extends CommonOptions & { spool?: boolean }, Item, Result> {
  readonly name: string;
  readonly schema: Schema<Options>;
  /** Whether it always runs in low-memory mode. */
  readonly isLowMemory?: boolean;
  /** Puts a source into the form in which the operation reads it. */
  readonly prepare?: (source: Source, options: Options | undefined) => Source;
  steps(input: Input, options: Options, job: Job): AsyncGenerator<Item, Result>;
}

/** An operation that starts when its first item is asked for, and frees what it holds however it ends. */
export interface Run<Item, Result> {
  readonly items: AsyncGenerator<Item, Result>;
  /** Whether it has been read from, or cancelled. */
  readonly hasStarted: boolean;
  /** Ends the run even while it waits for its source. */
  cancel(reason: unknown): Promise<void>;
}

export function runOperation<Options extends CommonOptions & { spool?: boolean }, Item, Result>(
  operation: Operation<Options, Item, Result>,
  source: Source,
  options: Options | undefined,
): Run<Item, Result> {
  let job: Job | undefined;
  let hasStarted = false;
  const given = new GivenSources([source, (options as { data?: unknown } | null | undefined)?.data]);
  const end = (): void => {
    cancelFinalization(given);
    given.end();
  };

  async function* steps(): AsyncGenerator<Item, Result> {
    let input: Input | undefined;
    hasStarted = true;
    try {
      checkOptions(options, operation.schema, `${operation.name}()`);
      job = new Job(operation.isLowMemory ? { ...options, [IS_LOW_MEMORY]: true } : options);
      given.belongTo(job);
      job.throwIfAborted();
      input = await Input.open(operation.prepare?.(source, options) ?? source, job, options?.spool);
      return yield* operation.steps(input, options ?? ({} as Options), job);
    } finally {
      end();
      await input?.close();
    }
  }

  const items = steps();
  closeWhenCollected(items, given);
  return {
    items,
    get hasStarted() {
      return hasStarted;
    },
    async cancel(reason) {
      if (!hasStarted) end();
      hasStarted = true;
      job?.abort(reason);
      await items.return(undefined as Result);
    },
  };
}

/** For a caller's `for await`. Leaving the loop, or an abort between two items, frees what the run holds at once. */
export function itemsOf<Item>(
  run: Run<Item, void>,
  options: { signal?: unknown } | undefined,
): AsyncIterableIterator<Item> {
  const signal = options?.signal instanceof AbortSignal ? options.signal : undefined;
  const onAbort = (): void => void run.cancel(signal?.reason).catch(() => undefined);
  let listener: WeakAbortListener | undefined;
  const stopListening = (): void => listener?.close();
  async function watchedNext(watched: AbortSignal): Promise<IteratorResult<Item, void>> {
    if (!run.hasStarted) listener = new WeakAbortListener(watched, onAbort);
    const step = await run.items.next().catch((error: unknown) => {
      stopListening();
      throw error;
    });
    if (step.done) stopListening();
    watched.throwIfAborted();
    return step;
  }
  const iterator: AsyncIterableIterator<Item> = {
    [Symbol.asyncIterator]: () => iterator,
    next: () => (signal ? watchedNext(signal) : run.items.next()),
    async return() {
      stopListening();
      await run.cancel(new DOMException('the iteration was ended', 'AbortError'));
      return { done: true, value: undefined };
    },
  };
  return iterator;
}
