// Key files that Node cannot open: PKCS#12 (RFC 7292), PKCS#7 bundles (RFC 2315), and encrypted PKCS#8 (RFC 5958).
import { x509From } from '../certificates/x509.js';
import { createHmac, createPrivateKey, type KeyObject, type X509Certificate } from 'node:crypto';
import type { Entity } from '#asn1';
import { hashLength } from '../../crypto/digests.js';
import { derivePkcs12, PURPOSE } from '../../crypto/primitives/pkcs12-kdf.js';
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { NO_BYTES } from '../../io/chunks.js';
import { decode, elementOf, parsing, Tag } from '../asn1/der.js';
import { HMAC_BY_ID, PasswordKeys, spellingsOf, TwoSteps, unsupportedAlgorithm } from './password.js';
import { define } from '../asn1/schema.js';
import { HASH_BY_ID } from '../certificates/signed.js';
import type { ObjectId } from '../asn1/object-identifier.js';
import {
  type Algorithm,
  AlgorithmIdentifier,
  Any,
  AnySequence,
  type BigNumber,
  OctetString,
} from '../asn1/structures.js';

type Item = KeyObject | X509Certificate;
/** Tries a password, and gives undefined if it is the wrong one. */
export type FileDecrypter = (password: string, job: Job) => Item[] | undefined;

const [DATA, SIGNED_DATA, ENCRYPTED_DATA] = ['1.2.840.113549.1.7.1', '1.2.840.113549.1.7.2', '1.2.840.113549.1.7.6'];
const BAG = '1.2.840.113549.1.12.10.1';
const X509_CERTIFICATE = '1.2.840.113549.1.9.22.1';
const PBMAC1 = '1.2.840.113549.1.5.14';
const CERTIFICATES_FIELD = 0xa0;

interface Typed {
  type: ObjectId;
  content: Buffer;
}

interface Mac {
  digest: { algorithm: Algorithm; value: Buffer };
  salt: Buffer;
  iterations?: BigNumber;
}

/** ContentInfo, SafeBag and CertBag all begin so. */
const TypedContent = define<Typed>('ContentInfo', function () {
  this.seq().obj(this.key('type').objid(), this.key('content').explicit(0).use(Any));
});
const TypedList = define<Typed[]>('SafeContents', function () {
  this.seqof(TypedContent);
});
const Pfx = define<{ safe: Typed; mac?: Mac }>('PFX', function () {
  this.seq().obj(
    this.key('version').int(),
    this.key('safe').use(TypedContent),
    this.key('mac')
      .optional()
      .seq()
      .obj(
        this.key('digest').seq().obj(this.key('algorithm').use(AlgorithmIdentifier), this.key('value').octstr()),
        this.key('salt').octstr(),
        this.key('iterations').optional().int(),
      ),
  );
});
const EncryptedData = define<{ info: { algorithm: Algorithm; content: Buffer } }>('EncryptedData', function () {
  this.seq().obj(
    this.key('version').int(),
    this.key('info')
      .seq()
      .obj(this.key('type').objid(), this.key('algorithm').use(AlgorithmIdentifier), this.key('content').any()),
  );
});
const EncryptedKey = define<{ algorithm: Algorithm; data: Buffer }>('EncryptedPrivateKeyInfo', function () {
  this.seq().obj(this.key('algorithm').use(AlgorithmIdentifier), this.key('data').octstr());
});
const TaggedList = define<Buffer[]>('TaggedList', function () {
  this.implicit(0).seqof(Any);
});

/** Thrown where decryption gave nonsense, and caught where the next spelling of the password is tried. */
class WrongPassword extends XmlSealError {
  constructor() {
    super('ERR_PASSWORD', 'wrong password');
  }
}

function decrypted<Result>(
  keys: PasswordKeys,
  algorithm: Algorithm,
  ciphertext: Buffer,
  read: (plaintext: Buffer) => Result,
): Result {
  const plaintext = keys.decrypt(algorithm, ciphertext);
  try {
    if (plaintext) return read(plaintext);
  } catch {
    // One wrong password in 256 leaves good padding.
  }
  throw new WrongPassword();
}

const plainKey = (key: Buffer): KeyObject => createPrivateKey({ key, format: 'der', type: 'pkcs8' });

function shroudedKey(der: Buffer, keys: PasswordKeys): KeyObject {
  const { algorithm, data } = decode(EncryptedKey, der);
  return decrypted(keys, algorithm, data, plainKey);
}

