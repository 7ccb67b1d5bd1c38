// Why a reference does not have the digest that it states.
import { asParent } from '../../signature/syntax/place.js';
import { collect, finish } from '../../io/chunks.js';
import { Holding } from '../../io/spool/holding.js';
import type { Rereadable } from '../../io/sources/input.js';
import { compile } from '../../signature/references/compile.js';
import { bytesOf, computeDigest } from '../../signature/references/compute-digest.js';
import { type Pipeline, requestsOf } from '../../signature/transforms/pipeline.js';
import { DocumentPass } from '../../signature/digest/document-pass.js';
import type { Reference, Signature } from '../../signature/syntax/signature.js';
import type { Apex } from '../../signature/digest/reference-digester.js';
import { formerRoots, leakOf, namesAround, newRootCause, subsetsOf, withoutAround } from './envelopes.js';
import type { Cause } from './explanation.js';
import { otherForms } from './forms.js';
import { layoutsOfDocument } from './layouts.js';
import { type Piece, type Tag, tagAt, writePieces } from './pieces.js';
import type { Search } from './search.js';
import { textChanges } from './text-changes.js';

export interface Mismatch {
  readonly signature: Signature;
  readonly reference: Reference;
  readonly pipeline: Pipeline;
  /** Undefined for external data. */
  readonly apex: Apex | undefined;
  /** Its `SignedInfo` is inclusive and holds as it stands, which it would not if it had been moved. */
  readonly isInPlace: boolean;
}

interface Trial {
  readonly cause: Cause;
  readonly digest: () => Uint8Array | Promise<Uint8Array>;
}

function withoutEnveloped(what: string): Cause {
  return { kind: 'enveloped-transform', message: `it was signed without the enveloped transform: ${what}` };
}

const NOT_DECLARED = withoutEnveloped(
  'the digest leaves the Signature out, but the reference does not say so. The signer must add that transform',
);
const NOT_APPLIED = withoutEnveloped(
  'the digest takes in the Signature itself, as it was before it was filled in. The signer must apply that transform',
);

/** The document as the signer of a template saw it: with the values from this reference on, and these parts, empty. */
function unfilled(pieces: readonly Piece[], signature: Tag, number: number, emptied: readonly string[]): Piece[] {
  const tags = pieces.slice(signature.start, signature.end).filter((piece) => piece.type === 'start');
  const digests = tags.filter(({ role, parent }) => role === 'DigestValue' && parent?.parent?.role === 'SignedInfo');
  const empty = [...digests.slice(number), ...tags.filter(({ role }) => emptied.includes(role ?? ''))];
  const starts = new Map(empty.map(({ start, end }) => [start, end]));
  let resumesAt = 0;
  return pieces.filter((_, at) => {
    if (at < resumesAt) return false;
    resumesAt = starts.get(at) ?? 0;
    return true;
  });
}

class DigestSearch {
  constructor(
    private readonly mismatch: Mismatch,
    private readonly search: Search,
  ) {}

