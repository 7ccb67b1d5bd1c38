// Which of the verified references are the signed content.
import { DSIG } from '../../../crypto/uris.js';
import type { Covering } from '../../digest/coverage.js';
import type { Policy } from '../policy.js';
import type { Proof } from '../validated-reference.js';
import type { Scan } from '../../digest/document-pass.js';
import { type Apex, Tap } from '../../digest/reference-digester.js';

/** What a signature says about itself: the parts of XML Signature, and XAdES's signed properties. */
const METADATA_TYPES = [`${DSIG}Manifest`, `${DSIG}SignatureProperties`, 'http://uri.etsi.org/01903#SignedProperties'];

/** Its signature is the root of the document. */
export function isOfRoot({ signature }: Proof): boolean {
  return signature.index === 1;
}

function finderAmong(proofs: readonly Proof[]): (element: Covering) => Proof | undefined {
  const byTap = new Map(proofs.toReversed().map((proof) => [proof.vouchesFor, proof]));
  const onTrees = proofs.flatMap((proof) =>
    proof.vouchesFor && !(proof.vouchesFor instanceof Tap) ? [{ proof, indexes: proof.vouchesFor }] : [],
  );
  return ({ taps, index }) => {
    const tap = taps.find((candidate) => byTap.has(candidate));
    return tap ? byTap.get(tap) : onTrees.find(({ indexes }) => indexes.has(index))?.proof;
  };
}

/** Finds a proof that vouches for all of an element: the outermost, where there are several. */
export function voucherAmong(proofs: readonly Proof[]): (element: Covering) => Proof | undefined {
  const [inAny, inCiphertext] = [finderAmong(proofs), finderAmong(proofs.filter(({ pipeline }) => !pipeline.decrypts))];
  return (element) => (element.isInEncryptedData ? inCiphertext : inAny)(element);
}

/** Those that take in all of the external data at a URI. */
export function externalProofsOf(uri: string, proofs: readonly Proof[]): Proof[] {
  return proofs.filter(({ apex, reference, isWhole }) => !apex && isWhole && reference.uri === uri);
}

/** Without repeats, or those that lie within another. The order is that of the references, which is signed. */
function outermost(proofs: readonly Proof[]): Proof[] {
  const start = ({ apex, pipeline }: Proof): number =>
    apex && pipeline.id === undefined ? 0 : (apex?.index ?? Number.MAX_SAFE_INTEGER);
  const byIdentity = new Map<string, Proof>();
  let outer: Apex | undefined;
  for (const proof of proofs.toSorted((a, b) => start(a) - start(b) || Number(b.isWhole) - Number(a.isWhole))) {
    const { apex, isWhole, digest, reference } = proof;
    const identity = `${digest.toString('base64')} ${reference.uri}`;
    // An enveloped signature is not among the bytes of what it is in.
    const isInSignature = (apex?.signatures.at(-1) ?? 0) > (outer?.index ?? 0);
    if (byIdentity.has(identity) || (outer && start(proof) <= outer.lastIndex && !isInSignature)) continue;
    byIdentity.set(identity, proof);
    if (isWhole && apex && apex.lastIndex > (outer?.lastIndex ?? 0)) outer = apex;
  }
  const kept = new Set(byIdentity.values());
  return proofs.filter((proof) => kept.has(proof));
}

/** Only what is signed may make something metadata: where an element stands is not. */
function allContent(proofs: readonly Proof[]): Proof[] {
  const payload = proofs.filter(
    ({ reference, apex, isWhole }) => !METADATA_TYPES.includes(reference.type ?? '') && !(isWhole && apex?.isMetadata),
  );
  return outermost(payload.length > 0 ? payload : proofs);
}

/** The references whose bytes are released. They must cover all that the policy requires. */
export function selectContent(proofs: readonly Proof[], scan: Scan, policy: Policy): Proof[] {
  if (policy.required.length === 0) return allContent(proofs);
  // Anyone can put another's signature into an Object, so what that signs is no part of the content.
  const ofRoot = policy.requiresDocument ? proofs.filter(isOfRoot) : [];
  if (ofRoot.length > 0) return allContent(ofRoot);

  const voucherOf = voucherAmong(proofs);
  const elements = [...scan.coverage.values()].flat();
  const external = policy.required.flatMap(({ text }) => externalProofsOf(text, proofs));
  const needed = new Set([...elements.map(voucherOf), ...external]);
  const outer = outermost(proofs.filter((proof) => needed.has(proof)));
  // A filter's apex may lie within another reference, and what it selects in a Signature that the other leaves out.
  const outerVoucherOf = voucherAmong(outer);
  const missed = elements.filter((element) => !outerVoucherOf(element));
  const kept = new Set([...outer, ...missed.map(voucherOf)]);
  return proofs.filter((proof) => kept.has(proof));
}
