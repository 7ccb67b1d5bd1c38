// One use of a private RSA key on a document's word: XML Encryption 1.1 §5.5.

import type { KeyObject } from 'node:crypto';
import { decryptOaep, decryptPkcs1, type OaepParameters } from '../../crypto/primitives/rsa-padding.js';
import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';

/** A sender may drop the leading zeros of a ciphertext, but chance never gives one this many. */
const MAX_LEADING_ZEROS = 16;

/** Without `oaep` the padding is that of RSA 1.5, and `length` is that of the key that is wanted. */
export async function decryptTransported(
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
