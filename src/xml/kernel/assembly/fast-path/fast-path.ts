// The fast path of scan mode copies plain text, plain end tags and start tags that match a tag template, and passes over
// plain comments. It judges nothing. Whatever it does not recognize it leaves untouched, for the reader to accept or refuse.
import { batchCharacters, batchEndTag, batchTemplate } from '../batch/batch';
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
import {
  batch,
  CHARACTER,
  Element,
  elements,
  input,
  limits,
  parser,
  Section,
  strings,
  TagTemplate,
  templates,
  valueAt,
  Writer,
  XmlAttribute,
  xmlAttributes,
} from '../layout';
import { rememberXmlAttribute } from '../parser/attributes';
import { skipPlainSection, skipPlainText, textStopsIn } from '../parser/scan';
import { closeElement } from '../parser/tags';
import { forgetDeclarations, markRendered } from '../writer/declarations';
import { put, putByte, writerAt } from '../writer/writers';
import { differences, matchTag, NO_MATCH } from './matching';
import { areTemplatesCurrent, nextWritten, renderingAt, writtenSegmentAt } from './tag-templates';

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

function hasRoomForXmlAttributes(template: TagTemplate): bool {
  let size = strings.size + template.nameLength;
  for (let index: u32 = 0; index < template.valueCount; index++) {
    const value = valueAt(index);
    if (value.segment.xmlNameLength > 0) size += value.segment.xmlNameLength + value.length;
  }
  if (size > strings.capacity) return false;
  return xmlAttributes.size + template.xmlAttributeCount * offsetof<XmlAttribute>() <= xmlAttributes.capacity;
}

function handDown(template: TagTemplate): void {
  for (let index: u32 = 0; index < template.renderingCount; index++) {
    const rendering = renderingAt(template, index);
    markRendered(rendering.writer, rendering.prefixId, rendering.uriId);
  }
  if (template.xmlAttributeCount == 0) return;
  for (let index: u32 = 0; index < template.valueCount; index++) {
    const value = valueAt(index);
    if (value.segment.xmlNameLength > 0)
      rememberXmlAttribute(value.segment.xmlName, value.segment.xmlNameLength, value.start, value.length);
  }
}

function enter(template: TagTemplate, name: usize): void {
  const element = changetype<Element>(changetype<usize>(parser.top) + offsetof<Element>());
  const nameOffset = strings.size;
  putSpan(strings.base + nameOffset, name, template.nameLength);
  strings.size = nameOffset + template.nameLength;
  element.name = nameOffset;
  element.nameLength = template.nameLength;
  element.prefixLength = template.prefixLength;
  element.binding = template.binding;
  element.firstBinding = template.bindingCount;
  element.endIsWatched = element.handsDown = false;
  element.index = parser.elementCount;
  element.scope = template.scope;
  elements.size += u32(offsetof<Element>());
  parser.top = element;
  parser.depth++;
  if ((template.renderingCount | template.xmlAttributeCount) != 0) handDown(template);
}

function takeBackAndLeave(): void {
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) forgetDeclarations(writerAt(next));
  closeElement();
}

function leave(top: Element): void {
  strings.size = top.name;
  elements.size -= u32(offsetof<Element>());
  parser.top = changetype<Element>(changetype<usize>(top) - offsetof<Element>());
  parser.depth--;
}

/** An end tag at this depth or less ends the run of records, which is for the reader to do. */
function deepestEndOfRun(): u32 {
  return batch.recordKind != 0 ? batch.recordDepth - 1 : batch.recordDepth;
}

function batchEscaped(reference: usize): void {
  const word = load<u32>(reference);
  store<u8>(CHARACTER, word == LT ? LESS_THAN : word == GT ? GREATER_THAN : AMPERSAND);
  batchCharacters(CHARACTER, 1);
}

