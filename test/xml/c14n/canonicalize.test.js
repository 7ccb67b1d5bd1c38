import t from 'tap';
import { joinUriReferences, removeDotSegments } from '../../../dist/modules/xml/c14n/base-uri.js';
import { canonicalize } from '../../../dist/modules/index.js';

const form = (source, options) => canonicalize(source, options).text();

t.test('tags, references, CDATA and line ends take their one form', async (t) => {
  t.equal(
    await form(`<?xml version="1.0"?>\r\n<a  z = '"&apos;&#9;\t>' b="&lt;"\n><e/>&#65;&#13;\r\n>"<![CDATA[<&]]></a >`),
    `<a b="&lt;" z="&quot;'&#x9; >"><e></e>A&#xD;\n&gt;"&lt;&amp;</a>`,
  );
});

t.test('comments and instructions outside the root are set off by line feeds', async (t) => {
  const document = '<?a?> <!--b--><r><!--c--><?d   e ?></r><!--f--> <?g ?>';
  t.equal(await form(document), '<?a?>\n<r><?d e ?></r>\n<?g?>');
  t.equal(await form(document, { comments: true }), '<?a?>\n<!--b-->\n<r><!--c--><?d e ?></r>\n<!--f-->\n<?g?>');
});

t.test('attributes sort by namespace URI and then name, by code point', async (t) => {
  t.equal(
    await form('<r b:a="" a:z="" \u{10000}="" \uff21="" a-="" a="" Z="" xmlns:b="u:1" xmlns:a="u:2"/>'),
    '<r xmlns:a="u:2" xmlns:b="u:1" Z="" a="" a-="" \uff21="" \u{10000}="" b:a="" a:z=""></r>',
  );
});

const NESTED = `<r xmlns="u:d" xmlns:p="u:p" xmlns:q="u:q" xml:lang="de" xml:id="top" xml:base="http://h/a/"><m xml:base="b/">
<p:s xml:base="../c" xmlns:q="u:q"><t xmlns="" q:k=""/><t/></p:s></m></r>`;
const ALL = 'xmlns="u:d" xmlns:p="u:p" xmlns:q="u:q"';

t.test('a subtree in C14N 1.0 inherits all namespaces and xml attributes', async (t) => {
  t.equal(
    await form(NESTED, { select: 's' }),
    `<p:s ${ALL} xml:base="../c" xml:id="top" xml:lang="de"><t xmlns="" q:k=""></t><t></t></p:s>`,
  );
});

t.test('a subtree in C14N 1.1 joins xml:base and leaves xml:id', async (t) => {
  t.equal(
    await form(NESTED, { select: 's', method: 'c14n11' }),
    `<p:s ${ALL} xml:base="http://h/a/c" xml:lang="de"><t xmlns="" q:k=""></t><t></t></p:s>`,
  );
  t.equal(await form('<r xml:base="a/"><s xml:base=".."/></r>', { select: 's', method: 'c14n11' }), '<s></s>');
});

t.test('exclusive form declares a namespace where it is used, or listed', async (t) => {
  const options = { select: 's', method: 'exc-c14n' };
  t.equal(
    await form(NESTED, options),
    '<p:s xmlns:p="u:p" xml:base="../c"><t xmlns:q="u:q" q:k=""></t><t xmlns="u:d"></t></p:s>',
  );
  t.equal(
    await form(NESTED, { ...options, prefixes: ['q', '#default', 'absent'] }),
    `<p:s ${ALL} xml:base="../c"><t xmlns="" q:k=""></t><t></t></p:s>`,
  );
});

t.test('a namespace URI is escaped as an attribute is', async (t) => {
  t.equal(await form(`<a xmlns='u:a&amp;"'/>`), '<a xmlns="u:a&amp;&quot;"></a>');
});

t.test('a relative namespace URI has no canonical form', async (t) => {
  await t.rejects(form('<a xmlns:p="p"/>', { method: 'exc-c14n' }), { code: 'ERR_UNSUPPORTED', message: /relative/ });
  t.equal(await form('<a xmlns:p="p"><b/></a>', { method: 'exc-c14n', select: 'b' }), '<b></b>');
});

t.test('prefixes go only with the exclusive form', (t) =>
  t.rejects(form('<a/>', { prefixes: ['p'] }), { code: 'ERR_USAGE' }),
);

t.test('URI references join as RFC 3986 §5.4 and Canonical XML 1.1 §2.4 say', async (t) => {
  const absolute = {
    'g:h': 'g:h',
    './g': 'http://a/b/c/g',
    '/g': 'http://a/g',
    '//g': 'http://g',
    '?y': 'http://a/b/c/d;p?y',
    '': 'http://a/b/c/d;p?q',
    '..': 'http://a/b/',
    '../../../g': 'http://a/g',
    'g..': 'http://a/b/c/g..',
  };
  for (const [reference, joined] of Object.entries(absolute))
    t.equal(joinUriReferences('http://a/b/c/d;p?q', reference), joined);
  t.equal(joinUriReferences('http://a', 'b'), 'http://a/b');
  t.equal(joinUriReferences('abc/', '../'), '');
  t.equal(joinUriReferences('..', '..'), '../../');
  t.equal(removeDotSegments('../../no/../..'), '../../../');
  t.equal(removeDotSegments('a//./b/.'), 'a/b/');
});
