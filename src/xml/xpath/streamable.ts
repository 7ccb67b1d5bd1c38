// Recognising the XPath that can be decided at start tags. Each function returns undefined for what it does not know,
// which then runs on a tree.
import { idPath, type NameTest, type Path, type Predicate, type Step } from '../selectors/selector.js';
import { type Condition, not, within } from './condition.js';
import type { Syntax, SyntaxStep } from './expression.js';

/** The index of the expression's nearest ancestor that passes a test; null if there is none; undefined if unknown. */
export type FindAncestor = (test: NameTest) => number | null | undefined;

const constant = (value: boolean): Condition => ({ op: 'constant', value });

function allDefined<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[]);
}

function argumentOf(syntax: Syntax, name: string): Syntax | undefined {
  return syntax.kind === 'call' && syntax.name === name && syntax.args.length === 1 ? syntax.args[0] : undefined;
}

function isCall(syntax: Syntax | string, name: string): boolean {
  return typeof syntax === 'object' && syntax.kind === 'call' && syntax.name === name && syntax.args.length === 0;
}

/** The one step of a path from the context node along an axis, if it tests a name. */
function singleStep(
  syntax: Syntax | undefined,
  axis: SyntaxStep['axis'],
): (SyntaxStep & { test: NameTest }) | undefined {
  const step =
    syntax?.kind === 'path' && syntax.from === 'context' && syntax.steps.length === 1 ? syntax.steps[0] : undefined;
  return step?.axis === axis && typeof step.test === 'object' ? { ...step, test: step.test } : undefined;
}

function attributeTest(syntax: Syntax, value?: string): Predicate | undefined {
  const step = singleStep(syntax, 'attribute');
  return step?.predicates.length === 0 ? { kind: 'attribute', name: step.test, value } : undefined;
}

function comparison(subject: Syntax, literal: Syntax): Predicate | undefined {
  if (literal.kind !== 'literal' || typeof literal.value !== 'string') return undefined;
  if (isCall(subject, 'local-name')) return { kind: 'name', name: { localName: literal.value } };
  if (isCall(subject, 'namespace-uri')) return { kind: 'name', name: { namespaceURI: literal.value } };
  return attributeTest(subject, literal.value);
}

function startTagTest(syntax: Syntax): Predicate | undefined {
  if (syntax.kind === '=') return comparison(syntax.left, syntax.right) ?? comparison(syntax.right, syntax.left);
  if (syntax.kind === 'and' || syntax.kind === 'or') {
    const operands = allDefined([startTagTest(syntax.left), startTagTest(syntax.right)]);
    return operands && { kind: syntax.kind, operands };
  }
  const negated = argumentOf(syntax, 'not');
  const operand = negated && startTagTest(negated);
  return operand ? { kind: 'not', operand } : attributeTest(syntax);
}

/** `here()/ancestor::name[1]`. */
function ancestorOfHere(syntax: Syntax): NameTest | undefined {
  if (syntax.kind !== 'path' || !isCall(syntax.from, 'here')) return undefined;
  const step = singleStep({ ...syntax, from: 'context' }, 'ancestor');
  const [position, ...others] = step?.predicates ?? [];
  return position?.kind === 'literal' && position.value === 1 && others.length === 0 ? step?.test : undefined;
}

function withinAncestor(name: NameTest, findAncestor: FindAncestor): Condition | undefined {
  const index = findAncestor(name);
  if (index === undefined) return undefined;
  return index === null ? constant(false) : within([{ isDeep: true, name, predicates: [{ kind: 'index', index }] }]);
}

function ancestorOrSelf(syntax: Syntax): Condition | undefined {
  if (syntax.kind === '|') {
    const operands = allDefined([ancestorOrSelf(syntax.left), ancestorOrSelf(syntax.right)]);
    return operands && { op: 'or', operands };
  }
  const step = singleStep(syntax, 'ancestor-or-self');
  const predicates = step && allDefined(step.predicates.map(startTagTest));
  return step && predicates && within([{ isDeep: true, name: step.test, predicates }]);
}

