import type { SignatureMethod } from '../../crypto/signature-schemes.js';
import { canonicalizeWithin } from '../../xml/c14n/canonical-writer.js';
import type { Context } from '../../xml/reader/open-element.js';
import { type ReferenceDraft, SIGNED_INFO_ORDINAL, signatureMarkup } from './markup/signature.js';
import { signatureValue, type SignPlan } from './plan.js';

/** The XML of a signature whose digests are known. `context` is that of the place where it goes. */
export async function completeSignature(
  references: readonly ReferenceDraft[],
  context: Context,
  method: SignatureMethod,
  plan: SignPlan,
): Promise<string> {
  const fragment = { bytes: Buffer.from(signatureMarkup(plan, references).xml), context };
  const signedInfo = canonicalizeWithin(fragment, SIGNED_INFO_ORDINAL, plan.signedInfoRendering, plan.settings.job);
  return signatureMarkup(plan, references, await signatureValue(signedInfo, method, plan)).xml;
}
