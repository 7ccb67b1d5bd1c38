// A caller's key together with its name and its certificate chain.
import { createPublicKey, KeyObject, X509Certificate } from 'node:crypto';
import { hasUsableKey } from '../pki/key-formats/usable-key.js';
import { badKey, type KeyFileItem, whyKeyIsUnusable } from './files/key-file.js';

/** One key that the caller vouches for, with what is known about it. */
export interface KeyEntry {
  /** Private, public or secret. */
  readonly key: KeyObject;
  readonly name: string | undefined;
  /** Its certificate and then that certificate's issuers, as far as they are known. */
  readonly chain: readonly X509Certificate[];
  /** The signature algorithm that it was made for, if any. */
  readonly algorithm?: string | undefined;
}

export function publicPartOf(key: KeyObject): KeyObject {
  return key.type === 'private' ? createPublicKey(key) : key;
}

function isIssuerOf(issuer: X509Certificate, certificate: X509Certificate): boolean {
  return (
    issuer.subject === certificate.issuer && !issuer.raw.equals(certificate.raw) && certificate.verify(issuer.publicKey)
  );
}

function chainFrom(leaf: X509Certificate | undefined, certificates: readonly X509Certificate[]): X509Certificate[] {
  const chain: X509Certificate[] = [];
  for (let next = leaf; next;) {
    const current = next;
    chain.push(current);
    next = certificates.find((issuer) => !chain.includes(issuer) && isIssuerOf(issuer, current));
  }
  return chain;
}

/** Checks no signature, so the certificates may be a document's. */
export function certificateOf(key: KeyObject, certificates: readonly X509Certificate[]): X509Certificate | undefined {
  if (certificates.length === 0 || key.type === 'secret') return undefined;
  const own = publicPartOf(key);
  return certificates.find(
    ({ publicKey }) => publicKey.asymmetricKeyType === own.asymmetricKeyType && publicKey.equals(own),
  );
}

/** The certificate of a key and its issuers, out of the caller's certificates in any order. */
export function chainOf(key: KeyObject, certificates: readonly X509Certificate[]): X509Certificate[] {
  return chainFrom(certificateOf(key, certificates), certificates);
}

/** A certificate that only issued another in the same file is part of a chain, and not a key to trust in itself. */
export function entriesOf(items: readonly KeyFileItem[], name: string | undefined): KeyEntry[] {
  const all = items.filter((item) => item instanceof X509Certificate);
  const certificates = all.filter(hasUsableKey);
  const unusable = all.filter((certificate) => !hasUsableKey(certificate));
  const withKeys = items
    .filter((item) => item instanceof KeyObject)
    .map((key) => ({ key, name, chain: chainOf(key, certificates) }));
  const isLeaf = (certificate: X509Certificate): boolean =>
    !withKeys.some(({ chain }) => chain.includes(certificate)) &&
    !unusable.some(({ issuer }) => issuer === certificate.subject) &&
    !certificates.some((other) => other.subject !== certificate.subject && isIssuerOf(certificate, other));
  const leaves = certificates.filter(isLeaf);
  const isCertified = leaves.length > 0 || withKeys.some(({ chain }) => chain.length > 0);
  if (unusable[0] && !isCertified) throw badKey(whyKeyIsUnusable(unusable[0]));
  return [...withKeys, ...leaves.map((leaf) => ({ key: leaf.publicKey, name, chain: chainFrom(leaf, certificates) }))];
}

/** The content of a key file, as `loadKey` gives it. Pass it as any `key` option. */
export class LoadedKey {
  /** @internal */
  readonly entries: readonly KeyEntry[];
  /** @internal */
  readonly items: readonly KeyFileItem[];
  /** These describe the first key in the file, which is the private one if there is one. */
  readonly privateKey: KeyObject | undefined;
  readonly publicKey: KeyObject;
  readonly certificate: X509Certificate | undefined;
  /** The certificate and then its issuers. */
  readonly chain: readonly X509Certificate[];
  readonly name: string | undefined;

  /** @internal */
  constructor(first: KeyEntry, entries: readonly KeyEntry[], items: readonly KeyFileItem[]) {
    this.items = items;
    this.entries = entries;
    this.privateKey = first.key.type === 'private' ? first.key : undefined;
    this.publicKey = publicPartOf(first.key);
    this.certificate = first.chain[0];
    this.chain = first.chain;
    this.name = first.name;
  }
}
