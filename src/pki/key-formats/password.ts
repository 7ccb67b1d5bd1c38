// Decrypting under a password: PBES1 and PBES2 (RFC 8018), scrypt (RFC 7914), and PKCS#12's own (RFC 7292 appendix C).
import { createDecipheriv, hash as digestOf, pbkdf2Sync, scryptSync } from 'node:crypto';
import { derivePkcs12, PURPOSE } from '../../crypto/primitives/pkcs12-kdf.js';
import { decryptRc2Cbc } from '../../crypto/primitives/rc2.js';
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { NO_BYTES } from '../../io/chunks.js';
import { decode } from '../asn1/der.js';
import { define } from '../asn1/schema.js';
import { type Algorithm, AlgorithmIdentifier, type BigNumber, OctetString } from '../asn1/structures.js';

/** One way in which a tool may have turned what was typed into bytes. */
export interface Password {
  readonly utf8: Buffer;
  readonly bmp: Buffer;
}

const PKCS5 = '1.2.840.113549.1.5';
const AES = '2.16.840.1.101.3.4.1';
const SCRYPT = '1.3.6.1.4.1.11591.4.11';
const MAX_SCRYPT_BYTES = 256 * 2 ** 20;

export const HMAC_BY_ID: Readonly<Partial<Record<string, string>>> = Object.fromEntries(
  ['sha1', 'sha224', 'sha256', 'sha384', 'sha512'].map((hash, index) => [`1.2.840.113549.2.${7 + index}`, hash]),
);

type Cipher = readonly [name: string, keyLength: number];

const PBES2_CIPHERS: Readonly<Partial<Record<string, Cipher>>> = {
  [`${AES}.2`]: ['aes-128-cbc', 16],
  [`${AES}.22`]: ['aes-192-cbc', 24],
  [`${AES}.42`]: ['aes-256-cbc', 32],
  '1.2.840.113549.3.7': ['des-ede3-cbc', 24],
};
const PKCS12_CIPHERS: Readonly<Partial<Record<string, Cipher>>> = {
  '1.2.840.113549.1.12.1.3': ['des-ede3-cbc', 24],
  '1.2.840.113549.1.12.1.4': ['des-ede-cbc', 16],
  '1.2.840.113549.1.12.1.5': ['rc2', 16],
  '1.2.840.113549.1.12.1.6': ['rc2', 5],
};
const PBES1_HASHES: Readonly<Partial<Record<string, string>>> = { [`${PKCS5}.3`]: 'md5', [`${PKCS5}.10`]: 'sha1' };

const Salted = define<{ salt: Buffer; iterations: BigNumber; keyLength?: BigNumber; hmac?: Algorithm }>(
  'PBKDF2-params',
  function () {
    this.seq().obj(
      this.key('salt').octstr(),
      this.key('iterations').int(),
      this.key('keyLength').optional().int(),
      this.key('hmac').optional().use(AlgorithmIdentifier),
    );
  },
);
const Scrypt = define<{ salt: Buffer } & Record<'cost' | 'blockSize' | 'parallelization', BigNumber>>(
  'scrypt-params',
  function () {
    this.seq().obj(
      this.key('salt').octstr(),
      this.key('cost').int(),
      this.key('blockSize').int(),
      this.key('parallelization').int(),
    );
  },
);
/** The parameters of PBES2 and of PBMAC1. */
export const TwoSteps = define<{ derivation: Algorithm; scheme: Algorithm }>('PBES2-params', function () {
  this.seq().obj(this.key('derivation').use(AlgorithmIdentifier), this.key('scheme').use(AlgorithmIdentifier));
});

export function unsupportedAlgorithm({ id }: Algorithm): XmlSealError {
  return new XmlSealError(
    'ERR_UNSUPPORTED',
    `the key file uses the algorithm ${id}, which is not supported. Export it again under AES`,
  );
}

/** Keys under one password, within `kdfIterations`. */
export class PasswordKeys {
  #iterations = 0;

  constructor(
    readonly password: Password,
    private readonly job: Job,
  ) {}

