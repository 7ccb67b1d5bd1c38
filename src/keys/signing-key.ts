// From the key options of a signing operation to the one key that signs.
import type { Job } from '../base/job.js';
import { ANY, checkOptions, OBJECT, type OneOrMore, type Schema, toList, usageError } from '../base/options.js';
import { chainOf, type KeyEntry } from './key.js';
import { badKey } from './files/key-file.js';
import {
  certificatesOf,
  keyEntries,
  type KeyInput,
  type KeyMaterial,
  secretEntry,
  type SecretInput,
} from './files/key-input.js';
import { REMOTE_SIGNER, type RemoteSigner } from './remote-signer.js';
import { TRUST_OPTIONS } from './trust-options.js';

export interface SigningKeyOptions {
  /** The private key, with or without its certificates. */
  key?: OneOrMore<KeyInput>;
  /** A symmetric key, for HMAC. */
  secret?: SecretInput;
  /** A private key that is elsewhere. */
  signer?: RemoteSigner;
  /** The signer's certificate and its issuers, in any order, where the key does not come with them. */
  cert?: OneOrMore<KeyMaterial>;
  /** Revocation lists to put into `KeyInfo`, in PEM or DER. */
  crl?: OneOrMore<string | Uint8Array>;
}

export const SIGNING_KEY_OPTIONS: Schema<SigningKeyOptions> = {
  key: ANY,
  secret: ANY,
  signer: OBJECT,
  cert: ANY,
  crl: TRUST_OPTIONS.crl,
};

/** For a remote signer, its key is the public one. */
export async function signingKey(
  { key, secret, signer: remote, cert }: SigningKeyOptions,
  job: Job,
): Promise<KeyEntry> {
  if ([key, secret, remote].filter((option) => option !== undefined).length !== 1)
    throw usageError('signing takes one of key, secret and signer');
  if (secret !== undefined) {
    if (cert !== undefined) throw usageError('a secret has no certificate');
    return secretEntry(secret);
  }
  checkOptions(remote, REMOTE_SIGNER, 'signer');
  if (remote && (remote.key === undefined || !remote.sign === !remote.signDigest))
    throw usageError('a signer has key, and one of sign and signDigest');
  const entries: KeyEntry[] = [];
  for (const input of toList(remote?.key ?? key)) entries.push(...(await keyEntries(input, job)));
  const [signer, ...others] = remote ? entries.slice(0, 1) : entries.filter((entry) => entry.key.type === 'private');
  if (!signer) throw badKey('signing needs a private key, and this is only a certificate or a public key');
  if (others.length > 0) throw usageError('signing takes one private key, and several were given');

  const given = await certificatesOf(cert, job);
  const certificates = [...given, ...entries.flatMap(({ chain }) => chain)];
  const chain = chainOf(signer.key, certificates);
  const isStranger =
    given.length > 0 && !given.some((certificate) => chain.some(({ raw }) => raw.equals(certificate.raw)));
  if (isStranger || (certificates.length > 0 && chain.length === 0))
    throw badKey('the private key does not match the certificate');
  return { ...signer, chain };
}
