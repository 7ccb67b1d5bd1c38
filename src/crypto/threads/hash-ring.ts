// The memory that a thread shares with the thread that hashes for it: a ring of slots, and the counts of both.

export const SLOTS = 16;
export const SLOT_BYTES = 512 * 1024;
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

  advance(word: Word.Filled | Word.Hashed): void {
    Atomics.add(this.control, word, 1);
    Atomics.notify(this.control, word);
  }
}
