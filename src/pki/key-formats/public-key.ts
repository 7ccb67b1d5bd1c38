// SubjectPublicKeyInfo (RFC 5280 §4.1, RFC 3279 §2.3), for the kinds of key that Node takes in no other form.
import { createPublicKey, type KeyObject } from 'node:crypto';
import { decode, elementOf } from '../asn1/der.js';
import { define } from '../asn1/schema.js';
import { AnySequence, type BigNumber, ID_DSA, ObjectIdentifier, PublicKeyInfo, unsigned } from '../asn1/structures.js';

const ID_EC_PUBLIC_KEY = '1.2.840.10045.2.1';

const DsaParameters = define<Record<'p' | 'q' | 'g', BigNumber>>('DsaParameters', function () {
  this.seq().obj(this.key('p').int(), this.key('q').int(), this.key('g').int());
});
const Integer = define<BigNumber>('Integer', function () {
  this.int();
});

export type DsaNumbers = Record<'p' | 'q' | 'g' | 'y', Buffer>;

function importKey(id: string, parameters: Buffer, data: Buffer): KeyObject {
  const key = PublicKeyInfo.encode({ algorithm: { id, parameters }, key: { unused: 0, data } }, 'der');
  return createPublicKey({ key, format: 'der', type: 'spki' });
}

function exportKey(publicKey: KeyObject): { parameters: Buffer; data: Buffer } {
  const { algorithm, key } = decode(PublicKeyInfo, publicKey.export({ format: 'der', type: 'spki' }));
  return { parameters: algorithm.parameters ?? Buffer.alloc(0), data: key.data };
}

export function importDsaKey({ p, q, g, y }: DsaNumbers): KeyObject {
  const parameters = DsaParameters.encode({ p: unsigned(p), q: unsigned(q), g: unsigned(g) }, 'der');
  return importKey(ID_DSA, parameters, Integer.encode(unsigned(y), 'der'));
}

export function exportDsaKey(publicKey: KeyObject): DsaNumbers {
  const { parameters, data } = exportKey(publicKey);
  const { p, q, g } = decode(DsaParameters, parameters);
  return { p: p.toBuffer(), q: q.toBuffer(), g: g.toBuffer(), y: decode(Integer, data).toBuffer() };
}

/** `curve` is an object identifier, with dots. */
export function importEcKey(curve: string, point: Buffer): KeyObject {
  return importKey(ID_EC_PUBLIC_KEY, ObjectIdentifier.encode(curve, 'der'), point);
}

export function exportEcKey(publicKey: KeyObject): { curve: string; point: Buffer } {
  const { parameters, data } = exportKey(publicKey);
  return { curve: decode(ObjectIdentifier, parameters), point: data };
}

/** An ECDSA or DSA signature in DER, as the two numbers side by side. Nothing where it is not in DER. */
export function rawSignatureOf(der: Uint8Array, publicKey: KeyObject): Buffer[] {
  try {
    const { asymmetricKeyType, asymmetricKeyDetails } = publicKey;
    const point = asymmetricKeyType === 'ec' ? exportEcKey(publicKey).point : undefined;
    const isUncompressed = point?.[0] === 4;
    const length = point
      ? (point.length - 1) / (isUncompressed ? 2 : 1)
      : (asymmetricKeyDetails?.divisorLength ?? 0) / 8;
    const numbers = decode(AnySequence, der).map((integer) => elementOf(integer).content);
    return [Buffer.concat(numbers.map((number) => Buffer.concat([Buffer.alloc(length), number]).subarray(-length)))];
  } catch {
    return [];
  }
}
