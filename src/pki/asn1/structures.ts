// ASN.1 that more than one structure uses. A field of type `any` is a whole element, as it was encoded.
import asn1 from '#asn1';
import { decode } from './der.js';
import type { ObjectId } from './object-identifier.js';
import { define } from './schema.js';

export type BigNumber = InstanceType<typeof asn1.bignum>;

export const ID_DSA = '1.2.840.10040.4.1';
const NULL = 0x05;

export interface Algorithm {
  readonly id: ObjectId;
  readonly parameters?: Buffer | undefined;
}

export interface BitString {
  readonly unused: number;
  readonly data: Buffer;
}

export interface Extension {
  readonly id: ObjectId;
  readonly critical?: boolean;
  readonly value: Buffer;
}

export function unsigned(bytes: Buffer): BigNumber {
  return new asn1.bignum(bytes);
}

/** The first 16 bits of a string of flags. Unused bits do not count, whatever they hold. */
export function leadingBits({ unused, data }: BitString): number {
  const length = Math.min(Math.max(8 * data.length - unused, 0), 16);
  return (((data[0] ?? 0) << 8) | (data[1] ?? 0)) & ~(0xffff >> length);
}

/** RFC 3279 §2.3.2, and RFC 5280 §6.1.4 (e) for parameters that are null. */
export function inheritsParameters({ id, parameters }: Algorithm): boolean {
  return id === ID_DSA && (parameters === undefined || parameters[0] === NULL);
}

export const Any = define<Buffer>('Any', function () {
  this.any();
});
export const AnySequence = define<Buffer[]>('AnySequence', function () {
  this.seqof(Any);
});
export const ObjectIdentifier = define<ObjectId>('ObjectIdentifier', function () {
  this.objid();
});
export const OctetString = define<Buffer>('OctetString', function () {
  this.octstr();
});
export const AlgorithmIdentifier = define<Algorithm>('AlgorithmIdentifier', function () {
  this.seq().obj(this.key('id').objid(), this.key('parameters').optional().any());
});
export const PublicKeyInfo = define<{ algorithm: Algorithm; key: BitString }>('PublicKeyInfo', function () {
  this.seq().obj(this.key('algorithm').use(AlgorithmIdentifier), this.key('key').bitstr());
});
export const ExtensionEntry = define<Extension>('Extension', function () {
  this.seq().obj(this.key('id').objid(), this.key('critical').optional().bool(), this.key('value').octstr());
});

export interface SignedParts {
  readonly body: Buffer;
  readonly algorithm: Algorithm;
  readonly signature: BitString;
  /** Only an OCSP response has these. */
  readonly certificates?: Buffer[];
}

/** The outside of a certificate, a revocation list and an OCSP response. */
export const Signed = define<SignedParts>('Signed', function () {
  this.seq().obj(
    this.key('body').any(),
    this.key('algorithm').use(AlgorithmIdentifier),
    this.key('signature').bitstr(),
    this.key('certificates').optional().explicit(0).seqof(Any),
  );
});

/** The extensions of a certificate, a revocation list or an entry in one: RFC 5280 §4.2. */
export class Extensions {
  readonly #byId: ReadonlyMap<string, Extension>;
  /** A certificate may lie on many paths. */
  readonly #decoded = new Map<Extension, { entity: unknown; value: unknown }>();

  constructor(list: readonly Extension[] = []) {
    this.#byId = new Map(list.map((extension) => [extension.id, extension]));
    if (this.#byId.size < list.length) throw new RangeError('an extension is repeated');
  }

  read<Value>(id: string, entity: asn1.Entity<Value>): Value | undefined {
    const extension = this.#byId.get(id);
    if (!extension) return undefined;
    const known = this.#decoded.get(extension);
    if (known?.entity === entity) return known.value as Value;
    const value = decode(entity, extension.value);
    this.#decoded.set(extension, { entity, value });
    return value;
  }

  has(id: ObjectId): boolean {
    return this.#byId.has(id);
  }

  /** The first that is critical and not among these. */
  unknownCritical(known: readonly string[]): string | undefined {
    return [...this.#byId].find(([id, { critical }]) => critical && !known.includes(id))?.[0];
  }
}
