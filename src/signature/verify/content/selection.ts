// Which of the verified references are the signed content.
import { DSIG } from '../../../crypto/uris.js';
import type { ElementCoverage } from '../../digest/coverage.js';
import type { Policy } from '../policy.js';
import type { ValidatedReference } from '../validated-reference.js';
import type { DocumentPass } from '../../digest/document-pass.js';
import { type Apex, ReferenceDigester } from '../../digest/reference-digester.js';

/** What a signature says about itself: the parts of XML Signature, and XAdES's signed properties. */
const METADATA_TYPES = [`${DSIG}Manifest`, `${DSIG}SignatureProperties`, 'http://uri.etsi.org/01903#SignedProperties'];

/** Its signature is the root of the document. */
export function isOfRoot({ signature }: ValidatedReference): boolean {
  return signature.index === 1;
}

function finderAmong(
  references: readonly ValidatedReference[],
): (element: ElementCoverage) => ValidatedReference | undefined {
  const byDigester = new Map(references.toReversed().map((reference) => [reference.covered, reference]));
  const onTrees = references.flatMap((reference) =>
    reference.covered && !(reference.covered instanceof ReferenceDigester)
      ? [{ reference, indexes: reference.covered }]
      : [],
  );
  return ({ digesters, index }) => {
    const digester = digesters.find((candidate) => byDigester.has(candidate));
    return digester ? byDigester.get(digester) : onTrees.find(({ indexes }) => indexes.has(index))?.reference;
  };
}

/** Finds a proof that vouches for all of an element: the outermost, where there are several. */
export function coveringReferenceFinder(
  references: readonly ValidatedReference[],
): (element: ElementCoverage) => ValidatedReference | undefined {
  const [inAny, inCiphertext] = [
    finderAmong(references),
    finderAmong(references.filter(({ pipeline }) => !pipeline.decrypts)),
  ];
  return (element) => (element.isInEncryptedData ? inCiphertext : inAny)(element);
}

/** Those that take in all of the external data at a URI. */
export function referencesToExternal(uri: string, references: readonly ValidatedReference[]): ValidatedReference[] {
  return references.filter(({ apex, syntax, isWhole }) => !apex && isWhole && syntax.uri === uri);
}

/** Without repeats, or those that lie within another. The order is that of the references, which is signed. */
function outermost(references: readonly ValidatedReference[]): ValidatedReference[] {
  const start = ({ apex, pipeline }: ValidatedReference): number =>
    apex && pipeline.id === undefined ? 0 : (apex?.index ?? Number.MAX_SAFE_INTEGER);
  const byIdentity = new Map<string, ValidatedReference>();
  let outer: Apex | undefined;
  for (const reference of references.toSorted((a, b) => start(a) - start(b) || Number(b.isWhole) - Number(a.isWhole))) {
    const { apex, isWhole, digest, syntax } = reference;
    const identity = `${digest.toString('base64')} ${syntax.uri}`;
    // An enveloped signature is not among the bytes of what it is in.
    const isInSignature = (apex?.signatures.at(-1) ?? 0) > (outer?.index ?? 0);
    if (byIdentity.has(identity) || (outer && start(reference) <= outer.lastIndex && !isInSignature)) continue;
    byIdentity.set(identity, reference);
    if (isWhole && apex && apex.lastIndex > (outer?.lastIndex ?? 0)) outer = apex;
  }
  const kept = new Set(byIdentity.values());
  return references.filter((reference) => kept.has(reference));
}

/** Only what is signed may make something metadata: where an element stands is not. */
function allContent(references: readonly ValidatedReference[]): ValidatedReference[] {
  const payload = references.filter(
    ({ syntax, apex, isWhole }) => !METADATA_TYPES.includes(syntax.type ?? '') && !(isWhole && apex?.isMetadata),
  );
  return outermost(payload.length > 0 ? payload : references);
}

/** The references whose bytes are released. They must cover all that the policy requires. */
export function selectContent(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  policy: Policy,
): ValidatedReference[] {
  if (policy.required.length === 0) return allContent(references);
  // Anyone can put another's signature into an Object, so what that signs is no part of the content.
  const ofRoot = policy.requiresDocument ? references.filter(isOfRoot) : [];
  if (ofRoot.length > 0) return allContent(ofRoot);

  const coveringReferenceOf = coveringReferenceFinder(references);
  const elements = [...pass.coverage.values()].flat();
  const external = policy.required.flatMap(({ text }) => referencesToExternal(text, references));
  const needed = new Set([...elements.map(coveringReferenceOf), ...external]);
  const outer = outermost(references.filter((reference) => needed.has(reference)));
  // A filter's apex may lie within another reference, and what it selects in a Signature that the other leaves out.
  const outerReferenceOf = coveringReferenceFinder(outer);
  const missed = elements.filter((element) => !outerReferenceOf(element));
  const kept = new Set([...outer, ...missed.map(coveringReferenceOf)]);
  return references.filter((reference) => kept.has(reference));
}
