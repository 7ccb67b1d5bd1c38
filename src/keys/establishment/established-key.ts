// What key transport, key wrap, agreement and derivation are asked for, and what they give.
import type { Candidate } from '../candidate.js';

export interface KeyPurpose {
  /** The URI of the algorithm that the key is for. */
  readonly algorithm: string;
  /** In bytes. An HMAC takes any length, and states none. */
  readonly length?: number;
  /** The key unwraps, directly or not, the key of an HMAC. */
  readonly wrapsMacKey?: boolean;
}

export interface EstablishedKey {
  readonly bytes: Uint8Array;
  /** The caller's key or secret from which it came. A password or a function of the caller's leaves this undefined. */
  readonly callerKey: Candidate | undefined;
  /** Its padding or integrity check passed, or the document named that key, so no other key needs to be tried. */
  readonly isConfirmed: boolean;
  /** Rule 2: anyone who knows a public key could have sent it, so it may decrypt but does not authenticate. */
  readonly isAnonymous: boolean;
}

export interface EstablishedKeys {
  readonly keys: readonly EstablishedKey[];
  /** Some key of the caller's was of the right kind, though it may have failed. */
  readonly wasTried: boolean;
}

export const NO_KEYS: EstablishedKeys = { keys: [], wasTried: false };

export function mayAuthenticate({ length, wrapsMacKey }: KeyPurpose): boolean {
  // Every cipher and key wrap takes a key of one length, and only an HMAC takes any.
  const isMacKey = length === undefined;
  return isMacKey || wrapsMacKey === true;
}

export function fitsLength(actual: number | undefined, { length }: KeyPurpose): boolean {
  return length === undefined || actual === length;
}
