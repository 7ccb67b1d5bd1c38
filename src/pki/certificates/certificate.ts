// The fields of a certificate that `X509Certificate` hides: RFC 5280 §4.
import { createHash, type KeyObject, type X509Certificate } from 'node:crypto';
import { quote } from '../../base/errors.js';
import { decode, type Element, elementOf, integerOf, parsing, timeOf } from '../asn1/der.js';
import { decodeName, formatName, keyOfName, type Name } from './name.js';
import { define } from '../asn1/schema.js';
import { requireUsableKey } from '../key-formats/usable-key.js';
import type { ObjectId } from '../asn1/object-identifier.js';
import {
  type Algorithm,
  AlgorithmIdentifier,
  Any,
  AnySequence,
  type BigNumber,
  type BitString,
  type Extension,
  ExtensionEntry,
  Extensions,
  inheritsParameters,
  leadingBits,
  ObjectIdentifier,
  OctetString,
  PublicKeyInfo,
  Signed,
  type SignedParts,
} from '../asn1/structures.js';

export const EXTENSION = {
  subjectKeyIdentifier: '2.5.29.14',
  keyUsage: '2.5.29.15',
  subjectAltName: '2.5.29.17',
  issuerAltName: '2.5.29.18',
  basicConstraints: '2.5.29.19',
  nameConstraints: '2.5.29.30',
  crlDistributionPoints: '2.5.29.31',
  certificatePolicies: '2.5.29.32',
  policyMappings: '2.5.29.33',
  authorityKeyIdentifier: '2.5.29.35',
  policyConstraints: '2.5.29.36',
  extendedKeyUsage: '2.5.29.37',
  inhibitAnyPolicy: '2.5.29.54',
  authorityInfoAccess: '1.3.6.1.5.5.7.1.1',
} as const;

/** The first byte of the key usage. */
export const USAGE = {
  digitalSignature: 0x80,
  nonRepudiation: 0x40,
  keyEncipherment: 0x20,
  keyAgreement: 0x08,
  keyCertSign: 0x04,
  crlSign: 0x02,
} as const;

interface Body {
  version?: BigNumber | number;
  serial: Buffer;
  algorithm: Algorithm;
  issuer: Buffer;
  validity: Buffer[];
  subject: Buffer;
  publicKey: Buffer;
  extensions?: Extension[];
}

export const CertificateBody = define<Body>('TBSCertificate', function () {
  this.seq().obj(
    this.key('version').optional().explicit(0).int(),
    this.key('serial').any(),
    this.key('algorithm').use(AlgorithmIdentifier),
    this.key('issuer').any(),
    this.key('validity').seqof(Any),
    this.key('subject').any(),
    this.key('publicKey').any(),
    this.key('issuerUniqueId').optional().implicit(1).bitstr(),
    this.key('subjectUniqueId').optional().implicit(2).bitstr(),
    this.key('extensions').optional().explicit(3).seqof(ExtensionEntry),
  );
});
const BasicConstraints = define<{ isCa?: boolean; pathLength?: BigNumber }>('BasicConstraints', function () {
  this.seq().obj(this.key('isCa').optional().bool(), this.key('pathLength').optional().int());
});
const KeyUsage = define<BitString>('KeyUsage', function () {
  this.bitstr();
});
const KeyPurposes = define<ObjectId[]>('ExtKeyUsageSyntax', function () {
  this.seqof(ObjectIdentifier);
});

