// The key that encrypts the data, and the KeyInfo from which each recipient gets it.
import { generateKeyPairSync, type KeyObject, randomBytes } from 'node:crypto';
import { type Cipher, CIPHERS } from '../../crypto/ciphers.js';
import { DIGESTS } from '../../crypto/digests.js';
import { KEY_ENCRYPTIONS, type KeyEncryption, wrapKey } from '../../crypto/key-encryption.js';
import { encryptOaep, encryptPkcs1 } from '../../crypto/primitives/rsa-padding.js';
import { weaknessOf } from '../../crypto/signature-schemes.js';
import { SIGNATURES } from '../../crypto/signatures.js';
import { DSIG, DSIG_MORE_2021, XMLENC, XMLENC11 } from '../../crypto/uris.js';
import { wrapError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { toList, usageError } from '../../base/options.js';
import { AGREEMENTS, finiteFieldFor, sharedSecret } from '../../keys/establishment/agreement.js';
import { DERIVATIONS, deriveKey } from '../../keys/establishment/derivation.js';
import { oaepParametersIn } from '../../keys/establishment/encrypted-type.js';
import { type KeyEntry, publicPartOf } from '../../keys/key.js';
import { badKey } from '../../keys/files/key-file.js';
import { type KeyInfoPart, writeKeyInfo } from '../../keys/key-info/writer.js';
import { keyEntries, secretEntry } from '../../keys/files/key-input.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import { type Attributes, type Content, type Markup, withPrefix } from '../../xml/markup.js';
import type { EncryptOptions } from './encrypt-options.js';

export const PREFIXES = { xenc: XMLENC, ds: DSIG };
export const [xenc, ds] = [withPrefix('xenc'), withPrefix('ds')];
const [xenc11, more] = [withPrefix('xenc11'), withPrefix('more')];
const IN_XENC11 = { 'xmlns:xenc11': XMLENC11 };
const HMAC_SHA256 = { Algorithm: SIGNATURES.named('hmac-sha256').uri };
/** OWASP's figure for PBKDF2 with HMAC-SHA-256. */
const DEFAULT_ITERATIONS = 600_000;

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
const digestMethod = (name: string): Markup => ds('DigestMethod', { Algorithm: DIGESTS.named(name).uri });

/** A key, and what tells a recipient how to get it. */
interface DescribedKey {
  readonly key: Uint8Array;
  readonly keyInfo: Content;
}

/** The parts of an `EncryptedKey`. */
export interface EncryptedKeyParts {
  readonly method: Markup;
  readonly keyInfo: Content;
  readonly ciphertext: Uint8Array;
  readonly recipient: string | undefined;
}

/** Gets a data key to a recipient: by key transport, key wrap, agreement or derivation. */
export class Recipients {
  constructor(
    private readonly options: EncryptOptions,
    private readonly job: Job,
  ) {}

  async derived(password: Uint8Array, length: number): Promise<DescribedKey> {
    const { iterations = DEFAULT_ITERATIONS } = this.options;
    const parameters = [
      xenc11('Salt', {}, xenc11('Specified', {}, base64(randomBytes(16)))),
      xenc11('IterationCount', {}, String(iterations)),
      xenc11('KeyLength', {}, String(length)),
      xenc11('PRF', HMAC_SHA256),
    ];
    const method = this.#derivation('pbkdf2', xenc11('PBKDF2-params', {}, parameters));
    return {
      key: await deriveKey(this.#readBack(method), password, length, this.job),
      keyInfo: xenc11('DerivedKey', IN_XENC11, method),
    };
  }

  /** `ownHints` name the key in a profile's way. */
  async forPublicKey(dataKey: Uint8Array, entry: KeyEntry, ownHints?: Markup[]): Promise<EncryptedKeyParts> {
    const key = publicPartOf(entry.key);
    const weakness = weaknessOf(key);
    if (weakness !== undefined) this.job.requireAllowed('legacy', weakness);
    const usual: KeyInfoPart[] = [
      ...(entry.name === undefined ? [] : ['name' as const]),
      ...(entry.chain.length > 0 ? ['issuer-serial' as const] : []),
    ];
    const hints =
      ownHints ??
      (await writeKeyInfo(this.options.keyInfo === undefined ? usual : toList(this.options.keyInfo), { entry, ds }));
    if (key.asymmetricKeyType === 'rsa') return this.#transported(dataKey, key, hints, entry.name);
    return this.wrapped(dataKey, (length) => this.#agreed(key, hints, length), entry.name);
  }

  /** `length` is that of a wrapping key that is given, and not made to fit. */
  async wrapped(
    dataKey: Uint8Array,
    wrappingKey: (length: number) => DescribedKey | Promise<DescribedKey>,
    recipient?: string,
    length = 32,
  ): Promise<EncryptedKeyParts> {
    const chosen = this.#chosen();
    const wrap =
      chosen?.kind === 'wrap'
        ? chosen
        : KEY_ENCRYPTIONS.all.find((row) => row.kind === 'wrap' && row.keyLength === length);
    const described = wrap?.kind === 'wrap' ? await wrappingKey(wrap.keyLength) : undefined;
    if (wrap?.kind !== 'wrap' || described?.key.length !== wrap.keyLength)
      throw badKey(`a secret of ${length} bytes does not fit the key wrap`);
    return {
      method: xenc('EncryptionMethod', { Algorithm: wrap.uri }),
      keyInfo: described.keyInfo,
      ciphertext: wrapKey(dataKey, wrap, described.key),
      recipient,
    };
  }

  #chosen(): KeyEncryption | undefined {
    const { keyTransport } = this.options;
    return keyTransport === undefined
      ? undefined
      : KEY_ENCRYPTIONS.stated(KEY_ENCRYPTIONS.named(keyTransport).uri, this.job);
  }

  /** Parameters are used as a recipient will read them. */
  #readBack({ xml }: Markup): XmlElement {
    return parseFragment(
      { bytes: Buffer.from(xml), context: { namespaces: new Map(Object.entries(PREFIXES)), xmlAttributes: [] } },
      this.job,
    );
  }

  #derivation(name: string, parameters: Markup): Markup {
    return xenc11('KeyDerivationMethod', { ...IN_XENC11, Algorithm: DERIVATIONS.named(name).uri }, parameters);
  }

  #transported(dataKey: Uint8Array, key: KeyObject, hints: Markup[], recipient: string | undefined): EncryptedKeyParts {
    const { oaep = {} } = this.options;
    const chosen = this.#chosen();
    const scheme =
      chosen && chosen.kind !== 'wrap'
        ? chosen
        : KEY_ENCRYPTIONS.named(oaep.maskDigest ? 'rsa-oaep' : 'rsa-oaep-mgf1p');
    const statesMask = scheme.name === 'rsa-oaep';
    const { digest = statesMask ? 'sha256' : 'sha1', maskDigest = digest, label } = oaep;
    if ((oaep.maskDigest && !statesMask) || (this.options.oaep && scheme.kind !== 'oaep'))
      throw usageError(`these oaep options do not go with ${scheme.name}`);
    const mask = statesMask
      ? xenc11('MGF', { ...IN_XENC11, Algorithm: `${XMLENC11}mgf1${DIGESTS.named(maskDigest).name}` })
      : undefined;
    const method = xenc(
      'EncryptionMethod',
      { Algorithm: scheme.uri },
      scheme.kind === 'oaep' ? [label && xenc('OAEPparams', {}, base64(label)), digestMethod(digest), mask] : [],
    );
    try {
      const ciphertext =
        scheme.kind === 'oaep'
          ? encryptOaep(dataKey, key, oaepParametersIn(this.#readBack(method), this.job))
          : encryptPkcs1(dataKey, key);
      return { method, keyInfo: hints.length > 0 ? hints : undefined, ciphertext, recipient };
    } catch (error) {
      throw wrapError('ERR_BAD_KEY', 'the key cannot encrypt with these parameters', error);
    }
  }

  async #agreed(theirs: KeyObject, hints: Markup[], length: number): Promise<DescribedKey> {
    const { ours, name } = await ephemeralFor(theirs);
    const secret = await sharedSecret(ours, theirs, this.job);
    if (!secret) throw badKey('no key can be agreed with this public key');
    const method =
      this.options.derivation === 'hkdf'
        ? this.#derivation(
            'hkdf',
            more(
              'HKDFParams',
              { 'xmlns:more': DSIG_MORE_2021 },
              more('PRF', HMAC_SHA256),
              more('Salt', {}, base64(randomBytes(16))),
              more('KeyLength', {}, String(length)),
            ),
          )
        : this.#derivation(
            'concat-kdf',
            xenc11(
              'ConcatKDFParams',
              { AlgorithmID: '00', PartyUInfo: `00${randomBytes(16).toString('hex')}`, PartyVInfo: '00' },
              digestMethod('sha256'),
            ),
          );
    const y = (await finiteFieldFor(ours))?.dhNumbersOf(ours)?.y;
    const entry = { key: ours, name: undefined, chain: [] };
    const originator = y
      ? ds('KeyValue', {}, xenc('DHKeyValue', {}, xenc('Public', {}, base64(y))))
      : await writeKeyInfo([name === 'ecdh-es' ? 'value' : 'der'], { entry, ds });
    const parties = [
      xenc('OriginatorKeyInfo', {}, originator),
      hints.length > 0 ? xenc('RecipientKeyInfo', {}, hints) : undefined,
    ];
    return {
      key: await deriveKey(this.#readBack(method), secret, length, this.job),
      keyInfo: xenc('AgreementMethod', { Algorithm: AGREEMENTS.named(name).uri }, method, parties),
    };
  }
}

