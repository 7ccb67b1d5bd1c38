// Whom an assertion is about, and how that is confirmed: SAML 2.0 Core §2.4, and 1.1 Core §2.4.2.
import { DSIG } from '../../../crypto/uris.js';
import { quote, XmlSealError } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { isBlank, trimSpace } from '../../../xml/names.js';
import { simpleText, syntaxError } from '../../../xml/elements/schema.js';
import { type Clock, timeIn } from '../clock.js';
import { plaintextOf } from './encrypted.js';
import { type Confirmation, SAML_20, type SamlVersion } from '../names.js';
import type { Awaited } from '../options.js';
import { childrenNamed, mismatch, soleChild } from './reading.js';

export interface NameId {
  readonly nameId: string | undefined;
  readonly nameIdFormat: string | undefined;
  readonly nameQualifier: string | undefined;
  readonly spNameQualifier: string | undefined;
}

/** In a `Subject` or a `LogoutRequest`, after decryption. */
export function nameIdIn(parent: XmlElement | undefined, { assertion }: SamlVersion): NameId {
  const [found, second] = ['NameID', 'NameIdentifier', 'EncryptedID'].flatMap((name) =>
    childrenNamed(parent, name, assertion),
  );
  if (second) throw syntaxError('a subject must have one NameID');
  const name = found?.localName === 'EncryptedID' ? plaintextOf(found, 'NameID') : found;
  // Core §1.3.1. All whom a provider failed to name would be one user.
  if (name && isBlank(name.text)) throw syntaxError(`${name.localName} may not be empty`);
  return {
    nameId: name && simpleText(name),
    nameIdFormat: name?.attribute('Format'),
    nameQualifier: name?.attribute('NameQualifier'),
    spNameQualifier: name?.attribute('SPNameQualifier'),
  };
}

/** One that has no name is known only by how it is confirmed. */
function identityOf(subject: XmlElement, version: SamlVersion): string {
  const name = nameIdIn(subject, version);
  return JSON.stringify(name.nameId === undefined ? subject.text.replace(/\s/g, '') : name);
}

/** In 1.1 each statement has its own. Those about different subjects must not be read as one. */
export function subjectsOf(assertion: XmlElement, version: SamlVersion): XmlElement[] {
  const holders =
    version === SAML_20 ? [assertion] : assertion.children.filter(({ localName }) => localName.endsWith('Statement'));
  const subjects = holders.flatMap((holder) => soleChild(holder, 'Subject', version.assertion) ?? []);
  if (subjects.length === 0) throw syntaxError('the assertion has no Subject');
  if (subjects.length > 1 && new Set(subjects.map((subject) => identityOf(subject, version))).size > 1)
    throw syntaxError('the statements of the assertion are about different subjects');
  return subjects;
}

export interface Confirmed {
  readonly method: Confirmation;
  /** `SubjectConfirmationData`, or in 1.1 the `SubjectConfirmation`. */
  readonly data: XmlElement | undefined;
}

export function confirmationsIn(
  subjects: readonly XmlElement[],
  version: SamlVersion,
  methods: readonly Confirmation[],
): Confirmed[] {
  return subjects
    .flatMap((subject) => childrenNamed(subject, 'SubjectConfirmation'))
    .flatMap((element) => {
      const stated =
        version === SAML_20
          ? [element.attribute('Method')]
          : childrenNamed(element, 'ConfirmationMethod').map(({ text }) => trimSpace(text));
      const data = version === SAML_20 ? soleChild(element, 'SubjectConfirmationData') : element;
      return methods.filter((method) => stated.includes(version.methods + method)).map((method) => ({ method, data }));
    });
}

export async function assertInResponseTo(id: string, awaited: Awaited | undefined, job: Job): Promise<void> {
  if (typeof awaited !== 'function') {
    if (id !== awaited) throw mismatch('InResponseTo', id, awaited);
  } else if (((await job.call('the inResponseTo function', () => awaited(id))) as unknown) !== true) {
    throw new XmlSealError('ERR_MISMATCH', `InResponseTo is ${quote(id)}, which is not awaited`);
  }
}

export interface Expected {
  readonly recipient: string | undefined;
  /** The browser profiles insist on a recipient and an end. */
  readonly isForBrowser: boolean;
  readonly clock: Clock;
}

function assertUsable({ method, data }: Confirmed, { recipient, isForBrowser, clock }: Expected): void {
  const [stated, end] = [data?.attribute('Recipient'), timeIn(data, 'NotOnOrAfter')];
  if ((stated !== undefined || isForBrowser) && stated !== recipient) throw mismatch('Recipient', stated, recipient);
  if (isForBrowser && !end) throw syntaxError('a bearer confirmation needs NotOnOrAfter');
  if (method === 'holder-of-key' && childrenNamed(data, 'KeyInfo', DSIG).length === 0)
    throw syntaxError('a holder-of-key confirmation needs KeyInfo');
  clock.assertWithin(timeIn(data, 'NotBefore'), end, 'the subject confirmation');
}

export type Usable = readonly [Confirmed, ...Confirmed[]];

/** Any one that holds is enough. */
export function usableAmong(
  confirmations: readonly Confirmed[],
  methods: readonly Confirmation[],
  expected: Expected,
): Usable {
  let failure: unknown;
  const [first, ...others] = confirmations.filter((confirmed) => {
    try {
      assertUsable(confirmed, expected);
      return true;
    } catch (error) {
      failure ??= error;
      return false;
    }
  });
  if (first) return [first, ...others];
  throw failure instanceof Error
    ? failure
    : new XmlSealError('ERR_MISMATCH', `the subject is not confirmed by ${methods.join(' or ')}`);
}
