import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { type Chunks, ChunkQueue } from '../../io/chunks.js';
import type { Encoding } from '../../io/encodings/encodings.js';
import type { Holding } from '../../io/spool/holding.js';
import type { TextKind } from '../../io/encodings/sniff.js';
import { Splicer } from '../../io/outputs/splicer.js';
import { Walk } from './walk.js';

/**
 * A walk that replaces parts of a document, and that its owner pulls along. Visitors only note where it is and
 * `interrupt` it; whatever must wait or yield then happens outside them.
 */
export class Cursor {
  readonly walk: Walk;
  readonly splicer: Splicer;
  /** What the splicer has passed on. */
  readonly passed = new ChunkQueue();
  /** Where the splicer's sink writes to one, it is settled on the way. */
  holding: Holding | undefined;
  readonly #steps: AsyncGenerator<boolean>;

  constructor(chunks: Chunks, kind: TextKind, job: Job) {
    this.walk = new Walk(job, kind);
    this.splicer = this.walk.reader.splicer = new Splicer(this.walk.reader.decoder, this.passed.push);
    this.#steps = this.walk.over(chunks);
  }

  get encoding(): Encoding {
    return this.walk.reader.decoder.encoding;
  }

  /** Goes to the next interruption or the end of a chunk. Resolves to false at the end of the document. */
  async advance(): Promise<boolean> {
    const { done, value: isSegmentEnd } = (await this.#steps.next()) as IteratorResult<boolean, undefined>;
    if (isSegmentEnd) this.splicer.settle(this.walk.reader.tokenEnd, true);
    if (this.holding) await this.holding.settle();
    return !done;
  }

  /** Lends what comes into a queue until `isDone`. */
  async *takeUntil(queue: ChunkQueue, isDone: () => boolean, beforeTaking?: () => void): AsyncGenerator<Uint8Array> {
    do {
      // What is cut short must not look whole to whoever is reading it.
      if (!isDone() && !(await this.advance()))
        throw new XmlSealError('ERR_IO', 'the document was closed in mid-element');
      beforeTaking?.();
      if (queue.length > 0) yield queue.take();
    } while (!isDone());
  }

  async close(): Promise<void> {
    await this.#steps.return(undefined);
    this.walk.close();
  }
}
