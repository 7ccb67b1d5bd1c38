// Large documents repeat their tags. A shape records what the reader and the writer made of one, so that cruise.ts can
// do the same to the next that differs from it only in plain values.
import { Form } from '../../protocol';
import { attributeAt, attributeCount } from '../parser/attributes';
import { byteAt, copy, GREATER_THAN, SLASH, SPACE, VECTOR } from '../bytes';
import { allocate } from '../heap';
import {
  Attribute,
  attributes,
  Element,
  input,
  Joint,
  MAX_SHAPE_RENDERINGS,
  MAX_SHAPE_VALUES,
  parser,
  Rendering,
  Shape,
  SHAPE_TEXT,
  sortedAttributes,
  Writer,
} from '../layout';
import { itemAt } from '../writer/order';
import { isIdAttribute } from '../parser/watch';
import { renderedEntry, writerAt } from '../writer/writers';

const SHAPE_COUNT: u32 = 256;
const JOINTS: usize = (offsetof<Shape>() + 7) & ~7;
const RENDERINGS: usize = JOINTS + (MAX_SHAPE_VALUES + 1) * offsetof<Joint>();
const TEXT: usize = RENDERINGS + MAX_SHAPE_RENDERINGS * offsetof<Rendering>();
const SHAPE_SIZE: usize = (TEXT + SHAPE_TEXT + VECTOR + 7) & ~7;
const MAX_HASHED_NAME: u32 = 32;
/** In elements: how long things must have stayed as they are for a shape to be worth taking, or replacing. */
const SETTLED: u64 = 64;
const REPLACEABLE: u64 = 1024;

export function jointAt(shape: Shape, index: u32): Joint {
  return changetype<Joint>(changetype<usize>(shape) + JOINTS + index * offsetof<Joint>());
}

export function nextJoint(joint: Joint): Joint {
  return changetype<Joint>(changetype<usize>(joint) + offsetof<Joint>());
}

export function renderingAt(shape: Shape, index: u32): Rendering {
  return changetype<Rendering>(changetype<usize>(shape) + RENDERINGS + index * offsetof<Rendering>());
}

/** The one place in the table for a tag of this name. Whatever is there is only a candidate. */
export function shapeFor(tag: usize, scope: u64): Shape {
  let state = u32(scope);
  for (let next = tag + 1; next <= tag + MAX_HASHED_NAME; next++) {
    const byte = byteAt(next);
    if (byte <= SPACE || byte == GREATER_THAN || byte == SLASH) break;
    state = (state + byte) * 0x9e3779b1;
  }
  return changetype<Shape>(parser.shapes + usize(state >> (32 - ctz(SHAPE_COUNT))) * SHAPE_SIZE);
}

export function holdsIn(shape: Shape, scope: u64): bool {
  return shape.scope == scope && shape.index > parser.changedAt;
}

/** Second gear, in the document's own text, with no DTD to complete tags, and at most one writer, of markup. */
export function isPlainReading(): bool {
  const writer = writerAt(parser.activeWriters);
  if (parser.isStepping || input.inEntity || parser.hasAttributeLists) return false;
  return parser.activeWriters == 0 || (writer.next == 0 && writer.form < Form.Text);
}

/** For the tag that has been read, and is not watched: whether to take its shape once it is written. */
export function isWorthShaping(element: Element): bool {
  if (element.index - max(element.scope, parser.changedAt) <= SETTLED || element.handsDown) return false;
  return parser.attributeFlags == 0 && attributeCount() <= MAX_SHAPE_VALUES && isPlainReading();
}

function keep(text: usize, from: usize, to: usize): usize {
  copy(text, from, u32(to - from));
  return text + (to - from);
}

function keepRead(shape: Shape, text: usize): usize {
  let from = input.tokenStart;
  for (let index: u32 = 0; index <= attributeCount(); index++) {
    const joint = jointAt(shape, index);
    const isLast = index == attributeCount();
    const to = isLast ? input.cursor : attributeAt(index).value;
    joint.read = text;
    joint.readLength = u32(to - from);
    text = keep(text, from, to);
    if (isLast) break;
    joint.isId = parser.watchesIds && isIdAttribute(attributeAt(index));
    from = to + attributeAt(index).valueLength;
  }
  return text;
}

/** The attributes are the end of what was written: each a space, its name, "=" and its value in quotes. */
function keepWritten(shape: Shape, text: usize, start: usize, end: usize): void {
  let valueEnd = end - 2;
  for (let index = attributeCount(); ; index--) {
    const joint = jointAt(shape, index);
    const from = index > 0 ? valueEnd : start;
    joint.written = text;
    joint.writtenLength = u32(end - from);
    text = keep(text, from, end);
    if (index == 0) return;
    const attribute = itemAt<Attribute>(sortedAttributes, index - 1);
    jointAt(shape, index - 1).source = jointAt(
      shape,
      u32(changetype<usize>(attribute) - attributes.base) / u32(offsetof<Attribute>()),
    );
    end = valueEnd - attribute.valueLength;
    valueEnd = end - attribute.nameLength - 4;
  }
}

/** Returns false where the tag has made the writer declare more namespaces than a shape holds. */
function keepRenderings(shape: Shape, writer: Writer): bool {
  shape.renderingCount = 0;
  for (let end = writer.undo.size; end > 0; end -= u32(offsetof<Rendering>())) {
    const before = changetype<Rendering>(writer.undo.base + end - offsetof<Rendering>());
    if (before.depth != parser.depth) break;
    if (shape.renderingCount == MAX_SHAPE_RENDERINGS) return false;
    const rendering = renderingAt(shape, shape.renderingCount++);
    rendering.prefixId = before.prefixId;
    rendering.uriId = load<u32>(renderedEntry(writer, before.prefixId));
  }
  return true;
}

/** `written` is where the writer, if there is one, has just put the whole start tag. `scope` is the parent's. */
export function takeShape(element: Element, scope: u64, written: usize): void {
  if (parser.shapes == 0) parser.shapes = allocate(SHAPE_COUNT * u32(SHAPE_SIZE));
  const shape = shapeFor(input.tokenStart, scope);
  parser.lastShape = shape;
  if (changetype<usize>(shape.successor) == 0) shape.successor = shape;
  if (shape.index > parser.changedAt && element.index - shape.index < REPLACEABLE) return;

  const writer = writerAt(parser.activeWriters);
  const writes = parser.activeWriters != 0;
  let valueBytes: u32 = 0;
  for (let index: u32 = 0; index < attributeCount(); index++) valueBytes += attributeAt(index).valueLength;
  const writtenLength = writes ? u32(writer.cursor - written) - valueBytes : 0;
  if (u32(input.cursor - input.tokenStart) - valueBytes + writtenLength > SHAPE_TEXT) return;

  shape.index = 0;
  shape.renderingCount = 0;
  if (writes && !keepRenderings(shape, writer)) return;
  const text = keepRead(shape, changetype<usize>(shape) + TEXT);
  if (writes) keepWritten(shape, text, written, writer.cursor);
  shape.lastJoint = jointAt(shape, attributeCount());
  shape.writtenLength = writtenLength;
  shape.nameLength = element.nameLength;
  shape.prefixLength = element.prefixLength;
  shape.binding = element.binding;
  shape.isEmptyTag = parser.isEmptyTag;
  shape.scope = scope;
  shape.index = element.index;
}
