import { cancelFinalization, closeWhenCollected, WeakHandle } from '../../base/finalization.js';
import { Job } from '../../base/job.js';
import { usageError } from '../../base/options.js';
import type { Chunks } from '../chunks.js';
import { type Held, Holding } from '../spool/holding.js';
import { Input } from '../sources/input.js';
import { createOutput, type Output } from '../outputs/output.js';
import { encodeAsDeclared } from '../encodings/sniff.js';
import type { Source } from '../sources/source.js';
import { GivenSources } from '../sources/given-sources.js';

interface Resource {
  close(): Promise<void>;
}

type Resolve = NonNullable<Job['resolve']>;

/** A signal holds on to its job, which must not keep a session that was dropped, or the parts that it resolves to. */
function resolveIn(session: WeakHandle<Session>): Resolve {
  return (uri) => session.deref()?.resolve?.(uri);
}

function closeOnAbort(job: Job, session: WeakHandle<Session>): void {
  job.onAbort(
    () =>
      void session
        .deref()
        ?.close()
        .catch(() => undefined),
  );
}

/**
 * For an operation that resolves to outputs. What it holds is freed when they have all been read or cancelled, when it is
 * closed, by its signal, or when all of them have been dropped.
 */
export class Session {
  readonly job: Job;
  readonly mayUseDisk: boolean;
  readonly resolve: Resolve | undefined;
  readonly #resources: Resource[] = [];
  readonly #given: GivenSources;
  readonly #handle = new WeakHandle<Session>(this);
  #openOutputs = 0;
  #closing: Promise<void> | undefined;

  /** `sources` are those that it will open later. */
  constructor(
    options: NonNullable<ConstructorParameters<typeof Job>[0]> & { spool?: boolean },
    sources: readonly unknown[] = [],
  ) {
    this.resolve = options.resolve;
    this.job = new Job({ ...options, resolve: this.resolve && resolveIn(this.#handle) });
    this.#given = new GivenSources(sources);
    this.#given.belongTo(this.job);
    closeWhenCollected(this, this.#given);
    this.mayUseDisk = options.spool ?? true;
  }

  /** Runs the work that makes the outputs. If that fails, nothing stays held. */
  async prepare<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      this.job.throwIfAborted();
      const result = await work();
      this.job.throwIfAborted();
      closeOnAbort(this.job, this.#handle);
      return result;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  own<Owned extends Resource>(resource: Owned): Owned {
    this.#resources.push(resource);
    return resource;
  }

  async open(source: Source): Promise<Input> {
    return this.own(
      await Input.open(typeof source === 'string' ? encodeAsDeclared(source) : source, this.job, this.mayUseDisk),
    );
  }

  createHolding(): Holding {
    return this.own(new Holding(this.job, this.mayUseDisk));
  }

  /** A document that cannot change between one pass and the next. */
  async holdDocument(chunks: Chunks): Promise<Input> {
    const held: Held = await this.createHolding().hold(chunks);
    return Input.over(held, this.job, this.mayUseDisk);
  }

  output(read: () => Chunks): Output {
    const { job } = this;
    let [hasStarted, hasEnded] = [false, false];
    const end = async (): Promise<void> => {
      if (!hasEnded && --this.#openOutputs === 0) await this.close();
      hasEnded = true;
    };
    async function* steps(): AsyncGenerator<Uint8Array, void> {
      hasStarted = true;
      try {
        job.throwIfAborted();
        for await (const chunk of read()) {
          job.throwIfAborted();
          yield chunk;
        }
      } finally {
        // A spool that has been closed would seem merely to have ended.
        await job.yieldToEventLoop().finally(end);
      }
    }
    const items = steps();
    const cancel = async (): Promise<void> => {
      hasStarted = true;
      await items.return().catch(() => undefined);
      await end();
    };
    this.#openOutputs++;
    return createOutput(
      {
        items,
        cancel,
        get hasStarted() {
          return hasStarted;
        },
      },
      undefined,
    );
  }

  close(): Promise<void> {
    cancelFinalization(this.#given);
    this.#given.end();
    this.#handle.clear();
    this.#closing ??= Promise.all(this.#resources.map((resource) => resource.close())).then(() => undefined);
    this.job.abort(usageError('the message has been closed'));
    return this.#closing;
  }
}
