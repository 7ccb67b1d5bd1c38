// The encodings that a document may be in. The reader sees only UTF-8; output goes back into the input's own.
import { isUtf8 } from 'node:buffer';
import { quote, XmlSealError } from '../../base/errors.js';
import { asBuffer } from '../chunks.js';

export interface Decoded {
  /** As far as the bytes were valid. */
  readonly utf8: Uint8Array;
  readonly isValid: boolean;
}

export interface Encoding {
  readonly name: string;
  /** The bytes of one ASCII character. */
  readonly unit: 1 | 2;
  /** How many bytes at the end are part of a character that the next chunk must complete. */
  unfinishedLength(bytes: Uint8Array): number;
  createDecoder(): (bytes: Uint8Array, isLast: boolean) => Decoded;
  /** Returns a function that lists where each "<" and ">" is, in one chunk after another. */
  createBracketFinder(): (bytes: Uint8Array) => number[];
  canEncode(character: string): boolean;
  encode(text: string): Uint8Array;
}

const ESCAPE = 0x1b;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;

export function findBrackets(bytes: Uint8Array, unit = 1, counts: (index: number) => boolean = () => true): number[] {
  const found: number[] = [];
  for (let index = 0; index < bytes.length; index += unit) {
    if (counts(index) && (bytes[index] === LESS_THAN || bytes[index] === GREATER_THAN)) found.push(index);
  }
  return found;
}

function validUpTo(text: string, firstInvalid: number): Decoded {
  return { utf8: Buffer.from(firstInvalid < 0 ? text : text.slice(0, firstInvalid)), isValid: firstInvalid < 0 };
}

function decodeUtf8(bytes: Uint8Array): Decoded {
  if (isUtf8(bytes)) return { utf8: bytes, isValid: true };
  // Replacing and encoding again changes nothing before the first bad sequence.
  const replaced = Buffer.from(asBuffer(bytes).toString());
  let end = bytes.findIndex((byte, index) => byte !== replaced[index]);
  if (end < 0) end = bytes.length;
  while (!isUtf8(bytes.subarray(0, end))) end--;
  return { utf8: bytes.subarray(0, end), isValid: false };
}

export const UTF_8: Encoding = {
  name: 'UTF-8',
  unit: 1,
  unfinishedLength(bytes) {
    for (let length = 1; length <= Math.min(3, bytes.length); length++) {
      const leadingOnes = Math.clz32(~(bytes[bytes.length - length] ?? 0) << 24);
      if (leadingOnes !== 1) return leadingOnes > length ? length : 0;
    }
    return 0;
  },
  createDecoder: () => decodeUtf8,
  createBracketFinder: () => findBrackets,
  canEncode: () => true,
  encode: (text) => Buffer.from(text),
};

function utf16(isBigEndian: boolean): Encoding {
  const high = isBigEndian ? 0 : 1;
  /** The whole code units, little-endian. An input that is cut short may end in half of one. */
  const inOrder = (bytes: Uint8Array): Buffer => {
    const units = bytes.subarray(0, bytes.length & ~1);
    return isBigEndian ? Buffer.from(units).swap16() : asBuffer(units);
  };
  return {
    name: isBigEndian ? 'UTF-16BE' : 'UTF-16LE',
    unit: 2,
    unfinishedLength(bytes) {
      const odd = bytes.length % 2;
      const endsInLeadSurrogate = ((bytes[bytes.length - odd - 2 + high] ?? 0) & 0xfc) === 0xd8;
      return odd + (endsInLeadSurrogate ? 2 : 0);
    },
    createDecoder: () => (bytes) => {
      const text = inOrder(bytes).toString('utf16le');
      if (!text.isWellFormed()) return validUpTo(text, text.search(/\p{Surrogate}/u));
      return validUpTo(text, bytes.length % 2 === 0 ? -1 : text.length);
    },
    createBracketFinder: () => (bytes) => {
      const units = inOrder(bytes);
      return findBrackets(units, 2, (index) => units[index + 1] === 0);
    },
    canEncode: () => true,
    encode: (text) => inOrder(Buffer.from(text, 'utf16le')),
  };
}

export const UTF_16LE = utf16(false);
export const UTF_16BE = utf16(true);

