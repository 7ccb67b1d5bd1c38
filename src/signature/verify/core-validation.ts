import { quote, XmlSealError } from '../../base/errors.js';
import type { Input } from '../../io/sources/input.js';
import type { Authentic } from './signature-validation.js';
import { guessPlan } from './passes/guess.js';
import { Passes } from './passes/passes.js';
import type { Policy } from './policy.js';
import { Retriever } from '../references/key-retrieval.js';
import type { Scan } from '../digest/document-pass.js';
import { validate, type Validation } from './reference-validation.js';
import { describe, type Verification } from './result.js';

async function authenticateAll(
  input: Input,
  { collector }: Scan,
  { authenticator, signature, rules }: Policy,
): Promise<Authentic[]> {
  const retriever = new Retriever(input, rules);
  const signatures: Authentic[] = [];
  for (const found of collector?.signatures ?? []) {
    signatures.push(await authenticator.authenticate(found, retriever));
    await rules.job.breathe();
  }
  if (signatures.length > 0) return signatures;
  const isMatterOfChoice = signature !== undefined && collector?.hasUnselected;
  throw new XmlSealError(
    'ERR_NO_SIGNATURE',
    isMatterOfChoice ? `no signature matches ${quote(signature.text)}` : 'the document is not signed',
  );
}

/** Core validation. What the proofs hold lasts as long as the passes. */
export async function* proveAll(input: Input, passes: Passes, policy: Policy): AsyncGenerator<Uint8Array, Validation> {
  const first = yield* passes.first(await guessPlan(input, policy));
  return yield* validate(await authenticateAll(input, first, policy), first, passes, policy);
}

/** Yields what the policy releases, and returns what was proved. `onVerdict` is told that before held output is given. */
export async function* verifySteps(
  input: Input,
  policy: Policy,
  onVerdict?: (verification: Verification) => void,
): AsyncGenerator<Uint8Array, Verification> {
  const passes = new Passes(input, policy);
  try {
    const validation = yield* proveAll(input, passes, policy);
    const { content, scan } = validation;
    const verification = await describe(validation, policy);
    passes.assertReleasedWas(content, scan);
    onVerdict?.(verification);
    yield* passes.release(content);
    return verification;
  } finally {
    await passes.close();
  }
}
