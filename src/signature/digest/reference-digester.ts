import type { Digest } from '../../crypto/digests.js';
import type { Position } from '../../base/errors.js';
import { CanonicalWriter } from '../../xml/c14n/canonical-writer.js';
import type { Sink } from '../../io/chunks.js';
import type { HeldWhole } from '../../io/spool/holding.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import type { Walk } from '../../xml/reader/walk.js';
import { IndexRanges } from './index-ranges.js';
import type { PassHashes } from './pass-hashes.js';
import type { View } from './view.js';

/** The element at the top of a view; for a whole document, its root. */
export interface Apex {
  readonly index: number;
  /** That of its last descendant. */
  lastIndex: number;
  readonly path: string;
  readonly position: Position;
  /** The `Signature` elements around it, and itself if it is one; outermost first. */
  readonly signatures: readonly number[];
  /** By its own name, it is a part of a signature and not payload. */
  readonly isMetadata: boolean;
}

/** How many more bounds of `IndexRanges` the digesters of one pass may note, so that memory does not grow with the document. */
export interface RangeBudget {
  left: number;
}

/** Canonicalizes and digests one view as the document passes. References that ask for the same view share one. */
export class ReferenceDigester {
  readonly view: View;
  /** Tells it from the other digesters of its pass. */
  readonly serial: number;
  /** Undefined until, and unless, it is found. */
  apex: Apex | undefined;
  /** The `Signature` elements that `omit` took out. Past two, the rest do not matter. */
  readonly omitted: number[] = [];
  /** How often an element other than a `Signature` has been left out. */
  holes = 0;
  /** It has taken in an element whose parent it left out, within an ancestor that it kept. */
  hasLiftedElement = false;
  /** All of the apex is in it, signatures aside. */
  isWhole = false;
  isValidBase64 = true;
  /** See `CanonicalWriter.hasInherited`. */
  hasInherited = false;
  held: HeldWhole | undefined;
  /** Those that it includes. Undefined once they are too scattered to note. */
  elements: IndexRanges | undefined = new IndexRanges();
  /** How many bytes it has given. */
  size = 0;
  readonly #rangeBudget: RangeBudget;
  readonly #digests = new Map<string, Digest>();
  readonly #results = new Map<string, Uint8Array>();
  readonly #sinks: Sink[] = [];
  #writer: CanonicalWriter | undefined;
  #close: (() => void) | undefined;
  /** While nothing is being included: the depth of the nearest ancestor that was. */
  #outputDepth = 0;

  constructor(view: View, serial: number, rangeBudget: RangeBudget) {
    this.#rangeBudget = rangeBudget;
    this.view = view;
    this.serial = serial;
  }

  get isIncluding(): boolean {
    return this.#writer?.isIncluding ?? false;
  }

  addDigest(digest: Digest): void {
    this.#digests.set(digest.uri, digest);
  }

  addSink(sink: Sink): void {
    this.#sinks.push(sink);
  }

  computes({ uri }: Digest): boolean {
    return this.#digests.has(uri);
  }

  /** Undefined where the apex was not found. */
  digest({ uri }: Digest): Uint8Array | undefined {
    return this.#results.get(uri);
  }

  /** Whether it took out exactly what a view with this `omit` would have. */
  omitsAs(omit: View['omit']): boolean {
    if (omit === this.view.omit || !this.apex) return true;
    if (typeof omit === 'string') return false;
    const { index, lastIndex, signatures } = this.apex;
    const hasEffect = omit !== undefined && ((omit >= index && omit <= lastIndex) || signatures.includes(omit));
    return hasEffect ? this.omitted.length === 1 && this.omitted[0] === omit : this.omitted.length === 0;
  }

  open(walk: Walk, hashes: PassHashes): void {
    const hashers = new Map(Array.from(this.#digests, ([uri, digest]) => [uri, hashes.start(digest)]));
    const deliver: Sink = (bytes) => {
      this.size += bytes.length;
      for (const hasher of hashers.values()) hasher.update(bytes);
      for (const sink of this.#sinks) sink(bytes);
    };
    const writer = new CanonicalWriter(walk.reader, this.view.rendering, deliver, this.view.decodesBase64);
    this.#writer = writer;
    this.#close = () => {
      writer.flush();
      this.isValidBase64 = writer.isWholeBase64;
      this.hasInherited = writer.hasInherited;
      writer.close();
      this.#note(walk.reader.elementCount + 1, false);
      for (const [uri, hasher] of hashers) hasher.finish((value) => this.#results.set(uri, value));
    };
  }

  /** Before the root: includes what lies outside it too. */
  includeDocument(): void {
    this.#writer?.include();
    this.#note(0, true);
  }

  /** Includes the element being visited, or leaves it out, and goes back to how it was at the element's end. */
  decide(walk: Walk, element: OpenElement, includes: boolean, isSignature: boolean): void {
    const writer = this.#writer;
    if (!writer || includes === writer.isIncluding) return;
    const outputDepth = this.#outputDepth;
    if (includes) {
      writer.includeApex(outputDepth);
      if (outputDepth > 0) this.hasLiftedElement = true;
    } else {
      writer.exclude();
      this.#outputDepth = element.depth - 1;
      if (!isSignature) this.holes++;
    }
    this.#note(element.index, includes);
    walk.onEnd(() => {
      this.#outputDepth = outputDepth;
      this.#note(walk.reader.elementCount + 1, !includes);
      if (includes) writer.exclude();
      else writer.include();
    });
  }

  flush(): void {
    this.#writer?.flush();
  }

  close(): void {
    this.#close?.();
    this.#close = this.#writer = undefined;
  }

  #note(index: number, isIncluded: boolean): void {
    if (--this.#rangeBudget.left < 0) this.elements = undefined;
    this.elements?.setFrom(index, isIncluded);
  }
}
