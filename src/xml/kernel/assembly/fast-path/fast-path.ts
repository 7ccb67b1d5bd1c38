// Second gear's short cut through what is familiar: plain text, plain end tags, and start tags that have a shape.
// It judges nothing. Whatever it does not recognise it leaves untouched, for the reader to accept or refuse.
import { agree, byteAt, copy, GREATER_THAN, LESS_THAN, SLASH, startsWith, VECTOR } from '../bytes';
import { forgetDeclarations, markRendered } from '../writer/declarations';
import { count, last } from '../heap';
import { Binding, bindings, Element, elements, input, limits, parser, Shape, strings, Writer } from '../layout';
import { plainTextIn, skipPlainValue } from '../parser/scan';
import { holdsIn, jointAt, nextJoint, renderingAt, shapeFor } from './tag-templates';
import { isWatchedId } from '../parser/watch';
import { putByte, writerAt } from '../writer/writers';

const NO_MATCH: usize = 0;

/** Returns the end of the tag, and notes its values in the joints. No joint holds the zero that ends the window. */
function match(shape: Shape, from: usize): usize {
  if (!holdsIn(shape, parser.top.scope)) return NO_MATCH;
  let joint = jointAt(shape, 0);
  while (true) {
    if (!agree(joint.read, from, joint.readLength)) return NO_MATCH;
    from += joint.readLength;
    if (joint == shape.lastJoint) return from;
    const end = skipPlainValue(from);
    joint.value = from;
    joint.valueLength = u32(end - from);
    if (joint.isId && isWatchedId(from, u32(end - from))) return NO_MATCH;
    from = end;
    joint = nextJoint(joint);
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

function putShape(shape: Shape, to: usize): usize {
  let joint = jointAt(shape, 0);
  while (true) {
    to = put(to, joint.written, joint.writtenLength);
    if (joint == shape.lastJoint) return to;
    to = put(to, joint.source.value, joint.source.valueLength);
    joint = nextJoint(joint);
  }
}

function putEndTag(to: usize, name: usize, length: u32): usize {
  return putByte(put(putByte(putByte(to, LESS_THAN), SLASH), name, length), GREATER_THAN);
}

/** No stack grows here, so their limits stay with the reader: see `checkOpenTags`. */
function hasRoomFor(shape: Shape): bool {
  return (
    parser.depth >= parser.watchedDepth &&
    parser.depth < limits.depth &&
    elements.size + offsetof<Element>() <= elements.capacity &&
    strings.size + shape.nameLength <= strings.capacity
  );
}

function enter(shape: Shape, name: usize, writer: Writer): void {
  const parent = parser.top;
  elements.size += u32(offsetof<Element>());
  const element = last<Element>(elements);
  element.name = strings.size;
  copy(strings.base + strings.size, name, shape.nameLength);
  strings.size += shape.nameLength;
  element.nameLength = shape.nameLength;
  element.prefixLength = shape.prefixLength;
  element.binding = shape.binding;
  element.firstBinding = count<Binding>(bindings);
  element.endIsWatched = element.handsDown = false;
  element.index = parser.elementCount;
  element.scope = shape.renderingCount > 0 ? shape.index : parent.scope;
  parser.top = element;
  parser.depth++;
  if (shape.renderingCount > 0) renderAgain(shape, writer);
}

function renderAgain(shape: Shape, writer: Writer): void {
  for (let index: u32 = 0; index < shape.renderingCount; index++)
    markRendered(writer, renderingAt(shape, index).prefixId, renderingAt(shape, index).uriId);
}

function leave(): void {
  strings.size = parser.top.name;
  elements.size -= u32(offsetof<Element>());
  parser.top = last<Element>(elements);
  parser.depth--;
}

function cruiseOn(writer: Writer, writes: bool): void {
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
    let shape = parser.lastShape.successor;
    let end = match(shape, from);
    if (end == NO_MATCH) {
      shape = shapeFor(from, parser.top.scope);
      end = match(shape, from);
      if (end == NO_MATCH) break;
      parser.lastShape.successor = shape;
    }
    if (!hasRoomFor(shape) || end - from > limits.tagBytes) break;
    if (writes && to + shape.writtenLength + shape.nameLength + (end - from) > writer.limit) break;
    parser.lastShape = shape;
    parser.elementCount++;
    if (writes) to = putShape(shape, to);
    if (!shape.isEmptyTag) enter(shape, from + 1, writer);
    else if (writes) to = putEndTag(to, from + 1, shape.nameLength);
    from = end;
  }
  input.cursor = from;
  if (writes) writer.cursor = to;
}

/** Moves the cursor past all that is familiar and fits the writer's buffer. The build makes a copy for each case. */
export function cruise(): void {
  if (parser.activeWriters != 0) cruiseOn(writerAt(parser.activeWriters), true);
  else cruiseOn(writerAt(0), false);
}
