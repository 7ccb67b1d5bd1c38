import t from 'tap';
import { canonicalize, events, XmlSealError } from '../../../dist/modules/index.js';
import { asStream, inChunks, MIB, toArray } from '../../support/streams.js';

const read = (source, options) => canonicalize(source, options).text();

t.test('events carry resolved names, normalized values and positions', async (t) => {
  const [instruction, start, text, child, ...rest] = await toArray(
    events(`<?p d?>\n<a xmlns="urn:a" xmlns:p="urn:p" p:x="1&#10;\t2" y=''>&lt;é\r\n <p:b/><!--c--></a>`),
  );
  t.strictSame(instruction, { type: 'instruction', target: 'p', text: 'd', last: true });
  t.strictSame(start, {
    type: 'start',
    name: 'a',
    prefix: '',
    localName: 'a',
    namespaceURI: 'urn:a',
    attributes: [
      { name: 'p:x', prefix: 'p', localName: 'x', namespaceURI: 'urn:p', value: '1\n 2' },
      { name: 'y', prefix: '', localName: 'y', namespaceURI: '', value: '' },
    ],
    namespaces: { '': 'urn:a', p: 'urn:p' },
    position: { line: 2, column: 1 },
  });
  t.strictSame(text, { type: 'text', text: '<é\n ' });
  t.match(child, { name: 'p:b', namespaceURI: 'urn:p', position: { line: 3, column: 2 } });
  t.strictSame(
    rest.map(({ type }) => type),
    ['end', 'comment', 'end'],
  );
});

t.test('long text, CDATA, comments and instructions come in pieces', async (t) => {
  const long = 'x'.repeat(3 * MIB);
  for (const content of [long, `<![CDATA[${long}]]>`, `<!--${long}-->`, `<?p ${long}?>`]) {
    const pieces = (await toArray(events(`<a>${content}</a>`, { limits: { tagBytes: 100 } }))).slice(1, -1);
    t.ok(pieces.every(({ text }) => text.length < MIB));
    t.equal(pieces.map(({ text }) => text).join(''), long);
  }
});

t.test('events before a fault are delivered', async (t) => {
  const reading = events('<a><b/></c>');
  for (const type of ['start', 'start', 'end']) t.match((await reading.next()).value, { type });
  await t.rejects(reading.next(), { code: 'ERR_MALFORMED' });
});

const MALFORMED = [
  ['', 1, 1, /before a root/],
  ['feed.xml', 1, 1, /never a path/],
  ['<a>\n <b>', 2, 5, /ends inside the element "b"/],
  ['<a/><!-- ', 1, 10, /follows the root/],
  ['<a>\r\n\r東京<b></a>', 3, 6, /end tag "a" does not match the open element "b"/],
  ['<a></ab>', 1, 4, /"ab" does not match/],
  ['<a></a b>', 1, 8, /cannot stand here/],
  ['</a>', 1, 1, /no start tag/],
  ['<a/><b/>', 1, 5, /"b" is a second/],
  ['<a/>x', 1, 5, /after the root/],
  ['<![CDATA[x]]><a/>', 1, 1, /before the root/],
  ['<a>1 < 2</a>', 1, 7, /name must follow/],
  ['<a>\u0001</a>', 1, 4, /U\+0001/],
  ['<a b="\uffff"/>', 1, 7, /U\+FFFF/],
  ['<a><!--\0--></a>', 1, 8, /U\+0000/],
  ['<a>]]></a>', 1, 6, /]]>/],
  ['<a>x & y</a>', 1, 6, /&amp;/],
  ['<a>&#xD800;</a>', 1, 4, /does not allow/],
  ['<a>&#99999999999999;</a>', 1, 4, /does not allow/],
  ['<a>&nbsp;</a>', 1, 4, /nbsp.* not declared/],
  ['<a b="&nbsp;"/>', 1, 1, /not declared/],
  ['<a b/>', 1, 5, /"="/],
  ['<a b=1/>', 1, 6, /in quotes/],
  ['<a b="<"/>', 1, 7, /missing quote/],
  ['<a b="1"c="2"/>', 1, 9, /whitespace/],
  ['<a b="1" b="2"/>', 1, 10, /"b" repeats/],
  ['<a xmlns:p="u:" xmlns:q="u:" p:b="" q:b=""/>', 1, 37, /"q:b" repeats/],
  ['<a xmlns="u:" xmlns="u:"/>', 1, 15, /"xmlns" repeats/],
  ['<a><b xmlns:p="u:"/><p:c/></a>', 1, 22, /prefix "p" is not declared/],
  ['<a:b:c/>', 1, 2, /one colon/],
  ['<a xmlns:p=""/>', 1, 4, /undeclare/],
  ['<a xmlns:xml="u:"/>', 1, 4, /reserved/],
  ['<a xmlns:xmlns="u:"/>', 1, 4, /reserved/],
  ['<a><!-- -- --></a>', 1, 9, /"--"/],
  ['<a><!ELEMENT a></a>', 1, 4, /"<!"/],
  ['<a/><!DOCTYPE a>', 1, 5, /one DOCTYPE/],
  ['<!DOCTYPE><a/>', 1, 1, /DOCTYPE/],
  ['\n\n<?xml version="1.0"?><a/>', 3, 1, /blank lines/],
  ['<?xml encoding="UTF-8"?><a/>', 1, 1, /must have the form/],
  ['<?XML version="1.0"?><a/>', 1, 3, /not "xml"/],
];

