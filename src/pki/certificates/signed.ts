// The signature on a certificate, a revocation list or an OCSP response: RFC 3279, 4055, 5758 and 8410.
import { allowValueForHash } from '../../crypto/digests.js';
import { weaknessOf } from '../../crypto/signature-schemes.js';
import { constants, type KeyObject, verify } from 'node:crypto';
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { decode, parsing } from '../asn1/der.js';
import { define } from '../asn1/schema.js';
import { type Algorithm, AlgorithmIdentifier, type BigNumber, type SignedParts } from '../asn1/structures.js';

const NIST = '2.16.840.1.101.3.4';
const PKCS1 = '1.2.840.113549.1.1';
const ECDSA = '1.2.840.10045.4';

export const HASH_BY_ID: Readonly<Partial<Record<string, string>>> = {
  '1.3.14.3.2.26': 'sha1',
  [`${NIST}.2.1`]: 'sha256',
  [`${NIST}.2.2`]: 'sha384',
  [`${NIST}.2.3`]: 'sha512',
  [`${NIST}.2.4`]: 'sha224',
};

interface Scheme {
  readonly keyTypes: readonly string[];
  readonly hash: string | undefined;
  readonly settings?: { padding: number; saltLength: number };
}

/** Hashes by the last number of their identifier. */
function family(keyType: string, arc: string, hashes: Record<number, string>): [string, Scheme][] {
  return Object.entries(hashes).map(([last, hash]) => [`${arc}.${last}`, { keyTypes: [keyType], hash }]);
}

const SCHEMES = new Map<string, Scheme>([
  ...family('rsa', PKCS1, { 4: 'md5', 5: 'sha1', 11: 'sha256', 12: 'sha384', 13: 'sha512', 14: 'sha224' }),
  ...family('rsa', `${NIST}.3`, { 13: 'sha3-224', 14: 'sha3-256', 15: 'sha3-384', 16: 'sha3-512' }),
  ...family('ec', ECDSA, { 1: 'sha1' }),
  ...family('ec', `${ECDSA}.3`, { 1: 'sha224', 2: 'sha256', 3: 'sha384', 4: 'sha512' }),
  ...family('ec', `${NIST}.3`, { 9: 'sha3-224', 10: 'sha3-256', 11: 'sha3-384', 12: 'sha3-512' }),
  ...family('dsa', '1.2.840.10040.4', { 3: 'sha1' }),
  ...family('dsa', `${NIST}.3`, { 1: 'sha224', 2: 'sha256' }),
  ['1.3.101.112', { keyTypes: ['ed25519'], hash: undefined }],
  ['1.3.101.113', { keyTypes: ['ed448'], hash: undefined }],
]);

const PssParameters = define<{ hash?: Algorithm; saltLength?: BigNumber }>('RSASSA-PSS-params', function () {
  this.seq().obj(
    this.key('hash').optional().explicit(0).use(AlgorithmIdentifier),
    this.key('mask').optional().explicit(1).use(AlgorithmIdentifier),
    this.key('saltLength').optional().explicit(2).int(),
  );
});

/** A PSS mask with a hash of its own, which no CA uses, simply does not verify. */
function schemeOf({ id, parameters }: Algorithm): Scheme | undefined {
  if (id !== `${PKCS1}.10`) return SCHEMES.get(id);
  return parsing('the signature algorithm', () => {
    const stated = decode(PssParameters, parameters ?? Buffer.alloc(0));
    const hash = stated.hash ? HASH_BY_ID[stated.hash.id] : 'sha1';
    const settings = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: stated.saltLength?.toNumber() ?? 20 };
    return hash === undefined ? undefined : { keyTypes: ['rsa', 'rsa-pss'], hash, settings };
  });
}

export function isSignedBy({ body, algorithm, signature }: SignedParts, key: KeyObject): boolean {
  const scheme = schemeOf(algorithm);
  if (!scheme)
    throw new XmlSealError(
      'ERR_UNSUPPORTED',
      `the signature algorithm ${algorithm.id} of a certificate or its status is not supported`,
    );
  try {
    return (
      scheme.keyTypes.includes(key.asymmetricKeyType ?? '') &&
      signature.unused === 0 &&
      verify(scheme.hash, body, { key, ...scheme.settings }, signature.data)
    );
  } catch {
    return false;
  }
}

/** `what` names the thing that is signed. */
export function requireStrong({ algorithm }: SignedParts, key: KeyObject, what: string, job: Job): void {
  const hash = schemeOf(algorithm)?.hash;
  const weakness = key.asymmetricKeyType === 'dsa' ? 'DSA' : weaknessOf(key);
  if (weakness !== undefined) job.requireAllowed('legacy', `${what} is signed with ${weakness}, which`);
  if (hash !== undefined) job.requireAllowed(allowValueForHash(hash), `${what} is signed with ${hash}, which`);
}
