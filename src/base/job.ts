import { setImmediate } from 'node:timers/promises';
import { ALLOW_VALUES, type AllowWord, expandAllowed, notAllowedError } from './allow.js';
import { Budget } from './budget.js';
import { type Position, wrapError } from './errors.js';
import { DEFAULT_LIMITS, type GrowingLimit, limitError, type Limits } from './limits.js';
import { MEMORY_MODES, type MemoryMode } from './memory-mode.js';
import {
  check,
  checkOptions,
  COUNT,
  FUNCTION,
  listOf,
  OBJECT,
  oneOf,
  type Schema,
  withoutUndefined,
} from './options.js';

export interface Progress {
  /** Which reading of the input this is, from 1. */
  readonly pass: number;
  /** Bytes of the input read in this pass. */
  readonly bytes: number;
  /** The size of the input, where it is known. */
  readonly totalBytes: number | undefined;
}

/** What every operation takes. */
export interface CommonOptions {
  /** Ends the operation, which then fails with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  limits?: Partial<Limits>;
  allow?: readonly AllowWord[];
}

export const COMMON_OPTIONS: Schema<CommonOptions> = {
  signal: check('an AbortSignal', (value) => value instanceof AbortSignal),
  onProgress: FUNCTION,
  limits: OBJECT,
  allow: listOf(oneOf(...ALLOW_VALUES)),
};

const LIMIT_OPTIONS = Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, COUNT])) as Schema<Limits>;

/** An option of our own, for where memory counts more than speed: see `MEMORY_MODES`. */
export const IS_LOW_MEMORY = Symbol('low memory');

/** An option of our own, for an input that came compressed: a function that tells how many bytes have been received. */
export const RECEIVED_BYTES = Symbol('received');

export interface InternalOptions {
  [IS_LOW_MEMORY]?: boolean;
  [RECEIVED_BYTES]?: (() => number) | undefined;
}

/** This many bytes of a feed make up for one iteration of key derivation that a failed record took. */
const BYTES_PER_ITERATION = 4;

const MILLISECONDS_PER_TURN = 10;

/** One call of an operation: what it may do, what it has spent, and whether it has been called off. */
export class Job {
  readonly limits: Readonly<Limits>;
  readonly onProgress: CommonOptions['onProgress'];
  /** The caller's: see `io/sources/resolve.ts`. */
  readonly resolve: ((uri: string) => unknown) | undefined;
  readonly memoryMode: MemoryMode;
  readonly #allowed: Set<AllowWord>;

  readonly #signal: AbortSignal | undefined;
  readonly #waiting = new Set<(reason: unknown) => void>();
  readonly #onSignal = (): void => {
    this.abort(this.#signal?.reason);
  };
  #aborted: { reason: unknown } | undefined;
  #budget: Budget;
  #turnStart = performance.now();

