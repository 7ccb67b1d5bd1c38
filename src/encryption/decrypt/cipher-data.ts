// From the ciphertext of one EncryptedData to plaintext that may be released.
import { type Cipher, decryptChunks, decryptionError } from '../../crypto/ciphers.js';
import { XmlSealError } from '../../base/errors.js';
import { WORK } from '../../base/work.js';
import { type Chunks, finish } from '../../io/chunks.js';
import { type Encoding, UTF_8 } from '../../io/encodings/encodings.js';
import { heldBack } from '../../io/spool/holding.js';
import type { SignatureSettings } from '../../signature/settings.js';
import type { Context } from '../../xml/reader/open-element.js';
import { checkPlaintext, inContext, type Rewrite, withoutDeclaration } from './plaintext.js';
import { refusingDoctype } from './prolog.js';
import { ifWritable } from './transcode.js';

/** Where plaintext that is XML lands. */
export interface Placement {
  /** Undefined in place of the root. */
  readonly context: Context | undefined;
  readonly isElement: boolean;
  /** In place of the root, after a DOCTYPE. */
  readonly followsDoctype: boolean;
  readonly encoding: Encoding;
  /** Decrypts what is encrypted within it. */
  readonly rewrite: Rewrite;
}

export interface CipherDataOptions {
  readonly cipher: Cipher;
  /** Undefined for octets. */
  readonly placement: Placement | undefined;
  readonly isEarly: boolean;
  readonly settings: SignatureSettings;
}

/** Failures that are no statement about the plaintext. */
const OUTSIDE_CAUSES = ['ERR_IO', 'ERR_SOURCE_CHANGED', 'ERR_SPOOL_NEEDED', 'ERR_CALLBACK'];

/** What is wrong with a plaintext must not show, wherever an attacker could have shaped it. */
async function* failingOneWay<Result>(
  steps: AsyncGenerator<Uint8Array, Result>,
  isAuthentic = false,
): AsyncGenerator<Uint8Array, Result> {
  try {
    return yield* steps;
  } catch (error) {
    const mayShow =
      !(error instanceof XmlSealError) ||
      OUTSIDE_CAUSES.includes(error.code) ||
      (isAuthentic && error.code === 'ERR_LIMIT');
    throw mayShow ? error : decryptionError();
  }
}

/** Unless it is early, nothing is yielded before the tag holds, and the plaintext is not even parsed before that. */
function decryptWithKey(
  ciphertext: Chunks,
  key: Uint8Array,
  { cipher, placement, isEarly, settings }: CipherDataOptions,
): AsyncGenerator<Uint8Array> {
  const octets = decryptChunks(ciphertext, cipher, key);
  if (!placement) return isEarly ? octets : heldBack(octets, settings);
  const { context, isElement, followsDoctype, encoding, rewrite } = placement;
  const ifFitting = (chunks: Chunks): Chunks => (followsDoctype ? refusingDoctype(chunks) : chunks);
  const plaintext = withoutDeclaration(octets, isElement);
  if (isEarly)
    return failingOneWay(inContext(ifWritable(ifFitting(plaintext), encoding), context, settings.job, rewrite));
  const unlessAuthentic = (steps: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> =>
    cipher.isGcm ? steps : failingOneWay(steps);
  return heldBack(plaintext, settings, async function* (read) {
    const hasMore = await finish(failingOneWay(checkPlaintext(ifFitting(read()), context, settings.job), cipher.isGcm));
    if (encoding !== UTF_8) await finish(unlessAuthentic(ifWritable(read(), encoding)));
    yield* hasMore
      ? heldBack(unlessAuthentic(inContext(read(), context, settings.job, rewrite, read)), settings)
      : read();
  });
}

/** Returns false where it cannot be decrypted, and has given nothing. */
export async function* attempt(plaintext: Chunks): AsyncGenerator<Uint8Array, boolean> {
  let hasGiven = false;
  try {
    for await (const chunk of plaintext) {
      hasGiven = true;
      yield chunk;
    }
    return true;
  } catch (error) {
    if (hasGiven || !(error instanceof XmlSealError) || error.code !== 'ERR_DECRYPTION') throw error;
    return false;
  }
}

/** Beyond this many, keys to try are more likely the document's doing than the caller's. */
const MAX_HONEST_KEYS = 32;

/** Where the hints leave several keys, the ciphertext is held and each is tried. */
export function decryptCipherData(
  ciphertext: Chunks,
  keys: readonly Uint8Array[],
  opening: CipherDataOptions,
): AsyncGenerator<Uint8Array> {
  const { settings } = opening;
  if (keys[0] && keys.length === 1) return decryptWithKey(ciphertext, keys[0], opening);
  return heldBack(ciphertext, settings, async function* (read, size) {
    for (const [place, key] of keys.entries()) {
      settings.job.chargeWork(size + (place < MAX_HONEST_KEYS ? 0 : WORK.surplusAttempt), 'trying keys');
      await settings.job.yieldToEventLoop();
      if (yield* attempt(decryptWithKey(read(), key, { ...opening, isEarly: false }))) return;
    }
    throw decryptionError();
  });
}
