import { XmlSealError } from '../../base/errors.js';
import { NO_BYTES } from '../chunks.js';
import { type Decoded, type Encoding, UTF_8 } from './encodings.js';
import { sniff, type Sniffed, type TextKind } from './sniff.js';

/** Some of the input's bytes, and what they decode to. */
export interface Segment extends Decoded {
  readonly source: Uint8Array;
}

const MAX_CHARACTER_BYTES = 4;

/** Turns chunks that may end at any byte into UTF-8 segments that end at a character. */
export class Decoder {
  readonly #kind: TextKind;
  #sniffed: Sniffed | undefined;
  #decode = UTF_8.createDecoder();
  /** The head, until the encoding is known, and after that the start of a character. */
  #carried: Uint8Array = NO_BYTES;

  constructor(kind: TextKind) {
    this.#kind = kind;
  }

  get encoding(): Encoding {
    return this.#sniffed?.encoding ?? UTF_8;
  }

  /** Why a segment was not valid. */
  get complaint(): string {
    const remedy = 'Save the document in the encoding that it declares, or correct the declaration';
    return `these bytes are not valid ${this.encoding.name}. ${remedy}`;
  }

  *decode(chunk: Uint8Array, isLast = false): Generator<Segment> {
    let rest = chunk;
    if (!this.#sniffed) {
      rest = this.#carried.length > 0 ? Buffer.concat([this.#carried, chunk]) : chunk;
      this.#sniffed = sniff(rest, isLast, this.#kind);
      this.#carried = this.#sniffed ? NO_BYTES : Buffer.from(rest);
      if (!this.#sniffed) return;
      this.#decode = this.encoding.createDecoder();
      const { markLength } = this.#sniffed;
      if (markLength > 0) yield { source: rest.subarray(0, markLength), utf8: NO_BYTES, isValid: true };
      rest = rest.subarray(markLength);
    }
    while (this.#carried.length > 0 && rest.length > 0) {
      const character = Buffer.concat([this.#carried, rest.subarray(0, 1)]);
      const isWhole = character.length === MAX_CHARACTER_BYTES || this.encoding.unfinishedLength(character) === 0;
      rest = rest.subarray(1);
      this.#carried = isWhole ? NO_BYTES : character;
      if (isWhole) yield this.#segment(character, false);
    }
    if (isLast) {
      yield this.#segment(this.#carried.length > 0 ? this.#carried : rest, true);
    } else if (rest.length > 0) {
      const wholeLength = rest.length - this.encoding.unfinishedLength(rest);
      if (wholeLength < rest.length) this.#carried = Buffer.from(rest.subarray(wholeLength));
      if (wholeLength > 0) yield this.#segment(rest.subarray(0, wholeLength), false);
    }
  }

  #segment(source: Uint8Array, isLast: boolean): Segment {
    const { utf8, isValid } = this.#decode(source, isLast);
    return { source, utf8, isValid };
  }
}

/** The text of a whole document or entity, in whatever encoding it shows or declares. */
export function decodeText(bytes: Uint8Array, kind: TextKind): string {
  const decoder = new Decoder(kind);
  const segments = [...decoder.decode(bytes, true)];
  if (!segments.every(({ isValid }) => isValid)) throw new XmlSealError('ERR_ENCODING', decoder.complaint);
  return Buffer.concat(segments.map(({ utf8 }) => utf8)).toString();
}
