// Symmetric keys that a KeyInfo carries, agrees or derives. The resolver loads this when a document has any.
import type { KeyObject } from 'node:crypto';
import { CIPHERS, decryptKey, requireCbc } from '../../crypto/ciphers.js';
import { KEY_ENCRYPTIONS, unwrapKey } from '../../crypto/key-encryption.js';
import type { OaepParameters } from '../../crypto/primitives/rsa-padding.js';
import { weaknessOf } from '../../crypto/signature-schemes.js';
import { XMLENC, XMLENC11 } from '../../crypto/uris.js';
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { usageError } from '../../base/options.js';
import { RecentMap } from '../../base/recent-map.js';
import { WORK } from '../../base/work.js';
import { readable } from '../../pki/certificates/certificate.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { trimSpace } from '../../xml/names.js';
import { base64Value, childNamed, requiredAttribute, requiredChild } from '../../xml/elements/schema.js';
import { AGREEMENTS, dhValueIn, keyFromAgreement, type Party, sharedSecret } from './agreement.js';
import { isHintedAt } from '../key-info/certificate-hints.js';
import { DERIVATIONS, deriveKey } from './derivation.js';
import { checkKeySize, oaepParametersIn, parseEncryptedType } from './encrypted-type.js';
import { Fingerprints } from './fingerprints.js';
import { type KeyHints, readHints, type Retrieve } from '../key-info/hints.js';
import { decryptTransported } from './key-transport.js';
import { type KeyEntry, publicPartOf } from '../key.js';
import type { CallerKeys } from '../caller-keys.js';
import type { Candidate, Translate } from '../candidate.js';

type Answer = Uint8Array | undefined | Promise<Uint8Array | undefined>;

/** For a private or wrapping key that is elsewhere. Each answers undefined for a key that is not its own. */
export interface RemoteDecryption {
  /** Decrypts an `EncryptedKey`. */
  unwrap?: (
    encryptedKey: Uint8Array,
    details: { hints: KeyHints; recipient: string | undefined; oaep: OaepParameters | undefined; signal: AbortSignal },
  ) => Answer;
  /** Gives the raw shared secret with the originator's key. */
  agree?: (originator: KeyObject, details: { hints: KeyHints; signal: AbortSignal }) => Answer;
}

/** What a key is for. An HMAC takes any length. */
export interface KeyPurpose {
  readonly algorithm: string;
  readonly length?: number;
  /** It unwraps a key that may be an HMAC's. */
  readonly wrapsMacKey?: boolean;
}

export interface EstablishedKey {
  readonly bytes: Uint8Array;
  /** The caller's key that gave it. */
  readonly callerKey: Candidate | undefined;
  /** Its padding or checksum held, or the document named that key. Otherwise it is only worth a try. */
  readonly isConfirmed: boolean;
  /** Anyone who knows a public key could have sent it. */
  readonly isAnonymous: boolean;
}

export interface EstablishedKeys {
  readonly keys: readonly EstablishedKey[];
  /** Some key of the caller's was of the right kind, though it may have failed. */
  readonly wasTried: boolean;
}

/** The `EncryptedKey` elements elsewhere in the document that a `KeyInfo` points at, by URI or by name. */
export type ReferencedKeys = (keyInfo: XmlElement | undefined) => readonly XmlElement[];

const NOTHING: EstablishedKeys = { keys: [], wasTried: false };

const MAX_ORIGINATORS = 3;

const NO_RETRIEVAL: Retrieve = () => Promise.resolve(undefined);

function mayAuthenticate({ length, wrapsMacKey }: KeyPurpose): boolean {
  return length === undefined || wrapsMacKey === true;
}

/** Anyone can shape a CBC block into a key of one byte, or pass off data whose plaintext they know as a key. */
function macKeyInCipher(name: string): XmlSealError {
  return new XmlSealError(
    'ERR_UNSUPPORTED',
    `an HMAC key is not taken from ${name}, which is a cipher for data. Send it under a key wrap, such as kw-aes256`,
  );
}

export function establishesKey(element: Pick<XmlElement, 'is'>): boolean {
  return (
    element.is(XMLENC, 'EncryptedKey') || element.is(XMLENC, 'AgreementMethod') || element.is(XMLENC11, 'DerivedKey')
  );
}

