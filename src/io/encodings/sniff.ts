// Finding a document's encoding from its first bytes: XML 1.0 §4.3.3 and appendix F.
import { quote, XmlSealError } from '../../base/errors.js';
import { asBuffer } from '../chunks.js';
import { type Encoding, encodingNamed, UTF_16BE, UTF_16LE, UTF_8 } from './encodings.js';

export interface Sniffed {
  readonly encoding: Encoding;
  /** The length of the byte-order mark. */
  readonly markLength: number;
}

/**
 * A document; a string, which is past decoding; an external entity, whose declaration is a little different; or a
 * fragment, which is UTF-8 that we wrote ourselves.
 */
export type TextKind = 'document' | 'string' | 'entity' | 'fragment';

export const MAX_DECLARATION = 4096;
const START = { position: { line: 1, column: 1 } };

const SIGNATURES: readonly { hex: string; encoding: Encoding | string; markLength?: number }[] = [
  { hex: '0000', encoding: 'UTF-32' },
  { hex: 'fffe0000', encoding: 'UTF-32' },
  { hex: '3c000000', encoding: 'UTF-32' },
  { hex: '4c6fa794', encoding: 'EBCDIC' },
  { hex: 'efbbbf', encoding: UTF_8, markLength: 3 },
  { hex: 'feff', encoding: UTF_16BE, markLength: 2 },
  { hex: 'fffe', encoding: UTF_16LE, markLength: 2 },
  { hex: '003c', encoding: UTF_16BE },
  { hex: '3c00', encoding: UTF_16LE },
];

/** Whitespace beside a zero byte, in hex. */
const UNMARKED_UTF_16 = /^(?:(?:0[9ad]|20)00|00(?:0[9ad]|20))/;
/** As UTF-8, one character to a byte. */
const MARK = '\xef\xbb\xbf';

const S = '[ \\t\\r\\n]';
const pseudoAttribute = (name: string, value: string): string =>
  `(?:${S}+${name}${S}*=${S}*(?<${name}Quote>["'])(?<${name}>${value})\\k<${name}Quote>)`;
const VERSION = pseudoAttribute('version', '1\\.[0-9]+');
const ENCODING = pseudoAttribute('encoding', '[A-Za-z][\\w.-]*');
const STANDALONE = pseudoAttribute('standalone', 'yes|no');
const DOCUMENT_DECLARATION = new RegExp(`^<\\?xml${VERSION}${ENCODING}?${STANDALONE}?${S}*\\?>`);
const ENTITY_DECLARATION = new RegExp(`^<\\?xml${VERSION}?${ENCODING}${S}*\\?>`);
export const DECLARATION_START = /^<\?xml[ \t\r\n?]/;

function parseDeclaration(text: string, kind: TextKind): Partial<Record<string, string>> {
  if (!DECLARATION_START.test(text)) return {};
  const fields = (kind === 'entity' ? ENTITY_DECLARATION : DOCUMENT_DECLARATION).exec(text)?.groups;
  if (fields) return fields;
  const form = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>, where the last two are optional';
  throw new XmlSealError('ERR_MALFORMED', `the XML declaration must have the form ${form}`, START);
}

export function declaredEncoding(label: string): Encoding {
  const encoding = encodingNamed(label);
  if (!encoding) throw new XmlSealError('ERR_UNSUPPORTED', `the encoding ${quote(label)} is not supported`, START);
  return encoding;
}

function reconcile(evident: Encoding | undefined, label: string | undefined): Encoding {
  if (label === undefined) return evident ?? UTF_8;
  const declared = declaredEncoding(label);
  if (evident === undefined && declared.unit === 1) return declared;
  if (evident === declared || (evident?.unit === 2 && declared.unit === 2 && !/[bl]e$/i.test(label))) return evident;
  const actual = evident ? `it is saved as ${evident.name}` : 'it is saved with one byte to an ASCII character';
  const remedy = 'Save it in the encoding that it declares, or correct the declaration';
  throw new XmlSealError(
    'ERR_ENCODING',
    `the document declares the encoding ${label}, but ${actual}. ${remedy}`,
    START,
  );
}

/** Returns undefined where more bytes are needed, which is never when `isAll`. */
export function sniff(head: Uint8Array, isAll: boolean, kind: TextKind): Sniffed | undefined {
  if (kind === 'fragment') return { encoding: UTF_8, markLength: 0 };
  if (head.length < 4 && !isAll) return undefined;
  const hex = asBuffer(head).toString('hex', 0, 4);
  const { encoding: evident, markLength = 0 } = SIGNATURES.find((known) => hex.startsWith(known.hex)) ?? {};
  if (typeof evident === 'string') {
    throw new XmlSealError('ERR_UNSUPPORTED', `the input is in ${evident}, or is not XML. Save it as UTF-8`, START);
  }
  if (UNMARKED_UTF_16.test(hex)) {
    const remedy = 'Save it with a mark, and remove any blank lines before its declaration';
    throw new XmlSealError('ERR_ENCODING', `the input looks like UTF-16 without a byte-order mark. ${remedy}`, START);
  }
  const start = asBuffer(head).subarray(markLength, markLength + MAX_DECLARATION);
  const text = (evident?.unit === 2 ? asBuffer(evident.createDecoder()(start, false).utf8) : start).toString('latin1');
  const mayGoOn = DECLARATION_START.test(text)
    ? !text.includes('>')
    : ['<?xml', MARK].some((opening) => opening.startsWith(text));
  if (mayGoOn && !isAll && start.length < MAX_DECLARATION) return undefined;
  if (text.startsWith(MARK) && kind !== 'entity')
    throw new XmlSealError('ERR_ENCODING', 'the document begins with two byte-order marks. Remove one', START);
  const label = parseDeclaration(text, kind).encoding;
  return {
    encoding: kind === 'string' ? UTF_8 : reconcile(evident, label),
    markLength,
  };
}

/** The bytes of XML text, in the encoding that it declares. */
export function encodeAsDeclared(text: string): Uint8Array | string {
  const unmarked = text.replace(/^\ufeff/, '');
  const label = parseDeclaration(unmarked, 'string').encoding;
  const encoding = label === undefined ? UTF_8 : declaredEncoding(label);
  if (encoding === UTF_8 || !text.isWellFormed()) return text;
  return encoding.encode(encoding.unit === 2 ? `\ufeff${unmarked}` : unmarked);
}
