// The checks on an assertion, and what it says. Rule 4: it is given only bytes that a trusted party has signed.
import type { KeyObject } from 'node:crypto';
import { DSIG } from '../../../crypto/uris.js';
import { quote, XmlSealError } from '../../../base/errors.js';
import { toList } from '../../../base/options.js';
import { readHints } from '../../../keys/key-info/hints.js';
import type { Signer } from '../../../signature/verify/result.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { trimSpace } from '../../../xml/names.js';
import { requiredAttribute, syntaxError } from '../../../xml/elements/schema.js';
import { withoutIssuers } from '../certificates.js';
import { Clock, earliest, timeIn } from '../clock.js';
import { plaintextOf, withPartsDecrypted } from './encrypted.js';
import { type Confirmation, isAssertion, SAML_20, type SamlVersion, versionOf } from '../names.js';
import type { AssertionOptions } from '../options.js';
import { assertVersion, childrenNamed, mismatch, type MessageReader, soleChild } from './reading.js';
import {
  type Confirmed,
  confirmationsIn,
  type NameId,
  nameIdIn,
  subjectsOf,
  type Usable,
  usableAmong,
} from './subject.js';

export interface Assertion extends NameId {
  readonly version: '2.0' | '1.1';
  readonly id: string;
  readonly issuer: string;
  /** The text of each value, by `Name`; in 1.1 by `AttributeNamespace`, "/" and `AttributeName`. */
  readonly attributes: Readonly<Record<string, readonly string[]>>;
  readonly inResponseTo: string | undefined;
  readonly notOnOrAfter: Date;
  readonly authnInstant: Date | undefined;
  readonly authnContext: string | undefined;
  readonly sessionIndex: string | undefined;
  readonly sessionNotOnOrAfter: Date | undefined;
  readonly confirmation: Confirmation;
  /** For `holder-of-key`: the keys, one of which the subject must prove to hold. */
  readonly holderKeys: readonly KeyObject[];
  readonly signer: Signer | undefined;
  /** All that was signed, decrypted. */
  readonly element: XmlElement;
}

/** They ask nothing of a party that neither keeps nor passes on the assertion. */
const HARMLESS_CONDITIONS = ['ProxyRestriction', 'DoNotCacheCondition'];

export function assertIssuer(stated: string | undefined, expected: string): void {
  if (stated === undefined || trimSpace(stated) !== expected) throw mismatch('Issuer', stated, expected);
}

/** Every restriction must name us, and a condition that is not understood is not met. */
function assertConditions(conditions: XmlElement | undefined, { audience, replayCache }: AssertionOptions): void {
  let isRestricted = false;
  for (const condition of conditions?.children ?? []) {
    const name = condition.namespaceURI === conditions?.namespaceURI ? condition.localName : '';
    if (name === 'AudienceRestriction' || name === 'AudienceRestrictionCondition') {
      const audiences = childrenNamed(condition, 'Audience').map(({ text }) => trimSpace(text));
      if (!audiences.includes(audience)) throw mismatch('Audience', audiences[0], audience);
      isRestricted = true;
    } else if (name === 'OneTimeUse') {
      if (!replayCache)
        throw new XmlSealError('ERR_UNSUPPORTED', 'the assertion is for one use, which needs a replayCache');
    } else if (!HARMLESS_CONDITIONS.includes(name)) {
      throw new XmlSealError('ERR_UNSUPPORTED', `the condition ${quote(condition.name)} is not understood`);
    }
  }
  if (!isRestricted) throw mismatch('Audience', undefined, audience);
}

function attributesOf(assertion: XmlElement, version: SamlVersion): Assertion['attributes'] {
  const all = Object.create(null) as Record<string, string[]>;
  for (const statement of childrenNamed(assertion, 'AttributeStatement')) {
    const plain = statement.children.map((child) =>
      child.is(version.assertion, 'EncryptedAttribute') ? plaintextOf(child, 'Attribute') : child,
    );
    for (const attribute of plain.filter((child) => child.is(version.assertion, 'Attribute'))) {
      const name =
        version === SAML_20
          ? requiredAttribute(attribute, 'Name')
          : `${requiredAttribute(attribute, 'AttributeNamespace')}/${requiredAttribute(attribute, 'AttributeName')}`;
      const values = (all[name] ??= []);
      for (const { text } of childrenNamed(attribute, 'AttributeValue')) values.push(text);
    }
  }
  for (const values of Object.values(all)) Object.freeze(values);
  return Object.freeze(all);
}

