// A key that is worth trying, and how a profile adds its own.
import type { XmlElement } from '../xml/elements/element.js';
import type { KeyEntry } from './key.js';

export interface Candidate extends KeyEntry {
  /** See `ValidPath`. */
  readonly revocationUnchecked?: boolean;
  /** The option that makes it trusted. `embedded` is a key for which there is only the document's word. */
  readonly source: 'key' | 'secret' | 'trust' | 'embedded';
  /** Its place in the list that the caller gave. */
  readonly index: number;
}

/** A profile's own ways to name a key, as those of XML Signature, and the keys that only the profile can find. */
export interface Translation {
  readonly keyInfo: XmlElement | undefined;
  readonly keys: readonly Candidate[];
}

/** `length` is that of the symmetric key that is wanted, if only one will do. */
export type Translate = (keyInfo: XmlElement | undefined, length?: number) => Translation | Promise<Translation>;

/** What a certificate's path to a root adds to its key. */
export interface ValidPath extends Pick<KeyEntry, 'chain'> {
  /** The caller gave `crl` or `ocsp`, and none of it said anything about the certificate. */
  readonly revocationUnchecked: boolean;
}
