// XML Encryption 1.1 §4.5 replaces nodes, and we splice bytes. Two texts that are each well-formed can meet as "]]>",
// which is not, or as CR LF, which is one line end where there were two.
import { type Chunks, NO_BYTES } from '../../io/chunks.js';
import type { Encoding } from '../../io/encodings/encodings.js';

/** Stands among the chunks where a plaintext begins or ends. It is told by its identity. */
export const TEXT_BOUNDARY = new Uint8Array(0);

/** How many characters on each side can take part. */
const REACH = 2;

/** What ends one side, what begins the other, and how to write that instead. */
const CLASHES = [
  [']]', '>', '&gt;'],
  [']', ']>', ']&gt;'],
  ['\r', '\n', '\n\n'],
] as const;

function endsWith(bytes: Buffer, end: Uint8Array): boolean {
  return bytes.subarray(-end.length).equals(end);
}

function mayClash(before: Buffer, encoding: Encoding): boolean {
  return CLASHES.some(([end]) => endsWith(before, encoding.encode(end)));
}

function escaped(before: Buffer, after: Buffer, encoding: Encoding): Buffer {
  for (const [end, start, replacement] of CLASHES) {
    const clashing = encoding.encode(start);
    if (endsWith(before, encoding.encode(end)) && after.subarray(0, clashing.length).equals(clashing))
      return Buffer.concat([encoding.encode(replacement), after.subarray(clashing.length)]);
  }
  return after;
}

/** Takes each `TEXT_BOUNDARY` out, and escapes what would clash there. The document's encoding is known only once reading has begun. */
export async function* escapeAtBoundaries(
  chunks: Chunks,
  document: { readonly encoding: Encoding },
): AsyncGenerator<Uint8Array> {
  let before = NO_BYTES;
  /** Undefined unless a boundary is waiting for enough of what follows it. */
  let after: Buffer | undefined;
  const reach = (): number => REACH * document.encoding.unit;
  function* emit(bytes: Uint8Array): Generator<Uint8Array> {
    if (bytes.length === 0) return;
    before = Buffer.concat([before, bytes.subarray(-reach())]).subarray(-reach());
    yield bytes;
  }
  const closeBoundary = (): Buffer => {
    const bytes = after ? escaped(before, after, document.encoding) : NO_BYTES;
    after = undefined;
    return bytes;
  };

  for await (const chunk of chunks) {
    if (chunk === TEXT_BOUNDARY) {
      yield* emit(closeBoundary());
      after = mayClash(before, document.encoding) ? NO_BYTES : undefined;
      continue;
    }
    const wanted = after ? reach() - after.length : 0;
    after &&= Buffer.concat([after, chunk.subarray(0, wanted)]);
    if (after?.length === reach()) yield* emit(closeBoundary());
    yield* emit(chunk.subarray(wanted));
  }
  yield* emit(closeBoundary());
}