/** Those that the hints name, and failing that all of them. */
function preferHinted<Entry extends KeyEntry>(
  entries: readonly Entry[],
  hints: KeyHints,
): { entries: readonly Entry[]; isHinted: boolean } {
  const publicKeys = [...hints.publicKeys, ...hints.certificates.map(({ publicKey }) => publicKey)];
  const isNamed = ({ key, name, chain }: Entry): boolean =>
    hints.names.some((hinted) => hinted === name) ||
    publicKeys.some(
      (other) =>
        key.type !== 'secret' && other.asymmetricKeyType === key.asymmetricKeyType && other.equals(publicPartOf(key)),
    ) ||
    readable(chain.slice(0, 1)).some((certificate) => isHintedAt(certificate, hints));
  const hinted = entries.filter(isNamed);
  return { entries: hinted.length > 0 ? hinted : entries, isHinted: hinted.length > 0 };
}

export class KeyEstablishment {
  /** Each key is unwrapped once, however many elements use it. */
  readonly #opened = new RecentMap<string, EstablishedKeys>(1024);
  /** Those that `unwrap` has said are not its own. */
  readonly #declined = new RecentMap<string, boolean>(1024);

  readonly #fingerprints = new Fingerprints();

  constructor(
    private readonly callerKeys: CallerKeys,
    private readonly translate: Translate,
    private readonly options: RemoteDecryption & { recipient?: string; password?: string },
    private readonly job: Job,
  ) {}

  /** `extra` are keys that point at the data themselves. Stops at the first key that is sure. */
  async find(
    keyInfo: XmlElement | undefined,
    purpose: KeyPurpose,
    elsewhere: ReferencedKeys,
    extra: readonly XmlElement[] = [],
    depth = 1,
  ): Promise<EstablishedKeys> {
    const keys: EstablishedKey[] = [];
    let wasTried = false;
    let refusal: XmlSealError | undefined;
    // What another recipient's key uses is no reason to stop.
    const passOver = (error: unknown): EstablishedKeys => {
      if (
        !(error instanceof XmlSealError) ||
        !['ERR_UNSUPPORTED', 'ERR_NOT_ALLOWED', 'ERR_SYNTAX'].includes(error.code)
      )
        throw error;
      refusal ??= error;
      return NOTHING;
    };
    const translated = (await this.translate(keyInfo, purpose.length)).keyInfo;
    for (const carrier of [...(translated?.children.filter(establishesKey) ?? []), ...elsewhere(keyInfo), ...extra]) {
      this.job.requireWithin('nesting', depth, 'the nesting of encrypted keys');
      this.job.chargeWork(WORK.consideredKey, 'looking for a key');
      await this.job.yieldToEventLoop();
      const label = [this.#fingerprints.of(carrier).digest, mayAuthenticate(purpose), purpose.algorithm].join();
      const findings =
        this.#opened.get(label) ?? (await this.#open(carrier, purpose, elsewhere, depth).catch(passOver));

      if (findings.wasTried) this.#opened.set(label, findings);
      const sure = findings.keys.find(({ isConfirmed }) => isConfirmed);
      if (sure) return { keys: [sure], wasTried: true };
      this.job.chargeWork(findings.keys.length * WORK.consideredKey, 'looking for a key');
      for (const key of findings.keys) keys.push(key);
      wasTried ||= findings.wasTried;
    }
    if (refusal && !wasTried) throw refusal;
    return { keys, wasTried };
  }

  /** The caller's own secrets of the right length, as they are. */
  async shared(
    keyInfo: XmlElement | undefined,
    { algorithm, length }: KeyPurpose,
    names: readonly string[] = [],
  ): Promise<EstablishedKey[]> {
    const named = (await this.translate(keyInfo, length)).keys.filter(
      ({ key }) => key.type === 'secret' && key.symmetricKeySize === (length ?? key.symmetricKeySize),
    );
    if (named.length > 0)
      return named.map((callerKey) => ({
        bytes: callerKey.key.export(),
        callerKey,
        isConfirmed: true,
        isAnonymous: callerKey.source === 'embedded',
      }));
    const read = await this.#hints(keyInfo, algorithm);
    const hints = { ...read, names: [...read.names, ...names] };
    const secrets = (await this.callerKeys.from('secret', hints)).filter(
      ({ key }) => key.symmetricKeySize === (length ?? key.symmetricKeySize),
    );
    const { entries, isHinted } = preferHinted(secrets, hints);
    return entries.map((callerKey) => ({
      bytes: callerKey.key.export(),
      callerKey,
      isConfirmed: isHinted,
      isAnonymous: false,
    }));
  }

  async #hints(keyInfo: XmlElement | undefined, algorithm: string): Promise<KeyHints> {
    return (await readHints((await this.translate(keyInfo)).keyInfo, algorithm, NO_RETRIEVAL, this.job)).hints;
  }

