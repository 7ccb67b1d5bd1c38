import { quoteOption, XmlSealError } from '../../base/errors.js';
import type { Splicer } from '../../io/outputs/splicer.js';
import { type Gap, gapAt, gapWithin } from '../../xml/reader/gap.js';
import type { Naming } from '../../xml/selectors/naming.js';
import type { Context } from '../../xml/reader/open-element.js';
import type { Walk } from '../../xml/reader/walk.js';
import type { Placement } from './options.js';

/** Where a new signature goes. */
export interface Site extends Gap {
  readonly context: Context;
  /** The indexes of the elements that will be around it. */
  readonly ancestors: readonly number[];
  /** The index that it will have. */
  readonly index: number;
}

function siteAt(gap: Gap, walk: Walk, isWithin: boolean, isBefore = false): Site {
  const { element, elementCount } = walk.reader;
  const ancestors = Array.from({ length: element.depth - Number(!isWithin) }, (_, above) => element.indexAt(above + 1));
  return { ...gap, context: element.context(isWithin), ancestors, index: isBefore ? elementCount : elementCount + 1 };
}

/** Has the splicer pass on the input up to the site, and then calls back. After the pass, the result gives the site. */
export function findSite(
  walk: Walk,
  splicer: Splicer,
  place: Placement,
  naming: Naming,
  onReached?: () => void,
): () => Site {
  const { reader } = walk;
  const [, relation, selector = '/*'] = /^(\w+)(?::(.*))?$/s.exec(place) ?? [];
  const matcher = naming.matcher(naming.selector(selector), reader);
  const refuse = (problem: string): XmlSealError =>
    new XmlSealError('ERR_SELECTION', `the place ${quoteOption(place)} ${problem}`);
  let isFound = false;
  let site: Site | undefined;
  const onFound = (found: Site): void => {
    site = found;
    onReached?.();
  };
  walk.visit((element) => {
    if (!matcher.matches(element)) return;
    if (isFound) throw refuse('matches more than one element. Give its whole path, or a position such as [1]');
    isFound = true;
    const isWithin = relation !== 'before' && relation !== 'after';
    if (!isWithin && element.depth === 1) throw refuse('is outside the root element');
    if (relation === 'first') onFound(siteAt(gapWithin(reader, splicer, 'start'), walk, true));
    else if (relation === 'before') onFound(siteAt(gapAt(reader, splicer, 'tokenStart'), walk, false, true));
    else {
      walk.onEnd(() => {
        onFound(
          siteAt(isWithin ? gapWithin(reader, splicer, 'end') : gapAt(reader, splicer, 'tokenEnd'), walk, isWithin),
        );
      });
    }
  });
  return () => {
    if (!site) throw refuse('matches no element');
    return site;
  };
}
