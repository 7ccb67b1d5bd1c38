// What line ends and charsets do to digested bytes on their way, and how each is undone.
import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer } from '../../io/chunks.js';
import { type Encoding, UTF_8 } from '../../io/encodings/encodings.js';
import { declaredEncoding } from '../../io/encodings/sniff.js';
import type { Cause } from './explanation.js';

export interface Candidate {
  readonly cause: Cause;
  readonly bytes: Uint8Array;
}

const KEEP_RETURNS = 'A parser drops a carriage return unless it is written as &#13;. Sign with LF alone';
const AS_BINARY = 'Pass the data on as binary, so that nothing converts it';

const LINE_ENDS: readonly (readonly [RegExp, string, string])[] = [
  [/&#xD;/g, '', `it has carriage returns, written as &#13;, where it was signed with LF alone. ${AS_BINARY}`],
  [/(?<!&#xD;)\n/g, '&#xD;\n', `it was signed with CRLF, and now has LF. ${KEEP_RETURNS}`],
  [/(?<=[\w+/=])\n/g, '&#xD;\n', `its wrapped text was signed with CRLF, and now has LF. ${KEEP_RETURNS}`],
  [/\r\n/g, '\n', `it was signed with LF, and now has CRLF. ${AS_BINARY}`],
  [/(?<!\r)\n/g, '\r\n', `it was signed with CRLF, and is now read with LF. ${AS_BINARY}, or sign with LF alone`],
  [/\r?\n$/g, '', `one was added at the end. ${AS_BINARY}`],
  [/(?<!\n)$/g, '\n', `the last was taken away. ${AS_BINARY}`],
  [/\n\n/g, '\n', `each has been doubled, as converting CRLF a second time does. ${AS_BINARY}`],
];

const WESTERN = ['windows-1252', 'ISO-8859-1', 'ISO-8859-15'];
const SINGLE_BYTE = [...WESTERN, 'windows-1250', 'ISO-8859-2', 'windows-1251', 'macintosh'];

/** Canonical XML puts a line feed of its own after each comment and instruction that precedes the root. */
function prologLength(text: string): number {
  let length = 0;
  while (text.startsWith('<?', length) || text.startsWith('<!--', length)) {
    const close = text[length + 1] === '?' ? '?>\n' : '-->\n';
    const end = text.indexOf(close, length);
    if (end < 0) break;
    length = end + close.length;
  }
  return length;
}

function* withOtherLineEnds(bytes: Buffer): Generator<Candidate> {
  const text = bytes.toString('latin1');
  const prolog = prologLength(text);
  for (const [pattern, replacement, what] of LINE_ENDS) {
    const start = replacement.includes('&') ? prolog : 0;
    const changed = text.slice(0, start) + text.slice(start).replace(pattern, replacement);
    const cause: Cause = { kind: 'line-ends', message: `its line ends were changed: ${what}` };
    if (changed !== text) yield { cause, bytes: Buffer.from(changed, 'latin1') };
  }
}

export function singleByteEncodings(): Encoding[] {
  return SINGLE_BYTE.map(declaredEncoding);
}

export function charsetCause(what: string): Cause {
  const remedy = 'Pass the bytes on as they are, or decode them in the encoding that they declare';
  return { kind: 'charset', message: `it was decoded in the wrong charset: ${what}. ${remedy}` };
}

/** Writes text in one encoding, and reads it in another. Undefined where either cannot. */
function misread(text: string, written: Encoding, read: Encoding): Buffer | undefined {
  const known = new Map<string, string>();
  const convert = (run: string): string => {
    const { utf8, isValid } = read.createDecoder()(written.encode(run), true);
    if (!isValid) throw new RangeError();
    known.set(run, asBuffer(utf8).toString());
    return known.get(run) ?? run;
  };
  try {
    return Buffer.from(text.replace(/\P{ASCII}+/gu, (run) => known.get(run) ?? convert(run)));
  } catch {
    return undefined;
  }
}

function* inOtherCharsets(bytes: Buffer): Generator<Candidate> {
  if (isAscii(bytes) || !isUtf8(bytes)) return;
  const text = bytes.toString();
  const characters = [...new Set(text)];
  const encodings = singleByteEncodings();
  const western = encodings.slice(0, WESTERN.length);
  const pairs = [
    ...encodings.flatMap((other) => [[other, UTF_8] as const, [UTF_8, other] as const]),
    ...western.flatMap((one) => western.map((other) => [one, other] as const)),
  ];
  for (const [ours, theirs] of pairs) {
    const changed = ours === theirs ? undefined : misread(text, ours, theirs);
    const cause = charsetCause(`what the signer read as ${theirs.name} has since been read as ${ours.name}`);
    if (changed && !changed.equals(bytes)) yield { cause, bytes: changed };
  }
  for (const encoding of encodings) {
    const message = `the signer digested it in the wrong charset, ${encoding.name}. Canonical XML is always UTF-8`;
    if (characters.every((character) => encoding.canEncode(character)))
      yield { cause: { kind: 'charset', message }, bytes: encoding.encode(text) };
  }
}

export function* textChanges(bytes: Buffer): Generator<Candidate> {
  yield* withOtherLineEnds(bytes);
  yield* inOtherCharsets(bytes);
}
