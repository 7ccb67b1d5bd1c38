// Keeps the elements that are outlined, within one budget, and counts what does not fit.
import { DSIG, XMLENC, XMLENC11 } from '../../crypto/uris.js';
import { WSSE } from '../../profiles/soap/names.js';
import { idIn, type IdIndex } from './id-index.js';
import { KeptElement } from './kept-element.js';
import type { ElementSink, SeenElement } from './tolerant-reader/tolerant-reader.js';

/** Each in document order. */
export interface Parts {
  readonly signatures: KeptElement[];
  readonly encryptedData: KeptElement[];
  /** The keys and tokens that are in none of the others. */
  readonly keys: KeptElement[];
}

/** By namespace and local name. */
const KINDS = new Map<string, keyof Parts>([
  [`${DSIG} Signature`, 'signatures'],
  [`${XMLENC} EncryptedData`, 'encryptedData'],
  [`${XMLENC} EncryptedKey`, 'keys'],
  [`${XMLENC11} DerivedKey`, 'keys'],
  [`${WSSE} BinarySecurityToken`, 'keys'],
]);
const KIND_NAMES = new Set([...KINDS.keys()].map((key) => key.split(' ')[1]));

/** What these hold is payload. */
const OPAQUE = new Set([`${DSIG} Object`, `${XMLENC} EncryptionProperties`]);
const XSLT = 'http://www.w3.org/1999/XSL/Transform';

const MAX_LISTED = 1000;
/** Two methods come before the references. */
const MAX_SIGNED_INFO_CHILDREN = MAX_LISTED + 2;
const MAX_DEPTH = 32;
const MAX_WEIGHT = 16 * 2 ** 20;
/** These leave room for finishing what has begun. */
const MAX_WEIGHT_TO_BEGIN = 12 * 2 ** 20;
const MAX_WEIGHT_FOR_REFERENCES = 14 * 2 ** 20;
/** What a piece of text costs beyond its bytes. */
const PIECE_WEIGHT = 32;

const nameOf = ({ namespaceURI, localName }: SeenElement): string => `${namespaceURI} ${localName}`;

export class Collector implements ElementSink {
  readonly parts: Parts = { signatures: [], encryptedData: [], keys: [] };
  readonly omitted = { signatures: 0, references: 0, encryptedData: 0, keys: 0, elements: 0 };
  /** For each open element, what is kept of it. */
  readonly #open: (KeptElement | undefined)[] = [];
  #weight = 0;

  constructor(private readonly ids: IdIndex) {}

  start(seen: SeenElement): void {
    this.ids.start(seen);
    const parent = this.#open.at(-1);
    const kind = KIND_NAMES.has(seen.localName) ? KINDS.get(nameOf(seen)) : undefined;
    const standsAlone = kind !== undefined && (kind !== 'keys' || !parent);
    const kept = standsAlone ? this.#begin(kind, seen) : parent && this.#continue(parent, seen);
    this.#open.push(kept);
    if (!kept) return;
    this.#weight += seen.weight;
    const id = idIn(kept.attribute('URI'));
    if (id !== undefined) this.ids.want(id);
  }

  end(): void {
    this.#open.pop();
  }

  text(piece: Buffer, isCdata: boolean): void {
    const kept = this.#open.at(-1);
    if (kept?.meter) kept.meter.write(piece);
    else if (kept && this.#weight < MAX_WEIGHT) {
      const added = kept.addText(piece, isCdata);
      if (added > 0) this.#weight += added + PIECE_WEIGHT;
    }
  }

  #begin(kind: keyof Parts, seen: SeenElement): KeptElement | undefined {
    if (this.parts[kind].length < MAX_LISTED && this.#weight < MAX_WEIGHT_TO_BEGIN) {
      const kept = new KeptElement(seen, undefined);
      this.parts[kind].push(kept);
      return kept;
    }
    this.omitted[kind]++;
    return undefined;
  }

  #continue(parent: KeptElement, seen: SeenElement): KeptElement | undefined {
    const name = nameOf(seen);
    if (OPAQUE.has(name) || seen.namespaceURI === XSLT) return undefined;
    const isReference = name === `${DSIG} Reference`;
    const fits = isReference
      ? parent.children.length < MAX_SIGNED_INFO_CHILDREN && this.#weight < MAX_WEIGHT_FOR_REFERENCES
      : this.#weight < MAX_WEIGHT;
    if (fits && parent.depth < MAX_DEPTH) return new KeptElement(seen, parent);
    this.omitted[isReference ? 'references' : 'elements']++;
    return undefined;
  }
}
