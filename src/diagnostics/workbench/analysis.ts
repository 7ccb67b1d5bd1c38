// The verdict on the document in the page.
import { diagnosis } from '../explain/explain.js';
import type { Explanation, Finding } from '../explain/explanation.js';
import { conclusionOf, headlineOf } from '../explain/wording.js';
import { asBuffer, finish } from '../../io/chunks.js';
import { runOperation } from '../../io/operations/operation.js';
import { reportAsText } from '../report/verification.js';
import type { VerifyOptions } from '../../signature/verify/policy.js';
import { nameOfReference, nameOfSignature } from '../../signature/syntax/signature.js';
import type { Analysis, Check, Range } from './protocol.js';
import { rangesOf } from './ranges.js';

const MAX_SHOWN_BYTES = 256 * 1024;

function checkOf(title: string, { outcome, error, cause }: Finding, bytes: Uint8Array | undefined): Check {
  const rest = bytes && bytes.length > MAX_SHOWN_BYTES ? `… and ${bytes.length - MAX_SHOWN_BYTES} bytes more` : '';
  const shown = bytes && asBuffer(bytes).toString('utf8', 0, MAX_SHOWN_BYTES) + rest;
  return { title, outcome, problem: error?.message, cause: cause?.message, bytes: shown };
}

function checksOf({ signatures }: Explanation): Check[] {
  return signatures.flatMap((signature) => [
    checkOf(`SignatureValue of ${nameOfSignature(signature)}`, signature, signature.signedInfo),
    ...signature.references.map((reference, number) =>
      checkOf(nameOfReference(reference, number), reference, reference.bytes),
    ),
  ]);
}

export async function analyse(text: string, options: VerifyOptions): Promise<Analysis> {
  let ranges: readonly Range[] | undefined;
  const operation = diagnosis({
    async onChecks(checks, search) {
      ranges = await search.attempt(() => rangesOf(text, checks, search.policy.settings));
    },
  });
  const { verification, explanation } = await finish(
    runOperation(operation, text, { ...options, digestedBytes: true }).items,
  );
  const { error } = explanation;
  return {
    failure: error && { code: error.code, message: error.message },
    summary: verification
      ? reportAsText(verification).trimEnd().split('\n')
      : [...headlineOf(explanation), ...conclusionOf(explanation)],
    checks: checksOf(explanation),
    ranges: ranges ?? [{ kind: 'unsigned', text }],
  };
}
