import { transformsFromEncryption } from '../../api/extensions.js';
import { extraction } from '../../api/verify.js';
import { XmlSealError } from '../../base/errors.js';
import { collect, finish } from '../../io/chunks.js';
import { Holding } from '../../io/spool/holding.js';
import { type Operation, runOperation } from '../../io/operations/operation.js';
import type { Source } from '../../io/sources/source.js';
import {
  type ExtractOptions,
  resolvePolicy,
  VERIFY_OPTIONS,
  type VerifyOptions,
} from '../../signature/verify/policy.js';
import type { Verification } from '../../signature/verify/result.js';
import { verifyAndRelease } from '../../signature/verify/core-validation.js';
import { causeOfEncoding } from './encoding-cause.js';
import { examine, type ReferenceCheck, type SignatureCheck } from './examine.js';
import {
  type Cause,
  type ExplainedReference,
  type ExplainedSignature,
  type Explanation,
  type Finding,
  stepOf,
} from './explanation.js';
import { Search } from './search.js';

export interface Diagnosis {
  /** Only verifying gives this. Nothing that the search finds can. */
  readonly verification: Verification | undefined;
  readonly explanation: Explanation;
}

export interface Extras {
  /** It gives output as `extractSigned` does. */
  readonly hasOutput?: boolean;
  /** A document that verifies is not read again, and its explanation is empty. */
  readonly sparesValid?: boolean;
  /** Is shown the checks while the digested bytes are held. */
  readonly onChecks?: ((checks: readonly SignatureCheck[], search: Search) => Promise<void>) | undefined;
}

function findingOf({ error, cause }: ReferenceCheck | SignatureCheck, isChecked: boolean): Finding {
  const otherwise = isChecked ? 'holds' : 'unchecked';
  return { outcome: error ? 'fails' : otherwise, error, cause: cause && Object.freeze(cause) };
}

async function describeReference(check: ReferenceCheck, search: Search): Promise<ExplainedReference> {
  const { reference, computed } = check;
  const held = search.policy.keepsBytes ? computed?.held : undefined;
  const bytes = await search.attempt(() => {
    search.job.requireWithin('captureBytes', held?.size ?? 0, 'the digested bytes of a reference');
    return held && collect(held.read());
  });
  return Object.freeze({
    uri: reference.uri,
    ...findingOf(check, computed !== undefined),
    digest: computed?.digest.toString('base64'),
    statedDigest: reference.statedDigest.toString('base64'),
    bytes: bytes && new Uint8Array(bytes),
  });
}

async function describeSignature(check: SignatureCheck, search: Search): Promise<ExplainedSignature> {
  const { found, signature, signedBytes } = check;
  const references: ExplainedReference[] = [];
  for (const reference of check.references) references.push(await describeReference(reference, search));
  return Object.freeze({
    id: signature?.id,
    path: found.path,
    position: found.position,
    ...findingOf(check, true),
    signedInfo: search.policy.keepsBytes && signedBytes ? new Uint8Array(signedBytes) : undefined,
    references: Object.freeze(references),
  });
}

/** A harmless cause beside a change that has none would only reassure. */
function causesOf(signatures: readonly ExplainedSignature[]): Cause[] {
  const failures = signatures.flatMap((each) => [each, ...each.references]).filter(({ error }) => error);
  const causes = failures.flatMap(({ cause }) => cause ?? []);
  return causes.length < failures.length ? [] : [...new Map(causes.map((cause) => [cause.message, cause])).values()];
}

async function explainVerdict(error: XmlSealError | undefined, search: Search, extras: Extras): Promise<Explanation> {
  const { job, policy } = search;
  const newHolding = (): Holding => new Holding(job, policy.settings.mayUseDisk);
  const holdings = {
    ofPass: newHolding(),
    afterStages: policy.keepsBytes || extras.onChecks ? newHolding() : undefined,
  };
  try {
    job.resetWork();
    const isSpared = extras.sparesValid && !error;
    const checks = isSpared ? [] : ((await search.attempt(() => examine(search, holdings))) ?? []);
    await extras.onChecks?.(checks, search);
    const signatures: ExplainedSignature[] = [];
    for (const check of checks) signatures.push(await describeSignature(check, search));
    const ofEncoding = error?.code === 'ERR_ENCODING' ? await search.attempt(() => causeOfEncoding(search)) : undefined;
    return Object.freeze({
      error,
      step: error && stepOf(error),
      causes: Object.freeze(ofEncoding ? [Object.freeze(ofEncoding)] : causesOf(signatures)),
      cutShort: search.cutShort,
      signatures: Object.freeze(signatures),
    });
  } finally {
    await Promise.all([holdings.ofPass.close(), holdings.afterStages?.close()]);
  }
}

export function diagnosis(extras: Extras = {}): Operation<ExtractOptions, Uint8Array, Diagnosis> {
  return {
    ...extraction(),
    async *steps(input, options, job) {
      const policy = await resolvePolicy(options, job, {
        hasOutput: extras.hasOutput ?? false,
        extensions: transformsFromEncryption(options),
      });
      let verification: Verification | undefined;
      let failure: XmlSealError | undefined;
      try {
        verification = yield* verifyAndRelease(input, { ...policy, keepsBytes: false });
      } catch (error) {
        if (!(error instanceof XmlSealError) || !stepOf(error)) throw error;
        failure = error;
      }
      return { verification, explanation: await explainVerdict(failure, new Search(input, policy), extras) };
    },
  };
}

/**
 * Says at which step `verify` fails with these options, and tries the usual causes. It resolves for a bad document as
 * for a good one, so it is for people to read: decide with `verify`.
 *
 * @example
 * const { step, causes } = await explain(file('rejected.xml'), { key: certificatePem });
 */
export async function explain(source: Source, options: VerifyOptions): Promise<Explanation> {
  const operation = { ...diagnosis(), name: 'explain', schema: VERIFY_OPTIONS };
  return (await finish(runOperation<VerifyOptions, Uint8Array, Diagnosis>(operation, source, options).items))
    .explanation;
}