function sessionOf(
  assertion: XmlElement,
): Pick<Assertion, 'authnInstant' | 'authnContext' | 'sessionIndex' | 'sessionNotOnOrAfter'> {
  const [statement] = [
    ...childrenNamed(assertion, 'AuthnStatement'),
    ...childrenNamed(assertion, 'AuthenticationStatement'),
  ];
  const context = soleChild(soleChild(statement, 'AuthnContext'), 'AuthnContextClassRef');
  return {
    authnInstant: timeIn(statement, 'AuthnInstant') ?? timeIn(statement, 'AuthenticationInstant'),
    authnContext: context ? trimSpace(context.text) : statement?.attribute('AuthenticationMethod'),
    sessionIndex: statement?.attribute('SessionIndex'),
    sessionNotOnOrAfter: timeIn(statement, 'SessionNotOnOrAfter'),
  };
}

/** Each key may have a confirmation of its own. Only the first one's `InResponseTo` is checked. */
async function holderKeysOf([first, ...others]: Usable, { job }: MessageReader): Promise<KeyObject[]> {
  if (first.method !== 'holder-of-key') return [];
  const isAlike = ({ method, data }: Confirmed): boolean =>
    method === first.method && data?.attribute('InResponseTo') === first.data?.attribute('InResponseTo');
  const keys: KeyObject[] = [];
  for (const keyInfo of [first, ...others.filter(isAlike)].flatMap(({ data }) =>
    childrenNamed(data, 'KeyInfo', DSIG),
  )) {
    const { hints } = await readHints(keyInfo, '', () => Promise.resolve(undefined), job);
    // Without the holder's own certificate, its issuer would pass for the holder.
    if (hints.unusable[0]) throw hints.unusable[0].error;
    const stated = [...hints.publicKeys, ...withoutIssuers(hints.certificates).map(({ publicKey }) => publicKey)];
    for (const key of stated)
      if (!keys.some((known) => known.asymmetricKeyType === key.asymmetricKeyType && known.equals(key))) keys.push(key);
  }
  return keys;
}

/** Replay and `InResponseTo` are left to the caller, which knows what else was signed. */
export async function readAssertion(
  signed: XmlElement,
  { signer, isForBrowser }: { signer: Signer | undefined; isForBrowser: boolean },
  options: AssertionOptions,
  reader: MessageReader,
): Promise<Assertion> {
  const version = versionOf(signed);
  if (!version || !isAssertion(signed)) throw syntaxError(`${quote(signed.name)} is no SAML assertion`);
  assertVersion(signed, version);
  assertIssuer(version === SAML_20 ? soleChild(signed, 'Issuer')?.text : signed.attribute('Issuer'), options.issuer);
  const clock = new Clock(options);
  const conditions = soleChild(signed, 'Conditions');
  clock.assertWithin(timeIn(conditions, 'NotBefore'), timeIn(conditions, 'NotOnOrAfter'), 'the assertion');
  clock.assertWithin(timeIn(signed, 'IssueInstant'), undefined, 'the assertion');
  assertConditions(conditions, options);

  const element = await withPartsDecrypted(signed, reader);
  const subjects = subjectsOf(element, version);
  const methods = toList(options.confirmation ?? 'bearer');
  const usable = usableAmong(confirmationsIn(subjects, version, methods), methods, {
    recipient: options.recipient,
    isForBrowser: isForBrowser && version === SAML_20,
    clock,
  });
  const [confirmed] = usable;
  const notOnOrAfter = earliest(timeIn(conditions, 'NotOnOrAfter'), timeIn(confirmed.data, 'NotOnOrAfter'));
  if (!notOnOrAfter) throw syntaxError('the assertion needs a NotOnOrAfter');
  return {
    version: version.name,
    id: requiredAttribute(element, version === SAML_20 ? 'ID' : 'AssertionID'),
    issuer: options.issuer,
    ...nameIdIn(subjects[0], version),
    attributes: attributesOf(element, version),
    inResponseTo: confirmed.data?.attribute('InResponseTo'),
    notOnOrAfter,
    ...sessionOf(element),
    confirmation: confirmed.method,
    holderKeys: Object.freeze(await holderKeysOf(usable, reader)),
    signer,
    element,
  };
}
