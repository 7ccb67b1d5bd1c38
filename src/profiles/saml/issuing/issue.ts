// Building assertions and responses.
import { DSIG } from '../../../crypto/uris.js';
import { Job } from '../../../base/job.js';
import {
  ANY,
  COUNT,
  OBJECT,
  oneOf,
  type OneOrMore,
  recordOf,
  type Schema,
  toList,
  usageError,
} from '../../../base/options.js';
import { encrypt } from '../../../encryption/encrypt/encrypt.js';
import type { EncryptOptions } from '../../../encryption/encrypt/encrypt-options.js';
import { writeKeyInfo } from '../../../keys/key-info/writer.js';
import { keyEntries, type KeyInput } from '../../../keys/files/key-input.js';
import { type Content, Markup, withPrefix } from '../../../xml/markup.js';
import { secondsAfter } from '../clock.js';
import { type Confirmation, CONFIRMATIONS, newId, SAML_11, SAML_20, type SamlVersion, STATUS, XSI } from '../names.js';
import { checkNeeded, NAME, SIGNER_OPTIONS, STATUS_CODES, TEXTS } from '../options.js';
import { SIGNING_OPTIONS, type SigningOptions, signingPartOf, signMessage } from './sign.js';

export interface AssertionDetails extends SigningOptions {
  /** Default `2.0`. */
  version?: '2.0' | '1.1';
  issuer: string;
  audience: string;
  nameId: string;
  nameIdFormat?: string;
  /** In 1.1 a name is split at its last "/" into `AttributeNamespace` and `AttributeName`. */
  attributes?: Readonly<Record<string, OneOrMore<string>>>;
  recipient?: string;
  inResponseTo?: string;
  /** Default `bearer`; with `holder`, `holder-of-key`. */
  confirmation?: Confirmation;
  /** The subject's certificate or public key. */
  holder?: KeyInput;
  authnContext?: string;
  sessionIndex?: string;
  /** In seconds. Default 300. */
  lifetime?: number;
  now?: Date;
  /** Encrypts the assertion, in 2.0. */
  encrypt?: Pick<EncryptOptions, 'to' | 'cipher' | 'keyTransport' | 'oaep' | 'keyInfo'>;
}

export interface ResponseDetails
  extends Omit<AssertionDetails, 'audience' | 'nameId'>, Partial<Pick<AssertionDetails, 'audience' | 'nameId'>> {
  recipient: string;
  /** Default `both`. */
  signed?: 'response' | 'assertion' | 'both';
  /** The codes of a failure, outermost first, such as `Responder` and `AuthnFailed`. There is then no assertion. */
  status?: readonly string[];
}

const DETAILS: Schema<AssertionDetails> = {
  ...SIGNING_OPTIONS,
  version: oneOf('2.0', '1.1'),
  issuer: NAME,
  audience: NAME,
  nameId: NAME,
  nameIdFormat: NAME,
  attributes: recordOf(TEXTS),
  recipient: NAME,
  inResponseTo: NAME,
  confirmation: oneOf(...CONFIRMATIONS),
  holder: ANY,
  authnContext: NAME,
  sessionIndex: NAME,
  lifetime: COUNT,
  now: SIGNER_OPTIONS.now,
  encrypt: OBJECT,
};

export const [saml, samlp] = [withPrefix('saml'), withPrefix('samlp')];
const ds = withPrefix('ds');

interface Drafted {
  readonly method: string;
  readonly keyInfo: Markup | undefined;
  readonly start: string;
  readonly end: string;
}

function valuesOf(values: OneOrMore<string>): Markup[] {
  return toList(values).map((value) => saml('AttributeValue', {}, value));
}

function assertion20(details: AssertionDetails, { method, keyInfo, start, end }: Drafted): Markup {
  const { issuer, audience, nameId, nameIdFormat, recipient, inResponseTo, sessionIndex = newId() } = details;
  const { authnContext = 'urn:oasis:names:tc:SAML:2.0:ac:classes:unspecified' } = details;
  const attributes = Object.entries(details.attributes ?? {}).map(([name, values]) =>
    saml('Attribute', { Name: name }, valuesOf(values)),
  );
  const type = keyInfo && { 'xmlns:xsi': XSI, 'xsi:type': 'saml:KeyInfoConfirmationDataType' };
  const data = saml(
    'SubjectConfirmationData',
    { ...type, NotOnOrAfter: end, Recipient: recipient, InResponseTo: inResponseTo },
    keyInfo,
  );
  return saml(
    'Assertion',
    { 'xmlns:saml': SAML_20.assertion, ID: newId(), Version: '2.0', IssueInstant: start },
    saml('Issuer', {}, issuer),
    saml(
      'Subject',
      {},
      saml('NameID', { Format: nameIdFormat }, nameId),
      saml('SubjectConfirmation', { Method: method }, data),
    ),
    saml(
      'Conditions',
      { NotBefore: start, NotOnOrAfter: end },
      saml('AudienceRestriction', {}, saml('Audience', {}, audience)),
    ),
    saml(
      'AuthnStatement',
      { AuthnInstant: start, SessionIndex: sessionIndex },
      saml('AuthnContext', {}, saml('AuthnContextClassRef', {}, authnContext)),
    ),
    attributes.length > 0 ? saml('AttributeStatement', {}, attributes) : undefined,
  );
}

