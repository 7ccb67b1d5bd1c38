import { isUtf8 } from 'node:buffer';
import { EQUALS, GREATER_THAN, isContinuation, isQuote, LESS_THAN, SLASH, SPACE } from './ascii.js';

/** sax-wasm copies a chunk into its stack, so a large one overwrites it. */
const MAX_TAG_BYTES = 64 * 1024;
const MAX_VALUE_BYTES = 4096;

/** Ends a value that was cut short. */
export const ELLIPSIS = '…';
const ELLIPSIS_BYTES = Buffer.from(ELLIPSIS);

/** Gathers one tag, less the ends of long values, and less the attributes for which there is no room. */
export class TagBuffer {
  /** Whether attributes were dropped. */
  isShortened = false;
  readonly #bytes = Buffer.allocUnsafe(MAX_TAG_BYTES + '/>'.length);
  #length = 0;
  /** Up to here, the name and the attributes are whole. */
  #wholeLength = 0;
  /** The quote that will end the current value, or 0. */
  #quote = 0;
  #valueLength = 0;
  #isValueCut = false;
  /** The last byte that was no space, and in no value. */
  #previous = 0;

  begin(): void {
    this.#length = this.#wholeLength = this.#quote = this.#previous = 0;
    this.isShortened = false;
    this.#put(LESS_THAN);
  }

  /** Returns the index of the ">" that ends the tag or the "<" that breaks it off, or else the length. */
  gather(bytes: Uint8Array, start: number): number {
    for (let index = start; index < bytes.length; index++) {
      const byte = bytes[index] ?? 0;
      if (this.#quote !== 0) this.#inValue(byte);
      else if (byte === GREATER_THAN || byte === LESS_THAN) return index;
      else this.#outsideValues(byte);
    }
    return bytes.length;
  }

  /** The tag, in valid UTF-8. It is lent until the next begins. */
  end(): Buffer {
    if (this.isShortened) {
      this.#length = this.#wholeLength || MAX_VALUE_BYTES;
      if (this.#previous === SLASH) this.#bytes[this.#length++] = SLASH;
    }
    this.#bytes[this.#length++] = GREATER_THAN;
    const tag = this.#bytes.subarray(0, this.#length);
    return isUtf8(tag) ? tag : Buffer.from(tag.toString());
  }

  #outsideValues(byte: number): void {
    if (byte <= SPACE) {
      if (this.#bytes[this.#length - 1] === SPACE) return;
      if (!this.isShortened) this.#wholeLength ||= this.#length;
      this.#put(SPACE);
      return;
    }
    if (isQuote(byte) && this.#previous === EQUALS) {
      this.#quote = byte;
      this.#valueLength = 0;
      this.#isValueCut = false;
    }
    this.#previous = byte;
    this.#put(byte);
  }

  #inValue(byte: number): void {
    if (byte !== this.#quote) {
      this.#isValueCut ||= ++this.#valueLength > MAX_VALUE_BYTES && !isContinuation(byte);
      if (!this.#isValueCut) this.#put(byte);
      return;
    }
    if (this.#isValueCut) for (const part of ELLIPSIS_BYTES) this.#put(part);
    this.#put(byte);
    this.#quote = 0;
    if (!this.isShortened) this.#wholeLength = this.#length;
  }

  #put(byte: number): void {
    if (this.#length < MAX_TAG_BYTES) this.#bytes[this.#length++] = byte;
    else this.isShortened = true;
  }
}
