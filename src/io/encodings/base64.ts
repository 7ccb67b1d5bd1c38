// Strict base64 (RFC 4648 §4), whitespace aside. Node's own decoder skips whatever it does not know.
import { XmlSealError } from '../../base/errors.js';
import { asBuffer, ChunkQueue, type Chunks, NO_BYTES, type Sink, slices } from '../chunks.js';
import type { Encoding } from './encodings.js';

/** Its text is then small enough for the young generation of the heap. */
const ENCODED_AT_ONCE = 64 * 1024;
const WHITESPACE = /[ \t\r\n]+/g;

/** Takes whole groups of four. Node yields fewer bytes for a bad character, except for these two, which it accepts. */
function decodeGroups(text: string): Buffer | undefined {
  const bytes = Buffer.from(text, 'base64');
  const padding = text.endsWith('==') ? 2 : Number(text.endsWith('='));
  const isValid = bytes.length === (text.length / 4) * 3 - padding && !text.includes('-') && !text.includes('_');
  return isValid ? bytes : undefined;
}

export function decodeBase64(text: string): Buffer | undefined {
  const compact = text.replace(WHITESPACE, '');
  return compact.length % 4 === 0 && !/[^!-~]/.test(compact) ? decodeGroups(compact) : undefined;
}

/** Decodes text that comes in pieces. After a fault it delivers nothing more, and `end` tells. */
class Base64Decoder {
  readonly #sink: Sink;
  #carried = '';
  #isPadded = false;
  #isValid = true;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  readonly write: Sink = (bytes) => {
    if (!this.#isValid) return;
    const text = this.#carried + asBuffer(bytes).toString('latin1').replace(WHITESPACE, '');
    const wholeLength = text.length - (text.length % 4);
    this.#carried = text.slice(wholeLength);
    if (wholeLength === 0) return;
    const decoded = this.#isPadded ? undefined : decodeGroups(text.slice(0, wholeLength));
    this.#isPadded = text[wholeLength - 1] === '=';
    if (decoded) this.#sink(decoded);
    else this.#isValid = false;
  };

  /** Returns whether all of it was valid. */
  end(): boolean {
    return this.#isValid && this.#carried === '';
  }
}

export function base64Error(what: string): XmlSealError {
  return new XmlSealError('ERR_SYNTAX', `${what} is not valid base64`);
}

/** `what` names the text in an error. */
export async function* decodeBase64Chunks(text: Chunks, what: string): AsyncGenerator<Uint8Array> {
  const queue = new ChunkQueue();
  const decoder = new Base64Decoder(queue.push);
  for await (const chunk of text) {
    decoder.write(chunk);
    yield queue.take();
  }
  if (!decoder.end()) throw base64Error(what);
}

/** As one line, which every peer reads. */
export async function* encodeBase64(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const input = new ChunkQueue();
  let output = NO_BYTES;
  for await (const chunk of chunks) {
    for (const slice of slices(chunk, ENCODED_AT_ONCE)) {
      input.push(slice);
      const bytes = input.take();
      const wholeLength = bytes.length - (bytes.length % 3);
      const text = bytes.toString('base64', 0, wholeLength);
      input.push(bytes.subarray(wholeLength));
      if (output.length < text.length) output = Buffer.allocUnsafe(text.length + 4);
      yield output.subarray(0, output.write(text, 'latin1'));
    }
  }
  yield Buffer.from(input.take().toString('base64'), 'latin1');
}

/** As text in a document of that encoding. */
export async function* base64In(chunks: Chunks, encoding: Encoding): AsyncGenerator<Uint8Array> {
  for await (const ascii of encodeBase64(chunks))
    yield encoding.unit === 1 ? ascii : encoding.encode(asBuffer(ascii).toString('latin1'));
}
