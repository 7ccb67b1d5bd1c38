// A plaintext in place of the root may bring a DOCTYPE, as when a whole file was encrypted. A document can have only one.
import { decryptionError } from '../../crypto/ciphers.js';
import { asBuffer, type Chunks } from '../../io/chunks.js';

const SKIPPED = [
  ['<!--', '-->'],
  ['<?', '?>'],
] as const;
const LONGEST_MARK = '<!--'.length;

/** Follows what precedes the root, piece by piece. Whether that is well-formed is for the reader to say. */
export class DoctypeFinder {
  #rest = '';
  /** What ends the comment or instruction that we are in. */
  #closing = '';
  /** Undefined until the DOCTYPE or the root has begun. */
  isFound: boolean | undefined;

  take(text: string): this {
    let rest = this.#rest + text;
    while (this.isFound === undefined) {
      const end = rest.indexOf(this.#closing);
      const start = end < 0 ? -1 : rest.indexOf('<', end);
      if (end >= 0) [this.#closing, rest] = ['', start < 0 ? '' : rest.slice(start)];
      if (end < 0 || rest.length < LONGEST_MARK) break;
      const skipped = SKIPPED.find(([opening]) => rest.startsWith(opening));
      if (skipped) [this.#closing, rest] = [skipped[1], rest.slice(skipped[0].length)];
      else this.isFound = rest.startsWith('<!');
    }
    this.#rest = rest.slice(-LONGEST_MARK);
    return this;
  }
}

export async function* refusingDoctype(plaintext: Chunks): AsyncGenerator<Uint8Array> {
  const finder = new DoctypeFinder();
  for await (const chunk of plaintext) {
    if (finder.isFound ?? finder.take(asBuffer(chunk).toString('latin1')).isFound) throw decryptionError();
    yield chunk;
  }
}
