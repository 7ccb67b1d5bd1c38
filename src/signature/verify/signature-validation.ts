// Signature validation, XML Signature 1.1 §3.2.2. It comes before anything else that a signature asks for.
import type { FoundSignature } from '../syntax/place.js';
import { asParent } from '../syntax/place.js';
import { verifiesUnder, type SignatureMethod, weaknessOf } from '../../crypto/signature-schemes.js';
import { SIGNATURES } from '../../crypto/signatures.js';
import { inContext, XmlSealError } from '../../base/errors.js';
import { canonicalizeWithin } from '../../xml/c14n/canonical-writer.js';
import type { Candidate } from '../../keys/candidate.js';
import type { KeyResolver } from '../../keys/resolver.js';
import type { SignatureSettings } from '../settings.js';
import { nameOfSignature, parseSignature, type Signature } from '../syntax/signature.js';
import type { Retrieve } from '../../keys/key-info/hints.js';
import type { Retriever } from '../references/key-retrieval.js';
import { hash } from 'node:crypto';

/** A signature whose `SignedInfo` a trusted key has signed. Its references are yet to be checked. */
export interface AuthenticatedSignature extends Signature {
  readonly signer: Candidate;
  /** The canonical `SignedInfo`. */
  readonly signedBytes: Buffer;
  /** Equal for signatures that say the same. */
  readonly fingerprint: string;
}

function rejection(uri: string, tried: number): XmlSealError {
  const algorithm = SIGNATURES.find(uri);
  if (tried === 0) {
    const needed =
      algorithm?.scheme === 'hmac'
        ? 'It needs a secret: a public key is never used as one'
        : "Give the signer's key or certificate, or the roots to trust";
    return new XmlSealError('ERR_NO_KEY', `no trusted key fits its algorithm, ${algorithm?.name ?? uri}. ${needed}`);
  }
  const keys = tried === 1 ? 'the key that was given' : `any of the ${tried} keys that fit`;
  return new XmlSealError(
    'ERR_SIGNATURE_INVALID',
    `SignatureValue does not hold under ${keys}. Another key signed it, or SignedInfo was changed`,
  );
}

export class Authenticator {
  readonly resolver: KeyResolver;
  readonly #settings: SignatureSettings;
  /** By value: those met while guessing, so that the caller's functions are asked once. */
  readonly #authenticatedAhead = new Map<string, AuthenticatedSignature>();

  constructor(resolver: KeyResolver, settings: SignatureSettings) {
    this.resolver = resolver;
    this.#settings = settings;
  }

  /** `retriever` follows a `KeyInfo` that points elsewhere. */
  async authenticate(found: FoundSignature, retriever?: Retriever): Promise<AuthenticatedSignature> {
    const settings = this.#settings;
    const signature = parseSignature(found, settings.job);
    try {
      const method = settings.signatureMethod(signature.signatureMethod);
      const rendering = settings.rendering(signature.canonicalization);
      const signedBytes = canonicalizeWithin(signature.fragment, signature.signedInfo.ordinal, rendering, settings.job);
      const signer =
        this.#knownSigner(signature, signedBytes) ??
        (await this.#findSigner(signature, method, signedBytes, retriever));
      return { ...signature, signer, signedBytes, fingerprint: hash('sha256', signedBytes) };
    } catch (error) {
      throw inContext(error, nameOfSignature(signature), signature.position);
    }
  }

  /** Rule 7: only a valid signature may shape a guess. A failure is left for the real pass to report. */
  async authenticateAhead(found: FoundSignature): Promise<AuthenticatedSignature | undefined> {
    try {
      const authentic = await this.authenticate(found);
      this.#authenticatedAhead.set(authentic.value.toString('base64'), authentic);
      return authentic;
    } catch (error) {
      if (error instanceof XmlSealError) return undefined;
      throw error;
    }
  }

  /** Between documents. */
  forget(): void {
    this.#authenticatedAhead.clear();
  }

  #knownSigner({ value, fragment }: Signature, signedBytes: Buffer): Candidate | undefined {
    const known =
      this.#authenticatedAhead.size > 0 ? this.#authenticatedAhead.get(value.toString('base64')) : undefined;
    const isSame = known?.signedBytes.equals(signedBytes) && Buffer.compare(known.fragment.bytes, fragment.bytes) === 0;
    return isSame ? known?.signer : undefined;
  }

  async #findSigner(
    signature: Signature,
    method: SignatureMethod,
    signedBytes: Buffer,
    retriever: Retriever | undefined,
  ): Promise<Candidate> {
    const { job } = this.#settings;
    const { keyInfo, signatureMethod, value } = signature;
    const retrieve: Retrieve =
      retriever?.for(asParent(signature)) ??
      (() => Promise.reject(new XmlSealError('ERR_NO_KEY', 'a guess follows no KeyInfo')));
    let tried = 0;
    const signer = await this.resolver.find({ keyInfo, algorithm: signatureMethod.uri, retrieve }, async ({ key }) => {
      if (!method.fits(key)) return false;
      if (tried++ > 0) job.chargeWork(signedBytes.length, 'trying keys');
      return verifiesUnder(key, method, signedBytes, value);
    });
    if (!signer) throw rejection(signatureMethod.uri, tried);
    const weakness = weaknessOf(signer.key);
    if (weakness !== undefined) job.requireAllowed('legacy', weakness);
    return signer;
  }
}
