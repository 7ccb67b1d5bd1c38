// Proving the references of authentic signatures, and then of their manifests as far as the policy asks.
import { XmlSealError } from '../../base/errors.js';
import type { Authentic } from './signature-validation.js';
import { isOfRoot, voucherAmong } from './content/selection.js';
import { parseManifest } from '../digest/manifest-collector.js';
import type { Passes } from './passes/passes.js';
import type { Policy } from './policy.js';
import { type Claim, claimOf, type Proof, prove, type Statement, statementsOf } from './validated-reference.js';
import { findGap, type Gap, notCoveredError } from './content/requirements.js';
import type { Scan } from '../digest/document-pass.js';
import { attributeContent, type SignedContent, sufficientSignatures } from './content/signers.js';

export interface Validation extends SignedContent {
  readonly proofs: readonly Proof[];
  readonly scan: Scan;
}

/**
 * The members of the manifests that are covered and have not been opened yet. Those of a root signature are its
 * content, so it opens them for itself, whoever else signs them.
 */
function openManifests(proofs: readonly Proof[], scan: Scan, opened: Set<string>, { rules }: Policy): Statement[] {
  return [true, false].flatMap((isForRoot) => {
    const voucherOf = voucherAmong(proofs.filter((proof) => isOfRoot(proof) === isForRoot));
    return scan.manifests.flatMap((found) => {
      const label = [isForRoot, found.index].join();
      const signature = opened.has(label) ? undefined : voucherOf(found)?.signature;
      if (!signature) return [];
      opened.add(label);
      return statementsOf(signature, parseManifest(found, rules.job));
    });
  });
}

/** Unless all members are asked for, only those are checked that may cover what `require` or `data` gives. */
function mayHelp({ reference: { uri } }: Statement, { required, requiresDocument, rules }: Policy): boolean {
  if (uri === undefined) return rules.data !== undefined;
  if (requiresDocument || required.length === 0) return false;
  return uri === '' || uri.startsWith('#') || required.some(({ text }) => text === uri);
}

function findGapInAll(proofs: readonly Proof[], scan: Scan, policy: Policy): Gap | undefined {
  const gap = findGap(proofs, scan, policy);
  if (gap || !policy.requiresOneSignature) return gap;
  return sufficientSignatures(proofs, scan, policy).size > 0 ? undefined : { kind: 'separate signatures' };
}

/** The document as a whole must be covered by the signature's own references. */
function mayBeInManifest(gap: Gap | undefined, policy: Policy): boolean {
  return gap !== undefined && (gap.kind === 'data' || !policy.requiresDocument);
}

export async function* validate(
  signatures: readonly Authentic[],
  first: Scan,
  passes: Passes,
  policy: Policy,
): AsyncGenerator<Uint8Array, Validation> {
  const { rules, checksManifests } = policy;
  const opened = new Set<string>();
  let memberFailure: XmlSealError | undefined;

  /** A member that was not asked for may fail. That matters only if something required is then left uncovered. */
  async function tolerating<Result>({ manifest }: Statement, work: Promise<Result>): Promise<Result[]> {
    try {
      return [await work];
    } catch (error) {
      if (!manifest || checksManifests || !(error instanceof XmlSealError)) throw error;
      memberFailure ??= error;
      return [];
    }
  }

  const claims: Claim[] = [];
  let statements = signatures.flatMap((signature) => statementsOf(signature));
  for (let scan = first, depth = 0, needsManifests = checksManifests; ;) {
    for (const statement of statements) claims.push(...(await tolerating(statement, claimOf(statement, rules))));
    scan = yield* passes.digest(claims, scan, needsManifests);
    const proofs: Proof[] = [];
    for (const claim of claims)
      proofs.push(
        ...(await tolerating(
          claim,
          prove(claim, () => passes.evaluate(claim, scan)),
        )),
      );

    const gap = findGapInAll(proofs, scan, policy);
    needsManifests = checksManifests || mayBeInManifest(gap, policy);
    const members = needsManifests ? openManifests(proofs, scan, opened, policy) : [];
    statements = members.filter((member) => checksManifests || mayHelp(member, policy));
    if (statements.length > 0) rules.job.requireWithin('nesting', ++depth, 'the nesting of manifests');
    if (statements.length > 0 || (needsManifests && scan.uncapturedManifests.length > 0)) continue;
    if (gap) throw memberFailure ?? notCoveredError(gap, proofs, policy);

    const { content, signers } = attributeContent(proofs, scan, policy, { isReleased: passes.hasReleasedEarly });
    if (policy.requiresOneSignature && signers.length === 0)
      throw notCoveredError({ kind: 'separate signatures' }, proofs, policy);
    return { proofs, content, signers, scan };
  }
}
