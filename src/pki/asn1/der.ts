// The framing of ASN.1 (X.690 §8), which is checked here before asn1.js sees any of it: that library follows a negative
// length backwards for ever, and does not join the pieces of a constructed string.
import asn1, { type Entity } from '#asn1';
import { XmlSealError } from '../../base/errors.js';

export const Tag = {
  Integer: 0x02,
  OctetString: 0x04,
  UtcTime: 0x17,
  GeneralizedTime: 0x18,
  Sequence: 0x30,
  Set: 0x31,
  Constructed: 0x20,
} as const;

const MAX_DEPTH = 32;
const HIGH_TAG = 0x1f;
const LONG_FORM = 0x80;
/** More than a certificate or an OCSP response needs. */
const USUAL_ELEMENTS = 256;
const [WORK_PER_BYTE, WORK_PER_ELEMENT] = [8, 2048];

export interface Element {
  readonly tag: number;
  readonly content: Buffer;
}

function header(bytes: Buffer, offset: number): { tag: number; start: number; length: number | undefined } {
  const [tag, first] = [bytes.readUInt8(offset), bytes.readUInt8(offset + 1)];
  const size = first > LONG_FORM ? first - LONG_FORM : 0;
  if ((tag & HIGH_TAG) === HIGH_TAG || size > 4) throw new RangeError('unusual tag or length');
  const start = offset + 2 + size;
  if (first === LONG_FORM) return { tag, start, length: undefined };
  const length = size > 0 ? bytes.readUIntBE(offset + 2, size) : first;
  if (start + length > bytes.length) throw new RangeError('cut short');
  return { tag, start, length };
}

export function encodeElement(tag: number, content: Buffer): Buffer {
  const size = content.length < LONG_FORM ? 0 : Math.ceil(content.length.toString(16).length / 2);
  const head = Buffer.of(tag, size > 0 ? LONG_FORM + size : content.length, ...Array<number>(size).fill(0));
  if (size > 0) head.writeUIntBE(content.length, 2, size);
  return Buffer.concat([head, content]);
}

/** One whole element, whose framing has been checked. */
export function elementOf(bytes: Buffer): Element {
  const { tag, start } = header(bytes, 0);
  return { tag, content: bytes.subarray(start) };
}

const SPLIT_STRING = Tag.OctetString | Tag.Constructed;

/** Checks the framing of an element and finds its end. `isPlain` says that it has no indefinite length or split string. */
function frame(bytes: Buffer, offset: number, limit: number, depth: number): { end: number; isPlain: boolean } {
  const { tag, start, length } = header(bytes, offset);
  const isConstructed = (tag & Tag.Constructed) !== 0;
  if (depth > MAX_DEPTH || (length === undefined && !isConstructed))
    throw new RangeError('too deep, or without an end');
  const innerLimit = length === undefined ? limit : start + length;
  let isPlain = length !== undefined && tag !== SPLIT_STRING;
  let end = isConstructed ? start : innerLimit;
  while (length === undefined ? bytes.readUInt16BE(end) !== 0 : end < innerLimit) {
    const part = frame(bytes, end, innerLimit, depth + 1);
    isPlain &&= part.isPlain;
    end = part.end;
  }
  if (length === undefined) end += 2;
  if (end > limit) throw new RangeError('cut short');
  return { end, isPlain };
}

/** Where nothing needs changing the very bytes are kept, since they may be signed. */
function definite(bytes: Buffer, offset: number): { encoded: Buffer; end: number } {
  const { end, isPlain } = frame(bytes, offset, bytes.length, 0);
  if (isPlain) return { encoded: bytes.subarray(offset, end), end };
  const { tag, start, length } = header(bytes, offset);
  const parts: Buffer[] = [];
  for (let next = start; next < (length === undefined ? end - 2 : end);) {
    const part = definite(bytes, next);
    parts.push(tag === SPLIT_STRING ? elementOf(part.encoded).content : part.encoded);
    next = part.end;
  }
  return { encoded: encodeElement(tag === SPLIT_STRING ? Tag.OctetString : tag, Buffer.concat(parts)), end };
}

