// RSASSA-PSS (RFC 8017 §8.1 and §9.1) over raw RSA, for the one case that Node lacks: a mask with a hash of its own.
import { constants, createHash, type KeyObject, privateEncrypt, publicDecrypt, randomBytes } from 'node:crypto';
import { applyMgf1 } from './mgf1.js';

export interface PssParameters {
  readonly hash: string;
  readonly maskHash: string;
  readonly saltLength: number;
}

const TRAILER = 0xbc;

function modulusBits(key: KeyObject): number {
  return key.asymmetricKeyDetails?.modulusLength ?? 0;
}

/** EMSA-PSS-ENCODE, widened to the length of the modulus. Undefined where the key is too short for the salt. */
function encode(
  message: Uint8Array,
  salt: Uint8Array,
  bits: number,
  { hash, maskHash }: PssParameters,
): Buffer | undefined {
  const messageHash = createHash(hash).update(message).digest();
  const saltedHash = createHash(hash).update(Buffer.alloc(8)).update(messageHash).update(salt).digest();
  const length = Math.ceil((bits - 1) / 8);
  const zeros = length - salt.length - saltedHash.length - 2;
  if (zeros < 0) return undefined;
  const block = Buffer.concat([Buffer.alloc(zeros), Buffer.of(1), salt]);
  applyMgf1(maskHash, saltedHash, block);
  block[0] = (block[0] ?? 0) & (0xff >> (8 * length - bits + 1));
  return Buffer.concat([Buffer.alloc(Math.ceil(bits / 8) - length), block, saltedHash, Buffer.of(TRAILER)]);
}

export function signPss(message: Uint8Array, key: KeyObject, parameters: PssParameters): Buffer {
  const encoded = encode(message, randomBytes(parameters.saltLength), modulusBits(key), parameters);
  if (!encoded) throw new RangeError('the key is too short for this hash and salt');
  return privateEncrypt({ key, padding: constants.RSA_NO_PADDING }, encoded);
}

/** Recovers the salt, encodes again with it, and compares: nothing in the block goes unchecked. */
export function verifyPss(
  message: Uint8Array,
  key: KeyObject,
  signature: Uint8Array,
  parameters: PssParameters,
): boolean {
  const bits = modulusBits(key);
  if (signature.length !== Math.ceil(bits / 8)) return false;
  const encoded = publicDecrypt({ key, padding: constants.RSA_NO_PADDING }, signature);
  const hashStart = encoded.length - 1 - createHash(parameters.hash).digest().length;
  const block = Buffer.from(encoded.subarray(encoded.length - Math.ceil((bits - 1) / 8), hashStart));
  if (parameters.saltLength >= block.length) return false;
  applyMgf1(parameters.maskHash, encoded.subarray(hashStart, -1), block);
  return (
    encode(message, block.subarray(block.length - parameters.saltLength), bits, parameters)?.equals(encoded) ?? false
  );
}
