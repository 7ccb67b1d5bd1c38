import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel/kernel.js';
import { AttributeFlag, AttributeWord } from '../kernel/protocol.js';
import { Ancestry, type XmlAttributes } from './ancestry.js';
import type { DeclaredIds } from '../dtd/dtd.js';
import { localNameOf, type Namespaces, NO_NAMESPACES, prefixOf, type XmlAttribute, type XmlName } from '../names.js';
import { type InScope, Scope } from './scope.js';

/** What an element takes from its ancestors. */
export interface Context {
  readonly namespaces: InScope;
  /** Of each ancestor that has any, outermost first. */
  readonly xmlAttributes: readonly XmlAttributes[];
}

export const NO_CONTEXT: Context = { namespaces: Scope.EMPTY, xmlAttributes: [] };

export const MAX_PATH = 1024;

/** The element at which the reader has stopped. It is a view of the kernel: strings are made only when asked for. */
export class OpenElement implements XmlName {
  readonly #kernel: Kernel;

  /** By depth. Thousands of results may lie under the same ancestors. */
  readonly #paths: ({ readonly index: number; readonly path: string; readonly isCut: boolean } | undefined)[] = [];
  #names: Pick<XmlName, 'name' | 'localName'> | undefined;
  #attributes: XmlAttribute[] | undefined;
  readonly ancestry: Ancestry;
  readonly declaredIds: DeclaredIds;
  /** The root's is 1. */
  depth = 0;

  constructor(kernel: Kernel, declaredIds: DeclaredIds, job: Job) {
    this.ancestry = new Ancestry(kernel, job);
    this.#kernel = kernel;
    this.declaredIds = declaredIds;
  }

  /** The reader has moved. */
  refresh(): void {
    this.depth = this.#kernel.call.depth();
    this.#names = this.#attributes = undefined;
  }

  /** Its place among all elements in document order, from 1. */
  get index(): number {
    return this.indexAt(this.depth);
  }

  get name(): string {
    return (this.#names ??= this.ancestry.namesAt(this.depth)).name;
  }

  get prefix(): string {
    return prefixOf(this.name);
  }

  get localName(): string {
    return (this.#names ??= this.ancestry.namesAt(this.depth)).localName;
  }

  get namespaceURI(): string {
    return this.namespaceAt(this.depth);
  }

  /** Written as `<a/>`. */
  get isEmptyTag(): boolean {
    return this.#kernel.call.isEmptyTag() !== 0;
  }

  /** At a start tag: its attributes in the order written, without namespace declarations. */
  get attributes(): readonly XmlAttribute[] {
    if (this.#attributes) return this.#attributes;
    const kernel = this.#kernel;
    this.#attributes = [];
    for (let index = 0, count = kernel.call.attributeCount(); index < count; index++) {
      const record = kernel.call.attributeAt(index);
      if (kernel.word(record, AttributeWord.Flags) & AttributeFlag.Declaration) continue;
      const name = kernel.spanText(record, AttributeWord.Name);
      const { prefix, uri } = this.ancestry.binding(kernel.word(record, AttributeWord.Binding));
      const value = kernel.spanText(record, AttributeWord.Value);
      this.#attributes.push({ name, prefix, localName: localNameOf(name), namespaceURI: uri, value });
    }
    return this.#attributes;
  }

  /** The namespaces that the element itself declares. */
  get declarations(): Namespaces {
    const declarations = this.ancestry.declarationsAt(this.depth);
    return declarations.length === 0 ? NO_NAMESPACES : Object.fromEntries(declarations);
  }

  /** A selector that matches the element, and others of the same names. One of absurd length ends in "…". */
  get path(): string {
    let known = this.depth;
    while (known > 0 && this.#paths[known]?.index !== this.indexAt(known)) known--;
    let { path = '', isCut = false } = this.#paths[known] ?? {};
    for (let depth = known + 1; depth <= this.depth; depth++) {
      if (!isCut) {
        path += `/${this.localNameAt(depth).slice(0, MAX_PATH)}`;
        isCut = path.length > MAX_PATH;
        if (isCut) path = `${Buffer.from(path.slice(0, MAX_PATH)).toString()}…`;
      }
      this.#paths[depth] = { index: this.indexAt(depth), path, isCut };
    }
    return path;
  }

  is(namespaceURI: string, localName: string): boolean {
    return this.localName === localName && this.namespaceURI === namespaceURI;
  }

  /** Of an ancestor, or of the element itself. The document, at depth 0, has the index 0. */
  indexAt(depth: number): number {
    return this.ancestry.indexAt(depth);
  }

  nameAt(depth: number): string {
    return this.ancestry.namesAt(depth).name;
  }

  localNameAt(depth: number): string {
    return this.ancestry.namesAt(depth).localName;
  }

  namespaceAt(depth: number): string {
    return this.ancestry.namespaceAt(depth);
  }

  /** What the element inherits, or with `forChildren` what it hands down. */
  context(forChildren = false): Context {
    const depth = forChildren ? this.depth : this.depth - 1;
    return { namespaces: this.ancestry.scopeTo(depth), xmlAttributes: this.ancestry.xmlAttributesTo(depth) };
  }

  /** Of the ancestors and of the element itself. */
  xmlAttributes(): readonly XmlAttributes[] {
    return this.ancestry.xmlAttributesTo(this.depth);
  }
}
