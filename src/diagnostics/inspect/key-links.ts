// Which keys and tokens belong to which data: XML Encryption 1.1 §3.5.1, and WS-Security's token references.
import { DSIG, XMLENC } from '../../crypto/uris.js';
import { addTo } from '../../base/groups.js';
import { establishesKey } from '../../keys/establishment/key-establishment.js';
import { idIn } from './id-index.js';
import type { KeptElement } from './kept-element.js';
import { hintsIn } from './key-info.js';
import type { Survey } from './survey.js';

/** Many elements may share many keys, and each link is written out in full. */
const MAX_LINKED_WEIGHT = 16 * 2 ** 20;

function labelled(mark: string, name: string | undefined): string[] {
  return name === undefined ? [] : [mark + name];
}

/** "#" and an ID, "=" and a carried name, or ">" and the ID of data that the key lists. */
function labelsOf(key: KeptElement): string[] {
  const listed = key.child('ReferenceList', XMLENC)?.children ?? [];
  return [
    ...labelled('#', key.seen.attributes.find(({ localName }) => localName === 'Id')?.value),
    ...labelled('=', (key.child('CarriedKeyName') ?? key.child('DerivedKeyName'))?.text),
    ...listed.flatMap((reference) => labelled('>', idIn(reference.attribute('URI')))),
  ];
}

function labelsAskedBy(hint: KeptElement): string[] {
  return hint.is(DSIG, 'KeyName') ? labelled('=', hint.text) : labelled('#', idIn(hint.attribute('URI')));
}

export class KeyLinks {
  /** How many links there was no room for. */
  omitted = 0;
  readonly #encryptedKeys: readonly KeptElement[];
  readonly #byLabel = new Map<string, KeptElement[]>();
  readonly #linked = new Set<KeptElement>();
  #weight = 0;

  constructor({ keys, signatures, encryptedData }: Survey) {
    const inline = [...signatures, ...encryptedData].flatMap((part) => hintsIn(part.child('KeyInfo', DSIG)));
    const all = [...keys, ...inline.filter(establishesKey)].sort((a, b) => a.seen.span.first - b.seen.span.first);
    for (const key of all) for (const label of new Set(labelsOf(key))) addTo(this.#byLabel, label, key);
    this.#encryptedKeys = all.filter((key) => key.is(XMLENC, 'EncryptedKey'));
  }

  /** Those that `recipientsOf` has not met. */
  get unlinked(): KeptElement[] {
    return this.#encryptedKeys.filter((key) => !this.#linked.has(key));
  }

  tokenAt(reference: KeptElement): KeptElement | undefined {
    const token = this.#byLabel.get(labelsAskedBy(reference)[0] ?? '')?.[0];
    return token && !establishesKey(token) && this.#admits(token) ? token : undefined;
  }

  recipientsOf(data: KeptElement): KeptElement[] {
    const hints = hintsIn(data.child('KeyInfo', DSIG));
    const labels = new Set([...hints.flatMap(labelsAskedBy), ...labelled('>', data.attribute('Id'))]);
    const elsewhere = [...labels].flatMap((label) => this.#byLabel.get(label) ?? []);
    const keys = [...new Set([...hints, ...elsewhere])].filter(establishesKey);
    for (const key of keys) this.#linked.add(key);
    return keys.filter((key) => this.#admits(key));
  }

  #admits(key: KeptElement): boolean {
    const hasRoom = this.#weight < MAX_LINKED_WEIGHT;
    if (hasRoom) this.#weight += key.weight;
    else this.omitted++;
    return hasRoom;
  }
}
