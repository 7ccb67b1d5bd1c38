// From the head of an EncryptedData to the keys that may decrypt it.
import { randomBytes } from 'node:crypto';
import { type Cipher, CIPHERS } from '../../crypto/ciphers.js';
import { XMLENC } from '../../crypto/uris.js';
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { limitError } from '../../base/limits.js';
import { RecentMap } from '../../base/recent-map.js';
import type { Rereadable } from '../../io/sources/input.js';
import {
  type KeyEstablishment,
  type EstablishedKeys,
  establishesKey,
} from '../../keys/establishment/key-establishment.js';
import { checkKeySize, parseEncryptedType } from '../../keys/establishment/encrypted-type.js';
import { keyNamesIn } from '../../keys/key-info/hints.js';
import { parseFragment, type XmlElement } from '../../xml/elements/element.js';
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

/** The key that unwraps an inline key may stand apart too. */
function idsPointedAt(keyInfo: XmlElement | undefined): string[] {
  return [keyInfo, ...(keyInfo?.children.map((carrier) => childNamed(carrier, 'KeyInfo')) ?? [])].flatMap(retrievalsIn);
}

export class DataKeys {
  readonly directory: KeyDirectory;
  /** The key of the last data, for a reply that uses it again. */
  latest: Uint8Array | undefined;
  /** The records of a feed mostly have the same head. */
  readonly #heads = new RecentMap<string, { readonly head: EncryptedDataHead; readonly namespaces: InScope }>(2 ** 20);

  constructor(
    private readonly carried: KeyEstablishment,
    private readonly isStream: boolean,
    private readonly job: Job,
  ) {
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

  /** `around` are the documents that the data is in. */
  async candidatesFor(head: EncryptedDataHead, around: readonly Rereadable[]): Promise<Uint8Array[]> {
    const { name, keyLength } = head.cipher;
    const { keys, wasTried } = await this.#find(head, around);
    if (!wasTried)
      throw new XmlSealError('ERR_NO_KEY', `none of the keys is of the kind and length that this ${name} data needs`);
    this.latest = keys.length === 1 ? keys[0]?.bytes : undefined;
    // A key that failed to unwrap fails as any wrong key does, and no sooner.
    return keys.length > 0 ? keys.map(({ bytes }) => bytes) : [randomBytes(keyLength)];
  }

  /** Whether the documents are searched never depends on whether a key opened. */
  async #find({ id, keyInfo, cipher }: EncryptedDataHead, around: readonly Rereadable[]): Promise<EstablishedKeys> {
    const { carried, directory, job } = this;
    const purpose = { algorithm: cipher.uri, length: cipher.keyLength };
    const search = (): Promise<EstablishedKeys> =>
      carried.find(keyInfo, purpose, directory.referencedBy, directory.listing(id));
    const lookAhead = async (): Promise<void> => {
      for (const document of around) await directory.complete(document);
    };
    const isNamed = keyNamesIn(keyInfo).length > 0;
    const mayHaveNamesakes =
      !this.isStream && !keyInfo?.children.some(establishesKey) && directory.referencedBy(keyInfo).length > 0;
    if ((isNamed && mayHaveNamesakes) || idsPointedAt(keyInfo).some((each) => !directory.has(each))) await lookAhead();
    let found = await search();
    if (found.keys.length > 0) return found;
    const shared = await carried.shared(keyInfo, purpose);
    if (shared.some(({ isConfirmed }) => isConfirmed)) return { keys: shared, wasTried: true };

    // Looking ahead in a stream holds up everything, so a secret that fits is taken at its word there.
    if (!found.wasTried && (id !== undefined || isNamed) && (shared.length === 0 || !this.isStream)) {
      await lookAhead();
      found = await search();
    }
    if (found.wasTried || shared.length > 0) return found.wasTried ? found : { keys: shared, wasTried: true };
    if (directory.hasForgotten)
      throw limitError('captureBytes', job.limits.captureBytes, 'the size of the keys that stand apart');
    return found;
  }
}
