// Reading a DTD subset: cutting it into declarations, through parameter entities and conditional sections.
import { quote } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { NCNAME } from '../names.js';
import { characterOf, type Entities, type Entity, referenceAt } from './entities.js';
import {
  type AttributeDeclaration,
  checkElement,
  checkNotation,
  dtdError,
  parseAttributeList,
  parseEntity,
  S,
} from './grammar.js';

interface Frame {
  readonly text: string;
  offset: number;
  readonly entity?: Entity;
  /** Only outside the internal subset may a declaration hold a parameter entity, or be conditional. */
  readonly isExternal: boolean;
}

const SPACE = new RegExp(`${S}+`, 'y');
const INSTRUCTION_START = new RegExp(`<\\?(?![xX][mM][lL][\\s?])${NCNAME}(?=${S}|\\?>)`, 'uy');
const IN_DECLARATION = /[^"'%>[]+|"[^"]*"|'[^']*'|%(?=\s)/y;
const IN_ENTITY_VALUE = /[^&%]+/y;
const SECTION_MARK = /<!\[|]]>/g;
const CONDITION = new RegExp(`^<!\\[${S}*(INCLUDE|IGNORE)${S}*\\[$`);
const DECLARATIONS_PER_YIELD = 1024;

function take(frame: Frame, pattern: RegExp): string | undefined {
  pattern.lastIndex = frame.offset;
  const match = pattern.exec(frame.text)?.[0];
  if (match !== undefined) frame.offset = pattern.lastIndex;
  return match;
}

function skipPast(frame: Frame, mark: string, what: string): void {
  const found = frame.text.indexOf(mark, frame.offset);
  if (found < 0) throw dtdError(`${what} in the DTD does not end`);
  frame.offset = found + mark.length;
}

function skipComment(frame: Frame): void {
  frame.offset += '<!--'.length;
  skipPast(frame, '--', 'a comment');
  if (frame.text[frame.offset++] !== '>') throw dtdError('a comment may not hold "--"');
}

function skipIgnoredSection(frame: Frame): void {
  for (let depth = 1; depth > 0;) {
    const mark = take(frame, SECTION_MARK);
    if (mark === undefined) throw dtdError('an IGNORE section in the DTD does not end');
    depth += mark === ']]>' ? -1 : 1;
  }
}

export class SubsetReader {
  readonly #frames: Frame[] = [];
  #openSections = 0;

  constructor(
    private readonly entities: Entities,
    private readonly onAttribute: (element: string, attribute: AttributeDeclaration) => void,
    private readonly job: Job,
  ) {}

  async read(text: string, isExternal: boolean): Promise<void> {
    this.#frames.push({ text, offset: 0, isExternal });
    for (let frame = this.#frames.at(-1), count = 1; frame; frame = this.#frames.at(-1), count++) {
      take(frame, SPACE);
      if (frame.offset === frame.text.length) this.#leave();
      else await this.#readItem(frame);
      if (count % DECLARATIONS_PER_YIELD === 0) await this.job.yieldToEventLoop();
    }
    if (this.#openSections > 0) throw dtdError('an INCLUDE section in the DTD does not end');
  }

  async #readItem(frame: Frame): Promise<void> {
    const begins = (mark: string): boolean => frame.text.startsWith(mark, frame.offset);
    if (begins('%')) await this.#enter(frame);
    else if (begins('<!--')) skipComment(frame);
    else if (take(frame, INSTRUCTION_START) !== undefined) skipPast(frame, '?>', 'a processing instruction');
    else if (begins('<![') && frame.isExternal) this.#beginSection(await this.#readMarkup(frame, '<![', '['));
    else if (begins('<!')) await this.#declare(await this.#readMarkup(frame, '<!', '>'), frame.isExternal);
    else if (begins(']]>') && this.#openSections-- > 0) frame.offset += ']]>'.length;
    else throw dtdError(`the DTD may not hold ${quote(frame.text.slice(frame.offset, frame.offset + 20))}`);
  }

  /** At a reference to a parameter entity. */
  async #enter(frame: Frame): Promise<void> {
    const reference = referenceAt(frame.text, frame.offset);
    const entity = this.entities.find(reference);
    frame.offset += reference.length;
    await this.entities.load(entity);
    this.#frames.push({
      text: this.entities.enter(entity),
      offset: 0,
      entity,
      isExternal: frame.isExternal || entity.systemId !== undefined,
    });
  }

  async #enterWithinDeclaration(frame: Frame): Promise<void> {
    if (!frame.isExternal)
      throw dtdError('in the internal subset, a parameter entity may stand only between declarations');
    await this.#enter(frame);
  }

  #leave(): void {
    const entity = this.#frames.pop()?.entity;
    if (entity) this.entities.leave(entity);
  }

  /** XML 1.0 §4.4.8: a parameter entity's text comes with a space on each side. */
  async #readMarkup(first: Frame, opening: string, closing: string): Promise<string> {
    const floor = this.#frames.length;
    let markup = opening;
    first.offset += opening.length;
    for (let frame = first; ; frame = this.#frames.at(-1) ?? first) {
      for (let part; (part = take(frame, IN_DECLARATION)) !== undefined;) markup += part;
      const next = frame.text[frame.offset];
      if (next === closing) {
        frame.offset++;
        return markup + closing;
      }
      if (next === '%') await this.#enterWithinDeclaration(frame);
      else if (next === undefined && this.#frames.length > floor) this.#leave();
      else throw dtdError(`the declaration ${quote(markup)} is malformed`);
      markup += ' ';
    }
  }

  #beginSection(opening: string): void {
    const keyword = CONDITION.exec(opening)?.[1];
    const frame = this.#frames.at(-1);
    if (keyword === undefined || !frame) throw dtdError(`${quote(opening)} must say INCLUDE or IGNORE`);
    if (keyword === 'IGNORE') skipIgnoredSection(frame);
    else this.#openSections++;
  }

  async #declare(markup: string, isExternal: boolean): Promise<void> {
    if (markup.startsWith('<!ENTITY')) {
      const { name, isParameter, literal, systemId, isUnparsed } = parseEntity(markup);
      const text = literal === undefined ? undefined : await this.#replacementText(literal, isExternal);
      this.entities.declare({ reference: `${isParameter ? '%' : '&'}${name};`, text, systemId, isUnparsed });
    } else if (markup.startsWith('<!ATTLIST')) {
      const { element, attributes } = parseAttributeList(markup);
      for (const attribute of attributes) this.onAttribute(element, attribute);
    } else if (markup.startsWith('<!NOTATION')) {
      checkNotation(markup);
    } else {
      checkElement(markup);
    }
  }

  /** XML 1.0 §4.5: characters and parameter entities are replaced now, and general entities on use. */
  async #replacementText(literal: string, isExternal: boolean): Promise<string> {
    const floor = this.#frames.length;
    const first: Frame = { text: literal, offset: 0, isExternal };
    let text = '';
    this.#frames.push(first);
    for (let frame = first; this.#frames.length > floor; frame = this.#frames.at(-1) ?? first) {
      text += take(frame, IN_ENTITY_VALUE) ?? '';
      if (frame.offset === frame.text.length) {
        this.#leave();
      } else if (frame.text[frame.offset] === '%') {
        await this.#enterWithinDeclaration(frame);
      } else {
        const reference = referenceAt(frame.text, frame.offset);
        frame.offset += reference.length;
        text += characterOf(reference) ?? reference;
      }
    }
    return text;
  }
}
