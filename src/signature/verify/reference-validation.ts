// Reference validation, XML Signature 1.1 §3.2.1, of authenticated signatures and then of their manifests.
import { XmlSealError } from '../../base/errors.js';
import type { DocumentPass } from '../digest/document-pass.js';
import { findGap, type CoverageGap, notCoveredError } from './content/requirements.js';
import { attributeContent, type SignedContent, sufficientSignatures } from './content/signers.js';
import { ManifestMembers } from './manifest-members.js';
import type { Passes } from './passes/passes.js';
import type { Policy } from './policy.js';
import type { AuthenticatedSignature } from './signature-validation.js';
import {
  type CompiledReference,
  compileReference,
  type ParsedReference,
  referencesOf,
  type ValidatedReference,
  validateReference,
} from './single-reference.js';

export interface ValidatedDocument extends SignedContent {
  readonly references: readonly ValidatedReference[];
  /** The one reading of the document on which all of them rest. */
  readonly pass: DocumentPass;
}

/** The references that are being checked. Each must be valid, but for a manifest's member that nobody asked for. */
class CheckedReferences {
  readonly compiled: CompiledReference[] = [];
  /** The first failure of such a member. It matters only if something required is then left uncovered. */
  memberFailure: XmlSealError | undefined;

  constructor(private readonly policy: Policy) {}

  async add(references: readonly ParsedReference[]): Promise<void> {
    for (const reference of references) {
      try {
        this.compiled.push(await compileReference(reference, this.policy.settings));
      } catch (error) {
        this.#fail(reference, error);
      }
    }
  }

  async validate(passes: Passes, pass: DocumentPass): Promise<ValidatedReference[]> {
    const validated: ValidatedReference[] = [];
    for (const reference of this.compiled) {
      try {
        validated.push(await validateReference(reference, () => passes.computeDigest(reference, pass)));
      } catch (error) {
        this.#fail(reference, error);
      }
    }
    return validated;
  }

  #fail({ manifest }: ParsedReference, error: unknown): void {
    const isOptional = manifest !== undefined && !this.policy.checksManifests;
    if (!isOptional || !(error instanceof XmlSealError)) throw error;
    this.memberFailure ??= error;
  }
}

function findGapInAll(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  policy: Policy,
): CoverageGap | undefined {
  const gap = findGap(references, pass, policy);
  if (gap || !policy.requiresOneSignature) return gap;
  return sufficientSignatures(references, pass, policy).size > 0 ? undefined : { kind: 'separate signatures' };
}

/** Throws unless every reference is valid and all that the policy requires is covered. Yields what is released early. */
export async function* validateReferences(
  signatures: readonly AuthenticatedSignature[],
  firstPass: DocumentPass,
  passes: Passes,
  policy: Policy,
): AsyncGenerator<Uint8Array, ValidatedDocument> {
  const checked = new CheckedReferences(policy);
  const members = new ManifestMembers(policy);
  await checked.add(signatures.flatMap((signature) => referencesOf(signature)));

  // A manifest's members are known only once it has been validated, so each level of manifests takes one more round.
  let pass = firstPass;
  let gap: CoverageGap | undefined;
  let references: ValidatedReference[];
  for (let level = 0; ;) {
    pass = yield* passes.digest(checked.compiled, pass, { capturesManifests: members.areWanted(gap) });
    references = await checked.validate(passes, pass);
    gap = findGapInAll(references, pass, policy);
    if (!members.areWanted(gap)) break;
    if (pass.uncapturedManifests.length > 0) continue;
    const next = members.next(references, pass);
    if (next.length === 0) break;
    policy.settings.job.requireWithin('nesting', ++level, 'the nesting of manifests');
    await checked.add(next);
  }
  // Rule 3: valid references are not enough.
  if (gap) throw checked.memberFailure ?? notCoveredError(gap, references, policy);

  const { content, signers } = attributeContent(references, pass, policy, {
    isReleased: passes.release.streamsContentEarly,
  });
  if (policy.requiresOneSignature && signers.length === 0)
    throw notCoveredError({ kind: 'separate signatures' }, references, policy);
  return { references, content, signers, pass };
}
