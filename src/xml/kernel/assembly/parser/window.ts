// The part of the input that is in memory: the rest of an unfinished token, and the latest chunk.
import { Fault, Token } from '../../protocol';
import { ensureCapacity, last, pop, push } from '../heap';
import { fault } from '../host';
import { frames, input, limits, parser, window } from '../layout';
import { Frame } from '../structures';
import { countLinesTo } from './location';

/** Two bytes are kept from before the cursor, to recognise "]]>" and a CR LF across chunks. */
const HISTORY: u32 = 2;

export function openWindow(): void {
  ensureCapacity(window, HISTORY);
  window.size = HISTORY;
  input.cursor = input.end = input.tokenStart = window.base + HISTORY;
  input.discarded = -i64(HISTORY);
}

/** Drops what has been read, and returns where the host must put `length` more bytes. */
export function extendWindow(length: u32): usize {
  countLinesTo(offsetOf(input.cursor));
  const dropped = u32(input.cursor - window.base) - HISTORY;
  const kept = window.size - dropped;
  if (dropped > 0) memory.copy(window.base, window.base + dropped, kept);
  input.discarded += dropped;
  window.size = kept;
  ensureCapacity(window, kept + length);
  window.size = kept + length;
  input.cursor = input.tokenStart = window.base + HISTORY;
  input.end = window.base + window.size;
  store<u8>(input.end, 0);
  return window.base + kept;
}

/** The document offset of an address. Whatever is not in the window counts as the place where reading stands. */
export function offsetOf(address: usize): u64 {
  if (input.inEntity) address = changetype<Frame>(frames.base).cursor;
  else if (address < window.base || address > input.end) address = input.tokenStart;
  return input.discarded + (address - window.base);
}

export function checkTokenLength(end: usize): void {
  if (end - input.tokenStart > limits.tagBytes) fault(Fault.TagBytesLimit, input.tokenStart, 0, 0);
}

/** The token at the cursor runs past the window. It is read again from its start when there is more. */
export function needInput(): Token {
  if (input.end > input.cursor) {
    input.tokenStart = input.cursor;
    checkTokenLength(input.end);
  }
  if (input.isFinal) fault(input.inEntity ? Fault.UnbalancedEntity : Fault.UnexpectedEnd, input.end, 0, 0);
  return Token.NeedInput;
}

/** Something other than what the syntax demands stands at `address`: a fault, unless the window simply ends there. */
export function failUnlessAtEnd(kind: Fault, address: usize): void {
  if (address < input.end) fault(kind, address, 0, 0);
}

/** Reads an entity's replacement text next. It must have zero bytes before and after it. */
export function enterEntity(start: usize, length: u32): void {
  const frame = push<Frame>(frames);
  frame.cursor = input.cursor;
  frame.end = input.end;
  frame.isFinal = u32(input.isFinal);
  frame.floor = input.floor;
  input.cursor = start;
  input.end = start + length;
  input.isFinal = input.inEntity = true;
  input.floor = parser.depth;
}

export function leaveEntity(): Token {
  if (parser.depth != input.floor) fault(Fault.UnbalancedEntity, input.end, 0, 0);
  const frame = last<Frame>(frames);
  pop<Frame>(frames);
  input.cursor = input.tokenStart = frame.cursor;
  input.end = frame.end;
  input.isFinal = frame.isFinal != 0;
  input.floor = frame.floor;
  input.inEntity = frames.size > 0;
  return Token.EntityEnd;
}
