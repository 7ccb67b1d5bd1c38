import type { Position } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { READ_OPTIONS, type ReadOptions } from '../../io/sources/resolve.js';
import type { Input } from '../../io/sources/input.js';
import { itemsOf } from '../../io/operations/items.js';
import { type Operation, runOperation } from '../../io/operations/operation.js';
import type { Source } from '../../io/sources/source.js';
import { Token } from '../kernel/protocol.js';
import { type Namespaces, NO_NAMESPACES, type XmlAttribute, type XmlName } from '../names.js';
import type { Batch } from './batch.js';
import { type Declarations, Scope } from './scope.js';
import { copyOfPart, type QualifiedName, TokenReader } from './tokens.js';
import { Walk } from './walk.js';

export interface StartEvent extends XmlName {
  readonly type: 'start';
  /** In the order written, without the namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  /** The namespaces that this element declares. */
  readonly namespaces: Namespaces;
  readonly position: Position;
}

export interface EndEvent extends XmlName {
  readonly type: 'end';
}

/** A piece of text or of a CDATA section. Where one text is cut into pieces is not defined. */
export interface TextEvent {
  readonly type: 'text';
  readonly text: string;
}

/** A piece of a comment, which is its last if `last` is set. */
export interface CommentEvent {
  readonly type: 'comment';
  readonly text: string;
  readonly last: boolean;
}

/** A piece of a processing instruction, which is its last if `last` is set. */
export interface InstructionEvent {
  readonly type: 'instruction';
  readonly target: string;
  readonly text: string;
  readonly last: boolean;
}

export type XmlEvent = StartEvent | EndEvent | TextEvent | CommentEvent | InstructionEvent;

type Step = IteratorResult<XmlEvent, undefined>;

/** Makes the events of one batch after another, each when it is asked for. */
class EventReader implements IterableIterator<XmlEvent> {
  readonly #batch: Batch;
  /** For each open element: its name, and the scope around it. */
  readonly #names: QualifiedName[] = [];
  readonly #scopes: Scope[] = [];
  #scope = Scope.EMPTY;
  #lastDeclared: Scope | undefined;
  #tokens = new TokenReader('', []);
  #text = '';
  #textOffset = 0;

  constructor(batch: Batch) {
    this.#batch = batch;
    batch.beginEvents();
  }

  /** Goes on to the next batch, and returns whether that has any events. */
  refill(): boolean {
    const { tokens, text } = this.#batch.take();
    this.#tokens = new TokenReader(tokens, this.#batch.symbols);
    this.#text = text;
    this.#textOffset = 0;
    return tokens !== '' || text !== '';
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): Step {
    const tokens = this.#tokens;
    if (tokens.isAtEnd)
      return this.#textOffset < this.#text.length
        ? this.#textUntil(this.#text.length)
        : { done: true, value: undefined };
    const { offset } = tokens;
    const kind = tokens.kind();
    const textOffset = tokens.count();
    if (textOffset > this.#textOffset) {
      tokens.offset = offset;
      return this.#textUntil(textOffset);
    }
    const value = kind === Token.Start ? this.#start() : kind === Token.End ? this.#end() : this.#section(kind);
    return { done: false, value };
  }

  #textUntil(end: number): Step {
    const text = copyOfPart(this.#text, this.#textOffset, end);
    this.#textOffset = end;
    return { done: false, value: { type: 'text', text } };
  }

  #start(): StartEvent {
    const tokens = this.#tokens;
    const position = { line: tokens.largeCount(), column: tokens.largeCount() };
    const symbol = tokens.symbol();
    const declarationCount = tokens.count();
    const attributeCount = tokens.count();
    this.#names.push(symbol);
    this.#scopes.push(this.#scope);
    const namespaces = declarationCount > 0 ? this.#declare(tokens.declarations(declarationCount)) : NO_NAMESPACES;
    const { name, prefix, localName } = symbol;
    const namespaceURI = symbol.namespaceIn(this.#scope);
    const attributes = tokens.attributes(attributeCount, this.#scope);
    return { type: 'start', name, prefix, localName, namespaceURI, attributes, namespaces, position };
  }

  #declare(declarations: Declarations): Namespaces {
    this.#scope = this.#lastDeclared = this.#scope.with(declarations, this.#lastDeclared);
    return Object.fromEntries(declarations);
  }

  #end(): EndEvent {
    const symbol = this.#names.pop();
    if (!symbol) throw new Error('the kernel ended an element that it had not begun');
    const { name, prefix, localName } = symbol;
    const namespaceURI = symbol.namespaceIn(this.#scope);
    this.#scope = this.#scopes.pop() ?? Scope.EMPTY;
    return { type: 'end', name, prefix, localName, namespaceURI };
  }

  #section(kind: Token): CommentEvent | InstructionEvent {
    const tokens = this.#tokens;
    const last = tokens.unit() !== 0;
    if (kind === Token.Comment) return { type: 'comment', text: tokens.string(), last };
    return { type: 'instruction', target: tokens.symbol().name, text: tokens.string(), last };
  }
}

const EVENTS: Operation<ReadOptions, Iterable<XmlEvent>, void> = {
  name: 'events',
  schema: READ_OPTIONS,
  async *steps(input: Input, _options: ReadOptions, job: Job) {
    const walk = new Walk(job, input.kind);
    const events = new EventReader(walk.reader.batch);
    try {
      for await (const _ of walk.over(input.read(true))) if (events.refill()) yield events;
    } catch (error) {
      job.throwIfAborted();
      // What precedes a failure is still given.
      if (events.refill()) yield events;
      throw error;
    } finally {
      walk.close();
    }
  },
};

/**
 * Reads a document as events, strictly and in constant memory. It proves nothing about signatures: to read only what
 * is signed, give it the output of `extractSigned`.
 *
 * @example
 * for await (const event of events(file('feed.xml'))) {
 *   if (event.type === 'start' && event.localName === 'item') count++;
 * }
 */
export function events(source: Source, options?: ReadOptions): AsyncIterableIterator<XmlEvent> {
  return itemsOf(runOperation(EVENTS, source, options), options);
}
