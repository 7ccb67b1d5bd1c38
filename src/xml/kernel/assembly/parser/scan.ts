// Finding the next byte that needs attention, sixteen at a time. The host has already checked that the input is UTF-8.
import { Fault } from '../../protocol';
import {
  AMPERSAND,
  APOSTROPHE,
  byteAt,
  GREATER_THAN,
  LEAD_EF,
  LESS_THAN,
  LF,
  QUOTE,
  SPACE,
  TAB,
  VECTOR,
} from '../bytes';
import { fault } from '../host';

export function equalTo(block: v128, byte: u32): v128 {
  return i8x16.eq(block, i8x16.splat(i8(byte)));
}

function controls(block: v128): v128 {
  return i8x16.le_u(block, i8x16.splat(i8(SPACE - 1)));
}

function stopsAnywhere(block: v128): v128 {
  return v128.or(v128.or(equalTo(block, LESS_THAN), equalTo(block, AMPERSAND)), equalTo(block, LEAD_EF));
}

function stopsInText(block: v128): v128 {
  const rareControls = v128.andnot(controls(block), v128.or(equalTo(block, LF), equalTo(block, TAB)));
  return v128.or(v128.or(stopsAnywhere(block), equalTo(block, GREATER_THAN)), rareControls);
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
    const block = v128.load(from);
    const quotes = v128.or(equalTo(block, QUOTE), equalTo(block, APOSTROPHE));
    const stops = i8x16.bitmask(v128.or(v128.or(stopsAnywhere(block), controls(block)), quotes));
    if (stops != 0) return from + ctz(stops);
    from += VECTOR;
  }
}

/** Refuses U+FFFE and U+FFFF, given the address of a `LEAD_EF`. */
export function checkHighCharacter(address: usize): void {
  if (byteAt(address + 1) == 0xbf && byteAt(address + 2) >= 0xbe) fault(Fault.IllegalCharacter, address, address, 3);
}
