import type { X509Certificate } from 'node:crypto';
import {
  ANY,
  check,
  either,
  FUNCTION,
  oneOf,
  type OneOrMore,
  oneOrMore,
  type Schema,
  STRING,
} from '../base/options.js';
import type { OcspSource } from '../pki/revocation/ocsp-client.js';
import type { KeyMaterial } from './files/key-input.js';

export interface TrustOptions {
  /** Roots. Whoever has a certificate that chains to one is trusted, so with a public CA, set `subject` too. */
  trust?: OneOrMore<KeyMaterial>;
  /** Untrusted certificates, for building paths and for answering hints. */
  cert?: OneOrMore<KeyMaterial>;
  /** The time at which certificates and their status are judged. Default now. */
  at?: Date;
  /** The signer's certificate must have one of these distinguished names, such as `CN=Feeds,O=Example`. */
  subject?: OneOrMore<string>;
  /** Is given each valid path, the signer's certificate first, and must answer `true` to accept it. */
  checkChain?: (chain: readonly X509Certificate[]) => boolean | Promise<boolean>;
  /** Revocation lists, in PEM or DER. */
  crl?: OneOrMore<string | Uint8Array>;
  /** OCSP responses in DER, or a function that gets one, such as `ocspClient()`. */
  ocsp?: OneOrMore<Uint8Array> | OcspSource;
  /** Fails unless the signer's certificate, or each below the root, is known not to be revoked. */
  requireStatus?: 'signer' | 'chain';
}

const BYTES = check('bytes', (value) => value instanceof Uint8Array);

export const TRUST_OPTIONS: Schema<TrustOptions> = {
  trust: ANY,
  cert: ANY,
  at: check('a valid Date', (value) => value instanceof Date && !Number.isNaN(value.getTime())),
  subject: oneOrMore(STRING),
  checkChain: FUNCTION,
  crl: oneOrMore(either(STRING, BYTES)),
  ocsp: either(oneOrMore(BYTES), FUNCTION),
  requireStatus: oneOf('signer', 'chain'),
};
