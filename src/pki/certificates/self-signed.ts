// A self-signed certificate (RFC 5280 §4.1), for `keygen`. Node can read certificates but not make them.
import { x509From } from './x509.js';
import { createPublicKey, type KeyObject, randomBytes, sign, type X509Certificate } from 'node:crypto';
import { CertificateBody, EXTENSION, USAGE } from './certificate.js';
import { encodeElement, Tag } from '../asn1/der.js';
import { COMMON_NAME, NameSequence, UTF8_STRING } from './name.js';
import { Signed } from '../asn1/structures.js';

const DER_NULL = Buffer.of(0x05, 0x00);
const EMPTY_SEQUENCE = Buffer.of(0x30, 0x00);
const VERSION_3 = 2;
const DAY = 86_400_000;
/** Lets a peer whose clock is a little behind use the certificate at once. */
const BACKDATING = 3_600_000;

const PROFILES: Readonly<Partial<Record<string, { id: string; parameters?: Buffer; hash?: string; usage: number }>>> = {
  rsa: {
    id: '1.2.840.113549.1.1.11',
    parameters: DER_NULL,
    hash: 'sha256',
    usage: USAGE.digitalSignature | USAGE.keyEncipherment,
  },
  ec: { id: '1.2.840.10045.4.3.2', hash: 'sha256', usage: USAGE.digitalSignature | USAGE.keyAgreement },
  ed25519: { id: '1.3.101.112', usage: USAGE.digitalSignature },
};

/** RFC 5280 §4.1.2.5: two-digit years end with 2049. */
function time(milliseconds: number): Buffer {
  const digits = new Date(milliseconds).toISOString().replace(/\.\d+|[-:T]/g, '');
  return digits < '2050'
    ? encodeElement(Tag.UtcTime, Buffer.from(digits.slice(2)))
    : encodeElement(Tag.GeneralizedTime, Buffer.from(digits));
}

function keyUsage(bits: number): Buffer {
  const unusedBits = Math.log2(bits & -bits);
  return Buffer.of(0x03, 2, unusedBits, bits);
}

export function createSelfSigned(privateKey: KeyObject, commonName: string, days: number): X509Certificate {
  const profile = PROFILES[privateKey.asymmetricKeyType ?? ''];
  if (!profile) throw new TypeError(`no certificate profile for ${privateKey.asymmetricKeyType}`);
  const algorithm = { id: profile.id, parameters: profile.parameters };
  const name = NameSequence.encode(
    [[{ type: COMMON_NAME, value: encodeElement(UTF8_STRING, Buffer.from(commonName)) }]],
    'der',
  );
  const now = Date.now();
  const body = CertificateBody.encode(
    {
      version: VERSION_3,
      serial: encodeElement(Tag.Integer, Buffer.concat([Buffer.of(1), randomBytes(15)])),
      algorithm,
      issuer: name,
      validity: [time(now - BACKDATING), time(now + days * DAY)],
      subject: name,
      publicKey: createPublicKey(privateKey).export({ type: 'spki', format: 'der' }),
      extensions: [
        { id: EXTENSION.basicConstraints, critical: true, value: EMPTY_SEQUENCE },
        { id: EXTENSION.keyUsage, critical: true, value: keyUsage(profile.usage) },
      ],
    },
    'der',
  );
  const signature = { unused: 0, data: sign(profile.hash, body, privateKey) };
  return x509From(Signed.encode({ body, algorithm, signature }, 'der'));
}
