import { quote, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { limitError } from '../../base/limits.js';
import { collect } from '../../io/chunks.js';
import { decodeText } from '../../io/encodings/decoder.js';
import { readExternal, resolveUri, unresolvedError } from '../../io/sources/resolve.js';
import { DECLARATION_START } from '../../io/encodings/sniff.js';
import { NCNAME, NOT_XML_CHARACTER } from '../names.js';
import { dtdError } from './grammar.js';

export interface Entity {
  /** As a reference spells it: `&name;` or `%name;`. */
  readonly reference: string;
  /** The replacement text. That of an external entity is loaded when it is first needed. */
  text: string | undefined;
  readonly systemId: string | undefined;
  readonly isUnparsed: boolean;
}

const PREDEFINED: Readonly<Partial<Record<string, string>>> = {
  '&lt;': '<',
  '&gt;': '>',
  '&amp;': '&',
  '&apos;': "'",
  '&quot;': '"',
};
const REFERENCE = new RegExp(`&#[0-9]+;|&#x[0-9a-fA-F]+;|[&%]${NCNAME};`, 'uy');
/** What an expansion costs beyond its text, so that a flood of tiny ones is refused as quickly as a few large ones. */
const BYTES_PER_EXPANSION = 8;

/** The reference that begins at an "&" or a "%". */
export function referenceAt(text: string, offset: number): string {
  REFERENCE.lastIndex = offset;
  const reference = REFERENCE.exec(text)?.[0];
  if (reference === undefined)
    throw dtdError(`${quote(text.slice(offset, offset + 20))} does not begin with a reference that ends in ";"`);
  return reference;
}

/** Undefined unless it is a character reference. */
export function characterOf(reference: string): string | undefined {
  if (!reference.startsWith('&#')) return undefined;
  const code = Number(reference.slice(2, -1).replace('x', '0x'));
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
  if (NOT_XML_CHARACTER.test(character))
    throw dtdError(`${quote(reference)} refers to a character that XML does not allow`);
  return character;
}

/** XML 1.0 §2.2 and §2.11, for text that does not pass through the kernel. */
export function checkedText(text: string): string {
  if (NOT_XML_CHARACTER.test(text)) throw dtdError('the DTD or an entity holds a character that XML does not allow');
  return text.replace(/\r\n?/g, '\n');
}

/** Every pass of an operation must see the same text, and the caller should be asked once. */
const loadedByJob = new WeakMap<Job, Map<string, string | undefined>>();

async function load(systemId: string, job: Job): Promise<string | undefined> {
  const source = await resolveUri(systemId, job);
  if (source === undefined) return undefined;
  const allowance = job.allowance('entityBytes');
  const bytes = await collect(readExternal(source, job), (length) => {
    if (length > allowance) throw limitError('entityBytes', allowance, `the external entity ${quote(systemId)}`);
  });
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : decodeText(bytes, 'entity');
  return checkedText(DECLARATION_START.test(text) ? text.slice(text.indexOf('>') + 1) : text);
}

/** The entities of one document, and what expanding them has cost. */
export class Entities {
  readonly #job: Job;
  readonly #declared = new Map<string, Entity>();
  /** Those being expanded now. */
  readonly #open = new Set<Entity>();
  #expandedBytes = 0;

  constructor(job: Job) {
    this.#job = job;
  }

  /** The first declaration is binding. */
  declare(entity: Entity): void {
    if (!this.#declared.has(entity.reference)) this.#declared.set(entity.reference, entity);
  }

  find(reference: string): Entity {
    const entity = this.#declared.get(reference);
    if (entity?.isUnparsed) throw dtdError(`${quote(reference)} is an unparsed entity, which no reference may name`);
    if (entity) return entity;
    const remedy = 'XML itself knows only lt, gt, amp, apos and quot; write other characters by number, as in &#160;';
    throw dtdError(`the entity ${quote(reference)} is not declared. ${remedy}`);
  }

  /** Resolves to undefined where the caller does not supply it. */
  async loadText(systemId: string): Promise<string | undefined> {
    const loaded = loadedByJob.get(this.#job) ?? new Map<string, string | undefined>();
    loadedByJob.set(this.#job, loaded);
    if (!loaded.has(systemId)) loaded.set(systemId, await load(systemId, this.#job));
    return loaded.get(systemId);
  }

  async load(entity: Entity): Promise<void> {
    entity.text ??= await this.loadText(entity.systemId ?? '');
    if (entity.text === undefined) throw unresolvedError(entity.systemId ?? '');
  }

  /** Returns the replacement text, which must have been loaded. Call `leave` at its end. */
  enter(entity: Entity): string {
    if (this.#open.has(entity)) throw dtdError(`the entity ${quote(entity.reference)} refers to itself`);
    this.#open.add(entity);
    this.spend(entity.text ?? '');
    return entity.text ?? '';
  }

  leave(entity: Entity): void {
    this.#open.delete(entity);
  }

  spend(text: string): void {
    const bytes = Buffer.byteLength(text) + BYTES_PER_EXPANSION;
    this.#expandedBytes += bytes;
    const allowance = this.#job.allowance('entityBytes');
    if (this.#expandedBytes > allowance)
      throw limitError('entityBytes', allowance, 'the expansion of entities and defaults');
    // Each pass expands them anew.
    this.#job.recordWork(bytes);
  }

  /** XML 1.0 §3.3.3, for a value of type CDATA whose line ends are already normalized. */
  normalizeValue(literal: string): string {
    let value = '';
    const pending: { text: string; offset: number; entity?: Entity }[] = [{ text: literal, offset: 0 }];
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const ampersand = top.text.indexOf('&', top.offset);
      const plain = top.text.slice(top.offset, ampersand < 0 ? undefined : ampersand);
      if (plain.includes('<')) throw dtdError('the value of an attribute may not hold "<", even through an entity');
      value += plain.replace(/[\t\r\n]/g, ' ');
      if (ampersand < 0) {
        if (top.entity) this.leave(top.entity);
        pending.pop();
        continue;
      }
      const reference = referenceAt(top.text, ampersand);
      top.offset = ampersand + reference.length;
      const character = characterOf(reference) ?? PREDEFINED[reference];
      if (character === undefined) pending.push(this.#enterInValue(reference));
      else value += character;
    }
    return value;
  }

  #enterInValue(reference: string): { text: string; offset: number; entity: Entity } {
    const entity = this.find(reference);
    if (entity.systemId === undefined) return { text: this.enter(entity), offset: 0, entity };
    throw new XmlSealError(
      'ERR_MALFORMED',
      `the value of an attribute may not refer to the external entity ${quote(reference)}`,
    );
  }
}
