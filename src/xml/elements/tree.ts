import { TreeField } from '../kernel/protocol.js';
import type { Scope } from '../reader/scope.js';
import { type Symbols, TokenReader } from '../reader/tokens.js';

/** One element and all within it, as three strings that belong to it alone. Each `XmlElement` is a view of one of these. */
export class Tree {
  /** Only saves memory: elements that repeat the declarations of the last one share its scope. */
  lastScope: Scope | undefined;

  /**
   * `markup` is UTF-8 with one byte in each character. `outerScopes` has, by ordinal, the scope around each element
   * whose parent was left out.
   */
  constructor(
    private readonly tokens: string,
    readonly text: string,
    private readonly markup: string,
    private readonly symbols: Symbols,
    readonly outerScopes?: ReadonlyMap<number, Scope>,
  ) {}

  /** The end token of the root is the last. */
  get rootEnd(): number {
    return this.tokens.length - TreeField.Rest;
  }

  readerAt(offset: number): TokenReader {
    return new TokenReader(this.tokens, this.symbols, offset);
  }

  /** One of the counts that every token of a tree begins with. */
  field(token: number, field: TreeField): number {
    return this.tokens.charCodeAt(token + field) | (this.tokens.charCodeAt(token + field + 1) << 16);
  }

  markupBetween(start: number, end: number): string {
    return Buffer.from(this.markup.slice(start, end), 'latin1').toString();
  }
}
