import { createHash } from 'node:crypto';
import { XmlSealError } from '../../../base/errors.js';
import type { Sink } from '../../../io/chunks.js';

/** Releases the input's own bytes before the verdict, and makes sure that every later pass reads those same bytes. */
export class EarlyDocument {
  #length = 0;
  readonly #hash = createHash('sha256');

  readonly #canChange: boolean;

  /** A stream's recording cannot change, so that needs no hashing. */
  constructor(
    private readonly sink: Sink,
    { canChange }: { canChange: boolean },
  ) {
    this.#canChange = canChange;
  }

  async *watch(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const expected = this.#hash.copy().digest();
    const again = createHash('sha256');
    let unmatched = this.#length;
    for await (const chunk of chunks) {
      const old = chunk.subarray(0, unmatched);
      const fresh = chunk.subarray(old.length);
      unmatched -= old.length;
      this.#length += fresh.length;
      if (this.#canChange) {
        again.update(old);
        this.#hash.update(fresh);
      }
      this.sink(fresh);
      yield chunk;
    }
    if (unmatched > 0 || !again.digest().equals(expected))
      throw new XmlSealError('ERR_SOURCE_CHANGED', 'the input changed after it was released. Discard the output');
  }
}