/** In ISO-2022-JP the bytes of "<" and ">" are brackets only after an escape to ASCII or JIS Roman. */
function createShiftAwareFinder(): (bytes: Uint8Array) => number[] {
  let escape = '(B';
  return (bytes) =>
    findBrackets(bytes, 1, (index) => {
      if (bytes[index] === ESCAPE) escape = '';
      else if (escape.length < 2) escape += String.fromCharCode(bytes[index] ?? 0);
      return escape === '(B' || escape === '(J';
    });
}

type TextDecoding = (bytes: Uint8Array, isLast: boolean) => string;

/** What an invalid sequence decodes to. Only GB18030 can spell it, and is taken not to. */
const REPLACEMENT = '\ufffd';

/** Node has no encoders for these, so we invert the decoder over all sequences of one and two bytes. */
function invert(createDecoding: () => TextDecoding): Map<string, number[]> {
  const decode = createDecoding();
  const table = new Map<string, number[]>();
  const learn = (...sequence: number[]): boolean => {
    const text = decode(Uint8Array.from(sequence), true);
    const isCharacter = /^[^\ufffd]$/u.test(text);
    if (isCharacter && !table.has(text)) table.set(text, sequence);
    return isCharacter;
  };
  for (let first = 0; first < 256; first++) {
    if (!learn(first) && first >= 0x80) for (let second = 0x40; second < 256; second++) learn(first, second);
  }
  return table;
}

function legacyEncoding(name: string, createDecoding: () => TextDecoding): Encoding {
  let table: Map<string, number[]> | undefined;
  const bytesOf = (character: string): number[] | undefined =>
    character < '\x7f' ? [character.charCodeAt(0)] : (table ??= invert(createDecoding)).get(character);
  return {
    name,
    unit: 1,
    unfinishedLength: () => 0,
    createDecoder() {
      const decode = createDecoding();
      return (bytes, isLast) => {
        const text = decode(bytes, isLast);
        return validUpTo(text, text.indexOf(REPLACEMENT));
      };
    },
    createBracketFinder: () => (/2022/.test(name) ? createShiftAwareFinder() : findBrackets),
    canEncode: (character) => bytesOf(character) !== undefined,
    encode(text) {
      const bytes = Buffer.allocUnsafe(2 * text.length);
      let length = 0;
      for (const character of text) {
        const sequence = bytesOf(character);
        if (!sequence)
          throw new XmlSealError('ERR_ENCODING', `${name}, the document's encoding, has no ${quote(character)}`);
        for (const byte of sequence) bytes[length++] = byte;
      }
      return bytes.subarray(0, length);
    },
  };
}

function viaTextDecoder(label: string): TextDecoding {
  const decoder = new TextDecoder(label);
  // Always as a stream: Node 20 otherwise takes a short cut that reads windows-1252 as ISO-8859-1.
  return (bytes, isLast) => decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
}

const latin1: TextDecoding = (bytes) => asBuffer(bytes).toString('latin1');

/** TextDecoder reads some ISO sets as the Windows page that extends them, which has letters in place of controls. */
function withoutWindowsExtension(page: string): TextDecoding {
  const upper = viaTextDecoder(page)(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    true,
  );
  return (bytes) => latin1(bytes, true).replace(/[\xa0-\xff]/g, (character) => upper.charAt(character.charCodeAt(0)));
}

/** By the name in an XML declaration. Undefined where Node cannot decode it. */
export function encodingNamed(label: string): Encoding | undefined {
  if (/^utf-?8$/i.test(label)) return UTF_8;
  let standard: string;
  try {
    standard = new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
  if (standard === 'utf-8') return UTF_8;
  if (standard.startsWith('utf-16')) return standard === 'utf-16be' ? UTF_16BE : UTF_16LE;
  if (/ascii|^ansi/i.test(label)) {
    return legacyEncoding(label, () => (bytes) => latin1(bytes, true).replace(/[\x80-\xff]/g, REPLACEMENT));
  }
  const page = /^windows-(\d+)$/.exec(standard)?.[1];
  if (page === undefined || label.includes(page)) return legacyEncoding(label, () => viaTextDecoder(standard));
  return legacyEncoding(label, () => (page === '1252' ? latin1 : withoutWindowsExtension(standard)));
}

/** Takes markup whose names are ASCII, so that a reference can stand for any character that the encoding lacks. */
export function encodeMarkup(markup: string, encoding: Encoding): Uint8Array {
  const representable = (character: string): string =>
    encoding.canEncode(character) ? character : `&#${character.codePointAt(0)};`;
  return encoding.encode(markup.replace(/[^\t-~]/gu, representable));
}
