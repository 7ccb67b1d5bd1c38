// Rule 13: the file is always encrypted under a key that lives only here, since any stream may be someone's plaintext.
import { randomUUID, subtle, type webcrypto } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { wrapError, type XmlSealError } from '../../base/errors.js';
import { cancelFinalization, closeWhenCollected } from '../../base/finalization.js';
import { slices } from '../chunks.js';
import { discard } from '../discard.js';
import { readRange, writeAll } from '../sources/file.js';

/** A write or a read that begins at a multiple of this takes one copy less. */
export const CIPHER_BLOCK_BYTES = 16;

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

/** Lends bytes of our own, and frees them when the last has been used. */
function* lendOnce(bytes: Uint8Array, start: number): Generator<Uint8Array> {
  yield* slices(bytes.subarray(start));
  discard(bytes);
}

/** A file that has no name. Its cipher runs on the thread pool, beside whatever makes or uses its bytes. */
export class TemporaryFile {
  private constructor(
    private readonly handle: FileHandle,
    private readonly key: webcrypto.CryptoKey,
  ) {
    closeWhenCollected(this, handle);
  }

  static async open(): Promise<TemporaryFile> {
    try {
      const key = await subtle.generateKey({ name: 'AES-CTR', length: 128 }, false, ['encrypt']);
      return new TemporaryFile(await openUnlinked(), key);
    } catch (error) {
      throw temporaryFileError(error);
    }
  }

  /** The bytes are copied at once. No offset may be written twice. */
  async write(bytes: Uint8Array, offset: number): Promise<void> {
    try {
      const encrypted = await this.#crypt(bytes, offset);
      await writeAll(this.handle, encrypted, offset);
      discard(encrypted);
    } catch (error) {
      throw temporaryFileError(error);
    }
  }

  /** Decrypts one block while the caller works on the one before. */
  async *read(start: number, end: number): AsyncGenerator<Uint8Array> {
    let unwanted = start % CIPHER_BLOCK_BYTES;
    let offset = start - unwanted;
    let earlier: Promise<Uint8Array> | undefined;
    try {
      for await (const block of readRange(this.handle, offset, end)) {
        const decrypting = this.#crypt(block, offset);
        // Its failure is seen at the next await, or by nobody if the caller stops first.
        decrypting.catch(() => undefined);
        offset += block.length;
        if (earlier) {
          yield* lendOnce(await earlier, unwanted);
          unwanted = 0;
        }
        earlier = decrypting;
      }
      if (earlier) yield* lendOnce(await earlier, unwanted);
    } catch (error) {
      throw temporaryFileError(error);
    }
  }

  close(): Promise<void> {
    cancelFinalization(this.handle);
    return this.handle.close();
  }

  /** In counter mode, encrypting and decrypting are the same. Web Crypto copies its input before it returns. */
  async #crypt(bytes: Uint8Array, offset: number): Promise<Uint8Array> {
    const lead = offset % CIPHER_BLOCK_BYTES;
    const counter = Buffer.alloc(CIPHER_BLOCK_BYTES);
    counter.writeBigUInt64BE(BigInt((offset - lead) / CIPHER_BLOCK_BYTES), 8);
    const input = lead > 0 ? Buffer.concat([Buffer.alloc(lead), bytes]) : bytes;
    return new Uint8Array(await subtle.encrypt({ name: 'AES-CTR', counter, length: 64 }, this.key, input), lead);
  }
}
