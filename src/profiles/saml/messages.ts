// The other messages of the protocol: requests, and the answer to a logout.
import { quote, XmlSealError } from '../../base/errors.js';
import { BOOLEAN, listOf, oneOf, type Schema, usageError } from '../../base/options.js';
import type { Source } from '../../io/sources/source.js';
import type { Signer } from '../../signature/verify/result.js';
import type { XmlElement } from '../../xml/elements/element.js';
import type { Attributes, Content } from '../../xml/markup.js';
import { parseDateTime, requiredAttribute, syntaxError } from '../../xml/elements/schema.js';
import { assertIssuer } from './receiving/assertion.js';
import { Clock, earliest, secondsAfter, timeIn } from './clock.js';
import { withPartsDecrypted } from './receiving/encrypted.js';
import { saml, samlp, statusMarkup } from './issuing/issue.js';
import { BINDINGS, newId, SAML_11, SAML_20, versionOf } from './names.js';
import { checkNeeded, MESSAGE_OPTIONS, type MessageOptions, NAME, SIGNER_OPTIONS, STATUS_CODES } from './options.js';
import {
  assertVersion,
  childrenNamed,
  type Document,
  mismatch,
  withMessage,
  type MessageReader,
  soleChild,
} from './receiving/reading.js';
import { SIGNING_OPTIONS, type SigningOptions, signingPartOf, signMessage } from './issuing/sign.js';
import { assertSuccess } from './status.js';
import { assertInResponseTo, type NameId, nameIdIn } from './receiving/subject.js';
import { assertNotReplayed } from './receiving/verify.js';

const TYPES = ['AuthnRequest', 'LogoutRequest', 'LogoutResponse', 'AttributeQuery'] as const;

export interface MessageDetails extends SigningOptions {
  type: (typeof TYPES)[number];
  issuer: string;
  /** The URL that it is sent to. */
  recipient: string;
  /** For `AuthnRequest`: where the response is to be posted. */
  replyTo?: string;
  forceAuthn?: boolean;
  /** Needed for `LogoutRequest` and `AttributeQuery`. */
  nameId?: string;
  nameIdFormat?: string;
  sessionIndex?: string;
  /** For `AttributeQuery`: the names to ask for. By default all. */
  attributes?: readonly string[];
  /** For `LogoutResponse`. */
  inResponseTo?: string;
  status?: readonly string[];
  now?: Date;
}

export interface Message extends NameId {
  /** The local name of its root. */
  readonly type: string;
  readonly id: string;
  /** A request of 1.1 names none. */
  readonly issuer: string | undefined;
  readonly inResponseTo: string | undefined;
  /** The `AssertionConsumerServiceURL`. Use it only if the sender's metadata lists it. */
  readonly replyTo: string | undefined;
  readonly sessionIndexes: readonly string[];
  readonly signer: Signer | undefined;
  readonly element: XmlElement;
}

const DETAILS: Schema<MessageDetails> = {
  ...SIGNING_OPTIONS,
  type: oneOf(...TYPES),
  issuer: NAME,
  recipient: NAME,
  replyTo: NAME,
  forceAuthn: BOOLEAN,
  nameId: NAME,
  nameIdFormat: NAME,
  sessionIndex: NAME,
  attributes: listOf(NAME),
  inResponseTo: NAME,
  status: STATUS_CODES,
  now: SIGNER_OPTIONS.now,
};

function partsOf({
  type,
  replyTo,
  forceAuthn,
  nameId,
  nameIdFormat,
  sessionIndex,
  attributes = [],
  inResponseTo,
  status,
}: MessageDetails): [Attributes, Content] {
  if (type === 'LogoutResponse') {
    if (inResponseTo === undefined) throw usageError(`${type} needs inResponseTo`);
    return [{ InResponseTo: inResponseTo }, statusMarkup(status)];
  }
  if (type === 'AuthnRequest') {
    const own = {
      AssertionConsumerServiceURL: replyTo,
      ProtocolBinding: replyTo && `${BINDINGS}HTTP-POST`,
      ForceAuthn: forceAuthn?.toString(),
    };
    return [own, nameIdFormat && samlp('NameIDPolicy', { Format: nameIdFormat, AllowCreate: 'true' })];
  }
  if (nameId === undefined) throw usageError(`${type} needs nameId`);
  const name = saml('NameID', { Format: nameIdFormat }, nameId);
  if (type === 'LogoutRequest') return [{}, [name, sessionIndex && samlp('SessionIndex', {}, sessionIndex)]];
  return [{}, [saml('Subject', {}, name), attributes.map((each) => saml('Attribute', { Name: each }))]];
}

