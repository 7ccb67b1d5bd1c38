// Makes a tag template of the start tag that has just been read and written.
import { AttributeFlag, Form, NO_SYMBOL, XML_NAMESPACE } from '../../protocol';
import { kindOf } from '../batch/records';
import { intern } from '../batch/symbols';
import { agree, APOSTROPHE, byteAt, equal, QUOTE } from '../bytes';
import { at } from '../heap';
import {
  MAX_TEMPLATE_VALUES,
  ReadSegment,
  TagTemplate,
  TemplateDeclaration,
  TemplateRendering,
  TemplateValue,
  WrittenSegment,
} from './structures';
import { batch, batchTokens, elements, input, parser, sortedAttributes, templates, valueAt } from '../layout';
import { Attribute, Element, Rendering } from '../structures';
import { attributeAt, attributeCount } from '../parser/attributes';
import { localOffset } from '../parser/names';
import { bindingAt, prefixOf, uriOf } from '../parser/namespaces';
import { isIdAttribute } from '../parser/watch';
import { itemAt, itemCount } from '../writer/order';
import { renderedEntry, writerAt } from '../writer/writers';
import { originOf } from './scopes';
import {
  declarationAt,
  keep,
  NO_SEGMENT,
  prepareTemplates,
  renderingAt,
  rootsFor,
  take,
  templateKey,
  textOf,
  writtenSegmentAt,
} from './tag-templates';

/** In elements: how long things must have stayed as they are for a template to be worth recording. */
const SETTLED: u64 = 64;
const MAX_TAG_BYTES: u32 = 4096;
const MAX_RENDERINGS: u32 = 8;
const MAX_WRITERS: u32 = 4;
/** The fast path tries the segments of one list in turn. */
const MAX_ALTERNATIVES: u32 = 16;
/** The most that one template takes: its text as read, as written, as declarations and as a token, and its records with their padding. */
const MAX_TEMPLATE_BYTES: u32 = 5 * MAX_TAG_BYTES + 160 * (MAX_TEMPLATE_VALUES + 1) + 512;

function areWritersPlain(): bool {
  let count: u32 = 0;
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next)
    if (++count > MAX_WRITERS || writerAt(next).form >= Form.Text) return false;
  return true;
}

/** For the tag that has been read, and is not watched: whether to record its template once it is written. */
export function isWorthRecording(element: Element): bool {
  if (element.index <= max(originOf(element.scope), parser.changedAt) + SETTLED) return false;
  if (parser.depth == 1 || input.inEntity || parser.hasAttributeLists) return false;
  if ((parser.attributeFlags & AttributeFlag.Unexpanded) != 0) return false;
  return (
    attributeCount() <= MAX_TEMPLATE_VALUES && input.cursor - input.tokenStart <= MAX_TAG_BYTES && areWritersPlain()
  );
}

/** Before the tag is written. */
export function markTagStart(): void {
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next)
    writerAt(next).tagStart = writerAt(next).cursor;
}

function writtenLengthOf(writer: usize): u32 {
  return u32(writerAt(writer).cursor - writerAt(writer).tagStart);
}

/** The fast path writes for the first writer, and copies that to the others. */
function haveWrittenAlike(): bool {
  const first = parser.activeWriters;
  for (let next = first; next != 0; next = writerAt(next).next) {
    if (writtenLengthOf(next) > MAX_TAG_BYTES) return false;
    if (!equal(writerAt(first).tagStart, writtenLengthOf(first), writerAt(next).tagStart, writtenLengthOf(next)))
      return false;
  }
  return true;
}

/** Counts the namespaces that the writers have declared for the tag, up to one too many, and notes them in a template. */
function listRenderings(template: TagTemplate): u32 {
  let count: u32 = 0;
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) {
    const undo = writerAt(next).undo;
    for (let end = undo.size; end > 0 && count <= MAX_RENDERINGS; end -= u32(offsetof<Rendering>())) {
      const before = changetype<Rendering>(undo.base + end - offsetof<Rendering>());
      if (before.depth != parser.depth) break;
      count++;
      if (changetype<usize>(template) == 0) continue;
      const rendering = renderingAt(template, count - 1);
      rendering.writer = writerAt(next);
      rendering.prefixId = before.prefixId;
      rendering.uriId = load<u32>(renderedEntry(writerAt(next), before.prefixId));
    }
  }
  return count;
}

/** Finds a segment in a list, or adds it at the end. Gives `NO_SEGMENT` where the list is full. */
function segmentIn(list: usize, key: u64, from: usize, to: usize): ReadSegment {
  const length = u32(to - from);
  for (let count: u32 = 0; count < MAX_ALTERNATIVES; count++) {
    const known = load<ReadSegment>(list);
    if (known == NO_SEGMENT) {
      const segment = changetype<ReadSegment>(take(u32(offsetof<ReadSegment>()) + length));
      segment.key = key;
      segment.length = length;
      memory.copy(textOf(segment), from, length);
      store<ReadSegment>(list, segment);
      return segment;
    }
    if (known.key == key && known.length == length && agree(textOf(known), from, length)) return known;
    list = changetype<usize>(known) + offsetof<ReadSegment>('alternative');
  }
  return NO_SEGMENT;
}

/** In a well-formed tag, the first quote after a name or a value opens the next value. */
function nextValue(from: usize): usize {
  while (byteAt(from) != QUOTE && byteAt(from) != APOSTROPHE) from++;
  return from + 1;
}

function endOfValue(value: usize): usize {
  let end = value;
  while (byteAt(end) != byteAt(value - 1)) end++;
  return end;
}

function isDeclaration(attribute: Attribute): bool {
  return (attribute.flags & AttributeFlag.Declaration) != 0;
}

