// EncryptedKey, XML Encryption 1.1 §3.5.1: key transport or key wrap, with the caller's keys and then with `unwrap`.
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { CIPHERS } from '../../crypto/ciphers.js';
import { KEY_ENCRYPTIONS, type KeyEncryption } from '../../crypto/key-encryption.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { base64Value, requiredChild } from '../../xml/elements/schema.js';
import { oaepParametersIn, parseEncryptedType } from './encrypted-type.js';
import {
  type EstablishedKey,
  type EstablishedKeys,
  fitsLength,
  type KeyPurpose,
  mayAuthenticate,
  NO_KEYS,
} from './established-key.js';
import { transportedKeys } from './key-transport.js';
import { type FindWrappingKeys, type SymmetricScheme, unwrappedKeys } from './key-wrap.js';
import type { Recipient } from './recipient.js';

/**
 * Rule 2: no HMAC key comes out of a data cipher. Anyone can shape a CBC block into a key of one byte, or pass off data
 * whose plaintext they know as a key.
 */
function schemeFor(algorithm: string, purpose: KeyPurpose, job: Job): KeyEncryption | SymmetricScheme {
  if (!CIPHERS.find(algorithm)) return KEY_ENCRYPTIONS.stated(algorithm, job);
  const cipher = CIPHERS.stated(algorithm, job);
  if (mayAuthenticate(purpose))
    throw new XmlSealError(
      'ERR_UNSUPPORTED',
      `an HMAC key is not taken from ${cipher.name}, which is a cipher for data. Send it under a key wrap, such as kw-aes256`,
    );
  return { ...cipher, kind: 'cipher' };
}

function isForAnother(statedName: string | undefined, { name }: Recipient): boolean {
  return statedName !== undefined && name !== undefined && statedName !== name;
}

/** Rule 2: only the document says that this was a key wrap, and `unwrap` may have used a private key. */
function remotelyUnwrapped(bytes: Uint8Array): EstablishedKey {
  return { bytes, callerKey: undefined, isConfirmed: true, isAnonymous: true };
}

export async function decryptedKeys(
  element: XmlElement,
  purpose: KeyPurpose,
  recipient: Recipient,
  { fingerprint, findWrappingKeys }: { fingerprint: string; findWrappingKeys: FindWrappingKeys },
): Promise<EstablishedKeys> {
  const statedName = element.attribute('Recipient');
  if (isForAnother(statedName, recipient)) return NO_KEYS;
  const { method, algorithm, keyInfo, rest } = parseEncryptedType(element);
  const ciphertext = base64Value(requiredChild(rest.one('CipherData'), 'CipherValue'));
  const scheme = schemeFor(algorithm, purpose, recipient.job);
  const oaep = scheme.kind === 'oaep' ? oaepParametersIn(method, recipient.job) : undefined;
  const hints = await recipient.keys.hintsIn(keyInfo, algorithm);

  const isSymmetric = scheme.kind === 'wrap' || scheme.kind === 'cipher';
  const local = isSymmetric
    ? await unwrappedKeys({ ciphertext, scheme, algorithm, method, keyInfo }, purpose, recipient, findWrappingKeys)
    : await transportedKeys({ ciphertext, oaep, hints }, purpose, recipient);
  const remote = local.keys.some(({ isConfirmed }) => isConfirmed)
    ? undefined
    : await recipient.remoteKeys.unwrap(ciphertext, { hints, recipient: statedName, oaep }, fingerprint);

  const keys = remote ? [...local.keys, remotelyUnwrapped(remote)] : local.keys;
  return {
    keys: keys.filter(({ bytes }) => bytes.length > 0 && fitsLength(bytes.length, purpose)),
    wasTried: local.wasTried || remote !== undefined,
  };
}
