// Large documents repeat their tags. A tag template holds what the reader and the writers made of one, so that the fast
// path can do the same to the next that differs from it only in its values.
// Tags that begin alike share their first segments, so the templates form trees, whose roots are in a hash table.
import { APOSTROPHE, GREATER_THAN, QUOTE, VECTOR } from '../bytes';
import { allocate } from '../heap';
import { ReadSegment, TagTemplate, TemplateDeclaration, TemplateRendering, WrittenSegment } from './structures';
import { batch, parser, templates } from '../layout';
import { equalTo } from '../parser/scan';

const ROOT_COUNT: u32 = 2048;
const TABLE_BYTES: u32 = 4 * ROOT_COUNT;
/** All memory is wiped after each document, so a small one gets little. */
const FIRST_ARENA_BYTES: u32 = 40 * 1024;
const ARENA_BYTES: u32 = 384 * 1024;
/** In elements: how long a full table is kept, so that a document with too many kinds of tags does not record them all. */
const REPLACEABLE: u64 = 32768;

export const NO_SEGMENT = changetype<ReadSegment>(0);

/** Whether there are any, and nothing that is written or watched has changed since the first was recorded. */
export function areTemplatesCurrent(): bool {
  return templates.since > parser.changedAt;
}

function clearTemplates(arenaBytes: u32): void {
  if (arenaBytes > templates.arenaBytes) templates.roots = allocate(TABLE_BYTES + arenaBytes);
  else memory.fill(templates.roots, 0, TABLE_BYTES);
  templates.arenaBytes = arenaBytes;
  templates.free = templates.roots + TABLE_BYTES;
  templates.since = parser.elementCount;
  templates.last = changetype<TagTemplate>(take(u32(offsetof<TagTemplate>())));
}

/** Makes sure that the templates are current, and returns whether they have room for so many more bytes. */
export function prepareTemplates(bytes: u32): bool {
  if (!areTemplatesCurrent()) clearTemplates(max(templates.arenaBytes, FIRST_ARENA_BYTES));
  if (templates.free + bytes <= templates.roots + TABLE_BYTES + templates.arenaBytes) return true;
  if (templates.arenaBytes == ARENA_BYTES && parser.elementCount - templates.since < REPLACEABLE) return false;
  clearTemplates(ARENA_BYTES);
  return true;
}

/** Returns zeroed room that `prepareTemplates` has made sure of. */
export function take(bytes: u32): usize {
  const block = templates.free;
  memory.fill(block, 0, bytes);
  templates.free += (bytes + 7) & ~7;
  return block;
}

/** A template is valid where this is the same: in one scope, and either with the batch and its writer or without. */
export function templateKey(scope: u64): u64 {
  return 2 * scope + u64(batch.isActive);
}

/** Returns a copy in the room that `prepareTemplates` has made sure of. */
export function keep(from: usize, length: u32): usize {
  const kept = take(length);
  memory.copy(kept, from, length);
  return kept;
}

function endsOfFirstSegment(block: v128): u32 {
  return i8x16.bitmask(
    v128.or(v128.or(equalTo(block, QUOTE), equalTo(block, APOSTROPHE)), equalTo(block, GREATER_THAN)),
  );
}

/** The first `length` bytes of a vector as one word. `length` may be negative, or more than the vector has. */
function folded(block: v128, length: i32): u64 {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const kept = v128.and(block, i8x16.lt_s(places, i8x16.splat(i8(length))));
  return i64x2.extract_lane(kept, 0) + rotl(i64x2.extract_lane(kept, 1), 29);
}

/** Where the table has its list of candidates for a tag. It looks at up to 32 bytes of the tag's first segment. */
export function rootsFor(tag: usize, key: u64): usize {
  const first = v128.load(tag);
  const second = v128.load(tag, VECTOR);
  const length = i32(ctz(endsOfFirstSegment(first) | (endsOfFirstSegment(second) << VECTOR)));
  const mixed = (folded(first, length) + rotl(folded(second, length - VECTOR), 13) + key) * 0x9e3779b97f4a7c15;
  return templates.roots + 4 * usize(mixed >> (64 - ctz(ROOT_COUNT)));
}

export function textOf(segment: ReadSegment): usize {
  return changetype<usize>(segment) + offsetof<ReadSegment>();
}

export function writtenSegmentAt(template: TagTemplate, index: u32): WrittenSegment {
  return changetype<WrittenSegment>(
    changetype<usize>(template) + offsetof<TagTemplate>() + index * offsetof<WrittenSegment>(),
  );
}

export function nextWritten(segment: WrittenSegment): WrittenSegment {
  return changetype<WrittenSegment>(changetype<usize>(segment) + offsetof<WrittenSegment>());
}

export function declarationAt(template: TagTemplate, index: u32): TemplateDeclaration {
  return changetype<TemplateDeclaration>(template.declarations + index * offsetof<TemplateDeclaration>());
}

export function renderingAt(template: TagTemplate, index: u32): TemplateRendering {
  return changetype<TemplateRendering>(template.renderings + index * offsetof<TemplateRendering>());
}
