// What a DTD does to the document as the kernel reads it: entities, attribute defaults, attribute types and IDs.
import type { Job } from '../../base/job.js';
import type { Address } from '../kernel/exports.js';
import type { Kernel } from '../kernel/kernel.js';
import { AttributeFlag, AttributeWord } from '../kernel/protocol.js';
import { isBlank, localNameOf, prefixOf } from '../names.js';
import { checkedText, Entities, type Entity } from './entities.js';
import { type AttributeDeclaration, parseDoctype } from './grammar.js';
import { SubsetReader } from './subset.js';

/** By the name of an element, the names of its attributes of type ID. */
export type DeclaredIds = ReadonlyMap<string, ReadonlySet<string>>;

interface AttributeList {
  readonly types: Map<string, string>;
  readonly defaults: Map<string, string>;
}

/** At a ">" the kernel looks two bytes back for "]]", which must not take it into another block. */
const BEFORE_ENTITY = '\0\0';

/** XML 1.0 §3.3.3, for every type but CDATA. */
function collapse(value: string, type = 'CDATA'): string {
  return type === 'CDATA'
    ? value
    : value
        .split(' ')
        .filter((token) => token !== '')
        .join(' ');
}

export class Dtd {
  readonly ids = new Map<string, Set<string>>();
  readonly #kernel: Kernel;
  readonly #job: Job;
  readonly #entities: Entities;
  readonly #lists = new Map<string, AttributeList>();
  /** The entities that the kernel is in, and where it has the text of each that it has read. */
  readonly #entered: Entity[] = [];
  readonly #stored = new Map<Entity, [Address, number]>();

  constructor(kernel: Kernel, job: Job) {
    this.#kernel = kernel;
    this.#job = job;
    this.#entities = new Entities(job);
  }

  get isInEntity(): boolean {
    return this.#entered.length > 0;
  }

  /** Returns the work that is left, where there is any. Without `dtd`, an external subset is not loaded. */
  declare(doctype: string): (() => Promise<void>) | undefined {
    const { systemId, subset } = parseDoctype(checkedText(doctype));
    if (!isBlank(subset)) this.#job.requireAllowed('dtd', 'an internal DTD subset');
    return this.#job.allows('dtd') ? () => this.#readSubsets(subset, systemId) : undefined;
  }

  /** Has the kernel read an entity next. Returns the work that is left, where there is any. */
  enter(reference: string): (() => Promise<void>) | undefined {
    const entity = this.#entities.find(reference);
    if (entity.text === undefined) return () => this.#entities.load(entity).then(() => void this.enter(reference));
    const text = this.#entities.enter(entity);
    const span = this.#stored.get(entity) ?? this.#storeEntity(text);
    this.#stored.set(entity, span);
    this.#entered.push(entity);
    this.#kernel.call.enterEntity(...span);
    return undefined;
  }

  leave(): void {
    const entity = this.#entered.pop();
    if (entity) this.#entities.leave(entity);
  }

  /** Called by the kernel, between reading a tag's attributes and resolving their namespaces. Returns whether any uses an entity. */
  completeTag(element: string): boolean {
    let usesEntity = false;
    const kernel = this.#kernel;
    const list = this.#lists.get(element);
    const given = new Set<string>();
    let count = kernel.call.attributeCount();
    for (let index = 0; index < count; index++) {
      const record = kernel.call.attributeAt(index);
      const isUnexpanded = (kernel.word(record, AttributeWord.Flags) & AttributeFlag.Unexpanded) !== 0;
      if (!list && !isUnexpanded) continue;
      const name = kernel.spanText(record, AttributeWord.Name);
      const read = kernel.spanText(record, AttributeWord.Value);
      const expanded = isUnexpanded ? this.#entities.normalizeValue(this.isInEntity ? read : checkedText(read)) : read;
      const value = collapse(expanded, list?.types.get(name));
      if (value !== read) this.#setValue(index, value);
      usesEntity ||= isUnexpanded;
      given.add(name);
    }
    for (const [name, value] of list?.defaults ?? []) {
      if (given.has(name)) continue;
      this.#entities.spend(name + value);
      kernel.call.addDefaultAttribute(...kernel.store(name, 'reserveScratch'), Buffer.byteLength(prefixOf(name)));
      this.#setValue(count++, value);
    }
    return usesEntity;
  }

  #storeEntity(text: string): [Address, number] {
    const [start, length] = this.#kernel.store(BEFORE_ENTITY + text, 'allocate');
    return [start + BEFORE_ENTITY.length, length - BEFORE_ENTITY.length];
  }

  #setValue(index: number, value: string): void {
    this.#kernel.call.setAttributeValue(index, ...this.#kernel.store(value, 'reserveScratch'));
  }

  async #readSubsets(internal: string, systemId: string | undefined): Promise<void> {
    const declare = (element: string, attribute: AttributeDeclaration): void => {
      this.#declareAttribute(element, attribute);
    };
    const reader = new SubsetReader(this.#entities, declare, this.#job);
    await reader.read(internal, false);
    const external = systemId === undefined ? undefined : await this.#entities.loadText(systemId);
    if (external !== undefined) await reader.read(external, true);
    if (this.#lists.size > 0) this.#kernel.call.useAttributeLists();
  }

  /** The first declaration is binding. */
  #declareAttribute(element: string, { name, type, defaultLiteral }: AttributeDeclaration): void {
    const value =
      defaultLiteral === undefined ? undefined : collapse(this.#entities.normalizeValue(defaultLiteral), type);
    const list = this.#lists.get(element) ?? { types: new Map<string, string>(), defaults: new Map<string, string>() };
    this.#lists.set(element, list);
    if (list.types.has(name)) return;
    list.types.set(name, type);
    if (value !== undefined) list.defaults.set(name, value);
    if (type !== 'ID') return;
    this.ids.set(element, (this.ids.get(element) ?? new Set<string>()).add(name));
    this.#kernel.call.watchIdAttribute(...this.#kernel.store(localNameOf(name)));
  }
}
