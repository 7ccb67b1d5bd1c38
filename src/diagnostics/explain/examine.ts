// Checks each signature and each reference by itself, where verifying stops at the first that fails.
import type { FoundSignature } from '../../signature/syntax/place.js';
import { asParent } from '../../signature/syntax/place.js';
import { CANONICALIZATIONS } from '../../crypto/canonicalizations.js';
import { XmlSealError } from '../../base/errors.js';
import { canonicalizeWithin } from '../../xml/c14n/canonical-writer.js';
import { finish } from '../../io/chunks.js';
import type { Holding } from '../../io/spool/holding.js';
import { compile } from '../../signature/references/compile.js';
import { computeDigest, type ComputedDigest } from '../../signature/references/compute-digest.js';
import { type Pipeline, requestsOf } from '../../signature/transforms/pipeline.js';
import { digestMismatch } from '../../signature/verify/single-reference.js';
import { Retriever } from '../../signature/references/key-retrieval.js';
import { DocumentPass } from '../../signature/digest/document-pass.js';
import { parseSignature, type Reference, type Signature } from '../../signature/syntax/signature.js';
import { parseTarget } from '../../signature/syntax/reference-uri.js';
import { TRANSFORMS } from '../../signature/transforms/table.js';
import { causeOfMismatch } from './digest-causes.js';
import { type Cause, stepOf } from './explanation.js';
import type { Search } from './search.js';
import { causeOfValue } from './value-causes.js';

interface Check {
  error?: XmlSealError;
  cause?: Cause | undefined;
}

export interface ReferenceCheck extends Check {
  readonly reference: Reference;
  pipeline?: Pipeline;
  computed?: ComputedDigest;
}

export interface SignatureCheck extends Check {
  readonly found: FoundSignature;
  signature?: Signature;
  signedBytes?: Buffer;
  readonly references: ReferenceCheck[];
}

/** Where the digested bytes are kept, if they are wanted. Stages cannot write to the holding that they read. */
export interface Holdings {
  readonly ofPass: Holding;
  readonly afterStages: Holding | undefined;
}

async function noting(check: Check, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof XmlSealError)) throw error;
    check.error = error;
  }
}

/** What needs no more than reading does. For a signature that no trusted key has made, nothing else is run. */
function isPlain({ uri, transforms }: Reference): boolean {
  const target = parseTarget(uri);
  return (
    target.kind === 'internal' &&
    target.pointer === undefined &&
    transforms.every(({ uri }) => CANONICALIZATIONS.find(uri) ?? TRANSFORMS.find(uri)?.name === 'enveloped')
  );
}

async function checkValue(found: FoundSignature, retriever: Retriever, search: Search): Promise<SignatureCheck> {
  const { settings, authenticator } = search.policy;
  const check: SignatureCheck = { found, references: [] };
  await noting(check, async () => {
    const { fragment, signedInfo, canonicalization } = (check.signature = parseSignature(found, settings.job));
    check.signedBytes = canonicalizeWithin(
      fragment,
      signedInfo.ordinal,
      settings.rendering(canonicalization),
      settings.job,
    );
    await authenticator.authenticate(found, retriever);
  });
  const { signature, signedBytes, error } = check;
  if (!signature) return check;
  const isSought = signedBytes && error && stepOf(error) === 'signature' && search.mayBegin();
  const confirmed = isSought ? await causeOfValue(signature, signedBytes, search) : undefined;
  check.cause = confirmed?.cause;
  for (const reference of signature.references) {
    const own: ReferenceCheck = { reference };
    check.references.push(own);
    await noting(own, async () => {
      if (!error || confirmed?.isAuthentic || isPlain(reference))
        own.pipeline = await compile(reference, asParent(signature), settings);
    });
  }
  return check;
}

async function checkDigests(checks: readonly ReferenceCheck[], search: Search, holdings: Holdings): Promise<void> {
  const { input, policy } = search;
  const requests = checks
    .flatMap(({ pipeline }) => (pipeline ? requestsOf(pipeline) : []))
    .map((request) => (holdings.afterStages && request.digest ? { ...request, holds: true } : request));
  const pass = new DocumentPass(input.kind, { requests, holding: holdings.ofPass }, policy.settings);
  await finish(pass.over(input.read()));
  for (const check of checks) {
    await noting(check, async () => {
      if (!check.pipeline) return;
      check.computed = await computeDigest(check.pipeline, pass, policy.settings, { holding: holdings.afterStages });
      const { digest } = check.computed;
      if (!digest.equals(check.reference.statedDigest)) throw digestMismatch(digest, check.reference);
    });
  }
}

async function explainDigests({ signature, error, references }: SignatureCheck, search: Search): Promise<void> {
  if (!signature) return;
  const isInPlace = !error && CANONICALIZATIONS.find(signature.canonicalization.uri)?.method !== 'exc-c14n';
  for (const check of references) {
    const { reference, pipeline, computed } = check;
    if (check.error && pipeline && computed && search.mayBegin())
      check.cause = await causeOfMismatch({ signature, reference, pipeline, apex: computed.apex, isInPlace }, search);
  }
}

export async function examine(search: Search, holdings: Holdings): Promise<SignatureCheck[]> {
  const { input, policy } = search;
  const pass = new DocumentPass(input.kind, { collects: policy.signature ?? true }, policy.settings);
  await finish(pass.over(input.read()));
  const retriever = new Retriever(input, policy.settings);
  const checks: SignatureCheck[] = [];
  for (const found of pass.collector?.signatures ?? []) {
    checks.push(await checkValue(found, retriever, search));
    await search.job.yieldToEventLoop();
  }
  const references = checks.flatMap((check) => check.references);
  await search.attempt(() => checkDigests(references, search, holdings));
  for (const check of checks) await explainDigests(check, search);
  return checks;
}
