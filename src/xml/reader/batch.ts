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

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    this.#tokens = kernel.call.batchTokensSpan();
    this.#text = kernel.call.batchTextSpan();
  }

  /** Before any input: it gets the tokens of events, for the whole document. */
  beginEvents(): void {
    this.#kernel.call.beginBatch(0);
    this.setActive(true);
  }

  /** At `Start`: it gets the tokens of a tree, with offsets into what `markup` writes from here on. */
  beginTree(markup: Writer): void {
    this.#kernel.call.beginBatch(markup.address);
    this.setActive(true);
  }

  /** At `Start` this takes in the element, and at `End` it takes effect after it. */
  setActive(isActive: boolean): void {
    this.#kernel.call.setBatchActive(isActive);
  }

  /** Empties it. */
  take(): { readonly tokens: string; readonly text: string } {
    const taken = { tokens: this.#stringOf(this.#tokens), text: this.#stringOf(this.#text) };
    this.#kernel.call.clearBatch();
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
