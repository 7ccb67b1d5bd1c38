// Finds the template of a start tag, and notes where its values are. No segment holds the zero that ends the window.
import { APOSTROPHE, byteAt, commonLength, QUOTE, startsWith, VECTOR } from '../bytes';
import { ReadSegment, TemplateValue } from './structures';
import { parser, templates, valueAt } from '../layout';
import { skipPlainValue } from '../parser/scan';
import { isWatchedId } from '../parser/watch';
import { NO_SEGMENT, rootsFor, templateKey, textOf } from './tag-templates';

export const NO_MATCH: usize = 0;

/** The length of what interrupts the plain characters of a value, if canonical XML writes it just as it stands, or 0. */
function verbatimLength(from: usize, quote: u32): u32 {
  if (byteAt(from) == APOSTROPHE) return u32(quote == QUOTE);
  if (startsWith(from, '&amp;')) return 5;
  if (startsWith(from, '&lt;')) return 4;
  return startsWith(from, '&quot;') ? 6 : 0;
}

function skipVerbatimValue(from: usize, segment: ReadSegment): usize {
  if (segment.isRead) return from;
  for (let length = verbatimLength(from, segment.quote); length > 0; length = verbatimLength(from, segment.quote))
    from = skipPlainValue(from + length);
  return from;
}

function differencesIn(a: usize, b: usize): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))) ^ 0xffff;
}

/** Zero where two spans agree. Up to two vectors take no branch. */
export function differences(a: usize, b: usize, length: u32): u32 {
  const found = differencesIn(a, b) | (differencesIn(a + VECTOR, b + VECTOR) << VECTOR);
  if (length < 2 * VECTOR) return found & ((1 << length) - 1);
  return found != 0 ? found : longDifferences(a, b, length);
}

function longDifferences(a: usize, b: usize, length: u32): u32 {
  return length - commonLength(a, b, length);
}

/** The first of a list of segments that stands at an address. */
function segmentAt(from: usize, segment: ReadSegment): ReadSegment {
  for (; segment != NO_SEGMENT; segment = segment.alternative)
    if (differences(textOf(segment), from, segment.length) == 0) break;
  return segment;
}

/** The tag that came after the last one before is tried first. */
function firstSegmentAt(from: usize): ReadSegment {
  const key = templateKey(parser.top.scope);
  let segment = templates.last.successor;
  if (segment != NO_SEGMENT && segment.key == key && differences(textOf(segment), from, segment.length) == 0)
    return segment;
  segment = load<ReadSegment>(rootsFor(from, key));
  for (; segment != NO_SEGMENT; segment = segment.alternative)
    if (segment.key == key && differences(textOf(segment), from, segment.length) == 0) break;
  if (segment != NO_SEGMENT) templates.last.successor = segment;
  return segment;
}

/** Returns the end of the tag, or `NO_MATCH`. Its template is then `templates.last`. */
export function matchTag(from: usize): usize {
  let segment = firstSegmentAt(from);
  let value = valueAt(0);
  while (segment != NO_SEGMENT) {
    from += segment.length;
    if (changetype<usize>(segment.template) != 0) {
      templates.last = segment.template;
      return from;
    }
    let end = skipPlainValue(from);
    if (byteAt(end) != segment.quote) end = skipVerbatimValue(end, segment);
    if (segment.isId && isWatchedId(from, u32(end - from))) break;
    value.start = from;
    value.length = u32(end - from);
    value.segment = segment;
    value = changetype<TemplateValue>(changetype<usize>(value) + offsetof<TemplateValue>());
    from = end;
    segment = segmentAt(from, segment.next);
  }
  return NO_MATCH;
}
