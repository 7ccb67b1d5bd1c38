// AgreementMethod: XML Encryption 1.1 §5.6, and X25519 and X448 from RFC 9231.
import { diffieHellman, type KeyObject } from 'node:crypto';
import { legacyDhKdf } from '../../crypto/primitives/hash-kdf.js';
import { AlgorithmTable } from '../../crypto/table.js';
import { DSIG_MORE_2021, XMLENC, XMLENC11 } from '../../crypto/uris.js';
import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import { NO_BYTES } from '../../io/chunks.js';
import type * as FiniteField from '../../pki/key-formats/diffie-hellman.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { base64Value, childNamed, requiredAttribute, requiredChild } from '../../xml/elements/schema.js';
import type { Candidate } from '../candidate.js';
import { type KeyHints, publicKeysIn } from '../key-info/hints.js';
import { deriveKey, hashIn } from './derivation.js';
import type { EstablishedKey, EstablishedKeys, KeyPurpose } from './established-key.js';
import type { Recipient } from './recipient.js';

/** A key of X9.42 has no type in Node. */
export const AGREEMENTS = new AlgorithmTable<{ readonly keyTypes: readonly (string | undefined)[] }>('key agreement', {
  'ecdh-es': { uri: `${XMLENC11}ECDH-ES`, keyTypes: ['ec', 'x25519', 'x448'] },
  x25519: { uri: `${DSIG_MORE_2021}x25519`, keyTypes: ['x25519'] },
  x448: { uri: `${DSIG_MORE_2021}x448`, keyTypes: ['x448'] },
  'dh-es': { uri: `${XMLENC11}dh-es`, keyTypes: ['dh', undefined] },
  dh: { uri: `${XMLENC}dh`, keyTypes: ['dh', undefined] },
});

const MIN_PRIME_BYTES = 256;
/** An honest sender states one key, or a short chain. Each key beyond these is charged as a surplus attempt. */
const USUAL_ISSUERS = 2;
/** The shortest public key, and the IV and tag or the wrapped key that goes with it. */
const RANDOM_BYTES_PER_AGREEMENT = 56;

/** A key, or the public number of a `DHKeyValue`. */
type Party = KeyObject | Buffer;

function dhValueIn(keyInfo: XmlElement | undefined): Buffer[] {
  const value = keyInfo && childNamed(keyInfo, 'KeyValue');
  const numbers = value && childNamed(value, 'DHKeyValue');
  return numbers ? [base64Value(requiredChild(numbers, 'Public'))] : [];
}

/** The code for a key of finite-field Diffie-Hellman, which no other key should have to load ASN.1 for. */
export async function finiteFieldFor(key: KeyObject): Promise<typeof FiniteField | undefined> {
  const mayBeOne = (key.asymmetricKeyType ?? 'dh') === 'dh';
  return mayBeOne ? import('../../pki/key-formats/diffie-hellman.js') : undefined;
}

/** Undefined where the two do not go together. OpenSSL has checked that a point is on its curve. */
export async function sharedSecret(privateKey: KeyObject, other: Party, job: Job): Promise<Buffer | undefined> {
  const field = await finiteFieldFor(privateKey);
  const group = field?.dhNumbersOf(privateKey);
  if (group && group.p.length < MIN_PRIME_BYTES)
    job.requireAllowed('legacy', `a ${8 * group.p.length}-bit Diffie-Hellman key`);
  try {
    if (!field || !group) return Buffer.isBuffer(other) ? undefined : diffieHellman({ privateKey, publicKey: other });
    const y = Buffer.isBuffer(other) ? other : field.dhNumbersOf(other)?.y;
    return y && field.agreeDh(privateKey, y, group);
  } catch {
    return undefined;
  }
}

function keyFromAgreement(
  method: XmlElement,
  secret: Uint8Array,
  { algorithm, length }: KeyPurpose,
  job: Job,
): Promise<Buffer> {
  if (AGREEMENTS.find(method.attribute('Algorithm') ?? '')?.name !== 'dh')
    return deriveKey(requiredChild(method, 'KeyDerivationMethod'), secret, length, job);
  const nonce = childNamed(method, 'KA-Nonce');
  return Promise.resolve(
    legacyDhKdf(hashIn(method, job), secret, algorithm, nonce ? base64Value(nonce) : NO_BYTES, length ?? 32),
  );
}

/** The secrets that the private keys share with the originator, and then the one that the `agree` function gives. */
async function secretsSharedWith(
  originator: Party,
  privateKeys: readonly Candidate[],
  hints: KeyHints,
  { remoteKeys, job }: Recipient,
): Promise<{ secret: Uint8Array; callerKey: Candidate | undefined }[]> {
  const local: { secret: Uint8Array; callerKey: Candidate }[] = [];
  for (const callerKey of privateKeys) {
    const secret = await sharedSecret(callerKey.key, originator, job);
    if (secret) local.push({ secret, callerKey });
  }
  const remote = Buffer.isBuffer(originator) ? undefined : await remoteKeys.agree(originator, hints);
  return remote ? [...local, { secret: remote, callerKey: undefined }] : local;
}

/** Rule 2: an agreed key is anonymous, because the document chooses the originator's key. */
export async function agreedKeys(
  method: XmlElement,
  purpose: KeyPurpose,
  recipient: Recipient,
): Promise<EstablishedKeys> {
  const { job } = recipient;
  const { uri, keyTypes } = AGREEMENTS.stated(requiredAttribute(method, 'Algorithm'), job);
  const originatorInfo = childNamed(method, 'OriginatorKeyInfo');
  const originatorHints = await recipient.keys.hintsIn(originatorInfo, uri);
  const recipientHints = await recipient.keys.hintsIn(childNamed(method, 'RecipientKeyInfo'), uri);
  const stated: Party[] = [...dhValueIn(originatorInfo), ...publicKeysIn(originatorHints)];
  const isStated = stated.length > 0;
  const originators = isStated ? stated : await recipient.keys.publicKeys(originatorHints);
  const { entries: privateKeys } = await recipient.keys.privateKeys(recipientHints, keyTypes);

  const usualCount = 1 + Math.min(originatorHints.certificates.length, USUAL_ISSUERS);
  if (privateKeys.length > 0) job.countRandomBytes(RANDOM_BYTES_PER_AGREEMENT);
  const keys: EstablishedKey[] = [];
  for (const [place, originator] of originators.entries()) {
    const isSurplus = isStated && place >= usualCount;
    job.chargeWork(privateKeys.length * (isSurplus ? WORK.surplusAttempt : WORK.agreement), 'agreeing keys');
    await job.yieldToEventLoop();
    for (const { secret, callerKey } of await secretsSharedWith(originator, privateKeys, recipientHints, recipient)) {
      const bytes = await keyFromAgreement(method, secret, purpose, job);
      keys.push({ bytes, callerKey, isConfirmed: false, isAnonymous: true });
    }
  }
  return { keys, wasTried: privateKeys.length > 0 || keys.length > 0 };
}
