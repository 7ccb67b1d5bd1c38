// Key transport, XML Encryption 1.1 §5.5: a key that is encrypted to the recipient's RSA key.
import type { KeyObject } from 'node:crypto';
import { decryptOaep, decryptPkcs1, type OaepParameters } from '../../crypto/primitives/rsa-padding.js';
import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import type { KeyHints } from '../key-info/hints.js';
import type { EstablishedKey, EstablishedKeys, KeyPurpose } from './established-key.js';
import type { Recipient } from './recipient.js';

/** A sender may drop the leading zeros of a ciphertext, but chance never gives one this many. */
const MAX_LEADING_ZEROS = 16;
const MIN_MODULUS_BYTES = 128;

interface TransportedKey {
  readonly ciphertext: Uint8Array;
  /** Undefined for RSA 1.5. */
  readonly oaep: OaepParameters | undefined;
  readonly hints: KeyHints;
}

async function decryptRsa(
  ciphertext: Uint8Array,
  key: KeyObject,
  { oaep, length }: { oaep: OaepParameters | undefined; length: number | undefined },
  job: Job,
): Promise<Uint8Array | undefined> {
  const modulusBytes = (key.asymmetricKeyDetails?.modulusLength ?? 0) / 8;
  if (oaep && ciphertext.length < modulusBytes - MAX_LEADING_ZEROS) return undefined;
  job.chargeWork(modulusBytes * WORK.rsaByte, 'decrypting keys');
  await job.yieldToEventLoop();
  return oaep ? decryptOaep(ciphertext, key, oaep) : decryptPkcs1(ciphertext, key, length);
}

/** Rule 2: a transported key is anonymous, because encrypting it took only a public key. */
export async function transportedKeys(
  { ciphertext, oaep, hints }: TransportedKey,
  { length }: KeyPurpose,
  recipient: Recipient,
): Promise<EstablishedKeys> {
  const { entries, isHinted } = await recipient.keys.privateKeys(hints, ['rsa']);
  // Rule 10: RSA 1.5 does not show whether its padding was right, so only the hints can confirm such a key.
  const isOnlyHintedKey = isHinted && entries.length === 1;
  const isConfirmed = oaep !== undefined || isOnlyHintedKey;
  const keys: EstablishedKey[] = [];
  if (entries.length > 0) recipient.job.countRandomBytes(Math.max(ciphertext.length, MIN_MODULUS_BYTES));
  for (const callerKey of entries) {
    const bytes = await decryptRsa(ciphertext, callerKey.key, { oaep, length }, recipient.job);
    if (!bytes) continue;
    keys.push({ bytes, callerKey, isConfirmed, isAnonymous: true });
    if (oaep) break;
  }
  return { keys, wasTried: entries.length > 0 };
}
