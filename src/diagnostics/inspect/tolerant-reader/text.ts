// Text and attribute values, which sax-wasm leaves as they are written.
import { AMPERSAND, SEMICOLON } from './ascii.js';

const PREDEFINED: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const REFERENCE = /&(?:(lt|gt|amp|quot|apos)|#(x[\da-fA-F]+|\d+));/g;
const MAX_CODE_POINT = 0x10ffff;

/** Any other reference, such as one to an entity of the DTD, stays as it is. */
export function unescape(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (reference, name: string | undefined, number: string | undefined) => {
    const code = Number(`0${number}`);
    return PREDEFINED[name ?? ''] ?? (code <= MAX_CODE_POINT ? String.fromCodePoint(code).toWellFormed() : reference);
  });
}

/** XML 1.0 §3.3.3. */
export function attributeValue(written: string): string {
  return unescape(written.replace(/\r\n|[\t\r\n]/g, ' '));
}

const IS_DIGIT = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[A-Za-z\d+/]/.test(String.fromCharCode(byte))));
const MAX_REFERENCE = 16;

/** Tells how much base64 would decode to, whether or not it is valid or complete. */
export class Base64Meter {
  #digits = 0;
  /** The part of a reference, such as `&#13;`, that has come so far. */
  #reference = '';

  get bytes(): number {
    return Math.floor((this.#digits * 3) / 4);
  }

  write(text: Uint8Array): void {
    for (let index = 0; index < text.length;) {
      if (this.#reference !== '' || text[index] === AMPERSAND) this.#continueReference(text[index++] ?? 0);
      else index = this.#countToReference(text, index);
    }
  }

  #countToReference(text: Uint8Array, start: number): number {
    let digits = 0;
    let index = start;
    for (; index < text.length && text[index] !== AMPERSAND; index++) digits += IS_DIGIT[text[index] ?? 0] ?? 0;
    this.#digits += digits;
    return index;
  }

  #continueReference(byte: number): void {
    this.#reference += String.fromCharCode(byte);
    if (byte !== SEMICOLON && this.#reference.length < MAX_REFERENCE) return;
    this.#digits += IS_DIGIT[unescape(this.#reference).charCodeAt(0)] ?? 0;
    this.#reference = '';
  }
}
