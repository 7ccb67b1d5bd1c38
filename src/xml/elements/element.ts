import { randomUUID } from 'node:crypto';
import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import { asBuffer, CHUNK_BYTES, slices } from '../../io/chunks.js';
import { Token } from '../kernel/protocol.js';
import { asDocument, type Fragment, namespacesUsedBy, neededNamespaces } from './fragment.js';
import { declarationName, renderAttribute } from '../markup.js';
import type { XmlAttribute, XmlName } from '../names.js';
import type { OpenElement } from '../reader/open-element.js';
import { Reader } from '../reader/reader.js';
import { Scope } from '../reader/scope.js';

const NONE: readonly never[] = Object.freeze([]);

/** What is known of an element at its start tag. */
interface StartTag extends XmlName {
  readonly attributes: readonly XmlAttribute[];
  readonly scope: Scope;
  /** It declares namespaces, and so has a scope of its own. */
  readonly declares: boolean;
  readonly ordinal: number;
  readonly depth: number;
  /** Its offset in the bytes that it is read from. */
  readonly start: number;
  /** Where its content begins among the nodes that wait for their parent's end. */
  readonly firstNode: number;
}

/** A small element, held whole and immutable. Comments and processing instructions are only in its `xml`. */
export class XmlElement implements XmlName {
  /** As written, with its prefix. */
  readonly name: string;
  readonly prefix: string;
  readonly localName: string;
  readonly namespaceURI: string;
  /** In the order written, without the namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  /** Child elements and whole runs of text, in order. */
  readonly content: readonly (XmlElement | string)[];
  readonly #scope: Scope;
  readonly #declares: boolean;
  readonly #ordinal: number;
  readonly #bytes: Buffer;
  readonly #start: number;
  readonly #end: number;

  /** @internal */
  constructor(tag: StartTag, content: readonly (XmlElement | string)[], bytes: Buffer, end: number) {
    this.name = tag.name;
    this.prefix = tag.prefix;
    this.localName = tag.localName;
    this.namespaceURI = tag.namespaceURI;
    this.attributes = tag.attributes;
    this.content = content;
    this.#scope = tag.scope;
    this.#declares = tag.declares;
    this.#ordinal = tag.ordinal;
    this.#bytes = bytes;
    this.#start = tag.start;
    this.#end = end;
  }

  /** @internal Its length as it was read. */
  get byteLength(): number {
    return this.#end - this.#start;
  }

  /** @internal Its place among the elements of the fragment that it came from, whose own is 0. */
  get ordinal(): number {
    return this.#ordinal;
  }

  /** As a document of its own. It declares each inherited prefix that occurs in it, as in `xsi:type="p:T"` too. */
  get xml(): string {
    const text = this.#bytes.toString('utf8', this.#start, this.#end);
    const used = namespacesUsedBy(text, this.#scope);
    if (this.#declares) for (const [prefix] of this.#scope.declarations) used.delete(prefix);
    const inherited = Array.from(used, ([prefix, uri]) => renderAttribute(declarationName(prefix), uri));
    return `<${this.name}${inherited.join('')}${text.slice(this.name.length + 1)}`;
  }

  /** Its child elements. */
  get children(): XmlElement[] {
    return this.content.filter((node) => typeof node !== 'string');
  }

  /** All the text within, that of descendants included. */
  get text(): string {
    let text = '';
    const pending = this.content.toReversed();
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (typeof node === 'string') text += node;
      else for (const child of node.content.toReversed()) pending.push(child);
    }
    return text;
  }

  is(namespaceURI: string, localName: string): boolean {
    return this.localName === localName && this.namespaceURI === namespaceURI;
  }

  /** Its first child of that name, in any namespace unless one is given. */
  child(localName: string, namespaceURI?: string): XmlElement | undefined {
    return this.children.find((child) => child.is(namespaceURI ?? child.namespaceURI, localName));
  }

  /** The value of an attribute, in no namespace unless one is given. */
  attribute(localName: string, namespaceURI = ''): string | undefined {
    return this.attributes.find((found) => found.localName === localName && found.namespaceURI === namespaceURI)?.value;
  }

  /** The namespace that a prefix has here. */
  lookupNamespace(prefix: string): string | undefined {
    return this.#scope.get(prefix);
  }
}

/**
 * Says whether an element below the root goes into the tree. One that does goes under `parent`, the nearest that did.
 * The `namespaceURI` of `element` is reliable only in a fragment without a context.
 */
export type Keeps = (element: OpenElement, parent: XmlName, isChild: boolean) => boolean;

/** No document can know it, and so none can declare a URI that begins with it. */
const STAND_IN_URI = `urn:uuid:${randomUUID()}:`;

const MAX_SHARED_NAMES = 256;

class TreeBuilder {
  readonly bytes: Buffer;
  readonly #depth: number;
  readonly #inherited: Scope;
  /** A long context is not read again. The prefixes that are used get short URIs, and these are the real ones. */
  readonly #realUris = new Map<string, string>();
  readonly #open: StartTag[] = [];
  readonly #nodes: (XmlElement | string)[] = [];
  /** Elements of one name share its strings. */
  readonly #names = new Map<string, Omit<XmlName, 'namespaceURI'>>();
  #lastScope: Scope | undefined;
  #openDepth = 0;
  #count = 0;

