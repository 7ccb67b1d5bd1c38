import { extend } from './heap';
import { parser } from './layout';
import { Stack } from './structures';

export const TAB: u32 = 0x09;
export const LF: u32 = 0x0a;
export const CR: u32 = 0x0d;
export const SPACE: u32 = 0x20;
export const BANG: u32 = 0x21;
export const QUOTE: u32 = 0x22;
export const HASH: u32 = 0x23;
export const AMPERSAND: u32 = 0x26;
export const APOSTROPHE: u32 = 0x27;
export const PLUS: u32 = 0x2b;
export const HYPHEN: u32 = 0x2d;
export const DOT: u32 = 0x2e;
export const SLASH: u32 = 0x2f;
export const ZERO: u32 = 0x30;
export const COLON: u32 = 0x3a;
export const SEMICOLON: u32 = 0x3b;
export const LESS_THAN: u32 = 0x3c;
export const EQUALS: u32 = 0x3d;
export const GREATER_THAN: u32 = 0x3e;
export const QUESTION: u32 = 0x3f;
export const OPEN_BRACKET: u32 = 0x5b;
export const CLOSE_BRACKET: u32 = 0x5d;
export const UNDERSCORE: u32 = 0x5f;
export const LOWER_A: u32 = 0x61;
export const LOWER_X: u32 = 0x78;
export const LOWER_CASE_BIT: u32 = 0x20;
export const FIRST_NON_ASCII: u32 = 0x80;
/** The first byte of U+F000 to U+FFFF, of which the last two are not XML characters. */
export const LEAD_EF: u32 = 0xef;

export const VECTOR: u32 = 16;

export function byteAt(address: usize): u32 {
  return load<u8>(address);
}

export function isSpace(byte: u32): bool {
  const SPACES: u64 = (1 << SPACE) | (1 << LF) | (1 << TAB) | (1 << CR);
  return byte <= SPACE && ((SPACES >> byte) & 1) != 0;
}

export function isLetter(byte: u32): bool {
  return (byte | LOWER_CASE_BIT) - LOWER_A < 26;
}

export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

export function skipSpace(from: usize): usize {
  while (isSpace(byteAt(from))) from++;
  return from;
}

/** May write up to 15 bytes too many. Most spans are short, and then never pay for setting up the loop. */
export function copy(to: usize, from: usize, length: u32): void {
  v128.store(to, v128.load(from));
  if (length <= VECTOR) return;
  let done = VECTOR;
  do v128.store(to + done, v128.load(from + done));
  while ((done += VECTOR) < length);
}

/** Returns the offset of the copy within the stack. */
export function append(stack: Stack, from: usize, length: u32): u32 {
  const offset = stack.size;
  copy(extend(stack, length), from, length);
  return offset;
}

/** The number of leading bytes, up to `length`, in which two spans agree. */
export function commonLength(a: usize, b: usize, length: u32): u32 {
  let done: u32 = 0;
  do {
    const different = i8x16.bitmask(i8x16.eq(v128.load(a + done), v128.load(b + done))) ^ 0xffff;
    if (different != 0) return min(done + ctz(different), length);
    done += VECTOR;
  } while (done < length);
  return length;
}

function agreeInVector(a: usize, b: usize, length: u32): bool {
  return u32(ctz(~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))))) >= length;
}

export function agree(a: usize, b: usize, length: u32): bool {
  return length <= VECTOR ? agreeInVector(a, b, length) : commonLength(a, b, length) == length;
}

export function equal(a: usize, aLength: u32, b: usize, bLength: u32): bool {
  return aLength == bLength && agree(a, b, aLength);
}

/** Up to eight bytes of a span that is not empty, and zeros after them. */
export function firstWord(start: usize, length: u32): u64 {
  return load<u64>(start) & (u64.MAX_VALUE >> (64 - min(length, 8) * 8));
}

/** UTF-8 sorts by byte as its text does by code point. */
export function compare(a: usize, aLength: u32, b: usize, bLength: u32): i32 {
  const shorter = min(aLength, bLength);
  const common = commonLength(a, b, shorter);
  return common == shorter ? i32(aLength - bLength) : i32(byteAt(a + common) - byteAt(b + common));
}

/** How many characters of an ASCII literal stand at an address. */
export function matchedLength(address: usize, literal: string): u32 {
  let matched = 0;
  while (matched < literal.length && byteAt(address + matched) == literal.charCodeAt(matched)) matched++;
  return matched;
}

export function startsWith(address: usize, literal: string): bool {
  return matchedLength(address, literal) == literal.length;
}

export function spells(address: usize, length: u32, literal: string): bool {
  return length == literal.length && startsWith(address, literal);
}

/** Seeded, so that a document cannot choose names that collide. */
export function hash(start: usize, length: u32): u32 {
  let state = parser.hashSeed;
  for (let index: u32 = 0; index < length; index++) state = rotl((state ^ byteAt(start + index)) * 0x9e3779b1, 15);
  return state;
}
