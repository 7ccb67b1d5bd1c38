// The EncryptedKey and DerivedKey elements that are detached from their data, as far as the document has been read.
import { DSIG, XMLENC, XMLENC11 } from '../../crypto/uris.js';
import type { Job } from '../../base/job.js';
import { RecentMap } from '../../base/recent-map.js';
import { WORK } from '../../base/work.js';
import { finish } from '../../io/chunks.js';
import type { Rereadable } from '../../io/sources/input.js';
import type { ReferencedKeys } from '../../keys/establishment/key-establishment.js';
import { keyNamesIn } from '../../keys/key-info/hints.js';
import { parseTarget } from '../../signature/syntax/reference-uri.js';
import { descendantsOf, type XmlElement } from '../../xml/elements/element.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import { captureElement } from '../../xml/elements/fragment.js';
import { trimSpace } from '../../xml/names.js';
import { childNamed } from '../../xml/elements/schema.js';
import { Walk } from '../../xml/reader/walk.js';

const MAX_KEYS_PER_NAME = 128;

/** The three ways to find a key. They share one map, so that one limit covers them all. */
const byId = (id: string): string => `id ${id}`;
const byCarriedName = (name: string): string => `name ${name}`;
const byListedData = (dataId: string): string => `data ${dataId}`;

function idIn(uri: string | undefined): string | undefined {
  const target = parseTarget(uri);
  return target.kind === 'internal' ? target.id : undefined;
}

/** The IDs that the `RetrievalMethod` children name. */
export function retrievalsIn(keyInfo: XmlElement | undefined): string[] {
  return (
    keyInfo?.children.flatMap((child) =>
      child.is(DSIG, 'RetrievalMethod') ? (idIn(child.attribute('URI')) ?? []) : [],
    ) ?? []
  );
}

function isKey(element: Pick<XmlElement, 'is'>): boolean {
  return element.is(XMLENC, 'EncryptedKey') || element.is(XMLENC11, 'DerivedKey');
}

/** A key that is inside what it decrypts, and has no ID, is not worth keeping. */
function isOnlyInline(key: Pick<XmlElement, 'attributes'>, parentName: string, grandparentName: string): boolean {
  const isInline = parentName === 'KeyInfo' && grandparentName.startsWith('Encrypted');
  return isInline && !key.attributes.some(({ name }) => name === 'Id');
}

export class KeyDirectory {
  readonly #searched = new WeakSet<Rereadable>();
  readonly #keys: RecentMap<string, readonly XmlElement[]>;

  constructor(private readonly job: Job) {
    this.#keys = new RecentMap(job.limits.captureBytes);
  }

  readonly referencedBy: ReferencedKeys = (keyInfo) => {
    const labels = new Set([...retrievalsIn(keyInfo).map(byId), ...keyNamesIn(keyInfo).map(byCarriedName)]);
    const keys = [...labels].flatMap((label) => this.#keys.get(label) ?? []);
    this.job.chargeWork(keys.length * WORK.listedKey, 'looking for a key');
    return keys;
  };

  /** Some keys did not fit into `captureBytes`. */
  get hasForgotten(): boolean {
    return this.#keys.hasForgotten;
  }

  has(id: string): boolean {
    return this.#keys.get(byId(id)) !== undefined;
  }

  /** The keys whose `ReferenceList` names this `EncryptedData`. */
  listing(dataId: string | undefined): readonly XmlElement[] {
    return (dataId === undefined ? undefined : this.#keys.get(byListedData(dataId))) ?? [];
  }

  /** Adds each key that the walk passes. */
  collect(walk: Walk): void {
    let isCapturing = false;
    for (const name of ['EncryptedKey', 'DerivedKey']) walk.reader.watchName(name);
    walk.visit((element) => {
      const { depth } = element;
      if (isCapturing || !isKey(element)) return;
      if (depth > 2 && isOnlyInline(element, element.localNameAt(depth - 1), element.localNameAt(depth - 2))) return;
      isCapturing = true;
      captureElement(walk, {
        weighsMarkup: true,
        what: 'this EncryptedKey',
        onCaptured: (fragment) => {
          isCapturing = false;
          this.addWithin(parseFragment(fragment, this.job));
        },
      });
    });
  }

  /** Adds a key, and those within it. The outer one is added last, as it is the last to end. */
  addWithin(outer: XmlElement): void {
    const inline = new Set<XmlElement>();
    const all = descendantsOf(outer);
    for (const { localName, content } of all) {
      if (!localName.startsWith('Encrypted')) continue;
      for (const child of content) {
        if (typeof child === 'string') continue;
        for (const key of child.children) if (isOnlyInline(key, child.localName, localName)) inline.add(key);
      }
    }
    for (const key of [...all.slice(1), outer]) if (isKey(key) && !inline.has(key)) this.#add(key, outer.byteLength);
  }

  /** Reads the whole document once, for a key that follows its data. */
  async complete(input: Rereadable): Promise<void> {
    if (this.#searched.has(input)) return;
    this.#searched.add(input);
    const walk = new Walk(this.job, input.kind);
    try {
      this.collect(walk);
      await finish(walk.over(input.read()));
    } finally {
      walk.close();
    }
  }

  #add(key: XmlElement, bytes: number): void {
    this.job.chargeWork(WORK.keptKey, 'collecting keys');
    const [id, name] = [key.attribute('Id'), childNamed(key, 'CarriedKeyName') ?? childNamed(key, 'DerivedKeyName')];
    const listed =
      childNamed(key, 'ReferenceList')?.children.flatMap((reference) => idIn(reference.attribute('URI')) ?? []) ?? [];
    const labels = [
      ...(id === undefined ? [] : [byId(id)]),
      ...(name ? [byCarriedName(trimSpace(name.text))] : []),
      ...listed.map(byListedData),
    ];
    for (const label of labels) {
      const keys = [key, ...(this.#keys.get(label) ?? [])].slice(0, MAX_KEYS_PER_NAME);
      this.#keys.set(label, keys, (keys.length * bytes) / labels.length);
    }
  }
}
