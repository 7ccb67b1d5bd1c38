// Recognises a key file by its content.
import { x509From } from '../../pki/certificates/x509.js';
import { createPrivateKey, createPublicKey, type JsonWebKey, type KeyObject, X509Certificate } from 'node:crypto';
import { quote, quoteOption, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { isRecord, usageError } from '../../base/options.js';
import type { FileDecrypter } from '../../pki/key-formats/containers.js';
import { blocksIn, type PemBlock, textOf, writePem } from '../../pki/asn1/pem.js';
import { hasUsableKey, requireUsableKey } from '../../pki/key-formats/usable-key.js';

/** A certificate's key may be one that cannot be used: see `hasUsableKey`. */
export type KeyFileItem = KeyObject | X509Certificate;

/** A function is called only if the file turns out to need a password. */
export type PasswordOption = string | (() => string | undefined | Promise<string | undefined>);

export function badKey(message: string): XmlSealError {
  return new XmlSealError('ERR_BAD_KEY', message);
}

export function whyKeyIsUnusable({ subject }: X509Certificate): string {
  const name = quote((subject ?? '').replaceAll('\n', ','));
  return `the certificate ${name} has a key that is damaged, or of a kind that is not supported`;
}

export function certificateFrom(der: Buffer): X509Certificate {
  const certificate = x509From(der);
  if (!hasUsableKey(certificate)) throw badKey(whyKeyIsUnusable(certificate));
  return certificate;
}

const DER_READERS: readonly ((key: Buffer) => KeyFileItem)[] = [
  x509From,
  (key) => createPublicKey({ key, format: 'der', type: 'spki' }),
  (key) => createPrivateKey({ key, format: 'der', type: 'pkcs8' }),
  (key) => createPrivateKey({ key, format: 'der', type: 'pkcs1' }),
  (key) => createPrivateKey({ key, format: 'der', type: 'sec1' }),
  (key) => createPrivateKey(writePem({ label: 'DSA PRIVATE KEY', headers: [], der: key })),
  (key) => createPublicKey({ key, format: 'der', type: 'pkcs1' }),
];

/** Other blocks, such as parameters and requests, are passed over. */
const KEY_LABEL = /^$|(CERTIFICATE|KEY|PKCS7|PKCS12|CMS)$/;

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function undamaged(item: KeyFileItem): KeyFileItem {
  if (item instanceof X509Certificate || attempt(() => requireUsableKey(item))) return item;
  throw badKey('the key is damaged');
}

function readPlain({ der, label, headers }: PemBlock): KeyFileItem | undefined {
  if (!der || headers.length > 0) return undefined;
  for (const read of label.endsWith('CERTIFICATE') ? [x509From] : DER_READERS) {
    const item = attempt(() => read(der));
    if (item) return item;
  }
  return undefined;
}

/** RFC 7517: one key, or a set. Undefined where the text is neither. */
function jwksIn(bytes: Uint8Array): JsonWebKey[] | undefined {
  const text = textOf(bytes).trim();
  const json: unknown = text.startsWith('{') ? attempt(() => JSON.parse(text) as unknown) : undefined;
  if (!isRecord(json)) return undefined;
  const keys: unknown[] = Array.isArray(json.keys) ? json.keys : [json];
  const jwks = keys.filter((key) => isRecord(key) && 'kty' in key) as JsonWebKey[];
  return jwks.length > 0 || keys.length === 0 ? jwks : undefined;
}

function readJwk(key: JsonWebKey): KeyFileItem[] | undefined {
  if (key.kty === 'oct') throw usageError('this JWK is a symmetric key. Give its bytes as a secret');
  return attempt(() => [
    (key.d === undefined ? createPublicKey : createPrivateKey)({ key, format: 'jwk' }),
    ...((key.x5c ?? []) as string[]).map((base64) => x509From(Buffer.from(base64, 'base64'))),
  ]);
}

/** RFC 7517 §5: a key of a set that is not understood is passed over. */
function readJwks(keys: readonly JsonWebKey[]): KeyFileItem[] {
  const items = keys.flatMap((key) => readJwk(key) ?? []);
  if (keys.length > 0 && items.length === 0) throw badKey('the JWK is damaged, or of a kind that is not supported');
  return items;
}

/** Whether these bytes are a public key, a private key or a certificate, and so no secret. */
export function isKeyFile(bytes: Uint8Array): boolean {
  return (
    blocksIn(bytes).some((block) => block.label !== '' || readPlain(block)) ||
    (jwksIn(bytes)?.some(({ kty }) => kty !== 'oct') ?? false)
  );
}

async function decrypterOf(block: PemBlock): Promise<FileDecrypter | undefined> {
  if (block.headers.length === 0)
    return block.der && (await import('../../pki/key-formats/containers.js')).decrypterFor(block.der);
  return (passphrase) => attempt(() => [createPrivateKey({ key: writePem(block), passphrase })]);
}

/** Many files that could have a password have the empty one. */
async function open(decrypter: FileDecrypter, password: PasswordOption | undefined, job: Job): Promise<KeyFileItem[]> {
  const unprotected = typeof password === 'string' ? undefined : decrypter('', job);
  if (unprotected) return unprotected;
  const given = typeof password === 'function' ? await job.call('the password function', () => password()) : password;
  const items = given === undefined ? undefined : (decrypter(given, job) ?? attempt(() => decrypter('', job)));
  if (items) return items;
  const remedy = 'Give it to loadKey(), or with --password-env or --password-file';
  throw new XmlSealError(
    'ERR_PASSWORD',
    given === undefined
      ? `the key file needs a password. ${remedy}`
      : 'the password is wrong, or the key file has been changed',
  );
}

async function readBlock(block: PemBlock, password: PasswordOption | undefined, job: Job): Promise<KeyFileItem[]> {
  const { label } = block;
  if (!KEY_LABEL.test(label)) return [];
  if (/SSH|PGP/.test(label))
    throw badKey(`${quoteOption(label)} is not a format that xmlseal reads. Convert it to PKCS#8`);
  const item = readPlain(block);
  if (item) return [item];
  const decrypter = await decrypterOf(block);
  if (decrypter) return open(decrypter, password, job);
  if (label !== '')
    throw badKey(`the PEM block ${quoteOption(label)} is damaged, or holds a kind of key that is not supported`);
  return [];
}

/**
 * A file of `certificates` may have blocks that cannot be read beside those that can. A file of `keys` may not: without
 * the certificate that it issued, a CA's own would pass for a signer's.
 */
export async function readKeyFile(
  bytes: Uint8Array,
  content: 'keys' | 'certificates',
  password: PasswordOption | undefined,
  job: Job,
): Promise<KeyFileItem[]> {
  const items = readJwks(jwksIn(bytes) ?? []);
  let damage: XmlSealError | undefined;
  for (const block of blocksIn(bytes)) {
    try {
      items.push(...(await readBlock(block, password, job)));
    } catch (error) {
      if (content === 'keys' || !block.label.endsWith('CERTIFICATE') || !(error instanceof XmlSealError)) throw error;
      damage ??= error;
    }
  }
  if (damage && !items.some((item) => item instanceof X509Certificate)) throw damage;
  if (items.length > 0) return items.map(undamaged);
  const formats = 'PEM, DER, base64, JWK, PKCS#7 or PKCS#12';
  throw badKey(
    `this is no key or certificate in ${formats}, or it is damaged. Note that a string is never a path: see loadKey(file(path))`,
  );
}
