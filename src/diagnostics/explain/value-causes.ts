// Why a SignatureValue does not hold.
import { asParent } from '../../signature/syntax/place.js';
import type { KeyObject } from 'node:crypto';
import { verifiesUnder, type SignatureMethod, weaknessOf } from '../../crypto/signature-schemes.js';
import { printable } from '../../base/errors.js';
import { canonicalizeWithin, type Rendering } from '../../xml/c14n/canonical-writer.js';
import { readHints } from '../../keys/key-info/hints.js';
import { type KeyEntry, publicPartOf } from '../../keys/key.js';
import type { KeyRequest } from '../../keys/resolver.js';
import { describeKey } from '../report/keys.js';
import { Retriever } from '../../signature/references/key-retrieval.js';
import type { Signature } from '../../signature/syntax/signature.js';
import { NO_CONTEXT } from '../../xml/reader/open-element.js';
import { contextWithout, formerRoots, leakedInto, leakOf, namesIn, subsetsOf } from './envelopes.js';
import type { Cause } from './explanation.js';
import { otherForms } from './forms.js';
import { layoutsOfSignedInfo } from './layouts.js';
import { readPieces, tagAt, writePieces } from './pieces.js';
import type { Search } from './search.js';
import { textChanges } from './text-changes.js';

export interface ValueCause {
  readonly cause: Cause;
  /** A trusted key did sign this `SignedInfo`, but for that cause. */
  readonly isAuthentic: boolean;
}

interface Trial {
  readonly cause: Cause;
  readonly signedBytes: () => Uint8Array;
}

/** What checking one signature value counts against `workBytes`. */
const WORK_PER_CHECK = 16 * 1024;
const MAX_KEYS_NAMED = 3;

const IN_DER: Cause = {
  kind: 'ecdsa-der',
  message:
    'its ECDSA value was left in DER, as OpenSSL and Java give it. The signer must write r and s side by side, each at full length',
};

class ValueSearch {
  readonly #method: SignatureMethod;
  readonly #rendering: Rendering;
  readonly #request: KeyRequest;

  constructor(
    private readonly signature: Signature,
    private readonly signedBytes: Buffer,
    private readonly search: Search,
  ) {
    const { settings } = search.policy;
    this.#method = settings.signatureMethod(signature.signatureMethod);
    this.#rendering = settings.rendering(signature.canonicalization);
    const retrieve = new Retriever(search.input, settings).for(asParent(signature));
    this.#request = { keyInfo: signature.keyInfo, algorithm: signature.signatureMethod.uri, retrieve };
  }

  async run(): Promise<ValueCause | undefined> {
    const { search } = this;
    const given: KeyEntry[] = [];
    let cause: Cause | undefined;
    const signer = await search.attempt(() =>
      search.policy.authenticator.resolver.find(this.#request, async (candidate) => {
        if (candidate.source !== 'trust') given.push(candidate);
        cause = this.#method.fits(candidate.key) ? await this.#causeUnder(candidate.key) : undefined;
        return cause !== undefined;
      }),
    );
    if (signer && cause) return { cause, isAuthentic: search.job.allows('legacy') || !weaknessOf(signer.key) };
    cause = await search.attempt(() => this.#otherKey(given));
    return cause && { cause, isAuthentic: false };
  }

  #holds(key: KeyObject, message: Uint8Array, value: Uint8Array = this.signature.value): Promise<boolean> {
    this.search.job.chargeWork(WORK_PER_CHECK + message.length, 'explaining');
    return verifiesUnder(key, this.#method, message, value);
  }

  async #causeUnder(key: KeyObject): Promise<Cause | undefined> {
    if (this.#method.details?.scheme === 'ecdsa') {
      const { rawSignatureOf } = await import('../../pki/key-formats/public-key.js');
      for (const raw of rawSignatureOf(this.signature.value, publicPartOf(key)))
        if (await this.#holds(key, this.signedBytes, raw)) return IN_DER;
    }
    return (await this.search.first(this.#trials(), ({ signedBytes }) => this.#holds(key, signedBytes())))?.cause;
  }

  async *#trials(): AsyncGenerator<Trial> {
    const { signature, search } = this;
    const { fragment, signedInfo } = signature;
    const rendered = (rendering: Rendering, context = fragment.context): Buffer =>
      canonicalizeWithin({ ...fragment, context }, signedInfo.ordinal, rendering, search.job);
    const without = (names: readonly string[]): Trial => ({
      cause: leakOf(names),
      signedBytes: () => rendered(this.#rendering, contextWithout(fragment.context, names)),
    });
    const isInclusive = this.#rendering.method !== 'exc-c14n' || this.#rendering.prefixes.length > 0;

    const document = isInclusive ? await search.pieces() : undefined;
    if (document) {
      const tag = tagAt(document, signature.index);
      for (const root of formerRoots(document, tag)) yield without(leakedInto(tag, root));
    }
    for (const { cause, rendering } of otherForms(this.#rendering))
      yield { cause, signedBytes: () => rendered(rendering) };
    if (isInclusive) yield* subsetsOf(namesIn(fragment.context)).map(without);
    for (const { cause, bytes } of textChanges(this.signedBytes)) yield { cause, signedBytes: () => bytes };

    const own = await readPieces([this.signedBytes], 'fragment', search.job);
    for (const { cause, pieces } of layoutsOfSignedInfo(own, signature.ancestors.length + 1)) {
      const signedBytes = (): Buffer =>
        canonicalizeWithin(
          { bytes: writePieces(pieces, search.job), context: NO_CONTEXT },
          0,
          this.#rendering,
          search.job,
        );
      yield { cause, signedBytes };
    }
  }

  async #otherKey(given: readonly KeyEntry[]): Promise<Cause | undefined> {
    const { keyInfo, algorithm, retrieve } = this.#request;
    const { job, policy } = this.search;
    const { hints } = await readHints(keyInfo, algorithm, retrieve, job);
    const others: KeyEntry[] = [
      ...(await policy.authenticator.resolver.callerKeys.asymmetric()),
      ...hints.certificates.map((certificate) => ({
        key: certificate.publicKey,
        name: undefined,
        chain: [certificate],
      })),
      ...hints.publicKeys.map((key) => ({ key, name: undefined, chain: [] })),
    ];
    const signer = await this.search.first(
      others,
      ({ key }) => this.#method.fits(key) && this.#holds(key, this.signedBytes),
    );
    if (!signer) return undefined;
    const names = given.slice(0, MAX_KEYS_NAMED).map(describeKey).join(' or ') || 'none';
    const keys = `it holds under ${describeKey(signer)}, and you gave ${names}`;
    const remedy = 'Anyone can put a key into a document, so get the right one from the signer';
    return {
      kind: 'other-key',
      message: printable(`it was signed by another key than the one given: ${keys}. ${remedy}`),
    };
  }
}

export function causeOfValue(
  signature: Signature,
  signedBytes: Buffer,
  search: Search,
): Promise<ValueCause | undefined> {
  return new ValueSearch(signature, signedBytes, search).run();
}
