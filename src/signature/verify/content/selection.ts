// Rule 4, "only signed bytes come out": which of the validated references are the content that is released.
import { addTo } from '../../../base/groups.js';
import { DSIG } from '../../../crypto/uris.js';
import type { DocumentPass } from '../../digest/document-pass.js';
import type { Apex } from '../../digest/reference-digester.js';
import type { Policy } from '../policy.js';
import type { ValidatedReference } from '../single-reference.js';
import { isOfRootSignature, ReferenceCoverage, referencesToExternal } from './reference-coverage.js';

/** What a signature says about itself: the parts of XML Signature, and XAdES's signed properties. */
const METADATA_TYPES = [`${DSIG}Manifest`, `${DSIG}SignatureProperties`, 'http://uri.etsi.org/01903#SignedProperties'];

/** Only what is signed may make something metadata: the reference's type or the element's name, and not its place. */
function isToMetadata({ syntax, apex, isWhole }: ValidatedReference): boolean {
  const hasMetadataType = METADATA_TYPES.includes(syntax.type ?? '');
  const hasMetadataName = isWhole && apex?.isMetadata === true;
  return hasMetadataType || hasMetadataName;
}

/** The document comes before its root element, and external data after everything. */
function startOf({ apex, pipeline }: ValidatedReference): number {
  if (!apex) return Number.MAX_SAFE_INTEGER;
  return pipeline.id === undefined ? 0 : apex.index;
}

function inDocumentOrder(a: ValidatedReference, b: ValidatedReference): number {
  const wholeFirst = Number(b.isWhole) - Number(a.isWhole);
  return startOf(a) - startOf(b) || wholeFirst;
}

/** An enveloped signature is not among the bytes of the element that it is in. */
function isInSignatureWithin({ apex }: ValidatedReference, outer: Apex): boolean {
  return (apex?.signatures.at(-1) ?? 0) > outer.index;
}

/** Without repeats, or those that lie within another. The order stays that of the references, which is signed. */
function outermost(references: readonly ValidatedReference[]): ValidatedReference[] {
  const kept = new Set<ValidatedReference>();
  const keptByDigest = new Map<string, ValidatedReference[]>();
  // The wholly signed elements around the reference at hand, outermost first.
  const around: Apex[] = [];
  for (const reference of references.toSorted(inDocumentOrder)) {
    const { apex, isWhole, syntax } = reference;
    const digest = reference.digest.toString('base64');
    const isRepeat = keptByDigest.get(digest)?.some((earlier) => earlier.syntax.uri === syntax.uri);
    if (isRepeat) continue;
    while ((around.at(-1)?.lastIndex ?? Infinity) < startOf(reference)) around.pop();
    const outer = around.at(-1);
    if (outer && !isInSignatureWithin(reference, outer)) continue;
    kept.add(reference);
    addTo(keptByDigest, digest, reference);
    if (isWhole && apex) around.push(apex);
  }
  return references.filter((reference) => kept.has(reference));
}

function allPayload(references: readonly ValidatedReference[]): ValidatedReference[] {
  const payload = references.filter((reference) => !isToMetadata(reference));
  return outermost(payload.length > 0 ? payload : references);
}

function coveringRequired(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  policy: Policy,
): ValidatedReference[] {
  const coverage = new ReferenceCoverage(references);
  const elements = [...pass.coverage.values()].flat();
  const external = policy.required.flatMap(({ text }) => referencesToExternal(text, references));
  const needed = new Set([...elements.map((element) => coverage.referenceFor(element)), ...external]);
  const outer = outermost(references.filter((reference) => needed.has(reference)));

  // A filter's apex may lie within another reference, and what it selects in a Signature that the other leaves out.
  const outerCoverage = new ReferenceCoverage(outer);
  const missed = elements.filter((element) => !outerCoverage.covers(element));
  const kept = new Set([...outer, ...missed.map((element) => coverage.referenceFor(element))]);
  return references.filter((reference) => kept.has(reference));
}

/** The references whose bytes are released. Those that are given must cover all that the policy requires. */
export function selectContent(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  policy: Policy,
): ValidatedReference[] {
  const isPartial = policy.required.length === 0;
  if (isPartial) return allPayload(references);
  // Anyone can put another's signature into an Object, so what that signs is no part of the content.
  const ofRoot = references.filter(isOfRootSignature);
  if (policy.requiresDocument && ofRoot.length > 0) return allPayload(ofRoot);
  return coveringRequired(references, pass, policy);
}
