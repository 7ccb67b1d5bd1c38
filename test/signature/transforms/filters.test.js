// XPath Filter 2.0 §3.4 and the XPointer forms, streaming and on a tree.
import t from 'tap';
import { DSIG } from '../../support/documents.js';
import { checked, digestedText, sealed } from '../../support/signing.js';

const DOCUMENT = '<r><a Id="a"><b>1</b></a><c>2</c></r>';
const [A, B, C] = ['<a Id="a"><b>1</b></a>', '<b>1</b>', '<c>2</c>'];
const [SYNTAX, UNSUPPORTED] = [{ code: 'ERR_SYNTAX' }, { code: 'ERR_UNSUPPORTED' }];
const NOT_COVERED = { code: 'ERR_NOT_COVERED' };
const FILTER2 = 'http://www.w3.org/2002/06/xmldsig-filter2';
const XPOINTER = 'http://www.w3.org/2001/04/xmldsig-more/xptr';
const allow = ['xpath'];
const exclusive = { method: 'exc-c14n' };
const through = (transforms, options) => digestedText(DOCUMENT, transforms, { allow, ...options });
const here = (name) => `here()/ancestor::${name}[1]`;

t.test('the steps of a filter apply in turn, beginning with all nodes', async (t) => {
  const cases = [
    [[['union', '//b']], DOCUMENT],
    [
      [
        ['intersect', '//a'],
        ['union', '//c'],
      ],
      A + C,
    ],
    [
      [
        ['intersect', '//a'],
        ['union', '//b'],
      ],
      A,
    ],
    [
      [
        ['intersect', '//a'],
        ['intersect', '//b | //c'],
      ],
      B,
    ],
    [
      [
        ['subtract', '//a'],
        ['union', '//b'],
      ],
      `<r>${B}${C}</r>`,
    ],
  ];
  for (const [steps, expected] of cases) {
    // A predicate in the last step puts all of them on a tree.
    for (const last of ['', '[1 = 1]']) {
      const filter = steps.map(([kind, path], index) => ({ [kind]: path + (index === steps.length - 1 ? last : '') }));
      t.equal(await through(['enveloped', { filter }]), expected, JSON.stringify(filter));
    }
  }
});

t.test('a filter has no other kind of step', async (t) => {
  await t.rejects(
    through([{ uri: FILTER2, parameters: `<XPath xmlns="${FILTER2}" Filter="xor">//a</XPath>` }]),
    SYNTAX,
  );
});

t.test('here() is the expression, in the document that holds it', async (t) => {
  t.match(
    await through([{ filter: [{ intersect: here('ds:Transform') }] }, exclusive]),
    /^<ds:Transform .*<\/ds:Transform>$/,
  );
  t.match(await through([{ filter: [{ intersect: here('*') }] }, exclusive]), /^<(ds:Transform|XPath) /);
  const external = { uri: 'urn:data', resolve: () => DOCUMENT };
  await t.rejects(through([{ filter: [{ subtract: here('ds:Signature') }] }], external), { code: 'ERR_TRANSFORM' });
  await t.rejects(
    through([{ filter: [{ subtract: 'here()' }] }], { ...external, resolve: () => `<r>${'<a/>'.repeat(50)}</r>` }),
    { code: 'ERR_TRANSFORM' },
  );
  await t.rejects(through([], { uri: '#xpointer(here())' }), { code: 'ERR_TRANSFORM' });
});

t.test('a manifest that leaves itself out does not leave out its signature', async (t) => {
  const references = [{ uri: '#o', transforms: [{ filter: [{ subtract: here('ds:Manifest') }] }, exclusive] }];
  const signed = await sealed('<r/>', {
    references: [{ uri: '#m' }],
    objects: [{ id: 'o', manifest: { id: 'm', references } }],
  });
  const { signatures } = await checked(signed, { partial: true, manifests: true, digestedBytes: true });
  t.equal(
    Buffer.from(signatures[0].manifests[0].references[0].bytes).toString(),
    `<ds:Object xmlns:ds="${DSIG}" Id="o"></ds:Object>`,
  );
});

t.test('a pointer is one xpointer(), after any xmlns()', async (t) => {
  t.equal(
    await through([{ uri: XPOINTER, parameters: `<XPointer xmlns="${XPOINTER}"> xpointer(//c) </XPointer>` }]),
    C,
  );
  for (const pointer of [
    'element(/1)',
    'xmlns(p=urn:p)',
    'xpointer(//c',
    'x xpointer(//c)',
    'element(/1)xpointer(//c)',
  ])
    await t.rejects(through([], { uri: `#${pointer}` }), UNSUPPORTED);
  for (const uri of ['#', '#a b']) await t.rejects(through([], { uri }), SYNTAX);
});

