import type { Chunks } from '../chunks.js';

/** Bytes that take the place of a range. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  /** A function for those that are too many to hold. */
  readonly bytes: Uint8Array | (() => Chunks);
}

/** The ranges may come in any order, and must not overlap. Insertions at one place keep their order. */
export async function* applyEdits(chunks: Chunks, edits: readonly Edit[]): AsyncGenerator<Uint8Array> {
  const pending = edits.toSorted((a, b) => a.start - b.start).reverse();
  let chunkStart = 0;
  let cursor = 0;
  for await (const chunk of chunks) {
    const chunkEnd = chunkStart + chunk.length;
    const parts: Uint8Array[] = [];
    for (let edit = pending.at(-1); edit && edit.start <= chunkEnd; edit = pending.at(-1)) {
      parts.push(chunk.subarray(cursor - chunkStart, edit.start - chunkStart));
      if (typeof edit.bytes === 'function') {
        yield Buffer.concat(parts.splice(0));
        yield* edit.bytes();
      } else {
        parts.push(edit.bytes);
      }
      cursor = edit.end;
      pending.pop();
    }
    const rest = chunk.subarray(cursor - chunkStart);
    yield parts.length > 0 ? Buffer.concat([...parts, rest]) : rest;
    cursor = Math.max(cursor, chunkEnd);
    chunkStart = chunkEnd;
  }
}
