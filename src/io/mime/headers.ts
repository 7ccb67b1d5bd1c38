// MIME headers, RFC 2045 §3 and §5.1.
import { quote, quoteOption, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { usageError } from '../../base/options.js';

/** By name in lower case. Values are unfolded, and otherwise as they follow the colon. */
export type MimeHeaders = ReadonlyMap<string, string>;

export interface Parameterized {
  /** In lower case. */
  readonly value: string;
  readonly parameters: ReadonlyMap<string, string>;
}

const NAME = /^[!-9;-~]+$/;

export function mimeError(problem: string): XmlSealError {
  return new XmlSealError('ERR_MALFORMED', `the MIME message ${problem}`);
}

/** Reads the headers at the start of `bytes`, which need be no longer than `headerBytes` and one more. */
export function parseHeaders(bytes: Buffer, job: Job): { headers: MimeHeaders; length: number } {
  const end = /(?:^|\n)\r?\n/.exec(bytes.toString('latin1'));
  job.requireWithin('headerBytes', end ? end.index : bytes.length, 'the size of MIME headers');
  if (!end) throw mimeError('has headers that no empty line ends');
  const headers = new Map<string, string>();
  const lines = bytes
    .toString('utf8', 0, end.index)
    .replace(/\r?\n(?=[ \t])|\r$/g, '')
    .split(/\r?\n/);
  for (const line of lines.filter((each) => each !== '')) {
    const name = line.slice(0, Math.max(line.indexOf(':'), 0)).toLowerCase();
    if (!NAME.test(name) || /[\0\r]/.test(line)) throw mimeError(`has the line ${quoteOption(line)} among its headers`);
    // Two readers could each believe another.
    if (headers.has(name) && name.startsWith('content-')) throw mimeError(`repeats the header ${quote(name)}`);
    headers.set(name, line.slice(name.length + 1));
  }
  return { headers, length: end.index + end[0].length };
}

export function spellingOf(name: string): string {
  return name.replace(/\bid$|\bmime\b|\b[a-z]/g, (part) => part.toUpperCase());
}

/** With the empty line that ends them. Rule 11: no name or value can begin another header. */
export function renderHeaders(headers: MimeHeaders): Buffer {
  const lines = [...headers].map(([name, value]) => {
    if (!NAME.test(name) || /[^\P{Cc}\t]/u.test(value))
      throw usageError(`${quoteOption(`${name}:${value}`)} cannot be a MIME header`);
    return `${spellingOf(name)}:${value}\r\n`;
  });
  return Buffer.from(`${lines.join('')}\r\n`);
}

export function withoutComments(text: string): string {
  let [kept, depth, isQuoted] = ['', 0, false];
  for (const [token] of text.matchAll(/\\.|./gs)) {
    if (depth === 0 && token === '"') isQuoted = !isQuoted;
    if (!isQuoted && token === '(') depth++;
    if (depth === 0) kept += token;
    else if (token === ')') depth--;
  }
  return kept;
}

export function decodeCharset(bytes: Uint8Array, charset: string): string {
  try {
    return new TextDecoder(charset || 'utf-8').decode(bytes);
  } catch {
    throw mimeError(`has a header in the unknown charset ${quote(charset)}`);
  }
}

/** `sign` stands before two hex digits. */
export function unescapeBytes(text: string, sign: '%' | '='): Buffer {
  const byteOf = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return Buffer.from(text.replace(sign === '%' ? /%([\da-f]{2})/gi : /=([\da-f]{2})/gi, byteOf), 'latin1');
}

interface Piece {
  readonly number: number;
  readonly isEncoded: boolean;
  readonly text: string;
}

/** RFC 2231: a value may come in numbered pieces, and those whose names end in "*" are percent-encoded. */
function joined(pieces: Piece[]): string {
  const [first] = pieces.sort((a, b) => a.number - b.number);
  const [prefix = '', charset = ''] = (first?.isEncoded ? /^([^']*)'[^']*'/.exec(first.text) : undefined) ?? [];
  const bytes = pieces.map(({ isEncoded, text }, index) =>
    isEncoded ? unescapeBytes(index === 0 ? text.slice(prefix.length) : text, '%') : Buffer.from(text),
  );
  return decodeCharset(Buffer.concat(bytes), charset);
}

/** For `Content-Type` and `Content-Disposition`. */
export function parseParameterized(header: string): Parameterized {
  const [value = '', ...rest] = withoutComments(header).match(/(?:"(?:\\.|[^"\\])*"?|[^;"])+/gs) ?? [];
  const pieces = new Map<string, Map<number, Piece>>();
  for (const parameter of rest.map((each) => each.trim())) {
    const [, name, number = '0', star, raw = ''] = /^([^\s=*]+)(?:\*(\d+))?(\*)?\s*=\s*(.*)$/s.exec(parameter) ?? [];
    const text = raw.startsWith('"') ? raw.slice(1).replace(/\\(.)|"$/gs, '$1') : raw;
    if (name === undefined) continue;
    const numbered = pieces.get(name.toLowerCase()) ?? new Map<number, Piece>();
    pieces.set(name.toLowerCase(), numbered);
    // Where a name comes both plain and encoded, the encoded one is meant.
    if (star || !numbered.has(Number(number)))
      numbered.set(Number(number), { number: Number(number), isEncoded: star !== undefined, text });
  }
  return {
    value: value.trim().toLowerCase(),
    parameters: new Map([...pieces].map(([name, each]) => [name, joined([...each.values()])])),
  };
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** Without its angle brackets. */
export function contentIdIn(header: string): string {
  return /^<([^>]*)>/.exec(header.trim())?.[1] ?? header.trim();
}

/** RFC 2392. Undefined for a URI of another scheme. */
export function contentIdOf(uri: string | undefined): string | undefined {
  return uri && /^cid:/i.test(uri)
    ? unescapeBytes(Buffer.from(uri.slice(4)).toString('latin1'), '%').toString()
    : undefined;
}

export function cidUri(contentId: string): string {
  return `cid:${encodeURIComponent(contentId).replaceAll('%40', '@')}`;
}