/** Returns the last segment of the tag, or `NO_SEGMENT`. */
function recordRead(key: u64): ReadSegment {
  let list = rootsFor(input.tokenStart, key);
  let from = input.tokenStart;
  let valueEnd = from;
  for (let index: u32 = 0; index < attributeCount(); index++) {
    const attribute = attributeAt(index);
    const value = nextValue(valueEnd + 1);
    valueEnd = endOfValue(value);
    if (isDeclaration(attribute)) continue;
    const segment = segmentIn(list, key, from, value);
    if (segment == NO_SEGMENT) return segment;
    segment.quote = u8(byteAt(value - 1));
    segment.isId = parser.watchesIds && isIdAttribute(attribute);
    if (attribute.uriId == XML_NAMESPACE) {
      segment.xmlName = textOf(segment) + (attribute.name - from) + localOffset(attribute.prefixLength);
      segment.xmlNameLength = attribute.nameLength - localOffset(attribute.prefixLength);
    }
    if (batch.isActive) segment.symbol = u16(intern(attribute.name, attribute.nameLength));
    segment.isRead = segment.isId || segment.xmlNameLength > 0 || batch.isActive;
    list = changetype<usize>(segment) + offsetof<ReadSegment>('next');
    from = valueEnd;
  }
  return segmentIn(list, key, from, input.cursor);
}

function keepWritten(segment: WrittenSegment, from: usize, to: usize): u32 {
  segment.length = u32(to - from);
  segment.text = keep(from, segment.length);
  return segment.length;
}

function valueOf(attribute: Attribute): TemplateValue {
  let count: u32 = 0;
  for (let index: u32 = 0; attributeAt(index) != attribute; index++) count += u32(!isDeclaration(attributeAt(index)));
  return valueAt(count);
}

/** The attributes are the end of what was written, and a value that has been written holds no quote. */
function recordWritten(template: TagTemplate, start: usize, end: usize): void {
  for (let index = template.valueCount; index > 0; index--) {
    let valueEnd = end - 2;
    while (byteAt(valueEnd) != QUOTE) valueEnd--;
    template.writtenLength += keepWritten(writtenSegmentAt(template, index), valueEnd, end);
    for (end = valueEnd; byteAt(end - 1) != QUOTE;) end--;
    writtenSegmentAt(template, index - 1).value = valueOf(itemAt<Attribute>(sortedAttributes, index - 1));
  }
  template.writtenLength += keepWritten(writtenSegmentAt(template, 0), start, end);
}

function xmlAttributesOfTag(): u32 {
  let count: u32 = 0;
  for (let index: u32 = 0; index < itemCount(sortedAttributes); index++)
    count += u32(itemAt<Attribute>(sortedAttributes, index).uriId == XML_NAMESPACE);
  return count;
}

function recordDeclarations(template: TagTemplate, element: Element): void {
  template.declarationCount = attributeCount() - template.valueCount;
  template.declarations = take(template.declarationCount * u32(offsetof<TemplateDeclaration>()));
  for (let index: u32 = 0; index < template.declarationCount; index++) {
    const binding = bindingAt(element.firstBinding + index);
    const declaration = declarationAt(template, index);
    declaration.prefix = keep(prefixOf(binding), binding.prefixLength);
    declaration.prefixLength = binding.prefixLength;
    declaration.uri = keep(uriOf(binding), binding.uriLength);
    declaration.uriLength = binding.uriLength;
  }
}

function recordForBatch(template: TagTemplate, element: Element): void {
  template.fixedLength = batch.fixedEnd - batch.fixedStart;
  template.fixed = keep(batchTokens.base + batch.fixedStart, template.fixedLength);
  template.kind = kindOf(element);
  template.isRecord = parser.depth == batch.recordDepth;
}

/** A template has no URI that needs escaping, and for the batch no attribute without a symbol. */
function areAttributesPlain(): bool {
  for (let index: u32 = 0; index < attributeCount(); index++) {
    const attribute = attributeAt(index);
    if (isDeclaration(attribute)) {
      if ((attribute.flags & AttributeFlag.Special) != 0) return false;
    } else if (batch.isActive && intern(attribute.name, attribute.nameLength) == NO_SYMBOL) {
      return false;
    }
  }
  return true;
}

/** Every writer still has the whole tag in its buffer. */
export function recordTemplate(element: Element): void {
  const renderingCount = listRenderings(changetype<TagTemplate>(0));
  if (renderingCount > MAX_RENDERINGS || !haveWrittenAlike() || !areAttributesPlain()) return;
  if (!prepareTemplates(MAX_TEMPLATE_BYTES)) return;
  const last = recordRead(templateKey(at<Element>(elements, parser.depth - 2).scope));
  if (last == NO_SEGMENT || changetype<usize>(last.template) != 0) return;

  const valueCount = itemCount(sortedAttributes);
  const template = changetype<TagTemplate>(
    take(u32(offsetof<TagTemplate>() + (valueCount + 1) * offsetof<WrittenSegment>())),
  );
  template.scope = element.scope;
  template.valueCount = valueCount;
  template.xmlAttributeCount = xmlAttributesOfTag();
  template.nameLength = element.nameLength;
  template.prefixLength = element.prefixLength;
  template.binding = element.binding;
  template.bindingCount = element.firstBinding;
  template.isEmptyTag = parser.isEmptyTag;
  template.renderings = take(renderingCount * u32(offsetof<TemplateRendering>()));
  template.renderingCount = listRenderings(template);
  recordDeclarations(template, element);
  if (batch.isActive) recordForBatch(template, element);
  const writer = writerAt(parser.activeWriters);
  if (parser.activeWriters != 0) recordWritten(template, writer.tagStart, writer.cursor);
  last.template = templates.last = template;
}