  /** Returns the count, once it is charged. */
  spend(iterations: number): number {
    this.job.requireWithin('kdfIterations', (this.#iterations += iterations), 'deriving keys from the password');
    return iterations;
  }

  derive(derivation: Algorithm, length?: number): Buffer {
    const { id, parameters = NO_BYTES } = derivation;
    if (id === SCRYPT) {
      const { salt, ...costs } = decode(Scrypt, parameters);
      const [N, r, p] = [costs.cost.toNumber(), costs.blockSize.toNumber(), costs.parallelization.toNumber()];
      this.spend(N * r * p);
      return scryptSync(this.password.utf8, salt, length ?? 0, { N, r, p, maxmem: MAX_SCRYPT_BYTES });
    }
    if (id !== `${PKCS5}.12`) throw unsupportedAlgorithm(derivation);
    const { salt, iterations, keyLength, hmac } = decode(Salted, parameters);
    const hash = hmac ? HMAC_BY_ID[hmac.id] : 'sha1';
    if (hash === undefined) throw unsupportedAlgorithm(hmac ?? derivation);
    return pbkdf2Sync(
      this.password.utf8,
      salt,
      this.spend(iterations.toNumber()),
      length ?? Math.min(keyLength?.toNumber() ?? 0, 128),
      hash,
    );
  }

  /** Undefined where the padding shows the password to be wrong, as it nearly always does. */
  decrypt(algorithm: Algorithm, ciphertext: Buffer): Buffer | undefined {
    const { name, key, iv } = this.#cipherOf(algorithm);
    const decipher = name === 'rc2' ? undefined : createDecipheriv(name, key, iv).setAutoPadding(false);
    const padded = decipher
      ? Buffer.concat([decipher.update(ciphertext), decipher.final()])
      : decryptRc2Cbc(key, iv, ciphertext);
    const padding = padded.at(-1) ?? 0;
    const isPadded =
      padding >= 1 && padding <= iv.length && padded.subarray(-padding).every((byte) => byte === padding);
    return isPadded ? padded.subarray(0, -padding) : undefined;
  }

  #cipherOf(algorithm: Algorithm): { name: string; key: Buffer; iv: Buffer } {
    const { parameters = NO_BYTES } = algorithm;
    const id = algorithm.id;
    if (id === `${PKCS5}.13`) {
      const { derivation, scheme } = decode(TwoSteps, parameters);
      const cipher = PBES2_CIPHERS[scheme.id];
      if (!cipher) throw unsupportedAlgorithm(scheme);
      return {
        name: cipher[0],
        key: this.derive(derivation, cipher[1]),
        iv: decode(OctetString, scheme.parameters ?? NO_BYTES),
      };
    }
    const [cipher, hash] = [PKCS12_CIPHERS[id], PBES1_HASHES[id]];
    if (!cipher && hash === undefined) throw unsupportedAlgorithm(algorithm);
    const { salt, iterations } = decode(Salted, parameters);
    const settings = {
      hash: hash ?? 'sha1',
      password: this.password.bmp,
      salt,
      iterations: this.spend(iterations.toNumber()),
    };
    if (cipher)
      return {
        name: cipher[0],
        key: derivePkcs12(settings, PURPOSE.key, cipher[1]),
        iv: derivePkcs12(settings, PURPOSE.iv, 8),
      };
    let digest: Buffer = Buffer.concat([this.password.utf8, salt]);
    for (let round = 0; round < settings.iterations; round++) digest = digestOf(settings.hash, digest, 'buffer');
    // Single DES is triple DES under one key three times.
    return { name: 'des-ede3-cbc', key: Buffer.alloc(24, digest.subarray(0, 8)), iv: digest.subarray(8, 16) };
  }
}

/**
 * What a password may have been to the tool that used it: accents composed or not, old OpenSSL's widening of each UTF-8
 * byte, and for the empty one, no terminator.
 */
export function spellingsOf(text: string): Password[] {
  const bmp = (characters: string): Buffer => Buffer.from(`${characters}\0`, 'utf16le').swap16();
  const utf8 = Buffer.from(text);
  const spellings = [...new Set([text, text.normalize('NFC'), text.normalize('NFD')])].map((form) => ({
    utf8: Buffer.from(form),
    bmp: bmp(form),
  }));
  if (utf8.length > text.length) spellings.push({ utf8, bmp: bmp(utf8.toString('latin1')) });
  return text === '' ? [...spellings, { utf8, bmp: NO_BYTES }] : spellings;
}
