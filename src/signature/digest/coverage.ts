// Which views hold all of each element that must be signed. It is noted in the pass that digests, and judged after.
import type { Position } from '../../base/errors.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import type { Walk } from '../../xml/reader/walk.js';
import type { Tap } from './reference-digester.js';
import type { Taps } from './digester-set.js';

/** The elements that lie wholly in the same views. The first stands for them all, so memory does not grow. */
export interface Covering {
  /** Outermost first. */
  readonly taps: readonly Tap[];
  /** The decryption transform replaces such elements, so anyone could have added them. */
  readonly isInEncryptedData: boolean;
  readonly index: number;
  readonly path: string;
  readonly position: Position;
}

/** At a start tag: calls back at the element's end with the views that held all of it. */
export function whenCovered(walk: Walk, taps: Taps, callback: (covering: Tap[]) => void): void {
  walk.reader.job.chargeWork(taps.open.length, 'noting what is covered');
  const including = taps.open.filter((tap) => tap.isIncluding);
  const holes = including.map((tap) => tap.holes);
  walk.onEnd(() => {
    callback(including.filter((tap, index) => tap.holes === holes[index]));
  });
}

/** Must be set up after `taps`. The first `keptSingly` matches each get a covering of their own. */
export function trackCoverage(
  walk: Walk,
  taps: Taps,
  matches: (element: OpenElement) => boolean,
  keptSingly: number,
): Covering[] {
  const coverings: Covering[] = [];
  const known = new Set<string>();
  walk.visit((element) => {
    if (!matches(element)) return;
    const { position } = walk.reader;
    const { isInEncryptedData } = taps;
    whenCovered(walk, taps, (covering) => {
      const key = [isInEncryptedData, ...covering.map((tap) => tap.serial)].join();
      if (known.has(key) && coverings.length >= keptSingly) return;
      known.add(key);
      coverings.push({ taps: covering, isInEncryptedData, index: element.index, path: element.path, position });
    });
  });
  return coverings;
}
