// Core validation, XML Signature 1.1 §3.2: every verification of XML begins here.
import { quoteOption, XmlSealError } from '../../base/errors.js';
import type { Input } from '../../io/sources/input.js';
import type { AuthenticatedSignature } from './signature-validation.js';
import { guessPlan } from './passes/guess.js';
import { Passes } from './passes/passes.js';
import type { Policy } from './policy.js';
import { Retriever } from '../references/key-retrieval.js';
import type { DocumentPass } from '../digest/document-pass.js';
import { validateReferences, type ValidatedDocument } from './reference-validation.js';
import { describeResult, type Verification } from './result.js';

/** Rule 3: there is at least one signature, and each that is selected has a valid `SignatureValue`. */
async function authenticateAll(
  input: Input,
  { collector }: DocumentPass,
  { authenticator, signature, settings }: Policy,
): Promise<AuthenticatedSignature[]> {
  const retriever = new Retriever(input, settings);
  const signatures: AuthenticatedSignature[] = [];
  for (const found of collector?.signatures ?? []) {
    signatures.push(await authenticator.authenticate(found, retriever));
    await settings.job.yieldToEventLoop();
  }
  if (signatures.length > 0) return signatures;
  const isMatterOfChoice = signature !== undefined && collector?.hasUnselected;
  throw new XmlSealError(
    'ERR_NO_SIGNATURE',
    isMatterOfChoice ? `no signature matches ${quoteOption(signature.text)}` : 'the document is not signed',
  );
}

/** The digested bytes that the references hold can be read until `passes` is closed. */
export async function* validateCore(
  input: Input,
  passes: Passes,
  policy: Policy,
): AsyncGenerator<Uint8Array, ValidatedDocument> {
  const firstPass = yield* passes.first(await guessPlan(input, policy));
  // Rule 7: no transform or resolver of a reference runs before every SignatureValue is known to be valid.
  const signatures = await authenticateAll(input, firstPass, policy);
  policy.settings.job.noteAuthenticated();
  return yield* validateReferences(signatures, firstPass, passes, policy);
}

/** Yields what the policy releases, and returns the result. `onVerdict` is told that before held output is given. */
export async function* verifyAndRelease(
  input: Input,
  policy: Policy,
  onVerdict?: (verification: Verification) => void,
): AsyncGenerator<Uint8Array, Verification> {
  const passes = new Passes(input, policy);
  try {
    const validation = yield* validateCore(input, passes, policy);
    const { content, pass } = validation;
    const verification = await describeResult(validation, policy);
    passes.release.assertEarlyWas(content, pass);
    onVerdict?.(verification);
    // Rule 5: every check above has passed.
    yield* passes.release.held(content);
    return verification;
  } finally {
    await passes.close();
  }
}