  /** The more specific come first, since two causes can give the same bytes. */
  async *trials(): AsyncGenerator<Trial> {
    const { search, mismatch } = this;
    const { signature, pipeline, apex, isInPlace } = mismatch;
    yield* this.#textChanges();
    if (!apex) return;
    const pieces = await search.pieces();
    const tag = pieces && tagAt(pieces, signature.index);
    if (isInPlace) yield* this.#otherForms();
    if (tag) yield* this.#takenOut(pieces, tag);
    if (!isInPlace) yield* this.#otherForms();

    const isEnveloped = signature.index > apex.index && signature.index <= apex.lastIndex;
    if (isEnveloped && pipeline.view?.omit === undefined)
      yield { cause: NOT_DECLARED, digest: () => this.#digestOf(search.input, this.#omitting(signature.index)) };
    if (!tag) return;
    if (isEnveloped) yield* this.#unfilled(pieces, tag);
    yield* this.#withFewerNamespaces(pieces, tagAt(pieces, apex.index));
    for (const { cause, pieces: laidOut } of layoutsOfDocument(pieces, tag))
      yield { cause, digest: () => this.#digestOfRewritten(laidOut) };
  }

  async *#textChanges(): AsyncGenerator<Trial> {
    const { pipeline } = this.mismatch;
    const { input, policy, job } = this.search;
    const digested = await this.search.attempt(() =>
      collect(bytesOf(pipeline, input, policy.settings), (length) => {
        job.requireWithin('captureBytes', length, 'the digested bytes of a reference');
      }),
    );
    for (const { cause, bytes } of digested ? textChanges(digested) : []) {
      const digest = (): Uint8Array => {
        job.chargeWork(bytes.length, 'explaining');
        const hasher = pipeline.digest.createHasher();
        hasher.update(bytes);
        return hasher.digest();
      };
      yield { cause, digest };
    }
  }

  *#otherForms(): Generator<Trial> {
    const { pipeline } = this.mismatch;
    const { view } = pipeline;
    if (!view) return;
    for (const { cause, rendering } of otherForms(view.rendering))
      yield { cause, digest: () => this.#digestOf(this.search.input, { ...pipeline, view: { ...view, rendering } }) };
  }

  *#takenOut(pieces: readonly Piece[], tag: Tag): Generator<Trial> {
    const { signature, reference, pipeline } = this.mismatch;
    for (const { root, leaked } of formerRoots(pieces, tag)) {
      const shift = root.index - 1;
      const ancestors = signature.ancestors.flatMap((each) =>
        each.index > shift ? [{ ...each, index: each.index - shift }] : [],
      );
      const parent = asParent({ ...signature, index: signature.index - shift, ancestors });
      const digest = async (): Promise<Uint8Array> =>
        this.#digestOfRewritten(
          [root, ...pieces.slice(root.start + 1, root.end + 1)],
          await compile(reference, parent, this.search.policy.settings),
        );
      yield { cause: pipeline.id === undefined ? newRootCause(root) : leakOf(leaked), digest };
    }
  }

  *#unfilled(pieces: readonly Piece[], tag: Tag): Generator<Trial> {
    const { signature, reference } = this.mismatch;
    const number = signature.references.indexOf(reference);
    for (const keyParts of [[], ['X509Data', 'KeyValue'], ['X509Certificate']]) {
      const template = unfilled(pieces, tag, number, ['SignatureValue', ...keyParts]);
      yield { cause: NOT_APPLIED, digest: () => this.#digestOfRewritten(template, this.#omitting(undefined)) };
    }
  }

  *#withFewerNamespaces(pieces: readonly Piece[], apex: Tag): Generator<Trial> {
    const rendering = this.mismatch.pipeline.view?.rendering;
    if (rendering?.method === 'exc-c14n' && rendering.prefixes.length === 0) return;
    for (const names of subsetsOf(namesAround(apex)))
      yield { cause: leakOf(names), digest: () => this.#digestOfRewritten(withoutAround(pieces, apex, names)) };
  }

  #omitting(omit: number | undefined): Pipeline {
    const { pipeline } = this.mismatch;
    return { ...pipeline, view: pipeline.view && { ...pipeline.view, omit } };
  }

  #digestOfRewritten(pieces: Iterable<Piece>, pipeline = this.mismatch.pipeline): Promise<Uint8Array> {
    const document = writePieces(pieces, this.search.job);
    return this.#digestOf({ kind: 'fragment', read: () => [document] }, pipeline);
  }

  async #digestOf(document: Rereadable, pipeline: Pipeline): Promise<Uint8Array> {
    const { settings } = this.search.policy;
    const holding = new Holding(settings.job, settings.mayUseDisk);
    try {
      const pass = new DocumentPass(document.kind, { requests: requestsOf(pipeline), holding }, settings);
      await finish(pass.over(document.read()));
      settings.job.recordWork(pass.length);
      return (await computeDigest(pipeline, pass, settings)).digest;
    } finally {
      await holding.close();
    }
  }
}

export async function causeOfMismatch(mismatch: Mismatch, search: Search): Promise<Cause | undefined> {
  const { statedDigest } = mismatch.reference;
  const trials = new DigestSearch(mismatch, search).trials();
  return (await search.first(trials, async ({ digest }) => statedDigest.equals(await digest())))?.cause;
}
