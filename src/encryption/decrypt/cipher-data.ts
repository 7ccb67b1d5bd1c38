// From the ciphertext of one EncryptedData to plaintext that may be released. Rules 5 and 10 are enforced here.
import { type Cipher, decryptChunks, decryptionError } from '../../crypto/ciphers.js';
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import { type Chunks, finish } from '../../io/chunks.js';
import { type Encoding, UTF_8 } from '../../io/encodings/encodings.js';
import { heldBack } from '../../io/spool/holding.js';
import type { SignatureSettings } from '../../signature/settings.js';
import type { Context } from '../../xml/reader/open-element.js';
import { checkPlaintext, type DecryptNested, withNestedDecrypted, withoutDeclaration } from './plaintext.js';
import { refusingDoctype } from './prolog.js';
import { requireEncodable } from './transcode.js';

/** The place in the document that an XML plaintext takes. */
export interface Placement {
  /** Undefined in place of the root. */
  readonly context: Context | undefined;
  readonly isElement: boolean;
  /** In place of the root, after a DOCTYPE. */
  readonly followsDoctype: boolean;
  readonly encoding: Encoding;
  /** Decrypts what is encrypted within it. */
  readonly decryptNested: DecryptNested;
}

export interface CipherDataOptions {
  readonly cipher: Cipher;
  /** Undefined for octets. */
  readonly placement: Placement | undefined;
  /** The caller takes plaintext before its tag is verified. */
  readonly isEarly: boolean;
  readonly settings: SignatureSettings;
}

/** These failures say nothing about the plaintext. */
const EXTERNAL_FAILURES = ['ERR_IO', 'ERR_SOURCE_CHANGED', 'ERR_SPOOL_NEEDED', 'ERR_CALLBACK'];

/** Beyond this many, keys to try are more likely the document's doing than the caller's. */
const MAX_HONEST_KEYS = 32;

/**
 * Rule 10, "decryption fails one way": whatever is wrong with a plaintext becomes the error of a wrong key.
 * A limit may show once the tag is verified, since no attacker can then have shaped the plaintext.
 */
async function* failingOneWay<Result>(
  steps: AsyncGenerator<Uint8Array, Result>,
  { isAuthenticated = false } = {},
): AsyncGenerator<Uint8Array, Result> {
  try {
    return yield* steps;
  } catch (error) {
    if (!(error instanceof XmlSealError)) throw error;
    if (EXTERNAL_FAILURES.includes(error.code)) throw error;
    if (isAuthenticated && error.code === 'ERR_LIMIT') throw error;
    throw decryptionError();
  }
}

function withoutSecondDoctype(plaintext: Chunks, { followsDoctype }: Placement): Chunks {
  return followsDoctype ? refusingDoctype(plaintext) : plaintext;
}

/** Releases a plaintext that is held in full, once it is known to fit its place and all within it is decrypted. */
async function* releaseXml(
  read: () => Chunks,
  placement: Placement,
  { cipher, settings }: CipherDataOptions,
): AsyncGenerator<Uint8Array> {
  const { context, encoding, decryptNested } = placement;
  const isAuthenticated = cipher.isGcm;
  const failingOneWayUnderCbc = (steps: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> =>
    isAuthenticated ? steps : failingOneWay(steps);

  const parsing = checkPlaintext(withoutSecondDoctype(read(), placement), context, settings.job);
  const hasNestedEncryption = await finish(failingOneWay(parsing, { isAuthenticated }));
  if (encoding !== UTF_8) await finish(failingOneWayUnderCbc(requireEncodable(read(), encoding)));
  if (!hasNestedEncryption) {
    yield* read();
    return;
  }
  const decrypted = withNestedDecrypted(read(), context, settings.job, decryptNested, read);
  yield* heldBack(failingOneWayUnderCbc(decrypted), settings);
}

/** Makes the checks of `releaseXml` as the plaintext passes, before its tag is verified. */
function releaseXmlEarly(plaintext: Chunks, placement: Placement, job: Job): AsyncGenerator<Uint8Array> {
  const { context, encoding, decryptNested } = placement;
  const checked = requireEncodable(withoutSecondDoctype(plaintext, placement), encoding);
  return failingOneWay(withNestedDecrypted(checked, context, job, decryptNested));
}

/**
 * Rule 5, "no plaintext before its tag": `decryptChunks` ends only after it has checked the tag, and `heldBack` reads to
 * that end before anything is parsed or released. Only `isEarly` goes without it.
 */
function decryptWithKey(ciphertext: Chunks, key: Uint8Array, options: CipherDataOptions): AsyncGenerator<Uint8Array> {
  const { cipher, placement, isEarly, settings } = options;
  const octets = decryptChunks(ciphertext, cipher, key);
  if (!placement) return isEarly ? octets : heldBack(octets, settings);
  const xml = withoutDeclaration(octets, placement);
  if (isEarly) return releaseXmlEarly(xml, placement, settings.job);
  return heldBack(xml, settings, (read) => releaseXml(read, placement, options));
}

/** Passes the plaintext on and returns true. Returns false where decryption fails before it has released anything. */
export async function* tryDecryption(plaintext: Chunks): AsyncGenerator<Uint8Array, boolean> {
  let hasReleased = false;
  try {
    for await (const chunk of plaintext) {
      hasReleased = true;
      yield chunk;
    }
    return true;
  } catch (error) {
    const isUndecryptable = error instanceof XmlSealError && error.code === 'ERR_DECRYPTION';
    if (hasReleased || !isUndecryptable) throw error;
    return false;
  }
}

/** Where the hints leave several keys, the ciphertext is held and each is tried. Nothing is then released early. */
export function decryptCipherData(
  ciphertext: Chunks,
  keys: readonly Uint8Array[],
  options: CipherDataOptions,
): AsyncGenerator<Uint8Array> {
  const { settings } = options;
  if (keys[0] && keys.length === 1) return decryptWithKey(ciphertext, keys[0], options);
  return heldBack(ciphertext, settings, async function* (read, size) {
    for (const [place, key] of keys.entries()) {
      settings.job.chargeWork(size + (place < MAX_HONEST_KEYS ? 0 : WORK.surplusAttempt), 'trying keys');
      await settings.job.yieldToEventLoop();
      if (yield* tryDecryption(decryptWithKey(read(), key, { ...options, isEarly: false }))) return;
    }
    throw decryptionError();
  });
}
