import { inspect } from 'node:util';
import { TreeField } from '../kernel/protocol.js';
import { declarationName, renderAttribute } from '../markup.js';
import type { XmlAttribute, XmlName } from '../names.js';
import type { Scope } from '../reader/scope.js';
import { copyOfPart, NONE } from '../reader/tokens.js';
import { namespacesUsedBy } from './fragment.js';
import { type PlainObject, type ToObjectOptions, toPlainObject } from './plain-object.js';
import type { Tree } from './tree.js';

type Content = readonly (XmlElement | string)[];

function frozenAttributes(attributes: XmlAttribute[]): readonly XmlAttribute[] {
  for (const attribute of attributes) Object.freeze(attribute);
  return Object.freeze(attributes);
}

/** A small element, held whole and immutable. Comments and processing instructions are only in its `xml`. */
export class XmlElement implements XmlName {
  /** A property of each element and not of the class, so that copying, comparing and `JSON.stringify` see it. */
  static readonly #CONTENT: PropertyDescriptor = {
    enumerable: true,
    get(this: XmlElement) {
      return (this.#content ??= this.#readContent());
    },
  };

  /** As written, with its prefix. */
  readonly name: string;
  readonly prefix: string;
  readonly localName: string;
  readonly namespaceURI: string;
  /** In canonical order, by namespace and then by local name, without the namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  /** Child elements and whole runs of text, in order. */
  declare readonly content: readonly (XmlElement | string)[];
  readonly #tree: Tree;
  /** The offsets of its start token, of whatever follows that, and of its end token. */
  readonly #start: number;
  readonly #inside: number;
  readonly #end: number;
  readonly #scope: Scope;
  readonly #declares: boolean;
  #children: readonly XmlElement[] | undefined;
  #content: Content | undefined;

  /** @internal `end` is the offset of its end token, and `outer` the scope of its parent. */
  constructor(tree: Tree, end: number, outer: Scope, extras?: object) {
    const start = tree.field(end, TreeField.Link);
    const tokens = tree.readerAt(start + TreeField.Rest);
    const symbol = tokens.symbol();
    const declarationCount = tokens.count();
    const attributeCount = tokens.count();
    const around = tree.outerScopes?.get(tree.field(start, TreeField.Link)) ?? outer;
    const scope = around.with(tokens.declarations(declarationCount), tree.lastScope);
    if (declarationCount > 0) tree.lastScope = scope;
    this.name = symbol.name;
    this.prefix = symbol.prefix;
    this.localName = symbol.localName;
    this.namespaceURI = symbol.namespaceIn(scope);
    this.attributes = attributeCount > 0 ? frozenAttributes(tokens.attributes(attributeCount, scope)) : NONE;
    this.#tree = tree;
    this.#start = start;
    this.#inside = tokens.offset;
    this.#end = end;
    this.#scope = scope;
    this.#declares = declarationCount > 0;
    Object.defineProperty(this, 'content', XmlElement.#CONTENT);
    if (extras) Object.assign(this, extras);
    Object.freeze(this);
  }

  /** @internal Its length as it was read. */
  get byteLength(): number {
    return this.#tree.field(this.#end, TreeField.Markup) - this.#tree.field(this.#start, TreeField.Markup);
  }

  /** @internal Its place among the elements of the fragment that it came from, whose own is 0. */
  get ordinal(): number {
    return this.#tree.field(this.#start, TreeField.Link);
  }

  /** As a document of its own. It declares each inherited prefix that occurs in it, as in `xsi:type="p:T"` too. */
  get xml(): string {
    const start = this.#tree.field(this.#start, TreeField.Markup);
    const text = this.#tree.markupBetween(start, start + this.byteLength);
    const used = namespacesUsedBy(text, this.#scope);
    if (this.#declares) for (const [prefix] of this.#scope.declarations) used.delete(prefix);
    const inherited = Array.from(used, ([prefix, uri]) => renderAttribute(declarationName(prefix), uri));
    return `<${this.name}${inherited.join('')}${text.slice(this.name.length + 1)}`;
  }

  /** Its child elements. */
  get children(): XmlElement[] {
    return [...this.#readChildren()];
  }

  /** All the text within, that of descendants included. */
  get text(): string {
    return this.#textBetween(this.#start, this.#end);
  }

  is(namespaceURI: string, localName: string): boolean {
    return this.localName === localName && this.namespaceURI === namespaceURI;
  }

  /** Its first child of that name, in any namespace unless one is given. */
  child(localName: string, namespaceURI?: string): XmlElement | undefined {
    return this.#readChildren().find((child) => child.is(namespaceURI ?? child.namespaceURI, localName));
  }

  /** The value of an attribute, in no namespace unless one is given. */
  attribute(localName: string, namespaceURI = ''): string | undefined {
    return this.attributes.find((found) => found.localName === localName && found.namespaceURI === namespaceURI)?.value;
  }

  /** The namespace that a prefix has here. */
  lookupNamespace(prefix: string): string | undefined {
    return this.#scope.get(prefix);
  }

  /**
   * As a new plain object. An attribute is under `@` and its name, a child element under its name, and text beside
   * them under `#text`. A child with nothing but text is a string, and children of one name make an array.
   *
   * @example
   * // <item sku="7"><title>Bolt</title><tag>steel</tag></item>
   * item.toObject({ arrays: ['tag'] }); // { '@sku': '7', title: 'Bolt', tag: ['steel'] }
   */
  toObject(options?: ToObjectOptions): PlainObject {
    return toPlainObject(this.#tree, this.#start, options);
  }

  /** @internal Shows `content` as its value, where `console.log` would show "[Getter]". */
  [inspect.custom](): object {
    return Object.assign(Object.create(XmlElement.prototype, { [inspect.custom]: {} }) as object, this);
  }

  #textBetween(firstToken: number, lastToken: number): string {
    const tree = this.#tree;
    const start = tree.field(firstToken, TreeField.Text);
    const end = tree.field(lastToken, TreeField.Text);
    return end - start === tree.text.length ? tree.text : copyOfPart(tree.text, start, end);
  }

  /** From the last to the first: an end token has a fixed length, and says where its start token is. */
  #readChildren(): readonly XmlElement[] {
    if (this.#children) return this.#children;
    const children: XmlElement[] = [];
    for (let next = this.#end; next > this.#inside;) {
      const child = new XmlElement(this.#tree, next - TreeField.Rest, this.#scope);
      children.push(child);
      next = child.#start;
    }
    return (this.#children = children.length > 0 ? children.toReversed() : NONE);
  }

  #readContent(): Content {
    const content: (XmlElement | string)[] = [];
    let previous = this.#start;
    const addTextUntil = (token: number): void => {
      const text = this.#textBetween(previous, token);
      if (text !== '') content.push(text);
    };
    for (const child of this.#readChildren()) {
      addTextUntil(child.#start);
      content.push(child);
      previous = child.#end;
    }
    addTextUntil(this.#end);
    return Object.freeze(content.slice());
  }
}

/** An element and all within it, in document order. */
export function descendantsOf(root: XmlElement): XmlElement[] {
  const all: XmlElement[] = [];
  const pending = [root];
  for (let element = pending.pop(); element; element = pending.pop()) {
    all.push(element);
    for (const child of element.children.reverse()) pending.push(child);
  }
  return all;
}
