// AgreementMethod: XML Encryption 1.1 §5.6, and X25519 and X448 from RFC 9231.
import { diffieHellman, type KeyObject } from 'node:crypto';
import { legacyDhKdf } from '../../crypto/primitives/hash-kdf.js';
import { AlgorithmTable } from '../../crypto/table.js';
import { DSIG_MORE_2021, XMLENC, XMLENC11 } from '../../crypto/uris.js';
import type { Job } from '../../base/job.js';
import { NO_BYTES } from '../../io/chunks.js';
import { agreeDh, dhNumbersOf } from '../../pki/key-formats/diffie-hellman.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { base64Value, childNamed, requiredChild } from '../../xml/elements/schema.js';
import { deriveKey, hashIn } from './derivation.js';

/** A key of X9.42 has no type in Node. */
export const AGREEMENTS = new AlgorithmTable<{ readonly keyTypes: readonly (string | undefined)[] }>('key agreement', {
  'ecdh-es': { uri: `${XMLENC11}ECDH-ES`, keyTypes: ['ec', 'x25519', 'x448'] },
  x25519: { uri: `${DSIG_MORE_2021}x25519`, keyTypes: ['x25519'] },
  x448: { uri: `${DSIG_MORE_2021}x448`, keyTypes: ['x448'] },
  'dh-es': { uri: `${XMLENC11}dh-es`, keyTypes: ['dh', undefined] },
  dh: { uri: `${XMLENC}dh`, keyTypes: ['dh', undefined] },
});

const MIN_PRIME_BYTES = 256;

/** A key, or the public number of a `DHKeyValue`. */
export type Party = KeyObject | Buffer;

export function dhValueIn(keyInfo: XmlElement | undefined): Buffer[] {
  const value = keyInfo && childNamed(keyInfo, 'KeyValue');
  const numbers = value && childNamed(value, 'DHKeyValue');
  return numbers ? [base64Value(requiredChild(numbers, 'Public'))] : [];
}

/** Undefined where the two do not go together. OpenSSL has checked that a point is on its curve. */
export function sharedSecret(privateKey: KeyObject, other: Party, job: Job): Buffer | undefined {
  const group = dhNumbersOf(privateKey);
  if (group && group.p.length < MIN_PRIME_BYTES)
    job.requireAllowed('legacy', `a ${8 * group.p.length}-bit Diffie-Hellman key`);
  try {
    if (!group) return Buffer.isBuffer(other) ? undefined : diffieHellman({ privateKey, publicKey: other });
    const y = Buffer.isBuffer(other) ? other : dhNumbersOf(other)?.y;
    return y && agreeDh(privateKey, y, group);
  } catch {
    return undefined;
  }
}

/** `algorithm` is the URI of what the key is for. */
export function keyFromAgreement(
  method: XmlElement,
  secret: Uint8Array,
  { algorithm, length }: { algorithm: string; length?: number },
  job: Job,
): Promise<Buffer> {
  if (AGREEMENTS.find(method.attribute('Algorithm') ?? '')?.name !== 'dh')
    return deriveKey(requiredChild(method, 'KeyDerivationMethod'), secret, length, job);
  const nonce = childNamed(method, 'KA-Nonce');
  return Promise.resolve(
    legacyDhKdf(hashIn(method, job), secret, algorithm, nonce ? base64Value(nonce) : NO_BYTES, length ?? 32),
  );
}