/**
 * XML Signature 1.1 §6.6.4: `count(ancestor-or-self::a | here()/ancestor::a[1]) > count(ancestor-or-self::a)` holds
 * outside that one ancestor.
 */
function outsideAncestorOfHere(larger: Syntax, smaller: Syntax, findAncestor: FindAncestor): Condition | undefined {
  const union = argumentOf(larger, 'count');
  const plain = singleStep(argumentOf(smaller, 'count'), 'ancestor-or-self');
  if (union?.kind !== '|' || plain?.predicates.length !== 0) return undefined;
  const [own, here] = ancestorOfHere(union.right) ? [union.left, union.right] : [union.right, union.left];
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  if (!same(singleStep(own, 'ancestor-or-self'), plain) || !same(ancestorOfHere(here), plain.test)) return undefined;
  const inside = withinAncestor(plain.test, findAncestor);
  return inside && (inside.op === 'constant' ? inside : not(inside));
}

function countAgainstZero(count: Syntax, zero: Syntax): Condition | undefined {
  const counted = argumentOf(count, 'count');
  return counted && zero.kind === 'literal' && zero.value === 0 ? ancestorOrSelf(counted) : undefined;
}

/** For the XPath transform, whose expression is asked of every node. */
export function conditionForEachNode(syntax: Syntax, findAncestor: FindAncestor): Condition | undefined {
  switch (syntax.kind) {
    case 'literal':
      return constant(Boolean(syntax.value));
    case 'and':
    case 'or': {
      const operands = allDefined(
        [syntax.left, syntax.right].map((operand) => conditionForEachNode(operand, findAncestor)),
      );
      return operands && { op: syntax.kind, operands };
    }
    case '>':
      return (
        countAgainstZero(syntax.left, syntax.right) ?? outsideAncestorOfHere(syntax.left, syntax.right, findAncestor)
      );
    case '=': {
      const some = countAgainstZero(syntax.left, syntax.right);
      return some && not(some);
    }
    case 'call': {
      if (isCall(syntax, 'true') || isCall(syntax, 'false')) return constant(syntax.name === 'true');
      const argument = argumentOf(syntax, 'not') ?? argumentOf(syntax, 'boolean');
      const operand = argument && conditionForEachNode(argument, findAncestor);
      return operand && (syntax.name === 'not' ? not(operand) : operand);
    }
    default:
      return ancestorOrSelf(syntax);
  }
}

function pathOf(steps: readonly SyntaxStep[]): Path | undefined {
  const path: Step[] = [];
  let isDeep = false;
  for (const { axis, test, predicates } of steps) {
    if (axis === 'descendant-or-self' && test === 'node' && predicates.length === 0) {
      isDeep = true;
      continue;
    }
    // Along `descendant` a position counts in the whole subtree, and not among siblings.
    const tests = allDefined(
      predicates.map((predicate): Predicate | undefined =>
        axis === 'child' && predicate.kind === 'literal' && typeof predicate.value === 'number'
          ? { kind: 'position', position: predicate.value }
          : startTagTest(predicate),
      ),
    );
    if ((axis !== 'child' && axis !== 'descendant') || typeof test !== 'object' || !tests) return undefined;
    path.push({ isDeep: isDeep || axis === 'descendant', name: test, predicates: tests });
    isDeep = false;
  }
  return isDeep ? undefined : path;
}

/** For XPath Filter 2.0 and XPointer, whose expression selects whole subtrees. */
export function conditionForSubtrees(syntax: Syntax, findAncestor: FindAncestor): Condition | undefined {
  if (syntax.kind === '|') {
    const operands = allDefined(
      [syntax.left, syntax.right].map((operand) => conditionForSubtrees(operand, findAncestor)),
    );
    return operands && { op: 'or', operands };
  }
  const id = argumentOf(syntax, 'id');
  if (id?.kind === 'literal' && /^\S+$/.test(String(id.value))) return within(idPath(String(id.value)));
  const ancestor = ancestorOfHere(syntax);
  if (ancestor) return withinAncestor(ancestor, findAncestor);
  const path = syntax.kind === 'path' && typeof syntax.from === 'string' ? pathOf(syntax.steps) : undefined;
  return path && (path.length === 0 ? constant(true) : within(path));
}
