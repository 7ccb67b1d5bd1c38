import { randomBytes } from 'node:crypto';
import { wrapError } from '../../base/errors.js';

const READ_BYTES = 2 ** 20;
const MARKER_BYTES = 16;
/** Node counts the bytes of a Blob in 32 bits. */
const MAX_SLICED_BYTES = 2 ** 32 - 1;

/**
 * `fs.openAsBlob` gives a file's size modulo 4 GiB, and `slice` stops at that size. A marker that is appended to a Blob
 * is found at its stated size only if that is where it ends.
 */
export async function endsAtStatedSize(blob: Blob): Promise<boolean> {
  const { size } = blob;
  if (size + MARKER_BYTES > MAX_SLICED_BYTES) return false;
  const marker = randomBytes(MARKER_BYTES);
  try {
    return marker.equals(Buffer.from(await new Blob([blob, marker]).slice(size, size + MARKER_BYTES).arrayBuffer()));
  } catch {
    // Reading its stream will say what is wrong.
    return false;
  }
}

export async function* readBlobRange(blob: Blob, start: number, end: number): AsyncGenerator<Uint8Array> {
  for (let offset = start; offset < end; offset += READ_BYTES) {
    const part = blob.slice(offset, Math.min(offset + READ_BYTES, end));
    const buffer = await part.arrayBuffer().catch((error: unknown) => {
      throw wrapError('ERR_IO', 'cannot read the Blob', error);
    });
    yield new Uint8Array(buffer);
  }
}
