// XPath 1.0 through the `xpath` package, which is loaded on first use. Only this file and node-sets.ts know its objects.
import { messageOf, quote, quoteOption, XmlSealError } from '../../base/errors.js';
import { XML_URI } from '../names.js';
import type { NameTest } from '../selectors/selector.js';
import { NodeType, type Tree, type TreeNode } from './tree.js';
import { passesNameTest } from '../selectors/matcher.js';
import { type LibraryNodeSet, withIndexedNodeSets } from './node-sets.js';

const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;
const OPERATORS = {
  OrOperation: 'or',
  AndOperation: 'and',
  BarOperation: '|',
  EqualsOperation: '=',
  NotEqualOperation: '!=',
  GreaterThanOperation: '>',
} as const;
const OPERATOR_ENTRIES = Object.entries(OPERATORS);

/** All that reads a `Syntax` or a `Condition` recurses through it. */
const MAX_DEPTH = 256;

/** The library's kinds of node test: up to here they are name tests. */
const LAST_NAME_TEST = 2;
const ANY_NODE_TEST = 6;

export interface SyntaxStep {
  readonly axis: (typeof AXES)[number];
  /** `other` is `text()` and its kin. */
  readonly test: NameTest | 'node' | 'other';
  readonly predicates: readonly Syntax[];
}

/** An expression, as far as it matters for telling whether it can stream. */
export type Syntax =
  | { readonly kind: (typeof OPERATORS)[keyof typeof OPERATORS]; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: 'literal'; readonly value: string | number }
  /** Its steps begin at the root, at the context node, or at what an expression gives. */
  | { readonly kind: 'path'; readonly from: 'root' | 'context' | Syntax; readonly steps: readonly SyntaxStep[] }
  | { readonly kind: 'other' };

interface LibraryTest {
  readonly type: number;
  readonly prefix?: string | null;
  readonly localName?: string;
  matches(node: TreeNode, context: unknown): boolean;
}

interface LibraryStep {
  axis: number;
  nodeTest: LibraryTest;
  readonly predicates: readonly LibraryNode[];
}

interface LibraryNode {
  readonly constructor: { readonly name: string };
  readonly lhs?: LibraryNode;
  readonly rhs?: LibraryNode;
  readonly functionName?: string;
  readonly arguments?: readonly LibraryNode[];
  readonly str?: string;
  readonly num?: number;
  readonly filter?: LibraryNode;
  readonly filterPredicates?: readonly LibraryNode[];
  readonly locationPath?: { readonly absolute: boolean; readonly steps: readonly LibraryStep[] };
}

interface LibraryValue {
  readonly nodes?: readonly TreeNode[];
  booleanValue(): boolean;
  stringValue(): string;
}

interface Library {
  parse(text: string): {
    readonly expression: { readonly expression: LibraryNode };
    evaluate(options: object): LibraryValue;
  };
  readonly XNodeSet: { readonly prototype: LibraryNodeSet };
}

export type PrefixLookup = (prefix: string) => string | undefined;

/** What an expression may ask of its surroundings. */
export interface Environment {
  readonly tree: Tree;
  /** Throws where the expression is not in this tree's document. */
  here(): TreeNode;
}

/** For an associative operator: a tree that is only as deep as the logarithm of the number of its operands. */
function balanced(kind: '|' | 'or' | 'and', operands: readonly Syntax[]): Syntax {
  const half = operands.length >> 1;
  if (half === 0) return operands[0] ?? { kind: 'other' };
  return { kind, left: balanced(kind, operands.slice(0, half)), right: balanced(kind, operands.slice(half)) };
}

/**
 * Reads the library's syntax tree into ours, and on the way corrects its node tests, which ignore an axis's principal
 * node type. Namespace nodes reach it along the attribute axis: see `TreeNode.attributes`.
 */
class Translator {
  #depth = 0;

  constructor(
    private readonly lookUp: PrefixLookup,
    private readonly library: Record<string, unknown>,
  ) {}

  expression(node: LibraryNode): Syntax {
    if (++this.#depth > MAX_DEPTH) throw new XmlSealError('ERR_LIMIT', `XPath may be nested up to ${MAX_DEPTH} deep`);
    const syntax = this.#translate(node);
    this.#depth--;
    return syntax;
  }

  /** The library nests a run of one operator as deep as it is long. */
  #run(last: LibraryNode): Syntax[] {
    const operands: LibraryNode[] = [];
    let node = last;
    for (; node.constructor === last.constructor && node.lhs && node.rhs; node = node.lhs) operands.push(node.rhs);
    operands.push(node);
    return this.#all(operands.reverse());
  }

  #translate(node: LibraryNode): Syntax {
    const operator = OPERATOR_ENTRIES.find(([name]) => node.constructor === this.library[name])?.[1];
    if (operator === '|' || operator === 'or' || operator === 'and') return balanced(operator, this.#run(node));
    const [left, right] = [node.lhs, node.rhs].map((operand) => operand && this.expression(operand));
    if (operator && left && right) return { kind: operator, left, right };
    if (node.functionName !== undefined)
      return { kind: 'call', name: node.functionName, args: this.#all(node.arguments) };
    const value = node.str ?? node.num;
    if (value !== undefined) return { kind: 'literal', value };
    return node.filter || node.locationPath ? this.#path(node) : { kind: 'other' };
  }

  #all(nodes: readonly LibraryNode[] = []): Syntax[] {
    return nodes.map((node) => this.expression(node));
  }

