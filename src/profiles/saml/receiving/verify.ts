import { hash } from 'node:crypto';
import { quote, XmlSealError } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import { usageError } from '../../../base/options.js';
import { assertFirstUse } from '../../../base/replay.js';
import type { Source } from '../../../io/sources/source.js';
import type { Signer } from '../../../signature/verify/result.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { syntaxError } from '../../../xml/elements/schema.js';
import { type Assertion, assertIssuer, readAssertion } from './assertion.js';
import { Clock, timeIn } from '../clock.js';
import { decrypted, plaintextOf } from './encrypted.js';
import { isAssertion, SAML_11, SAML_20, type SamlVersion, versionOf } from '../names.js';
import {
  ASSERTION_OPTIONS,
  type AssertionOptions,
  checkNeeded,
  RESPONSE_OPTIONS,
  type ResponseOptions,
} from '../options.js';
import {
  assertVersion,
  type Document,
  hasSignature,
  mismatch,
  withMessage,
  type MessageReader,
  type SignedDocument,
  soleChild,
} from './reading.js';
import { assertSuccess } from '../status.js';
import { assertInResponseTo } from './subject.js';

type SignedElement = Pick<SignedDocument, 'root' | 'signer'>;

/** One of the two must be signed in any case. These say which the policy insists on. */
interface RequiredSignatures {
  readonly onResponse: boolean;
  readonly onAssertion: boolean;
}

interface Vouching {
  /** A trusted sender has signed the assertion from outside, as in the sender-vouches method of WS-Security. */
  readonly isVouchedFor: boolean;
}

const isEncryptedAssertion = (element: XmlElement): boolean => element.is(SAML_20.assertion, 'EncryptedAssertion');
const isEitherAssertion = (element: XmlElement): boolean => isAssertion(element) || isEncryptedAssertion(element);

export async function assertNotReplayed(
  id: string,
  end: Date,
  options: Pick<AssertionOptions, 'issuer' | 'replayCache' | 'now' | 'clockSkew'>,
  job: Job,
): Promise<void> {
  if (!options.replayCache) return;
  // If it has ended since it was checked, the cache has forgotten its first use.
  const clock = new Clock(options);
  clock.assertWithin(undefined, end, 'the message');
  const key = hash('sha256', JSON.stringify([options.issuer, id]), 'base64');
  await assertFirstUse(options.replayCache, key, clock.until(end), job);
}

/** Another confirmation may outlast the one that was used, and be taken later. */
function lastEndOf({ element, notOnOrAfter }: Assertion): Date {
  const confirmations = soleChild(element, 'Subject')?.children.flatMap(({ children }) => children) ?? [];
  const ends = [soleChild(element, 'Conditions'), ...confirmations].flatMap(
    (each) => timeIn(each, 'NotOnOrAfter') ?? [],
  );
  return ends.reduce((last, end) => (end > last ? end : last), notOnOrAfter);
}

/** Rule 3, against signature wrapping: other code could take a second assertion, wherever it is, for the signed one. */
function soleAssertionOf(response: XmlElement): XmlElement {
  const found: XmlElement[] = [];
  const pending = [response];
  for (const element of pending)
    for (const child of element.children) (isEitherAssertion(child) ? found : pending).push(child);
  if (found.length > 1)
    throw new XmlSealError('ERR_NOT_COVERED', `the response has ${found.length} assertions, and may have only one`);
  if (!found[0] || !response.children.includes(found[0]))
    throw syntaxError('the response must have an assertion as its child');
  return found[0];
}

/** Rule 4: gives the assertion at `path` as its own signature has signed it. */
async function verifyOwnSignature(
  document: Document,
  assertion: XmlElement,
  path: string,
  reader: MessageReader,
): Promise<SignedDocument> {
  if (!hasSignature(assertion)) throw new XmlSealError('ERR_NO_SIGNATURE', 'the assertion is not signed');
  return reader.signed(document, path);
}

/** `outer` is the holder itself, or the response around it. `received` is the holder before any canonical form. */
async function decryptedAssertion(
  outer: { readonly root: XmlElement; readonly signer?: Signer | undefined },
  received: XmlElement,
  required: RequiredSignatures,
  reader: MessageReader,
): Promise<SignedElement> {
  const { root, signer } = outer;
  const isBare = isEncryptedAssertion(root);
  const encryptedIn = (element: XmlElement): XmlElement => (isBare ? element : soleAssertionOf(element));
  // A mistake in the options must not pass for one in the plaintext.
  await reader.policy();
  const circumstances = { isSigned: signer !== undefined, received };
  return decrypted<SignedElement>(root, [encryptedIn(root)], circumstances, reader, (plain) => {
    const inner = plaintextOf(encryptedIn(plain.root), 'Assertion');
    if (signer && !required.onAssertion) return { root: inner, signer };
    return verifyOwnSignature(plain, inner, `/*${isBare ? '' : '/*'}/EncryptedAssertion/Assertion`, reader);
  });
}

/** Rule 4: the assertion is taken from the signed response, or else from what its own signature covers. */
async function signedAssertion(
  document: Document,
  signed: SignedDocument | undefined,
  required: RequiredSignatures,
  reader: MessageReader,
): Promise<SignedElement> {
  const received = soleAssertionOf(document.root);
  if (isEncryptedAssertion(received)) return decryptedAssertion(signed ?? document, received, required, reader);
  if (!signed) return verifyOwnSignature(document, received, '/*/Assertion', reader);
  if (required.onAssertion) await verifyOwnSignature(document, received, '/*/Assertion', reader);
  return { root: soleAssertionOf(signed.root), signer: signed.signer };
}