/** A SAML 2.0 message. It is signed if a key is given; for the Redirect binding, give the key to that instead. */
export async function createMessage(details: MessageDetails): Promise<{ id: string; xml: string }> {
  checkNeeded(details, DETAILS, 'createMessage()', ['type', 'issuer', 'recipient']);
  const { type, issuer, recipient, now = new Date(), key, signer } = details;
  const [id, [attributes, content]] = [newId(), partsOf(details)];
  const common = {
    'xmlns:samlp': SAML_20.protocol,
    'xmlns:saml': SAML_20.assertion,
    ID: id,
    Version: '2.0',
    IssueInstant: now.toISOString(),
    Destination: recipient,
  };
  const { xml } = samlp(type, { ...common, ...attributes }, saml('Issuer', {}, issuer), content);
  return { id, xml: (key ?? signer) === undefined ? xml : await signMessage(xml, signingPartOf(details)) };
}

/** `signed` is all signed, by the message or by its binding. A request of 1.1 names neither its issuer nor its recipient. */
export async function readMessage(
  signed: Document,
  signer: Signer | undefined,
  options: MessageOptions,
  reader: MessageReader,
): Promise<Message> {
  const { issuer, recipient, maxAge = 300 } = options;
  const version = versionOf(signed.root);
  if (version?.protocol !== signed.root.namespaceURI || signed.root.localName === 'Response')
    throw syntaxError(`${quote(signed.root.name)} is no SAML request. A Response goes to verifyResponse`);
  assertVersion(signed.root, version);
  if (version !== SAML_11) {
    assertIssuer(soleChild(signed.root, 'Issuer', version.assertion)?.text, issuer);
    if (signed.root.attribute('Destination') !== recipient)
      throw mismatch('Destination', signed.root.attribute('Destination'), recipient);
  }
  const issued = parseDateTime(requiredAttribute(signed.root, 'IssueInstant'), 'IssueInstant');
  const oldest = secondsAfter(issued, maxAge);
  const end = earliest(oldest, timeIn(signed.root, 'NotOnOrAfter')) ?? oldest;
  new Clock(options).assertWithin(issued, end, 'the message');
  const isResponse = signed.root.localName.endsWith('Response');
  const inResponseTo = signed.root.attribute('InResponseTo');
  if (inResponseTo !== undefined) await assertInResponseTo(inResponseTo, options.inResponseTo, reader.job);
  else if (options.inResponseTo !== undefined || isResponse)
    throw new XmlSealError('ERR_MISMATCH', 'the message answers no request');
  if (isResponse) assertSuccess(signed.root, { isSigned: true });

  const root = await withPartsDecrypted(signed.root, reader);
  const query = version === SAML_11 ? root.children.find(({ localName }) => localName.endsWith('Query')) : root;
  const name = nameIdIn(soleChild(query, 'Subject', version.assertion) ?? root, version);
  // An application would look up the sessions of no one, or of everyone.
  if (root.localName === 'LogoutRequest' && name.nameId === undefined) throw syntaxError('LogoutRequest needs NameID');
  const id = requiredAttribute(root, version === SAML_11 ? 'RequestID' : 'ID');
  await assertNotReplayed(id, end, options, reader.job);
  const sessionIndexes = Object.freeze(childrenNamed(root, 'SessionIndex').map(({ text }) => text));
  return {
    type: root.localName,
    id,
    issuer: version === SAML_11 ? undefined : issuer,
    inResponseTo,
    replyTo: root.attribute('AssertionConsumerServiceURL'),
    ...name,
    sessionIndexes,
    signer,
    element: root,
  };
}

/** Verifies a signed request, or the answer to a logout, and resolves to what it says. */
export function verifyMessage(source: Source, options: MessageOptions): Promise<Message> {
  const check = (): void => {
    checkNeeded(options, MESSAGE_OPTIONS, 'verifyMessage()', ['issuer', 'recipient']);
  };
  return withMessage(source, options, check, async (document, reader) => {
    const signed = await reader.signed(document, '/*');
    return Object.freeze(await readMessage(signed, signed.signer, options, reader));
  });
}
