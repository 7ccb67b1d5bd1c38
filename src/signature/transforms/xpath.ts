// The three transforms that take XPath: XML Signature 1.1 §6.6.3, XPath Filter 2.0, and XPointer (RFC 9231 §2.5.1).
import { DSIG } from '../../crypto/uris.js';
import { quote, XmlSealError } from '../../base/errors.js';
import { WORK } from '../../base/work.js';
import type { Ancestor } from '../../xml/reader/ancestry.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { passesNameTest } from '../../xml/selectors/matcher.js';
import { localNameOf, trimSpace } from '../../xml/names.js';
import { requiredAttribute, Sequence, simpleText, syntaxError } from '../../xml/elements/schema.js';
import type { Tree } from '../../xml/xpath/tree.js';
import { type Condition, not } from '../../xml/xpath/condition.js';
import { type Environment, Expression, type PrefixLookup } from '../../xml/xpath/expression.js';
import { conditionForEachNode, conditionForSubtrees, type FindAncestor } from '../../xml/xpath/streamable.js';
import type { Filter } from './pipeline-builder.js';
import { elementAt, subtreesOf } from './tree-stage.js';
import type { Transform, TransformContext } from './transform.js';
import { expressionInPointer } from '../syntax/reference-uri.js';

export const FILTER2 = 'http://www.w3.org/2002/06/xmldsig-filter2';
export const XPOINTER = 'http://www.w3.org/2001/04/xmldsig-more/xptr';

/** Between an expression and its parent. */
const INNER_ANCESTORS = ['Transform', 'Transforms', 'Reference', 'SignedInfo'];

function ancestorFinder({ builder, parent, settings, isUnsigned }: TransformContext): FindAncestor {
  return (test) => {
    const passes = (localName: string, namespaceURI = DSIG): boolean =>
      passesNameTest(test, { localName, namespaceURI });
    if (!builder.isOnOwnDocument || INNER_ANCESTORS.some((name) => passes(name))) return undefined;
    if (passes(parent.localName)) return parent.index;
    const cost = (total: number, { name }: Ancestor): number => total + WORK.xpathTerm + name.length;
    if (isUnsigned) settings.job.chargeWork(parent.ancestors.reduce(cost, 0), 'reading XPath');
    return (
      parent.ancestors.findLast(({ name, namespaceURI }) => passes(localNameOf(name), namespaceURI))?.index ?? null
    );
  };
}

function environmentFor(
  element: XmlElement | undefined,
  { builder, parent }: TransformContext,
): (tree: Tree) => Environment {
  const here = builder.isOnOwnDocument && element ? parent.index + element.ordinal : undefined;
  return (tree) => ({ tree, here: () => elementAt(tree, here) });
}

async function parse(
  text: string,
  lookUp: PrefixLookup,
  { settings: { job }, isUnsigned }: TransformContext,
): Promise<Expression> {
  if (isUnsigned) job.chargeWork(text.length * WORK.xpathCharacter, 'reading XPath');
  await job.yieldToEventLoop();
  return Expression.parse(text, (prefix) => {
    const uri = lookUp(prefix);
    if (isUnsigned) job.chargeWork((uri?.length ?? 0) * WORK.xpathUriCharacter, 'reading XPath');
    return uri;
  });
}

function parseIn(element: XmlElement, context: TransformContext): Promise<Expression> {
  return parse(simpleText(element), (prefix) => element.lookupNamespace(prefix), context);
}

/** The index of the one element that a condition leaves out, if that is all it does. */
function soleOmission(condition: Condition | undefined): number | undefined {
  const operand = condition?.op === 'not' ? condition.operand : undefined;
  const predicate = operand?.op === 'within' ? operand.path[0]?.predicates[0] : undefined;
  return predicate?.kind === 'index' ? predicate.index : undefined;
}

function addFilter(
  filter: Filter,
  expressions: readonly Expression[],
  { builder, parent, settings, isForKey }: TransformContext,
): void {
  if (!filter.condition) {
    if (isForKey) throw new XmlSealError('ERR_UNSUPPORTED', 'XPath that needs a tree is not run to find a key');
    const text = expressions.map((expression) => trimSpace(expression.text)).join('; ');
    settings.job.requireAllowed('xpath', `the XPath ${quote(text)} cannot be streamed, and`);
  }
  // Spelt this way or that, the enveloped transform should meet the same guess.
  if (parent.localName === 'Signature' && soleOmission(filter.condition) === parent.index)
    builder.omitSignature(parent.signatureIndex);
  else builder.filter(filter);
}

