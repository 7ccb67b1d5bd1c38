import t from 'tap';
import { canonicalize } from '../../../dist/modules/index.js';

const DOCUMENT = `<r xmlns:p="urn:p">
  <a n="1" k="x"><b n="2"/><b n="3" Id=" three "/><a n="4"><b n="5" key="five"/></a></a>
  <p:a n="6" p:k="y"><c n="7"><b n="8" xml:id="eight"/></c></p:a>
</r>`;

async function outermost(select, options) {
  const text = await canonicalize(DOCUMENT, { select, namespaces: { q: 'urn:p' }, ...options }).text();
  return [...text.matchAll(/xmlns:p="urn:p"[^>]* n="(\d)"/g)].map(([, number]) => number).join('');
}

const MATCHES = {
  '/r/a': '16',
  '/r/q:a': '6',
  '/*/q:*': '6',
  b: '2358',
  '/r/a/b': '23',
  '/r/*/*/b': '58',
  '/r//a//a': '4',
  '//a//b[1]': '258',
  'a/b[2]': '3',
  'a/*[3]': '4',
  'b[@Id][1]': '3',
  'a[@k]': '16',
  'a[@q:k]': '6',
  "a[ @k = 'x' ]": '1',
  '*[@n="7"]': '7',
  '#three | #eight': '38',
  'c|/r/a/a': '47',
};

for (const [selector, numbers] of Object.entries(MATCHES)) {
  t.test(`${selector} matches ${numbers}`, async (t) => t.equal(await outermost(selector), numbers));
}

t.test('idAttributes makes another attribute an ID', async (t) => {
  await t.rejects(outermost('#five'), { code: 'ERR_SELECTION' });
  t.equal(await outermost('#five', { idAttributes: ['key'] }), '5');
  t.equal(await outermost('#y', { idAttributes: ['q:k'] }), '6');
  await t.rejects(outermost('#y', { idAttributes: ['not a name'] }), { code: 'ERR_USAGE' });
});

t.test('what is not a selector is wrong usage', async (t) => {
  for (const selector of [
    '',
    '/',
    'a/',
    'a[',
    'a[0]',
    'a[@b=c]',
    'a[1',
    'a b',
    'a/..',
    'count(a)',
    'z:a',
    'constructor:a',
  ]) {
    await t.rejects(outermost(selector), { code: 'ERR_USAGE' }, selector);
  }
});
