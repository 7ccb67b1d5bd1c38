// What a KeyInfo says about a key: XML Signature 1.1 §4.5. All of it is the document's word, so none is trusted here.
import { x509From } from '../../pki/certificates/x509.js';
import { type KeyObject, type X509Certificate } from 'node:crypto';
import { DSIG, DSIG11, DSIG_MORE } from '../../crypto/uris.js';
import { quote, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { isOversized, WORK_TO_READ_KEY, workToVerify } from '../../pki/key-formats/key-cost.js';
import { hasUsableKey } from '../../pki/key-formats/usable-key.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import { trimSpace } from '../../xml/names.js';
import { NO_CONTEXT } from '../../xml/reader/open-element.js';
import { base64Value, requiredAttribute, Sequence, simpleText, syntaxError } from '../../xml/elements/schema.js';
import { whyKeyIsUnusable } from '../files/key-file.js';

/** What a document says about the key that it needs. Anyone can have written it. */
export interface KeyHints {
  /** The URI of the algorithm that the key is for. */
  readonly algorithm: string;
  readonly names: readonly string[];
  readonly certificates: readonly X509Certificate[];
  /** Keys that are spelt out, without a certificate. */
  readonly publicKeys: readonly KeyObject[];
  /** The other ways to name a certificate. Names are as the document spells them, and a serial number is decimal. */
  readonly issuerSerials: readonly { readonly issuer: string; readonly serialNumber: string }[];
  readonly subjectNames: readonly string[];
  readonly subjectKeyIdentifiers: readonly Uint8Array[];
  readonly certificateDigests: readonly { readonly algorithm: string; readonly digest: Uint8Array }[];
  /** In DER. */
  readonly crls: readonly Uint8Array[];
  readonly ocspResponses: readonly Uint8Array[];
  /** @internal The certificates and keys that were left out of the lists above. */
  readonly unusable: readonly UnusableKey[];
}

/** @internal */
export interface UnusableKey {
  readonly error: XmlSealError;
  /** Where only the key could not be read, which may be because it inherits its parameters. */
  readonly certificate?: X509Certificate;
}

/** Gives what a `RetrievalMethod` or `KeyInfoReference` points at: canonical XML, or else the bytes as they are. */
export type Retrieve = (pointer: XmlElement, isXml: boolean) => Promise<Buffer | undefined>;

type Collected = { -readonly [Name in Exclude<keyof KeyHints, 'algorithm'>]: KeyHints[Name][number][] };
type Reader = (element: XmlElement, hints: Collected, job: Job) => unknown;

const RAW_CERTIFICATE = `${DSIG}rawX509Certificate`;
/** Each costs a check of a signature or more, and no real `KeyInfo` comes near. */
const MAX_HINTS = 128;
const CONTAINERS = ['KeyInfo', 'X509Data', 'KeyValue', 'Object'];
/** A signer's certificate and its chain. Each key beyond these counts against `workBytes`. */
const USUAL_KEYS = 4;

function chargeForKey(key: KeyObject | undefined, { certificates, publicKeys, unusable }: Collected, job: Job): void {
  if (certificates.length + publicKeys.length + unusable.length < USUAL_KEYS) return;
  job.chargeWork(WORK_TO_READ_KEY + (key ? workToVerify(key) : 0), 'reading the keys in KeyInfo');
}

function noteUnusable(unusable: UnusableKey, hints: Collected, job: Job): void {
  chargeForKey(undefined, hints, job);
  hints.unusable.push(unusable);
}

/** Whether a key may be tried. If not, that is noted. */
function admit(key: KeyObject, hints: Collected, job: Job): boolean {
  if (isOversized(key)) {
    const message = 'KeyInfo has a key whose modulus or exponent is too large. If you trust it, give it as key';
    noteUnusable({ error: new XmlSealError('ERR_UNSUPPORTED', message) }, hints, job);
    return false;
  }
  chargeForKey(key, hints, job);
  return true;
}

function parseCertificate(der: Buffer): X509Certificate | undefined {
  try {
    return x509From(der);
  } catch {
    return undefined;
  }
}

function readCertificate(der: Buffer, hints: Collected, job: Job): void {
  const certificate = parseCertificate(der);
  if (!certificate || !hasUsableKey(certificate)) {
    const cause = certificate ? `: ${whyKeyIsUnusable(certificate)}` : '';
    noteUnusable(
      { certificate, error: syntaxError(`KeyInfo has a certificate that cannot be read${cause}`) },
      hints,
      job,
    );
  } else if (admit(certificate.publicKey, hints, job)) hints.certificates.push(certificate);
}

function readIssuerSerial(element: XmlElement): KeyHints['issuerSerials'][number] {
  const children = new Sequence(element);
  const issuer = simpleText(children.one('X509IssuerName'));
  const serialNumber = trimSpace(simpleText(children.one('X509SerialNumber')));
  if (!/^[+-]?\d{1,320}$/.test(serialNumber))
    throw syntaxError(`X509SerialNumber must be a decimal number, not ${quote(serialNumber)}`);
  return { issuer, serialNumber };
}

async function readPublicKey(element: XmlElement, hints: Collected, job: Job): Promise<void> {
  const { readKeyValue } = await import('./key-value.js');
  let key: KeyObject;
  try {
    key = readKeyValue(element);
  } catch (error) {
    if (!(error instanceof XmlSealError)) throw error;
    noteUnusable({ error }, hints, job);
    return;
  }
  if (admit(key, hints, job)) hints.publicKeys.push(key);
}

const nonEmpty = (element: XmlElement): Buffer[] => [base64Value(element)].filter((bytes) => bytes.length > 0);

/** Any other element is no hint at all. */
const READERS: readonly (readonly [namespace: string, localName: string, read: Reader])[] = [
  [DSIG, 'KeyName', (element, { names }) => names.push(trimSpace(simpleText(element)))],
  [
    DSIG,
    'X509Certificate',
    (element, hints, job) => {
      for (const der of nonEmpty(element)) readCertificate(der, hints, job);
    },
  ],
  [DSIG, 'X509IssuerSerial', (element, { issuerSerials }) => issuerSerials.push(readIssuerSerial(element))],
  [DSIG, 'X509SubjectName', (element, { subjectNames }) => subjectNames.push(simpleText(element))],
  [DSIG, 'X509SKI', (element, { subjectKeyIdentifiers }) => subjectKeyIdentifiers.push(base64Value(element))],
  [DSIG, 'X509CRL', (element, { crls }) => crls.push(...nonEmpty(element))],
  [DSIG11, 'OCSPResponse', (element, { ocspResponses }) => ocspResponses.push(...nonEmpty(element))],
  [
    DSIG11,
    'X509Digest',
    (element, { certificateDigests }) =>
      certificateDigests.push({ algorithm: requiredAttribute(element, 'Algorithm'), digest: base64Value(element) }),
  ],
  [DSIG, 'RSAKeyValue', readPublicKey],
  [DSIG, 'DSAKeyValue', readPublicKey],
  [DSIG11, 'ECKeyValue', readPublicKey],
  [DSIG_MORE, 'ECDSAKeyValue', readPublicKey],
  [DSIG11, 'DEREncodedKeyValue', readPublicKey],
];

function readerOf(element: XmlElement): Reader | undefined {
  return READERS.find(([namespace, localName]) => element.is(namespace, localName))?.[2];
}

export function keyNamesIn(keyInfo: XmlElement | undefined): string[] {
  return keyInfo?.children.filter((child) => child.is(DSIG, 'KeyName')).map((name) => trimSpace(name.text)) ?? [];
}

/** The keys that are spelt out, and then those of the certificates. */
export function publicKeysIn({ publicKeys, certificates }: KeyHints): KeyObject[] {
  return [...publicKeys, ...certificates.map(({ publicKey }) => publicKey)];
}

class HintReader {
  readonly hints: Collected = {
    names: [],
    certificates: [],
    publicKeys: [],
    issuerSerials: [],
    subjectNames: [],
    subjectKeyIdentifiers: [],
    certificateDigests: [],
    crls: [],
    ocspResponses: [],
    unusable: [],
  };
  /** A pointer that led nowhere, which matters only if nothing else gives a key. */
  unresolved: XmlSealError | undefined;
  #count = 0;

  constructor(
    private readonly retrieve: Retrieve,
    private readonly job: Job,
  ) {}

  /** `trail` has the URIs that were followed to get here. */
  async read(element: XmlElement, trail: readonly string[]): Promise<void> {
    if (++this.#count > MAX_HINTS) throw new XmlSealError('ERR_LIMIT', `KeyInfo has more than ${MAX_HINTS} parts`);
    await this.job.yieldToEventLoop();
    if (element.is(DSIG, 'RetrievalMethod') || element.is(DSIG11, 'KeyInfoReference'))
      await this.#follow(element, trail);
    else if (CONTAINERS.some((name) => element.is(DSIG, name)))
      for (const child of element.children) await this.read(child, trail);
    else await readerOf(element)?.(element, this.hints, this.job);
  }

  async #follow(pointer: XmlElement, trail: readonly string[]): Promise<void> {
    const uri = requiredAttribute(pointer, 'URI');
    if (trail.includes(uri)) throw syntaxError(`KeyInfo leads back to ${quote(uri)}, in a loop`);
    this.job.requireWithin('nesting', trail.length + 1, 'the chain of references in KeyInfo');
    const isXml = pointer.attribute('Type') !== RAW_CERTIFICATE;
    const bytes = await this.retrieve(pointer, isXml).catch((error: unknown) => {
      if (!(error instanceof XmlSealError) || !['ERR_UNRESOLVED', 'ERR_ID_NOT_FOUND'].includes(error.code)) throw error;
      this.unresolved ??= error;
    });
    if (!bytes) return;
    if (!isXml) {
      readCertificate(bytes, this.hints, this.job);
      return;
    }
    if (!bytes.includes('</')) throw syntaxError(`${pointer.localName} does not lead to an element`);
    const target = parseFragment({ bytes, context: NO_CONTEXT }, this.job);
    if (pointer.localName === 'KeyInfoReference' && !target.is(DSIG, 'KeyInfo'))
      throw syntaxError('KeyInfoReference must lead to a KeyInfo');
    await this.read(target, [...trail, uri]);
  }
}

/** `firstFailure` is why a pointer or a key was of no use, which matters only if no other key is found. */
export async function readHints(
  keyInfo: XmlElement | undefined,
  algorithm: string,
  retrieve: Retrieve,
  job: Job,
): Promise<{ hints: KeyHints; firstFailure: XmlSealError | undefined }> {
  const reader = new HintReader(retrieve, job);
  for (const part of keyInfo?.children ?? []) await reader.read(part, []);
  return { hints: { algorithm, ...reader.hints }, firstFailure: reader.unresolved ?? reader.hints.unusable[0]?.error };
}
