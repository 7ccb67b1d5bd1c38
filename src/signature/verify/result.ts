// The result of a verification, as the caller sees it.
import type { KeyObject, X509Certificate } from 'node:crypto';
import type { Position } from '../../base/errors.js';
import { publicPartOf } from '../../keys/key.js';
import type { AuthenticatedSignature } from './signature-validation.js';
import type { ValidatedReference } from './single-reference.js';
import { groupBy } from '../../base/groups.js';
import { collect } from '../../io/chunks.js';
import type { Candidate } from '../../keys/candidate.js';
import type { Policy } from './policy.js';
import { uncheckedManifestsOf } from './content/unchecked-manifests.js';
import type { ValidatedDocument } from './reference-validation.js';

/** The key under which a signature holds. */
export interface Signer {
  /** The option that supplied it. `embedded` is the document's own key, under `insecureEmbeddedKey`. */
  readonly source: 'key' | 'secret' | 'trust' | 'embedded';
  /** Its place in the list that `key` or `secret` gave. */
  readonly index: number;
  /** The name that the caller gave it. */
  readonly name: string | undefined;
  /** Undefined for a secret. */
  readonly publicKey: KeyObject | undefined;
  /** The certificate that was trusted, if it was one. Never one that the document merely claims. */
  readonly certificate: X509Certificate | undefined;
  /** The certificate and then its issuers; under `trust`, the validated path, which ends at a root. */
  readonly chain: readonly X509Certificate[];
  /** True where you gave `crl` or `ocsp`, and none of it covered this certificate. `requireStatus` makes that a failure. */
  readonly revocationUnchecked: boolean;
}

export interface Covered {
  readonly kind: 'document' | 'element' | 'external';
  /** The local names from the root to the element, as a selector. Undefined for external data. */
  readonly path: string | undefined;
  readonly position: Position | undefined;
  /** False where a transform left out or changed some of it. Comments and signatures do not count. */
  readonly whole: boolean;
  /** True where the transforms selected nothing, so that the reference signs no byte of the document or the data. */
  readonly empty: boolean;
}

export interface VerifiedReference {
  readonly uri: string | undefined;
  readonly id: string | undefined;
  readonly type: string | undefined;
  readonly covers: Covered;
  /** Algorithms are given by URI. */
  readonly transforms: readonly string[];
  readonly digestAlgorithm: string;
  /** As computed, and as the signature states it, in base64. */
  readonly digest: string;
  readonly statedDigest: string;
  /** What was digested, under `digestedBytes`. */
  readonly bytes: Uint8Array | undefined;
}

/** A signed manifest, with those of its members that were checked. They are no part of core validity. */
export interface VerifiedManifest {
  readonly id: string | undefined;
  readonly path: string;
  readonly references: readonly VerifiedReference[];
}

export interface VerifiedSignature {
  readonly id: string | undefined;
  readonly path: string;
  readonly position: Position;
  readonly signer: Signer;
  readonly algorithm: string;
  readonly canonicalization: string;
  readonly references: readonly VerifiedReference[];
  readonly manifests: readonly VerifiedManifest[];
  /** The canonical `SignedInfo`, under `digestedBytes`. */
  readonly signedInfo: Uint8Array | undefined;
}

export interface Verification {
  /** In document order. There is at least one. */
  readonly signatures: readonly VerifiedSignature[];
  /**
   * Who signed it: those whose own signature covers all that is required, and who signed all that is released. Ask these
   * and not `signatures`, since anyone can attach another's signature. It is empty where no one signature covers it all.
   */
  readonly signers: readonly Signer[];
  /**
   * The signed manifests of which some member was not checked, or did not match: each by its path, or by its URI if it is
   * outside the document. Nothing is known about those members. With `manifests`, all in the document must match.
   */
  readonly uncheckedManifests: readonly string[];
}

async function describeReference(
  reference: ValidatedReference,
  { keepsBytes, settings }: Policy,
): Promise<VerifiedReference> {
  const { syntax, pipeline, apex, isWhole, isEmpty, digest, held } = reference;
  const { uri, id, type } = syntax;
  const internalKind = pipeline.id === undefined ? 'document' : 'element';
  const withinLimit = (length: number): void => {
    settings.job.requireWithin('captureBytes', length, 'the digested bytes of a reference');
  };
  return Object.freeze({
    uri,
    id,
    type,
    covers: Object.freeze({
      kind: apex ? internalKind : 'external',
      path: apex?.path,
      position: apex?.position,
      whole: isWhole,
      // Rule 14: a reference that signs nothing says so.
      empty: isEmpty && !isWhole,
    }),
    transforms: Object.freeze(syntax.transforms.map((transform) => transform.uri)),
    digestAlgorithm: syntax.digestMethod.uri,
    digest: digest.toString('base64'),
    statedDigest: syntax.statedDigest.toString('base64'),
    bytes: keepsBytes && held ? new Uint8Array(await collect(held.read(), withinLimit)) : undefined,
  });
}

export function describeSigner({ source, index, name, key, chain, revocationUnchecked = false }: Candidate): Signer {
  const publicKey = key.type === 'secret' ? undefined : publicPartOf(key);
  return Object.freeze({
    source,
    index,
    name,
    publicKey,
    certificate: chain[0],
    chain: Object.freeze([...chain]),
    revocationUnchecked,
  });
}

async function describeSignature(
  signature: AuthenticatedSignature,
  own: readonly ValidatedReference[],
  policy: Policy,
): Promise<VerifiedSignature> {
  let references: readonly VerifiedReference[] = [];
  const manifests: VerifiedManifest[] = [];
  for (const [manifest, group] of groupBy(own, (reference) => reference.manifest)) {
    const described: VerifiedReference[] = [];
    for (const reference of group) described.push(await describeReference(reference, policy));
    if (manifest)
      manifests.push(Object.freeze({ id: manifest.id, path: manifest.path, references: Object.freeze(described) }));
    else references = Object.freeze(described);
  }
  return Object.freeze({
    id: signature.id,
    path: signature.path,
    position: signature.position,
    signer: describeSigner(signature.signer),
    algorithm: signature.signatureMethod.uri,
    canonicalization: signature.canonicalization.uri,
    references,
    manifests: Object.freeze(manifests),
    signedInfo: policy.keepsBytes ? new Uint8Array(signature.signedBytes) : undefined,
  });
}

export async function describeResult(
  { references, signers, pass }: ValidatedDocument,
  policy: Policy,
): Promise<Verification> {
  const described = new Map<AuthenticatedSignature, VerifiedSignature>();
  for (const [signature, own] of groupBy(references, (reference) => reference.signature))
    described.set(signature, await describeSignature(signature, own, policy));
  return Object.freeze({
    signatures: Object.freeze([...described.values()]),
    signers: Object.freeze(signers.flatMap((signature) => described.get(signature)?.signer ?? [])),
    uncheckedManifests: Object.freeze(uncheckedManifestsOf(references, pass)),
  });
}