export interface Certificate {
  /** Equal for the same certificate with the same key. */
  readonly id: string;
  readonly x509: X509Certificate;
  readonly publicKey: KeyObject;
  /** Whether part of `publicKey` is not in the certificate: see `inherited-parameters.ts`. */
  readonly inheritsParameters: boolean;
  readonly signed: SignedParts;
  readonly body: Body;
  readonly serial: bigint;
  readonly issuer: Name;
  readonly subject: Name;
  /** The names as keys of a map, equal where the names match. They are not public keys. */
  readonly issuerKey: string;
  readonly subjectKey: string;
  /** For messages. */
  readonly title: string;
  readonly notBefore: number;
  readonly notAfter: number;
  /** The key without its algorithm, which is what key identifiers hash. */
  readonly keyBits: Buffer;
  readonly extensions: Extensions;
  /** Undefined without basic constraints. */
  readonly isCa: boolean | undefined;
  readonly pathLength: number | undefined;
  readonly usage: number | undefined;
  readonly purposes: readonly string[];
  readonly keyId: Buffer | undefined;
  readonly alternativeNames: readonly Element[];
}

export function idOf(x509: X509Certificate): string {
  // An inherited key is a property of the object itself.
  const key = Object.hasOwn(x509, 'publicKey') ? x509.publicKey.export({ format: 'der', type: 'spki' }) : undefined;
  return key ? `${x509.fingerprint256}/${key.toString('base64')}` : x509.fingerprint256;
}

function parse(x509: X509Certificate): Certificate {
  const signed = decode(Signed, x509.raw);
  const body = decode(CertificateBody, signed.body);
  const extensions = new Extensions(body.extensions);
  const [issuer, subject] = [decodeName(body.issuer), decodeName(body.subject)];
  const [notBefore, notAfter] = body.validity.map(timeOf);
  const constraints = extensions.read(EXTENSION.basicConstraints, BasicConstraints);
  const usage = extensions.read(EXTENSION.keyUsage, KeyUsage);
  if (notBefore === undefined || notAfter === undefined || body.algorithm.id !== signed.algorithm.id)
    throw new RangeError('inconsistent');
  const keyInfo = decode(PublicKeyInfo, body.publicKey);
  return {
    publicKey: requireUsableKey(x509.publicKey),
    id: idOf(x509),
    x509,
    inheritsParameters: inheritsParameters(keyInfo.algorithm),
    signed,
    body,
    serial: integerOf(body.serial),
    issuer,
    subject,
    issuerKey: keyOfName(issuer),
    subjectKey: keyOfName(subject),
    title: `the certificate ${quote(formatName(subject))}`,
    notBefore,
    notAfter,
    keyBits: keyInfo.key.data,
    extensions,
    isCa: constraints && constraints.isCa === true,
    pathLength: constraints?.pathLength?.toNumber(),
    usage: usage && leadingBits(usage) >> 8,
    purposes: extensions.read(EXTENSION.extendedKeyUsage, KeyPurposes) ?? [],
    keyId: extensions.read(EXTENSION.subjectKeyIdentifier, OctetString),
    alternativeNames: extensions.read(EXTENSION.subjectAltName, AnySequence)?.map(elementOf) ?? [],
  };
}

const parsed = new WeakMap<X509Certificate, Certificate>();

export function fieldsOf(x509: X509Certificate): Certificate {
  const certificate =
    parsed.get(x509) ??
    parsing(`the certificate ${quote((x509.subject ?? '').replaceAll('\n', ','))}`, () => parse(x509));
  parsed.set(x509, certificate);
  return certificate;
}

/** One that cannot be read is no issuer and no match, and must not spoil a bundle for the others. */
export function readable(certificates: readonly X509Certificate[]): Certificate[] {
  return certificates.flatMap((x509) => {
    try {
      return [fieldsOf(x509)];
    } catch {
      return [];
    }
  });
}

/** Where the certificate has none, RFC 5280 §4.2.1.2's first method gives it one. */
export function keyIdOf({ keyId, keyBits }: Certificate): Buffer {
  return keyId ?? createHash('sha1').update(keyBits).digest();
}

/** RFC 5280 §6.1: its subject and its issuer have the same name, as when a CA changes its key. */
export function isSelfIssued({ issuerKey, subjectKey }: Certificate): boolean {
  return issuerKey === subjectKey;
}

export function mayBeUsedFor({ usage }: Certificate, anyOf: number): boolean {
  return usage === undefined || (usage & anyOf) !== 0;
}
