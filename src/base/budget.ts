import { DEFAULT_GROWTH, type GrowingLimit, type Limits } from './limits.js';

/** Deflate cannot expand by more than this, and no real document does under Brotli. */
const MAX_EXPANSION = 1032;
/** What a byte that came out of decompression earns: enough for the passes of an honest document, and no more. */
const WORK_PER_EXPANDED_BYTE = 4;
/** What it costs where the expansion is greater than any honest one. */
const WORK_PER_EXCESS_BYTE = 8;

/** What one document has earned by its size, and what it has spent. */
export class Budget {
  inputBytes = 0;
  workBytes = 0;
  iterations = 0;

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

  allowance(name: GrowingLimit): number {
    if (this.fixed[name] !== undefined) return this.limits[name];
    const received = Math.min(this.receivedBytes?.() ?? Infinity, this.inputBytes);
    const earned = this.limits[name] + DEFAULT_GROWTH[name] * received;
    if (name !== 'workBytes') return earned;
    const plausible = Math.min(this.inputBytes, MAX_EXPANSION * received);
    const excess = this.inputBytes - plausible;
    return Math.max(earned + WORK_PER_EXPANDED_BYTE * (plausible - received) - WORK_PER_EXCESS_BYTE * excess, 0);
  }
}
