import { DEFAULT_GROWTH, type GrowingLimit, type Limits } from './limits.js';

/** Deflate cannot expand by more than this, and no real document does under Brotli. */
const MAX_EXPANSION = 1032;
/** What a byte that came out of decompression earns: enough for the passes of an honest document, and no more. */
const WORK_PER_EXPANDED_BYTE = 4;
/** What it costs where the expansion is greater than any honest one. */
const WORK_PER_EXCESS_BYTE = 1;
/** What the random bytes of keys may exceed the bytes received by. */
const SPARE_RANDOM_BYTES = 16 * 1024;

/** What one document has earned by its size, and what it has spent. */
export class Budget {
  inputBytes = 0;
  workBytes = 0;
  iterations = 0;
  /** Of the keys for which a private key was used. */
  randomBytes = 0;
  /** Every `SignatureValue` is valid, so the input earns by its full size even if it came compressed. */
  isAuthenticated = false;

  /**
   * `fixed` has the limits that the caller set, which do not grow. `receivedBytes` tells how much has come so far of an
   * input that is compressed.
   */
  constructor(
    private readonly limits: Readonly<Limits>,
    private readonly fixed: Partial<Limits>,
    private readonly receivedBytes?: () => number,
  ) {}

  /** For a part that has the limits of a document. */
  forPart(): Budget {
    return new Budget(this.limits, this.fixed);
  }

  /** Honest keys are random and do not compress, so they cannot be more than the bytes that were received. */
  get hasCompressibleKeys(): boolean {
    if (!this.receivedBytes || this.fixed.workBytes !== undefined) return false;
    return this.randomBytes > this.receivedBytes() + SPARE_RANDOM_BYTES;
  }

  allowance(name: GrowingLimit): number {
    if (this.fixed[name] !== undefined) return this.limits[name];
    const received = this.isAuthenticated
      ? this.inputBytes
      : Math.min(this.receivedBytes?.() ?? Infinity, this.inputBytes);
    const earned = this.limits[name] + DEFAULT_GROWTH[name] * received;
    if (name !== 'workBytes') return earned;
    const plausible = Math.min(this.inputBytes, MAX_EXPANSION * received);
    const excess = this.inputBytes - plausible;
    return Math.max(earned + WORK_PER_EXPANDED_BYTE * (plausible - received) - WORK_PER_EXCESS_BYTE * excess, 0);
  }
}
