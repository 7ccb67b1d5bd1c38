// Which of the caller's secrets and private keys a KeyInfo means, when the caller is the recipient.
import type { KeyObject } from 'node:crypto';
import type { Job } from '../../base/job.js';
import { weaknessOf } from '../../crypto/signature-schemes.js';
import { readable } from '../../pki/certificates/certificate.js';
import type { XmlElement } from '../../xml/elements/element.js';
import type { CallerKeys } from '../caller-keys.js';
import type { Candidate, Translate } from '../candidate.js';
import { isHintedAt } from '../key-info/certificate-hints.js';
import { type KeyHints, publicKeysIn, readHints, type Retrieve } from '../key-info/hints.js';
import { type KeyEntry, publicPartOf } from '../key.js';
import { type EstablishedKey, fitsLength, type KeyPurpose } from './established-key.js';

/** The keys that the hints name, and failing that all keys. */
export interface ChosenKeys<Entry = Candidate> {
  readonly entries: readonly Entry[];
  readonly isHinted: boolean;
}

const NO_RETRIEVAL: Retrieve = () => Promise.resolve(undefined);

function hasPublicKey(key: KeyObject, publicKey: KeyObject): boolean {
  if (key.type === 'secret' || key.asymmetricKeyType !== publicKey.asymmetricKeyType) return false;
  return publicKey.equals(publicPartOf(key));
}

function preferHinted<Entry extends KeyEntry>(entries: readonly Entry[], hints: KeyHints): ChosenKeys<Entry> {
  const publicKeys = publicKeysIn(hints);
  const byName = ({ name }: Entry): boolean => hints.names.some((hinted) => hinted === name);
  const byValue = ({ key }: Entry): boolean => publicKeys.some((publicKey) => hasPublicKey(key, publicKey));
  const byCertificate = ({ chain }: Entry): boolean =>
    readable(chain.slice(0, 1)).some((certificate) => isHintedAt(certificate, hints));
  const hinted = entries.filter((entry) => byName(entry) || byValue(entry) || byCertificate(entry));
  return hinted.length > 0 ? { entries: hinted, isHinted: true } : { entries, isHinted: false };
}

export class RecipientKeys {
  constructor(
    private readonly callerKeys: CallerKeys,
    private readonly translate: Translate,
    private readonly job: Job,
  ) {}

  async hintsIn(keyInfo: XmlElement | undefined, algorithm: string): Promise<KeyHints> {
    const translation = await this.translate(keyInfo);
    return (await readHints(translation.keyInfo, algorithm, NO_RETRIEVAL, this.job)).hints;
  }

  /** The secrets of the right length: those that a profile finds, or else the caller's. `names` count as `KeyName`. */
  async secrets(
    keyInfo: XmlElement | undefined,
    purpose: KeyPurpose,
    names: readonly string[] = [],
  ): Promise<EstablishedKey[]> {
    const fits = ({ key }: Candidate): boolean => key.type === 'secret' && fitsLength(key.symmetricKeySize, purpose);
    const ofProfile = (await this.translate(keyInfo, purpose.length)).keys.filter(fits);
    if (ofProfile.length > 0)
      return ofProfile.map((callerKey) => ({
        bytes: callerKey.key.export(),
        callerKey,
        isConfirmed: true,
        isAnonymous: callerKey.source === 'embedded',
      }));
    const stated = await this.hintsIn(keyInfo, purpose.algorithm);
    const hints = { ...stated, names: [...stated.names, ...names] };
    const { entries, isHinted } = preferHinted((await this.callerKeys.from('secret', hints)).filter(fits), hints);
    return entries.map((callerKey) => ({
      bytes: callerKey.key.export(),
      callerKey,
      isConfirmed: isHinted,
      isAnonymous: false,
    }));
  }

  /** Rule 9: a weak key among the chosen ones needs `legacy`. */
  async privateKeys(hints: KeyHints, keyTypes: readonly (string | undefined)[]): Promise<ChosenKeys> {
    const fits = ({ key }: Candidate): boolean => key.type === 'private' && keyTypes.includes(key.asymmetricKeyType);
    const chosen = preferHinted((await this.callerKeys.from('key', hints)).filter(fits), hints);
    for (const weakness of chosen.entries.flatMap(({ key }) => weaknessOf(key) ?? []))
      this.job.requireAllowed('legacy', weakness);
    return chosen;
  }

  /** For the originator of an agreement, where the document only names that key. */
  async publicKeys(hints: KeyHints): Promise<KeyObject[]> {
    return preferHinted(await this.callerKeys.asymmetric(), hints).entries.map(({ key }) => publicPartOf(key));
  }
}
