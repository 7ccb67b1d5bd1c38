// Lines and columns are counted in bulk, when input is dropped or the host asks, to keep them out of the tokenizer.
import { byteAt, CR, LF, VECTOR } from '../bytes';
import { input, location, window } from '../layout';
import { equalTo } from './scan';

const FIRST_LEAD_BYTE: i8 = -64;

const STRETCH: usize = 128 * VECTOR;

function sumOf(lanes: v128): i32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(lanes));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}

function lowBits(mask: i32, count: usize): i32 {
  return count >= VECTOR ? mask : mask & ((1 << i32(count)) - 1);
}

/** The start of the last line in a range, or `from` where it holds no line break. */
function lastLineStart(from: usize, to: usize): usize {
  while (to - from >= VECTOR) {
    const block = v128.load(to - VECTOR);
    if (v128.any_true(v128.or(equalTo(block, LF), equalTo(block, CR)))) break;
    to -= VECTOR;
  }
  while (to > from && byteAt(to - 1) != LF && byteAt(to - 1) != CR) to--;
  return to;
}

function lineBreaksAt(address: usize): v128 {
  const block = v128.load(address);
  return v128.or(v128.andnot(equalTo(block, LF), equalTo(v128.load(address - 1), CR)), equalTo(block, CR));
}

/** A match is -1 in its lane, and a stretch is too short for a lane to overflow. */
function lineBreaksInStretch(from: usize): i32 {
  let lanes = i8x16.splat(0);
  let returns = equalTo(v128.load(from - 1), CR);
  for (let next = from; next < from + STRETCH; next += 2 * VECTOR) {
    const first = v128.load(next);
    const second = v128.load(next, VECTOR);
    lanes = i8x16.sub(i8x16.sub(lanes, equalTo(first, LF)), equalTo(second, LF));
    returns = v128.or(returns, v128.or(equalTo(first, CR), equalTo(second, CR)));
  }
  if (!v128.any_true(returns)) return sumOf(lanes);
  lanes = i8x16.splat(0);
  for (let next = from; next < from + STRETCH; next += VECTOR) lanes = i8x16.sub(lanes, lineBreaksAt(next));
  return sumOf(lanes);
}

function countLineBreaks(from: usize, to: usize): u32 {
  let total = 0;
  for (; to - from >= STRETCH; from += STRETCH) total += lineBreaksInStretch(from);
  for (; from < to; from += VECTOR) total += popcnt(lowBits(i8x16.bitmask(lineBreaksAt(from)), to - from));
  return total;
}

function characterStartsAt(address: usize): v128 {
  return i8x16.gt_s(v128.load(address), i8x16.splat(FIRST_LEAD_BYTE - 1));
}

function countCharacters(from: usize, to: usize): u32 {
  let total = 0;
  for (; to - from >= STRETCH; from += STRETCH) {
    let lanes = i8x16.splat(0);
    for (let next = from; next < from + STRETCH; next += VECTOR) lanes = i8x16.sub(lanes, characterStartsAt(next));
    total += sumOf(lanes);
  }
  for (; from < to; from += VECTOR) total += popcnt(lowBits(i8x16.bitmask(characterStartsAt(from)), to - from));
  return total;
}

/** Moves `location` forward to a document offset within the window. */
export function countLinesTo(offset: u64): void {
  if (offset <= location.offset) return;
  const from = window.base + usize(location.offset - input.discarded);
  const to = window.base + usize(offset - input.discarded);
  const lineStart = lastLineStart(from, to);
  if (lineStart > from) {
    location.line += countLineBreaks(from, lineStart);
    location.column = 0;
  }
  location.column += countCharacters(lineStart, to);
  location.offset = offset;
}
