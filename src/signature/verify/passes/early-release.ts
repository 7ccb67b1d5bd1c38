import type { Digest } from '../../../crypto/digests.js';
import { XmlSealError } from '../../../base/errors.js';
import type { Sink } from '../../../io/chunks.js';
import type { Pipeline } from '../../transforms/pipeline.js';
import type { ValidatedReference } from '../single-reference.js';
import type { DigestRequest, DigesterSet } from '../../digest/digester-set.js';
import { keyOf } from '../../digest/view.js';

/** Streams one guessed view before the verdict, and afterwards makes sure that it was the signed content. */
export class EarlyRelease {
  readonly request: DigestRequest;
  readonly #digest: Digest;
  #released: Uint8Array | undefined;

  private constructor({ view }: DigestRequest, digest: Digest, sink: Sink) {
    this.request = { view, digest, sink };
    this.#digest = digest;
  }

  /** Undefined where no one view stands out as the content, which must then wait for the verdict. */
  static of(guessed: readonly DigestRequest[], sink: Sink): EarlyRelease | undefined {
    const ofDocument = guessed.filter(({ view }) => view.id === undefined);
    const [first, ...others] = ofDocument.length > 0 ? ofDocument : guessed;
    if (!first?.digest || others.some(({ view }) => keyOf(view) !== keyOf(first.view))) return undefined;
    return new EarlyRelease(first, first.digest, sink);
  }

  finish(digesters: DigesterSet): void {
    this.#released = digesters.find(this.request)?.digest(this.#digest);
  }

  requestsToCompare(pipelines: readonly Pipeline[]): DigestRequest[] {
    return pipelines.flatMap((pipeline) => this.#asReleased(pipeline) ?? []);
  }

  assertWas(content: readonly ValidatedReference[], digesters: DigesterSet): void {
    const pipeline = content.length === 1 ? content[0]?.pipeline : undefined;
    const comparable =
      pipeline && !this.#hidesInheritance(pipeline, digesters) ? this.#asReleased(pipeline) : undefined;
    const signed = comparable && digesters.find(comparable)?.digest(this.#digest);
    if (signed && this.#released && Buffer.compare(signed, this.#released) === 0) return;
    const remedy = 'Discard it, and say with expect what the signature covers, or do not release early';
    throw new XmlSealError(
      'ERR_NOT_COVERED',
      `the signature is valid, but what was released early is not its content. ${remedy}`,
    );
  }

  /** Inclusive form merges an element's xml:* attributes with its ancestors', so it does not sign them as they stand. */
  #hidesInheritance({ view }: Pipeline, digesters: DigesterSet): boolean {
    if (!view || view.rendering.method === this.request.view.rendering.method) return false;
    return digesters.find({ view })?.hasInherited !== false;
  }

  /**
   * The nodes of a reference, rendered as the released bytes were. Plain exclusive form says nothing that any other
   * canonical form of the same nodes does not, inheritance aside, so it is signed whichever of them is.
   */
  #asReleased({ view, stages }: Pipeline): DigestRequest | undefined {
    if (!view || stages.length > 0) return undefined;
    const { rendering, decodesBase64 } = this.request.view;
    const isPlainExclusive = rendering.method === 'exc-c14n' && !rendering.comments && rendering.prefixes.length === 0;
    const comparable = { ...view, rendering, decodesBase64 };
    const isImplied = keyOf(comparable) === keyOf(view) || (isPlainExclusive && view.rendering.method !== 'text');
    return isImplied ? { view: comparable, digest: this.#digest } : undefined;
  }
}
