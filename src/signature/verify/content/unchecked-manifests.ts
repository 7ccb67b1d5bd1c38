// Rule 14: a signed manifest whose members were not checked never passes in silence.
import { ReferenceCoverage } from './reference-coverage.js';
import { DSIG } from '../../../crypto/uris.js';
import { groupBy } from '../../../base/groups.js';
import type { ElementCoverage } from '../../digest/coverage.js';
import type { ValidatedReference } from '../single-reference.js';
import type { DocumentPass } from '../../digest/document-pass.js';

/** The indexes of the manifests of which every member has been verified. */
function checkedManifests(references: readonly ValidatedReference[]): Set<number> {
  const checked = new Set<number>();
  for (const [manifest, members] of groupBy(references, (reference) => reference.manifest))
    if (members.length === manifest?.references.length) checked.add(manifest.index);
  return checked;
}

/** A manifest that is outside the document, or of which a transform has left out a part, is never opened. */
function isOfUnopenedManifest(reference: ValidatedReference, found: readonly ElementCoverage[]): boolean {
  if (reference.syntax.type !== `${DSIG}Manifest`) return false;
  const coverage = new ReferenceCoverage([reference]);
  const isWholeElement = reference.apex !== undefined && reference.isWhole;
  return !isWholeElement && !found.some((manifest) => coverage.covers(manifest));
}

/** Each by its path, or by the URI of its reference. */
export function uncheckedManifestsOf(references: readonly ValidatedReference[], pass: DocumentPass): string[] {
  const checked = checkedManifests(references);
  const coverage = new ReferenceCoverage(references);
  const signed = [...pass.manifests, ...pass.uncapturedManifests].filter((manifest) => coverage.covers(manifest));
  const paths = signed.filter(({ index }) => !checked.has(index)).map(({ path }) => path);
  const uris = references
    .filter((reference) => isOfUnopenedManifest(reference, signed))
    .map(({ syntax }) => syntax.uri ?? '');
  return [...new Set([...paths, ...uris])];
}
