// Reads the tokens of a batch, whose format `kernel/protocol.ts` describes.
import { NO_SYMBOL, type Token } from '../kernel/protocol.js';
import { localNameOf, prefixOf, XML_URI, type XmlAttribute } from '../names.js';
import type { Declarations, Scope } from './scope.js';

export const NONE: readonly never[] = Object.freeze([]);

/** From this length on, V8 makes a slice of a string as a view that keeps the whole string alive. */
const SHORTEST_VIEW = 13;

/** A part of a string that a caller may keep without keeping the rest. */
export function copyOfPart(whole: string, start: number, end: number): string {
  if (end - start < SHORTEST_VIEW) return whole.slice(start, end);
  // `join` copies its parts into a new string, where `+` would only refer to them.
  return [whole.charAt(start), whole.slice(start + 1, end)].join('');
}

/** Every record keeps all symbols alive, and with them what they remember. */
const MAX_REMEMBERED_URI = 256;

/** A name as it is written. A symbol of the kernel's is one of these, whether it is a name, a prefix or a URI. */
export class QualifiedName {
  readonly prefix: string;
  readonly localName: string;
  /** The last scope in which it was looked up, and what it had there. */
  #scopeSerial = 0;
  #namespaceURI = '';
  #attributeKey: string | undefined;

  constructor(readonly name: string) {
    this.prefix = prefixOf(name);
    this.localName = localNameOf(name);
  }

  /** For `toObject`. V8 looks a key up much faster when it has seen that very string before. */
  get asAttributeKey(): string {
    return (this.#attributeKey ??= `@${this.name}`);
  }

  /** As the name of an element. The kernel has made sure that the prefix is declared. */
  namespaceIn(scope: Scope): string {
    if (scope.serial === this.#scopeSerial) return this.#namespaceURI;
    const uri = this.prefix === 'xml' ? XML_URI : (scope.get(this.prefix) ?? '');
    if (uri.length > MAX_REMEMBERED_URI) return uri;
    this.#scopeSerial = scope.serial;
    return (this.#namespaceURI = uri);
  }
}

/** By id. */
export type Symbols = readonly QualifiedName[];

/** Each method reads the field at `offset`, and moves past it. */
export class TokenReader {
  constructor(
    private readonly tokens: string,
    private readonly symbols: Symbols,
    public offset = 0,
  ) {}

  get isAtEnd(): boolean {
    return this.offset >= this.tokens.length;
  }

  unit(): number {
    return this.tokens.charCodeAt(this.offset++);
  }

  kind(): Token {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the kernel wrote it from the same enum
    return this.unit();
  }

  count(): number {
    return this.unit() | (this.unit() << 16);
  }

  largeCount(): number {
    const low = this.count() >>> 0;
    const high = this.unit();
    return high === 0 ? low : low + high * 2 ** 32;
  }

  string(): string {
    const length = this.count();
    return copyOfPart(this.tokens, this.offset, (this.offset += length));
  }

  symbol(): QualifiedName {
    const id = this.unit();
    return (id === NO_SYMBOL ? undefined : this.symbols[id]) ?? new QualifiedName(this.string());
  }

  declarations(count: number): Declarations {
    if (count === 0) return NONE;
    const declarations = new Array<[string, string]>(count);
    for (let index = 0; index < count; index++) declarations[index] = [this.symbol().name, this.symbol().name];
    return declarations;
  }

  attributes(count: number, scope: Scope): XmlAttribute[] {
    const attributes = new Array<XmlAttribute>(count);
    for (let index = 0; index < count; index++) {
      const symbol = this.symbol();
      const { name, prefix, localName } = symbol;
      const namespaceURI = prefix === '' ? '' : symbol.namespaceIn(scope);
      attributes[index] = { name, prefix, localName, namespaceURI, value: this.string() };
    }
    return attributes;
  }
}
