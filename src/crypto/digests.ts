import { createHash } from 'node:crypto';
import type { AllowWord } from '../base/allow.js';
import { type Algorithm, AlgorithmTable } from './table.js';
import { DSIG, DSIG_MORE, DSIG_MORE_2007, XMLENC } from './uris.js';

/** What `crypto.createHash` returns will do. The bytes given to `update` are valid only during the call. */
export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

interface DigestFields {
  /** Its name in `node:crypto`. One of the caller's own has none. */
  readonly hash?: string;
  createHasher(): Hasher;
}

export type Digest = Algorithm<DigestFields>;

const WEAK_HASHES: Readonly<Partial<Record<string, AllowWord>>> = { sha1: 'sha1', md5: 'legacy', ripemd160: 'legacy' };

/** The `allow` value that a hash needs, by its name in `node:crypto`, which is also its name here. */
export function allowValueForHash(hash: string): AllowWord | undefined {
  return WEAK_HASHES[hash];
}

export function hashLength(hash: string): number {
  return createHash(hash).digest().length;
}

const URIS = {
  sha256: `${XMLENC}sha256`,
  sha384: `${DSIG_MORE}sha384`,
  sha512: `${XMLENC}sha512`,
  sha224: `${DSIG_MORE}sha224`,
  'sha3-224': `${DSIG_MORE_2007}sha3-224`,
  'sha3-256': `${DSIG_MORE_2007}sha3-256`,
  'sha3-384': `${DSIG_MORE_2007}sha3-384`,
  'sha3-512': `${DSIG_MORE_2007}sha3-512`,
  sha1: `${DSIG}sha1`,
  md5: `${DSIG_MORE}md5`,
  ripemd160: `${XMLENC}ripemd160`,
};

export const DIGESTS = new AlgorithmTable<DigestFields>(
  'digest',
  Object.fromEntries(
    Object.entries(URIS).map(([hash, uri]) => [
      hash,
      { uri, hash, needs: allowValueForHash(hash), createHasher: () => createHash(hash) },
    ]),
  ),
);
