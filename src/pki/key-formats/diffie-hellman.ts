// Finite-field Diffie-Hellman. Node loads X9.42 keys but will not agree with them, so they are recast as PKCS#3's.
import { createPrivateKey, createPublicKey, diffieHellman, type KeyObject, randomBytes } from 'node:crypto';
import { decode, elementOf, encodeElement, Tag } from '../asn1/der.js';
import { AlgorithmIdentifier, AnySequence, PublicKeyInfo } from '../asn1/structures.js';

const [PKCS3, X942] = ['1.2.840.113549.1.3.1', '1.2.840.10046.2.1'];

/** Big-endian. Only X9.42 has `q`. */
export interface DhPublic {
  readonly p: Buffer;
  readonly g: Buffer;
  readonly q: Buffer | undefined;
  readonly y: Buffer;
}

const toBigInt = (bytes: Buffer): bigint => BigInt(`0x0${bytes.toString('hex')}`);
const trimmed = (bytes: Buffer): Buffer =>
  bytes.subarray(
    Math.max(
      bytes.findIndex((byte) => byte !== 0),
      0,
    ),
  );
const magnitude = (integer: Buffer): Buffer => trimmed(elementOf(integer).content);
const integer = (bytes: Buffer): Buffer =>
  encodeElement(Tag.Integer, Buffer.concat([Buffer.alloc((trimmed(bytes)[0] ?? 0) >> 7), trimmed(bytes)]));
const sequence = (...parts: Buffer[]): Buffer => encodeElement(Tag.Sequence, Buffer.concat(parts));

/** Undefined for a key of another kind. */
export function dhNumbersOf(key: KeyObject): DhPublic | undefined {
  if (key.type === 'secret' || (key.asymmetricKeyType ?? 'dh') !== 'dh') return undefined;
  const info = decode(
    PublicKeyInfo,
    (key.type === 'private' ? createPublicKey(key) : key).export({ format: 'der', type: 'spki' }),
  );
  const id = info.algorithm.id;
  const [p, g, q] =
    [PKCS3, X942].includes(id) && info.algorithm.parameters
      ? decode(AnySequence, info.algorithm.parameters).slice(0, 3).map(magnitude)
      : [];
  return p && g && { p, g, q: id === X942 ? q : undefined, y: magnitude(info.key.data) };
}

/** Only public numbers pass through here. */
function isInSubgroup({ p, q, y }: DhPublic): boolean {
  const modulus = toBigInt(p);
  let [result, base] = [1n, toBigInt(y)];
  if (base < 2n || base > modulus - 2n) return false;
  for (let exponent = q ? toBigInt(q) : 0n; exponent > 0n; exponent >>= 1n, base = (base * base) % modulus)
    if (exponent & 1n) result = (result * base) % modulus;
  return result === 1n;
}

/** The group is always our own key's, whatever the other party says of it. Undefined where `y` is not in it. */
export function agreeDh(privateKey: KeyObject, y: Buffer, group = dhNumbersOf(privateKey)): Buffer | undefined {
  if (!group || !isInSubgroup({ ...group, y })) return undefined;
  const algorithm = { id: PKCS3, parameters: sequence(integer(group.p), integer(group.g)) };
  const [version, , secret] = decode(AnySequence, privateKey.export({ format: 'der', type: 'pkcs8' }));
  if (!version || !secret) return undefined;
  const shared = diffieHellman({
    privateKey: createPrivateKey({
      key: sequence(version, AlgorithmIdentifier.encode(algorithm, 'der'), secret),
      format: 'der',
      type: 'pkcs8',
    }),
    publicKey: createPublicKey({
      key: PublicKeyInfo.encode({ algorithm, key: { unused: 0, data: integer(y) } }, 'der'),
      format: 'der',
      type: 'spki',
    }),
  });
  return Buffer.concat([Buffer.alloc(group.p.length - shared.length), shared]);
}

/** A key for one use in a recipient's group. */
export function ephemeralDh({ p, g }: DhPublic): KeyObject {
  const algorithm = AlgorithmIdentifier.encode({ id: PKCS3, parameters: sequence(integer(p), integer(g)) }, 'der');
  const secret = encodeElement(Tag.OctetString, integer(randomBytes(Math.min(p.length - 1, 64))));
  return createPrivateKey({
    key: sequence(Buffer.of(Tag.Integer, 1, 0), algorithm, secret),
    format: 'der',
    type: 'pkcs8',
  });
}
