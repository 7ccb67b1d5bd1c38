import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { type Chunks, gathered, slices } from '../chunks.js';
import type { Held } from '../spool/holding.js';
import type { TextKind } from '../encodings/sniff.js';
import { type OneShotSource, openSource, type SeekableSource, type Source } from './source.js';
import { Spool, SPOOL_MEMORY_BYTES } from '../spool/spool.js';

/** A document that can be read again and again. */
export interface Rereadable {
  readonly kind: TextKind;
  read(isLast?: boolean): Chunks;
}

function cannotReadTwice(): XmlSealError {
  return new XmlSealError(
    'ERR_SPOOL_NEEDED',
    'the stream must be read twice, and spooling is off. Give a file instead',
  );
}

/** An open source that can be read more than once: by seeking where it can, and through a spool where it cannot. */
export class Input {
  readonly kind: TextKind;
  readonly mayUseDisk: boolean;
  readonly #source: SeekableSource | OneShotSource;
  readonly #job: Job;
  /** All that a one-shot source has given so far, or undefined once any of it has been let go. */
  #recording: Spool | undefined;
  /** How much a one-shot source has given. */
  #taken = 0;
  #furthest = 0;
  #passes = 0;
  #showsProgress = true;

  private constructor(source: SeekableSource | OneShotSource, kind: TextKind, job: Job, mayUseDisk: boolean) {
    this.kind = kind;
    this.#source = source;
    this.#job = job;
    this.mayUseDisk = mayUseDisk;
    if ('next' in source) this.#recording = new Spool(job, mayUseDisk ? undefined : cannotReadTwice);
  }

  static async open(source: Source, job: Job, mayUseDisk = true): Promise<Input> {
    return new Input(
      await openSource(source, job),
      typeof source === 'string' ? 'string' : 'document',
      job,
      mayUseDisk,
    );
  }

  /** For something that came out of the operation's input, and is no progress through it. */
  static async openPart(source: Source, job: Job, mayUseDisk: boolean): Promise<Input> {
    const input = await Input.open(source, job, mayUseDisk);
    input.#showsProgress = false;
    return input;
  }

  /** For a document that the operation has made, and holds. */
  static over(held: Held, job: Job, mayUseDisk: boolean): Input {
    const input = new Input(
      { size: held.size, read: (start, end) => held.read(start, end), close: () => undefined },
      'document',
      job,
      mayUseDisk,
    );
    input.#showsProgress = false;
    return input;
  }

  /** Known for a source that can seek. */
  get size(): number | undefined {
    return 'size' in this.#source ? this.#source.size : undefined;
  }

  get canReadAgain(): boolean {
    return this.size !== undefined || this.#recording !== undefined;
  }

  /** A regular file, which is read in place. */
  get isFile(): boolean {
    return 'isFile' in this.#source;
  }

  /** A stream that can be read again however long it turns out to be. */
  get isRecorded(): boolean {
    return this.mayUseDisk && this.#recording !== undefined;
  }

  /** Reads without counting as a pass, for a look at the head or the tail. Only a source that can seek has a `start`. */
  peek(start = 0): AsyncGenerator<Uint8Array> {
    return this.#read(start, true, 0);
  }

  /** Reads it all. Unless `isLast`, a one-shot source is recorded on the way, as far as that is permitted. */
  read(isLast = false): AsyncGenerator<Uint8Array> {
    return this.#read(0, !isLast, ++this.#passes);
  }

  /** A further pass over the rest of a source that can seek. */
  readFrom(start: number): AsyncGenerator<Uint8Array> {
    return this.#read(start, false, ++this.#passes);
  }

  /** A part of what has been read already. It may have changed since, so the caller must have `Pins` to check it by. */
  async *range(start: number, end: number): AsyncGenerator<Uint8Array> {
    const source: SeekableSource | undefined = 'size' in this.#source ? this.#source : this.#recording;
    if (!source) throw cannotReadTwice();
    for await (const block of source.read(start, end, { isPinned: true })) {
      yield* slices(block);
      await this.#job.yieldToEventLoop();
    }
  }

  async close(): Promise<void> {
    await this.stopRecording();
    await this.#source.close();
  }

  async *#read(start: number, keeps: boolean, pass: number): AsyncGenerator<Uint8Array> {
    const source = this.#source;
    const chunks: Chunks = 'size' in source ? source.read(start) : this.#replayAndContinue(source, keeps);
    let bytes = start;
    for await (const block of chunks) {
      for (const chunk of slices(block)) {
        this.#job.throwIfAborted();
        bytes += chunk.length;
        if (start === 0 && bytes > this.#furthest) {
          this.#job.countInput(bytes - this.#furthest);
          this.#furthest = bytes;
        }
        if (pass > 0 && this.#showsProgress) this.#job.onProgress?.({ pass, bytes, totalBytes: this.size });
        yield chunk;
        await this.#job.yieldToEventLoop();
      }
    }
  }

  async *#replayAndContinue(source: OneShotSource, keeps: boolean): AsyncGenerator<Uint8Array> {
    if (!this.#recording) throw cannotReadTwice();
    yield* this.#recording.read();
    if (!keeps) await this.stopRecording();
    for (let chunk = await source.next(); chunk; chunk = await source.next()) {
      const needsDisk = (this.#recording?.size ?? 0) + chunk.length > SPOOL_MEMORY_BYTES;
      if (needsDisk && !this.mayUseDisk) await this.stopRecording();
      try {
        this.#recording?.append(chunk);
        await this.#recording?.settle();
      } catch (error) {
        // A recording with a gap must never be replayed.
        await this.stopRecording();
        throw error;
      }
      const offset = (this.#taken += chunk.length);
      yield chunk;
      // Meanwhile another reader may have looked ahead, to the very end.
      if (this.#taken === offset) continue;
      if (!this.#recording) throw cannotReadTwice();
      yield* this.#recording.read(offset);
    }
  }

  /** Output is gathered only where reading on cannot keep it waiting. */
  paced(output: Chunks): Chunks {
    return this.size === undefined ? output : gathered(output);
  }

  /** For a stream that is known not to be read again. */
  async stopRecording(): Promise<void> {
    const recording = this.#recording;
    this.#recording = undefined;
    await recording?.close();
  }
}

export async function* readOnce(source: SeekableSource | OneShotSource): AsyncGenerator<Uint8Array> {
  if ('size' in source) for await (const block of source.read(0)) yield* slices(block);
  else for (let chunk = await source.next(); chunk; chunk = await source.next()) yield chunk;
}
