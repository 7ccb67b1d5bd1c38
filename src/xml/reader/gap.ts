// Places in the input where markup can go, as ranges of the input's own bytes.
import { DROP } from '../../io/chunks.js';
import { encodeMarkup, type Encoding } from '../../io/encodings/encodings.js';
import { Splicer } from '../../io/outputs/splicer.js';
import type { Reader } from './reader.js';
import { quote, XmlSealError } from '../../base/errors.js';
import type { Edit } from '../../io/outputs/edits.js';
import type { Walk } from './walk.js';

export interface Gap {
  readonly start: number;
  readonly end: number;
  /** Where the gap is inside `<a/>`: that element's name. The range is then the `/>`. */
  readonly opens?: string;
}

function assertInInput({ isInEntity, element, position }: Reader): void {
  if (!isInEntity) return;
  throw new XmlSealError(
    'ERR_SELECTION',
    `${quote(element.path)} comes from an entity, so nothing can be written there`,
    { position },
  );
}

/** Passes on the input up to an edge of the current tag. */
export function gapAt(reader: Reader, splicer: Splicer, edge: 'tokenStart' | 'tokenEnd'): Gap {
  assertInInput(reader);
  splicer.keepUntil(reader[edge]);
  return { start: splicer.sourceOffset, end: splicer.sourceOffset };
}

/** At a start tag, the beginning of the element's content; at an end tag, the end of it. */
export function gapWithin(reader: Reader, splicer: Splicer, side: 'start' | 'end'): Gap {
  const { element, tokenEnd } = reader;
  if (!element.isEmptyTag) return gapAt(reader, splicer, side === 'start' ? 'tokenEnd' : 'tokenStart');
  assertInInput(reader);
  splicer.keepUntil(tokenEnd, '/>'.length);
  const start = splicer.sourceOffset;
  splicer.dropUntil(tokenEnd);
  return { start, end: splicer.sourceOffset, opens: element.name };
}

/** The bytes that take a gap's place. */
export function filling({ opens }: Gap, markup: string, encoding: Encoding): Uint8Array {
  const content = encodeMarkup(markup, encoding);
  return opens === undefined ? content : Buffer.concat([encoding.encode('>'), content, encoding.encode(`</${opens}>`)]);
}

export function editOf(gap: Gap, markup: string, encoding: Encoding): Edit {
  return { start: gap.start, end: gap.end, bytes: filling(gap, markup, encoding) };
}

/** Calls back, by the end of the element being visited, with the range of all its content. */
export function locateContent(walk: Walk, splicer: Splicer, onFound: (gap: Gap) => void): void {
  const opening = gapWithin(walk.reader, splicer, 'start');
  if (opening.opens !== undefined) {
    onFound(opening);
    return;
  }
  walk.onEnd(() => {
    onFound({ start: opening.start, end: gapWithin(walk.reader, splicer, 'end').end });
  });
}

/** Gives a reader a splicer that only tells where things are. Call its `settle` as any other's. */
export function attachLocator(reader: Reader): Splicer {
  return (reader.splicer = new Splicer(reader.decoder, DROP));
}
