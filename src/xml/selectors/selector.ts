// Selectors: "#id", or paths of /, //, *, [@a], [@a='v'] and [n], joined by |. All can be decided at a start tag.
import { quoteOption, type XmlSealError } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import { resolvePrefix } from './ids.js';
import { type Namespaces, NCNAME } from '../names.js';

/** An undefined part matches anything. */
export interface NameTest {
  readonly localName?: string | undefined;
  readonly namespaceURI?: string | undefined;
}

export type Predicate =
  | { readonly kind: 'position'; readonly position: number }
  | { readonly kind: 'attribute'; readonly name: NameTest; readonly value?: string | undefined }
  | { readonly kind: 'id'; readonly id: string }
  /** The element with this place in document order. No selector can spell it. */
  | { readonly kind: 'index'; readonly index: number }
  /** These come only from XPath. */
  | { readonly kind: 'name'; readonly name: NameTest }
  | { readonly kind: 'not'; readonly operand: Predicate }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Predicate[] };

export interface Step {
  /** Any descendant of the last step's element, or only a child. */
  readonly isDeep: boolean;
  readonly name: NameTest;
  readonly predicates: readonly Predicate[];
}

export type Path = readonly Step[];

export interface Selector {
  readonly text: string;
  readonly paths: readonly Path[];
}

export function idPath(id: string): Path {
  return [{ isDeep: true, name: {}, predicates: [{ kind: 'id', id }] }];
}

/** The ID that a path asks for, if that is all it does. */
export function idOfPath(path: Path): string | undefined {
  const predicate = path.length === 1 ? path[0]?.predicates[0] : undefined;
  return predicate?.kind === 'id' ? predicate.id : undefined;
}

const ID = /#([^\s|]+)/y;
const NAME_TEST = new RegExp(`(?:(${NCNAME}):)?(${NCNAME}|\\*)`, 'uy');
const POSITION = /[1-9][0-9]*/y;
const VALUE = /=\s*(?:'([^']*)'|"([^"]*)")/y;

class SelectorParser {
  #offset = 0;

  constructor(
    private readonly text: string,
    private readonly namespaces: Namespaces,
  ) {}

  parse(): Path[] {
    const paths = [this.#path()];
    while (this.#take(/\|/y)) paths.push(this.#path());
    if (!this.#take(/$/y)) throw this.#error('"/", "[", "|" or the end');
    return paths;
  }

  /** One that does not begin with a slash may begin anywhere. */
  #path(): Path {
    const id = this.#take(ID)?.[1];
    if (id !== undefined) return idPath(id);
    const steps = [this.#step(this.#take(/\/\/?/y)?.[0] !== '/')];
    for (let slashes; (slashes = this.#take(/\/\/?/y));) steps.push(this.#step(slashes[0] === '//'));
    return steps;
  }

  #step(isDeep: boolean): Step {
    const name = this.#nameTest();
    const predicates: Predicate[] = [];
    while (this.#take(/\[/y)) {
      predicates.push(this.#predicate());
      if (!this.#take(/]/y)) throw this.#error('"]"');
    }
    return { isDeep, name, predicates };
  }

  #predicate(): Predicate {
    const position = this.#take(POSITION);
    if (position) return { kind: 'position', position: Number(position[0]) };
    if (!this.#take(/@/y)) throw this.#error('"@" or a position from 1');
    const name = this.#nameTest();
    const value = this.#take(VALUE);
    return { kind: 'attribute', name, value: value?.[1] ?? value?.[2] };
  }

  #nameTest(): NameTest {
    const [, prefix, localName] = this.#take(NAME_TEST) ?? [];
    if (localName === undefined) throw this.#error('a name or "*"');
    return {
      localName: localName === '*' ? undefined : localName,
      namespaceURI: prefix === undefined ? undefined : resolvePrefix(prefix, this.namespaces, this.text),
    };
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    while (/\s/.test(this.text.charAt(this.#offset))) this.#offset++;
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.#offset = pattern.lastIndex;
    return match;
  }

  #error(expected: string): XmlSealError {
    return usageError(
      `the selector ${quoteOption(this.text)} needs ${expected} at character ${this.#offset + 1}. ` +
        `A selector is #id, or a path such as /feed/item[@lang='en']`,
    );
  }
}

export function parseSelector(text: string, namespaces: Namespaces): Selector {
  return { text, paths: new SelectorParser(text, namespaces).parse() };
}