  constructor(
    fragment: Fragment,
    private readonly job: Job,
    private readonly keeps?: Keeps,
  ) {
    this.#inherited = Scope.of(fragment.context.namespaces);
    const needed = neededNamespaces(fragment);
    for (const [prefix, uri] of needed ?? []) this.#realUris.set(STAND_IN_URI + prefix, uri);
    const namespaces = needed
      ? new Map(Array.from(needed.keys(), (prefix) => [prefix, STAND_IN_URI + prefix]))
      : this.#inherited;
    const { bytes, depth } = asDocument({ bytes: fragment.bytes, context: { namespaces, xmlAttributes: NONE } }, job);
    this.bytes = asBuffer(bytes);
    this.#depth = depth;
  }

  get root(): XmlElement {
    const [root] = this.#nodes;
    if (!(root instanceof XmlElement)) throw new Error('a fragment must hold an element');
    return root;
  }

  /** Takes all that the reader has. */
  pull(reader: Reader): void {
    for (let token = reader.nextEvent(); token !== undefined; token = reader.nextEvent()) {
      if (token === Token.Text) this.#text(reader);
      else if (token === Token.End) this.#end(reader);
      else if (token === Token.Start && reader.element.depth >= this.#depth) this.#start(reader);
    }
  }

  #start(reader: Reader): void {
    const { element } = reader;
    const { depth } = element;
    const parent = this.#open.at(-1);
    const ordinal = this.#count++;
    this.#openDepth = depth;
    if (parent && this.keeps?.(element, parent, parent.depth === depth - 1) === false) return;
    this.job.chargeWork(WORK.treeElement, 'reading captured elements');
    const outer = parent?.scope ?? this.#inherited;
    const scope = outer.with(element.ancestry.declarationsAt(depth), this.#lastScope);
    if (scope !== outer) this.#lastScope = scope;
    const { name, prefix, localName } = this.#namesOf(element);
    this.#open.push({
      name,
      prefix,
      localName,
      namespaceURI: this.#realUri(element.namespaceURI),
      attributes: this.#attributesOf(element),
      scope,
      declares: scope !== outer,
      ordinal,
      depth,
      start: reader.tokenStart,
      firstNode: this.#nodes.length,
    });
  }

  #end(reader: Reader): void {
    const { depth } = reader.element;
    const tag = this.#open.at(-1);
    this.#openDepth = depth - 1;
    if (tag?.depth !== depth) return;
    const content = this.#nodes.length > tag.firstNode ? this.#nodes.splice(tag.firstNode) : NONE;
    this.#open.pop();
    this.#nodes.push(new XmlElement(tag, content, this.bytes, reader.tokenEnd));
  }

  #text(reader: Reader): void {
    const tag = this.#open.at(-1);
    if (tag?.depth !== this.#openDepth) return;
    const nodes = this.#nodes;
    const last = nodes.length > tag.firstNode ? nodes.at(-1) : undefined;
    if (typeof last === 'string') nodes[nodes.length - 1] = last + reader.piece;
    else nodes.push(reader.piece);
  }

  #namesOf(element: OpenElement): Omit<XmlName, 'namespaceURI'> {
    const { name } = element;
    const known = this.#names.get(name);
    if (known) return known;
    const names = { name, prefix: element.prefix, localName: element.localName };
    if (this.#names.size < MAX_SHARED_NAMES) this.#names.set(name, names);
    return names;
  }

  #attributesOf({ attributes }: OpenElement): readonly XmlAttribute[] {
    if (attributes.length === 0) return NONE;
    // A list that has grown has room for many more than it holds.
    if (this.#realUris.size === 0) return attributes.slice();
    return attributes.map((attribute) => ({ ...attribute, namespaceURI: this.#realUri(attribute.namespaceURI) }));
  }

  #realUri(uri: string): string {
    return this.#realUris.size > 0 && uri.startsWith(STAND_IN_URI) ? (this.#realUris.get(uri) ?? uri) : uri;
  }
}

export function parseFragment(fragment: Fragment, job: Job): XmlElement {
  const builder = new TreeBuilder(fragment, job);
  const reader = new Reader(job, 'fragment');
  try {
    for (const _ of reader.feed(builder.bytes, true)) builder.pull(reader);
  } finally {
    reader.close();
  }
  return builder.root;
}

/** Dense markup takes a few milliseconds to become this much of a tree. */
const BYTES_PER_TURN = 8192;

/** As `parseFragment`, for one that may be large: the event loop turns meanwhile. */
export async function readFragment(fragment: Fragment, job: Job, keeps?: Keeps): Promise<XmlElement> {
  if (!keeps && fragment.bytes.length <= CHUNK_BYTES) return parseFragment(fragment, job);
  const builder = new TreeBuilder(fragment, job, keeps);
  const reader = new Reader(job, 'fragment');
  try {
    for await (const _ of reader.read(slices(builder.bytes, BYTES_PER_TURN))) builder.pull(reader);
  } finally {
    reader.close();
  }
  return builder.root;
}

/** An element and all within it, in document order. */
export function descendantsOf(root: XmlElement): XmlElement[] {
  const all: XmlElement[] = [];
  const pending = [root];
  for (let element = pending.pop(); element; element = pending.pop()) {
    all.push(element);
    for (let at = element.content.length - 1; at >= 0; at--) {
      const node = element.content[at];
      if (node instanceof XmlElement) pending.push(node);
    }
  }
  return all;
}

/** For an element that a caller gets. */
export function frozen<Element extends XmlElement>(root: Element): Element {
  for (const element of descendantsOf(root)) {
    for (const attribute of element.attributes) Object.freeze(attribute);
    Object.freeze(element.attributes);
    Object.freeze(element.content);
    Object.freeze(element);
  }
  return root;
}
