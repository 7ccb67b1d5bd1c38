// The namespaces in scope at an element. Any number of elements can be kept with theirs, since each scope holds only
// its own declarations and shares the rest.

/** Namespace URIs by prefix, in the order of their first declaration. A `Map` is one too. */
export interface InScope extends Iterable<[string, string]> {
  get(prefix: string): string | undefined;
  has(prefix: string): boolean;
  keys(): Iterable<string>;
}

/** A node of an AA tree that is never changed, so that an insertion copies only one path. */
interface Binding {
  readonly prefix: string;
  readonly uri: string;
  readonly order: number;
  readonly level: number;
  readonly left: Binding | undefined;
  readonly right: Binding | undefined;
}

function relinked({ prefix, uri, order }: Binding, level: number, left?: Binding, right?: Binding): Binding {
  return { prefix, uri, order, level, left, right };
}

function skewed(node: Binding): Binding {
  const { left, level } = node;
  return left?.level === level ? relinked(left, level, left.left, relinked(node, level, left.right, node.right)) : node;
}

function split(node: Binding): Binding {
  const { right, level } = node;
  if (right?.right?.level !== level) return node;
  return relinked(right, level + 1, relinked(node, level, node.left, right.left), right.right);
}

function inserted(node: Binding | undefined, leaf: Binding): Binding {
  if (!node) return leaf;
  const { prefix, order, level, left, right } = node;
  if (leaf.prefix === prefix) return { prefix, uri: leaf.uri, order, level, left, right };
  if (leaf.prefix < prefix) return split(skewed(relinked(node, level, inserted(left, leaf), right)));
  return split(skewed(relinked(node, level, left, inserted(right, leaf))));
}

export type Declarations = readonly (readonly [prefix: string, uri: string])[];

const BYTES_PER_DECLARATION = 16;

let scopeCount = 0;

export class Scope implements InScope {
  static readonly EMPTY = new Scope(undefined, []);

  /** Tells it from every other scope, for a cache that must not keep it alive. */
  readonly serial = ++scopeCount;
  /** Roughly the length of all declarations from the root to here, those that are shadowed included. */
  readonly length: number;
  /** Made when it is first needed. */
  #index: Binding | undefined;

  private constructor(
    private readonly outer: Scope | undefined,
    readonly declarations: Declarations,
  ) {
    this.length = declarations.reduce(
      (total, [prefix, uri]) => total + prefix.length + uri.length + BYTES_PER_DECLARATION,
      outer?.length ?? 0,
    );
  }

  static of(namespaces: InScope): Scope {
    return namespaces instanceof Scope ? namespaces : Scope.EMPTY.with([...namespaces]);
  }

  /** The scope of a child. It is `sibling` itself where that says the same, so that equal scopes are mostly identical. */
  with(declarations: Declarations, sibling?: Scope): Scope {
    if (declarations.length === 0) return this;
    const isSame =
      sibling?.outer === this &&
      sibling.declarations.length === declarations.length &&
      sibling.declarations.every(
        ([prefix, uri], at) => prefix === declarations[at]?.[0] && uri === declarations[at][1],
      );
    return isSame ? sibling : new Scope(this, declarations);
  }

  get(prefix: string): string | undefined {
    let node = Scope.#indexOf(this);
    while (node && node.prefix !== prefix) node = prefix < node.prefix ? node.left : node.right;
    return node?.uri;
  }

  has(prefix: string): boolean {
    return this.get(prefix) !== undefined;
  }

  keys(): string[] {
    return Array.from(this, ([prefix]) => prefix);
  }

  [Symbol.iterator](): Iterator<[string, string]> {
    const root = Scope.#indexOf(this);
    const all = root ? [root] : [];
    for (const { left, right } of all) {
      if (left) all.push(left);
      if (right) all.push(right);
    }
    return all
      .sort((a, b) => a.order - b.order)
      .map(({ prefix, uri }): [string, string] => [prefix, uri])
      .values();
  }

  static #indexOf(innermost: Scope): Binding | undefined {
    if (innermost.#index) return innermost.#index;
    const pending: Scope[] = [];
    let scope = innermost;
    for (; scope.outer && !scope.#index; scope = scope.outer) pending.push(scope);
    let index = scope.#index;
    for (const next of pending.reverse()) {
      let order = next.outer?.length ?? 0;
      for (const [prefix, uri] of next.declarations)
        index = inserted(index, { prefix, uri, order: order++, level: 1, left: undefined, right: undefined });
      next.#index = index;
    }
    return index;
  }
}
