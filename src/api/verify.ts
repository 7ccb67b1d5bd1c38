import { finish } from '../io/chunks.js';
import { type Operation, runOperation } from '../io/operations/operation.js';
import { createOutput, type Output } from '../io/outputs/output.js';
import { encodeAsDeclared } from '../io/encodings/sniff.js';
import type { Source } from '../io/sources/source.js';
import {
  EXTRACT_OPTIONS,
  type ExtractOptions,
  resolvePolicy,
  VERIFY_OPTIONS,
  type VerifyOptions,
} from '../signature/verify/policy.js';
import type { Verification } from '../signature/verify/result.js';
import { verifyAndRelease } from '../signature/verify/core-validation.js';
import { transformsFromEncryption } from './extensions.js';
import { markSignedContent } from './records.js';

const VERIFY: Operation<VerifyOptions, Uint8Array, Verification> = {
  name: 'verify',
  schema: VERIFY_OPTIONS,
  async *steps(input, options, job) {
    return yield* verifyAndRelease(
      input,
      await resolvePolicy(options, job, { hasOutput: false, extensions: transformsFromEncryption(options) }),
    );
  },
};

export function extraction(
  onVerdict?: (verification: Verification) => void,
): Operation<ExtractOptions, Uint8Array, Verification> {
  return {
    name: 'extractSigned',
    schema: EXTRACT_OPTIONS,
    prepare: (source, options) =>
      typeof source === 'string' && options?.output === 'document' ? encodeAsDeclared(source) : source,
    async *steps(input, options, job) {
      return yield* verifyAndRelease(
        input,
        await resolvePolicy(options, job, { hasOutput: true, extensions: transformsFromEncryption(options) }),
        onVerdict,
      );
    },
  };
}

/**
 * Resolves if the document is signed by a trusted key and wholly covered, or covered as `require` says, and throws
 * otherwise. To go on and read it, use `extractSigned`, which gives only what was signed.
 *
 * @example
 * const { signers } = await verify(file('signed.xml'), { key: certificatePem });
 */
export function verify(source: Source, options: VerifyOptions): Promise<Verification> {
  return finish(runOperation(VERIFY, source, options).items);
}

/**
 * Verifies as `verify` does, and then gives the bytes that were digested. Nothing comes out before the verdict.
 *
 * @example
 * const order = await extractSigned(response.body, { key: certificatePem }).text();
 */
export function extractSigned(source: Source, options: ExtractOptions): Output {
  return markSignedContent(createOutput(runOperation(extraction(), source, options), options));
}