  constructor({
    signal,
    onProgress,
    limits = {},
    allow = [],
    resolve,
    [IS_LOW_MEMORY]: isLowMemory = false,
    [RECEIVED_BYTES]: receivedBytes,
  }: CommonOptions & Pick<Partial<Job>, 'resolve'> & InternalOptions = {}) {
    checkOptions<Partial<Limits>>(limits, LIMIT_OPTIONS, 'limits');
    this.limits = { ...DEFAULT_LIMITS, ...withoutUndefined(limits) };
    this.#budget = new Budget(this.limits, { ...limits }, receivedBytes);
    this.onProgress = onProgress;
    this.resolve = resolve;
    this.memoryMode = isLowMemory ? MEMORY_MODES.low : MEMORY_MODES.normal;
    this.#allowed = new Set(expandAllowed(allow));
    this.#signal = signal;
    if (signal?.aborted) this.#onSignal();
    else signal?.addEventListener('abort', this.#onSignal);
  }

  allows(value: AllowWord): boolean {
    return this.#allowed.has(value);
  }

  /** From here on. For CBC, once a signature is known to cover all that is still to be decrypted. */
  admit(value: AllowWord): void {
    this.#allowed.add(value);
  }

  /** Rule 9: a weak or costly feature is refused without its `allow` value, which the refusal names. */
  requireAllowed(value: AllowWord | undefined, what: string, position?: Position): void {
    if (value !== undefined && !this.allows(value)) throw notAllowedError(value, what, position);
  }

  /** Rule 12: throws where `amount` is past a fixed limit. */
  requireWithin(name: Exclude<keyof Limits, GrowingLimit>, amount: number, what: string, position?: Position): void {
    if (amount > this.limits[name]) throw limitError(name, this.limits[name], what, position);
  }

  /** Counts bytes that are read for the first time. */
  countInput(bytes: number): void {
    this.#budget.inputBytes += bytes;
    // Decompression beyond any honest ratio uses the allowance up, and must stop even where no other work is charged.
    if (this.allowance('workBytes') === 0) this.chargeWork(bytes, 'a body that expands more than 1,032-fold');
  }

  /** Rule 12: before a private key is used on a document's word, for a key that an honest sender has this many bytes of. */
  countRandomBytes(bytes: number): void {
    this.#budget.randomBytes += bytes;
    if (this.#budget.hasCompressibleKeys)
      throw limitError(
        'workBytes',
        this.allowance('workBytes'),
        'decrypting more keys than a compressed body can honestly hold',
      );
  }

  /** Once every `SignatureValue` is known to be valid. */
  noteAuthenticated(): void {
    this.#budget.isAuthenticated = true;
  }

  allowance(name: GrowingLimit): number {
    return this.#budget.allowance(name);
  }

  /** Records work against `workBytes`, and returns what is left, which may be less than nothing. */
  recordWork(bytes: number): number {
    this.#budget.workBytes += bytes;
    return this.allowance('workBytes') - this.#budget.workBytes;
  }

  /** Rule 12: records work, and throws where that is more than the input so far has earned. */
  chargeWork(bytes: number, what: string, position?: Position): void {
    if (this.recordWork(bytes) < 0) throw limitError('workBytes', this.allowance('workBytes'), what, position);
  }

  spendIterations(count: number): void {
    this.requireWithin('kdfIterations', this.#budget.iterations + count, 'deriving keys from a password');
    this.#budget.iterations += count;
  }

  /** Forgets work that was done on a guess, so that it cannot be the reason for a refusal. */
  resetWork(): void {
    this.#budget.workBytes = 0;
  }

  /**
   * For one record of a feed, whose limits are those of a document. What a record that fails has spent counts against
   * the feed, and its iterations against the next records too, until valid records or further input make up for them.
   */
  async onOwnBudget<Result>(length: number, work: () => Promise<Result>): Promise<Result> {
    const feed = this.#budget;
    const record = (this.#budget = feed.forPart());
    const owed = Math.max(feed.iterations - length / BYTES_PER_ITERATION, 0);
    record.iterations = owed;
    try {
      const result = await work();
      feed.iterations = Math.max(owed - (record.iterations - owed), 0);
      return result;
    } catch (error) {
      feed.workBytes += record.workBytes;
      feed.iterations = record.iterations;
      throw error;
    } finally {
      this.#budget = feed;
    }
  }

  abort(reason: unknown): void {
    if (this.#aborted) return;
    this.#aborted = { reason };
    for (const interrupt of this.#waiting) interrupt(reason);
  }

  throwIfAborted(): void {
    if (this.#aborted) throw this.#aborted.reason;
  }

  /** Calls back if the job is called off. Returns the function that stops listening. */
  onAbort(listener: (reason: unknown) => void): () => void {
    this.#waiting.add(listener);
    if (this.#aborted) listener(this.#aborted.reason);
    return () => this.#waiting.delete(listener);
  }

  /** Waits for something outside our control, but no longer than the job lasts. */
  wait<Value>(pending: Value | PromiseLike<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const stopListening = this.onAbort(reject);
      void Promise.resolve(pending).then(resolve, reject).then(stopListening);
    });
  }

  /** Calls a function of the caller's, which `what` names, and which may ask for a signal. Its failure is our cause. */
  async call<Value>(what: string, callback: (signal: () => AbortSignal) => Value | PromiseLike<Value>): Promise<Value> {
    let controller: AbortController | undefined;
    try {
      return await this.wait(callback(() => (controller ??= new AbortController()).signal));
    } catch (error) {
      if (this.#aborted) controller?.abort(this.#aborted.reason);
      this.throwIfAborted();
      throw wrapError('ERR_CALLBACK', `${what} failed`, error);
    }
  }

  /** Rule 12: awaited between chunks. Input that is already in memory would otherwise never let the event loop turn. */
  async yieldToEventLoop(): Promise<void> {
    if (performance.now() - this.#turnStart > MILLISECONDS_PER_TURN) {
      await setImmediate();
      this.#turnStart = performance.now();
    }
    this.throwIfAborted();
  }

  end(): void {
    this.#signal?.removeEventListener('abort', this.#onSignal);
  }
}
