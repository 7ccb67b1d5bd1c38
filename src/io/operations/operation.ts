import { cancelFinalization, closeWhenCollected } from '../../base/finalization.js';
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
