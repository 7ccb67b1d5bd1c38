import { type Closable, WeakHandle } from '../../base/finalization.js';
import type { Job } from '../../base/job.js';
import {
  abandonSource,
  cancelInBackground,
  isAsyncIterable,
  mayHaveOtherReader,
  type Pull,
  watchErrors,
} from './pull.js';

const byJob = new WeakMap<Job, GivenSources>();

/**
 * The streams that an operation has been handed: its source, `data`, attachments, and what `resolve`
 * gave. Their errors wait for the first read, and those that are still unopened when the operation ends are cancelled.
 */
export class GivenSources implements Closable {
  readonly #streams = new Set<object>();
  readonly #open = new Set<Pull>();
  #job: WeakHandle<Job> | undefined;
  #hasEnded = false;

  constructor(sources: readonly unknown[] = []) {
    for (const source of sources) this.add(source);
  }

  static of(job: Job): GivenSources | undefined {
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

  /** Whoever opens a source closes it, unless the operation is dropped first. */
  noteOpened(source: object, pull: Pull): void {
    this.#streams.delete(source);
    // A stream pair's input has nothing to cancel, and refers to its operation, which could then never be collected.
    if (pull.cancel) this.#open.add(pull);
  }

  noteClosed(pull: Pull): void {
    this.#open.delete(pull);
  }

  /** The operation is over. */
  end(): void {
    this.#hasEnded = true;
    this.#job?.deref()?.end();
    this.#job?.clear();
    for (const stream of this.#streams) abandonSource(stream);
    this.#streams.clear();
  }

  /** The operation was dropped, so the caller may have found another use for a stream that it never opened. */
  close(): void {
    for (const pull of this.#open) cancelInBackground(pull);
    for (const stream of this.#streams) if (mayHaveOtherReader(stream)) this.#streams.delete(stream);
    this.end();
  }
}