async function ephemeralFor(theirs: KeyObject): Promise<{ ours: KeyObject; name: string }> {
  const { asymmetricKeyType: type, asymmetricKeyDetails: details } = theirs;
  const field = await finiteFieldFor(theirs);
  const group = field?.dhNumbersOf(theirs);
  if (field && group) return { ours: field.ephemeralDh(group), name: 'dh-es' };
  if (type === 'x25519') return { ours: generateKeyPairSync(type).privateKey, name: type };
  if (type === 'x448') return { ours: generateKeyPairSync(type).privateKey, name: type };
  if (type === 'ec' && details?.namedCurve)
    return { ours: generateKeyPairSync(type, { namedCurve: details.namedCurve }).privateKey, name: 'ecdh-es' };
  throw badKey(`nothing can be encrypted to this ${type} key`);
}

export function encryptedKey(
  { method, keyInfo, ciphertext, recipient }: EncryptedKeyParts,
  attributes?: Attributes,
  last?: Markup,
): Markup {
  const cipherData = xenc('CipherData', {}, xenc('CipherValue', {}, base64(ciphertext)));
  return xenc(
    'EncryptedKey',
    { ...attributes, Recipient: recipient },
    method,
    keyInfo && ds('KeyInfo', {}, keyInfo),
    cipherData,
    last,
  );
}

