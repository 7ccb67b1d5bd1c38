// The same filter, spelt so that it streams and so that it cannot: the kernel and the tree must agree.
import { strictEqual } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { documents, SEED } from '../../support/random-xml.js';
import { digestedText } from '../../support/signing.js';

const pick = (...values) => fc.constantFrom(...values);
const namespaces = { a: 'urn:a', b: 'urn:b' };
const names = pick('*', '*', 'a', 'b', 'ab', 'a:*', 'b:*', 'a:a', 'é');
const tests = pick(
  '',
  '',
  '[@a]',
  '[not(@b)]',
  "[@id='x' or @Z]",
  "[local-name()='b']",
  "[namespace-uri()='urn:a' and @*]",
  '[@xml:lang]',
);
const forms = fc.oneof(
  fc.record({ method: pick('c14n', 'c14n11', 'exc-c14n'), comments: fc.boolean() }),
  fc.record({ method: pick('exc-c14n'), prefixes: fc.subarray(['a', 'é', '#default', 'longerprefix']) }),
);

const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(names, tests).map(([name, test]) => `ancestor-or-self::${name}${test}`),
    tie('condition').map((operand) => `not (${operand})`),
    fc
      .tuple(tie('condition'), pick('and', 'or'), tie('condition'))
      .map(([left, operator, right]) => `(${left}) ${operator} (${right})`),
  ),
}));

const step = fc.tuple(pick('/', '//', '//', '/descendant::'), names, tests, pick('', '', '[1]', '[2]'));
const path = fc
  .array(step, { minLength: 1, maxLength: 3 })
  .map((steps) =>
    steps.map(([axis, name, test, position]) => axis + name + test + (axis.includes(':') ? '' : position)).join(''),
  );
const operations = fc.array(fc.tuple(pick('intersect', 'subtract', 'subtract', 'union'), path), {
  minLength: 1,
  maxLength: 3,
});

function agree(t, filters, streaming, onTree) {
  const property = fc.asyncProperty(documents, filters, forms, async (document, filter, form) => {
    const options = { uri: '#xpointer(/)', namespaces };
    strictEqual(
      await digestedText(document, ['enveloped', streaming(filter), form], options),
      await digestedText(document, ['enveloped', onTree(filter), form], { ...options, allow: ['xpath'] }),
    );
  });
  return t.resolves(fc.assert(property, { seed: SEED, numRuns: 250 }));
}

t.test('the XPath transform', (t) =>
  agree(
    t,
    condition,
    (xpath) => ({ xpath }),
    (xpath) => ({ xpath: `(${xpath}) and 1 = 1` }),
  ),
);

t.test('Filter 2.0', (t) =>
  agree(
    t,
    operations,
    (steps) => ({ filter: steps.map(([kind, expression]) => ({ [kind]: expression })) }),
    (steps) => ({ filter: steps.map(([kind, expression]) => ({ [kind]: `(${expression})[true()]` })) }),
  ),
);
