// Tells when two elements describe the same key, so that a key which a document repeats is established once.
import { createHash } from 'node:crypto';
import { RecentMap } from '../../base/recent-map.js';
import { WORK } from '../../base/work.js';
import { descendantsOf, type XmlElement } from '../../xml/elements/element.js';
import type { XmlName } from '../../xml/names.js';

export interface Fingerprint {
  /** Equal for elements that say the same. */
  readonly digest: string;
  /** Roughly what it takes to read the element. */
  readonly size: number;
}

const MAX_URI_CHARACTERS = 2 ** 24;
const BYTES_PER_URI = 4096;
/** A call to the hash costs more than a small element does. */
const BATCH_LENGTH = 4096;

/** The fingerprints of one operation's key descriptions. They are comparable only with each other. */
export class Fingerprints {
  readonly #known = new WeakMap<XmlElement, Fingerprint>();
  /** A namespace is hashed as a number, since any number of names may share one long URI. */
  readonly #uriNumbers = new RecentMap<string, number>(MAX_URI_CHARACTERS);
  #uriCount = 0;

  of(element: XmlElement): Fingerprint {
    const fingerprint = this.#known.get(element) ?? this.#compute(element);
    this.#known.set(element, fingerprint);
    return fingerprint;
  }

  #compute(root: XmlElement): Fingerprint {
    const hash = createHash('sha256');
    let [size, batch] = [0, ''];
    for (const element of descendantsOf(root)) {
      const text = JSON.stringify([
        this.#numberOf(element),
        element.localName,
        element.attributes.map((attribute) => [this.#numberOf(attribute), attribute.name, attribute.value]),
        element.content.map((node) => (typeof node === 'string' ? node : 0)),
      ]);
      size += text.length + WORK.treeElement;
      if ((batch += text).length < BATCH_LENGTH) continue;
      hash.update(batch);
      batch = '';
    }
    return { digest: hash.update(batch).digest('base64'), size };
  }

  #numberOf({ namespaceURI }: XmlName): number {
    const known = this.#uriNumbers.get(namespaceURI);
    if (known !== undefined) return known;
    this.#uriNumbers.set(namespaceURI, ++this.#uriCount, namespaceURI.length + BYTES_PER_URI);
    return this.#uriCount;
  }
}