const sharedAs = ({ key, name }: KeyEntry): DescribedKey => ({
  key: key.export(),
  keyInfo: name === undefined ? undefined : ds('KeyName', {}, name),
});

/** An option that fits no recipient is an error, as an unknown one is. */
function checkOptionsAreUsed(
  { keyTransport, oaep, derivation, iterations, password }: EncryptOptions,
  publicKeys: readonly KeyEntry[],
  count: number,
): void {
  const rsaCount = publicKeys.filter(({ key }) => key.asymmetricKeyType === 'rsa').length;
  const isWrap = keyTransport !== undefined && KEY_ENCRYPTIONS.named(keyTransport).kind === 'wrap';
  const isUnused = {
    keyTransport: keyTransport !== undefined && rsaCount === (isWrap ? count : 0),
    oaep: oaep !== undefined && rsaCount === 0,
    derivation: derivation !== undefined && rsaCount === publicKeys.length,
    iterations: iterations !== undefined && password === undefined,
  };
  const [unused] = Object.entries(isUnused).find(([, is]) => is) ?? [];
  if (unused) throw usageError(`this ${unused} fits none of the recipients' keys`);
}

/** The key that encrypts the data, with its cipher. */
export interface DataKey extends DescribedKey {
  readonly cipher: Cipher;
}

export async function createDataKey(options: EncryptOptions, job: Job): Promise<DataKey> {
  const recipients = new Recipients(options, job);
  const publicKeys: KeyEntry[] = [];
  for (const input of toList(options.to)) publicKeys.push(...(await keyEntries(input, job)));
  const secrets = toList(options.secret).map(secretEntry);
  const passwords = toList(options.password).map((password) => secretEntry(password).key.export());
  const count = publicKeys.length + secrets.length + passwords.length;
  if (count === 0) throw usageError('say who is to decrypt: give to, secret or password');
  checkOptionsAreUsed(options, publicKeys, count);
  const isDirect = count === 1 && publicKeys.length === 0 && options.keyTransport === undefined;
  const [shared] = isDirect ? secrets.map(sharedAs) : [];
  const usual = CIPHERS.all.find(({ keyLength }) => keyLength === shared?.key.length)?.name ?? 'aes256-gcm';
  const cipher = CIPHERS.stated(CIPHERS.named(options.cipher ?? usual).uri, job);
  if (shared && shared.key.length !== cipher.keyLength)
    throw badKey(
      `${cipher.name} takes a secret of ${cipher.keyLength} bytes, not ${shared.key.length}. For text that a person chose, use password`,
    );
  if (shared) return { ...shared, cipher };
  if (isDirect && passwords[0]) return { ...(await recipients.derived(passwords[0], cipher.keyLength)), cipher };

  const key = randomBytes(cipher.keyLength);
  const encryptedKeys: EncryptedKeyParts[] = [];
  for (const entry of publicKeys) encryptedKeys.push(await recipients.forPublicKey(key, entry));
  for (const entry of secrets)
    encryptedKeys.push(await recipients.wrapped(key, () => sharedAs(entry), entry.name, entry.key.symmetricKeySize));
  for (const password of passwords)
    encryptedKeys.push(await recipients.wrapped(key, (length) => recipients.derived(password, length)));
  return { key, keyInfo: encryptedKeys.map((each) => encryptedKey(each)), cipher };
}
