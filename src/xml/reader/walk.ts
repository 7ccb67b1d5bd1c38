import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import type { Chunks } from '../../io/chunks.js';
import type { TextKind } from '../../io/encodings/sniff.js';
import { Token } from '../kernel/protocol.js';
import type { OpenElement } from './open-element.js';
import { Reader } from './reader.js';

/** Is shown each element at which the reader stops, whoever asked for the stop. */
export type Visitor = (element: OpenElement) => void;

/** Visitors can make one chunk take long, so a walk also pauses after this many stops or this much work. */
const STOPS_PER_PAUSE = 2048;
const WORK_PER_PAUSE = 2 ** 21;

/** One pass in scan mode, shared by any number of visitors that know nothing of each other. */
export class Walk {
  readonly reader: Reader;
  readonly #visitors: Visitor[] = [];
  readonly #atEnd: { readonly depth: number; readonly callback: Visitor }[] = [];
  #isInterrupted = false;

  constructor(job: Job, kind: TextKind = 'document') {
    this.reader = new Reader(job, kind);
  }

  /** Visitors are called in the order in which they were added. */
  visit(visitor: Visitor): void {
    this.#visitors.push(visitor);
  }

  /** Calls back when the element being visited has ended: the last to ask is the first to be called. */
  onEnd(callback: Visitor): void {
    this.reader.watchEnd();
    this.#atEnd.push({ depth: this.reader.element.depth, callback });
  }

  /** Before any input: calls back when the document has ended. */
  onDocumentEnd(callback: () => void): void {
    this.#atEnd.push({ depth: 0, callback });
  }

  /** Yields, as `Reader.read` does, wherever output should be passed on. */
  async *over(chunks: Chunks): AsyncGenerator<boolean> {
    for await (const isSegmentEnd of this.reader.read(chunks)) {
      this.#runOn();
      yield isSegmentEnd;
    }
    this.#endDepth(0);
    yield true;
  }

  /** For a small document whose output is wanted whole. */
  overAll(document: Uint8Array): void {
    for (const _ of this.overWhole(document));
  }

  /** As `over`, without waiting, for a document that is in memory and has no DTD. */
  *overWhole(document: Uint8Array): Generator<void> {
    for (const _ of this.reader.feed(document, true)) {
      this.#runOn();
      yield;
    }
    this.#endDepth(0);
  }

  /** Has `over` yield once the visitors are done with this tag, with the reader still at it. */
  interrupt(): void {
    this.#isInterrupted = true;
  }

  close(): void {
    this.reader.close();
  }

  #runOn(): void {
    const { reader } = this;
    const pauseAt = reader.job.recordWork(0) - WORK_PER_PAUSE;
    let stops = 0;
    for (let token = reader.nextWatched(); token !== undefined; token = reader.nextWatched()) {
      if (token === Token.End) this.#endDepth(reader.element.depth);
      else this.#show(reader.element);
      if (this.#isInterrupted || ++stops === STOPS_PER_PAUSE || reader.job.recordWork(0) < pauseAt) break;
    }
    this.#isInterrupted = false;
  }

  #show(element: OpenElement): void {
    this.reader.job.chargeWork(WORK.visit, 'looking at elements');
    for (const visitor of this.#visitors) visitor(element);
  }

  #endDepth(depth: number): void {
    while (this.#atEnd.at(-1)?.depth === depth) this.#atEnd.pop()?.callback(this.reader.element);
  }
}