/** For what a document offers: writing BER anew costs more than it is charged, and what is signed must be in DER. */
export function isPlainElement(bytes: Uint8Array): boolean {
  try {
    return frame(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), 0, bytes.length, 0).isPlain;
  } catch {
    return false;
  }
}

/** asn1.js lets a field of type `any` run on to the end of its parent. This ends it where its element ends. */
class ExactBuffer extends asn1.base.DecoderBuffer {
  override raw(start?: { offset: number }): Buffer {
    return start ? super.raw(start).subarray(0, this.offset - start.offset) : super.raw();
  }

  override skip(length: number, failure?: string): object {
    const part = super.skip(length, failure);
    return part instanceof asn1.base.DecoderBuffer
      ? (Object.setPrototypeOf(part, ExactBuffer.prototype) as object)
      : part;
  }
}

/** Reads one element of BER or DER by a schema. Throws whatever comes: see `parsing`. */
export function decode<Value>(entity: Entity<Value>, bytes: Uint8Array): Value {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const { encoded, end } = definite(buffer, 0);
  if (end < buffer.length) throw new RangeError('more follows its end');
  return entity.decode(new ExactBuffer(encoded), 'der');
}

/** Whatever goes wrong in reading a structure is the one error that says it is damaged. */
export function parsing<Result>(what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof XmlSealError
      ? error
      : new XmlSealError('ERR_BAD_KEY', `${what} is damaged`, { cause: error });
  }
}

/** A whole INTEGER, which may be negative. */
export function integerOf(bytes: Buffer): bigint {
  const { tag, content } = elementOf(bytes);
  if (tag !== Tag.Integer || content.length > 128) throw new RangeError('not an integer of a usual size');
  return BigInt.asIntN(8 * content.length, BigInt(`0x${content.toString('hex')}`));
}

/** RFC 5280 §4.1.2.5, in milliseconds. asn1.js would put the years 1950 to 1969 in the next century. */
export function timeOf(bytes: Buffer): number {
  const { tag, content } = elementOf(bytes);
  const text = content.toString('latin1');
  const century = tag === Tag.UtcTime ? (text < '50' ? '20' : '19') : '';
  const iso = (century + text).replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d(?:\.\d+)?)Z$/, '$1-$2-$3T$4:$5:$6Z');
  const time = (tag === Tag.UtcTime || tag === Tag.GeneralizedTime) && iso !== century + text ? Date.parse(iso) : NaN;
  // Date.parse carries the 30th of February over into March.
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(iso.slice(0, 10)))
    throw new RangeError('not a time');
  return time;
}

/** The whole elements within one of definite length. */
export function childrenOf(bytes: Buffer, atMost = Infinity): Buffer[] {
  const children: Buffer[] = [];
  for (let rest = elementOf(bytes).content; rest.length > 0;) {
    if (children.length === atMost) throw new RangeError('too many fields');
    const { end } = frame(rest, 0, rest.length, 0);
    children.push(rest.subarray(0, end));
    rest = rest.subarray(end);
  }
  return children;
}

/** Those in an OCTET STRING that may hold a structure count too. The framing need not be valid. */
function countElements(bytes: Uint8Array, from: number, to: number, depth: number): number {
  if (depth > 2 * MAX_DEPTH) return to - from;
  let count = 0;
  for (let offset = from; offset < to; count++) {
    const [tag, first] = [bytes[offset] ?? 0, bytes[offset + 1] ?? 0];
    const start = offset + 2 + Math.max(first - LONG_FORM, 0);
    let length = first < LONG_FORM ? first : 0;
    for (let index = offset + 2; index < start; index++) length = 256 * length + (bytes[index] ?? 0);
    offset = Math.min(start + length, to);
    const holdsMore = (tag & Tag.Constructed) !== 0 || (tag === Tag.OctetString && bytes[start] === Tag.Sequence);
    if (holdsMore) count += countElements(bytes, start, offset, depth + 1);
  }
  return count;
}

/** What decoding counts against `workBytes`. asn1.js spends its time and memory by the element. */
export function workToDecode(bytes: Uint8Array): number {
  const unusual = Math.max(countElements(bytes, 0, bytes.length, 0) - USUAL_ELEMENTS, 0);
  return WORK_PER_BYTE * bytes.length + WORK_PER_ELEMENT * unusual;
}
