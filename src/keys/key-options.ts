// The options with which a caller supplies trust.
import { ANY, BOOLEAN, type OneOrMore, type Schema } from '../base/options.js';
import type { KeyInput, SecretInput } from './files/key-input.js';
import type { KeyHints } from './key-info/hints.js';
import { TRUST_OPTIONS, type TrustOptions } from './trust-options.js';

/** Chooses keys for what a document says. Whatever it returns is trusted. */
export type KeyLookup<Input> = (
  hints: KeyHints,
) => OneOrMore<Input> | undefined | Promise<OneOrMore<Input> | undefined>;

export interface KeyOptions extends TrustOptions {
  /** Keys or certificates that the caller vouches for. A certificate counts only for its key. */
  key?: OneOrMore<KeyInput> | KeyLookup<KeyInput>;
  /** Symmetric keys. */
  secret?: OneOrMore<SecretInput> | KeyLookup<SecretInput>;
  /** Accepts a key that the document itself gives, in the clear or encrypted to a public key. That proves nothing about who signed. */
  insecureEmbeddedKey?: boolean;
}

export const KEY_OPTIONS: Schema<KeyOptions> = {
  ...TRUST_OPTIONS,
  key: ANY,
  secret: ANY,
  insecureEmbeddedKey: BOOLEAN,
};
