import type { Position } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { READ_OPTIONS, type ReadOptions } from '../../io/sources/resolve.js';
import type { Input } from '../../io/sources/input.js';
import { itemsOf, type Operation, runOperation } from '../../io/operations/operation.js';
import type { Source } from '../../io/sources/source.js';
import { Token } from '../kernel/protocol.js';
import type { Namespaces, XmlAttribute, XmlName } from '../names.js';
import { Reader } from './reader.js';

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

function eventAt(reader: Reader, token: Token): XmlEvent {
  if (token === Token.Text) return { type: 'text', text: reader.piece };
  if (token === Token.Comment) return { type: 'comment', text: reader.piece, last: reader.isLastPiece };
  if (token === Token.Instruction) {
    return { type: 'instruction', target: reader.target, text: reader.piece, last: reader.isLastPiece };
  }
  const { name, prefix, localName, namespaceURI } = reader.element;
  if (token === Token.End) return { type: 'end', name, prefix, localName, namespaceURI };
  const { attributes, declarations } = reader.element;
  return {
    type: 'start',
    name,
    prefix,
    localName,
    namespaceURI,
    attributes,
    namespaces: declarations,
    position: reader.position,
  };
}

const EVENTS: Operation<ReadOptions, XmlEvent, void> = {
  name: 'events',
  schema: READ_OPTIONS,
  async *steps(input: Input, _options: ReadOptions, job: Job) {
    const reader = new Reader(job, input.kind);
    try {
      for await (const _ of reader.read(input.read(true))) {
        for (let token = reader.nextEvent(); token !== undefined; token = reader.nextEvent()) {
          yield eventAt(reader, token);
          job.throwIfAborted();
        }
      }
    } finally {
      reader.close();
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
