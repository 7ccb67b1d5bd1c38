// What a KeyInfo says. Certificates, key values and their strength are read by the same functions as for a verification,
// and algorithms are looked up in the same tables. Only the walk over the elements is inspect's own: the resolver's takes
// well-formed elements, throws at the first flaw, and follows RetrievalMethod, where inspect must describe a damaged or
// truncated KeyInfo, in whatever namespace, and follow nothing but token references.
import type { KeyObject } from 'node:crypto';
import { weaknessOf } from '../../crypto/signature-schemes.js';
import { DSIG } from '../../crypto/uris.js';
import type { Job } from '../../base/job.js';
import { certificateFrom } from '../../keys/files/key-file.js';
import { readKeyValue } from '../../keys/key-info/key-value.js';
import { type Certificate, fieldsOf } from '../../pki/certificates/certificate.js';
import { formatName } from '../../pki/certificates/name.js';
import { WSSE } from '../../profiles/soap/names.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import { element, type Markup } from '../../xml/markup.js';
import { NO_CONTEXT } from '../../xml/reader/open-element.js';
import type { KeptElement } from './kept-element.js';
import type { OutlinedCertificate, OutlinedKeyInfo } from './outline.js';
import { ELLIPSIS } from './tolerant-reader/tag-buffer.js';

const CONTAINERS = ['X509Data', 'KeyValue', 'SecurityTokenReference', 'Embedded'];
const CERTIFICATE_HOLDERS = ['X509Certificate', 'BinarySecurityToken', 'KeyIdentifier'];
const UNREADABLE = 'cannot be read';
const MAX_HINT_LENGTH = 256;

function orUndefined<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function titleOf({ asymmetricKeyType: type, asymmetricKeyDetails: details }: KeyObject): string {
  const size = details?.modulusLength && `${details.modulusLength}-bit`;
  return [size, type, details?.namedCurve].filter(Boolean).join(' ');
}

function describeCertificate(certificate: Certificate): OutlinedCertificate {
  return {
    subject: formatName(certificate.subject),
    issuer: formatName(certificate.issuer),
    serialNumber: String(certificate.serial),
    notBefore: new Date(certificate.notBefore).toISOString(),
    notAfter: new Date(certificate.notAfter).toISOString(),
    key: titleOf(certificate.publicKey),
    fingerprint256: certificate.x509.fingerprint256,
  };
}

function certificateIn({ localName, text }: KeptElement): Certificate | undefined {
  if (!CERTIFICATE_HOLDERS.includes(localName)) return undefined;
  return orUndefined(() => fieldsOf(certificateFrom(Buffer.from(text, 'base64'))));
}

function asMarkup({ seen, children, text }: KeptElement): Markup {
  const plain = seen.attributes.filter(({ prefix }) => prefix === '').map(({ name, value }) => [name, value] as const);
  const attributes = { ...Object.fromEntries(plain), xmlns: seen.namespaceURI };
  return element(seen.localName, attributes, children.length > 0 ? children.map(asMarkup) : text);
}

function publicKeyIn(value: KeptElement, job: Job): KeyObject | undefined {
  return orUndefined(() =>
    readKeyValue(parseFragment({ bytes: Buffer.from(asMarkup(value).xml), context: NO_CONTEXT }, job)),
  );
}

export function hintsIn(container: KeptElement | undefined): KeptElement[] {
  return container?.children.flatMap((child) => (CONTAINERS.includes(child.localName) ? hintsIn(child) : child)) ?? [];
}

function valueOf(hint: KeptElement): string {
  if (hint.is(DSIG, 'X509Certificate')) return hint.text && UNREADABLE;
  const value = hint.attribute('URI') ?? hint.text;
  return value.length > MAX_HINT_LENGTH ? value.slice(0, MAX_HINT_LENGTH).toWellFormed() + ELLIPSIS : value;
}

/** The key of an issuer counts only where a path is validated, which the document does not decide. */
function leavesOf(certificates: readonly Certificate[]): Certificate[] {
  const issuers = new Set(certificates.flatMap((each) => (each.issuerKey === each.subjectKey ? [] : each.issuerKey)));
  return certificates.filter(({ subjectKey }) => !issuers.has(subjectKey));
}

export class KeyInfoReader {
  /** Whether any key that was read is too short to be used without `legacy`. */
  hasWeakKey = false;

  constructor(
    private readonly tokenAt: (reference: KeptElement) => KeptElement | undefined,
    private readonly job: Job,
  ) {}

  async read(hints: readonly KeptElement[]): Promise<OutlinedKeyInfo> {
    const names: string[] = [];
    const certificates: Certificate[] = [];
    const issuerSerials: OutlinedKeyInfo['issuerSerials'][number][] = [];
    const otherHints: OutlinedKeyInfo['otherHints'][number][] = [];
    for (const hint of hints) {
      const certificate = certificateIn((hint.is(WSSE, 'Reference') ? this.tokenAt(hint) : undefined) ?? hint);
      const textOf = (name: string): string => hint.child(name)?.text ?? '';
      if (certificate) certificates.push(certificate);
      else if (hint.is(DSIG, 'KeyName') || hint.localName === 'MasterKeyName') names.push(hint.text);
      else if (hint.is(DSIG, 'X509IssuerSerial'))
        issuerSerials.push({ issuer: textOf('X509IssuerName'), serialNumber: textOf('X509SerialNumber') });
      else {
        const value = hint.localName.endsWith('KeyValue') ? this.#describeKeyValue(hint) : valueOf(hint);
        otherHints.push({ element: hint.localName, value });
      }
      await this.job.yieldToEventLoop();
    }
    for (const { publicKey } of leavesOf(certificates)) this.#weigh(publicKey);
    return { names, certificates: certificates.map(describeCertificate), issuerSerials, otherHints };
  }

  #describeKeyValue(value: KeptElement): string {
    const key = publicKeyIn(value, this.job);
    if (key) this.#weigh(key);
    return key ? titleOf(key) : UNREADABLE;
  }

  #weigh(key: KeyObject): void {
    this.hasWeakKey ||= weaknessOf(key) !== undefined;
  }
}
