// Strict base64 (RFC 4648 §4), whitespace aside, for a writer whose text is a CipherValue or an Object.
import { byteAt, EQUALS, isDigit, isLetter, isSpace, LOWER_A, PLUS, SLASH, VECTOR, ZERO } from '../bytes';
import { Writer } from '../structures';
import { equalTo } from '../parser/scan';

const UPPER_A: u32 = 0x41;
const NOT_A_DIGIT: u32 = 64;

function digitOf(byte: u32): u32 {
  if (isLetter(byte)) return byte < LOWER_A ? byte - UPPER_A : byte - LOWER_A + 26;
  if (isDigit(byte)) return byte - ZERO + 52;
  return byte == PLUS ? 62 : byte == SLASH ? 63 : NOT_A_DIGIT;
}

// A byte's two halves each look up a set of classes, and it is a digit where they have none in common (Muła and Lemire).
function nonDigitsIn(block: v128, high: v128): u32 {
  const byLow = i8x16(0x15, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x13, 0x1a, 0x1b, 0x1b, 0x1b, 0x1a);
  const byHigh = i8x16(0x10, 0x10, 1, 2, 4, 8, 4, 8, 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x10);
  const shared = v128.and(i8x16.swizzle(byLow, v128.and(block, i8x16.splat(15))), i8x16.swizzle(byHigh, high));
  return i8x16.bitmask(equalTo(shared, 0)) ^ 0xffff;
}

/** The high half says what to add, but for "/", which shares it with "+" and so takes the entry before. */
function valuesOf(block: v128, high: v128): v128 {
  const offsets = i8x16(0, 16, 19, 4, -65, -65, -71, -71, 0, 0, 0, 0, 0, 0, 0, 0);
  return i8x16.add(block, i8x16.swizzle(offsets, i8x16.add(high, equalTo(block, SLASH))));
}

/** Sixteen values of six bits, as twelve bytes. */
function pack(values: v128): v128 {
  const pairs = v128.or(i16x8.shl(v128.and(values, i16x8.splat(0xff)), 6), i16x8.shr_u(values, 8));
  const groups = i32x4.dot_i16x8_s(pairs, i32x4.splat(0x00011000));
  return i8x16.shuffle(groups, groups, 2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 3, 7, 11, 15);
}

/** Returns how far the output has come. */
function decodeByte(writer: Writer, byte: u32, to: usize): usize {
  if (isSpace(byte)) return to;
  const digit = byte == EQUALS ? 0 : digitOf(byte);
  const isOutOfPlace = byte == EQUALS ? writer.groupLength < 2 : writer.padding > 0;
  if (digit == NOT_A_DIGIT || isOutOfPlace) writer.isBadBase64 = true;
  if (byte == EQUALS) writer.padding++;
  writer.group = (writer.group << 6) | digit;
  if (++writer.groupLength < 4 || writer.isBadBase64) return to;
  store<u32>(to, bswap(writer.group << 8));
  writer.groupLength = 0;
  return to + 3 - writer.padding;
}

/** Returns the length of the output, which needs the room of the input. After a fault there is none. */
export function decodeBase64(writer: Writer, from: usize, length: u32, output: usize): u32 {
  const end = from + length;
  let to = output;
  while (from < end && !writer.isBadBase64) {
    while (from + VECTOR <= end && (writer.groupLength | writer.padding) == 0) {
      const block = v128.load(from);
      const high = v128.and(i16x8.shr_u(block, 4), i8x16.splat(15));
      const others = nonDigitsIn(block, high);
      v128.store(to, pack(valuesOf(block, high)));
      if (others != 0) {
        const groups: u32 = ctz(others) / 4;
        from += groups * 4;
        to += groups * 3;
        break;
      }
      from += VECTOR;
      to += 12;
    }
    if (from < end) to = decodeByte(writer, byteAt(from++), to);
  }
  return u32(to - output);
}

export function isWholeBase64(writer: Writer): bool {
  return !writer.isBadBase64 && writer.groupLength == 0;
}
