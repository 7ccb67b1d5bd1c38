// Bytes that can be made a second time need not be stored in between. The first reading notes a GMAC of each block,
// under a key that lives only here, and a later reading gives out a block only if it has the same.
import { type CipherGCM, createCipheriv, randomBytes } from 'node:crypto';
import { XmlSealError } from '../../base/errors.js';
import { CHUNK_BYTES, ChunkQueue, type Sink } from '../chunks.js';

const TAG_BYTES = 16;

export function changedError(cause?: unknown): XmlSealError {
  return new XmlSealError('ERR_SOURCE_CHANGED', 'the input changed while it was being read', { cause });
}

function tagOf(gmac: CipherGCM): Buffer {
  gmac.final();
  return gmac.getAuthTag();
}

/** Regroups bytes into blocks of `CHUNK_BYTES`. Each is a copy, which cannot change between its check and its use. */
export class Blocks {
  readonly #full: ChunkQueue[] = [];
  readonly #spare: ChunkQueue[] = [];
  #filling = new ChunkQueue();

  readonly push: Sink = (bytes) => {
    for (let taken = 0; taken < bytes.length;) {
      this.#filling.push(bytes.subarray(taken, (taken += CHUNK_BYTES - this.#filling.length)));
      if (this.#filling.length === CHUNK_BYTES) this.end();
    }
  };

  /** Ends the block that is being filled, however short it is. */
  end(): void {
    if (this.#filling.length === 0) return;
    this.#full.push(this.#filling);
    this.#filling = this.#spare.pop() ?? new ChunkQueue();
  }

  /** Lends the blocks that have ended. */
  *take(): Generator<Uint8Array> {
    for (let block; (block = this.#full.shift());) {
      yield block.take();
      this.#spare.push(block);
    }
  }
}

export class Pins {
  /** How many bytes have been noted. */
  size = 0;
  readonly #key = randomBytes(16);
  readonly #tags = new ChunkQueue();
  #unfinished: CipherGCM | undefined;

  /** For the first reading, which must be over before any call of `checked`. */
  readonly note: Sink = (bytes) => {
    for (let taken = 0; taken < bytes.length;) {
      const part = bytes.subarray(taken, (taken += CHUNK_BYTES - (this.size % CHUNK_BYTES)));
      (this.#unfinished ??= this.#gmacOf(this.size / CHUNK_BYTES)).setAAD(part);
      this.size += part.length;
      if (this.size % CHUNK_BYTES === 0) this.#finishBlock();
    }
  };

  /** Gives the blocks from the one at `index` up to the byte `end`, and fails before it would give one that differs. */
  async *checked(blocks: AsyncIterable<Uint8Array>, index: number, end: number): AsyncGenerator<Uint8Array> {
    this.#finishBlock();
    let next = index;
    for await (const block of blocks) {
      const noted = this.#tags.peek().subarray(next * TAG_BYTES, (next + 1) * TAG_BYTES);
      if (!tagOf(this.#gmacOf(next++).setAAD(block)).equals(noted)) throw changedError();
      yield block;
      if (next * CHUNK_BYTES >= end) return;
    }
    if (next * CHUNK_BYTES < end) throw changedError();
  }

  #gmacOf(index: number): CipherGCM {
    const nonce = Buffer.alloc(12);
    nonce.writeUInt32BE(index);
    return createCipheriv('aes-128-gcm', this.#key, nonce);
  }

  #finishBlock(): void {
    if (this.#unfinished) this.#tags.push(tagOf(this.#unfinished));
    this.#unfinished = undefined;
  }
}
