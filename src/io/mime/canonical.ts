// The canonical forms of the SwA Profile 1.1 §5.4.
import { asBuffer, type Chunks } from '../chunks.js';
import {
  decodeCharset,
  mimeError,
  type MimeHeaders,
  parseParameterized,
  quoted,
  spellingOf,
  unescapeBytes,
  withoutComments,
} from './headers.js';

/** The headers that a signature or an encryption takes in, in the order in which they are signed. */
export const PROTECTED_HEADERS = [
  'content-description',
  'content-disposition',
  'content-id',
  'content-location',
  'content-type',
];
export const DEFAULT_TYPE = 'text/plain; charset=us-ascii';

const CASELESS_PARAMETERS = [
  'charset',
  'type',
  'padding',
  'creation-date',
  'modification-date',
  'read-date',
  'size',
  'filename',
];
const ENCODED_WORD = /=\?([^?*\s]+)(?:\*[^?\s]*)?\?([bq])\?([^?\s]*)\?=(?:[ \t]+(?==\?))?/gi;

/** RFC 2047. */
function decodeWords(text: string): string {
  return text.replace(ENCODED_WORD, (_, charset: string, form: string, word: string) =>
    decodeCharset(
      form.toLowerCase() === 'b' ? Buffer.from(word, 'base64') : unescapeBytes(word.replaceAll('_', ' '), '='),
      charset,
    ),
  );
}

function canonicalValue(name: string, header: string): string {
  // The one that is unstructured keeps its whitespace, that after the colon too.
  if (name === 'content-description') return decodeWords(header).trimEnd();
  if (name === 'content-id' || name === 'content-location') return withoutComments(header).trim();
  const { value, parameters } = parseParameterized(header);
  const sorted = [...parameters].sort(([a], [b]) => (a < b ? -1 : 1));
  return (
    value +
    sorted
      .map(([key, text]) => `;${key}=${quoted(CASELESS_PARAMETERS.includes(key) ? text.toLowerCase() : text)}`)
      .join('')
  );
}

export function canonicalHeaders(headers: MimeHeaders): MimeHeaders {
  const all = new Map([['content-type', DEFAULT_TYPE], ...headers]);
  return new Map(
    PROTECTED_HEADERS.filter((name) => all.has(name)).map((name) => [name, canonicalValue(name, all.get(name) ?? '')]),
  );
}

export function canonicalHeaderBytes(headers: MimeHeaders): Buffer {
  const lines = [...canonicalHeaders(headers)];
  // One header could otherwise pass for two.
  if (lines.some(([, value]) => /[\r\n]/.test(value))) throw mimeError('has a line end encoded within a header');
  return Buffer.from(lines.map(([name, value]) => `${spellingOf(name)}:${value}\r\n`).join(''));
}

export function kindOfContent(headers: MimeHeaders): 'xml' | 'text' | 'octets' {
  const { value } = parseParameterized(headers.get('content-type') ?? DEFAULT_TYPE);
  if (/^(text|application)\/xml$|\+xml$/.test(value)) return 'xml';
  return value.startsWith('text/') ? 'text' : 'octets';
}

export async function* withCrlf(text: Chunks): AsyncGenerator<Uint8Array> {
  let endedInCr = false;
  for await (const chunk of text) {
    const fresh = asBuffer(chunk).toString('latin1', endedInCr && chunk[0] === 0x0a ? 1 : 0);
    if (chunk.length > 0) endedInCr = fresh.endsWith('\r');
    yield Buffer.from(fresh.replace(/\r\n?|\n/g, '\r\n'), 'latin1');
  }
}