/** Bags of other kinds, such as secrets and revocation lists, are passed over. */
function itemsInBag({ type, content }: Typed, keys: PasswordKeys): Item[] {
  if (type === `${BAG}.1`) return [plainKey(content)];
  if (type === `${BAG}.2`) return [shroudedKey(content, keys)];
  if (type === `${BAG}.6`) return decode(TypedList, content).flatMap((bag) => itemsInBag(bag, keys));
  const certificate = type === `${BAG}.3` ? decode(TypedContent, content) : undefined;
  return certificate && certificate.type === X509_CERTIFICATE
    ? [x509From(decode(OctetString, certificate.content))]
    : [];
}

function bagsIn({ type, content }: Typed, keys: PasswordKeys): Typed[] {
  if (type === DATA) return decode(TypedList, decode(OctetString, content));
  if (type !== ENCRYPTED_DATA) throw unsupportedAlgorithm({ id: type });
  const { info } = decode(EncryptedData, content);
  const pieces = elementOf(info.content).tag & Tag.Constructed ? decode(TaggedList, info.content) : [info.content];
  return decrypted(keys, info.algorithm, Buffer.concat(pieces.map((piece) => elementOf(piece).content)), (plaintext) =>
    decode(TypedList, plaintext),
  );
}

/** RFC 7292 appendix B.4, or RFC 9579. */
function macKey({ digest: { algorithm }, salt, iterations }: Mac, keys: PasswordKeys): { hash: string; key: Buffer } {
  const steps = algorithm.id === PBMAC1 ? decode(TwoSteps, algorithm.parameters ?? NO_BYTES) : undefined;
  const hash = steps ? HMAC_BY_ID[steps.scheme.id] : HASH_BY_ID[algorithm.id];
  if (hash === undefined) throw unsupportedAlgorithm(steps?.scheme ?? algorithm);
  if (steps) return { hash, key: keys.derive(steps.derivation) };
  const settings = { hash, password: keys.password.bmp, salt, iterations: keys.spend(iterations?.toNumber() ?? 1) };
  return { hash, key: derivePkcs12(settings, PURPOSE.mac, hashLength(hash)) };
}

function openPkcs12(der: Buffer, keys: PasswordKeys): Item[] {
  const { safe, mac } = decode(Pfx, der);
  const contents = decode(OctetString, safe.content);
  if (mac) {
    const { hash, key } = macKey(mac, keys);
    if (key.length < 16 || !createHmac(hash, key).update(contents).digest().equals(mac.digest.value))
      throw new WrongPassword();
  }
  return decode(TypedList, contents)
    .flatMap((part) => bagsIn(part, keys))
    .flatMap((bag) => itemsInBag(bag, keys));
}

function certificatesInPkcs7({ content }: Typed): Item[] {
  const field = decode(AnySequence, content).find((each) => each[0] === CERTIFICATES_FIELD);
  // RFC 5652 §10.2.2: the other choices, such as attribute certificates, are tagged.
  const certificates = (field ? decode(TaggedList, field) : []).filter((der) => der[0] === Tag.Sequence);
  return certificates.map((der) => x509From(der));
}

function underPassword(what: string, open: (keys: PasswordKeys) => Item[]): FileDecrypter {
  return (password, job) => {
    for (const spelling of spellingsOf(password)) {
      try {
        return parsing(what, () => open(new PasswordKeys(spelling, job)));
      } catch (error) {
        if (!(error instanceof WrongPassword)) throw error;
      }
    }
    return undefined;
  };
}

function fits(entity: Entity<unknown>, der: Buffer): boolean {
  try {
    decode(entity, der);
    return true;
  } catch {
    return false;
  }
}

/** Undefined where it is none of the three. */
export function decrypterFor(der: Buffer): FileDecrypter | undefined {
  if (fits(Pfx, der)) return underPassword('the PKCS#12 file', (keys) => openPkcs12(der, keys));
  if (fits(EncryptedKey, der)) return underPassword('the encrypted key', (keys) => [shroudedKey(der, keys)]);
  if (!fits(TypedContent, der) || decode(TypedContent, der).type !== SIGNED_DATA) return undefined;
  return () => parsing('the PKCS#7 bundle', () => certificatesInPkcs7(decode(TypedContent, der)));
}
