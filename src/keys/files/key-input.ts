// From the forms that a `key` or `secret` option may take, to entries.
import { createSecretKey, type JsonWebKey, KeyObject, type webcrypto, X509Certificate } from 'node:crypto';
import { types } from 'node:util';
import type { Job } from '../../base/job.js';
import { isRecord, type OneOrMore, toList, usageError } from '../../base/options.js';
import { RecentMap } from '../../base/recent-map.js';
import { asBuffer } from '../../io/chunks.js';
import { entriesOf, type KeyEntry, LoadedKey } from '../key.js';
import { badKey, isKeyFile, type KeyFileItem, readKeyFile, undamaged, whyKeyIsUnusable } from './key-file.js';
import { blocksIn } from '../../pki/asn1/pem.js';
import { hasUsableKey } from '../../pki/key-formats/usable-key.js';

/** The text or bytes of a key file that has no password, or a key or certificate that is already parsed. */
export type KeyMaterial =
  string | Uint8Array | JsonWebKey | KeyObject | webcrypto.CryptoKey | X509Certificate | LoadedKey;
/** `name` answers a `KeyName`. */
export type KeyInput = KeyMaterial | { readonly name: string; readonly key: KeyMaterial };

/** The bytes of a symmetric key. A string stands for its UTF-8. */
export type SecretMaterial = string | Uint8Array | KeyObject | webcrypto.CryptoKey;
export type SecretInput = SecretMaterial | { readonly name: string; readonly secret: SecretMaterial };

function unwrapNamed(input: unknown, field: 'key' | 'secret'): { material: unknown; name: string | undefined } {
  if (!isRecord(input) || !(field in input)) return { material: input, name: undefined };
  const { name, [field]: material, ...rest } = input;
  if (typeof name !== 'string' || Object.keys(rest).length > 0)
    throw usageError(`a named ${field} is { name, ${field} }`);
  return { material, name };
}

function asKeyObject(material: unknown): KeyObject | undefined {
  if (material instanceof KeyObject) return material;
  return types.isCryptoKey(material) ? KeyObject.from(material) : undefined;
}

const WEB_CRYPTO_SCHEMES = new Map([
  ['RSASSA-PKCS1-v1_5', 'rsa'],
  ['RSA-PSS', 'rsa-pss'],
  ['HMAC', 'hmac'],
]);

/** A `CryptoKey` is made for one algorithm, so that is the one it signs with. */
function algorithmOf(material: unknown): string | undefined {
  if (!types.isCryptoKey(material)) return undefined;
  const { name, hash } = material.algorithm as { name: string; hash?: { name: string } };
  const scheme = WEB_CRYPTO_SCHEMES.get(name);
  return scheme && `${scheme}-${hash?.name.replace('-', '').toLowerCase()}`;
}

function asBytes(material: unknown): Uint8Array | undefined {
  if (typeof material === 'string') return Buffer.from(material);
  return material instanceof Uint8Array ? material : undefined;
}

async function itemsOf(material: unknown, content: 'keys' | 'certificates', job: Job): Promise<readonly KeyFileItem[]> {
  if (material instanceof LoadedKey) return material.items;
  const parsed = material instanceof X509Certificate ? material : asKeyObject(material);
  if (parsed instanceof KeyObject && parsed.type === 'secret')
    throw usageError('a symmetric key goes in secret, not in key');
  if (parsed) return [undamaged(parsed)];
  const bytes = asBytes(
    isRecord(material) && ('kty' in material || 'keys' in material) ? JSON.stringify(material) : material,
  );
  if (bytes) return readKeyFile(bytes, content, undefined, job);
  throw usageError(
    'a key must be the content of a key file, a JWK, a KeyObject, a CryptoKey, an X509Certificate, or what loadKey() resolves to',
  );
}

const MAX_REMEMBERED_BYTES = 16 * 1024;
/** Reading a certificate costs more than verifying a small message. No private key is remembered. */
const publicFiles = new RecentMap<string, readonly KeyEntry[]>(64);

export async function keyEntries(input: unknown, job: Job): Promise<readonly KeyEntry[]> {
  const { material, name } = unwrapNamed(input, 'key');
  if (material instanceof LoadedKey) return material.entries.map((entry) => ({ ...entry, name: name ?? entry.name }));
  const bytes = asBytes(material);
  const text = bytes && bytes.length <= MAX_REMEMBERED_BYTES ? asBuffer(bytes).toString('latin1') : undefined;
  const entries = publicFiles.get(text ?? '') ?? entriesOf(await itemsOf(material, 'keys', job), undefined);
  if (text && entries.every(({ key }) => key.type === 'public')) publicFiles.set(text, entries);
  return entries.map((entry) => ({ ...entry, name, algorithm: algorithmOf(material) }));
}

function notASecret(): never {
  throw badKey('a public key, private key or certificate is never an HMAC secret. Give it as a key');
}

/** Rule 2: a public key is never an HMAC secret. */
export function secretEntry(input: unknown): KeyEntry {
  const { material, name } = unwrapNamed(input, 'secret');
  if (material instanceof X509Certificate || material instanceof LoadedKey) notASecret();
  const bytes = asBytes(material);
  const key = bytes ? createSecretKey(bytes) : asKeyObject(material);
  if (!key) throw usageError('a secret must be bytes, a string, a KeyObject or a CryptoKey');
  // Whoever knows a public key could otherwise sign with it, as the secret that it was mistaken for.
  if (key.type !== 'secret' || isKeyFile(bytes ?? key.export())) notASecret();
  if (key.symmetricKeySize === 0) throw badKey('the secret is empty');
  return { key, name, chain: [], algorithm: algorithmOf(material) };
}

export function certificatesAmong(items: readonly KeyFileItem[]): X509Certificate[] {
  const certificates = items.filter((item) => item instanceof X509Certificate);
  if (certificates.length === 0) throw badKey('a certificate was expected, but this is only a key');
  return certificates;
}

/** Every certificate in what a `cert` or `trust` option gives, whatever its key. */
export async function allCertificatesOf(
  input: OneOrMore<KeyMaterial> | undefined,
  job: Job,
): Promise<X509Certificate[]> {
  const all: X509Certificate[] = [];
  for (const material of toList(input)) all.push(...certificatesAmong(await itemsOf(material, 'certificates', job)));
  return all;
}

/** Those of them whose keys can be used. It is an error if that leaves none. */
export async function certificatesOf(input: OneOrMore<KeyMaterial> | undefined, job: Job): Promise<X509Certificate[]> {
  const all = await allCertificatesOf(input, job);
  const usable = all.filter(hasUsableKey);
  if (all[0] && usable.length === 0) throw badKey(whyKeyIsUnusable(all[0]));
  return usable;
}

/** The DER of every list in what a `crl` option gives. */
export function crlsIn(files: OneOrMore<string | Uint8Array> | undefined): Buffer[] {
  return toList(files).flatMap((file) => {
    const blocks = blocksIn(Buffer.from(file)).filter(({ label }) => label === '' || label === 'X509 CRL');
    const lists = blocks.flatMap(({ der }) => der ?? []);
    if (lists.length > 0 && lists.length === blocks.length) return lists;
    throw badKey('this is no revocation list in PEM or DER, or it is damaged. Note that a string is never a path');
  });
}
