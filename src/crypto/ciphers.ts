// The block ciphers of XML Encryption 1.1 §5.2, over chunks. The IV comes first, and GCM's tag last.
import {
  type Cipher as NodeCipher,
  type CipherGCM,
  createCipheriv,
  createDecipheriv,
  type Decipher,
  type DecipherGCM,
  randomBytes,
} from 'node:crypto';
import { XmlSealError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { type Chunks, collect, NO_BYTES } from '../io/chunks.js';
import { discard } from '../io/discard.js';
import { type Algorithm, AlgorithmTable, type Row } from './table.js';
import { XMLENC, XMLENC11 } from './uris.js';

interface CipherFields {
  readonly nodeName: string;
  readonly keyLength: number;
  readonly ivLength: number;
  readonly isGcm: boolean;
}

export type Cipher = Algorithm<CipherFields>;

const TAG_LENGTH = 16;

function aes(bits: number, isGcm: boolean): [string, CipherFields & Row] {
  const mode = isGcm ? 'gcm' : 'cbc';
  const name = `aes${bits}-${mode}`;
  return [
    name,
    {
      uri: (isGcm ? XMLENC11 : XMLENC) + name,
      nodeName: `aes-${bits}-${mode}`,
      keyLength: bits / 8,
      ivLength: isGcm ? 12 : 16,
      isGcm,
    },
  ];
}

export const CIPHERS = new AlgorithmTable<CipherFields>('cipher', {
  ...Object.fromEntries([true, false].flatMap((isGcm) => [256, 192, 128].map((bits) => aes(bits, isGcm)))),
  'tripledes-cbc': {
    uri: `${XMLENC}tripledes-cbc`,
    nodeName: 'des-ede3-cbc',
    keyLength: 24,
    ivLength: 8,
    isGcm: false,
    needs: 'legacy',
  },
});

/** The one way in which decryption fails. It has no cause, and says nothing that an attacker could learn from. */
export function decryptionError(): XmlSealError {
  return new XmlSealError('ERR_DECRYPTION', 'it cannot be decrypted: the key is wrong, or the data has been changed');
}

function* lend(bytes: Buffer): Generator<Uint8Array> {
  if (bytes.length > 0) yield bytes;
  discard(bytes);
}

export async function* encryptChunks(
  plaintext: Chunks,
  { nodeName, ivLength, isGcm }: Cipher,
  key: Uint8Array,
): AsyncGenerator<Uint8Array> {
  const iv = randomBytes(ivLength);
  const cipher: NodeCipher = createCipheriv(nodeName, key, iv);
  yield iv;
  for await (const chunk of plaintext) yield* lend(cipher.update(chunk));
  yield Buffer.concat([cipher.final(), isGcm ? (cipher as CipherGCM).getAuthTag() : NO_BYTES]);
}

/** XML Encryption 1.1 §5.2: only the last padding byte is defined, so a PKCS#7 check would refuse valid input. */
function lastBlock(decipher: Decipher, tail: Buffer, { isGcm, ivLength: blockLength }: Cipher): Buffer {
  if (isGcm) return (decipher as DecipherGCM).setAuthTag(tail).final();
  const block = Buffer.concat([decipher.update(tail), decipher.final()]);
  const padding = block.at(-1) ?? 0;
  if (padding === 0 || padding > blockLength) throw decryptionError();
  return block.subarray(0, -padding);
}

/** What it yields is not authentic until it has ended without an error. */
export async function* decryptChunks(ciphertext: Chunks, cipher: Cipher, key: Uint8Array): AsyncGenerator<Uint8Array> {
  const { nodeName, ivLength, isGcm } = cipher;
  const tailLength = isGcm ? TAG_LENGTH : ivLength;
  let decipher: Decipher | undefined;
  /** The start until the IV is whole, and after that the last bytes so far. */
  let held = NO_BYTES;
  for await (let chunk of ciphertext) {
    if (!decipher || chunk.length < tailLength) [chunk, held] = [Buffer.concat([held, chunk]), NO_BYTES];
    if (!decipher && chunk.length >= ivLength) {
      decipher = createDecipheriv(nodeName, key, chunk.subarray(0, ivLength)).setAutoPadding(false);
      chunk = chunk.subarray(ivLength);
    }
    const body = chunk.subarray(0, decipher ? Math.max(chunk.length - tailLength, 0) : 0);
    if (decipher) for (const part of [held, body]) yield* lend(decipher.update(part));
    held = Buffer.from(chunk.subarray(body.length));
  }
  // Rule 10: a short ciphertext, a bad tag and bad padding are one error.
  let last: Buffer;
  try {
    if (!decipher || held.length !== tailLength) throw decryptionError();
    last = lastBlock(decipher, held, cipher);
  } catch {
    throw decryptionError();
  }
  yield last;
}

/** For an `EncryptedKey` under a cipher, and not a key wrap. Undefined for every kind of failure. */
export function decryptKey(ciphertext: Uint8Array, cipher: Cipher, key: Uint8Array): Promise<Buffer | undefined> {
  return collect(decryptChunks([ciphertext], cipher, key)).catch(() => undefined);
}

/** Rule 9, for decrypting. Encrypting with CBC needs no `allow` value, so its rows in the table have no `needs`. */
export function assertCbcAllowed({ name }: Cipher, job: Job): void {
  job.requireAllowed('cbc', `${name}, which cannot tell whether the data has been changed,`);
}
