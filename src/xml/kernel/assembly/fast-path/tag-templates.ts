// Large documents repeat their tags. A tag template records what the reader and the writer made of one, so that fast-path.ts can
// do the same to the next that differs from it only in plain values.
import { Form } from '../../protocol';
import { attributeAt, attributeCount } from '../parser/attributes';
import { byteAt, copy, GREATER_THAN, SLASH, SPACE, VECTOR } from '../bytes';
import { allocate } from '../heap';
import {
  Attribute,
  attributes,
  batch,
  Element,
  input,
  TemplateSegment,
  MAX_TEMPLATE_RENDERINGS,
  MAX_TEMPLATE_VALUES,
  parser,
  Rendering,
  TagTemplate,
  TEMPLATE_TEXT,
  sortedAttributes,
  Writer,
} from '../layout';
import { itemAt } from '../writer/order';
import { isIdAttribute } from '../parser/watch';
import { renderedEntry, writerAt } from '../writer/writers';

const TEMPLATE_COUNT: u32 = 256;
const SEGMENTS: usize = (offsetof<TagTemplate>() + 7) & ~7;
const RENDERINGS: usize = SEGMENTS + (MAX_TEMPLATE_VALUES + 1) * offsetof<TemplateSegment>();
const TEXT: usize = RENDERINGS + MAX_TEMPLATE_RENDERINGS * offsetof<Rendering>();
const TEMPLATE_SIZE: usize = (TEXT + TEMPLATE_TEXT + VECTOR + 7) & ~7;
const MAX_HASHED_NAME: u32 = 32;
/** In elements: how long things must have stayed as they are for a template to be worth recording, or replacing. */
const SETTLED: u64 = 64;
const REPLACEABLE: u64 = 1024;

export function segmentAt(template: TagTemplate, index: u32): TemplateSegment {
  return changetype<TemplateSegment>(changetype<usize>(template) + SEGMENTS + index * offsetof<TemplateSegment>());
}

export function nextSegment(segment: TemplateSegment): TemplateSegment {
  return changetype<TemplateSegment>(changetype<usize>(segment) + offsetof<TemplateSegment>());
}

export function renderingAt(template: TagTemplate, index: u32): Rendering {
  return changetype<Rendering>(changetype<usize>(template) + RENDERINGS + index * offsetof<Rendering>());
}

/** The one place in the table for a tag of this name. Whatever is there is only a candidate. */
export function templateFor(tag: usize, scope: u64): TagTemplate {
  let state = u32(scope);
  for (let next = tag + 1; next <= tag + MAX_HASHED_NAME; next++) {
    const byte = byteAt(next);
    if (byte <= SPACE || byte == GREATER_THAN || byte == SLASH) break;
    state = (state + byte) * 0x9e3779b1;
  }
  return changetype<TagTemplate>(parser.templates + usize(state >> (32 - ctz(TEMPLATE_COUNT))) * TEMPLATE_SIZE);
}

export function isValidIn(template: TagTemplate, scope: u64): bool {
  return template.scope == scope && template.index > parser.changedAt;
}

/** Scan mode, in the document's own text, with no DTD to complete tags, and at most one writer, of markup. */
export function isPlainReading(): bool {
  const writer = writerAt(parser.activeWriters);
  if (parser.isEventMode || batch.isActive || input.inEntity || parser.hasAttributeLists) return false;
  return parser.activeWriters == 0 || (writer.next == 0 && writer.form < Form.Text);
}

/** For the tag that has been read, and is not watched: whether to record its template once it is written. */
export function isWorthRecording(element: Element): bool {
  if (element.index - max(element.scope, parser.changedAt) <= SETTLED || element.handsDown) return false;
  return parser.attributeFlags == 0 && attributeCount() <= MAX_TEMPLATE_VALUES && isPlainReading();
}

function keep(text: usize, from: usize, to: usize): usize {
  copy(text, from, u32(to - from));
  return text + (to - from);
}

function keepRead(template: TagTemplate, text: usize): usize {
  let from = input.tokenStart;
  for (let index: u32 = 0; index <= attributeCount(); index++) {
    const segment = segmentAt(template, index);
    const isLast = index == attributeCount();
    const to = isLast ? input.cursor : attributeAt(index).value;
    segment.read = text;
    segment.readLength = u32(to - from);
    text = keep(text, from, to);
    if (isLast) break;
    segment.isId = parser.watchesIds && isIdAttribute(attributeAt(index));
    from = to + attributeAt(index).valueLength;
  }
  return text;
}

/** The attributes are the end of what was written: each a space, its name, "=" and its value in quotes. */
function keepWritten(template: TagTemplate, text: usize, start: usize, end: usize): void {
  let valueEnd = end - 2;
  for (let index = attributeCount(); ; index--) {
    const segment = segmentAt(template, index);
    const from = index > 0 ? valueEnd : start;
    segment.written = text;
    segment.writtenLength = u32(end - from);
    text = keep(text, from, end);
    if (index == 0) return;
    const attribute = itemAt<Attribute>(sortedAttributes, index - 1);
    segmentAt(template, index - 1).source = segmentAt(
      template,
      u32(changetype<usize>(attribute) - attributes.base) / u32(offsetof<Attribute>()),
    );
    end = valueEnd - attribute.valueLength;
    valueEnd = end - attribute.nameLength - 4;
  }
}

/** Returns false where the tag has made the writer declare more namespaces than a template holds. */
function keepRenderings(template: TagTemplate, writer: Writer): bool {
  template.renderingCount = 0;
  for (let end = writer.undo.size; end > 0; end -= u32(offsetof<Rendering>())) {
    const before = changetype<Rendering>(writer.undo.base + end - offsetof<Rendering>());
    if (before.depth != parser.depth) break;
    if (template.renderingCount == MAX_TEMPLATE_RENDERINGS) return false;
    const rendering = renderingAt(template, template.renderingCount++);
    rendering.prefixId = before.prefixId;
    rendering.uriId = load<u32>(renderedEntry(writer, before.prefixId));
  }
  return true;
}

/** `written` is where the writer, if there is one, has just put the whole start tag. `scope` is the parent's. */
export function recordTemplate(element: Element, scope: u64, written: usize): void {
  if (parser.templates == 0) parser.templates = allocate(TEMPLATE_COUNT * u32(TEMPLATE_SIZE));
  const template = templateFor(input.tokenStart, scope);
  parser.lastTemplate = template;
  if (changetype<usize>(template.successor) == 0) template.successor = template;
  if (template.index > parser.changedAt && element.index - template.index < REPLACEABLE) return;

  const writer = writerAt(parser.activeWriters);
  const writes = parser.activeWriters != 0;
  let valueBytes: u32 = 0;
  for (let index: u32 = 0; index < attributeCount(); index++) valueBytes += attributeAt(index).valueLength;
  const writtenLength = writes ? u32(writer.cursor - written) - valueBytes : 0;
  if (u32(input.cursor - input.tokenStart) - valueBytes + writtenLength > TEMPLATE_TEXT) return;

  template.index = 0;
  template.renderingCount = 0;
  if (writes && !keepRenderings(template, writer)) return;
  const text = keepRead(template, changetype<usize>(template) + TEXT);
  if (writes) keepWritten(template, text, written, writer.cursor);
  template.lastSegment = segmentAt(template, attributeCount());
  template.writtenLength = writtenLength;
  template.nameLength = element.nameLength;
  template.prefixLength = element.prefixLength;
  template.binding = element.binding;
  template.isEmptyTag = parser.isEmptyTag;
  template.scope = scope;
  template.index = element.index;
}
