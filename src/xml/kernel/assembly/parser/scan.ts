// Finding the next byte that needs attention, sixteen at a time. The host has already checked that the input is UTF-8.
import { Fault } from '../../protocol';
import { byteAt, SPACE, VECTOR } from '../bytes';
import { fault } from '../host';

export function equalTo(block: v128, byte: u32): v128 {
  return i8x16.eq(block, i8x16.splat(i8(byte)));
}

function controls(block: v128): v128 {
  return i8x16.le_u(block, i8x16.splat(i8(SPACE - 1)));
}

/** The bytes that are in a set, which is given as a table by their low four bits. An entry with other bits there is no member. */
function membersOf(block: v128, set: v128): v128 {
  return i8x16.eq(i8x16.swizzle(set, v128.and(block, i8x16.splat(15))), block);
}

/** "&", "<", ">", `LEAD_EF`, and the controls but for tab and line feed, which the table takes out again. */
function stopsInText(block: v128): v128 {
  const set = i8x16(1, 0, 0, 0, 0, 0, 0x26, 0, 0, 0x09, 0x0a, 0, 0x3c, 0, 0x3e, -17);
  return v128.xor(membersOf(block, set), controls(block));
}

/** Both quotes, "&", "<", `LEAD_EF`, and the controls. */
function stopsInValue(block: v128): v128 {
  const set = i8x16(1, 0, 0x22, 0, 0, 0, 0x26, 0x27, 0, 0, 0, 0, 0x3c, 0, 0, -17);
  return v128.or(membersOf(block, set), controls(block));
}

/** Skips the characters that text holds and canonical XML copies as they are. */
export function skipPlainText(from: usize): usize {
  while (true) {
    const stops = i8x16.bitmask(stopsInText(v128.load(from)));
    if (stops != 0) return from + ctz(stops);
    from += VECTOR;
  }
}

/** A bit for each of sixteen bytes that is no such character. */
export function textStopsIn(block: v128): u32 {
  return i8x16.bitmask(stopsInText(block));
}

/** As `skipPlainText`, within a comment, instruction or CDATA section, whose end begins with `closer`. */
export function skipPlainSection(from: usize, closer: u32): usize {
  while (true) {
    const block = v128.load(from);
    const stops = i8x16.bitmask(v128.or(stopsInText(block), equalTo(block, closer)));
    if (stops != 0) return from + ctz(stops);
    from += VECTOR;
  }
}

/** The same within an attribute value. It stops at either quote. */
export function skipPlainValue(from: usize): usize {
  while (true) {
    const stops = i8x16.bitmask(stopsInValue(v128.load(from)));
    if (stops != 0) return from + ctz(stops);
    from += VECTOR;
  }
}

/** Refuses U+FFFE and U+FFFF, given the address of a `LEAD_EF`. */
export function checkHighCharacter(address: usize): void {
  if (byteAt(address + 1) == 0xbf && byteAt(address + 2) >= 0xbe) fault(Fault.IllegalCharacter, address, address, 3);
}