for (const [document, line, column, message] of MALFORMED) {
  t.test(`${JSON.stringify(document)} is refused with its place and cause`, async (t) => {
    for (const source of [document, inChunks(document, 1)]) {
      const error = await read(source).catch((thrown) => thrown);
      t.type(error, XmlSealError);
      t.match(error, { code: 'ERR_MALFORMED', position: { line, column }, message });
    }
  });
}

t.test('a repeated attribute is found among many', async (t) => {
  const attributes = Array.from({ length: 500 }, (_, index) => ` attribute${(index * 37) % 500}=""`).join('');
  await t.resolves(read(`<a${attributes}/>`));
  await t.rejects(read(`<a${attributes} attribute250=""/>`), { message: /"attribute250" repeats/ });
});

t.test('a bare DOCTYPE is passed over, and an internal subset needs its allow value', async (t) => {
  t.equal(await read('<!DOCTYPE a PUBLIC "-//A//B" "http://example.invalid/a>.dtd"><a/>'), '<a></a>');
  await t.rejects(read('<!DOCTYPE a [<!ENTITY e "]>">]><a/>'), { code: 'ERR_NOT_ALLOWED', message: /--allow dtd/ });
});

const repeat = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join('');
const LIMITED = {
  depth: [1024, (count) => '<a>'.repeat(count) + '</a>'.repeat(count)],
  attributes: [10_000, (count) => `<a${repeat(count, (index) => ` a${index}=""`)}/>`],
  namespaces: [
    10_000,
    (count) => `<a xmlns="u:"><b${repeat(count - 1, (index) => ` xmlns:p${index}="u:${index}"`)}/></a>`,
  ],
  tagBytes: [16 * MIB, (count) => `<a b="${'x'.repeat(count - 9)}"/>`],
};

for (const [name, [limit, documentWith]] of Object.entries(LIMITED)) {
  t.test(`the limit ${name} holds exactly, and can be moved`, async (t) => {
    await t.resolves(read(asStream(documentWith(limit))));
    await t.rejects(read(asStream(documentWith(limit + 1))), {
      code: 'ERR_LIMIT',
      message: new RegExp(`limit ${name} `),
    });
    await t.resolves(read(documentWith(limit + 1), { limits: { [name]: limit + 1 } }));
    await t.rejects(read(documentWith(21), { limits: { [name]: 20 } }), { code: 'ERR_LIMIT' });
  });
}

t.test('open elements cannot hold a large tag each', async (t) => {
  await t.rejects(read(`<a xmlns:p="u:${'x'.repeat(MIB)}">`.repeat(40)), { code: 'ERR_LIMIT', message: /tagBytes/ });
});

t.test('a long namespace that must be repeated for each element passes workBytes', async (t) => {
  const document = `<a xmlns:p="u:${'x'.repeat(100_000)}">${'<p:b/>'.repeat(1000)}</a>`;
  await t.rejects(read(document, { method: 'exc-c14n' }), { code: 'ERR_LIMIT', message: /workBytes/ });
  t.equal((await read(document)).length, document.length + 5 * 1000);
});

t.test('a kernel that has failed or been abandoned serves the next document cleanly', async (t) => {
  for (let round = 0; round < 40; round++) {
    await read('<p:a xmlns:p="urn:secret"><![CDATA[').catch(() => {});
    for await (const _ of events('<p:a xmlns:p="urn:secret"><b/></p:a>')) break;
  }
  await t.rejects(read('<p:a/>'), { message: /not declared/ });
  t.equal(await read('<a/>'), '<a></a>');
});
