// multipart/related, RFC 2046 §5.1 and RFC 2387. One pass finds the parts, and each is then read where it lies.
import { randomBytes } from 'node:crypto';
import type { Job } from '../../base/job.js';
import { CHUNK_BYTES, ChunkQueue, type Chunks, collect } from '../chunks.js';
import type { Input } from '../sources/input.js';
import { PinnedInput } from '../sources/pinned.js';
import { mimeError, type MimeHeaders, parseHeaders, renderHeaders } from './headers.js';
import { transferDecoder } from './transfer.js';

export interface Part {
  readonly headers: MimeHeaders;
  /** Its content, without the transfer encoding. A part that has been received gives the same each time. */
  readonly read: () => Chunks;
}

/** The line of a boundary, from the line end before it to that after it. */
interface Delimiter {
  readonly start: number;
  readonly end: number;
  readonly isLast: boolean;
}

const MAX_PADDING = 80;
const AFTER_BOUNDARY = /^(?:--(?=[ \t\r\n]|$)|[ \t]*\r?\n)/;
const [CR, CRLF] = [0x0d, Buffer.from('\r\n')];

async function findDelimiters(chunks: Chunks, boundary: string, from: number, job: Job): Promise<Delimiter[]> {
  const needle = Buffer.from(`\n--${boundary}`);
  const found: Delimiter[] = [];
  const window = new ChunkQueue();
  // The first needs no line before it. The window starts one byte before what is still to be searched.
  let offset = -CRLF.length;
  let usesCrlf: boolean | undefined;
  const search = (isEnd: boolean): void => {
    const bytes = window.take();
    const undecided = isEnd ? bytes.length : Math.max(bytes.length - needle.length - MAX_PADDING, 1);
    for (
      let at = bytes.indexOf(needle, 1);
      at >= 0 && at < undecided && !found.at(-1)?.isLast;
      at = bytes.indexOf(needle, at + 1)
    ) {
      const [after] =
        AFTER_BOUNDARY.exec(bytes.toString('latin1', at + needle.length, at + needle.length + MAX_PADDING)) ?? [];
      if (after === undefined || offset + at + 1 < from || (found.length > 0 && usesCrlf && bytes[at - 1] !== CR))
        continue;
      usesCrlf ??= after.endsWith('\r\n');
      job.requireWithin('parts', found.length, 'the number of MIME parts');
      found.push({
        start: offset + at - Number(usesCrlf),
        end: offset + at + needle.length + after.length,
        isLast: after === '--',
      });
    }
    window.push(bytes.subarray(undecided - 1));
    offset += undecided - 1;
  };
  window.push(CRLF);
  for await (const chunk of chunks) {
    window.push(chunk);
    search(false);
  }
  search(true);
  return found;
}

/** Reading any range of the input checks a whole block of it, so a part this small is kept instead. */
const SMALL_PART_BYTES = 4096;

/** For ranges that are asked for in order, of which many may lie in one block. */
function rangesInOrder(input: PinnedInput, length: number): (start: number, end: number) => Promise<Buffer> {
  let window: Buffer = Buffer.alloc(0);
  let offset = 0;
  return async (start, end) => {
    if (end > offset + window.length) {
      window = await collect(input.range(start, Math.max(Math.min(start + CHUNK_BYTES, length), end)));
      offset = start;
    }
    return window.subarray(start - offset, end - offset);
  };
}

/** The parts of the body that begins at the offset `from`. Lines may end in a bare LF, if the first boundary's does. */
export async function readParts(source: Input, boundary: string | undefined, from: number, job: Job): Promise<Part[]> {
  if (!boundary || boundary.length > 200) throw mimeError('needs a boundary in its Content-Type');
  const input = new PinnedInput(source);
  const delimiters = await findDelimiters(input.read(), boundary, from, job);
  if (!delimiters.at(-1)?.isLast || delimiters.length < 2)
    throw mimeError('lacks its last boundary, and may have been cut short');
  const parts: Part[] = [];
  const readRange = rangesInOrder(input, delimiters.at(-1)?.start ?? 0);
  for (const [index, { end: start }] of delimiters.slice(0, -1).entries()) {
    const end = delimiters[index + 1]?.start ?? start;
    // A part without content shares its empty line with the next boundary.
    const head = await readRange(start, Math.max(Math.min(end, start + job.limits.headerBytes + 4), start));
    const { headers, length } = parseHeaders(head.length === end - start ? Buffer.concat([head, CRLF]) : head, job);
    const decode = transferDecoder(headers.get('content-transfer-encoding'));
    const isSmall = head.length === end - start && head.length <= SMALL_PART_BYTES;
    const content = isSmall ? [Buffer.from(head.subarray(length))] : undefined;
    parts.push({ headers, read: () => decode(content ?? input.range(Math.min(start + length, end), end)) });
  }
  return parts;
}

/** No content can be made to hold it, since it is chosen afterwards. */
export function createBoundary(): string {
  return `xmlseal-${randomBytes(18).toString('hex')}`;
}

/** Throws at once for a header that cannot be written. */
export function writeParts(parts: readonly Part[], boundary: string): () => AsyncGenerator<Uint8Array> {
  const headed = parts.map(({ headers, read }) => ({
    head: renderHeaders(new Map([...headers, ['content-transfer-encoding', ' binary']])),
    read,
  }));
  return async function* () {
    for (const { head, read } of headed) {
      yield Buffer.concat([Buffer.from(`--${boundary}\r\n`), head]);
      yield* read();
      yield CRLF;
    }
    yield Buffer.from(`--${boundary}--\r\n`);
  };
}
