// Blocks are never freed one by one. A stack that grows leaves its old block behind, which at most doubles its cost.
import { Fault } from '../protocol';
import { fault } from './host';
import { input, parser, scratch, SLACK, STATE_END } from './layout';
import { Stack } from './structures';

const PAGE_BITS = 16;
const MAX_HEAP: u64 = 1 << 30;
const MIN_CAPACITY: u32 = 256;

function heapStart(): usize {
  return (__heap_base + 15) & ~15;
}

/** Returns zeroed memory. */
export function allocate(size: u32): usize {
  const block = heapStart() + parser.heapSize;
  const heapSize = (u64(parser.heapSize) + size + SLACK + 15) & ~15;
  if (heapSize > MAX_HEAP) fault(Fault.OutOfMemory, input.tokenStart, 0, 0);
  const missingPages = i32((heapStart() + usize(heapSize)) >> PAGE_BITS) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) fault(Fault.OutOfMemory, input.tokenStart, 0, 0);
  parser.heapSize = u32(heapSize);
  return block;
}

/** Erases every trace of the last document. */
export function wipe(): void {
  memory.fill(heapStart(), 0, parser.heapSize);
  memory.fill(0, 0, STATE_END);
}

export function newStack(): Stack {
  return changetype<Stack>(allocate(u32(offsetof<Stack>())));
}

function grow(stack: Stack, needed: u32): void {
  const capacity = max(max(needed, 2 * stack.capacity), MIN_CAPACITY);
  const base = allocate(capacity);
  memory.copy(base, stack.base, stack.size);
  stack.base = base;
  stack.capacity = capacity;
}

export function ensureCapacity(stack: Stack, capacity: u32): void {
  if (capacity > stack.capacity) grow(stack, capacity);
}

/** Adds `length` bytes to a stack and returns their address. */
export function extend(stack: Stack, length: u32): usize {
  const size = stack.size;
  ensureCapacity(stack, size + length);
  stack.size = size + length;
  return stack.base + size;
}

export function push<T>(stack: Stack): T {
  return changetype<T>(extend(stack, u32(offsetof<T>())));
}

export function pop<T>(stack: Stack): void {
  stack.size -= u32(offsetof<T>());
}

export function at<T>(stack: Stack, index: u32): T {
  return changetype<T>(stack.base + index * offsetof<T>());
}

export function last<T>(stack: Stack): T {
  return changetype<T>(stack.base + stack.size - offsetof<T>());
}

export function count<T>(stack: Stack): u32 {
  return stack.size / u32(offsetof<T>());
}

/** Room that stays in place until the next tag: when `scratch` grows, what it gave out remains in the old block. */
export function reserveScratch(length: u32): usize {
  if (scratch.size + length > scratch.capacity) {
    const needed = scratch.size + length;
    scratch.size = 0;
    grow(scratch, needed);
  }
  return extend(scratch, length);
}
