import { type Closable, WeakHandle } from '../base/finalization.js';
import type { Job } from '../base/job.js';
import { abandonSource, isAsyncIterable, mayHaveOtherReader, watchErrors } from './pull.js';

const byJob = new WeakMap<Job, UnreadSources>();

/**
 * The streams that an operation has been handed and has not opened: its source, `data`, attachments, and what `resolve`
 * gave. Their errors wait for the first read, and those that are left when the operation ends are cancelled.
 */
export class UnreadSources implements Closable {
  readonly #streams = new Set<object>();
  #job: WeakHandle<Job> | undefined;
  #hasEnded = false;

  constructor(sources: readonly unknown[] = []) {
    for (const source of sources) this.add(source);
  }

  static of(job: Job): UnreadSources | undefined {
    return byJob.get(job);
  }

  /** The job is held weakly, since the caller's functions in it may refer to the output. */
  belongTo(job: Job): void {
    byJob.set(job, this);
    this.#job = new WeakHandle(job);
  }

  add(source: unknown): void {
    watchErrors(source);
    if (this.#hasEnded) abandonSource(source);
    else if (isAsyncIterable(source)) this.#streams.add(source);
  }

  /** Whoever opens a source closes it. */
  noteOpened(source: object): void {
    this.#streams.delete(source);
  }

  /** The operation is over. */
  end(): void {
    this.#hasEnded = true;
    this.#job?.deref()?.end();
    this.#job?.clear();
    for (const stream of this.#streams) abandonSource(stream);
    this.#streams.clear();
  }

  /** The operation was dropped, so the caller may have found another use for a stream. */
  close(): void {
    for (const stream of this.#streams) if (mayHaveOtherReader(stream)) this.#streams.delete(stream);
    this.end();
  }
}
