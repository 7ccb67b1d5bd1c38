/** A set of elements, as runs of their places in document order. The document itself has the place 0. */
export class IndexRanges {
  /** Where each run begins, and then the first index after it. */
  readonly #bounds: number[] = [];

  /** Whether the elements from this one on are in the set. `index` must not be less than in the call before. */
  setFrom(index: number, isIn: boolean): void {
    const isInNow = this.#bounds.length % 2 === 1;
    if (isIn === isInNow) return;
    if (this.#bounds.at(-1) === index) this.#bounds.pop();
    else this.#bounds.push(index);
  }

  contains(other: IndexRanges): boolean {
    for (const [start, end] of other.#runs()) {
      const next = this.#boundsUpTo(start);
      const beginsInside = next % 2 === 1;
      if (!beginsInside || (this.#bounds[next] ?? Infinity) < end) return false;
    }
    return true;
  }

  /** For each of these elements of the set, in ascending order: its place among the set's elements, from 1. */
  ranksOf(indexes: readonly number[]): number[] {
    const ranks: number[] = [];
    let before = 0;
    for (const [from, end] of this.#runs()) {
      const start = Math.max(from, 1);
      for (let index = indexes[ranks.length]; index !== undefined && index < end; index = indexes[ranks.length])
        ranks.push(before + index - start + 1);
      before += end - start;
    }
    return ranks;
  }

  *#runs(): Generator<[start: number, end: number]> {
    for (let at = 0; at < this.#bounds.length; at += 2) yield [this.#bounds[at] ?? 0, this.#bounds[at + 1] ?? Infinity];
  }

  #boundsUpTo(index: number): number {
    let [low, high] = [0, this.#bounds.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#bounds[middle] ?? Infinity) <= index) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
