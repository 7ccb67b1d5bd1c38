// The X.509 Token Profile 1.1, written and read.
import { hash } from 'node:crypto';
import { DSIG } from '../../../crypto/uris.js';
import type { Job } from '../../../base/job.js';
import { usageError } from '../../../base/options.js';
import type { KeyEntry } from '../../../keys/key.js';
import { certificatesOf } from '../../../keys/files/key-input.js';
import { type Markup, withPrefix } from '../../../xml/markup.js';
import { BASE64_BINARY, MESSAGE_SECURITY_11, wsse, X509_PROFILE } from '../names.js';

export const KEY_REFERENCES = [
  'certificate',
  'pkipath',
  'pkcs7',
  'embedded',
  'issuer-serial',
  'ski',
  'thumbprint',
] as const;
/** The first three put a `BinarySecurityToken` into the header, and refer to that. */
export type KeyReference = (typeof KEY_REFERENCES)[number];

export const X509_V3 = `${X509_PROFILE}X509v3`;
export const SKI = `${X509_PROFILE}X509SubjectKeyIdentifier`;
export const THUMBPRINT = `${MESSAGE_SECURITY_11}ThumbprintSHA1`;
const PKI_PATH = `${X509_PROFILE}X509PKIPathv1`;
const PKCS7 = `${X509_PROFILE}PKCS7`;
export const CERTIFICATE_TYPES = [X509_V3, `${X509_PROFILE}X509v1`, PKI_PATH, PKCS7];

const ds = withPrefix('ds');

/** A token for the header, if one is needed, and the content of a `SecurityTokenReference`. */
export interface CertificateName {
  readonly token?: Markup;
  readonly reference: Markup;
}

export function keyIdentifier(valueType: string, value: string): Markup {
  return wsse('KeyIdentifier', { EncodingType: BASE64_BINARY, ValueType: valueType }, value);
}

export async function nameCertificate(
  { chain }: KeyEntry,
  how: KeyReference,
  tokenId: string,
): Promise<CertificateName> {
  const [leaf] = chain;
  if (!leaf) throw usageError(`a key that is named by ${how} needs its certificate`);
  if (how === 'thumbprint') return { reference: keyIdentifier(THUMBPRINT, hash('sha1', leaf.raw, 'base64')) };
  if (how === 'ski' || how === 'issuer-serial') {
    const { issuer, serialNumber, keyId } = (await import('../../../keys/key-info/certificate-hints.js')).namesFor(
      leaf,
    );
    const issuerSerial = ds(
      'X509IssuerSerial',
      {},
      ds('X509IssuerName', {}, issuer),
      ds('X509SerialNumber', {}, serialNumber),
    );
    return {
      reference: how === 'ski' ? keyIdentifier(SKI, keyId) : ds('X509Data', { 'xmlns:ds': DSIG }, issuerSerial),
    };
  }
  const valueType = { certificate: X509_V3, embedded: X509_V3, pkipath: PKI_PATH, pkcs7: PKCS7 }[how];
  const bundles = valueType === X509_V3 ? undefined : await import('../../../pki/certificates/bundles.js');
  const der = bundles?.[how === 'pkcs7' ? 'encodePkcs7' : 'encodePkiPath'](chain) ?? leaf.raw;
  const token = wsse(
    'BinarySecurityToken',
    { EncodingType: BASE64_BINARY, ValueType: valueType, 'wsu:Id': tokenId },
    der.toString('base64'),
  );
  return how === 'embedded'
    ? { reference: wsse('Embedded', {}, token) }
    : { token, reference: wsse('Reference', { URI: `#${tokenId}`, ValueType: valueType }) };
}

/** The DER of each certificate in a token of one of `CERTIFICATE_TYPES`. */
export async function certificatesIn(der: Buffer, valueType: string, job: Job): Promise<Buffer[]> {
  if (valueType === PKI_PATH) return (await import('../../../pki/certificates/bundles.js')).decodePkiPath(der);
  return valueType === PKCS7 ? (await certificatesOf(der, job)).map(({ raw }) => raw) : [der];
}
