// What the searches for a cause share: the document, and one budget.
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Input } from '../../io/sources/input.js';
import type { Policy } from '../../signature/verify/policy.js';
import { stepOf } from './explanation.js';
import { type Piece, readPieces } from './pieces.js';

/** A document in which more checks fail than this has one cause for them all, or none. */
const MAX_SEARCHES = 16;

export class Search {
  cutShort = false;
  readonly job: Job;
  #pieces: Promise<Piece[] | undefined> | undefined;
  #searches = 0;

  constructor(
    readonly input: Input,
    readonly policy: Policy,
  ) {
    this.job = policy.settings.job;
  }

  /** Undefined where the document is too large to rewrite. */
  pieces(): Promise<Piece[] | undefined> {
    return (this.#pieces ??= this.attempt(() => readPieces(this.input.read(), this.input.kind, this.job)));
  }

  /** Whether one more failure may be looked into. */
  mayBegin(): boolean {
    const may = ++this.#searches <= MAX_SEARCHES && this.job.recordWork(0) >= 0;
    this.cutShort ||= !may;
    return may;
  }

  /** A guess at what was signed may be refused like any document. That only means that it confirms nothing. */
  async attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      await this.job.yieldToEventLoop();
      return await work();
    } catch (error) {
      if (!(error instanceof XmlSealError)) throw error;
      this.cutShort ||= error.code === 'ERR_LIMIT' || error.code === 'ERR_SPOOL_NEEDED' || !stepOf(error);
      return undefined;
    }
  }

  /** The first of the trials that `confirms` holds for, as far as `workBytes` reaches. */
  async first<Trial>(
    trials: AsyncIterable<Trial> | Iterable<Trial>,
    confirms: (trial: Trial) => boolean | Promise<boolean>,
  ): Promise<Trial | undefined> {
    for await (const trial of trials) {
      if (await this.attempt(() => confirms(trial))) return trial;
      if (this.job.recordWork(0) >= 0) continue;
      this.cutShort = true;
      break;
    }
    return undefined;
  }
}
