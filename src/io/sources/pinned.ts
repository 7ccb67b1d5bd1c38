import { createCipheriv, randomBytes } from 'node:crypto';
import { XmlSealError } from '../../base/errors.js';
import { CHUNK_BYTES, ChunkQueue, type Chunks } from '../chunks.js';
import type { Input } from './input.js';

const TAG_BYTES = 16;

/**
 * Regroups chunks into blocks of one size, but for the last. Each is a copy: a caller's buffer could otherwise change
 * between the check of a block and its use.
 */
async function* blocksOf(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const block = new ChunkQueue();
  for await (let chunk of chunks) {
    while (chunk.length > 0) {
      const part = chunk.subarray(0, CHUNK_BYTES - block.length);
      chunk = chunk.subarray(part.length);
      block.push(part);
      if (block.length === CHUNK_BYTES) yield block.take();
    }
  }
  if (block.length > 0) yield block.take();
}

/**
 * An input that gives the same bytes on every reading, or fails before it gives others. For a file that takes no copy:
 * the first reading notes a GMAC of each block, under a key that lives only here.
 */
export class PinnedInput {
  readonly #key = randomBytes(16);
  readonly #tags = new ChunkQueue();

  constructor(private readonly input: Input) {}

  /** Once, and before any `range`. */
  async *read(): AsyncGenerator<Uint8Array> {
    // A stream's recording cannot change.
    if (this.input.size === undefined) {
      yield* this.input.read();
      return;
    }
    for await (const block of blocksOf(this.input.read())) {
      this.#tags.push(this.#tagOf(block, this.#tags.length / TAG_BYTES));
      yield block;
    }
  }

  async *range(start: number, end: number): AsyncGenerator<Uint8Array> {
    if (this.input.size === undefined) {
      yield* this.input.range(start, end);
      return;
    }
    let index = Math.floor(start / CHUNK_BYTES);
    for await (const block of blocksOf(
      this.input.range(index * CHUNK_BYTES, Math.ceil(end / CHUNK_BYTES) * CHUNK_BYTES),
    )) {
      if (!this.#tagOf(block, index).equals(this.#tags.peek().subarray(index * TAG_BYTES, (index + 1) * TAG_BYTES)))
        break;
      const offset = index++ * CHUNK_BYTES;
      yield block.subarray(Math.max(start - offset, 0), end - offset);
    }
    if (index * CHUNK_BYTES < end)
      throw new XmlSealError('ERR_SOURCE_CHANGED', 'the input changed while it was being read');
  }

  #tagOf(block: Uint8Array, index: number): Buffer {
    const nonce = Buffer.alloc(12);
    nonce.writeUInt32BE(index);
    const gmac = createCipheriv('aes-128-gcm', this.#key, nonce).setAAD(block);
    gmac.final();
    return gmac.getAuthTag();
  }
}
