// XML 1.0 fifth edition §2.3, and the QName of Namespaces in XML §4.
import { Fault } from '../../protocol';
import { byteAt, COLON, DOT, FIRST_NON_ASCII, HYPHEN, isDigit, isLetter, UNDERSCORE } from '../bytes';
import { fault } from '../host';
import { input, parser } from '../layout';

const STARTS_NAME: u8 = 1;
const CONTINUES_NAME: u8 = 2;
/** By byte. The colon and everything beyond ASCII are zero here, and take the slower path. */
const CLASSES = memory.data(256);

for (let byte: u32 = 0; byte < FIRST_NON_ASCII; byte++) {
  if (isLetter(byte) || byte == UNDERSCORE) store<u8>(CLASSES + byte, STARTS_NAME | CONTINUES_NAME);
  if (isDigit(byte) || byte == HYPHEN || byte == DOT) store<u8>(CLASSES + byte, CONTINUES_NAME);
}

function classAt(address: usize): u8 {
  return load<u8>(byteAt(address), CLASSES);
}

function within(code: u32, first: u32, last: u32): bool {
  return code - first <= last - first;
}

function startsName(code: u32): bool {
  return (
    (within(code, 0xc0, 0x2ff) && code != 0xd7 && code != 0xf7) ||
    (within(code, 0x370, 0x1fff) && code != 0x37e) ||
    within(code, 0x200c, 0x200d) ||
    within(code, 0x2070, 0x218f) ||
    within(code, 0x2c00, 0x2fef) ||
    within(code, 0x3001, 0xd7ff) ||
    within(code, 0xf900, 0xfdcf) ||
    within(code, 0xfdf0, 0xfffd) ||
    within(code, 0x10000, 0xeffff)
  );
}

function continuesName(code: u32): bool {
  return startsName(code) || code == 0xb7 || within(code, 0x300, 0x36f) || within(code, 0x203f, 0x2040);
}

/** The length of the non-ASCII character at an address if a name may hold it there, or else 0. */
function wideNameCharacter(address: usize, isFirst: bool): u32 {
  const lead = byteAt(address);
  const length = clz(~lead << 24);
  let code = lead & (0x7f >> length);
  for (let index: u32 = 1; index < length; index++) code = (code << 6) | (byteAt(address + index) & 0x3f);
  return (isFirst ? startsName(code) : continuesName(code)) ? length : 0;
}

function atNameStart(address: usize): bool {
  if ((classAt(address) & STARTS_NAME) != 0) return true;
  return byteAt(address) >= FIRST_NON_ASCII && wideNameCharacter(address, true) != 0;
}

/** Returns the end of the name without a colon that begins at `start`, which is `start` itself where none does. */
export function skipLocalName(start: usize): usize {
  if (!atNameStart(start)) return start;
  let end = start;
  while (true) {
    while (classAt(end) != 0) end++;
    if (byteAt(end) < FIRST_NON_ASCII) return end;
    const length = wideNameCharacter(end, false);
    if (length == 0) return end;
    end += length;
  }
}

/** Returns the end of a qualified name, and leaves the length of its prefix in `parser.prefixLength`. */
export function skipQualifiedName(start: usize): usize {
  const firstEnd = skipLocalName(start);
  parser.prefixLength = 0;
  if (byteAt(firstEnd) != COLON) return firstEnd;
  const end = skipLocalName(firstEnd + 1);
  if (firstEnd == start || (end == firstEnd + 1 && end < input.end) || byteAt(end) == COLON) {
    fault(Fault.BadQualifiedName, start, 0, 0);
  }
  parser.prefixLength = u32(firstEnd - start);
  return end;
}

/** How far into a qualified name its local part begins. */
export function localOffset(prefixLength: u32): u32 {
  return prefixLength + u32(prefixLength != 0);
}
