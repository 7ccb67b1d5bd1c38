// Distinguished names, which are compared parsed: RFC 5280 §7.1, and RFC 4514 for their form as text.
import { isUtf8 } from 'node:buffer';
import { decode, elementOf } from '../asn1/der.js';
import type { ObjectId } from '../asn1/object-identifier.js';
import { define } from '../asn1/schema.js';

export interface NameAttribute {
  readonly type: string;
  /** For a value that is no string, `#` and its encoding in hex. */
  readonly value: string;
  readonly isString: boolean;
  /** The characters of a UniversalString, which is written in hex but compared as text. */
  readonly text?: string;
}

/** Relative names, the most general first, as a certificate has them. */
export type Name = readonly (readonly NameAttribute[])[];

export const COMMON_NAME = '2.5.4.3';
export const EMAIL_ADDRESS = '1.2.840.113549.1.9.1';

/** The first for each type is the one that we write. */
const KEYWORDS: Readonly<Record<string, string>> = {
  CN: COMMON_NAME,
  C: '2.5.4.6',
  L: '2.5.4.7',
  ST: '2.5.4.8',
  STREET: '2.5.4.9',
  O: '2.5.4.10',
  OU: '2.5.4.11',
  DC: '0.9.2342.19200300.100.1.25',
  UID: '0.9.2342.19200300.100.1.1',
  emailAddress: EMAIL_ADDRESS,
  serialNumber: '2.5.4.5',
};
/** Read, but written by number, since not every peer knows them. */
const OTHER_KEYWORDS: Readonly<Record<string, string>> = {
  E: EMAIL_ADDRESS,
  EMAIL: EMAIL_ADDRESS,
  S: '2.5.4.8',
  SN: '2.5.4.4',
  surname: '2.5.4.4',
  T: '2.5.4.12',
  title: '2.5.4.12',
  description: '2.5.4.13',
  businessCategory: '2.5.4.15',
  postalCode: '2.5.4.17',
  G: '2.5.4.42',
  GN: '2.5.4.42',
  givenName: '2.5.4.42',
  initials: '2.5.4.43',
  dnQualifier: '2.5.4.46',
  pseudonym: '2.5.4.65',
  organizationIdentifier: '2.5.4.97',
};
const TYPES = new Map(
  Object.entries({ ...KEYWORDS, ...OTHER_KEYWORDS }).map(([keyword, type]) => [keyword.toLowerCase(), type]),
);

const Attribute = define<{ type: ObjectId; value: Buffer }>('Attribute', function () {
  this.seq().obj(this.key('type').objid(), this.key('value').any());
});
const RelativeName = define('RelativeName', function () {
  this.setof(Attribute);
});
export const NameSequence = define<{ type: ObjectId; value: Buffer }[][]>('Name', function () {
  this.seqof(RelativeName);
});

export const UTF8_STRING = 0x0c;
const UNIVERSAL_STRING = 0x1c;
const BMP_STRING = 0x1e;
const MAX_CODE_POINT = 0x10ffff;
/** NumericString, PrintableString, TeletexString, IA5String and VisibleString. */
const BYTE_STRINGS = [0x12, 0x13, 0x14, 0x16, 0x1a];

function decodeUniversalString(content: Buffer): string | undefined {
  if (content.length % 4 !== 0) return undefined;
  const codePoints = Array.from({ length: content.length / 4 }, (_, index) => content.readUInt32BE(4 * index));
  if (codePoints.some((codePoint) => codePoint > MAX_CODE_POINT)) return undefined;
  return codePoints.map((codePoint) => String.fromCodePoint(codePoint)).join('');
}

function attributeOf(type: string, encoded: Buffer): NameAttribute {
  const { tag, content } = elementOf(encoded);
  if (tag === BMP_STRING) return { type, value: Buffer.from(content).swap16().toString('utf16le'), isString: true };
  const text = tag === UNIVERSAL_STRING ? decodeUniversalString(content) : undefined;
  if (text !== undefined) return { type, value: `#${encoded.toString('hex')}`, isString: false, text };
  const isString = (tag === UTF8_STRING && isUtf8(content)) || BYTE_STRINGS.includes(tag);
  return {
    type,
    value: isString ? content.toString(tag === UTF8_STRING ? 'utf8' : 'latin1') : `#${encoded.toString('hex')}`,
    isString,
  };
}

export function decodeName(bytes: Buffer): Name {
  return decode(NameSequence, bytes).map((relative) => relative.map(({ type, value }) => attributeOf(type, value)));
}

