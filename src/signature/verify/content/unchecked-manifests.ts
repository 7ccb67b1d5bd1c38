// Rule 14: a signed manifest whose members were not checked never passes in silence.
import { DSIG } from '../../../crypto/uris.js';
import { groupBy } from '../../../base/groups.js';
import { voucherAmong } from './selection.js';
import type { Covering } from '../../digest/coverage.js';
import type { Proof } from '../validated-reference.js';
import type { Scan } from '../../digest/document-pass.js';

/** The indexes of the manifests of which every member has been verified. */
function checkedManifests(proofs: readonly Proof[]): Set<number> {
  const checked = new Set<number>();
  for (const [manifest, members] of groupBy(proofs, (proof) => proof.manifest))
    if (members.length === manifest?.references.length) checked.add(manifest.index);
  return checked;
}

/** A manifest that is outside the document, or of which a transform has left out a part, is never opened. */
function isOfUnopenedManifest(proof: Proof, found: readonly Covering[]): boolean {
  if (proof.reference.type !== `${DSIG}Manifest`) return false;
  const isWholeElement = proof.apex !== undefined && proof.isWhole;
  return !isWholeElement && !found.some(voucherAmong([proof]));
}

/** Each by its path, or by the URI of its reference. */
export function uncheckedManifestsOf(proofs: readonly Proof[], scan: Scan): string[] {
  const checked = checkedManifests(proofs);
  const signed = [...scan.manifests, ...scan.uncapturedManifests].filter(voucherAmong(proofs));
  const paths = signed.filter(({ index }) => !checked.has(index)).map(({ path }) => path);
  const uris = proofs
    .filter((proof) => isOfUnopenedManifest(proof, signed))
    .map(({ reference }) => reference.uri ?? '');
  return [...new Set([...paths, ...uris])];
}
