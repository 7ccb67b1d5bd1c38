// One reference on its way through validation: parsed, compiled, and then validated.
import type { Manifest } from '../syntax/manifest.js';
import { asParent } from '../syntax/place.js';
import { type ErrorCode, inContext, quote, XmlSealError } from '../../base/errors.js';
import type { AuthenticatedSignature } from './signature-validation.js';
import { compile } from '../references/compile.js';
import type { ComputedDigest } from '../references/compute-digest.js';
import type { Pipeline } from '../transforms/pipeline.js';
import type { SignatureSettings } from '../settings.js';
import { nameOfReference, nameOfSignature, type Reference } from '../syntax/signature.js';

/** A reference that a trusted key has signed: in `SignedInfo`, or in a manifest that is covered. */
export interface ParsedReference {
  readonly signature: AuthenticatedSignature;
  readonly manifest: Manifest | undefined;
  readonly syntax: Reference;
  readonly number: number;
}

/** Its URI and transforms are allowed, and have become a pipeline. Nothing has been run. */
export interface CompiledReference extends ParsedReference {
  readonly pipeline: Pipeline;
}

/** Its computed digest is the stated one. */
export type ValidatedReference = CompiledReference & ComputedDigest;

export function referencesOf(signature: AuthenticatedSignature, manifest?: Manifest): ParsedReference[] {
  return (manifest ?? signature).references.map((syntax, number) => ({ signature, manifest, syntax, number }));
}

async function withReferenceNamed<Result>(
  { signature, manifest, syntax, number }: ParsedReference,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const holder = manifest ? ` is valid, but in the manifest ${quote(manifest.id ?? manifest.path)}` : '';
    throw inContext(
      error,
      `${nameOfSignature(signature)}${holder}, ${nameOfReference(syntax, number)}`,
      (manifest ?? signature).position,
    );
  }
}

export function compileReference(reference: ParsedReference, settings: SignatureSettings): Promise<CompiledReference> {
  const parent = reference.manifest ?? asParent(reference.signature);
  return withReferenceNamed(reference, async () => ({
    ...reference,
    pipeline: await compile(reference.syntax, parent, settings),
  }));
}

export function digestMismatch(
  digest: Buffer,
  { statedDigest }: Reference,
  code: ErrorCode = 'ERR_DIGEST_MISMATCH',
): XmlSealError {
  const digests = `its digest is ${digest.toString('base64')}, not ${statedDigest.toString('base64').slice(0, 100)}`;
  return new XmlSealError(code, `the content is not what was signed: ${digests}`);
}

export function validateReference(
  reference: CompiledReference,
  computeDigest: () => Promise<ComputedDigest>,
): Promise<ValidatedReference> {
  return withReferenceNamed(reference, async () => {
    const computed = await computeDigest();
    if (computed.digest.equals(reference.syntax.statedDigest)) return { ...reference, ...computed };
    throw digestMismatch(computed.digest, reference.syntax, reference.manifest ? 'ERR_MANIFEST_MISMATCH' : undefined);
  });
}
