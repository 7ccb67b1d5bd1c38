// The attributes of a start tag. Reading them changes nothing else, so an unfinished tag can be read again.
import { AttributeFlag, Fault, NO_NAMESPACE, XML_NAMESPACE } from '../../protocol';
import {
  AMPERSAND,
  APOSTROPHE,
  append,
  byteAt,
  CR,
  EQUALS,
  firstWord,
  isSpace,
  LEAD_EF,
  LESS_THAN,
  LF,
  LOWER_X,
  QUOTE,
  skipSpace,
  SPACE,
  spells,
} from '../bytes';
import { at, count, push, reserveScratch } from '../heap';
import { fault } from '../host';
import { attributes, input, limits, parser, sortedAttributes, strings, xmlAttributes } from '../layout';
import { Attribute, Element, XmlAttribute } from '../structures';
import { localOffset, skipQualifiedName } from './names';
import { bindingAt, declareNamespace, resolvePrefix } from './namespaces';
import { addItem, sort } from '../writer/order';
import { DECLARED_ENTITY, encodeCharacter, readReference } from './references';
import { checkHighCharacter, skipPlainValue } from './scan';
import { failUnlessAtEnd } from './window';

/** Returned in place of an address when the window ends first. */
export const UNFINISHED: usize = 0;

export function attributeAt(index: u32): Attribute {
  return at<Attribute>(attributes, index);
}

export function attributeCount(): u32 {
  return count<Attribute>(attributes);
}

export function expected(kind: Fault, address: usize): usize {
  failUnlessAtEnd(kind, address);
  return UNFINISHED;
}

export function setFlag(attribute: Attribute, flag: AttributeFlag): void {
  attribute.flags |= flag;
  parser.attributeFlags |= flag;
}

export function addAttribute(name: usize, nameLength: u32, prefixLength: u32): Attribute {
  if (attributes.size >= u64(limits.attributes) * offsetof<Attribute>()) fault(Fault.AttributesLimit, name, 0, 0);
  const attribute = push<Attribute>(attributes);
  attribute.name = name;
  attribute.nameLength = nameLength;
  attribute.prefixLength = prefixLength;
  attribute.flags = 0;
  if (byteAt(name) == LOWER_X && spells(name, prefixLength > 0 ? prefixLength : nameLength, 'xmlns')) {
    setFlag(attribute, AttributeFlag.Declaration);
  }
  return attribute;
}

/** Checks what interrupted the plain characters of a value, and returns the address after it. */
function skipSpecial(attribute: Attribute, address: usize): usize {
  const byte = byteAt(address);
  if (byte == APOSTROPHE) return address + 1;
  if (byte == LEAD_EF) {
    checkHighCharacter(address);
    return address + 1;
  }
  setFlag(attribute, AttributeFlag.Special);
  if (byte == QUOTE || isSpace(byte)) return address + 1;
  if (byte == AMPERSAND) {
    const end = readReference(address);
    if (parser.referenced == DECLARED_ENTITY) setFlag(attribute, AttributeFlag.Unexpanded);
    return end;
  }
  if (address < input.end)
    fault(byte == LESS_THAN ? Fault.LessThanInValue : Fault.IllegalCharacter, address, address, 1);
  return UNFINISHED;
}

/** Reads `name = "value"`, and returns its end. */
export function readAttribute(start: usize): usize {
  const nameEnd = skipQualifiedName(start);
  if (nameEnd == start) return expected(Fault.TagEndExpected, start);
  const equals = byteAt(nameEnd) == EQUALS ? nameEnd : skipSpace(nameEnd);
  if (byteAt(equals) != EQUALS) return expected(Fault.EqualsExpected, equals);
  const opening = byteAt(equals + 1) > SPACE ? equals + 1 : skipSpace(equals + 1);
  const delimiter = byteAt(opening);
  if (delimiter != QUOTE && delimiter != APOSTROPHE) return expected(Fault.QuoteExpected, opening);

  const attribute = addAttribute(start, u32(nameEnd - start), parser.prefixLength);
  if (opening == nameEnd + 1 && delimiter == QUOTE) attribute.flags |= AttributeFlag.Verbatim;
  let end = opening + 1;
  while (true) {
    end = skipPlainValue(end);
    if (byteAt(end) == delimiter) break;
    end = skipSpecial(attribute, end);
    if (end == UNFINISHED) return UNFINISHED;
  }
  attribute.value = opening + 1;
  attribute.valueLength = u32(end - opening - 1);
  return end + 1;
}

/** XML 1.0 §3.3.3. No reference is shorter than its character, so the result fits the room of the original. */
function normalize(attribute: Attribute): void {
  const normalized = reserveScratch(attribute.valueLength);
  const end = attribute.value + attribute.valueLength;
  let to = normalized;
  for (let from = attribute.value; from < end;) {
    const byte = byteAt(from);
    if (byte == AMPERSAND) {
      from = readReference(from);
      to += encodeCharacter(to, parser.referenced);
      continue;
    }
    from++;
    if (byte != CR || byteAt(from) != LF || input.inEntity) store<u8>(to++, max(byte, SPACE));
  }
  attribute.value = normalized;
  attribute.valueLength = u32(to - normalized);
}

export function normalizeValues(): void {
  for (let index: u32 = 0; index < attributeCount(); index++) {
    const flags = attributeAt(index).flags & (AttributeFlag.Special | AttributeFlag.Unexpanded);
    if (flags == AttributeFlag.Special) normalize(attributeAt(index));
  }
}

export function declareNamespaces(element: Element): void {
  element.handsDown = true;
  for (let index: u32 = 0; index < attributeCount(); index++) {
    const attribute = attributeAt(index);
    if ((attribute.flags & AttributeFlag.Declaration) == 0) continue;
    declareNamespace(attribute, element.firstBinding);
  }
}

export function rememberXmlAttribute(localName: usize, localNameLength: u32, value: usize, valueLength: u32): void {
  const kept = push<XmlAttribute>(xmlAttributes);
  kept.localNameLength = localNameLength;
  kept.localName = append(strings, localName, localNameLength);
  kept.valueLength = valueLength;
  kept.value = append(strings, value, valueLength);
  kept.depth = parser.depth;
  parser.top.handsDown = true;
}

function resolveNamespace(attribute: Attribute): void {
  attribute.binding = resolvePrefix(attribute.name, attribute.prefixLength);
  attribute.uriId = bindingAt(attribute.binding).uriId;
  attribute.sortKey = u32.MAX_VALUE;
  if (attribute.uriId != XML_NAMESPACE) return;
  const local = localOffset(attribute.prefixLength);
  rememberXmlAttribute(attribute.name + local, attribute.nameLength - local, attribute.value, attribute.valueLength);
}

/** Gives each attribute its namespace, and lists them in `sortedAttributes`. */
export function resolveAttributes(): void {
  const end = attributes.base + attributes.size;
  for (let next = attributes.base; next < end; next += offsetof<Attribute>()) {
    const attribute = changetype<Attribute>(next);
    if ((attribute.flags & AttributeFlag.Declaration) != 0) continue;
    if (attribute.prefixLength > 0) {
      resolveNamespace(attribute);
    } else {
      attribute.binding = attribute.uriId = NO_NAMESPACE;
      attribute.sortKey = bswap(u32(firstWord(attribute.name, attribute.nameLength)));
    }
    addItem(sortedAttributes, attribute);
  }
  sort<Attribute>(sortedAttributes);
}
