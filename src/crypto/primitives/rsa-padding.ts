// RSA encryption (RFC 8017 §7) where Node lacks the padding: OAEP whose mask has a hash of its own, and decrypting
// PKCS#1 1.5. Unpadding looks at every byte and does not branch on any.
import {
  constants,
  hash as digestOf,
  hkdfSync,
  type KeyObject,
  privateDecrypt,
  publicEncrypt,
  randomBytes,
} from 'node:crypto';
import { applyMgf1 } from './mgf1.js';

export interface OaepParameters {
  readonly hash: string;
  readonly maskHash: string;
  readonly label: Uint8Array;
}

const RAW = constants.RSA_NO_PADDING;
const MIN_PADDING = 11;

const modulusBytes = (key: KeyObject): number => Math.ceil((key.asymmetricKeyDetails?.modulusLength ?? 0) / 8);
/** 1 for a byte that is zero, and else 0. */
const isZero = (byte: number): number => (byte - 1) >>> 31;

function viaNode(
  key: KeyObject,
  { hash, label }: OaepParameters,
): { key: KeyObject; oaepHash: string; oaepLabel: Uint8Array | undefined } {
  return { key, oaepHash: hash, oaepLabel: label.length > 0 ? label : undefined };
}

export function encryptOaep(message: Uint8Array, key: KeyObject, parameters: OaepParameters): Buffer {
  const { hash, maskHash, label } = parameters;
  if (hash === maskHash) return publicEncrypt(viaNode(key, parameters), message);
  const labelHash = digestOf(hash, label, 'buffer');
  const seed = randomBytes(labelHash.length);
  const block = Buffer.concat([
    labelHash,
    Buffer.alloc(modulusBytes(key) - message.length - 2 * seed.length - 2),
    Buffer.of(1),
    message,
  ]);
  applyMgf1(maskHash, seed, block);
  applyMgf1(maskHash, block, seed);
  return publicEncrypt({ key, padding: RAW }, Buffer.concat([Buffer.of(0), seed, block]));
}

function unpadOaep(encoded: Buffer, { hash, maskHash, label }: OaepParameters): Buffer | undefined {
  const labelHash = digestOf(hash, label, 'buffer');
  const [seed, block] = [encoded.subarray(1, 1 + labelHash.length), encoded.subarray(1 + labelHash.length)];
  applyMgf1(maskHash, block, seed);
  applyMgf1(maskHash, seed, block);
  let [faults, isPadding, start] = [encoded.readUInt8(0), 1, labelHash.length];
  for (const [index, byte] of labelHash.entries()) faults |= byte ^ block.readUInt8(index);
  for (const byte of block.subarray(labelHash.length)) {
    faults |= isPadding & (1 ^ isZero(byte >> 1));
    start += isPadding;
    isPadding &= isZero(byte);
  }
  return (faults | isPadding) === 0 ? block.subarray(start) : undefined;
}

/** Undefined for every kind of failure. */
export function decryptOaep(ciphertext: Uint8Array, key: KeyObject, parameters: OaepParameters): Buffer | undefined {
  try {
    if (parameters.hash === parameters.maskHash) return privateDecrypt(viaNode(key, parameters), ciphertext);
    return unpadOaep(privateDecrypt({ key, padding: RAW }, ciphertext), parameters);
  } catch {
    return undefined;
  }
}

export function encryptPkcs1(message: Uint8Array, key: KeyObject): Buffer {
  return publicEncrypt({ key, padding: constants.RSA_PKCS1_PADDING }, message);
}

/** Whether this throws depends only on what is public: the ciphertext against the modulus. */
function rawOrNothing(ciphertext: Uint8Array, key: KeyObject): Buffer {
  try {
    return privateDecrypt({ key, padding: RAW }, ciphertext);
  } catch {
    return Buffer.alloc(Math.max(modulusBytes(key), 128));
  }
}

/**
 * Implicit rejection: a bad block gives a key that only the private key's holder could predict, and the same one each
 * time. Without a `length`, as for an HMAC key, that of a good block is used.
 */
export function decryptPkcs1(ciphertext: Uint8Array, key: KeyObject, length?: number): Buffer {
  const encoded = rawOrNothing(ciphertext, key);
  let [isPadding, start] = [1, 2];
  for (const byte of encoded.subarray(2)) {
    start += isPadding;
    isPadding &= 1 ^ isZero(byte);
  }
  const found = encoded.length - start;
  const wrongLength = length === undefined ? (found - 1) >>> 31 : found ^ length;
  const faults =
    encoded.readUInt8(0) | (encoded.readUInt8(1) ^ 2) | isPadding | ((start - MIN_PADDING) >>> 31) | wrongLength;
  const keep = -isZero(faults) & 0xffff;
  const secret = key.export({ format: 'der', type: 'pkcs8' });
  const substitute = Buffer.from(
    hkdfSync('sha256', secret, digestOf('sha256', ciphertext, 'buffer'), `rejected ${length}`, encoded.length),
  );
  for (const [index, byte] of substitute.entries())
    substitute[index] = (encoded.readUInt8(index) & keep) | (byte & ~keep);
  return substitute.subarray(encoded.length - (length ?? (found & keep) | (32 & ~keep)));
}
