import type { Address } from '../kernel/exports.js';
import type { Kernel } from '../kernel/kernel.js';
import { SpanWord } from '../kernel/protocol.js';
import { QualifiedName } from './tokens.js';
import type { Writer } from './writer.js';

/** The kernel's batch. While it is active, all that the reader passes in scan mode is added to it as tokens and text. */
export class Batch {
  /** By id. It only grows, and ids begin at 1. */
  readonly symbols = [new QualifiedName('')];
  readonly #kernel: Kernel;
  readonly #tokens: Address;
  readonly #text: Address;
  readonly #marks: Address;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    this.#tokens = kernel.call.batchTokensSpan();
    this.#text = kernel.call.batchTextSpan();
    this.#marks = kernel.call.recordMarksSpan();
  }

  /** The depth of the record that is open, or 0. */
  get openRecordDepth(): number {
    return this.#kernel.call.openRecordDepth();
  }

  /** Before any input: it gets the tokens of events, for the whole document. */
  beginEvents(): void {
    this.#kernel.call.beginEvents();
  }

  /**
   * At `Start`: it gets this element as a record, and `markup`, which is suspended, writes that. With `repeats` the
   * same goes for each sibling of the same name that follows directly, at which the reader then does not stop.
   */
  beginRun(markup: Writer, repeats: boolean): void {
    this.#kernel.call.beginRun(markup.address, repeats);
  }

  /** Within a record. At `Start` this takes in the element or leaves it out, and at `End` it takes effect after it. */
  setActive(isActive: boolean): void {
    this.#kernel.call.setBatchActive(isActive);
  }

  /** Empties it. `marks` has the fields of `MarkField` for each mark, and is lent until the reader moves on. */
  take(): { readonly tokens: string; readonly text: string; readonly marks: Float64Array } {
    const kernel = this.#kernel;
    const marksStart = kernel.word(this.#marks, SpanWord.Start);
    const marks = new Float64Array(kernel.bytes.buffer, marksStart, kernel.word(this.#marks, SpanWord.Length) / 8);
    const taken = { tokens: this.#stringOf(this.#tokens), text: this.#stringOf(this.#text), marks };
    kernel.call.clearBatch();
    this.#readNewSymbols();
    return taken;
  }

  #stringOf(span: Address): string {
    const kernel = this.#kernel;
    const start = kernel.word(span, SpanWord.Start);
    return kernel.bytes.toString('utf16le', start, start + kernel.word(span, SpanWord.Length));
  }

  #readNewSymbols(): void {
    const kernel = this.#kernel;
    const { call } = kernel;
    for (let id = this.symbols.length; id <= call.symbolCount(); id++)
      this.symbols.push(new QualifiedName(kernel.spanText(call.symbolAt(id), 0, call.symbolTextBase())));
  }
}
