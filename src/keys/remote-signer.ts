// Signing with a key that we never see.
import { createHash, type KeyObject } from 'node:crypto';
import { verifiesUnder, type SchemeDetails, type SignatureMethod } from '../crypto/signature-schemes.js';
import type { Job } from '../base/job.js';
import { ANY, FUNCTION, type OneOrMore, type Schema, usageError } from '../base/options.js';
import { badKey } from './files/key-file.js';
import type { KeyInput } from './files/key-input.js';

/** What is to be signed with. `hash` and `maskHash` are named as in `node:crypto`. */
export interface SigningDetails extends SchemeDetails {
  readonly signal: AbortSignal;
}

/** A key in a KMS, an HSM or WebCrypto. Give one of the two functions. ECDSA may be answered in DER or raw. */
export interface RemoteSigner {
  /** Its certificate or public key. */
  key: OneOrMore<KeyInput>;
  /** Is given the bytes to hash and sign. */
  sign?: (data: Uint8Array, details: SigningDetails) => Uint8Array | ArrayBuffer | Promise<Uint8Array | ArrayBuffer>;
  /** Is given their digest. EdDSA cannot sign one. */
  signDigest?: RemoteSigner['sign'];
}

export const REMOTE_SIGNER: Schema<RemoteSigner> = { key: ANY, sign: FUNCTION, signDigest: FUNCTION };

/** The answer is checked against the public key, which also tells DER from raw without guessing. */
export async function signRemotely(
  message: Uint8Array,
  method: SignatureMethod,
  publicKey: KeyObject,
  { sign, signDigest }: RemoteSigner,
  job: Job,
): Promise<Uint8Array> {
  const { details } = method;
  const call = sign ?? signDigest;
  if (!details || !call || (!sign && details.hash === undefined))
    throw usageError('with this algorithm, a signer needs its sign function');
  const data = sign
    ? new Uint8Array(message)
    : createHash(details.hash ?? '')
        .update(message)
        .digest();
  const answer: unknown = await job.call('the signer', (signal) => call(data, { ...details, signal: signal() }));
  if (!(answer instanceof Uint8Array || answer instanceof ArrayBuffer))
    throw usageError('a signer must answer with bytes');
  const value = answer instanceof Uint8Array ? answer : new Uint8Array(answer);
  const forms = [value];
  if (details.scheme === 'ecdsa' || details.scheme === 'dsa')
    forms.push(...(await import('../pki/key-formats/public-key.js')).rawSignatureOf(value, publicKey));
  for (const form of forms) if (await verifiesUnder(publicKey, method, message, form)) return form;
  throw badKey("the signer's answer does not hold under the public key that was given for it");
}
