import { ChunkQueue } from '../chunks.js';

/** Gathers lent chunks into blocks, and writes one block while the next is being gathered. */
export class DoubleBufferedWriter {
  #waiting = new ChunkQueue();
  #spare = new ChunkQueue();
  #currentWrite = Promise.resolve();
  /** The loop that writes block after block. One that has failed stays, so that nothing is written after it. */
  #writing: Promise<void> | undefined;

  /** `write` may use its bytes until it resolves. Only `flush` writes a block shorter than `minBlockBytes`. */
  constructor(
    private readonly write: (block: Uint8Array) => Promise<void>,
    private readonly minBlockBytes = 1,
  ) {}

  /** What has been pushed, and is not yet being written. */
  get waitingBytes(): number {
    return this.#waiting.length;
  }

  /** Awaiting this is the backpressure, and shows a failure to write. */
  get currentWrite(): Promise<void> {
    return this.#currentWrite;
  }

  push(chunk: Uint8Array): void {
    this.#waiting.push(chunk);
    if (this.waitingBytes < this.minBlockBytes) return;
    // A failure is seen through `currentWrite` or `flush`.
    (this.#writing ??= this.#writeBlocks()).catch(() => undefined);
  }

  /** Resolves when all that was pushed has been written. */
  async flush(): Promise<void> {
    await this.#writing;
    if (this.waitingBytes > 0) await this.write(this.#waiting.take());
  }

  async #writeBlocks(): Promise<void> {
    while (this.waitingBytes >= this.minBlockBytes) {
      [this.#waiting, this.#spare] = [this.#spare, this.#waiting];
      await (this.#currentWrite = this.write(this.#spare.take()));
    }
    this.#writing = undefined;
  }
}
