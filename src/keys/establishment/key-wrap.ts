// Key wrap, XML Encryption 1.1 §5.7: a key that is encrypted under another symmetric key. A data cipher may serve too.
import { WORK } from '../../base/work.js';
import { type Cipher, decryptKey, assertCbcAllowed } from '../../crypto/ciphers.js';
import { type KeyEncryption, unwrapKey } from '../../crypto/key-encryption.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { checkKeySize } from './encrypted-type.js';
import { type EstablishedKey, type EstablishedKeys, type KeyPurpose, mayAuthenticate } from './established-key.js';
import type { Recipient } from './recipient.js';

export type SymmetricScheme = Extract<KeyEncryption, { kind: 'wrap' }> | (Cipher & { readonly kind: 'cipher' });

/** Finds the keys that the `KeyInfo` of a wrapped key establishes in its turn. */
export type FindWrappingKeys = (keyInfo: XmlElement | undefined, purpose: KeyPurpose) => Promise<EstablishedKeys>;

interface WrappedKey {
  readonly ciphertext: Uint8Array;
  readonly scheme: SymmetricScheme;
  readonly algorithm: string;
  readonly method: XmlElement;
  readonly keyInfo: XmlElement | undefined;
}

/** Rule 2: an unwrapped key is anonymous if the key that wrapped it is. */
export async function unwrappedKeys(
  { ciphertext, scheme, algorithm, method, keyInfo }: WrappedKey,
  purpose: KeyPurpose,
  recipient: Recipient,
  findWrappingKeys: FindWrappingKeys,
): Promise<EstablishedKeys> {
  const { job } = recipient;
  const hasIntegrityCheck = scheme.kind === 'wrap' || scheme.isGcm;
  if (!hasIntegrityCheck) assertCbcAllowed(scheme, job);
  checkKeySize(method, scheme.keyLength);

  const wrapping = { algorithm, length: scheme.keyLength, wrapsMacKey: mayAuthenticate(purpose) };
  const established = await findWrappingKeys(keyInfo, wrapping);
  const wrappingKeys = [...established.keys, ...(await recipient.keys.secrets(keyInfo, wrapping))];
  const keys: EstablishedKey[] = [];
  for (const { bytes: wrappingKey, callerKey, isAnonymous } of wrappingKeys) {
    job.chargeWork(WORK.unwrapping + ciphertext.length * WORK.unwrappedByte, 'decrypting keys');
    await job.yieldToEventLoop();
    // xmlsec may wrap a key that is longer than the cipher needs, and uses its first bytes.
    const bytes =
      scheme.kind === 'wrap'
        ? unwrapKey(ciphertext, scheme, wrappingKey)?.subarray(0, purpose.length)
        : await decryptKey(ciphertext, scheme, wrappingKey);
    if (bytes) keys.push({ bytes, callerKey, isConfirmed: hasIntegrityCheck, isAnonymous });
  }
  return { keys, wasTried: established.wasTried || wrappingKeys.length > 0 };
}
