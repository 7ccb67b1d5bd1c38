import type { IdAttributes } from './ids.js';
import type { XmlName } from '../names.js';
import type { OpenElement } from '../reader/open-element.js';
import type { Reader } from '../reader/reader.js';
import { idOfPath, type NameTest, type Path, type Predicate, type Step } from './selector.js';

export function passesNameTest(
  test: NameTest,
  { localName, namespaceURI }: Pick<XmlName, 'localName' | 'namespaceURI'>,
): boolean {
  return (test.localName ?? localName) === localName && (test.namespaceURI ?? namespaceURI) === namespaceURI;
}

interface Match {
  readonly depth: number;
  readonly index: number;
}

interface Count {
  readonly parent: number;
  count: number;
}

/** One step of a path, with the open elements that have matched the path up to and including it. */
interface Stage {
  readonly step: Step;
  readonly previous: Stage | undefined;
  readonly isLast: boolean;
  readonly open: Match[];
}

/** Decides paths in scan mode. The reader stops only at elements that a step could match. */
export class Matcher {
  readonly #ids: IdAttributes;
  /** Later steps first, so that an element is never taken for its own ancestor. */
  readonly #stages: Stage[] = [];
  /** For each `[n]`, by depth: how many children of the parent there have come as far as it. */
  readonly #counts = new Map<Predicate, Count[]>();

  constructor(paths: readonly Path[], reader: Reader, ids: IdAttributes) {
    this.#ids = ids;
    for (const path of paths) {
      let previous: Stage | undefined;
      for (const step of path) {
        previous = { step, previous, isLast: step === path.at(-1), open: [] };
        this.#stages.push(previous);
      }
      watchPath(path, reader, ids);
    }
    this.#stages.reverse();
  }

  /** Must be called once for every element at which the reader stops. */
  matches(element: OpenElement): boolean {
    let isMatch = false;
    for (const stage of this.#stages) {
      if (!passesNameTest(stage.step.name, element) || !follows(stage, element)) continue;
      if (!stage.step.predicates.every((predicate) => this.#holds(predicate, element))) continue;
      if (stage.isLast) isMatch = true;
      else openAncestors(stage, element).push({ depth: element.depth, index: element.index });
    }
    return isMatch;
  }

  /**
   * Whether only the name of this element and its ancestors matter. Its siblings of the same name then match if it
   * does, and `matches` need not be called for them.
   */
  decidesByName(element: OpenElement): boolean {
    return this.#stages.every(
      ({ step, isLast }) => !passesNameTest(step.name, element) || (isLast && step.predicates.length === 0),
    );
  }

  #holds(predicate: Predicate, element: OpenElement): boolean {
    switch (predicate.kind) {
      case 'id':
        return this.#ids.of(element).includes(predicate.id);
      case 'index':
        return element.index === predicate.index;
      case 'name':
        return passesNameTest(predicate.name, element);
      case 'not':
        return !this.#holds(predicate.operand, element);
      case 'and':
        return predicate.operands.every((operand) => this.#holds(operand, element));
      case 'or':
        return predicate.operands.some((operand) => this.#holds(operand, element));
      case 'attribute':
        return element.attributes.some(
          (attribute) =>
            passesNameTest(predicate.name, attribute) && (predicate.value ?? attribute.value) === attribute.value,
        );
      case 'position':
        return this.#countSibling(predicate, element) === predicate.position;
    }
  }

  #countSibling(predicate: Predicate, element: OpenElement): number {
    const counts = this.#counts.get(predicate) ?? [];
    this.#counts.set(predicate, counts);
    const parent = element.indexAt(element.depth - 1);
    const known = counts[element.depth];
    return ++(known?.parent === parent ? known : (counts[element.depth] = { parent, count: 0 })).count;
  }
}

/** Drops the matches that have ended since, which spares a stop at each of their ends. */
function openAncestors({ open }: Stage, element: OpenElement): Match[] {
  for (let last = open.at(-1); last; last = open.at(-1)) {
    if (last.depth < element.depth && element.indexAt(last.depth) === last.index) break;
    open.pop();
  }
  return open;
}

function follows({ step, previous }: Stage, element: OpenElement): boolean {
  const nearest = previous ? openAncestors(previous, element).at(-1)?.depth : 0;
  return nearest !== undefined && (step.isDeep || nearest === element.depth - 1);
}

/** `*[local-name()='a']` need not stop at every element. */
function requiredLocalName(predicate: Predicate | undefined): string | undefined {
  if (predicate?.kind === 'and') return predicate.operands.map(requiredLocalName).find((name) => name !== undefined);
  return predicate?.kind === 'name' ? predicate.name.localName : undefined;
}

function watchPath(path: Path, reader: Reader, ids: IdAttributes): void {
  const id = idOfPath(path);
  if (id !== undefined) {
    ids.watch(reader, [id]);
    return;
  }
  let depth = 0;
  for (const { isDeep, name, predicates } of path) {
    depth += isDeep ? Infinity : 1;
    const localName = name.localName ?? requiredLocalName(predicates[0]);
    if (localName === undefined) reader.watchDepth(depth);
    else if (localName !== '') reader.watchName(localName);
  }
}
