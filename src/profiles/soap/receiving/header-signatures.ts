// The signatures of the header, and the attachments as they signed them.
import { WSU } from '../../../xml/selectors/ids.js';
import { DSIG } from '../../../crypto/uris.js';
import { quote, XmlSealError } from '../../../base/errors.js';
import { type Chunks, finish } from '../../../io/chunks.js';
import { canonicalHeaders } from '../../../io/mime/canonical.js';
import { contentIdOf } from '../../../io/mime/headers.js';
import type { Part } from '../../../io/mime/multipart.js';
import { Passes } from '../../../signature/verify/passes/passes.js';
import { type Policy, type Requirement, resolvePolicy } from '../../../signature/verify/policy.js';
import type { ValidatedReference } from '../../../signature/verify/single-reference.js';
import type { SignatureSettings } from '../../../signature/settings.js';
import { signersOf, sufficientSignatures } from '../../../signature/verify/content/signers.js';
import { describeResult } from '../../../signature/verify/result.js';
import { validateCore } from '../../../signature/verify/core-validation.js';
import type { Inbound } from './inbound.js';
import type { InboundKeys } from './inbound-keys.js';
import { WSSE, WSSE11 } from '../names.js';
import { HEADER_PARTS, type Parts } from '../parts.js';
import { selectorAt } from '../security-header.js';
import { envelopeReferences, envelopeStructure } from './signed-envelope.js';
import type { VerifiedHeader } from './verified-header.js';
import { canonicalContent, COMPLETE_TRANSFORM, CONTENT_TRANSFORM, soapTransforms } from '../transforms.js';

export interface SignedPart extends Part {
  readonly signed?: 'content' | 'complete';
}

function notCovered(problem: string): XmlSealError {
  return new XmlSealError('ERR_NOT_COVERED', problem);
}

function requirementsOf({ header, outline, context }: Inbound, signed: Parts): Requirement[] {
  const selectors = [...signed.selectors];
  if (signed.has('body')) selectors.push(selectorAt('body', { index: outline.body, localName: 'Body' }));
  for (const keyword of (['timestamp', 'username', 'token'] as const).filter((each) => signed.has(each))) {
    const name = [keyword === 'timestamp' ? WSU : WSSE, HEADER_PARTS[keyword]] as const;
    if (header.all(...name).length === 0) throw notCovered(`the message has no ${name[1]}, which must be signed`);
    selectors.push(header.selectorOf(...name));
  }
  const confirmation = [WSSE11, 'SignatureConfirmation'] as const;
  if (context.options.inReplyTo && header.all(...confirmation).length > 0)
    selectors.push(header.selectorOf(...confirmation));
  return selectors.map((selector) => ({ text: selector.text, selector }));
}

/** By Content-ID, the references that take in all of an attachment. */
function attachmentReferences(references: readonly ValidatedReference[]): Map<string | undefined, ValidatedReference> {
  const isPlain = ({ syntax: { transforms } }: ValidatedReference): boolean =>
    transforms.length <= 1 && transforms.every(({ uri }) => uri === CONTENT_TRANSFORM || uri === COMPLETE_TRANSFORM);
  return new Map(references.filter(isPlain).map((reference) => [contentIdOf(reference.syntax.uri), reference]));
}

async function policyOf(inbound: Inbound, keys: InboundKeys, signed: Parts): Promise<Policy> {
  const { header, job, context } = inbound;
  const extensions = soapTransforms({
    parts: context.parts,
    header: () => header,
    certificateOf: (reference) => keys.certificateOf(reference),
  });
  const policy = await resolvePolicy(
    { ...context.options, key: context.options.from, output: 'signed', partial: true },
    job,
    { hasOutput: true, extensions, translate: keys.translate },
  );
  return {
    ...policy,
    replaysExternal: true,
    observed: envelopeStructure,
    required: requirementsOf(inbound, signed),
    signature: header.selectorOf(DSIG, 'Signature'),
  };
}

/** Rule 2: anyone can make up a key and encrypt it for us, so a signature under such a key names no signer. */
function assertNoAnonymousSigner(references: readonly ValidatedReference[]): void {
  const hasAnonymousSigner = references.some(({ signature }) => signature.signer.source === 'embedded');
  if (!hasAnonymousSigner) return;
  throw new XmlSealError(
    'ERR_NO_KEY',
    'the message is signed with a key that its sender made up. Only anonymous accepts that',
  );
}

function firstUnsigned(contentIds: readonly string[], references: readonly ValidatedReference[]): string | undefined {
  const covered = attachmentReferences(references);
  return contentIds.find((contentId) => !covered.has(contentId));
}

/**
 * Rule 3: every signature is valid, and one of them covers all that must be signed. Parts that different signatures
 * cover may have been taken from different messages.
 */
export async function verifyHeader(inbound: Inbound, keys: InboundKeys, signed: Parts): Promise<VerifiedHeader> {
  const { document, context } = inbound;
  const policy = await policyOf(inbound, keys, signed);
  const passes = context.session.own(new Passes(document, policy));
  const validation = await finish(validateCore(document, passes, policy));
  if (!context.options.anonymous) assertNoAnonymousSigner(validation.references);

  const requiredAttachments = signed.has('attachments') ? [...context.parts.keys()] : [];
  const unsigned = firstUnsigned(requiredAttachments, validation.references);
  if (unsigned !== undefined) throw notCovered(`the attachment ${quote(unsigned)} is not signed`);
  const coveringEnvelope = [...sufficientSignatures(validation.references, validation.pass, policy)];
  const coveringAll = coveringEnvelope.filter(([, own]) => firstUnsigned(requiredAttachments, own) === undefined);
  const references = coveringAll[0]?.[1];
  if (!references) throw notCovered('no one signature covers all that must be signed');

  const envelope = envelopeReferences(inbound.outline, references, validation.pass.observed);
  const attachments = [...attachmentReferences(references)].flatMap(([id, reference]) =>
    id === undefined ? [] : [reference],
  );
  const content = [...new Set(envelope.values()), ...attachments];
  const candidates = coveringAll.map(([signature]) => signature);
  const signers = signersOf(content, candidates, validation.references);
  const verification = await describeResult({ ...validation, content, signers }, policy);
  return { verification, references, envelope, all: validation.references };
}

/** Rule 4 for attachments: one that is signed comes out in the form in which it was digested. */
export function signedParts(
  parts: ReadonlyMap<string, Part>,
  references: readonly ValidatedReference[],
  settings: SignatureSettings,
): Map<string, SignedPart> {
  const covered = attachmentReferences(references);
  const signedPart = (contentId: string, part: Part): SignedPart => {
    const transforms = covered.get(contentId)?.syntax.transforms;
    if (!transforms) return part;
    const read = (): Chunks =>
      transforms.length > 0 ? canonicalContent(part.read(), part.headers, settings) : part.read();
    return transforms[0]?.uri === COMPLETE_TRANSFORM
      ? { headers: canonicalHeaders(part.headers), read, signed: 'complete' }
      : { headers: part.headers, read, signed: 'content' };
  };
  return new Map([...parts].map(([contentId, part]) => [contentId, signedPart(contentId, part)]));
}
