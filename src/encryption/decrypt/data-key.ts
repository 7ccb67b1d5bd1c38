// From the head of an EncryptedData to the keys that may decrypt it.
import { randomBytes } from 'node:crypto';
import { type Cipher, CIPHERS } from '../../crypto/ciphers.js';
import { XMLENC } from '../../crypto/uris.js';
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { limitError } from '../../base/limits.js';
import { RecentMap } from '../../base/recent-map.js';
import type { Rereadable } from '../../io/sources/input.js';
import { type EstablishedKeys, NO_KEYS } from '../../keys/establishment/established-key.js';
import { establishesKey, type KeyEstablishment } from '../../keys/establishment/key-establishment.js';
import { checkKeySize, parseEncryptedType } from '../../keys/establishment/encrypted-type.js';
import { keyNamesIn } from '../../keys/key-info/hints.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import type { Fragment } from '../../xml/elements/fragment.js';
import { childNamed, type Sequence } from '../../xml/elements/schema.js';
import { type InScope, Scope } from '../../xml/reader/scope.js';
import { KeyDirectory, retrievalsIn } from './key-directory.js';

/** All of an `EncryptedData` that precedes its `CipherData`. */
export interface EncryptedDataHead {
  readonly id: string | undefined;
  /** Its `Type` is `Element` or `Content`. */
  readonly isXml: boolean;
  readonly isElement: boolean;
  readonly cipher: Cipher;
  readonly keyInfo: XmlElement | undefined;
}

/** `readRest` is given what follows `KeyInfo`. */
export function headIn(
  element: XmlElement,
  job: Job,
  readRest = (rest: Sequence): void => {
    rest.end();
  },
): EncryptedDataHead {
  const { method, algorithm, keyInfo, rest } = parseEncryptedType(element);
  readRest(rest);
  const cipher = CIPHERS.stated(algorithm, job);
  checkKeySize(method, cipher.keyLength);
  const isElement = element.attribute('Type') === `${XMLENC}Element`;
  const isXml = isElement || element.attribute('Type') === `${XMLENC}Content`;
  return { id: element.attribute('Id'), isXml, isElement, cipher, keyInfo };
}

/** The IDs that `RetrievalMethod` names, in the `KeyInfo` or in that of an inline key, whose wrapping key may be detached. */
function retrievedIds(keyInfo: XmlElement | undefined): string[] {
  const nested = keyInfo?.children.map((inlineKey) => childNamed(inlineKey, 'KeyInfo')) ?? [];
  return [keyInfo, ...nested].flatMap(retrievalsIn);
}

export class DataKeys {
  readonly directory: KeyDirectory;
  /** The key of the last data, for a reply that uses it again. */
  latest: Uint8Array | undefined;
  /** The records of a feed mostly have the same head. */
  readonly #heads = new RecentMap<string, { readonly head: EncryptedDataHead; readonly namespaces: InScope }>(2 ** 20);
  readonly #isStream: boolean;

  constructor(
    private readonly establishment: KeyEstablishment,
    private readonly job: Job,
    { isStream = false } = {},
  ) {
    this.#isStream = isStream;
    this.directory = new KeyDirectory(job);
  }

  headOf(fragment: Fragment): EncryptedDataHead {
    const { namespaces } = fragment.context;
    const text = Buffer.from(fragment.bytes).toString('latin1');
    const known = this.#heads.get(text);
    if (known?.namespaces === namespaces) return known.head;
    const head = headIn(parseFragment(fragment, this.job), this.job);
    this.#heads.set(text, { head, namespaces }, text.length + Scope.of(namespaces).length);
    return head;
  }

  /**
   * Rule 10: where a key failed to unwrap, a random key takes its place, so that decryption fails as with any wrong key,
   * and no sooner. `around` are the documents that the data is in.
   */
  async candidatesFor(head: EncryptedDataHead, around: readonly Rereadable[]): Promise<Uint8Array[]> {
    const { name, keyLength } = head.cipher;
    const { keys, wasTried } = await this.#find(head, around);
    if (!wasTried)
      throw new XmlSealError('ERR_NO_KEY', `none of the keys is of the kind and length that this ${name} data needs`);
    this.latest = keys.length === 1 ? keys[0]?.bytes : undefined;
    return keys.length > 0 ? keys.map(({ bytes }) => bytes) : [randomBytes(keyLength)];
  }

  /** Rule 10: whether the documents are searched never depends on whether a key could be decrypted. */
  async #find({ id, keyInfo, cipher }: EncryptedDataHead, around: readonly Rereadable[]): Promise<EstablishedKeys> {
    const { establishment, directory, job } = this;
    const purpose = { algorithm: cipher.uri, length: cipher.keyLength };
    const establish = (): Promise<EstablishedKeys> =>
      establishment.find(keyInfo, purpose, directory.referencedBy, directory.listing(id));
    const hasKeyName = keyNamesIn(keyInfo).length > 0;

    if (this.#mayReferToLaterKey(keyInfo)) await this.#lookAhead(around);
    const established = await establish();
    if (established.keys.length > 0) return established;

    const secrets = await establishment.secrets(keyInfo, purpose);
    const namesSecret = secrets.some(({ isConfirmed }) => isConfirmed);
    if (namesSecret) return { keys: secrets, wasTried: true };
    // A secret that merely fits does not replace a key that failed to unwrap, which would show that it failed.
    if (established.wasTried) return established;

    const mayHaveDetachedKey = id !== undefined || hasKeyName;
    // Looking ahead in a stream holds up all output, so there a secret that fits is preferred.
    const prefersSecret = this.#isStream && secrets.length > 0;
    if (mayHaveDetachedKey && !prefersSecret) {
      await this.#lookAhead(around);
      const detached = await establish();
      if (detached.wasTried) return detached;
    }
    if (secrets.length > 0) return { keys: secrets, wasTried: true };
    if (directory.hasForgotten)
      throw limitError('captureBytes', job.limits.captureBytes, 'the size of the keys that stand apart');
    return NO_KEYS;
  }

  #mayReferToLaterKey(keyInfo: XmlElement | undefined): boolean {
    const { directory } = this;
    const hasInlineKey = keyInfo?.children.some(establishesKey);
    const usesEarlierKey = !this.#isStream && !hasInlineKey && directory.referencedBy(keyInfo).length > 0;
    // XML Encryption 1.1 §3.5.1: several keys may have one `CarriedKeyName`, each for another recipient.
    const mayShareName = usesEarlierKey && keyNamesIn(keyInfo).length > 0;
    return mayShareName || retrievedIds(keyInfo).some((id) => !directory.has(id));
  }

  async #lookAhead(documents: readonly Rereadable[]): Promise<void> {
    for (const document of documents) await this.directory.complete(document);
  }
}
