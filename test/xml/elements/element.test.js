import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import t from 'tap';
import { records } from '../../../dist/modules/index.js';
import { asJson } from '../../support/event-mode.js';
import { inChunks, toArray } from '../../support/streams.js';

const first = async (xml, selector = '/*', options = {}) => (await toArray(records(xml, selector, options)))[0];
const named = (name, more) => ({ name, prefix: '', localName: name, namespaceURI: '', ...more });

t.test('an element is a value that can be copied, compared, printed and turned into JSON', async (t) => {
  const xml = '<a k="v">one<b>two</b></a>';
  const b = named('b', { attributes: [], content: ['two'] });
  const expected = named('a', { attributes: [named('k', { value: 'v' })], content: ['one', b] });
  t.equal(JSON.stringify(await first(xml)), JSON.stringify(expected));
  t.strictSame(structuredClone(await first(xml)), expected);
  t.strictSame(asJson({ ...(await first(xml)) }), expected);
  t.strictSame(Object.keys(await first(xml)), Object.keys(expected));
  t.equal(inspect(await first(xml), { depth: 9 }).replaceAll('XmlElement ', ''), inspect(expected, { depth: 9 }));
  deepStrictEqual(await first(xml), await first(xml));
  notDeepStrictEqual(await first(xml), await first(xml.replace('two', 'owt')));
});

t.test('its attributes are in canonical order, however often its tag repeats', async (t) => {
  const all = await toArray(records(`<f xmlns:p="urn:p">${'<r p:a="3" z="2" b="1"/>'.repeat(300)}</f>`, 'r'));
  t.strictSame([...new Set(all.map(({ attributes }) => attributes.map(({ name }) => name).join()))], ['b,z,p:a']);
});

t.test('no part of it can be changed, and each child is one object', async (t) => {
  const a = await first('<a k="v">one<b j="w">two</b></a>');
  const b = a.child('b');
  for (const change of [
    () => (a.name = 'x'),
    () => (a.content = []),
    () => (a.more = 1),
    () => delete a.content,
    () => a.content.pop(),
    () => a.attributes.pop(),
    () => (b.attributes[0].value = 'x'),
  ])
    t.throws(change, TypeError);
  a.children.pop();
  t.ok(a.children[0] === b && a.content[1] === b && a.content === a.content);
});

t.test('toObject follows its mapping', async (t) => {
  const item = await first(`<item xmlns="urn:f" xmlns:p="urn:p" sku="7" p:tax="19">
    <title>Bolt &amp; nut</title>
    <p:price currency="EUR">0.10</p:price>
    <tag>steel</tag><empty/><tag> zinc </tag><!-- c --><tag><n>1</n></tag>
    <stock count="0"/>
    <note>see <b>this</b> now</note>
    <blank>  </blank>
  </item>`);
  t.strictSame(item.toObject(), {
    '@sku': '7',
    '@p:tax': '19',
    title: 'Bolt & nut',
    'p:price': { '@currency': 'EUR', '#text': '0.10' },
    tag: ['steel', ' zinc ', { n: '1' }],
    empty: '',
    stock: { '@count': '0' },
    note: { b: 'this', '#text': 'see  now' },
    blank: '  ',
  });
  t.has(item.toObject({ arrays: ['title', 'n'] }), { title: ['Bolt & nut'], tag: { 2: { n: ['1'] } } });
  t.strictSame([item.child('title').toObject(), item.child('empty').toObject()], [{ '#text': 'Bolt & nut' }, {}]);
  t.not(item.toObject(), item.toObject());
  t.throws(() => item.toObject({ array: ['tag'] }), { code: 'ERR_USAGE' });
});

t.test('toObject takes no name for anything but a name, and any depth', async (t) => {
  const xml = '<a><__proto__><x>1</x></__proto__><__proto__/><constructor>c</constructor><toString/></a>';
  const object = (await first(xml)).toObject();
  t.equal(JSON.stringify(object), '{"__proto__":[{"x":"1"},""],"constructor":"c","toString":""}');
  t.equal(Object.getPrototypeOf(object), Object.prototype);
  const deep = await first(`${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}`, '/a', { limits: { depth: 50_000 } });
  let depth = 1;
  for (let inner = deep.toObject(); inner !== ''; inner = inner.a) depth++;
  t.equal(depth, 50_000);
});

t.test('names are right where there are too many, or too long, to intern', async (t) => {
  const names = Array.from({ length: 9000 }, (_, n) => `é${n}${'x'.repeat(n % 1000 === 0 ? 300 : 0)}`);
  const xml = names.map((name) => `<${name}:r xmlns:${name}="urn:${name}" ${name}="😀"/>`).join('');
  const all = await toArray(records(`<f>${xml}</f>`, 'r'));
  deepStrictEqual(
    all.map(({ prefix, namespaceURI, attributes: [{ name, value }] }) => [prefix, namespaceURI, name, value]),
    names.map((name) => [name, `urn:${name}`, name, '😀']),
  );
  t.equal(all.at(-1).xml, '<é8999:r xmlns:é8999="urn:é8999" é8999="😀"></é8999:r>');
});

t.test('a record of many chunks is whole', async (t) => {
  const text = 'é東😀 & '.repeat(100_000);
  const xml = `<r>${'<a k="1">x</a>'.repeat(50_000)}${text.replaceAll('&', '&amp;')}</r>`;
  const [small, large] = await toArray(records(inChunks(`<f><r/> ${xml}</f>`, 70_001), 'r'));
  t.ok(small.text === '' && large.xml === xml && large.content.at(-1) === text && large.children.length === 50_000);
});
