import t from 'tap';
import { canonicalize } from '../../../dist/modules/index.js';
import { checked, digestedText, sealed } from '../../support/signing.js';
import { inChunks } from '../../support/streams.js';

const allow = ['dtd'];
const withSubset = (subset, root) => `<!DOCTYPE r [${subset}]>${root}`;
const read = (subset, root, options) =>
  canonicalize(inChunks(withSubset(subset, root), 3), { allow, ...options }).text();

t.test('entities expand in content and in values, as XML 1.0 §3.3.3 and appendix D show', async (t) => {
  t.equal(
    await read('<!ENTITY e "<b c=\'&f;\'>&#38;#38;&f;</b>"><!ENTITY f "1&#13;2"><!ENTITY f "later">', '<r>&e;&e;</r>'),
    `<r>${'<b c="1 2">&amp;1&#xD;2</b>'.repeat(2)}</r>`,
  );
  t.equal(
    await read('<!ENTITY % p "&#37;q;"><!ENTITY % q "&#60;!ENTITY e \'deep\'>">%p;', '<r a="&e;&#9;\r\n"/>'),
    '<r a="deep&#x9; "></r>',
  );
});

t.test('defaults are added, types normalize, and a default may declare a namespace', async (t) => {
  const subset =
    '<!ATTLIST r xmlns:p CDATA #FIXED "urn:p" p:a (x|y) " x " b NMTOKENS #IMPLIED c CDATA " 1 "><!ATTLIST r c CDATA "2">';
  t.equal(
    await read(subset, '<r b=" 1   2 "><p:s/></r>'),
    '<r xmlns:p="urn:p" b="1 2" c=" 1 " p:a="x"><p:s></p:s></r>',
  );
});

t.test('what declares nothing that matters is checked and passed over', async (t) => {
  const subset =
    '<!ELEMENT r (a, (b | c)*, d?)+><!ELEMENT a (#PCDATA | b)*><!ELEMENT b EMPTY><!NOTATION n PUBLIC "n"><!-- ] --><?p ]>?>';
  t.equal(await read(subset, '<r/>'), '<r></r>');
});

const MALFORMED = [
  ['<!ENTITY e "&e;">', '<r>&e;</r>', /refers to itself/],
  ['<!ENTITY e "&f;"><!ENTITY f "&e;">', '<r a="&e;"/>', /refers to itself/],
  ['<!ENTITY e "<a>">', '<r>&e;</a></r>', /close all/],
  ['<!ENTITY e "</r><r>">', '<r>&e;</r>', /close all/],
  ['<!ENTITY e "<!--">', '<r>&e;--></r>', /close all/],
  ['<!ENTITY e "&#60;">', '<r a="&e;"/>', /"<"/],
  ['<!ENTITY e SYSTEM "e">', '<r a="&e;"/>', /external entity/],
  ['<!ENTITY e SYSTEM "e" NDATA n>', '<r>&e;</r>', /unparsed/],
  ['<!ENTITY % p "x"><!ENTITY e "%p;">', '<r/>', /between declarations/],
  ['<!ENTITY e "&#0;">', '<r/>', /does not allow/],
  ['<!ELEMENT r (a, b | c)>', '<r/>', /malformed/],
  ['<!ATTLIST r a CDATA>', '<r/>', /malformed/],
  ['<![INCLUDE[]]>', '<r/>', /./],
];

t.test('a malformed DTD or entity is refused with its cause', async (t) => {
  for (const [subset, root, message] of MALFORMED)
    await t.rejects(read(subset, root), { code: 'ERR_MALFORMED', message, position: { line: 1 } }, subset);
});

t.test('expansion is bounded by entityBytes', async (t) => {
  const laughs = (leaf) =>
    `<!ENTITY e0 "${leaf}">${Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('')}`;
  const refusal = { code: 'ERR_LIMIT', message: /entityBytes/ };
  for (const root of ['<r>&e12;</r>', '<r a="&e12;"/>'])
    for (const leaf of ['', 'lol']) await t.rejects(read(laughs(leaf), root), refusal);
  await t.rejects(
    canonicalize(withSubset(`<!ATTLIST a b CDATA "${'x'.repeat(10_000)}">`, `<r>${'<a/>'.repeat(1000)}</r>`), {
      allow,
    }).text(),
    refusal,
  );
});

t.test('external entities come only through resolve, and only under dtd', async (t) => {
  const files = {
    'r.dtd':
      '<!ENTITY % on "INCLUDE"><!ENTITY % t "CDATA"><![%on;[<!ATTLIST r a %t; "1"><![IGNORE[<![ x ]]>]]>]]><!ENTITY v "(%t;)"><!ENTITY e SYSTEM "e.xml">',
    'e.xml': Buffer.from('<?xml encoding="ISO-8859-1"?>\xe9\r\n<b/>', 'latin1'),
  };
  const asked = [];
  const resolve = (uri) => asked.push(uri) && files[uri];
  t.equal(await canonicalize('<!DOCTYPE r SYSTEM "r.dtd"><r/>', { resolve }).text(), '<r></r>');
  t.strictSame(asked, []);
  const document = '<!DOCTYPE r SYSTEM "r.dtd"><r>&e;&v;&e;</r>';
  t.equal(await canonicalize(document, { allow, resolve }).text(), '<r a="1">é\n<b></b>(CDATA)é\n<b></b></r>');
  const signed = await sealed(document, { allow, resolve });
  asked.length = 0;
  await checked(signed, { allow, resolve });
  t.strictSame(asked, ['r.dtd', 'e.xml']);
  await t.rejects(read('<!ENTITY e SYSTEM "file:///etc/hostname">', '<r>&e;</r>'), { code: 'ERR_UNRESOLVED' });
});

t.test('an attribute that the DTD declares as an ID is one, on a tree too', async (t) => {
  const document = withSubset('<!ATTLIST a key ID #IMPLIED>', '<r><a key=" k "/><b key="k"/></r>');
  t.equal(await digestedText(document, [], { uri: '#k', allow }), '<a key="k"></a>');
  t.equal(
    await digestedText(document, [{ filter: [{ intersect: "id('k')[true()]" }] }], { allow: ['dtd', 'xpath'] }),
    '<a key="k"></a>',
  );
});

t.test('a signature cannot go into an entity', async (t) => {
  await t.rejects(sealed(withSubset('<!ENTITY e "<a/>">', '<r>&e;</r>'), { allow, place: 'in:a' }), {
    code: 'ERR_SELECTION',
    message: /entity/,
  });
});
