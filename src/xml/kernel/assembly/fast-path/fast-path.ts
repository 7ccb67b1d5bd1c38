// The fast path of scan mode copies plain text, plain end tags and start tags that match a tag template, and passes over
// plain comments. It judges nothing. Whatever it does not recognize it leaves untouched, for the reader to accept or refuse.
import { batchCharacters, batchEndTag, batchTemplate } from '../batch/batch';
import {
  AMPERSAND, byteAt, copy, GREATER_THAN, HYPHEN, LEAD_EF, LESS_THAN, SEMICOLON, SLASH, SPACE, startsWith, VECTOR,
} from '../bytes';
import {
  batch, CHARACTER, Element, elements, input, limits, parser, Section, strings, TagTemplate, templates, Writer,
} from '../layout';
import { skipPlainSection, skipPlainText, textStopsIn } from '../parser/scan';
import { put, putByte, writerAt } from '../writer/writers';
import { differences, matchTag, NO_MATCH } from './matching';
import { enter, hasRoomFor, leave } from './stack';
import { areTemplatesCurrent, nextWritten, writtenSegmentAt } from './tag-templates';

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
function skipComment(from: usize): usize {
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
function putSpan(to: usize, from: usize, length: u32): usize {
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
function endsAt(from: usize, name: usize, length: u32, to: usize, limit: usize, writes: bool): bool {
  if (load<u16>(from) != END_TAG_OPENING) return false;
  if (differences(name, from + 2, length) != 0) return false;
  if (writes && to + length > limit) return false;
  return byteAt(from + 2 + length) == GREATER_THAN && length + 3 <= limits.tagBytes;
}

function putTemplate(template: TagTemplate, to: usize): usize {
  const lastSegment = writtenSegmentAt(template, template.valueCount);
  for (let segment = writtenSegmentAt(template, 0); segment != lastSegment; segment = nextWritten(segment))
    to = putSpan(putSpan(to, segment.text, segment.length), segment.value.start, segment.value.length);
  return putSpan(to, lastSegment.text, lastSegment.length);
}

function putEndTag(to: usize, name: usize, length: u32): usize {
  return putByte(putSpan(putByte(putByte(to, LESS_THAN), SLASH), name, length), GREATER_THAN);
}

/** An end tag at this depth or less ends the run of records, which is for the reader to do. */
function deepestEndOfRun(): u32 {
  return batch.recordKind != 0 ? batch.recordDepth - 1 : batch.recordDepth;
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

function passText(from: usize, to: usize, limit: usize, writes: bool, batches: bool): u32 {
  return batches ? batchAndCopyText(from, to, limit, writes) : copyText(from, to, limit, writes);
}

/** A watched tag is passed only as the next record of a run, and any other sibling of a record ends the run. */
function suitsRun(template: TagTemplate): bool {
  return parser.depth + 1 == batch.recordDepth ? template.kind == batch.recordKind : !template.isRecord;
}

/** `writes` and `batches` are constants, and the build makes a copy of this for each pair of them. */
function fastPathLoop(writer: Writer, writes: bool, batches: bool): void {
  const limit = writes ? writer.limit : 0;
  const minDepth = max<u32>(parser.watchedDepth, max<u32>(batches ? deepestEndOfRun() : 0, 1));
  const maxDepth = min(limits.depth, elements.capacity / u32(offsetof<Element>()));
  let from = input.cursor;
  let to = writes ? writer.cursor : 0;
  while (!batches || !parser.mustPause) {
    if (byteAt(from) != LESS_THAN) {
      const length = passText(from, to, limit, writes, batches);
      from += length;
      to += length;
      if (byteAt(from) != LESS_THAN) break;
    }

    if (byteAt(from + 1) == SLASH) {
      const top = parser.top;
      if (top.endIsWatched || parser.depth <= minDepth) break;
      if (!endsAt(from, strings.base + top.name, top.nameLength, to, limit, writes)) break;
      if (writes) to = putSpan(to, from, top.nameLength + 3);
      from += top.nameLength + 3;
      if (batches && writes) writer.cursor = to;
      if (batches) batchEndTag(parser.depth, top.token);
      leave(top);
      continue;
    }

    const end = matchTag(from);
    if (end == NO_MATCH) {
      const commentEnd = skipComment(from);
      if (commentEnd == NO_MATCH) break;
      from = commentEnd;
      continue;
    }

    const template = templates.last;
    const tagLength = u32(end - from);
    const name = from + 1;
    if (parser.depth >= maxDepth || tagLength > limits.tagBytes || !hasRoomFor(template, tagLength)) break;
    if (writes && to + template.writtenLength + template.nameLength + tagLength > limit) break;
    if (batches && !suitsRun(template)) break;
    parser.elementCount++;
    if (batches) {
      input.tokenStart = from;
      if (writes) writer.cursor = to;
      batchTemplate(template, tagLength);
    }
    if (writes) to = putTemplate(template, to);
    from = end;

    // Most elements hold only text, and need never be put on the stack.
    if (!template.isEmptyTag) {
      const length = passText(from, to, limit, writes, batches);
      from += length;
      to += length;
      if (!endsAt(from, name, template.nameLength, to, limit, writes)) {
        enter(template, name);
        continue;
      }
      from += template.nameLength + 3;
    }
    if (writes) to = putEndTag(to, name, template.nameLength);
    if (batches && writes) writer.cursor = to;
    if (batches) batchEndTag(parser.depth + 1, batch.lastStartToken);
  }
  input.cursor = from;
  if (writes) writer.cursor = to;
}

/** Text and end tags are alike in every canonical form, and a template is recorded only where its start tag is. */
function copyToOtherWriters(first: Writer, start: usize): void {
  for (let next = first.next; next != 0; next = writerAt(next).next) {
    const writer = writerAt(next);
    writer.cursor = put(writer, writer.cursor, start, u32(first.cursor - start));
  }
}

export function mayTakeFastPath(): bool {
  const isInContent = parser.section == Section.Content && parser.depth > 0 && !input.inEntity;
  return areTemplatesCurrent() && isInContent && !parser.isEventMode && parser.depth >= parser.watchedDepth;
}

function takeFastPathOfBatch(writer: Writer): void {
  if (parser.activeWriters == 0) fastPathLoop(writer, false, true);
  // The offsets in the tokens are those of the batch's own writer.
  else if (writer == batch.markup && writer.next == 0) fastPathLoop(writer, true, true);
}

/** Moves the cursor past all that the fast path recognizes and that fits the first writer's buffer. */
export function takeFastPath(): void {
  const writer = writerAt(parser.activeWriters);
  if (batch.isActive) {
    takeFastPathOfBatch(writer);
  } else if (parser.activeWriters == 0) {
    fastPathLoop(writer, false, false);
  } else {
    const start = writer.cursor;
    fastPathLoop(writer, true, false);
    if (writer.next != 0) copyToOtherWriters(writer, start);
  }
}