const MAPPED_TO_SPACE = /[\t-\r\u0085\p{Z}]/gu;
const MAPPED_TO_NOTHING = /[\p{Cc}\p{Cf}\u1806\ufffc]|\u034f|[\u180b-\u180d]|[\ufe00-\ufe0f]/gu;

/** RFC 3454 B.2. Going through upper case turns ß into ss, but would also turn the dotless ı into i. */
function foldCase(text: string): string {
  const folded = text.toLowerCase().replace(/[^ı]+/g, (run) => run.toUpperCase().toLowerCase());
  return folded.replaceAll('ς', 'σ');
}

/** RFC 4518 §2: map, fold case, normalize, and drop insignificant spaces. */
function prepareString(text: string): string {
  const mapped = text.replace(MAPPED_TO_SPACE, ' ').replace(MAPPED_TO_NOTHING, '');
  return foldCase(mapped.normalize('NFKC')).normalize('NFKC').split(' ').filter(Boolean).join(' ');
}

function comparableAttribute({ type, value, isString, text }: NameAttribute): [string, boolean, string] {
  return [type, isString || text !== undefined, prepareString(text ?? value)];
}

/** For each relative name, a string that is the same wherever they match. */
export function comparable(name: Name): string[] {
  return name.map((relative) => JSON.stringify(relative.map(comparableAttribute).sort()));
}

export function keyOfName(name: Name): string {
  return comparable(name).join();
}

export function formatName(name: Name): string {
  const hex = (character: string): string =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '\\$&');
  const escape = (value: string): string =>
    value.replace(/^[ #]| $|[",+;<>\\]/g, '\\$&').replace(/[\p{Cc}\ufffe\uffff]/gu, hex);
  const format = ({ type, value, isString }: NameAttribute): string =>
    `${Object.keys(KEYWORDS).find((keyword) => KEYWORDS[keyword] === type) ?? type}=${isString ? escape(value.toWellFormed()) : value}`;
  return name
    .map((relative) => relative.map(format).join('+'))
    .reverse()
    .join(',');
}

const MAX_NAME_LENGTH = 4096;
const MAX_ATTRIBUTES = 64;
const ATTRIBUTE_TEXT = /\s*(?:oid\.)?([\w.-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"\s*|((?:[^,;+\\]|\\.)*))([,;+]|$)/isy;

function parseAttribute(keyword: string, quoted: string | undefined, plain: string): NameAttribute | undefined {
  const type = /^\d/.test(keyword) ? keyword : TYPES.get(keyword.toLowerCase());
  if (type === undefined) return undefined;
  if (/^#([0-9a-f]{2}){2,}\s*$/i.test(plain)) return attributeOf(type, Buffer.from(plain.trim().slice(1), 'hex'));
  const unescape = (escape: string, pairs: string | undefined): string =>
    pairs ? Buffer.from(pairs.replaceAll('\\', ''), 'hex').toString() : escape.slice(1);
  return { type, value: (quoted ?? plain).replace(/((?:\\[0-9a-f]{2})+)|\\./gis, unescape), isString: true };
}

/** Reads RFC 4514, and the spaces, quotes and semicolons of its forerunners. Undefined where it is no name. */
export function parseName(text: string): Name | undefined {
  if (text.length > MAX_NAME_LENGTH) return undefined;
  const name: NameAttribute[][] = [[]];
  ATTRIBUTE_TEXT.lastIndex = 0;
  for (let count = 0; count < MAX_ATTRIBUTES; count++) {
    const [, keyword, quoted, plain = '', separator] = ATTRIBUTE_TEXT.exec(text) ?? [];
    let attribute: NameAttribute | undefined;
    try {
      attribute = keyword === undefined ? undefined : parseAttribute(keyword, quoted, plain);
    } catch {
      return undefined;
    }
    if (!attribute) return undefined;
    name[0]?.push(attribute);
    if (separator === '') return name;
    if (separator !== '+') name.unshift([]);
  }
  return undefined;
}

/** The keys of the names that a text may stand for. Some tools write a name the other way round. */
export function keysOfSpelling(text: string): string[] {
  const parsed = parseName(text);
  const relatives = parsed && comparable(parsed);
  return relatives ? [relatives.join(), relatives.toReversed().join()] : [];
}

export function isSpeltAs(name: Name, text: string): boolean {
  return keysOfSpelling(text).includes(keyOfName(name));
}
