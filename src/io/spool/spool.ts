import type { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { MEMORY_MODES } from '../../base/memory-mode.js';
import { CHUNK_BYTES, ChunkQueue, type Sink, slices } from '../chunks.js';
import { CIPHER_BLOCK_BYTES, TemporaryFile } from './temporary-file.js';

export const SPOOL_MEMORY_BYTES = MEMORY_MODES.normal.spoolMemoryBytes;
const WRITE_BYTES = 4 * CHUNK_BYTES;

/** Bytes held for later: in memory up to 8 MiB, and beyond that in a temporary file. */
export class Spool {
  readonly #job: Job;
  readonly #refuseDisk: (() => XmlSealError) | undefined;
  /** Until there is a file: what precedes `#memory`. One growing buffer would leave twice its size as garbage. */
  readonly #full: ChunkQueue[] = [];
  #fullBytes = 0;
  #memory = new ChunkQueue();
  /** The last write, which goes on while memory fills again. */
  #writing: Promise<void> | undefined;
  #file: TemporaryFile | undefined;
  #fileBytes = 0;

  /** `refuseDisk` makes the error for a spool that may not leave memory. */
  constructor(job: Job, refuseDisk?: () => XmlSealError) {
    this.#job = job;
    this.#refuseDisk = refuseDisk;
  }

  get size(): number {
    return this.#fileBytes + this.#fullBytes + this.#memory.length;
  }

  /** Call `settle` before appending more than a few chunks. */
  readonly append: Sink = (bytes) => {
    this.#job.requireWithin('spoolBytes', this.size + bytes.length, 'the data to hold back');
    this.#memory.push(bytes);
  };

  /** Moves to disk what memory should not hold. */
  async settle(): Promise<void> {
    // A spool that may not use the disk keeps the usual room, so that low-memory mode refuses no more than the normal one.
    const memoryBytes = this.#refuseDisk ? SPOOL_MEMORY_BYTES : this.#job.memoryMode.spoolMemoryBytes;
    const fits = !this.#file && this.size <= memoryBytes;
    if (this.#memory.length < WRITE_BYTES && (fits || this.#file)) return;
    if (fits) {
      this.#fullBytes += this.#memory.length;
      this.#full.push(this.#memory);
      this.#memory = new ChunkQueue(WRITE_BYTES + CHUNK_BYTES);
      return;
    }
    if (this.#refuseDisk) throw this.#refuseDisk();
    const file = (this.#file ??= await TemporaryFile.open());
    for (const queue of this.#full.splice(0)) {
      this.#fullBytes -= queue.length;
      await this.#write(file, queue.take());
      queue.free();
    }
    await this.#writing;
    const bytes = this.#memory.take();
    const aligned = Math.max(bytes.length - ((this.#fileBytes + bytes.length) % CIPHER_BLOCK_BYTES), 0);
    this.#writing = this.#write(file, bytes.subarray(0, aligned));
    // Its failure is seen by the next write or read, and matters to nobody if there is none.
    this.#writing.catch(() => undefined);
    this.#memory.push(bytes.subarray(aligned));
  }

  #write(file: TemporaryFile, bytes: Uint8Array): Promise<void> {
    const offset = this.#fileBytes;
    this.#fileBytes += bytes.length;
    return file.write(bytes, offset);
  }

  /** Nothing may be appended while a range is being read. */
  async *read(start = 0, end: number = this.size): AsyncGenerator<Uint8Array> {
    const file = this.#file;
    if (file && start < Math.min(end, this.#fileBytes)) {
      await this.#writing;
      yield* file.read(start, Math.min(end, this.#fileBytes));
    }
    let offset = this.#fileBytes;
    for (const queue of [...this.#full, this.#memory]) {
      const bytes = queue.peek();
      yield* slices(bytes.subarray(Math.max(start - offset, 0), Math.max(end - offset, 0)));
      offset += bytes.length;
    }
  }

  /** What it has lent is gone too. */
  async close(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    if (file) await this.#writing?.catch(() => undefined);
    for (const queue of [...this.#full.splice(0), this.#memory]) queue.free();
    await file?.close();
  }
}
