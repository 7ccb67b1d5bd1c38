// The symmetric keys that a KeyInfo establishes with EncryptedKey, AgreementMethod or DerivedKey: XML Encryption 1.1 §3.5.
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { RecentMap } from '../../base/recent-map.js';
import { WORK } from '../../base/work.js';
import { XMLENC, XMLENC11 } from '../../crypto/uris.js';
import type { XmlElement } from '../../xml/elements/element.js';
import type { CallerKeys } from '../caller-keys.js';
import type { Translate } from '../candidate.js';
import { agreedKeys } from './agreement.js';
import { derivedKeys } from './derivation.js';
import { decryptedKeys } from './encrypted-key.js';
import {
  type EstablishedKey,
  type EstablishedKeys,
  type KeyPurpose,
  mayAuthenticate,
  NO_KEYS,
} from './established-key.js';
import { Fingerprints } from './fingerprints.js';
import { RecipientKeys } from './recipient-keys.js';
import type { Recipient } from './recipient.js';
import { type RemoteDecryption, RemoteKeys } from './remote-keys.js';

/** Gives the detached `EncryptedKey` and `DerivedKey` elements that a `KeyInfo` refers to, by URI or by name. */
export type ReferencedKeys = (keyInfo: XmlElement | undefined) => readonly XmlElement[];

interface Search {
  readonly purpose: KeyPurpose;
  readonly referencedBy: ReferencedKeys;
  /** 1 for the key that is wanted, 2 for the key that wraps it, and so on. */
  readonly depth: number;
}

export function establishesKey(element: Pick<XmlElement, 'is'>): boolean {
  return (
    element.is(XMLENC, 'EncryptedKey') || element.is(XMLENC, 'AgreementMethod') || element.is(XMLENC11, 'DerivedKey')
  );
}

/** The element may be meant for another recipient, so such an error counts only if no key could be tried. */
function isUnusableElement(error: unknown): error is XmlSealError {
  return error instanceof XmlSealError && ['ERR_UNSUPPORTED', 'ERR_NOT_ALLOWED', 'ERR_SYNTAX'].includes(error.code);
}

/** Rule 2: a key that was established only to decrypt is never taken from the cache for an HMAC. */
function cacheKeyOf(fingerprint: string, purpose: KeyPurpose): string {
  return JSON.stringify({ fingerprint, algorithm: purpose.algorithm, mayAuthenticate: mayAuthenticate(purpose) });
}

export class KeyEstablishment {
  /** Each key is established once, however many elements use it. */
  readonly #cache = new RecentMap<string, EstablishedKeys>(1024);
  readonly #fingerprints = new Fingerprints();
  readonly #recipient: Recipient;

  constructor(
    callerKeys: CallerKeys,
    private readonly translate: Translate,
    options: RemoteDecryption & { recipient?: string; password?: string },
    private readonly job: Job,
  ) {
    this.#recipient = {
      name: options.recipient,
      keys: new RecipientKeys(callerKeys, translate, job),
      remoteKeys: new RemoteKeys(options, job),
      password: options.password,
      job,
    };
  }

  /**
   * Tries the elements within the `KeyInfo`, then those that it refers to, and then `otherElements`. Gives the first
   * confirmed key alone, and failing that every key that came out.
   */
  find(
    keyInfo: XmlElement | undefined,
    purpose: KeyPurpose,
    referencedBy: ReferencedKeys,
    otherElements: readonly XmlElement[] = [],
  ): Promise<EstablishedKeys> {
    return this.#find(keyInfo, otherElements, { purpose, referencedBy, depth: 1 });
  }

  /** The shared secrets that could be the key as they are. */
  secrets(keyInfo: XmlElement | undefined, purpose: KeyPurpose): Promise<EstablishedKey[]> {
    return this.#recipient.keys.secrets(keyInfo, purpose);
  }

  async #find(
    keyInfo: XmlElement | undefined,
    otherElements: readonly XmlElement[],
    search: Search,
  ): Promise<EstablishedKeys> {
    const { job } = this;
    const translation = await this.translate(keyInfo, search.purpose.length);
    const inline = translation.keyInfo?.children.filter(establishesKey) ?? [];
    const keys: EstablishedKey[] = [];
    let wasTried = false;
    let refusal: XmlSealError | undefined;
    for (const element of [...inline, ...search.referencedBy(keyInfo), ...otherElements]) {
      job.requireWithin('nesting', search.depth, 'the nesting of encrypted keys');
      job.chargeWork(WORK.consideredKey, 'looking for a key');
      await job.yieldToEventLoop();
      const established = await this.#establishOnce(element, search).catch((error: unknown) => {
        if (!isUnusableElement(error)) throw error;
        refusal ??= error;
        return NO_KEYS;
      });
      const confirmed = established.keys.find(({ isConfirmed }) => isConfirmed);
      if (confirmed) return { keys: [confirmed], wasTried: true };
      job.chargeWork(established.keys.length * WORK.consideredKey, 'looking for a key');
      for (const key of established.keys) keys.push(key);
      wasTried ||= established.wasTried;
    }
    if (refusal && !wasTried) throw refusal;
    return { keys, wasTried };
  }

  async #establishOnce(element: XmlElement, search: Search): Promise<EstablishedKeys> {
    const { digest, size } = this.#fingerprints.of(element);
    const cacheKey = cacheKeyOf(digest, search.purpose);
    const cached = this.#cache.get(cacheKey);
    if (cached) return cached;
    this.job.chargeWork(size, 'looking for a key');
    const established = await this.#establish(element, digest, search);
    // Where nothing could be tried, the wrapping key may still turn up later in the document.
    if (established.wasTried) this.#cache.set(cacheKey, established);
    return established;
  }

  #establish(element: XmlElement, fingerprint: string, search: Search): Promise<EstablishedKeys> {
    if (element.localName === 'AgreementMethod') return agreedKeys(element, search.purpose, this.#recipient);
    if (element.localName === 'DerivedKey') return derivedKeys(element, search.purpose, this.#recipient);
    return decryptedKeys(element, search.purpose, this.#recipient, {
      fingerprint,
      findWrappingKeys: (keyInfo, purpose) => this.#find(keyInfo, [], { ...search, purpose, depth: search.depth + 1 }),
    });
  }
}