function assertion11(details: AssertionDetails, { method, keyInfo, start, end }: Drafted): Markup {
  const {
    issuer,
    audience,
    nameId,
    nameIdFormat,
    authnContext = 'urn:oasis:names:tc:SAML:1.0:am:unspecified',
  } = details;
  const subject = saml(
    'Subject',
    {},
    saml('NameIdentifier', { Format: nameIdFormat }, nameId),
    saml('SubjectConfirmation', {}, saml('ConfirmationMethod', {}, method), keyInfo),
  );
  // The schema of 1.1 has no attribute without a value.
  const valued = Object.entries(details.attributes ?? {}).filter(([, values]) => toList(values).length > 0);
  const attributes = valued.map(([name, values]) => {
    const slash = name.lastIndexOf('/');
    if (slash <= 0 || slash === name.length - 1)
      throw usageError('in SAML 1.1 the name of an attribute is its namespace, "/" and a name');
    return saml(
      'Attribute',
      { AttributeName: name.slice(slash + 1), AttributeNamespace: name.slice(0, slash) },
      valuesOf(values),
    );
  });
  return saml(
    'Assertion',
    {
      'xmlns:saml': SAML_11.assertion,
      MajorVersion: '1',
      MinorVersion: '1',
      AssertionID: newId(),
      Issuer: issuer,
      IssueInstant: start,
    },
    saml(
      'Conditions',
      { NotBefore: start, NotOnOrAfter: end },
      saml('AudienceRestrictionCondition', {}, saml('Audience', {}, audience)),
    ),
    saml('AuthenticationStatement', { AuthenticationMethod: authnContext, AuthenticationInstant: start }, subject),
    attributes.length > 0 ? saml('AttributeStatement', {}, subject, attributes) : undefined,
  );
}

async function holderInfo(holder: KeyInput | undefined): Promise<Markup | undefined> {
  const [entry] = holder === undefined ? [] : await keyEntries(holder, new Job());
  return (
    entry &&
    ds(
      'KeyInfo',
      { 'xmlns:ds': DSIG },
      await writeKeyInfo([entry.chain.length > 0 ? 'certificate' : 'value'], { entry, ds }),
    )
  );
}

async function issue(details: AssertionDetails, version: SamlVersion, isSigned: boolean): Promise<string> {
  const {
    holder,
    confirmation = holder === undefined ? 'bearer' : 'holder-of-key',
    now = new Date(),
    lifetime = 300,
    signal,
    allow,
  } = details;
  if ((confirmation === 'holder-of-key') !== (holder !== undefined))
    throw usageError('holder goes with holder-of-key, which needs it');
  if (details.encrypt && version === SAML_11) throw usageError('SAML 1.1 has no encrypted assertions');
  const end = secondsAfter(now, lifetime).toISOString();
  const { xml } = (version === SAML_20 ? assertion20 : assertion11)(details, {
    method: version.methods + confirmation,
    keyInfo: await holderInfo(holder),
    start: now.toISOString(),
    end,
  });
  const plain = isSigned ? await signMessage(xml, signingPartOf(details)) : xml;
  if (!details.encrypt) return plain;
  return saml(
    'EncryptedAssertion',
    { 'xmlns:saml': version.assertion },
    new Markup(await encrypt(plain, { ...details.encrypt, signal, allow }).text()),
  ).xml;
}

/** Resolves to the XML of a signed assertion. Only one that a sender vouches for may be made without a key. */
export async function createAssertion(details: AssertionDetails): Promise<string> {
  checkNeeded(details, DETAILS, 'createAssertion()', ['issuer', 'audience', 'nameId']);
  const isSigned = details.confirmation !== 'sender-vouches' || (details.key ?? details.signer) !== undefined;
  return issue(details, details.version === '1.1' ? SAML_11 : SAML_20, isSigned);
}

export function statusMarkup(codes: readonly string[] = ['Success'], version = SAML_20): Markup {
  const valueOf = (code: string): string =>
    code.includes(':') ? code : (version === SAML_20 ? STATUS : 'samlp:') + code;
  return samlp(
    'Status',
    {},
    codes.reduceRight<Content>((inner, code) => samlp('StatusCode', { Value: valueOf(code) }, inner), undefined),
  );
}

/**
 * Resolves to the XML of a signed `Response` with one assertion, or with a failure.
 *
 * @example
 * const fields = encodePost(await createResponse({ key, issuer, audience, recipient, inResponseTo, nameId }));
 */
export async function createResponse(details: ResponseDetails): Promise<string> {
  const schema = { ...DETAILS, signed: oneOf('response', 'assertion', 'both'), status: STATUS_CODES };
  checkNeeded(
    details,
    schema,
    'createResponse()',
    details?.status ? ['issuer', 'recipient'] : ['issuer', 'recipient', 'audience', 'nameId'],
  );
  const { issuer, recipient, inResponseTo, status, signed = 'both', now = new Date() } = details;
  const version = details.version === '1.1' ? SAML_11 : SAML_20;
  const assertion = status
    ? undefined
    : new Markup(await issue({ ...details, now } as AssertionDetails, version, signed !== 'response'));
  const own =
    version === SAML_20
      ? { ID: newId(), Version: '2.0', Destination: recipient }
      : { ResponseID: newId(), MajorVersion: '1', MinorVersion: '1', Recipient: recipient };
  const { xml } = samlp(
    'Response',
    {
      'xmlns:samlp': version.protocol,
      'xmlns:saml': version.assertion,
      ...own,
      IssueInstant: now.toISOString(),
      InResponseTo: inResponseTo,
    },
    version === SAML_20 ? saml('Issuer', {}, issuer) : undefined,
    statusMarkup(status, version),
    assertion,
  );
  return signed === 'assertion' && assertion ? xml : signMessage(xml, signingPartOf(details));
}
