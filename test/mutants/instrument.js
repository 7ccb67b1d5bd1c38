// Rewrites a source file so that it holds all of its mutants at once. `mutation`, in switches.js, turns one on.
import ts from 'typescript';

const { SyntaxKind: Kind } = ts;
const SHIFTED = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };
const SWAPPED = { some: 'every', every: 'some' };
const COMPARISONS = ['===', '!==', 'instanceof', 'in', ...Object.keys(SHIFTED)];
const CHECK = /^#?(assert|require|check|ensure|refuse)/;
const PREDICATE = /^#?((is|has|covers|holds)([A-Z]|$)|(equals|includes|some|every|test|timingSafeEqual)$)/;

const operatorOf = (node) => (ts.isBinaryExpression(node) ? node.operatorToken.getText() : undefined);
const isLogical = (node) => ['&&', '||'].includes(operatorOf(node));
const bare = (node) =>
  ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node) ? bare(node.expression) : node;

function calleeOf(node) {
  if (!ts.isCallExpression(node)) return '';
  return (ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression).getText();
}

function onlyWordsAnError(node) {
  if (ts.isThrowStatement(node)) return true;
  if (ts.isNewExpression(node)) return node.expression.getText().endsWith('Error');
  return ts.isFunctionLike(node) && /^\w*Error$/.test(node.type?.getText() ?? '');
}

const throws = (statement) =>
  ts.isThrowStatement(ts.isBlock(statement) ? (statement.statements.at(-1) ?? statement) : statement);

function isBoolean(node) {
  const isNegation = ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken;
  return isNegation || COMPARISONS.includes(operatorOf(node)) || PREDICATE.test(calleeOf(node));
}

/** The right side of `x && f(x)`, where that makes an optional value and decides nothing. */
function isMereValue(node) {
  const { right, parent: user } = node.parent;
  if (node !== right || isBoolean(node)) return false;
  const isAssigned = user.initializer === node.parent || operatorOf(user) === '=';
  const isStored = isAssigned || ts.isArrayLiteralExpression(user) || ts.isCallExpression(user);
  return (
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    (isStored && ts.isCallExpression(node))
  );
}

/** The constants that take the place of an expression, one in each mutant. */
function constantsFor(node) {
  const { parent } = node;
  if (isLogical(parent) && node !== parent.operatorToken) {
    const isChain = operatorOf(node) === operatorOf(parent);
    return isChain || isMereValue(node) ? [] : [operatorOf(parent) === '&&'];
  }
  // A guard that always throws fails every test that reaches it, and teaches nothing.
  if (ts.isIfStatement(parent) && parent.expression === node)
    return throws(parent.thenStatement) ? [false] : [true, false];
  if (ts.isConditionalExpression(parent) && parent.condition === node) return [true, false];
  const isResult = ts.isReturnStatement(parent) || parent.body === node || parent.initializer === node;
  return isResult && isBoolean(node) ? [true, false] : [];
}

function functionAround(node) {
  const named = ts.findAncestor(node.parent, (each) => {
    const isTopLevelConstant = ts.isVariableDeclaration(each) && ts.isSourceFile(each.parent.parent.parent ?? each);
    return (
      isTopLevelConstant || ts.isConstructorDeclaration(each) || (ts.isFunctionLike(each) && each.name !== undefined)
    );
  });
  return named ? (named.name?.getText() ?? 'constructor') : 'module';
}

/** `register({ line, owner, change })` gives a mutant its number. */
export function instrument(file, text, register) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);

  function mutant(node, outcome) {
    // Without the layout, so that a name survives reformatting.
    const code = node
      .getText()
      .replace(/\s+/g, ' ')
      .replace(/([([]) |,? ([)\]])| (\??\.\w)/g, '$1$2$3');
    const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    return register({ line, owner: functionAround(node), change: `${code.slice(0, 100).trimEnd()} → ${outcome}` });
  }

  function withChildren(node, render = rewrite) {
    let [result, at] = ['', node.getStart()];
    node.forEachChild((child) => {
      result += text.slice(at, child.getStart()) + render(child);
      at = child.end;
    });
    return result + text.slice(at, node.end);
  }

  function rewriteOperation(node) {
    const [operator, callee] = [operatorOf(node), calleeOf(node)];
    if (Object.hasOwn(SHIFTED, operator)) {
      const id = mutant(node, SHIFTED[operator]);
      return `mutation.shift(${id}, '${operator}', ${rewrite(node.left)}, ${rewrite(node.right)})`;
    }
    if (Object.hasOwn(SWAPPED, callee) && ts.isPropertyAccessExpression(node.expression)) {
      const { expression, questionDotToken } = node.expression;
      const method = `mutation.swap(${mutant(node, SWAPPED[callee])}, '${callee}', '${SWAPPED[callee]}')`;
      return `${rewrite(expression)}${questionDotToken ? '?.' : ''}[${method}](${node.arguments.map(rewrite)})`;
    }
    if (callee === 'filter' && node.arguments.length === 1) {
      const [predicate] = node.arguments;
      // A predicate that is a plain condition has this mutant already.
      if (predicate.body && isBoolean(predicate.body)) return withChildren(node);
      const keepAll = `mutation.keepAll(${mutant(predicate, 'no filter')}, ${rewrite(predicate)})`;
      return withChildren(node, (child) => (child === predicate ? keepAll : rewrite(child)));
    }
    if (ts.isExpressionStatement(node) && CHECK.test(calleeOf(bare(node.expression)))) {
      const id = mutant(bare(node.expression), 'removed');
      return `try { if (!mutation.isOn(${id})) ${withChildren(node)} } catch (error) { mutation.affects(${id}); throw error; }`;
    }
    return withChildren(node);
  }

  function rewrite(node) {
    if (onlyWordsAnError(node) || ts.isTypeNode(node)) return node.getText();
    const ids = constantsFor(node).map((constant) => [mutant(node, constant), constant]);
    return ids.reduce((code, [id, constant]) => `mutation.force(${id}, ${constant}, ${code})`, rewriteOperation(node));
  }

  return withChildren(source);
}