  async #privateKeys(
    hints: KeyHints,
    keyTypes: readonly (string | undefined)[],
  ): Promise<{ entries: readonly Candidate[]; isHinted: boolean }> {
    const own = await this.callerKeys.from('key', hints);
    const found = preferHinted(
      own.filter(({ key }) => key.type === 'private' && keyTypes.includes(key.asymmetricKeyType)),
      hints,
    );
    for (const weakness of found.entries.flatMap(({ key }) => weaknessOf(key) ?? []))
      this.job.requireAllowed('legacy', weakness);

    return found;
  }

  #open(carrier: XmlElement, purpose: KeyPurpose, elsewhere: ReferencedKeys, depth: number): Promise<EstablishedKeys> {
    this.job.chargeWork(this.#fingerprints.of(carrier).size, 'looking for a key');
    if (carrier.localName === 'AgreementMethod') return this.#agree(carrier, purpose);
    return carrier.localName === 'DerivedKey'
      ? this.#derive(carrier, purpose)
      : this.#decrypt(carrier, purpose, elsewhere, depth);
  }

  async #derive(element: XmlElement, purpose: KeyPurpose): Promise<EstablishedKeys> {
    const name = childNamed(element, 'MasterKeyName');
    const method = requiredChild(element, 'KeyDerivationMethod');
    const secrets = await this.shared(undefined, { algorithm: purpose.algorithm }, name && [trimSpace(name.text)]);
    const { password } = this.options;
    // Trying every secret as a password would soon pass the limit on iterations.
    const takesPassword =
      password !== undefined &&
      method.attribute('Algorithm') === DERIVATIONS.named('pbkdf2').uri &&
      !secrets[0]?.isConfirmed;
    const masters = takesPassword
      ? [{ bytes: Buffer.from(password), callerKey: undefined, isConfirmed: false, isAnonymous: false }]
      : secrets;
    const keys: EstablishedKey[] = [];
    for (const master of masters)
      keys.push({ ...master, bytes: await deriveKey(method, master.bytes, purpose.length, this.job) });
    return { keys, wasTried: keys.length > 0 };
  }

  async #agree(method: XmlElement, purpose: KeyPurpose): Promise<EstablishedKeys> {
    const { job, options } = this;
    const { uri, keyTypes } = AGREEMENTS.stated(requiredAttribute(method, 'Algorithm'), job);
    const originatorInfo = childNamed(method, 'OriginatorKeyInfo');
    const [theirs, ours] = [
      await this.#hints(originatorInfo, uri),
      await this.#hints(childNamed(method, 'RecipientKeyInfo'), uri),
    ];
    const stated: Party[] = [
      ...dhValueIn(originatorInfo),
      ...theirs.publicKeys,
      ...theirs.certificates.map(({ publicKey }) => publicKey),
    ];
    const originators =
      stated.length > 0
        ? stated
        : preferHinted(await this.callerKeys.asymmetric(), theirs).entries.map(({ key }) => publicPartOf(key));
    const { entries } = await this.#privateKeys(ours, keyTypes);
    const keys: EstablishedKey[] = [];
    for (const [place, originator] of originators.entries()) {
      // An honest sender states one key, or a short chain.
      const isSurplus = stated.length > 0 && place >= MAX_ORIGINATORS;
      job.chargeWork(entries.length * (isSurplus ? WORK.surplusAttempt : WORK.agreement), 'agreeing keys');
      await job.yieldToEventLoop();
      const secrets = entries.map((callerKey): [Candidate | undefined, unknown] => [
        callerKey,
        sharedSecret(callerKey.key, originator, job),
      ]);

      if (options.agree && !Buffer.isBuffer(originator))
        secrets.push([
          undefined,
          await this.#ask('agree', (signal) => options.agree?.(originator, { hints: ours, signal })),
        ]);
      for (const [callerKey, secret] of secrets) {
        if (secret instanceof Uint8Array)
          keys.push({
            bytes: await keyFromAgreement(method, secret, purpose, job),
            callerKey,
            isConfirmed: false,
            isAnonymous: true,
          });
      }
    }
    return { keys, wasTried: entries.length + keys.length > 0 };
  }

  async #ask(name: string, call: (signal: AbortSignal) => Answer): Promise<Uint8Array | undefined> {
    const answer: unknown = await this.job.call(`the ${name} function`, (signal) => call(signal()));
    if (answer === undefined || answer instanceof Uint8Array) return answer;
    throw usageError(`the ${name} function must give bytes or undefined`);
  }

  async #decrypt(
    element: XmlElement,
    purpose: KeyPurpose,
    elsewhere: ReferencedKeys,
    depth: number,
  ): Promise<EstablishedKeys> {
    const { job, options } = this;
    const { length } = purpose;
    const recipient = element.attribute('Recipient');
    if (recipient !== undefined && recipient !== (options.recipient ?? recipient)) return NOTHING;
    const { method, algorithm, keyInfo, rest } = parseEncryptedType(element);
    const ciphertext = base64Value(requiredChild(rest.one('CipherData'), 'CipherValue'));
    const scheme = CIPHERS.find(algorithm)
      ? ({ ...CIPHERS.stated(algorithm, job), kind: 'cipher' } as const)
      : KEY_ENCRYPTIONS.stated(algorithm, job);
    if (scheme.kind === 'cipher' && mayAuthenticate(purpose)) throw macKeyInCipher(scheme.name);
    const isSymmetric = scheme.kind === 'wrap' || scheme.kind === 'cipher';
    const oaep = scheme.kind === 'oaep' ? oaepParametersIn(method, job) : undefined;
    const hints = await this.#hints(keyInfo, algorithm);
    const attempts: (Omit<EstablishedKey, 'bytes'> & { bytes: Uint8Array | undefined })[] = [];
    let wasTried = false;
    if (isSymmetric) {
      const isChecked = scheme.kind === 'wrap' || scheme.isGcm;
      if (!isChecked) requireCbc(scheme, job);
      checkKeySize(method, scheme.keyLength);
      const wrapping = { algorithm, length: scheme.keyLength, wrapsMacKey: mayAuthenticate(purpose) };
      const carried = await this.find(keyInfo, wrapping, elsewhere, [], depth + 1);
      wasTried = carried.wasTried;
      for (const key of [...carried.keys, ...(await this.shared(keyInfo, wrapping))]) {
        job.chargeWork(WORK.unwrapping + ciphertext.length * WORK.unwrappedByte, 'decrypting keys');
        await job.yieldToEventLoop();
        // xmlsec may wrap a key that is longer than the cipher needs, and uses its first bytes.
        const bytes =
          scheme.kind === 'wrap'
            ? unwrapKey(ciphertext, scheme, key.bytes)?.subarray(0, length)
            : await decryptKey(ciphertext, scheme, key.bytes);
        attempts.push({ ...key, isConfirmed: isChecked, bytes });
      }
    } else {
      const { entries, isHinted } = await this.#privateKeys(hints, ['rsa']);
      for (const callerKey of entries) {
        const bytes = await decryptTransported(ciphertext, callerKey.key, { oaep, length }, job);
        attempts.push({
          bytes,
          callerKey,
          isConfirmed: oaep !== undefined || (isHinted && entries.length === 1),
          isAnonymous: true,
        });
        if (oaep && bytes) break;
      }
    }
    const print = this.#fingerprints.of(element).digest;
    if (
      options.unwrap &&
      !this.#declined.get(print) &&
      !attempts.some(({ bytes, isConfirmed }) => bytes && isConfirmed)
    ) {
      const bytes = await this.#ask('unwrap', (signal) =>
        options.unwrap?.(ciphertext, { hints, recipient, oaep, signal }),
      );
      // Only the document says that this was a key wrap, and the function may have used a private key.
      if (bytes) attempts.push({ bytes, callerKey: undefined, isConfirmed: true, isAnonymous: true });
      else this.#declined.set(print, true);
    }
    const keys = attempts.flatMap(({ bytes, ...attempt }) =>
      bytes && bytes.length > 0 && bytes.length === (length ?? bytes.length) ? [{ ...attempt, bytes }] : [],
    );
    return { keys, wasTried: wasTried || attempts.length > 0 };
  }
}
