// Each kind of source, behind one of two shapes: readable from any offset, or readable once.
import { fstatSync, type Stats } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { fileError, quoteOption, wrapError, XmlSealError } from '../../base/errors.js';
import { cancelFinalization, closeWhenCollected } from '../../base/finalization.js';
import type { Job } from '../../base/job.js';
import { usageError } from '../../base/options.js';
import { endsAtStatedSize, readBlobRange } from './blob.js';
import { CHUNK_BYTES, type Chunks, NO_BYTES, slices } from '../chunks.js';
import { FileSource, isUnchanged, readRange } from './file.js';
import { cancelInBackground, isAsyncIterable, type Pull, pullFrom } from './pull.js';
import { GivenSources } from './given-sources.js';

export { abandonSource } from './pull.js';

/** XML text, bytes, a file, or a stream of bytes. A string is never a path: see `file()`. */
export type Source = string | Uint8Array | Blob | FileSource | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

export interface SeekableSource {
  readonly size: number;
  readonly isFile?: true;
  /** With `isPinned` the caller checks the bytes themselves, so a file may have been renamed or touched meanwhile. */
  read(start: number, end?: number, options?: { isPinned: boolean }): Chunks;
  close(): Promise<void> | void;
}

export interface OneShotSource {
  /** Lends the next chunk, or resolves to undefined at the end. */
  next(): Promise<Uint8Array | undefined>;
  close(): Promise<void> | void;
}

function openStream(stream: AsyncIterable<unknown>, name: string, job: Job): OneShotSource {
  const given = GivenSources.of(job);
  let pull: Pull;
  try {
    pull = pullFrom(stream);
  } catch (error) {
    throw wrapError('ERR_IO', `cannot read ${name}`, error);
  }
  given?.noteOpened(stream, pull);
  let isDone = false;
  let unread: Uint8Array = NO_BYTES;
  return {
    async next() {
      while (unread.length === 0 && !isDone) {
        const { done, value } = await job.wait(pull.next()).catch((error: unknown) => {
          job.throwIfAborted();
          throw wrapError('ERR_IO', `cannot read ${name}`, error);
        });
        if (done) isDone = true;
        else if (value instanceof Uint8Array) unread = value;
        else throw usageError(`a source stream must give bytes, but this one gave a value of type ${typeof value}`);
      }
      if (isDone) given?.noteClosed(pull);
      if (isDone) return undefined;
      const chunk = unread.subarray(0, CHUNK_BYTES);
      unread = chunk.length < unread.length ? unread.subarray(chunk.length) : NO_BYTES;
      return chunk;
    },
    close() {
      given?.noteClosed(pull);
      if (!isDone) cancelInBackground(pull);
    },
  };
}

/** The files of /proc state a size of 0, and those of /sys the size of a page, whatever they hold. */
async function hasStatedSize(handle: FileHandle, stats: Stats): Promise<boolean> {
  if (!stats.isFile() || stats.size === 0) return false;
  // Those take up no blocks, so other files are spared the read.
  if (stats.blocks > 0) return true;
  const { bytesRead } = await handle.read(Buffer.alloc(2), 0, 2, stats.size - 1);
  // A file that has changed meanwhile is refused when it is read.
  return bytesRead === 1 || !isUnchanged(stats, await handle.stat());
}

async function openFile({ path }: FileSource, job: Job): Promise<SeekableSource | OneShotSource> {
  const name = quoteOption(String(path));
  const fail = (error: unknown): never => {
    throw fileError('read', path, error);
  };
  const handle = await open(path).catch(fail);
  const closeAndFail = (error: unknown): Promise<never> => handle.close().then(() => fail(error));
  const stats = await handle.stat().catch(closeAndFail);
  if (!(await hasStatedSize(handle, stats).catch(closeAndFail)))
    return openStream(handle.createReadStream(), name, job);
  const assertUnchanged = (): void => {
    if (isUnchanged(stats, fstatSync(handle.fd))) return;
    throw new XmlSealError(
      'ERR_SOURCE_CHANGED',
      `${name} changed while it was being read. Try again when it is at rest`,
    );
  };
  const source: SeekableSource = {
    size: stats.size,
    isFile: true,
    async *read(start, end = stats.size, { isPinned } = { isPinned: false }) {
      try {
        // Before each block is given, or a torn one would be blamed on the document.
        for await (const block of readRange(handle, start, Math.min(end, stats.size))) {
          if (!isPinned) assertUnchanged();
          yield block;
        }
        if (!isPinned) assertUnchanged();
      } catch (error) {
        fail(error);
      }
    },
    close() {
      cancelFinalization(handle);
      return handle.close();
    },
  };
  closeWhenCollected(source, handle);
  return source;
}

async function openBlob(blob: Blob, job: Job): Promise<SeekableSource | OneShotSource> {
  if (!(await endsAtStatedSize(blob))) return openStream(blob.stream(), 'the Blob', job);
  const { size } = blob;
  return { size, read: (start, end = size) => readBlobRange(blob, start, Math.min(end, size)), close: () => undefined };
}

function openBytes(bytes: Uint8Array): SeekableSource {
  return { size: bytes.length, read: (start, end) => slices(bytes.subarray(start, end)), close: () => undefined };
}

export async function openSource(source: Source, job: Job): Promise<SeekableSource | OneShotSource> {
  if (typeof source === 'string') {
    if (!source.isWellFormed()) throw new XmlSealError('ERR_ENCODING', 'the text holds half of a surrogate pair');
    return openBytes(Buffer.from(source));
  }
  if (source instanceof Uint8Array) return openBytes(source);
  if (source instanceof Blob) return openBlob(source, job);
  if (source instanceof FileSource) return openFile(source, job);
  if (isAsyncIterable(source)) return openStream(source, 'the source', job);
  throw usageError(
    'a source must be XML text, a Uint8Array, a Blob, file(path), a ReadableStream or an async iterable',
  );
}
