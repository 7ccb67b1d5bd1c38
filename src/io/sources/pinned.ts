import { CHUNK_BYTES, type Chunks } from '../chunks.js';
import type { Input } from './input.js';
import { Blocks, Pins } from './pins.js';

async function* blocksOf(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const blocks = new Blocks();
  for await (const chunk of chunks) {
    blocks.push(chunk);
    yield* blocks.take();
  }
  blocks.end();
  yield* blocks.take();
}

/** An input that gives the same bytes on every reading, or fails before it gives others. For a file that takes no copy. */
export class PinnedInput {
  readonly #pins = new Pins();

  constructor(private readonly input: Input) {}

  /** Once, and before any `range`. */
  async *read(): AsyncGenerator<Uint8Array> {
    // A stream's recording cannot change.
    if (this.input.size === undefined) {
      yield* this.input.read();
      return;
    }
    for await (const block of blocksOf(this.input.read())) {
      this.#pins.note(block);
      yield block;
    }
  }

  async *range(start: number, end: number): AsyncGenerator<Uint8Array> {
    if (this.input.size === undefined) {
      yield* this.input.range(start, end);
      return;
    }
    const index = Math.floor(start / CHUNK_BYTES);
    let offset = index * CHUNK_BYTES;
    const blocks = blocksOf(this.input.range(offset, Math.ceil(end / CHUNK_BYTES) * CHUNK_BYTES));
    for await (const block of this.#pins.checked(blocks, index, end)) {
      yield block.subarray(Math.max(start - offset, 0), end - offset);
      offset += CHUNK_BYTES;
    }
  }
}
