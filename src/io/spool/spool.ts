import { type Cipher, createCipheriv, randomBytes, randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { wrapError, XmlSealError } from '../../base/errors.js';
import { cancelFinalization, closeWhenCollected } from '../../base/finalization.js';
import type { Job } from '../../base/job.js';
import { MEMORY_MODES } from '../../base/memory-mode.js';
import { CHUNK_BYTES, ChunkQueue, type Sink, slices } from '../chunks.js';
import { discard } from '../discard.js';
import { readRange, writeAll } from '../sources/file.js';

export const SPOOL_MEMORY_BYTES = MEMORY_MODES.normal.spoolMemoryBytes;
const WRITE_BYTES = 4 * CHUNK_BYTES;
const AES_BLOCK = 16;
/** The allocator recycles buffers of this size; larger ones it maps and unmaps. */
const CIPHER_BYTES = 64 * 1024;

interface Disk {
  readonly handle: FileHandle;
  readonly key: Buffer;
}

/**
 * Bytes held for later: in memory up to 8 MiB, and beyond that in a temporary file that has no name.
 * Rule 13: the file is always encrypted under a key that lives only here, since any stream may be someone's plaintext.
 */
export class Spool {
  readonly #job: Job;
  readonly #refuseDisk: (() => XmlSealError) | undefined;
  /** Until there is a file: what precedes `#memory`. One growing buffer would leave twice its size as garbage. */
  readonly #full: ChunkQueue[] = [];
  #fullBytes = 0;
  #memory = new ChunkQueue();
  /** Holds what is on its way to the disk, while the other fills. */
  #spare = new ChunkQueue();
  #writing: Promise<void> | undefined;
  #disk: Disk | undefined;
  #diskBytes = 0;

  /** `refuseDisk` makes the error for a spool that may not leave memory. */
  constructor(job: Job, refuseDisk?: () => XmlSealError) {
    this.#job = job;
    this.#refuseDisk = refuseDisk;
  }

  get size(): number {
    return this.#diskBytes + this.#fullBytes + this.#memory.length;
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
    const fits = !this.#disk && this.size <= memoryBytes;
    if (this.#memory.length < WRITE_BYTES && (fits || this.#disk)) return;
    if (fits) {
      this.#fullBytes += this.#memory.length;
      this.#full.push(this.#memory);
      this.#memory = new ChunkQueue(WRITE_BYTES + CHUNK_BYTES);
      return;
    }
    if (this.#refuseDisk) throw this.#refuseDisk();
    try {
      const disk = (this.#disk ??= await this.#openDisk());
      for (const queue of this.#full.splice(0)) {
        this.#fullBytes -= queue.length;
        await this.#write(queue.take(), disk);
        queue.free();
      }
      await this.#writing;
      [this.#memory, this.#spare] = [this.#spare, this.#memory];
      this.#writing = this.#write(this.#spare.take(), disk);
      // Its failure is seen by the next write or read, and matters to nobody if there is none.
      this.#writing.catch(() => undefined);
    } catch (error) {
      throw temporaryFileError(error);
    }
  }

  async #openDisk(): Promise<Disk> {
    const handle = await openUnlinked();
    closeWhenCollected(this, handle);
    return { handle, key: randomBytes(16) };
  }

  #write(bytes: Buffer, { handle, key }: Disk): Promise<void> {
    const offset = this.#diskBytes;
    this.#diskBytes += bytes.length;
    cryptInPlace(keystreamAt(key, offset), bytes);
    return writeAll(handle, bytes, offset);
  }

  /** Nothing may be appended while a range is being read. */
  async *read(start = 0, end: number = this.size): AsyncGenerator<Uint8Array> {
    if (this.#disk && start < this.#diskBytes) {
      const keystream = keystreamAt(this.#disk.key, start);
      try {
        await this.#writing;
        for await (const block of readRange(this.#disk.handle, start, Math.min(end, this.#diskBytes))) {
          cryptInPlace(keystream, block);
          yield* slices(block);
        }
      } catch (error) {
        throw temporaryFileError(error);
      }
    }
    let offset = this.#diskBytes;
    for (const queue of [...this.#full, this.#memory]) {
      const bytes = queue.peek();
      yield* slices(bytes.subarray(Math.max(start - offset, 0), Math.max(end - offset, 0)));
      offset += bytes.length;
    }
  }

  /** What it has lent is gone too. */
  async close(): Promise<void> {
    const disk = this.#disk;
    this.#disk = undefined;
    if (disk) await this.#writing?.catch(() => undefined);
    for (const queue of [...this.#full.splice(0), this.#memory, this.#spare]) queue.free();
    if (disk) cancelFinalization(disk.handle);
    await disk?.handle.close();
  }
}

function temporaryFileError(cause: unknown): XmlSealError {
  return wrapError('ERR_IO', `cannot use a temporary file in ${tmpdir()} (set TMPDIR to choose another folder)`, cause);
}

async function openUnlinked(): Promise<FileHandle> {
  const path = join(tmpdir(), `xmlseal-${randomUUID()}`);
  const handle = await open(path, 'wx+', 0o600);
  try {
    await unlink(path);
  } catch (error) {
    await handle.close();
    throw error;
  }
  return handle;
}

function keystreamAt(key: Buffer, offset: number): Cipher {
  const counter = Buffer.alloc(AES_BLOCK);
  counter.writeBigUInt64BE(BigInt(Math.floor(offset / AES_BLOCK)), 8);
  const cipher = createCipheriv('aes-128-ctr', key, counter);
  cipher.update(Buffer.alloc(offset % AES_BLOCK));
  return cipher;
}

function cryptInPlace(keystream: Cipher, bytes: Uint8Array): void {
  for (const slice of slices(bytes, CIPHER_BYTES)) {
    const result = keystream.update(slice);
    slice.set(result);
    discard(result);
  }
}
