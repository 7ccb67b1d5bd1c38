import { asBuffer, NO_BYTES } from '../../../io/chunks.js';
import { UTF_8 } from '../../../io/encodings/encodings.js';
import { sniff, type Sniffed, type TextKind } from '../../../io/encodings/sniff.js';

/** Enough for a byte-order mark, and too little for a declaration. */
const SIGNATURE_BYTES = 4;

function attempt(read: () => Sniffed | undefined, otherwise: () => Sniffed | undefined): Sniffed | undefined {
  try {
    return read();
  } catch {
    return otherwise();
  }
}

/** Where the declaration is refused, the first bytes decide, and failing that it is UTF-8. */
function sniffLeniently(head: Uint8Array, isAll: boolean, kind: TextKind): Sniffed | undefined {
  const byFirstBytes = (): Sniffed | undefined => sniff(head.subarray(0, SIGNATURE_BYTES), true, kind);
  return attempt(
    () => sniff(head, isAll, kind),
    () => attempt(byFirstBytes, () => ({ encoding: UTF_8, markLength: 0 })),
  );
}

/** Gives UTF-8, and goes on where `Decoder` stops. Input in UTF-8 passes unchecked, and may be cut anywhere. */
export class LenientDecoder {
  #head = NO_BYTES;
  #convert: ((bytes: Uint8Array, isLast: boolean) => Buffer) | undefined;

  constructor(private readonly kind: TextKind) {}

  decode(chunk: Uint8Array, isLast: boolean): Buffer {
    if (this.#convert) return this.#convert(chunk, isLast);
    const head = Buffer.concat([this.#head, chunk]);
    const sniffed = sniffLeniently(head, isLast, this.kind);
    this.#head = sniffed ? NO_BYTES : head;
    if (!sniffed) return NO_BYTES;
    const decoder = new TextDecoder(sniffed.encoding.name, { ignoreBOM: true });
    this.#convert =
      sniffed.encoding === UTF_8 ? asBuffer : (bytes, isEnd) => Buffer.from(decoder.decode(bytes, { stream: !isEnd }));
    return this.#convert(head.subarray(sniffed.markLength), isLast);
  }
}
