import { atPosition, type Position, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { type Chunks, NO_BYTES, type Sink } from '../../io/chunks.js';
import { Decoder, type Segment } from '../../io/encodings/decoder.js';
import type { TextKind } from '../../io/encodings/sniff.js';
import type { Splicer } from '../../io/outputs/splicer.js';
import type { Address } from '../kernel/exports.js';
import { Kernel } from '../kernel/kernel.js';
import { type Fault, type Form, Token } from '../kernel/protocol.js';
import { Dtd } from '../dtd/dtd.js';
import { Batch } from './batch.js';
import { faultError } from './faults.js';
import { OpenElement } from './open-element.js';
import { Writer } from './writer.js';

/**
 * An unfinished token is read again from its start when more input comes. To keep that linear, each byte of input earns
 * this many bytes of reading again; where they run out, the next attempt waits for more input.
 */
const RETRY_BYTES_PER_BYTE = 8;
const INITIAL_RETRY_BYTES = 2 ** 20;

/** A fragment has been within the limits once, and its stand-in ancestors may not be. */
const FRAGMENT_LIMITS = { depth: Infinity, attributes: Infinity, namespaces: Infinity, tagBytes: Infinity };

/**
 * The one XML parser, in two modes.
 *
 * `read` feeds it, and yields whenever there is something to pull. The consumer then calls `nextEvent` for every token
 * (event mode), or `nextWatched` for only those that it watches (scan mode), until either returns undefined. Scan
 * mode can also fill the `batch`, which is much faster than stopping for each token.
 */
export class Reader {
  readonly job: Job;
  readonly decoder: Decoder;
  readonly element: OpenElement;
  readonly batch: Batch;
  /** Is shown each segment before the kernel is. */
  splicer: Splicer | undefined;
  /** Is told of each use of an entity that a DTD declares, and may throw. */
  onEntity: (() => void) | undefined;
  readonly #kernel: Kernel;
  readonly #sinks = new Map<Address, Sink>();
  readonly #dtd: Dtd;
  /** What the DTD must wait for before the kernel can go on. */
  #pendingDtdWork: (() => Promise<void>) | undefined;
  #wantsInput = true;
  #retryBytes = INITIAL_RETRY_BYTES;
  #watchedDepth = 0;
  #isClosed = false;

  constructor(job: Job, kind: TextKind = 'document') {
    this.job = job;
    this.decoder = new Decoder(kind);
    this.#kernel = Kernel.acquire(
      {
        fault: (fault, at, detail, length) => {
          throw this.#faultError(fault, at, this.#kernel.text(detail, length));
        },
        deliver: (writer, start, length) =>
          this.#sinks.get(writer)?.(this.#kernel.bytes.subarray(start, start + length)),
        completeTag: (name, length) => {
          this.#placingErrors(() => {
            if (this.#dtd.completeTag(this.#kernel.text(name, length))) this.onEntity?.();
          });
        },
      },
      kind === 'fragment' ? FRAGMENT_LIMITS : job.limits,
    );
    this.#dtd = new Dtd(this.#kernel, job);
    this.element = new OpenElement(this.#kernel, this.#dtd.ids, job);
    this.batch = new Batch(this.#kernel);
  }

  /** Yields true where the chunk that was lent is about to be given back. */
  async *read(chunks: Chunks): AsyncGenerator<boolean> {
    for await (const chunk of chunks) yield* this.#feedAndWait(chunk, false);
    yield* this.#feedAndWait(NO_BYTES, true);
  }

  async *#feedAndWait(chunk: Uint8Array, isLast: boolean): AsyncGenerator<boolean> {
    for (const isSegmentEnd of this.feed(chunk, isLast)) {
      yield isSegmentEnd;
      await this.#pendingDtdWork?.().catch((error: unknown) => {
        throw atPosition(error, this.position);
      });
      this.#pendingDtdWork = undefined;
      await this.job.yieldToEventLoop();
    }
  }

  /** As `read`, for one chunk of a document that has no DTD. */
  *feed(chunk: Uint8Array, isLast = false): Generator<boolean> {
    for (const segment of this.decoder.decode(chunk, isLast)) {
      if (this.#accept(segment)) yield* this.#parseWindow();
      else yield true;
      if (segment.isValid) continue;
      yield* this.#parseWindow();
      throw new XmlSealError('ERR_ENCODING', this.decoder.complaint, {
        position: this.#positionOf(this.#kernel.call.inputEnd()),
      });
    }
    if (!isLast) return;
    this.#kernel.call.endInput();
    yield* this.#parseWindow();
  }

  /** Event mode. */
  nextEvent(): Token | undefined {
    return this.#advance(true);
  }

  /** Scan mode: returns only `Start` and `End`. */
  nextWatched(): Token | undefined {
    return this.#advance(false);
  }

  /** At `Text`, `Comment` or `Instruction`: the characters of this piece. */
  get piece(): string {
    return this.#kernel.spanText(this.#kernel.call.pieceSpan(), 0);
  }

  /** At `Comment` or `Instruction`. */
  get isLastPiece(): boolean {
    return this.#kernel.call.inSection() === 0;
  }

  /** At `Instruction`. */
  get target(): string {
    return this.#kernel.spanText(this.#kernel.call.targetSpan(), 0);
  }

  /** Where the current token begins and ends, in bytes of UTF-8. */
  get tokenStart(): number {
    return this.#kernel.call.documentOffset(this.#kernel.call.tokenStart());
  }

  get tokenEnd(): number {
    return this.#kernel.call.documentOffset(this.#kernel.call.cursor());
  }

  /** The token comes from an entity's replacement text, and has no place of its own in the input. */
  get isInEntity(): boolean {
    return this.#dtd.isInEntity;
  }

  /** How many elements have begun. */
  get elementCount(): number {
    return this.#kernel.call.elementCount();
  }

  get position(): Position {
    return this.#positionOf(this.#kernel.call.tokenStart());
  }

  /** Reads any number of root elements, one after another. */
  allowRoots(): void {
    this.#kernel.call.allowRoots();
  }

  // Scan mode stops at all that is watched, for the rest of the document, and now and then at another element too.

  watchName(localName: string): void {
    this.#kernel.call.watchName(...this.#kernel.store(localName));
  }

  watchIdAttribute(localName: string): void {
    this.#kernel.call.watchIdAttribute(...this.#kernel.store(localName));
  }

  watchId(value: string): void {
    this.#kernel.call.watchId(...this.#kernel.store(value));
  }

  watchDepth(depth: number): void {
    if (depth > this.#watchedDepth) this.#setWatchedDepth(depth);
  }

  /** At `Start`: stop at this element's children too. Call what this returns at its end. */
  watchChildren(): () => void {
    const before = this.#watchedDepth;
    this.watchDepth(this.element.depth + 1);
    return () => {
      this.#setWatchedDepth(before);
    };
  }

  /** At `Start`: stop at this element's end too. */
  watchEnd(): void {
    this.#kernel.call.watchEnd();
  }

  /** The writer starts out suspended. `prefixes` is an InclusiveNamespaces list, with '' for the default namespace. */
  openWriter(form: Form, keepsComments: boolean, prefixes: readonly string[], sink: Sink): Writer {
    const list = this.#kernel.store(prefixes.map((prefix) => `${prefix} `).join(''));
    const address = this.#kernel.call.openWriter(form, keepsComments, ...list);
    this.#sinks.set(address, sink);
    return new Writer(this.#kernel, address);
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#exchangeWork();
    this.#kernel.release();
  }

  #setWatchedDepth(depth: number): void {
    this.#watchedDepth = depth;
    this.#kernel.call.watchDepth(Math.min(depth, 2 ** 31));
  }

  /** Returns whether the kernel should look at its input now. */
  #accept(segment: Segment): boolean {
    const { call } = this.#kernel;
    const unfinished = call.inputEnd() - call.cursor();
    const start = call.extendWindow(segment.utf8.length);
    this.#kernel.bytes.set(segment.utf8, start);
    this.splicer?.accept(segment);
    this.#retryBytes =
      Math.min(this.#retryBytes, unfinished + INITIAL_RETRY_BYTES) + RETRY_BYTES_PER_BYTE * segment.utf8.length;
    if (unfinished > this.#retryBytes && unfinished <= this.job.limits.tagBytes) return false;
    this.#retryBytes -= unfinished;
    return true;
  }

  *#parseWindow(): Generator<boolean> {
    this.#wantsInput = false;
    this.#exchangeWork();
    do yield false;
    while (!this.#wantsInput);
    this.#exchangeWork();
    yield true;
  }

  #exchangeWork(): void {
    const { call } = this.#kernel;
    const left = this.job.recordWork(call.exchangeWork(0));
    call.exchangeWork(Math.min(Math.max(left, 0), Number.MAX_SAFE_INTEGER));
  }

  #advance(isEventMode: boolean): Token | undefined {
    while (!this.#wantsInput && !this.#pendingDtdWork) {
      const token = this.#kernel.call.run(isEventMode);
      switch (token) {
        case Token.Start:
        case Token.End:
          this.element.refresh();
          return token;
        case Token.NeedInput:
        case Token.Done:
          this.#wantsInput = true;
          break;
        case Token.Pause:
          return undefined;
        case Token.Doctype:
          this.#pendingDtdWork = this.#placingErrors(() => this.#dtd.declare(this.#tokenText));
          break;
        case Token.EntityReference:
          this.onEntity?.();
          this.#pendingDtdWork = this.#placingErrors(() => this.#dtd.enter(this.#tokenText));
          break;
        case Token.EntityEnd:
          this.#dtd.leave();
          break;
        default:
          return token;
      }
    }
    return undefined;
  }

  get #tokenText(): string {
    const { call } = this.#kernel;
    return this.#kernel.text(call.tokenStart(), call.cursor() - call.tokenStart());
  }

  #positionOf(address: Address): Position {
    return { line: this.#kernel.call.lineAt(address), column: this.#kernel.call.column() };
  }

  #placingErrors<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw atPosition(error, this.position);
    }
  }

  #faultError(kind: Fault, at: Address, detail: string): XmlSealError {
    this.element.refresh();
    const open = this.element.depth > 0 ? this.element.name : undefined;
    const sawRoot = this.#kernel.call.sawRoot() !== 0;
    return faultError(kind, { detail, open, sawRoot, position: this.#positionOf(at) }, this.job);
  }
}
