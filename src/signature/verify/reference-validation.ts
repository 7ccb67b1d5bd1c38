// Proving the references of authentic signatures, and then of their manifests as far as the policy asks.
import { XmlSealError } from '../../base/errors.js';
import type { AuthenticatedSignature } from './signature-validation.js';
import { isOfRoot, coveringReferenceFinder } from './content/selection.js';
import { parseManifest } from '../digest/manifest-collector.js';
import type { Passes } from './passes/passes.js';
import type { Policy } from './policy.js';
import {
  type CompiledReference,
  compileReference,
  type ValidatedReference,
  validateReference,
  type ParsedReference,
  referencesOf,
} from './validated-reference.js';
import { findGap, type Gap, notCoveredError } from './content/requirements.js';
import type { DocumentPass } from '../digest/document-pass.js';
import { attributeContent, type SignedContent, sufficientSignatures } from './content/signers.js';

export interface ValidatedDocument extends SignedContent {
  readonly references: readonly ValidatedReference[];
  readonly pass: DocumentPass;
}

/**
 * The members of the manifests that are covered and have not been opened yet. Those of a root signature are its
 * content, so it opens them for itself, whoever else signs them.
 */
function openManifests(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  opened: Set<string>,
  { settings }: Policy,
): ParsedReference[] {
  return [true, false].flatMap((isForRoot) => {
    const coveringReferenceOf = coveringReferenceFinder(
      references.filter((reference) => isOfRoot(reference) === isForRoot),
    );
    return pass.manifests.flatMap((found) => {
      const label = [isForRoot, found.index].join();
      const signature = opened.has(label) ? undefined : coveringReferenceOf(found)?.signature;
      if (!signature) return [];
      opened.add(label);
      return referencesOf(signature, parseManifest(found, settings.job));
    });
  });
}

/** Unless all members are asked for, only those are checked that may cover what `require` or `data` gives. */
function mayHelp({ syntax: { uri } }: ParsedReference, { required, requiresDocument, settings }: Policy): boolean {
  if (uri === undefined) return settings.data !== undefined;
  if (requiresDocument || required.length === 0) return false;
  return uri === '' || uri.startsWith('#') || required.some(({ text }) => text === uri);
}

function findGapInAll(references: readonly ValidatedReference[], pass: DocumentPass, policy: Policy): Gap | undefined {
  const gap = findGap(references, pass, policy);
  if (gap || !policy.requiresOneSignature) return gap;
  return sufficientSignatures(references, pass, policy).size > 0 ? undefined : { kind: 'separate signatures' };
}

/** The document as a whole must be covered by the signature's own references. */
function mayBeInManifest(gap: Gap | undefined, policy: Policy): boolean {
  return gap !== undefined && (gap.kind === 'data' || !policy.requiresDocument);
}

export async function* validateReferences(
  signatures: readonly AuthenticatedSignature[],
  first: DocumentPass,
  passes: Passes,
  policy: Policy,
): AsyncGenerator<Uint8Array, ValidatedDocument> {
  const { settings, checksManifests } = policy;
  const opened = new Set<string>();
  let memberFailure: XmlSealError | undefined;

  /** A member that was not asked for may fail. That matters only if something required is then left uncovered. */
  async function tolerating<Result>({ manifest }: ParsedReference, work: Promise<Result>): Promise<Result[]> {
    try {
      return [await work];
    } catch (error) {
      if (!manifest || checksManifests || !(error instanceof XmlSealError)) throw error;
      memberFailure ??= error;
      return [];
    }
  }

  const compiled: CompiledReference[] = [];
  let parsed = signatures.flatMap((signature) => referencesOf(signature));
  for (let pass = first, depth = 0, needsManifests = checksManifests; ;) {
    for (const reference of parsed)
      compiled.push(...(await tolerating(reference, compileReference(reference, settings))));
    pass = yield* passes.digest(compiled, pass, needsManifests);
    const references: ValidatedReference[] = [];
    for (const reference of compiled)
      references.push(
        ...(await tolerating(
          reference,
          validateReference(reference, () => passes.computeDigest(reference, pass)),
        )),
      );

    const gap = findGapInAll(references, pass, policy);
    needsManifests = checksManifests || mayBeInManifest(gap, policy);
    const members = needsManifests ? openManifests(references, pass, opened, policy) : [];
    parsed = members.filter((member) => checksManifests || mayHelp(member, policy));
    if (parsed.length > 0) settings.job.requireWithin('nesting', ++depth, 'the nesting of manifests');
    if (parsed.length > 0 || (needsManifests && pass.uncapturedManifests.length > 0)) continue;
    if (gap) throw memberFailure ?? notCoveredError(gap, references, policy);

    const { content, signers } = attributeContent(references, pass, policy, { isReleased: passes.hasReleasedEarly });
    if (policy.requiresOneSignature && signers.length === 0)
      throw notCoveredError({ kind: 'separate signatures' }, references, policy);
    return { references, content, signers, pass };
  }
}
