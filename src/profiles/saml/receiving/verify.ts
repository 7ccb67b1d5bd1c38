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
import { isAssertion, SAML_11, SAML_20, versionOf } from '../names.js';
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

/** The one assertion of a response. Any other, wherever it is, could be taken for it by other code. */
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

/** The assertion at `path`, as its own signature has signed it. */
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
  needsOwn: boolean,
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
    if (signer && !needsOwn) return { root: inner, signer };
    return verifyOwnSignature(plain, inner, `/*${isBare ? '' : '/*'}/EncryptedAssertion/Assertion`, reader);
  });
}

async function signedAssertion(
  document: Document,
  signed: SignedDocument | undefined,
  needsOwn: boolean,
  reader: MessageReader,
): Promise<SignedElement> {
  const received = soleAssertionOf(document.root);
  if (isEncryptedAssertion(received)) return decryptedAssertion(signed ?? document, received, needsOwn, reader);
  if (!signed) return verifyOwnSignature(document, received, '/*/Assertion', reader);
  if (needsOwn) await verifyOwnSignature(document, received, '/*/Assertion', reader);
  return { root: soleAssertionOf(signed.root), signer: signed.signer };
}

async function readResponse(document: Document, options: ResponseOptions, reader: MessageReader): Promise<Assertion> {
  const { issuer, recipient, inResponseTo, allowUnsolicited } = options;
  const version = versionOf(document.root);
  if (!version || !document.root.is(version.protocol, 'Response'))
    throw syntaxError(`the root is ${quote(document.root.name)}, and no SAML Response`);
  // In 1.1 nothing but the response names the recipient.
  const needed = options.signed ?? (version === SAML_11 ? 'response' : undefined);
  const needsOwn = needed === 'assertion' || needed === 'both';
  const isSigned = hasSignature(document.root);
  if (!isSigned && (needed === 'response' || needed === 'both'))
    throw new XmlSealError('ERR_NO_SIGNATURE', 'the response is not signed');
  const signed = isSigned ? await reader.signed(document, '/*', '/*/Assertion') : undefined;
  const response = (signed ?? document).root;
  assertVersion(response, version);
  const statedIssuer = soleChild(response, 'Issuer', version.assertion);
  if (statedIssuer) assertIssuer(statedIssuer.text, issuer);
  const destination = response.attribute(version === SAML_11 ? 'Recipient' : 'Destination');
  if ((destination !== undefined || version === SAML_11) && destination !== recipient)
    throw mismatch('Destination', destination, recipient);
  assertSuccess(response, isSigned);

  const { root, signer } = await signedAssertion(document, signed, needsOwn, reader);
  // Each version leaves to the response what the other checks in the assertion.
  if (versionOf(root) !== version) throw syntaxError('the response and its assertion must be of one version');
  const assertion = await readAssertion(root, signer, true, options, reader);
  // What an unsigned response claims may refuse it, but can never admit it.
  const [claimed, answered] = [
    response.attribute('InResponseTo'),
    assertion.inResponseTo ?? signed?.root.attribute('InResponseTo'),
  ];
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

async function bareAssertion(document: Document, isVouchedFor: boolean, reader: MessageReader): Promise<SignedElement> {
  const { root } = document;
  if (isEncryptedAssertion(root)) return decryptedAssertion(document, root, true, reader);
  if (!isVouchedFor || hasSignature(root)) return verifyOwnSignature(document, root, '/*', reader);
  return { root: (await reader.parse([document.bytes])).root, signer: undefined };
}

/** With `isVouchedFor`, a trusted party has signed the assertion from outside. */
export function readBareAssertion(
  source: Source,
  options: AssertionOptions,
  isVouchedFor: boolean,
): Promise<Assertion> {
  const check = (): void => {
    checkNeeded(options, ASSERTION_OPTIONS, 'verifyAssertion()', ['issuer', 'audience']);
  };
  return withMessage(source, options, check, async (received, reader) => {
    const { root, signer } = await bareAssertion(received, isVouchedFor, reader);
    const assertion = await readAssertion(root, signer, false, options, reader);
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
  return readBareAssertion(source, options, false);
}
