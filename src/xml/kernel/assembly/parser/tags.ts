// Start tags, end tags and the stack of open elements.
import { AttributeFlag, Fault, Token } from '../../protocol';
import {
  declareNamespaces,
  expected,
  normalizeValues,
  readAttribute,
  resolveAttributes,
  UNFINISHED,
} from './attributes';
import { append, byteAt, commonLength, GREATER_THAN, skipSpace, SLASH, SPACE } from '../bytes';
import { continuesRun, endRun } from '../batch/records';
import { writeEndTag, writeStartTag } from '../writer/canonical';
import { count, last, pop, push } from '../heap';
import { completeTag, fault } from '../host';
import {
  attributes,
  batch,
  bindings,
  elements,
  input,
  limits,
  parser,
  scratch,
  sortedAttributes,
  strings,
  xmlAttributes,
} from '../layout';
import { Binding, Element, XmlAttribute } from '../structures';
import { skipQualifiedName } from './names';
import { resolvePrefix, unbindFrom } from './namespaces';
import { isWatched } from './watch';
import { checkTokenLength, needInput } from './window';
import { isWorthRecording, markTagStart, recordTemplate } from '../fast-path/recording';
import { forgetTemplates } from '../writer/writers';

/** What the open elements may hold together, beyond one tag's worth. Without it, depth would multiply `tagBytes`. */
const OPEN_TAGS_ALLOWANCE: u64 = 16 << 20;

/** Nearly always nothing, or one space. */
function skipSeparator(from: usize): usize {
  if (byteAt(from) > SPACE) return from;
  return byteAt(from) == SPACE && byteAt(from + 1) > SPACE ? from + 1 : skipSpace(from);
}

/** Reads from the end of a tag's name to the end of the tag, which it returns. */
function readAttributes(from: usize): usize {
  attributes.size = sortedAttributes.size = scratch.size = parser.attributeFlags = 0;
  while (true) {
    const next = skipSeparator(from);
    const byte = byteAt(next);
    parser.isEmptyTag = byte == SLASH;
    if (byte == GREATER_THAN) return next + 1;
    if (byte == SLASH) return byteAt(next + 1) == GREATER_THAN ? next + 2 : expected(Fault.TagEndExpected, next + 1);
    if (next == from) return expected(Fault.SpaceExpected, next);
    from = readAttribute(next);
    if (from == UNFINISHED) return UNFINISHED;
  }
}

function checkOpenTags(): void {
  if (u64(bindings.capacity) + xmlAttributes.capacity + strings.capacity <= OPEN_TAGS_ALLOWANCE) return;
  // The fast path adds to the stacks for as long as they have room, which from here on could take it past the limit.
  forgetTemplates();
  if (u64(bindings.size) + xmlAttributes.size + strings.size > OPEN_TAGS_ALLOWANCE + limits.tagBytes) {
    fault(Fault.TagBytesLimit, input.tokenStart, 0, 0);
  }
}

function openElement(name: usize, nameLength: u32, prefixLength: u32): Element {
  if (parser.depth >= limits.depth) fault(Fault.DepthLimit, input.tokenStart, 0, 0);
  const flags = parser.attributeFlags;
  if ((flags & AttributeFlag.Special) != 0) normalizeValues();
  if ((flags & AttributeFlag.Unexpanded) != 0 || parser.hasAttributeLists) completeTag(name, nameLength);

  const scope = parser.depth > 0 ? parser.top.scope : 0;
  const element = push<Element>(elements);
  parser.top = element;
  parser.depth++;
  element.name = append(strings, name, nameLength);
  element.nameLength = nameLength;
  element.prefixLength = prefixLength;
  element.firstBinding = count<Binding>(bindings);
  element.endIsWatched = element.handsDown = false;
  element.scope = scope;
  element.index = ++parser.elementCount;
  if ((parser.attributeFlags & AttributeFlag.Declaration) != 0) declareNamespaces(element);
  element.binding = resolvePrefix(name, prefixLength);
  if (attributes.size > 0) resolveAttributes();
  checkOpenTags();
  return element;
}

export function readStartTag(): Token {
  const name = input.cursor + 1;
  const nameEnd = skipQualifiedName(name);
  const prefixLength = parser.prefixLength;
  const end = nameEnd == name ? expected(Fault.NameExpected, name) : readAttributes(nameEnd);
  if (end == UNFINISHED) return needInput();
  checkTokenLength(end);
  if (parser.depth == 0) {
    if (parser.sawRoot && !parser.allowsRoots) fault(Fault.SecondRoot, input.cursor, name, u32(nameEnd - name));
    parser.sawRoot = true;
  }
  const element = openElement(name, u32(nameEnd - name), prefixLength);
  input.cursor = end;
  if (!continuesRun(element) && (parser.isEventMode || isWatched(element, name))) return Token.Start;
  return isWorthRecording(element) ? finishAndRecordTemplate(element) : finishStartTag();
}

function finishAndRecordTemplate(element: Element): Token {
  const delivered = parser.deliveredSincePause;
  markTagStart();
  writeStartTag(element);
  // Otherwise a part of the tag has left the buffer.
  if (parser.deliveredSincePause == delivered) recordTemplate(element);
  return parser.isEmptyTag ? endElement() : Token.None;
}

export function finishStartTag(): Token {
  writeStartTag(parser.top);
  return parser.isEmptyTag ? endElement() : Token.None;
}

export function readEndTag(): Token {
  const name = input.cursor + 2;
  if (parser.depth == input.floor)
    fault(input.inEntity ? Fault.UnbalancedEntity : Fault.StrayEndTag, input.cursor, 0, 0);
  const length = parser.top.nameLength;
  const matched = commonLength(strings.base + parser.top.name, name, length);
  const closing = matched == length ? skipSeparator(name + length) : name + matched;
  if (matched != length || byteAt(closing) != GREATER_THAN) return refuseEndTag(name, closing);
  checkTokenLength(closing + 1);
  input.cursor = closing + 1;
  parser.isEmptyTag = false;
  return endElement();
}

function refuseEndTag(name: usize, stop: usize): Token {
  const nameEnd = skipQualifiedName(name);
  if (nameEnd >= input.end || stop >= input.end) return needInput();
  const length = u32(nameEnd - name);
  const isRightName = length == parser.top.nameLength && stop >= nameEnd;
  fault(isRightName ? Fault.TagEndExpected : Fault.MismatchedEndTag, isRightName ? stop : input.cursor, name, length);
  return Token.None;
}

function endElement(): Token {
  if (parser.depth + 1 == batch.recordDepth) endRun();
  writeEndTag(parser.top);
  if (parser.isEventMode || parser.top.endIsWatched) return Token.End;
  closeElement();
  return Token.None;
}

export function closeElement(): void {
  const element = parser.top;
  if (bindings.size > element.firstBinding * offsetof<Binding>()) unbindFrom(element.firstBinding);
  while (xmlAttributes.size > 0 && last<XmlAttribute>(xmlAttributes).depth == parser.depth)
    pop<XmlAttribute>(xmlAttributes);
  strings.size = element.name;
  pop<Element>(elements);
  parser.top = last<Element>(elements);
  parser.depth--;
}
