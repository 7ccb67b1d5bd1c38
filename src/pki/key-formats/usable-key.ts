// OpenSSL reads keys that it cannot work with: the point at infinity, a private number longer than its curve's, a
// negative DSA key. Node then ends the process when asked for their details. Writing them out is safe, and tells.
import { createPublicKey, type KeyObject, type X509Certificate } from 'node:crypto';

const SPKI = { format: 'der', type: 'spki' } as const;
const LONG_FORM = 0x80;
const known = new WeakSet<KeyObject>();

/** For DER that OpenSSL has just written. `der.ts` would load asn1.js for every key. */
function contentAt(der: Buffer, offset: number): { start: number; end: number } {
  const first = der.readUInt8(offset + 1);
  const size = Math.max(first - LONG_FORM, 0);
  const start = offset + 2 + size;
  return { start, end: start + (size > 0 ? der.readUIntBE(offset + 2, size) : first) };
}

/** RFC 3279 §2.3.2: after the algorithm comes a bit string, which holds its count of unused bits and an integer. */
function isNegative(spki: Buffer): boolean {
  const algorithm = contentAt(spki, contentAt(spki, 0).start);
  const bits = contentAt(spki, algorithm.end);
  return spki.readInt8(contentAt(spki, bits.start + 1).start) < 0;
}

/** Every key that is read passes through here before anything else is asked of it. Throws whatever comes. */
export function requireUsableKey(key: KeyObject): KeyObject {
  const type = key.asymmetricKeyType;
  if ((type !== 'ec' && type !== 'dsa') || known.has(key)) return key;
  if (key.type === 'private') {
    key.export({ format: 'der', type: 'pkcs8' });
    // The public part of the number zero is at infinity, which shows only once it has been read back.
    requireUsableKey(createPublicKey({ key: createPublicKey(key).export(SPKI), ...SPKI }));
  } else {
    const spki = key.export(SPKI);
    if (type === 'dsa' && isNegative(spki)) throw new RangeError('a negative key');
  }
  known.add(key);
  return key;
}

/** Node parses a certificate's key only when asked, and may refuse it then. */
export function hasUsableKey(certificate: X509Certificate): boolean {
  try {
    return requireUsableKey(certificate.publicKey).type === 'public';
  } catch {
    return false;
  }
}