export const xpathTransform: Transform = async ({ element }, context) => {
  const children = new Sequence(element);
  const holder = children.one('XPath');
  children.end();
  const expression = await parseIn(holder, context);
  const environmentOf = environmentFor(holder, context);
  const onTree: Filter['onTree'] = (tree) => {
    const environment = environmentOf(tree);
    return (node) => expression.holdsFor(node, environment);
  };
  addFilter(
    { onTree, condition: conditionForEachNode(expression.syntax, ancestorFinder(context)) },
    [expression],
    context,
  );
};

interface SetOperation {
  readonly kind: string;
  readonly expression: Expression;
  readonly holder: XmlElement | undefined;
}

function combine(before: Condition | undefined, kind: string, operand: Condition): Condition {
  const term = kind === 'subtract' ? not(operand) : operand;
  if (!before) return kind === 'union' ? { op: 'constant', value: true } : term;
  return { op: kind === 'union' ? 'or' : 'and', operands: [before, term] };
}

/** XPath Filter 2.0 §3.4: the operations apply in turn, beginning with all nodes. */
function addSetOperations(operations: readonly SetOperation[], context: TransformContext): void {
  const steps = operations.map((operation) => ({
    ...operation,
    environmentOf: environmentFor(operation.holder, context),
    operand: conditionForSubtrees(operation.expression.syntax, ancestorFinder(context)),
  }));
  const condition = steps.every(({ operand }) => operand)
    ? steps.reduce<Condition | undefined>(
        (before, { kind, operand }) => operand && combine(before, kind, operand),
        undefined,
      )
    : undefined;
  const onTree: Filter['onTree'] = (tree) => {
    const sets = steps.map(({ kind, expression, environmentOf }) => ({
      kind,
      has: subtreesOf(expression.select(environmentOf(tree))),
    }));
    return (node) =>
      sets.reduce(
        (isIn, { kind, has }) => (kind === 'union' ? isIn || has(node) : isIn && has(node) === (kind === 'intersect')),
        true,
      );
  };
  addFilter(
    { onTree, condition },
    steps.map(({ expression }) => expression),
    context,
  );
}

/** Conditions nest as deep as there are operations. */
const MAX_OPERATIONS = 256;

export const filter2Transform: Transform = async ({ element }, context) => {
  const children = new Sequence(element);
  const holders = children.oneOrMore('XPath', FILTER2);
  children.end();
  if (holders.length > MAX_OPERATIONS)
    throw new XmlSealError('ERR_UNSUPPORTED', `a filter may have up to ${MAX_OPERATIONS} XPath elements`);
  const operations: SetOperation[] = [];
  for (const holder of holders) {
    const kind = requiredAttribute(holder, 'Filter');
    if (!['intersect', 'subtract', 'union'].includes(kind))
      throw syntaxError(`Filter must be intersect, subtract or union, not ${quote(kind)}`);
    operations.push({ kind, expression: await parseIn(holder, context), holder });
  }
  addSetOperations(operations, context);
};

/** Takes `xpointer(…)`, after any number of `xmlns(p=uri)`. */
export async function addPointer(
  pointer: string,
  holder: XmlElement | undefined,
  context: TransformContext,
): Promise<void> {
  const start = pointer.indexOf('xpointer(');
  const declarations = pointer.slice(0, start).split(')').map(trimSpace);
  const bindings = declarations
    .slice(0, -1)
    .map((part) => /^xmlns\(([^=]+)=(.+)$/s.exec(part)?.slice(1).map(trimSpace));
  if (start < 0 || !pointer.endsWith(')') || declarations.at(-1) !== '' || bindings.includes(undefined)) {
    throw new XmlSealError(
      'ERR_UNSUPPORTED',
      `the pointer ${quote(pointer)} is not supported: it must be one xpointer(), after any xmlns()`,
    );
  }
  const declared = new Map(bindings.map((binding) => [binding?.[0], binding?.[1]]));
  const lookUp: PrefixLookup = (prefix) => declared.get(prefix) ?? holder?.lookupNamespace(prefix);
  const text = expressionInPointer(pointer);
  addSetOperations([{ kind: 'intersect', expression: await parse(text, lookUp, context), holder }], context);
}

export const xpointerTransform: Transform = ({ element }, context) => {
  const children = new Sequence(element);
  const holder = children.one('XPointer', XPOINTER);
  children.end();
  return addPointer(trimSpace(simpleText(holder)), holder, context);
};
