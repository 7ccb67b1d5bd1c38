// Which views cover all of each element that must be signed. It is noted in the pass that digests, and judged after.
import type { Position } from '../../base/errors.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import type { Walk } from '../../xml/reader/walk.js';
import type { ReferenceDigester } from './reference-digester.js';
import type { DigesterSet } from './digester-set.js';

/** The elements that lie wholly in the same views. The first stands for them all, so memory does not grow. */
export interface ElementCoverage {
  /** Outermost first. */
  readonly digesters: readonly ReferenceDigester[];
  /** The decryption transform replaces such elements, so anyone could have added them. */
  readonly isInEncryptedData: boolean;
  readonly index: number;
  readonly path: string;
  readonly position: Position;
}

/** Rule 3. At a start tag: calls back at the element's end with the digesters that covered all of it. */
export function whenCovered(
  walk: Walk,
  digesters: DigesterSet,
  callback: (covering: ReferenceDigester[]) => void,
): void {
  walk.reader.job.chargeWork(digesters.open.length, 'noting what is covered');
  const including = digesters.open.filter((digester) => digester.isIncluding);
  const holes = including.map((digester) => digester.holes);
  walk.onEnd(() => {
    callback(including.filter((digester, index) => digester.holes === holes[index]));
  });
}

/** Must be set up after `digesters`. The first `keptSingly` matches are each noted by themselves. */
export function trackCoverage(
  walk: Walk,
  digesters: DigesterSet,
  matches: (element: OpenElement) => boolean,
  keptSingly: number,
): ElementCoverage[] {
  const elements: ElementCoverage[] = [];
  // The combinations of digesters that have been noted.
  const [knownInEncryptedData, knownElsewhere] = [new Set<string>(), new Set<string>()];
  walk.visit((element) => {
    if (!matches(element)) return;
    const { position } = walk.reader;
    const { isInEncryptedData } = digesters;
    whenCovered(walk, digesters, (covering) => {
      const known = isInEncryptedData ? knownInEncryptedData : knownElsewhere;
      const key = covering.map((digester) => digester.serial).join();
      if (known.has(key) && elements.length >= keptSingly) return;
      known.add(key);
      elements.push({ digesters: covering, isInEncryptedData, index: element.index, path: element.path, position });
    });
  });
  return elements;
}