t.test('the XSLT transform holds one stylesheet', async (t) => {
  for (const xslt of ['', '<a/><b/>']) await t.rejects(through([{ xslt }], { allow: ['xslt'] }), SYNTAX);
});

t.test('each transform works on what the one before it gave', async (t) => {
  const [streaming, onTree] = [{ xpath: 'ancestor-or-self::b' }, { xpath: 'parent::b' }];
  const encoded = (transforms, text = btoa('one')) =>
    digestedText(`<r><a Id="a">QUJD<b>${text}</b></a></r>`, transforms, { uri: '#a', allow });
  t.equal(await through(['enveloped', exclusive, onTree]), '1');
  t.equal(await encoded([exclusive, streaming, 'base64']), 'one');
  t.equal(await encoded([onTree, 'base64']), 'one');
  t.equal(await encoded([streaming, 'base64', 'base64'], btoa(btoa('two'))), 'two');
  const objects = [{ id: 'o', text: btoa('<a/>') }];
  t.equal(await through(['base64', 'enveloped'], { uri: '#o', objects }), '<a></a>', 'decoded data is in no signature');
});

t.test('an XPointer keeps comments only for a canonical form that has them', async (t) => {
  t.equal(await digestedText('<r><!--c--></r>', ['enveloped', exclusive], { uri: '#xpointer(/)' }), '<r></r>');
});

t.test('a step that needs a tree is not dropped where a later one streams', async (t) => {
  t.equal(await through([{ filter: [{ intersect: '//a[1 = 1]' }, { subtract: '//b' }] }]), '<a Id="a"></a>');
});

t.test('a match within a match does not end it, and an ID that is missing selects nothing', async (t) => {
  const nested = '<a><a></a><b></b></a>';
  t.equal(
    await digestedText(`<r>${nested}</r>`, [{ filter: [{ intersect: '//b' }, { intersect: "//a | id('absent')" }] }]),
    '<b></b>',
  );
});

t.test('what lies outside the root is in a filtered document only if the filter keeps it', async (t) => {
  const filtered = (...filter) => digestedText('<?pi?><r><a/></r>', ['enveloped', { filter }]);
  t.equal(await filtered({ intersect: '//a' }), '<a></a>');
  t.equal(await filtered({ subtract: '//a' }), '<?pi?>\n<r></r>');
});

t.test('on a tree, only comments and a Signature may be left out of what is wholly covered', async (t) => {
  const document = `<r><a xmlns:u="urn:u"><!--c--></a><b><Signature/></b><c><Object xmlns="${DSIG}"/></c></r>`;
  const requiring = async (require, xpath) =>
    checked(
      await sealed(document, { references: [{ uri: '#xpointer(/)', transforms: ['enveloped', { xpath }] }], allow }),
      { require, allow },
    );
  await t.resolves(requiring('/r/a', 'not(self::comment())'));
  await t.rejects(requiring('/r/a', ". != 'urn:u'"), NOT_COVERED);
  for (const path of ['/r/b', '/r/c'])
    await t.rejects(requiring(path, 'not(ancestor-or-self::*[parent::b or parent::c])'), NOT_COVERED);
});

t.test('the IDs that a DTD declares are those of its own document', async (t) => {
  const declaring = '<!DOCTYPE r [<!ATTLIST a key ID #IMPLIED>]><r><a key="k"/></r>';
  const transforms = [{ filter: [{ intersect: "id('k')[1 = 1]" }] }];
  const options = { allow: ['xpath', 'dtd'], resolve: () => '<r><a key="k"/></r>' };
  t.equal(await digestedText(declaring, transforms, options), '<a key="k"></a>');
  t.equal(await digestedText(declaring, transforms, { ...options, uri: 'urn:other' }), '');
});

for (const [declaration, expected] of [
  [' xmlns="urn:own"', '<o xmlns="urn:own"></o>'],
  ['', '<o></o>'],
]) {
  t.test(
    `a stylesheet has ${declaration ? 'its own default namespace' : 'no default namespace of the document'}`,
    async (t) => {
      const xslt = `<x:stylesheet version="1.0" xmlns:x="http://www.w3.org/1999/XSL/Transform"${declaration}><x:template match="/"><x:element name="o"/></x:template></x:stylesheet>`;
      const options = { uri: '#a', allow: ['xslt'] };
      t.equal(await digestedText('<r xmlns="urn:around"><a Id="a"/></r>', [{ xslt }, exclusive], options), expected);
    },
  );
}
