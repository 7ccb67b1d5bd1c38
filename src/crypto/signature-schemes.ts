// Each signature scheme, in terms of node:crypto.
import {
  constants,
  createHmac,
  type KeyObject,
  sign,
  type SignKeyObjectInput,
  timingSafeEqual,
  verify,
} from 'node:crypto';
import { XmlSealError } from '../base/errors.js';
import { hashLength } from './digests.js';
import { type PssParameters, signPss, verifyPss } from './primitives/pss.js';
import type { Scheme, SignatureAlgorithm } from './signatures.js';

export interface SchemeDetails extends Partial<PssParameters> {
  /** The URI. */
  readonly algorithm: string;
  readonly scheme: Scheme;
}

/** A signature algorithm with its parameters, ready to use. */
export interface SignatureMethod {
  /** Undefined for one of the caller's own. */
  readonly details?: SchemeDetails;
  /** Whether a key is of the kind that it takes. A public key never fits an HMAC. */
  fits(key: KeyObject): boolean;
  sign(message: Uint8Array, key: KeyObject): Uint8Array | Promise<Uint8Array>;
  verify(message: Uint8Array, key: KeyObject, signature: Uint8Array): boolean | Promise<boolean>;
}

export interface SignatureParameters {
  /** HMAC: in bits. */
  readonly outputLength?: number | undefined;
  readonly pss?: PssParameters | undefined;
}

function viaNode(
  keyTypes: readonly string[],
  hash: string | undefined,
  settings: Omit<SignKeyObjectInput, 'key'> = {},
): SignatureMethod {
  return {
    fits: (key) => keyTypes.includes(key.asymmetricKeyType ?? ''),
    sign: (message, key) => sign(hash, message, { key, ...settings }),
    verify: (message, key, signature) => verify(hash, message, { key, ...settings }, signature),
  };
}

function pss(parameters: PssParameters): SignatureMethod {
  const { hash, maskHash, saltLength } = parameters;
  if (maskHash === hash)
    return viaNode(['rsa', 'rsa-pss'], hash, { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength });
  return {
    fits: (key) => key.asymmetricKeyType === 'rsa',
    sign: (message, key) => signPss(message, key, parameters),
    verify: (message, key, signature) => verifyPss(message, key, signature, parameters),
  };
}

/** Old Java dropped a leading zero byte that both halves of a P-521 signature had. */
function padHalves(signature: Uint8Array, key: KeyObject): Uint8Array {
  if (signature.length !== 130 || key.asymmetricKeyDetails?.namedCurve !== 'secp521r1') return signature;
  return Buffer.concat([Buffer.of(0), signature.subarray(0, 65), Buffer.of(0), signature.subarray(65)]);
}

function ecdsa(hash: string | undefined): SignatureMethod {
  const method = viaNode(['ec'], hash, { dsaEncoding: 'ieee-p1363' });
  return { ...method, verify: (message, key, signature) => method.verify(message, key, padHalves(signature, key)) };
}

/** XML Signature 1.1 §4.4.2 and §6.3.1. */
function checkedOutputBytes(hash: string, bits: number | undefined): number {
  const full = 8 * hashLength(hash);
  const least = Math.max(80, full / 2);
  if (bits === undefined) return full / 8;
  if (bits >= least && bits <= full && bits % 8 === 0) return bits / 8;
  const rule = `with ${hash} it must be whole bytes, from ${least} to ${full} bits`;
  throw new XmlSealError('ERR_UNSUPPORTED', `an HMACOutputLength of ${bits} is refused: ${rule}`);
}

function hmac(hash: string, outputLength: number | undefined): SignatureMethod {
  const length = checkedOutputBytes(hash, outputLength);
  const compute = (message: Uint8Array, key: KeyObject): Buffer =>
    createHmac(hash, key).update(message).digest().subarray(0, length);
  return {
    // Rule 2: a document cannot have a public key used as the secret by naming an HMAC.
    fits: (key) => key.type === 'secret',
    sign: compute,
    verify: (message, key, signature) =>
      signature.length === length && timingSafeEqual(compute(message, key), signature),
  };
}

function plainMethodOf({ scheme, hash }: SignatureAlgorithm, outputLength: number | undefined): SignatureMethod {
  if (scheme === 'hmac') return hmac(hash ?? '', outputLength);
  if (scheme === 'ecdsa') return ecdsa(hash);
  return viaNode([scheme], hash, scheme === 'dsa' ? { dsaEncoding: 'ieee-p1363' } : {});
}

export function methodOf(algorithm: SignatureAlgorithm, parameters: SignatureParameters = {}): SignatureMethod {
  const { uri, scheme, hash } = algorithm;
  if (scheme !== 'rsa-pss')
    return { ...plainMethodOf(algorithm, parameters.outputLength), details: { algorithm: uri, scheme, hash } };
  // RFC 9231 §2.3.9: PSS without parameters means SHA-256.
  const usual = hash ?? 'sha256';
  const settings = parameters.pss ?? { hash: usual, maskHash: usual, saltLength: hashLength(usual) };
  return { ...pss(settings), details: { algorithm: uri, scheme, ...settings } };
}

/** OpenSSL throws on some malformed values, where it might as well answer no. */
export async function verifiesUnder(
  key: KeyObject,
  method: SignatureMethod,
  message: Uint8Array,
  value: Uint8Array,
): Promise<boolean> {
  if (!method.details) return method.verify(message, key, value);
  try {
    return await method.verify(message, key, value);
  } catch {
    return false;
  }
}

const MIN_MODULUS_BITS = 2048;
const MIN_CURVE_BITS = 224;

/** Says what makes a key too short to use without `legacy`, if anything does. */
export function weaknessOf({ asymmetricKeyDetails: details, asymmetricKeyType: type }: KeyObject): string | undefined {
  const { modulusLength, namedCurve } = details ?? {};
  if (modulusLength !== undefined && modulusLength < MIN_MODULUS_BITS)
    return `a ${modulusLength}-bit ${type?.toUpperCase()} key`;
  if (type !== 'ec') return undefined;
  return Number(/\d{3}/.exec(namedCurve ?? '')?.[0]) >= MIN_CURVE_BITS
    ? undefined
    : `a key on the curve ${namedCurve ?? 'that it spells out'}`;
}
