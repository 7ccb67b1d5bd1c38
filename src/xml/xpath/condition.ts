import type { Path, Predicate, Step } from '../selectors/selector.js';

/** A test that each node shares with its nearest element, and so can be decided at start tags. */
export type Condition =
  | { readonly op: 'constant'; readonly value: boolean }
  /** The node is, or lies within, an element that matches. */
  | { readonly op: 'within'; readonly path: Path }
  | { readonly op: 'not'; readonly operand: Condition }
  | { readonly op: 'and' | 'or'; readonly operands: readonly Condition[] };

export function within(path: Path): Condition {
  return { op: 'within', path };
}

export function not(operand: Condition): Condition {
  return { op: 'not', operand };
}

export function pathsIn(condition: Condition): Path[] {
  if (condition.op === 'constant') return [];
  if (condition.op === 'within') return [condition.path];
  return condition.op === 'not' ? pathsIn(condition.operand) : condition.operands.flatMap(pathsIn);
}

export function holds(condition: Condition, isWithin: (path: Path) => boolean): boolean {
  switch (condition.op) {
    case 'constant':
      return condition.value;
    case 'within':
      return isWithin(condition.path);
    case 'not':
      return !holds(condition.operand, isWithin);
    case 'and':
      return condition.operands.every((operand) => holds(operand, isWithin));
    case 'or':
      return condition.operands.some((operand) => holds(operand, isWithin));
  }
}

/** A long name or value takes longer to compare. */
const CHARACTERS_PER_TERM = 256;

function termsOfText(...texts: (string | undefined)[]): number {
  return texts.reduce((total, text) => total + (text?.length ?? 0) / CHARACTERS_PER_TERM, 1);
}

function sumOf<Item>(items: readonly Item[], count: (item: Item) => number): number {
  return items.reduce((total, item) => total + count(item), 0);
}

function termsOfPredicate(predicate: Predicate): number {
  if ('operands' in predicate) return 1 + sumOf(predicate.operands, termsOfPredicate);
  if ('operand' in predicate) return 1 + termsOfPredicate(predicate.operand);
  return 'name' in predicate ? termsOfText(predicate.name.localName, predicate.name.namespaceURI) : 2;
}

function termsOfStep({ name, predicates }: Step): number {
  return termsOfText(name.localName, name.namespaceURI) + sumOf(predicates, termsOfPredicate);
}

/** Roughly how many tests it takes to decide conditions at one element or attribute. */
export function termsOf(conditions: readonly Condition[]): number {
  return sumOf(conditions, (condition) => {
    if (condition.op === 'constant') return 1;
    if (condition.op === 'within') return 1 + sumOf(condition.path, termsOfStep);
    return 1 + termsOf(condition.op === 'not' ? [condition.operand] : condition.operands);
  });
}
