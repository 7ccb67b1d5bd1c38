// What the fast path passes without a template, and how it writes. `writes` and `batches` are constants of each caller.
import { batchCharacters } from '../batch/batch';
import {
  AMPERSAND,
  byteAt,
  copy,
  GREATER_THAN,
  HYPHEN,
  LEAD_EF,
  LESS_THAN,
  SEMICOLON,
  SLASH,
  SPACE,
  startsWith,
  VECTOR,
} from '../bytes';
import { TagTemplate } from './structures';
import { batch, CHARACTER, limits, parser } from '../layout';
import { skipPlainSection, skipPlainText, textStopsIn } from '../parser/scan';
import { putByte, writerAt } from '../writer/writers';
import { differences, NO_MATCH } from './matching';
import { nextWritten, writtenSegmentAt } from './tag-templates';

// "&lt;", "&gt;" and "&amp" as words.
const LT: u32 = 0x3b746c26;
const GT: u32 = 0x3b746726;
const AMP: u32 = 0x706d6126;
const END_TAG_OPENING: u32 = (SLASH << 8) | LESS_THAN;

/** The length of a reference in text that canonical XML writes just as it stands, or 0. */
function escapeAt(from: usize): u32 {
  const word = load<u32>(from);
  if (word == LT || word == GT) return 4;
  return word == AMP && byteAt(from + 4) == SEMICOLON ? 5 : 0;
}

/** Returns the end of a comment that no writer keeps and that holds nothing unusual, or `NO_MATCH`. */
export function skipComment(from: usize): usize {
  if (!startsWith(from, '<!--') || batch.isOfEvents) return NO_MATCH;
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next)
    if (writerAt(next).keepsComments) return NO_MATCH;
  from += 4;
  while (true) {
    from = skipPlainSection(from, HYPHEN);
    if (byteAt(from) < SPACE || byteAt(from) == LEAD_EF) return NO_MATCH;
    if (startsWith(from, '--')) return byteAt(from + 2) == GREATER_THAN ? from + 3 : NO_MATCH;
    from++;
  }
}

/** Most spans are shorter than two vectors, and copying too much is cheaper than a branch that goes either way. */
export function putSpan(to: usize, from: usize, length: u32): usize {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, VECTOR), VECTOR);
  if (length > 2 * VECTOR) copy(to + 2 * VECTOR, from + 2 * VECTOR, length - 2 * VECTOR);
  return to + length;
}

/** Copies the text that canonical XML writes as it stands, as far as there is room, and returns its length. */
function copyText(from: usize, to: usize, limit: usize, writes: bool): u32 {
  let length: u32 = 0;
  while (!writes || to + length <= limit) {
    const block = v128.load(from + length);
    const stops = textStopsIn(block);
    if (writes) v128.store(to + length, block);
    if (stops == 0) {
      length += VECTOR;
      continue;
    }
    length += ctz(stops);
    if (byteAt(from + length) == LESS_THAN) break;
    const escape = escapeAt(from + length);
    if (escape == 0) break;
    if (writes) store<u64>(to + length, load<u64>(from + length));
    length += escape;
  }
  return length;
}

/** Whether a plain end tag of this name stands at an address, and fits the writer's buffer. */
export function endsAt(from: usize, name: usize, length: u32, to: usize, limit: usize, writes: bool): bool {
  if (load<u16>(from) != END_TAG_OPENING) return false;
  if (differences(name, from + 2, length) != 0) return false;
  if (writes && to + length > limit) return false;
  return byteAt(from + 2 + length) == GREATER_THAN && length + 3 <= limits.tagBytes;
}

export function putTemplate(template: TagTemplate, to: usize): usize {
  const lastSegment = writtenSegmentAt(template, template.valueCount);
  for (let segment = writtenSegmentAt(template, 0); segment != lastSegment; segment = nextWritten(segment))
    to = putSpan(putSpan(to, segment.text, segment.length), segment.value.start, segment.value.length);
  return putSpan(to, lastSegment.text, lastSegment.length);
}

export function putEndTag(to: usize, name: usize, length: u32): usize {
  return putByte(putSpan(putByte(putByte(to, LESS_THAN), SLASH), name, length), GREATER_THAN);
}

/** As `copyText`, where the batch gets the text too. That takes whole characters, so each run is measured first. */
function batchAndCopyText(from: usize, to: usize, limit: usize, writes: bool): u32 {
  let length: u32 = 0;
  while (byteAt(from + length) != LESS_THAN) {
    const start = from + length;
    const plain = u32(skipPlainText(start) - start);
    const run = plain > 0 ? plain : escapeAt(start);
    if (run == 0 || (writes && to + length + run > limit)) break;
    if (writes) putSpan(to + length, start, run);
    if (plain == 0) store<u8>(CHARACTER, run == 5 ? AMPERSAND : load<u32>(start) == LT ? LESS_THAN : GREATER_THAN);
    batchCharacters(plain > 0 ? start : CHARACTER, max<u32>(plain, 1));
    length += run;
  }
  return length;
}

export function passText(from: usize, to: usize, limit: usize, writes: bool, batches: bool): u32 {
  return batches ? batchAndCopyText(from, to, limit, writes) : copyText(from, to, limit, writes);
}
