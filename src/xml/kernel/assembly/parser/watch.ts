// What scan mode stops for. The filters may also stop at an element that nobody asked for; the host looks closer.
import { byteAt, hash, SPACE } from '../bytes';
import { ID_FILTER, ID_FILTER_BITS, NAME_FILTER, NAME_FILTER_SIZE, parser, sortedAttributes } from '../layout';
import { Attribute, Element } from '../structures';
import { localOffset } from './names';
import { itemAt, itemCount } from '../writer/order';
import { forgetTemplates } from '../writer/writers';

const ELEMENT_NAME: u8 = 1;
const ID_ATTRIBUTE_NAME: u8 = 2;

function nameEntry(localName: usize, length: u32): usize {
  return (
    NAME_FILTER + ((length * 67 + byteAt(localName) * 13 + byteAt(localName + length - 1)) & (NAME_FILTER_SIZE - 1))
  );
}

function markName(localName: usize, length: u32, kind: u8): void {
  forgetTemplates();
  const entry = nameEntry(localName, length);
  store<u8>(entry, load<u8>(entry) | kind);
}

function isMarked(name: usize, length: u32, prefixLength: u32, kind: u8): bool {
  const local = localOffset(prefixLength);
  return (load<u8>(nameEntry(name + local, length - local)) & kind) != 0;
}

/** Whitespace around an ID does not count. */
function idBit(value: usize, length: u32): u32 {
  let end = value + length;
  while (value < end && byteAt(value) <= SPACE) value++;
  while (end > value && byteAt(end - 1) <= SPACE) end--;
  return hash(value, u32(end - value)) & (ID_FILTER_BITS - 1);
}

export function watchName(localName: usize, length: u32): void {
  markName(localName, length, ELEMENT_NAME);
}

export function watchIdAttribute(localName: usize, length: u32): void {
  markName(localName, length, ID_ATTRIBUTE_NAME);
}

export function watchId(value: usize, length: u32): void {
  const bit = idBit(value, length);
  store<u8>(ID_FILTER + (bit >> 3), byteAt(ID_FILTER + (bit >> 3)) | (1 << (bit & 7)));
  parser.watchesIds = true;
  forgetTemplates();
}

/** Stops at every element down to a depth. */
export function watchDepth(depth: u32): void {
  parser.watchedDepth = depth;
}

export function watchEnd(): void {
  parser.top.endIsWatched = true;
}

export function isIdAttribute(attribute: Attribute): bool {
  return isMarked(attribute.name, attribute.nameLength, attribute.prefixLength, ID_ATTRIBUTE_NAME);
}

export function isWatchedId(value: usize, length: u32): bool {
  const bit = idBit(value, length);
  return (byteAt(ID_FILTER + (bit >> 3)) & (1 << (bit & 7))) != 0;
}

function hasWatchedId(): bool {
  for (let index: u32 = 0; index < itemCount(sortedAttributes); index++) {
    const attribute = itemAt<Attribute>(sortedAttributes, index);
    if (isIdAttribute(attribute) && isWatchedId(attribute.value, attribute.valueLength)) return true;
  }
  return false;
}

export function isWatched(element: Element, name: usize): bool {
  return (
    parser.depth <= parser.watchedDepth ||
    isMarked(name, element.nameLength, element.prefixLength, ELEMENT_NAME) ||
    (parser.watchesIds && hasWatchedId())
  );
}
