// A hash that runs beside whatever produces its input.
import { createHash, type Hash } from 'node:crypto';
import { XmlSealError } from '../../base/errors.js';
import type { Hasher } from '../digests.js';
import { SLOT_BYTES, SLOTS, Word } from './hash-ring.js';
import { HashThread } from './hash-threads.js';

/** A writer that has more to come hands over at least this much. */
const LARGE_FIRST_PIECE = 32 * 1024;
/** Less than this many slots are hashed sooner than a thread starts. */
const SLOTS_BEFORE_OFFER = 4;
const WAIT_MILLISECONDS = 250;
/** Counted in waits and not by the clock, so that a process which was suspended does not give up. */
const WAITS_FOR_START = 4;
const WAITS_FOR_SLOT = 240;

/**
 * Bytes go into a ring, and a worker is offered the task once there are enough. Until it takes that, all of them are
 * still there, so this thread can always hash them itself: where they end early, or no worker comes.
 */
export class ParallelHasher implements Hasher {
  readonly #hash: string;
  #own: Hash | undefined;
  #thread: HashThread | undefined;
  #offer: number | undefined;
  #hasBegun = false;
  #length = 0;
  #filled = 0;

  constructor(hash: string) {
    this.#hash = hash;
  }

  update(bytes: Uint8Array): void {
    if (!this.#hasBegun) {
      this.#hasBegun = true;
      this.#thread = bytes.length >= LARGE_FIRST_PIECE ? HashThread.acquire(this) : undefined;
      if (!this.#thread) this.#own = createHash(this.#hash);
    }
    let rest = bytes;
    while (this.#thread && rest.length > 0) {
      const { slots } = this.#thread.ring;
      const start = this.#length % slots.length;
      const part = rest.subarray(0, SLOT_BYTES - (start % SLOT_BYTES));
      // This is one memcpy, where `set` copies to shared memory eight times as slowly.
      slots.fill(part, start, start + part.length);
      this.#length += part.length;
      rest = rest.subarray(part.length);
      if (this.#length % SLOT_BYTES === 0) this.#nextSlot(this.#thread);
    }
    this.#own?.update(rest);
  }

  digest(): Uint8Array {
    const thread = this.#thread;
    if (!this.#hasBegun) return createHash(this.#hash).digest();
    if (!thread || this.#takeBack(thread)) {
      if (!this.#own) throw new Error('a digest was asked for after its thread had gone');
      return this.#own.digest();
    }
    this.#publish(thread, this.#length % SLOT_BYTES);
    this.#awaitBacklog(thread, 0);
    const { digest, control } = thread.ring;
    const result = Buffer.from(digest.subarray(0, Atomics.load(control, Word.DigestLength)));
    this.#release(thread);
    return result;
  }

  /** Frees the thread, if it has one. */
  abandon(): void {
    if (this.#thread) this.digest();
  }

  #nextSlot(thread: HashThread): void {
    this.#publish(thread, SLOT_BYTES);
    if (this.#length === SLOTS_BEFORE_OFFER * SLOT_BYTES) this.#offer = thread.offer(this.#hash);
    const isFirstFull = this.#length === SLOTS * SLOT_BYTES;
    const isInVain = isFirstFull && (this.#offer === undefined || !this.#shrinksTo(thread, SLOTS - 1, WAITS_FOR_START));
    if (!isInVain || !this.#takeBack(thread)) this.#awaitBacklog(thread, SLOTS - 1);
  }

  #publish({ ring }: HashThread, length: number): void {
    Atomics.store(ring.control, Word.Lengths + (this.#filled++ % SLOTS), length);
    ring.advance(Word.Filled);
  }

  /** Waits until no more than `most` slots are still to be hashed. That takes no longer than hashing them here would. */
  #shrinksTo({ ring: { control } }: HashThread, most: number, waits: number): boolean {
    for (let left = waits; left > 0;) {
      const hashed = Atomics.load(control, Word.Hashed);
      if (((this.#filled - hashed) | 0) <= most) return true;
      if (Atomics.wait(control, Word.Hashed, hashed, WAIT_MILLISECONDS) === 'timed-out') left--;
    }
    return false;
  }

  #awaitBacklog(thread: HashThread, most: number): void {
    if (this.#shrinksTo(thread, most, WAITS_FOR_SLOT)) return;
    this.#thread = undefined;
    thread.giveUp();
    throw new XmlSealError('ERR_IO', 'the thread that computes the digest has stopped');
  }

  /** Goes on without the worker, unless that has begun. */
  #takeBack(thread: HashThread): boolean {
    if (this.#offer !== undefined && !thread.ring.claim(this.#offer)) return false;
    this.#own = createHash(this.#hash).update(thread.ring.slots.subarray(0, this.#length));
    this.#release(thread);
    return true;
  }

  #release(thread: HashThread): void {
    this.#thread = undefined;
    thread.release(this.#length);
  }
}