function requiredSignatures({ signed }: ResponseOptions, version: SamlVersion): RequiredSignatures {
  // In 1.1 nothing but the response names the recipient.
  const needed = signed ?? (version === SAML_11 ? 'response' : undefined);
  return {
    onResponse: needed === 'response' || needed === 'both',
    onAssertion: needed === 'assertion' || needed === 'both',
  };
}

function assertAddressing(response: XmlElement, version: SamlVersion, { issuer, recipient }: ResponseOptions): void {
  const statedIssuer = soleChild(response, 'Issuer', version.assertion);
  if (statedIssuer) assertIssuer(statedIssuer.text, issuer);
  const destination = response.attribute(version === SAML_11 ? 'Recipient' : 'Destination');
  const mustMatch = destination !== undefined || version === SAML_11;
  if (mustMatch && destination !== recipient) throw mismatch('Destination', destination, recipient);
}

async function readResponse(document: Document, options: ResponseOptions, reader: MessageReader): Promise<Assertion> {
  const { inResponseTo, allowUnsolicited } = options;
  const version = versionOf(document.root);
  if (!version || !document.root.is(version.protocol, 'Response'))
    throw syntaxError(`the root is ${quote(document.root.name)}, and no SAML Response`);
  const required = requiredSignatures(options, version);
  const isSigned = hasSignature(document.root);
  if (required.onResponse && !isSigned) throw new XmlSealError('ERR_NO_SIGNATURE', 'the response is not signed');
  const signed = isSigned ? await reader.signed(document, '/*', '/*/Assertion') : undefined;
  const response = (signed ?? document).root;
  assertVersion(response, version);
  assertAddressing(response, version, options);
  assertSuccess(response, { isSigned });

  const { root, signer } = await signedAssertion(document, signed, required, reader);
  // Each version leaves to the response what the other checks in the assertion.
  if (versionOf(root) !== version) throw syntaxError('the response and its assertion must be of one version');
  const assertion = await readAssertion(root, { signer, isForBrowser: true }, options, reader);
  // Rule 4: what an unsigned response claims may refuse it, but can never admit it.
  const claimed = response.attribute('InResponseTo');
  const answered = assertion.inResponseTo ?? signed?.root.attribute('InResponseTo');
  if (claimed !== undefined && claimed !== answered) throw mismatch('the signed InResponseTo', answered, claimed);
  if (answered !== undefined) await assertInResponseTo(answered, inResponseTo, reader.job);
  else if (!allowUnsolicited)
    throw new XmlSealError('ERR_MISMATCH', 'the response answers no request. Only allowUnsolicited takes that');
  await assertNotReplayed(assertion.id, lastEndOf(assertion), options, reader.job);
  return Object.freeze({ ...assertion, inResponseTo: answered });
}

/**
 * Verifies a SAML 2.0 or 1.1 `Response`, and resolves to what its one assertion says, read only from signed bytes.
 *
 * @example
 * const { nameId, attributes } = await verifyResponse(decodePost(form).xml, { key, issuer, audience, recipient, inResponseTo });
 */
export function verifyResponse(source: Source, options: ResponseOptions): Promise<Assertion> {
  const check = (): void => {
    checkNeeded(options, RESPONSE_OPTIONS, 'verifyResponse()', ['issuer', 'audience', 'recipient']);
    if (options.inResponseTo === undefined && !options.allowUnsolicited)
      throw usageError('verifyResponse() needs inResponseTo, or allowUnsolicited');
  };
  return withMessage(source, options, check, (document, reader) => readResponse(document, options, reader));
}

/** Rule 3: an assertion may lack a signature of its own only if a sender vouches for it. */
async function bareAssertion(
  document: Document,
  { isVouchedFor }: Vouching,
  reader: MessageReader,
): Promise<SignedElement> {
  const { root } = document;
  if (isEncryptedAssertion(root))
    return decryptedAssertion(document, root, { onResponse: false, onAssertion: true }, reader);
  if (!isVouchedFor || hasSignature(root)) return verifyOwnSignature(document, root, '/*', reader);
  return { root: (await reader.parse([document.bytes])).root, signer: undefined };
}

export function readBareAssertion(source: Source, options: AssertionOptions, vouching: Vouching): Promise<Assertion> {
  const check = (): void => {
    checkNeeded(options, ASSERTION_OPTIONS, 'verifyAssertion()', ['issuer', 'audience']);
  };
  return withMessage(source, options, check, async (received, reader) => {
    const { root, signer } = await bareAssertion(received, vouching, reader);
    const assertion = await readAssertion(root, { signer, isForBrowser: false }, options, reader);
    if (assertion.inResponseTo !== undefined)
      await assertInResponseTo(assertion.inResponseTo, options.inResponseTo, reader.job);
    else if (options.inResponseTo !== undefined)
      throw new XmlSealError('ERR_MISMATCH', 'the assertion answers no request');
    await assertNotReplayed(assertion.id, lastEndOf(assertion), options, reader.job);
    return Object.freeze(assertion);
  });
}

/** As `verifyResponse`, for an `Assertion` or an `EncryptedAssertion` that is the root, and is signed itself. */
export function verifyAssertion(source: Source, options: AssertionOptions): Promise<Assertion> {
  return readBareAssertion(source, options, { isVouchedFor: false });
}
