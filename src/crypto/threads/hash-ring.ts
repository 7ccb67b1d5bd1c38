// The memory that a thread shares with the thread that hashes for it: a ring of slots, and the counts of both.
import { clearTimeout, setTimeout } from 'node:timers';

export const SLOTS = 16;
export const SLOT_BYTES = 256 * 1024;
/** The worker says so when no more than this many slots are left. Saying it for each would cost a wake-up each. */
export const LOW_BACKLOG = SLOTS / 2;
const MAX_DIGEST_BYTES = 64;

/** The words of `Ring.control`. */
export enum Word {
  /** The serial number of the task that is on offer, until the worker takes it or its owner withdraws it. */
  Offer,
  /** How many slots of this task have been filled, and how many of those hashed. Both wrap around. */
  Filled,
  Hashed,
  DigestLength,
  /** One for each slot: its length. A slot that is not full is the last. */
  Lengths,
}

export const NO_OFFER = 0;

export interface HashTask {
  readonly serial: number;
  readonly hash: string;
}

export class Ring {
  readonly control: Int32Array;
  readonly digest: Buffer;
  readonly slots: Buffer;

  constructor(readonly memory = new SharedArrayBuffer(SLOTS * SLOT_BYTES + 4096)) {
    this.slots = Buffer.from(memory, 0, SLOTS * SLOT_BYTES);
    this.digest = Buffer.from(memory, this.slots.length, MAX_DIGEST_BYTES);
    this.control = new Int32Array(memory, this.slots.length + MAX_DIGEST_BYTES, Word.Lengths + SLOTS);
  }

  /** What the slot with this count holds. */
  content(count: number): Buffer {
    const slot = count & (SLOTS - 1);
    return this.slots.subarray(slot * SLOT_BYTES, slot * SLOT_BYTES + Atomics.load(this.control, Word.Lengths + slot));
  }

  /** Only one of the two threads succeeds. */
  claim(serial: number): boolean {
    return Atomics.compareExchange(this.control, Word.Offer, serial, NO_OFFER) === serial;
  }

  /** Resolves when the other thread says that a word has changed, or after a time. The event loop goes on meanwhile. */
  async waitWhile(word: Word, value: number, milliseconds: number): Promise<void> {
    // Unlike the wait's own timeout, a timer keeps the process alive.
    const timer = setTimeout(() => Atomics.notify(this.control, word), milliseconds);
    await Atomics.waitAsync(this.control, word, value).value;
    clearTimeout(timer);
  }
}