/** A start tag, where the batch gets it too. Returns how far the writer has come. */
function passIntoBatch(template: TagTemplate, from: usize, end: usize, writer: Writer, to: usize, writes: bool): usize {
  input.tokenStart = from;
  parser.elementCount++;
  enter(template, from + 1);
  if (writes) writer.cursor = to;
  batchTemplate(parser.top, template, u32(end - from));
  if (writes) to = putTemplate(template, to);
  if (!template.isEmptyTag) return to;
  if (writes) writer.cursor = to = putEndTag(to, from + 1, template.nameLength);
  batchEndTag(parser.top);
  takeBackAndLeave();
  return to;
}

// No stack of the reader grows here, so their limits stay with it: see `checkOpenTags`.
function fastPathLoop(writer: Writer, writes: bool, batches: bool): void {
  const limit = writes ? writer.limit : 0;
  const minDepth = max<u32>(parser.watchedDepth, max<u32>(batches ? deepestEndOfRun() : 0, 1));
  const maxDepth = min(limits.depth, elements.capacity / u32(offsetof<Element>()));
  let from = input.cursor;
  let to = writes ? writer.cursor : 0;
  while (true) {
    if (batches) {
      if (parser.mustPause) break;
      if (byteAt(from) != LESS_THAN) {
        // The batch takes whole characters only, so this finds the end of the text before it copies any.
        const plain = u32(skipPlainText(from) - from);
        const length = plain > 0 ? plain : escapeAt(from);
        if (length == 0) break;
        if (writes && to + length > limit) break;
        if (writes) to = putSpan(to, from, length);
        if (plain > 0) batchCharacters(from, plain);
        else batchEscaped(from);
        from += length;
        if (byteAt(from) != LESS_THAN) continue;
      }
    } else if (byteAt(from) != LESS_THAN) {
      const length = copyText(from, to, limit, writes);
      from += length;
      to += length;
      if (byteAt(from) != LESS_THAN) break;
    }
    if (byteAt(from + 1) == SLASH) {
      const top = parser.top;
      const length = top.nameLength;
      if (top.endIsWatched) break;
      if (parser.depth <= minDepth) break;
      if (!endsAt(from, strings.base + top.name, length, to, limit, writes)) break;
      if (writes) to = putSpan(to, from, length + 3);
      if (batches && writes) writer.cursor = to;
      if (batches) batchEndTag(top);
      if (top.handsDown) takeBackAndLeave();
      else leave(top);
      from += length + 3;
      continue;
    }
    let end = matchTag(from);
    if (end == NO_MATCH) {
      const commentEnd = skipComment(from);
      if (commentEnd == NO_MATCH) break;
      from = commentEnd;
      continue;
    }
    const template = templates.last;
    if (parser.depth >= maxDepth) break;
    if (end - from > limits.tagBytes) break;
    if (strings.size + template.nameLength > strings.capacity) break;
    if (template.xmlAttributeCount > 0 && !hasRoomForXmlAttributes(template)) break;
    if (writes && to + template.writtenLength + template.nameLength + (end - from) > limit) break;
    if (batches) {
      const isInRun = parser.depth + 1 == batch.recordDepth;
      if (isInRun ? template.kind != batch.recordKind : template.isRecord) break;
      to = passIntoBatch(template, from, end, writer, to, writes);
    } else {
      parser.elementCount++;
      if (writes) to = putTemplate(template, to);
      const name = from + 1;
      const nameLength = template.nameLength;
      if (template.isEmptyTag) {
        if (writes) to = putEndTag(to, name, nameLength);
      } else {
        // Most elements hold only text, and need never be put on the stack.
        const length = copyText(end, to, limit, writes);
        end += length;
        to += length;
        if (endsAt(end, name, nameLength, to, limit, writes)) {
          if (writes) to = putSpan(to, end, nameLength + 3);
          end += nameLength + 3;
        } else {
          enter(template, name);
        }
      }
    }
    from = end;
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
  // The build makes a copy of the loop for each case.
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
