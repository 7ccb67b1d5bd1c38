// What it costs to check a signature under a key. Whoever makes up the key chooses that.
import type { KeyObject } from 'node:crypto';

/** The bytes of canonical output, which is the unit of `workBytes`, that count as a millisecond. */
const WORK_PER_MILLISECOND = 256 * 1024;
/** OpenSSL's bound on an RSA modulus, FIPS 186-5's on its exponent, and more than any standard gives DSA. */
const [MAX_RSA_BITS, MAX_RSA_EXPONENT_BITS, MAX_DSA_BITS] = [16_384, 256, 4096];
const MAX_ENCODED_BYTES = 4096;
/** Two exponents of 256 bits. */
const DSA_EXPONENT_BITS = 512;
const MODULAR_TYPES = ['rsa', 'rsa-pss', 'dsa'];

const CURVE_MILLISECONDS = new Map([
  ['prime256v1', 0.15],
  ['secp384r1', 1.25],
  ['secp521r1', 2.75],
]);
const SLOWEST_CURVE_MILLISECONDS = 6;

function sizesOf({ asymmetricKeyDetails }: KeyObject): { modulus: number; exponent: number } {
  const { modulusLength = 0, publicExponent } = asymmetricKeyDetails ?? {};
  return { modulus: modulusLength, exponent: publicExponent?.toString(2).length ?? DSA_EXPONENT_BITS };
}

/** Whether a public key is larger than a document may supply. */
export function isOversized(key: KeyObject): boolean {
  if (!MODULAR_TYPES.includes(key.asymmetricKeyType ?? '')) return false;
  // Node takes quadratic time over the details of a long exponent.
  if (key.export({ format: 'der', type: 'spki' }).length > MAX_ENCODED_BYTES) return true;
  const { modulus, exponent } = sizesOf(key);
  if (key.asymmetricKeyType === 'dsa') return modulus > MAX_DSA_BITS;
  return modulus > MAX_RSA_BITS || exponent > MAX_RSA_EXPONENT_BITS;
}

function millisecondsOf(key: KeyObject): number {
  if (key.asymmetricKeyType === 'ec')
    return CURVE_MILLISECONDS.get(key.asymmetricKeyDetails?.namedCurve ?? '') ?? SLOWEST_CURVE_MILLISECONDS;
  if (!MODULAR_TYPES.includes(key.asymmetricKeyType ?? '')) return 0.25;
  const { modulus, exponent } = sizesOf(key);
  return ((modulus / 2048) ** 2 * (exponent + 32)) / 1000;
}

/** What one check of a signature counts against `workBytes`. */
export function workToVerify(key: KeyObject): number {
  return Math.ceil(millisecondsOf(key) * WORK_PER_MILLISECOND);
}

/** What reading a certificate or a key counts, where a document has more of them than it needs. */
export const WORK_TO_READ_KEY = WORK_PER_MILLISECOND / 2;
