// Reference validation, XML Signature 1.1 §3.2.1.
import { type ErrorCode, inContext, quote, XmlSealError } from '../../base/errors.js';
import type { Authentic } from './signature-validation.js';
import { compile } from '../references/compile.js';
import type { Evaluation } from '../references/compute-digest.js';
import type { Manifest } from '../digest/manifest-collector.js';
import type { Pipeline } from '../transforms/pipeline.js';
import type { Rules } from '../settings.js';
import { nameOfReference, nameOfSignature, ownerOf, type Reference } from '../syntax/signature.js';

/** A reference that a trusted key has signed: in `SignedInfo`, or in a manifest that is covered. */
export interface Statement {
  readonly signature: Authentic;
  readonly manifest: Manifest | undefined;
  readonly reference: Reference;
  readonly number: number;
}

export interface Claim extends Statement {
  readonly pipeline: Pipeline;
}

/** A claim that has proved true. */
export type Proof = Claim & Evaluation;

export function statementsOf(signature: Authentic, manifest?: Manifest): Statement[] {
  return (manifest ?? signature).references.map((reference, number) => ({ signature, manifest, reference, number }));
}

async function blaming<Result>(
  { signature, manifest, reference, number }: Statement,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const holder = manifest ? ` is valid, but in the manifest ${quote(manifest.id ?? manifest.path)}` : '';
    throw inContext(
      error,
      `${nameOfSignature(signature)}${holder}, ${nameOfReference(reference, number)}`,
      (manifest ?? signature).position,
    );
  }
}

export function claimOf(statement: Statement, rules: Rules): Promise<Claim> {
  const owner = statement.manifest ?? ownerOf(statement.signature);
  return blaming(statement, async () => ({ ...statement, pipeline: await compile(statement.reference, owner, rules) }));
}

export function digestMismatch(
  digest: Buffer,
  { statedDigest }: Reference,
  code: ErrorCode = 'ERR_DIGEST_MISMATCH',
): XmlSealError {
  const digests = `its digest is ${digest.toString('base64')}, not ${statedDigest.toString('base64').slice(0, 100)}`;
  return new XmlSealError(code, `the content is not what was signed: ${digests}`);
}

export function prove(claim: Claim, evaluate: () => Promise<Evaluation>): Promise<Proof> {
  return blaming(claim, async () => {
    const evaluation = await evaluate();
    if (evaluation.digest.equals(claim.reference.statedDigest)) return { ...claim, ...evaluation };
    throw digestMismatch(evaluation.digest, claim.reference, claim.manifest ? 'ERR_MANIFEST_MISMATCH' : undefined);
  });
}
