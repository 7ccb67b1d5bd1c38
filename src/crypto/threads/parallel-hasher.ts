// A hash that runs beside whatever produces its input.
import { createHash, type Hash } from 'node:crypto';
import { XmlSealError } from '../../base/errors.js';
import { LOW_BACKLOG, SLOT_BYTES, SLOTS, Word } from './hash-ring.js';
import { HashThread } from './hash-threads.js';

/** A writer that has more to come hands over at least this much. */
const LARGE_FIRST_PIECE = 32 * 1024;
/** Less than this many slots are hashed sooner than a thread starts. */
const SLOTS_BEFORE_OFFER = 8;
/** Waking a thread is slow, so one that sleeps is left until there are this many for it. */
const SLOTS_BEFORE_WAKING = 6;
/** A step of a pass seldom fills more slots than this. */
const SPARE_SLOTS = 2;
const WAIT_MILLISECONDS = 250;
/** Counted in waits and not by the clock, so that a process which was suspended does not give up. */
const WAITS_FOR_START = 4;
const WAITS_FOR_SLOT = 240;

/**
 * Bytes go into a ring, and a worker is offered the task once there are enough. Until it takes that, all of them are
 * still there, so this thread can always hash them itself: where they end early, or no worker comes.
 * Nothing here blocks. Await `settle` between updates, or memory grows with what the ring has no room for.
 */
export class ParallelHasher {
  readonly #hash: string;
  #own: Hash | undefined;
  #thread: HashThread | undefined;
  #offer: number | undefined;
  #hasBegun = false;
  /** How much has gone into the ring, and what waits for room there. */
  #length = 0;
  #filled = 0;
  readonly #overflow: Uint8Array[] = [];

  constructor(hash: string) {
    this.#hash = hash;
  }

  get hasThread(): boolean {
    return this.#thread !== undefined;
  }

  update(bytes: Uint8Array): void {
    if (!this.#hasBegun) {
      this.#hasBegun = true;
      this.#thread = bytes.length >= LARGE_FIRST_PIECE ? HashThread.acquire(this) : undefined;
      if (!this.#thread) this.#own = createHash(this.#hash);
    }
    if (!this.#thread) {
      this.#own?.update(bytes);
      return;
    }
    const taken = this.#overflow.length > 0 ? 0 : this.#put(this.#thread, bytes);
    if (taken < bytes.length) this.#overflow.push(new Uint8Array(bytes.subarray(taken)));
  }

  /** Resolves when the ring has taken all of the bytes so far, and has room for more. */
  async settle(): Promise<void> {
    for (let thread = this.#thread; thread; thread = this.#thread) {
      for (let bytes; (bytes = this.#overflow.shift());) {
        const taken = this.#put(thread, bytes);
        if (taken === bytes.length) continue;
        this.#overflow.unshift(bytes.subarray(taken));
        break;
      }
      if (this.#overflow.length === 0 && this.#backlog(thread) < SLOTS - SPARE_SLOTS) return;
      await this.#awaitBacklog(thread, LOW_BACKLOG);
    }
  }

  /** A promise only where a worker is at the task. */
  digest(): Uint8Array | Promise<Uint8Array> {
    if (!this.#hasBegun) return createHash(this.#hash).digest();
    const thread = this.#thread;
    return thread && !this.#takeBack(thread) ? this.#digestOfWorker(thread) : this.#ownDigest();
  }

  /** Frees the thread, if it has one. */
  async abandon(): Promise<void> {
    this.#overflow.length = 0;
    if (this.#thread) await this.digest();
  }

  #ownDigest(): Uint8Array {
    if (!this.#own) throw new Error('a digest was asked for after its thread had gone');
    return this.#own.digest();
  }

  async #digestOfWorker(thread: HashThread): Promise<Uint8Array> {
    await this.settle();
    this.#publish(thread, this.#length % SLOT_BYTES);
    await this.#awaitBacklog(thread, 0);
    const { digest, control } = thread.ring;
    const result = Buffer.from(digest.subarray(0, Atomics.load(control, Word.DigestLength)));
    this.#release(thread);
    return result;
  }

  /** Returns how many of the bytes the ring had room for. */
  #put(thread: HashThread, bytes: Uint8Array): number {
    const { slots } = thread.ring;
    let taken = 0;
    while (taken < bytes.length && this.#backlog(thread) < SLOTS) {
      const start = this.#length % slots.length;
      const length = Math.min(SLOT_BYTES - (start % SLOT_BYTES), bytes.length - taken);
      // This is one memcpy, where `set` copies to shared memory eight times as slowly.
      slots.fill(bytes.subarray(taken, (taken += length)), start, start + length);
      this.#length += length;
      if (this.#length % SLOT_BYTES === 0) this.#publish(thread, SLOT_BYTES);
    }
    return taken;
  }

  #publish(thread: HashThread, length: number): void {
    const { control } = thread.ring;
    Atomics.store(control, Word.Lengths + (this.#filled++ % SLOTS), length);
    Atomics.add(control, Word.Filled, 1);
    if (this.#filled === SLOTS_BEFORE_OFFER && length === SLOT_BYTES) this.#offer = thread.offer(this.#hash);
    if (length < SLOT_BYTES || this.#backlog(thread) >= SLOTS_BEFORE_WAKING) Atomics.notify(control, Word.Filled);
  }

  /** How many slots are still to be hashed. */
  #backlog({ ring }: HashThread): number {
    return (this.#filled - Atomics.load(ring.control, Word.Hashed)) | 0;
  }

  /** Resolves when no more than `most` slots are still to be hashed, or this thread has taken the task back. */
  async #awaitBacklog(thread: HashThread, most: number): Promise<void> {
    for (let waits = 0; waits < WAITS_FOR_SLOT; waits++) {
      const hashed = Atomics.load(thread.ring.control, Word.Hashed);
      if (((this.#filled - hashed) | 0) <= most) return;
      const isLate = this.#offer === undefined || waits === WAITS_FOR_START;
      if (isLate && this.#takeBack(thread)) return;
      await thread.ring.waitWhile(Word.Hashed, hashed, WAIT_MILLISECONDS);
      if (Atomics.load(thread.ring.control, Word.Hashed) !== hashed) waits = -1;
    }
    this.#thread = undefined;
    thread.giveUp();
    throw new XmlSealError('ERR_IO', 'the thread that computes the digest has stopped');
  }

  /** Goes on without the worker, unless that has begun. */
  #takeBack(thread: HashThread): boolean {
    if (this.#offer !== undefined && !thread.ring.claim(this.#offer)) return false;
    const own = (this.#own = createHash(this.#hash).update(thread.ring.slots.subarray(0, this.#length)));
    for (const bytes of this.#overflow.splice(0)) own.update(bytes);
    this.#release(thread);
    return true;
  }

  #release(thread: HashThread): void {
    this.#thread = undefined;
    thread.release(this.#length);
  }
}
