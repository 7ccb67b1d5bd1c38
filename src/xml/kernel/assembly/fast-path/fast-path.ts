// The fast path of scan mode copies plain text, plain end tags, and start tags that match a tag template.
// It judges nothing. Whatever it does not recognise it leaves untouched, for the reader to accept or refuse.
import { agree, byteAt, copy, GREATER_THAN, LESS_THAN, SLASH, startsWith, VECTOR } from '../bytes';
import { forgetDeclarations, markRendered } from '../writer/declarations';
import { count, last } from '../heap';
import { Binding, bindings, Element, elements, input, limits, parser, TagTemplate, strings, Writer } from '../layout';
import { plainTextIn, skipPlainValue } from '../parser/scan';
import { isValidIn, segmentAt, nextSegment, renderingAt, templateFor } from './tag-templates';
import { isWatchedId } from '../parser/watch';
import { putByte, writerAt } from '../writer/writers';

const NO_MATCH: usize = 0;

/** Returns the end of the tag, and notes its values in the segments. No segment holds the zero that ends the window. */
function match(template: TagTemplate, from: usize): usize {
  if (!isValidIn(template, parser.top.scope)) return NO_MATCH;
  let segment = segmentAt(template, 0);
  while (true) {
    if (!agree(segment.read, from, segment.readLength)) return NO_MATCH;
    from += segment.readLength;
    if (segment == template.lastSegment) return from;
    const end = skipPlainValue(from);
    segment.value = from;
    segment.valueLength = u32(end - from);
    if (segment.isId && isWatchedId(from, u32(end - from))) return NO_MATCH;
    from = end;
    segment = nextSegment(segment);
  }
}

/** The length of a reference that canonical XML writes just as it stands, or 0. */
function escapeAt(from: usize): u32 {
  if (startsWith(from, '&amp;')) return 5;
  return startsWith(from, '&lt;') || startsWith(from, '&gt;') ? 4 : 0;
}

function put(to: usize, from: usize, length: u32): usize {
  copy(to, from, length);
  return to + length;
}

function putShort(to: usize, from: usize, length: u32): usize {
  v128.store(to, v128.load(from));
  return to + length;
}

function putTemplate(template: TagTemplate, to: usize): usize {
  let segment = segmentAt(template, 0);
  while (true) {
    to = put(to, segment.written, segment.writtenLength);
    if (segment == template.lastSegment) return to;
    to = put(to, segment.source.value, segment.source.valueLength);
    segment = nextSegment(segment);
  }
}

function putEndTag(to: usize, name: usize, length: u32): usize {
  return putByte(put(putByte(putByte(to, LESS_THAN), SLASH), name, length), GREATER_THAN);
}

/** No stack grows here, so their limits stay with the reader: see `checkOpenTags`. */
function hasRoomFor(template: TagTemplate): bool {
  return (
    parser.depth >= parser.watchedDepth &&
    parser.depth < limits.depth &&
    elements.size + offsetof<Element>() <= elements.capacity &&
    strings.size + template.nameLength <= strings.capacity
  );
}

function enter(template: TagTemplate, name: usize, writer: Writer): void {
  const parent = parser.top;
  elements.size += u32(offsetof<Element>());
  const element = last<Element>(elements);
  element.name = strings.size;
  copy(strings.base + strings.size, name, template.nameLength);
  strings.size += template.nameLength;
  element.nameLength = template.nameLength;
  element.prefixLength = template.prefixLength;
  element.binding = template.binding;
  element.firstBinding = count<Binding>(bindings);
  element.endIsWatched = element.handsDown = false;
  element.index = parser.elementCount;
  element.scope = template.renderingCount > 0 ? template.index : parent.scope;
  parser.top = element;
  parser.depth++;
  if (template.renderingCount > 0) renderAgain(template, writer);
}

function renderAgain(template: TagTemplate, writer: Writer): void {
  for (let index: u32 = 0; index < template.renderingCount; index++)
    markRendered(writer, renderingAt(template, index).prefixId, renderingAt(template, index).uriId);
}

function leave(): void {
  strings.size = parser.top.name;
  elements.size -= u32(offsetof<Element>());
  parser.top = last<Element>(elements);
  parser.depth--;
}

function fastPathLoop(writer: Writer, writes: bool): void {
  let from = input.cursor;
  let to = writes ? writer.cursor : 0;
  while (!writes || to <= writer.limit) {
    if (byteAt(from) != LESS_THAN) {
      let length = plainTextIn(from);
      while (length == VECTOR && (!writes || to <= writer.limit)) {
        if (writes) to = putShort(to, from, VECTOR);
        length = plainTextIn((from += VECTOR));
      }
      if (length == 0 && byteAt(from) != LESS_THAN && (length = escapeAt(from)) == 0) break;
      if (writes) to = putShort(to, from, length);
      from += length;
      if (byteAt(from) != LESS_THAN) continue;
    }
    if (byteAt(from + 1) == SLASH) {
      const top = parser.top;
      const length = top.nameLength;
      if (top.endIsWatched || top.handsDown || parser.depth == 1 || length + 3 > limits.tagBytes) break;
      if (writes && to + length > writer.limit) break;
      if (!agree(strings.base + top.name, from + 2, length) || byteAt(from + 2 + length) != GREATER_THAN) break;
      if (writes) to = put(to, from, length + 3);
      if (writes && writer.undoDepth == parser.depth) forgetDeclarations(writer);
      leave();
      from += length + 3;
      continue;
    }
    let template = parser.lastTemplate.successor;
    let end = match(template, from);
    if (end == NO_MATCH) {
      template = templateFor(from, parser.top.scope);
      end = match(template, from);
      if (end == NO_MATCH) break;
      parser.lastTemplate.successor = template;
    }
    if (!hasRoomFor(template) || end - from > limits.tagBytes) break;
    if (writes && to + template.writtenLength + template.nameLength + (end - from) > writer.limit) break;
    parser.lastTemplate = template;
    parser.elementCount++;
    if (writes) to = putTemplate(template, to);
    if (!template.isEmptyTag) enter(template, from + 1, writer);
    else if (writes) to = putEndTag(to, from + 1, template.nameLength);
    from = end;
  }
  input.cursor = from;
  if (writes) writer.cursor = to;
}

/** Moves the cursor past all that the fast path recognises and that fits the writer's buffer. The build makes a copy for each case. */
export function takeFastPath(): void {
  if (parser.activeWriters != 0) fastPathLoop(writerAt(parser.activeWriters), true);
  else fastPathLoop(writerAt(0), false);
}
