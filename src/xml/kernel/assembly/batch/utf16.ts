// A batch holds UTF-16, of which the host makes a string by one copy, and in which offsets are those of that string.
import { byteAt, FIRST_NON_ASCII, VECTOR } from '../bytes';

/** Returns how far the output has come. */
function putWideCharacter(to: usize, from: usize, lead: u32): usize {
  const second = byteAt(from + 1) & 0x3f;
  if (lead < 0xe0) return putUnit(to, ((lead & 0x1f) << 6) | second);
  const upper = (second << 6) | (byteAt(from + 2) & 0x3f);
  if (lead < 0xf0) return putUnit(to, ((lead & 0x0f) << 12) | upper);
  const offset = (((lead & 0x07) << 18) | (upper << 6) | (byteAt(from + 3) & 0x3f)) - 0x10000;
  return putUnit(putUnit(to, 0xd800 | (offset >> 10)), 0xdc00 | (offset & 0x3ff));
}

export function putUnit(to: usize, unit: u32): usize {
  store<u16>(to, unit);
  return to + 2;
}

/** Takes whole characters of valid UTF-8, needs twice their room, and may write up to 32 bytes too many. */
export function putUtf16(to: usize, from: usize, length: u32): usize {
  const end = from + length;
  while (from < end) {
    const lead = byteAt(from);
    if (lead >= FIRST_NON_ASCII) {
      to = putWideCharacter(to, from, lead);
      from += clz(~lead << 24);
      continue;
    }
    const block = v128.load(from);
    v128.store(to, i16x8.extend_low_i8x16_u(block));
    v128.store(to, i16x8.extend_high_i8x16_u(block), VECTOR);
    const ascii = min<u32>(ctz(i8x16.bitmask(block) | (1 << VECTOR)), u32(end - from));
    from += ascii;
    to += 2 * ascii;
  }
  return to;
}
