// Makes elements that can be kept, from those that a walk passes. Nothing is parsed twice, and no node is built until it is asked for.
import { constants } from 'node:buffer';
import type { Position } from '../../base/errors.js';
import { limitError } from '../../base/limits.js';
import { asBuffer } from '../../io/chunks.js';
import { Form, MarkField } from '../kernel/protocol.js';
import type { Reader } from '../reader/reader.js';
import { Scope } from '../reader/scope.js';
import type { Writer } from '../reader/writer.js';
import { XmlElement } from './element.js';
import { StringPieces } from './string-pieces.js';
import { Tree } from './tree.js';

/** The tokens of a tree may take three characters for each byte of its markup, and must fit one string. */
const MAX_MARKUP_BYTES = Math.floor(constants.MAX_STRING_LENGTH / 4);

/** See `MarkField`. */
interface Mark extends Position {
  readonly tokens: number;
  readonly text: number;
  readonly markup: number;
  readonly index: number;
}

function markAt(marks: Float64Array, at: number): Mark {
  return {
    tokens: marks[at + MarkField.Tokens] ?? 0,
    text: marks[at + MarkField.Text] ?? 0,
    markup: marks[at + MarkField.Markup] ?? 0,
    index: marks[at + MarkField.Index] ?? 0,
    line: marks[at + MarkField.Line] ?? 0,
    column: marks[at + MarkField.Column] ?? 0,
  };
}

export interface Recording {
  /** The value of `captureBytes` that applies to each element. */
  readonly maxBytes: number;
  /** Further properties for each. */
  readonly extras?: object | undefined;
  /** `index` is its place in document order. */
  readonly onElement: (element: XmlElement, index: number) => void;
}

export class Recorder {
  readonly #reader: Reader;
  readonly #recording: Recording;
  readonly #limit: number;
  readonly #writer: Writer;
  readonly #tokens = new StringPieces();
  readonly #text = new StringPieces();
  readonly #markup = new StringPieces();
  /** Of the run: the scope around its elements, and the last that one of them declared. */
  #outer = Scope.EMPTY;
  #lastScope: Scope | undefined;
  /** Of the element whose beginning has been drained, and whose end has not. */
  #open: Mark | undefined;
  #outerScopes: Map<number, Scope> | undefined;
  #isPastLimit = false;

  constructor(reader: Reader, recording: Recording) {
    this.#reader = reader;
    this.#recording = recording;
    this.#limit = Math.min(recording.maxBytes, MAX_MARKUP_BYTES);
    this.#writer = reader.openWriter(Form.Fragment, true, [], (bytes) => {
      this.#markup.append(asBuffer(bytes).toString('latin1'));
    });
  }

  /** At a start tag, with the scope around it. See `Batch.beginRun`. */
  begin(outer: Scope, { repeats }: { repeats: boolean }): void {
    if (outer !== this.#outer) this.drain();
    this.#outer = outer;
    this.#reader.batch.beginRun(this.#writer, repeats);
  }

  /** Leaves what follows out of the tree, but not out of its markup. At a start tag, that includes the element. */
  exclude(): void {
    this.#reader.batch.setActive(false);
  }

  /** Takes in what follows again. At an end tag, that begins after the element. */
  resume(): void {
    this.#reader.batch.setActive(true);
  }

  /** Takes in the element being visited, whose parent is left out. Only for a recorder of one element. */
  lift(): void {
    const { element, batch } = this.#reader;
    const ordinal = element.index - element.indexAt(batch.openRecordDepth);
    (this.#outerScopes ??= new Map()).set(ordinal, element.ancestry.scopeTo(element.depth - 1));
    this.resume();
  }

  /** Gives the elements that have ended. Call this whenever the walk pauses, so that the kernel's memory does not grow. */
  drain(): void {
    if (this.#isPastLimit) return;
    this.#writer.flush();
    const { tokens, text, marks } = this.#reader.batch.take();
    this.#tokens.append(tokens);
    this.#text.append(text);
    for (let at = 0; at < marks.length; at += MarkField.Count) {
      const mark = markAt(marks, at);
      // After a failure, the writer may not have delivered all that it had.
      if (mark.markup > this.#markup.length) return;
      if (this.#open) this.#finish(this.#open, mark);
      else this.#open = mark;
    }
    const open = this.#open;
    this.#tokens.dropBefore(open?.tokens ?? Infinity);
    this.#text.dropBefore(open?.text ?? Infinity);
    this.#markup.dropBefore(open?.markup ?? Infinity);
    if (open) this.#requireWithinLimit(open, this.#markup.length);
  }

  #finish(start: Mark, end: Mark): void {
    this.#requireWithinLimit(start, end.markup);
    const tree = new Tree(
      this.#tokens.take(start.tokens, end.tokens),
      this.#text.take(start.text, end.text),
      this.#markup.take(start.markup, end.markup),
      this.#reader.batch.symbols,
      this.#outerScopes,
    );
    tree.lastScope = this.#lastScope;
    const element = new XmlElement(tree, tree.rootEnd, this.#outer, this.#recording.extras);
    this.#lastScope = tree.lastScope;
    tree.lastScope = undefined;
    this.#open = undefined;
    this.#recording.onElement(element, start.index);
  }

  #requireWithinLimit({ markup, line, column }: Mark, markupEnd: number): void {
    this.#isPastLimit = markupEnd - markup > this.#limit;
    if (this.#isPastLimit) throw limitError('captureBytes', this.#limit, 'this record', { line, column });
  }
}
