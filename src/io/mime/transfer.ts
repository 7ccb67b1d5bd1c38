// Content-Transfer-Encoding, RFC 2045 §6.
import { quote, XmlSealError } from '../../base/errors.js';
import { decodeBase64Chunks } from '../encodings/base64.js';
import { asBuffer, type Chunks } from '../chunks.js';
import { mimeError, unescapeBytes } from './headers.js';

/** The standard allows 76. */
const MAX_LINE = 64 * 1024;

/** Whitespace at the end of a line was added on the way, and "=" there joins it to the next. */
function decodeLines(text: string): Buffer {
  return unescapeBytes(text.replace(/(?<![ \t])[ \t]+(?=\r?\n|$)/g, '').replace(/=(?:\r?\n|$)/g, ''), '=');
}

async function* decodeQuotedPrintable(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let carried = '';
  for await (const chunk of chunks) {
    const text = carried + asBuffer(chunk).toString('latin1');
    const wholeLength = text.lastIndexOf('\n') + 1;
    carried = text.slice(wholeLength);
    if (carried.length > MAX_LINE) throw mimeError('has a quoted-printable line without an end');
    yield decodeLines(text.slice(0, wholeLength));
  }
  yield decodeLines(carried);
}

export function transferDecoder(header = 'binary'): (chunks: Chunks) => Chunks {
  const name = header.trim().toLowerCase();
  if (name === 'base64') return (chunks) => decodeBase64Chunks(chunks, 'a MIME part');
  if (name === 'quoted-printable') return decodeQuotedPrintable;
  if (['binary', '8bit', '7bit'].includes(name)) return (chunks) => chunks;
  throw new XmlSealError('ERR_UNSUPPORTED', `the Content-Transfer-Encoding ${quote(name)} is not supported`);
}
