// XML Signature 1.1 §5.1. A manifest speaks for a signer only if a validated reference of theirs covers all of it.
import type { DocumentPass } from '../digest/document-pass.js';
import { parseManifest } from '../syntax/manifest.js';
import { isOfRootSignature, ReferenceCoverage } from './content/reference-coverage.js';
import type { CoverageGap } from './content/requirements.js';
import type { Policy } from './policy.js';
import { type ParsedReference, referencesOf, type ValidatedReference } from './single-reference.js';

/** Decides which members of the signed manifests are checked, and gives each once. */
export class ManifestMembers {
  /** By index. The members of a root signature's manifests are its content, so it opens them whoever else signs them. */
  readonly #openedByRoot = new Set<number>();
  readonly #openedByOthers = new Set<number>();

  constructor(private readonly policy: Policy) {}

  /** Whether the caller asks for all members, or one of them may close the gap. */
  areWanted(gap: CoverageGap | undefined): boolean {
    if (this.policy.checksManifests) return true;
    if (!gap) return false;
    // The document as a whole must be covered by the signature's own references.
    return gap.kind === 'data' || !this.policy.requiresDocument;
  }

  /** The members to check, of the manifests that these references cover and that have not been opened yet. */
  next(references: readonly ValidatedReference[], pass: DocumentPass): ParsedReference[] {
    const ofRoot = references.filter(isOfRootSignature);
    const ofOthers = references.filter((reference) => !isOfRootSignature(reference));
    const members = [
      ...this.#open(ofRoot, pass, this.#openedByRoot),
      ...this.#open(ofOthers, pass, this.#openedByOthers),
    ];
    return members.filter((member) => this.#isWanted(member));
  }

  #open(references: readonly ValidatedReference[], pass: DocumentPass, opened: Set<number>): ParsedReference[] {
    const coverage = new ReferenceCoverage(references);
    return pass.manifests.flatMap((found) => {
      const covering = coverage.referenceFor(found);
      if (!covering || opened.has(found.index)) return [];
      opened.add(found.index);
      return referencesOf(covering.signature, parseManifest(found, this.policy.settings.job));
    });
  }

  /** Unless all members are asked for, only those are checked that may cover what `require` or `data` gives. */
  #isWanted({ syntax: { uri } }: ParsedReference): boolean {
    const { checksManifests, required, requiresDocument, settings } = this.policy;
    if (checksManifests) return true;
    if (uri === undefined) return settings.data !== undefined;
    if (requiresDocument || required.length === 0) return false;
    const isInDocument = uri === '' || uri.startsWith('#');
    return isInDocument || required.some(({ text }) => text === uri);
  }
}
