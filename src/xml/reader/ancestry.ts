// What is known of the open elements. Each is taken from the kernel once, however many of its descendants ask.

import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import type { Kernel } from '../kernel/kernel.js';
import { BindingWord, ElementWord, XmlAttributeWord } from '../kernel/protocol.js';
import { localNameOf } from '../names.js';
import { type Declarations, Scope } from './scope.js';
import { NONE } from './tokens.js';

/** The `xml:*` attributes of one element, by local name. */
export interface XmlAttributes {
  readonly depth: number;
  readonly values: ReadonlyMap<string, string>;
}

export interface Ancestor {
  readonly index: number;
  readonly name: string;
  readonly namespaceURI: string;
}

/** The last of a list, which becomes an array once for all who ask. */
interface Link<Item> {
  readonly item: Item;
  readonly previous: Link<Item> | undefined;
  all?: readonly Item[];
}

interface Frame {
  readonly index: number;
  readonly scope: Scope;
  readonly ancestors: Link<Ancestor> | undefined;
  readonly xmlAttributes: Link<XmlAttributes> | undefined;
  /** How many of the kernel's `xml:*` attributes belong to this element and its ancestors. */
  readonly xmlAttributeCount: number;
}

interface Named {
  readonly index: number;
  readonly name: string;
  readonly localName: string;
}

interface Binding {
  readonly serial: number;
  readonly prefix: string;
  readonly uri: string;
}

const DOCUMENT: Frame = {
  index: 0,
  scope: Scope.EMPTY,
  ancestors: undefined,
  xmlAttributes: undefined,
  xmlAttributeCount: 0,
};
const BYTES_PER_ENTRY = 64;

export class Ancestry {
  readonly #bindings: (Binding | undefined)[] = [];
  /** By depth. An entry is stale once another element is open there. */
  readonly #names: (Named | undefined)[] = [];
  readonly #frames: (Frame | undefined)[] = [DOCUMENT];
  #newBytes = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly job: Job,
  ) {}

  indexAt(depth: number): number {
    return depth === 0 ? 0 : this.kernel.call.elementIndex(depth);
  }

  namesAt(depth: number): Named {
    const index = this.indexAt(depth);
    const known = this.#names[depth];
    if (known?.index === index) return known;
    const name = this.#text(this.kernel.call.elementAt(depth), ElementWord.Name);
    return (this.#names[depth] = { index, name, localName: localNameOf(name) });
  }

  namespaceAt(depth: number): string {
    return this.binding(this.#elementWord(depth, ElementWord.Binding)).uri;
  }

  binding(index: number): Binding {
    const record = this.kernel.call.bindingAt(index);
    const serial = this.kernel.word(record, BindingWord.Serial);
    const known = this.#bindings[index];
    if (known?.serial === serial) return known;
    return (this.#bindings[index] = {
      serial,
      prefix: this.#text(record, BindingWord.Prefix),
      uri: this.#text(record, BindingWord.Uri),
    });
  }

  declarationsAt(depth: number): Declarations {
    const { call } = this.kernel;
    const first = this.#elementWord(depth, ElementWord.FirstBinding);
    const end = depth < call.depth() ? this.#elementWord(depth + 1, ElementWord.FirstBinding) : call.bindingCount();
    if (first === end) return NONE;
    const declarations: [string, string][] = [];
    for (let index = first; index < end; index++) {
      const { prefix, uri } = this.binding(index);
      declarations.push([prefix, uri]);
    }
    return declarations;
  }

  // These three take in the element at `depth` and all above it. Lists are outermost first.

  scopeTo(depth: number): Scope {
    return this.#frameAt(depth).scope;
  }

  elementsTo(depth: number): readonly Ancestor[] {
    return this.#listOf(this.#frameAt(depth).ancestors);
  }

  xmlAttributesTo(depth: number): readonly XmlAttributes[] {
    return this.#listOf(this.#frameAt(depth).xmlAttributes);
  }

  /** Roughly the memory of what has been made since the last call, which whoever asked for it now keeps alive. */
  takeNewBytes(): number {
    const bytes = this.#newBytes;
    this.#newBytes = 0;
    return bytes;
  }

  #listOf<Item>(last: Link<Item> | undefined): readonly Item[] {
    if (!last || last.all) return last?.all ?? NONE;
    const all: Item[] = [];
    for (let link: Link<Item> | undefined = last; link; link = link.previous) all.push(link.item);
    this.job.chargeWork(all.length * WORK.ancestor, 'noting the ancestors of elements');
    this.#newBytes += 8 * all.length;
    return (last.all = all.reverse());
  }

  #frameAt(depth: number): Frame {
    let known = depth;
    while (this.#frames[known]?.index !== this.indexAt(known)) known--;
    let frame = this.#frames[known] ?? DOCUMENT;
    while (++known <= depth) frame = this.#frames[known] = this.#readFrame(known, frame);
    return frame;
  }

  #readFrame(depth: number, parent: Frame): Frame {
    const { index, name } = this.namesAt(depth);
    const scope = parent.scope.with(this.declarationsAt(depth), this.#frames[depth]?.scope);
    const values = this.#readXmlAttributes(depth, parent.xmlAttributeCount);
    this.#newBytes += name.length + BYTES_PER_ENTRY + scope.length - parent.scope.length;
    return {
      index,
      scope,
      ancestors: { item: { index, name, namespaceURI: this.namespaceAt(depth) }, previous: parent.ancestors },
      xmlAttributes: values ? { item: { depth, values }, previous: parent.xmlAttributes } : parent.xmlAttributes,
      xmlAttributeCount: parent.xmlAttributeCount + (values?.size ?? 0),
    };
  }

  #readXmlAttributes(depth: number, first: number): Map<string, string> | undefined {
    const { kernel } = this;
    let values: Map<string, string> | undefined;
    for (let index = first, count = kernel.call.xmlAttributeCount(); index < count; index++) {
      const record = kernel.call.xmlAttributeAt(index);
      if (kernel.word(record, XmlAttributeWord.Depth) !== depth) break;
      const name = this.#text(record, XmlAttributeWord.LocalName);
      const value = this.#text(record, XmlAttributeWord.Value);
      (values ??= new Map<string, string>()).set(name, value);
      this.#newBytes += name.length + value.length + BYTES_PER_ENTRY;
    }
    return values;
  }

  #elementWord(depth: number, word: ElementWord): number {
    return this.kernel.word(this.kernel.call.elementAt(depth), word);
  }

  #text(record: number, word: number): string {
    return this.kernel.spanText(record, word, this.kernel.call.stringsBase());
  }
}