  #path({ filter, filterPredicates, locationPath }: LibraryNode): Syntax {
    const start = filter && this.expression(filter);
    const steps = locationPath?.steps.map((step) => this.#step(step));
    if (this.#all(filterPredicates).length > 0) return { kind: 'other' };
    if (start && !steps) return start;
    return { kind: 'path', from: start ?? (locationPath?.absolute ? 'root' : 'context'), steps: steps ?? [] };
  }

  #step(step: LibraryStep): SyntaxStep {
    const axis = AXES[step.axis] ?? 'self';
    const original = step.nodeTest;
    const test = this.#test(original);
    const ownType = { attribute: NodeType.Attribute, namespace: NodeType.Namespace }[axis as string];
    const matches = (node: TreeNode, context: unknown): boolean => {
      if (typeof test === 'object')
        return node.nodeType === (ownType ?? NodeType.Element) && passesNameTest(test, node.xmlName);
      return node.nodeType === (ownType ?? node.nodeType) && (test === 'node' || original.matches(node, context));
    };
    step.nodeTest = { type: original.type, matches };
    if (axis === 'namespace') step.axis = AXES.indexOf('attribute');
    return { axis, test, predicates: this.#all(step.predicates) };
  }

  #test({ type, prefix, localName }: LibraryTest): SyntaxStep['test'] {
    if (type > LAST_NAME_TEST) return type === ANY_NODE_TEST ? 'node' : 'other';
    if (!prefix) return localName === undefined ? {} : { localName, namespaceURI: '' };
    const namespaceURI = prefix === 'xml' ? XML_URI : this.lookUp(prefix);
    if (namespaceURI === undefined) throw new Error(`the prefix ${quote(prefix)} is not declared`);
    return { localName, namespaceURI };
  }
}

/** XPath 1.0 §3.7 allows whitespace between a name and its "(" or "::", and the library does not. */
function closeUp(text: string): string {
  return text.replace(/"[^"]*"|'[^']*'|\s+(\(|::)?/g, (match, mark: string | undefined) => mark ?? match);
}

function elementsWithIds(tokens: readonly string[], { ids }: Tree): TreeNode[] {
  return tokens.flatMap((id) => {
    const elements = ids.get(id) ?? [];
    if (elements.length > 1)
      throw new XmlSealError('ERR_DUPLICATE_ID', `the ID ${quote(id)} is on more than one element`);
    return elements;
  });
}

export class Expression {
  private constructor(
    readonly text: string,
    readonly syntax: Syntax,
    private readonly parsed: ReturnType<Library['parse']>,
    private readonly library: Library,
  ) {}

  static async parse(text: string, lookUp: PrefixLookup): Promise<Expression> {
    const library = (await import('xpath')).default as Library & Record<string, unknown>;
    try {
      const parsed = library.parse(closeUp(text));
      return new Expression(
        text,
        new Translator(lookUp, library).expression(parsed.expression.expression),
        parsed,
        library,
      );
    } catch (error) {
      if (error instanceof XmlSealError) throw error;
      throw new XmlSealError(
        'ERR_SYNTAX',
        `${quoteOption(text.trim())} is not XPath 1.0: ${quoteOption(messageOf(error))}`,
      );
    }
  }

  holdsFor(node: TreeNode, environment: Environment): boolean {
    return this.#evaluate(node, environment).booleanValue();
  }

  select(environment: Environment): readonly TreeNode[] {
    const { nodes } = this.#evaluate(environment.tree.document, environment);
    if (!nodes) throw new XmlSealError('ERR_TRANSFORM', `${quoteOption(this.text.trim())} does not select nodes`);
    return nodes;
  }

  #evaluate(node: TreeNode, environment: Environment): LibraryValue {
    const id = (_context: unknown, value: LibraryValue): TreeNode[] => {
      const strings = value.nodes?.map((each) => this.library.XNodeSet.prototype.stringForNode(each)) ?? [
        value.stringValue(),
      ];
      return elementsWithIds(strings.join(' ').split(/[ \t\r\n]+/), environment.tree);
    };
    const functions = (name: string, namespaceURI: string): unknown => {
      if (namespaceURI !== '') return undefined;
      return name === 'here' ? () => environment.here() : name === 'id' && id;
    };
    try {
      return withIndexedNodeSets(this.library.XNodeSet.prototype, () => this.parsed.evaluate({ node, functions }));
    } catch (error) {
      if (error instanceof XmlSealError) throw error;
      throw new XmlSealError(
        'ERR_TRANSFORM',
        `${quoteOption(this.text.trim())} cannot be evaluated: ${quoteOption(messageOf(error))}`,
      );
    }
  }
}
