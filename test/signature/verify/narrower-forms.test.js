// Two signers are both listed only if the form that one signed says all that the released form does.
import { generateKeyPairSync } from 'node:crypto';
import t from 'tap';
import { sign, verify } from '../../../dist/modules/index.js';

const pairs = [generateKeyPairSync('ed25519'), generateKeyPairSync('ed25519')];
const allow = ['xpath'];
const exclusive = { method: 'exc-c14n' };
const inclusive = { method: 'c14n' };
const onTree = (xpath, form = exclusive, uri = '#w') => ({ uri, transforms: [{ xpath }, form] });
const XML = '<?pi p?><r xmlns:u="urn:u"><w Id="w" v="v">t<!--c--><o Id="o"/><x>x<y>y</y></x></w></r>';

async function listed(references, xml = XML, options = {}) {
  for (const [index, reference] of references.entries())
    xml = await sign(xml, { key: pairs[index].privateKey, references: [reference], allow, ...options }).text();
  const { signers } = await verify(xml, { key: pairs.map(({ publicKey }) => publicKey), require: '//o', allow });
  return signers.length;
}

const [ELEMENT, PARENT] = [{ uri: '#o' }, { uri: '#w' }];
const WITH_PREFIX = { uri: '#o', prefixes: ['u'] };
const WITH_COMMENTS = "#xpointer(id('w'))";
const UNSIGNED = 'not(ancestor-or-self::ds:Signature)';
const ofDocument = (xpath) => onTree(`${UNSIGNED} and ${xpath}`, exclusive, '');
const streamed = (...filter) => ({ uri: '#w', transforms: [{ filter }, exclusive] });

for (const [what, references, count] of [
  ['inclusive form has every namespace', [WITH_PREFIX, { uri: '#w', transforms: [inclusive] }], 2],
  ['a second canonicalization may drop one', [WITH_PREFIX, { uri: '#w', transforms: [inclusive, exclusive] }], 1],
  ['exclusive form lacks those of inclusive form', [{ uri: '#o', transforms: [inclusive] }, PARENT], 1],
  ['a tree that keeps everything has the element', [ELEMENT, onTree('1 = 1')], 2],
  ['a whole subtree of a tree is within its parent', [onTree('ancestor-or-self::*[@Id = "o"]'), PARENT], 2],
  ['a tree without an attribute', [onTree('. != "v"'), PARENT], 1],
  ['a tree without a text', [PARENT, onTree('. != "t"')], 1],
  ['a tree without a child', [onTree('not(ancestor-or-self::*[y = "y"])'), PARENT], 1],
  ['a filter without a child', [streamed({ subtract: '//x' }), PARENT], 1],
  ['comments that no form keeps', [ELEMENT, onTree('not(self::comment()[1])', exclusive, WITH_COMMENTS)], 2],
  [
    'a tree without a comment',
    [
      onTree('not(self::comment()[1])', { ...exclusive, comments: true }, WITH_COMMENTS),
      { select: '#w', comments: true },
    ],
    1,
  ],
  ['a tree of the document, less its signatures', [ofDocument('1 = 1'), PARENT], 2],
]) {
  t.test(what, async (t) => t.equal(await listed(references), count));
}

const SUBTREE = onTree('count(ancestor-or-self::*[@Id = "o"]) + 1 = 2');

t.test('a subtree of a tree is within its parent, however deep it is and wherever it ends', async (t) => {
  t.equal(await listed([SUBTREE, PARENT], '<r><w Id="w"><o Id="o"><a><b/></a></o></w></r>'), 2);
  t.equal(await listed([SUBTREE, PARENT], '<r><w Id="w"><o Id="o"/></w></r>', { place: 'first' }), 2);
});

t.test('a tree in exclusive form is within a parent in inclusive form', async (t) => {
  t.equal(await listed([SUBTREE, { uri: '#w', transforms: [inclusive] }]), 2);
});

t.test('an element that inherits xml:lang is within its parent only in the same canonical form', async (t) => {
  const xml = '<r><w Id="w" xml:lang="en"><o Id="o"/></w></r>';
  const within = (method) =>
    listed(
      [
        { uri: '#o', transforms: [inclusive] },
        { uri: '#w', transforms: [{ method }] },
      ],
      xml,
    );
  t.equal(await within('c14n'), 2);
  t.equal(await within('c14n11'), 1);
});

t.test('equal bytes of the document are the same content under any URI', async (t) => {
  const twice = (uri) => ({ uri, transforms: [inclusive, exclusive] });
  t.equal(await listed([twice('#o'), twice("#xpointer(id('o'))")]), 2);
});
