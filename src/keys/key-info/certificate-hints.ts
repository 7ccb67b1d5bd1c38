// The ways in which X509Data names a certificate without holding it, written and matched: XML Signature 1.1 §4.5.4.
import type { X509Certificate } from 'node:crypto';
import { type Digest, DIGESTS } from '../../crypto/digests.js';
import { asBuffer } from '../../io/chunks.js';
import { type Certificate, fieldsOf, keyIdOf } from '../../pki/certificates/certificate.js';
import { formatName, keysOfSpelling } from '../../pki/certificates/name.js';
import type { KeyHints } from './hints.js';

export function digestOfCertificate({ raw }: X509Certificate, digest: Digest): Buffer {
  const hasher = digest.createHasher();
  hasher.update(raw);
  return asBuffer(hasher.digest());
}

export function namesFor(x509: X509Certificate): {
  subject: string;
  issuer: string;
  serialNumber: string;
  keyId: string;
} {
  const certificate = fieldsOf(x509);
  const { subject, issuer, serial } = certificate;
  return {
    subject: formatName(subject),
    issuer: formatName(issuer),
    serialNumber: String(serial),
    keyId: keyIdOf(certificate).toString('base64'),
  };
}

/** The hints in a form that is quick to hold against each of many certificates. */
interface ParsedHints {
  readonly issuerSerials: readonly { readonly serial: bigint; readonly issuerKeys: readonly string[] }[];
  readonly subjectKeys: ReadonlySet<string>;
}

const parsedHints = new WeakMap<KeyHints, ParsedHints>();

function parse(hints: KeyHints): ParsedHints {
  const parsed = parsedHints.get(hints) ?? {
    issuerSerials: hints.issuerSerials.map(({ serialNumber, issuer }) => ({
      serial: BigInt(serialNumber),
      issuerKeys: keysOfSpelling(issuer),
    })),
    subjectKeys: new Set([...hints.subjectNames, ...hints.names].flatMap(keysOfSpelling)),
  };
  parsedHints.set(hints, parsed);
  return parsed;
}

/** A hint only says which key to try, so a weak digest in one does no harm. */
export function isHintedAt(certificate: Certificate, hints: KeyHints): boolean {
  const { x509, serial, issuerKey, subjectKey, publicKey } = certificate;
  const { issuerSerials, subjectKeys } = parse(hints);
  const digests = new Map<Digest, Buffer>();
  const hasDigest = (digest: Digest | undefined, value: Uint8Array): boolean => {
    if (!digest) return false;
    const own = digests.get(digest) ?? digestOfCertificate(x509, digest);
    digests.set(digest, own);
    return own.equals(value);
  };
  const keyId = hints.subjectKeyIdentifiers.length > 0 ? keyIdOf(certificate) : undefined;
  return (
    issuerSerials.some((hint) => hint.serial === serial && hint.issuerKeys.includes(issuerKey)) ||
    hints.subjectKeyIdentifiers.some((id) => keyId?.equals(id)) ||
    hints.certificateDigests.some(({ algorithm, digest }) => hasDigest(DIGESTS.find(algorithm), digest)) ||
    hints.publicKeys.some((key) => key.asymmetricKeyType === publicKey.asymmetricKeyType && key.equals(publicKey)) ||
    subjectKeys.has(subjectKey)
  );
}
