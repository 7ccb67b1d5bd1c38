import type { KeyObject } from 'node:crypto';
import { allowValueForHash } from './digests.js';
import { type Algorithm, AlgorithmTable, type Row } from './table.js';
import { DSIG, DSIG11, DSIG_MORE, DSIG_MORE_2007, DSIG_MORE_2021 } from './uris.js';

export type Scheme = 'rsa' | 'rsa-pss' | 'dsa' | 'ecdsa' | 'ed25519' | 'ed448' | 'hmac';

interface SignatureFields {
  readonly scheme: Scheme;
  /** Undefined where the scheme has its own, or takes it from parameters. */
  readonly hash: string | undefined;
}

export type SignatureAlgorithm = Algorithm<SignatureFields>;

const SHA2 = ['sha256', 'sha384', 'sha512', 'sha224'];
const SHA3 = ['sha3-224', 'sha3-256', 'sha3-384', 'sha3-512'];

/** A row for each hash, named `scheme-hash`. */
function family(
  scheme: Scheme,
  hashes: readonly string[],
  uriOf: (hash: string) => string,
): Record<string, SignatureFields & Row> {
  const needs = (hash: string): Row['needs'] => (scheme === 'dsa' ? 'legacy' : allowValueForHash(hash));
  return Object.fromEntries(
    hashes.map((hash) => [`${scheme}-${hash}`, { uri: uriOf(hash), scheme, hash, needs: needs(hash) }]),
  );
}

/** XML Signature 1.1 §6 and RFC 9231. */
export const SIGNATURES = new AlgorithmTable<SignatureFields>('signature algorithm', {
  ...family('rsa', [...SHA2, 'md5', 'ripemd160'], (hash) => `${DSIG_MORE}rsa-${hash}`),
  ...family('rsa', ['sha1'], () => `${DSIG}rsa-sha1`),
  ...family('rsa-pss', [...SHA2, 'sha1', 'md5', 'ripemd160'], (hash) => `${DSIG_MORE_2007}${hash}-rsa-MGF1`),
  ...family('rsa-pss', SHA3, (hash) => `${DSIG_MORE_2007}${hash}-rsa-MGF1`),
  'rsa-pss': { uri: `${DSIG_MORE_2007}rsa-pss`, scheme: 'rsa-pss', hash: undefined },
  ...family('ecdsa', [...SHA2, 'sha1'], (hash) => `${DSIG_MORE}ecdsa-${hash}`),
  ...family('ecdsa', SHA3, (hash) => `${DSIG_MORE_2021}ecdsa-${hash}`),
  ...family('ecdsa', ['ripemd160'], () => `${DSIG_MORE_2007}ecdsa-ripemd160`),
  ed25519: { uri: `${DSIG_MORE_2021}eddsa-ed25519`, scheme: 'ed25519', hash: undefined },
  ed448: { uri: `${DSIG_MORE_2021}eddsa-ed448`, scheme: 'ed448', hash: undefined },
  ...family('hmac', [...SHA2, 'md5', 'ripemd160'], (hash) => `${DSIG_MORE}hmac-${hash}`),
  ...family('hmac', ['sha1'], () => `${DSIG}hmac-sha1`),
  ...family('dsa', ['sha1'], () => `${DSIG}dsa-sha1`),
  ...family('dsa', ['sha256'], () => `${DSIG11}dsa-sha256`),
});

const HASH_FOR_CURVE: Readonly<Partial<Record<string, string>>> = {
  secp384r1: 'sha384',
  brainpoolP384r1: 'sha384',
  secp521r1: 'sha512',
  brainpoolP512r1: 'sha512',
};

/** The name of the algorithm that a key signs with unless the caller chooses. */
export function defaultAlgorithmFor(key: KeyObject): string {
  const { asymmetricKeyType: type = 'hmac', asymmetricKeyDetails: details } = key;
  if (type === 'ec') return `ecdsa-${HASH_FOR_CURVE[details?.namedCurve ?? ''] ?? 'sha256'}`;
  return type === 'ed25519' || type === 'ed448' ? type : `${type}-${details?.hashAlgorithm ?? 'sha256'}`;
}
