// Which references are the content, and what counts as covered.
import t from 'tap';
import { extractSigned, sign } from '../../../dist/modules/index.js';
import { DSIG, SECRET, XMLENC } from '../../support/documents.js';
import { checked, sealed, sha256 } from '../../support/signing.js';

const allow = ['xpath'];
const NOT_COVERED = { code: 'ERR_NOT_COVERED' };
const content = async (signed, options) => extractSigned(await signed, { secret: SECRET, allow, ...options }).text();
const without = (uri, subtract) => ({ uri, transforms: [{ filter: [{ subtract }] }, { method: 'exc-c14n' }] });
const [A, B] = ['<a Id="a"><c Id="c">1</c><d Id="d">2</d></a>', '<b Id="b">3</b>'];
const DOCUMENT = `<r>${A}${B}</r>`;
const partsOf = (references, options) =>
  content(sealed(DOCUMENT, { references, allow, ...options }), { partial: true });

t.test('a reference is given once, and not beside a whole one that holds it', async (t) => {
  t.equal(await partsOf([{ uri: '#b' }, { uri: '#b' }]), B);
  t.equal(await partsOf([without('#a', '//d'), without('#a', '//d')]), '<a Id="a"><c Id="c">1</c></a>');
  t.equal(await partsOf([{ uri: '#d' }, { uri: '#c' }, { uri: '#a' }]), A);
  t.equal(await partsOf([without('#a', '//d'), { uri: '#a' }]), A);
  t.equal(await partsOf([without('#a', '//d'), { uri: '#d' }]), '<a Id="a"><c Id="c">1</c></a><d Id="d">2</d>');
  const rooted = sealed('<?pi?><r Id="r"/>', { references: [{ uri: '#r' }, { uri: '' }] });
  t.equal(await content(rooted, { partial: true }), '<?pi?>\n<r Id="r"></r>');
});

t.test('what is signed within the signature is content beside the document, and hides nothing after it', async (t) => {
  const objects = [{ xml: '<o Id="o"/>' }];
  const signed = sealed(DOCUMENT, { references: [{ uri: '' }, { uri: '#o' }, { uri: '#b' }], objects, place: 'first' });
  t.equal(await content(signed, { partial: true }), `${DOCUMENT}<o Id="o"></o>`);
});

t.test('an element within a signed Object is not given a second time', async (t) => {
  const objects = [{ xml: '<o Id="o"><i Id="i"/></o>' }];
  const signed = sealed('<r/>', { references: [{ uri: '' }, { uri: '#o' }, { uri: '#i' }], objects });
  t.equal(await content(signed, { partial: true }), '<r></r><o Id="o"><i Id="i"></i></o>');
});

t.test('what a signature says of itself is content only where there is no other', async (t) => {
  const properties = { id: 's', objects: [{ properties: { id: 'p', items: [{ xml: '<when/>' }] } }] };
  t.equal(await partsOf([{ uri: '#b' }, { uri: '#p' }], properties), B);
  t.equal(await partsOf([{ uri: '#b' }, { uri: '#a', type: `${DSIG}SignatureProperties` }]), B);
  t.match(await partsOf([{ uri: '#p' }], properties), /^<ds:SignatureProperties/);
  t.match(
    await partsOf([{ uri: '#b' }, without('#p', '//when')], properties),
    /<\/b><ds:Sig/,
    'a name that is not signed',
  );
});

t.test('under require, a root signature gives only what is required', async (t) => {
  const signed = sealed('<a/>', { enveloping: true, objects: [{ xml: B }], references: [{ uri: '#b' }] });
  t.equal(await content(signed, { require: 'b' }), B);
});

t.test('external data is covered only whole, and only by a reference to it', async (t) => {
  const resolve = () => DOCUMENT;
  const filtered = await sealed('<r/>', { references: [without('a.xml', '//b')], resolve });
  await t.rejects(checked(filtered, { resolve, require: 'a.xml' }), NOT_COVERED);
  t.equal(await content(sealed(DOCUMENT, { select: '#b' }), { require: '#b' }), B);
  const escaped = await sealed(DOCUMENT, { references: [{ uri: '#%62' }] });
  await t.rejects(checked(escaped, { require: '#%62' }), NOT_COVERED);
});

t.test('an element with a part left out is not covered, though its siblings are', async (t) => {
  const onTree = { uri: '#a', transforms: [{ xpath: 'not(ancestor-or-self::*[. = 2])' }] };
  for (const reference of [without('#a', '//d'), onTree]) {
    const signed = await sealed(DOCUMENT, { references: [reference], allow });
    await t.resolves(checked(signed, { allow, require: 'c' }));
    for (const require of ['a', 'd', 'b', '/r/a/*']) await t.rejects(checked(signed, { allow, require }), NOT_COVERED);
  }
});

t.test('a manifest leaves out the signature that it is in, and no element that is only called so', async (t) => {
  const signed = await sign('<r/>', {
    secret: SECRET,
    references: [{ uri: '#m' }],
    objects: [
      {
        xml: `<Signature><ds:Manifest Id="m"><ds:Reference URI=""><ds:Transforms><ds:Transform Algorithm="${DSIG}enveloped-signature"/></ds:Transforms><ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><ds:DigestValue>${sha256('<r></r>')}</ds:DigestValue></ds:Reference></ds:Manifest></Signature>`,
      },
    ],
  }).text();
  await t.resolves(checked(signed, { require: '/r' }));
});

t.test('external data is content beside the document, and a repeat keeps its first place', async (t) => {
  const resolve = () => 'data';
  const signed = sealed(DOCUMENT, { references: [{ uri: '' }, { uri: 'urn:data' }], resolve });
  t.equal(await content(signed, { partial: true, resolve }), `${DOCUMENT}data`);
  const part = without('#a', '//d');
  t.equal(await partsOf([part, { uri: '#b' }, part]), `<a Id="a"><c Id="c">1</c></a>${B}`);
});

t.test('a part of a Signature is not given beside that Signature', async (t) => {
  const first = await sealed(DOCUMENT, { select: '#b', id: 's', objects: [{ xml: '<o Id="o"/>' }] });
  const second = sealed(first, { references: [{ uri: '#s' }, { uri: '#o' }], id: 'second' });
  t.match(await content(second, { partial: true, signature: '#second' }), /^<ds:Signature .*<\/ds:Signature>$/s);
});

t.test('a required element is given once, though a stream and a tree both cover it', async (t) => {
  const onTree = { uri: '#a', transforms: [{ xpath: '1 = 1' }] };
  t.equal(await content(sealed(DOCUMENT, { references: [{ uri: '#c' }, onTree], allow }), { require: ['a', 'c'] }), A);
});

t.test('ciphertext is covered by a reference that does not decrypt it', async (t) => {
  const signed = await sealed(`<r><EncryptedData xmlns="${XMLENC}"/></r>`);
  await t.resolves(checked(signed, { require: 'EncryptedData' }));
});

t.test('external data that is given as a string is in the encoding that it declares', async (t) => {
  const text = '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>';
  const signed = await sealed(Buffer.from(text, 'latin1'), { detached: true });
  await t.resolves(checked(signed, { data: text }));
});

t.test('a requirement that names both external data and an element needs both to be signed', async (t) => {
  const resolve = () => 'data';
  const signed = await sealed(DOCUMENT, { references: [{ uri: 'b' }], resolve });
  await t.rejects(checked(signed, { resolve, require: 'b' }), NOT_COVERED);
});

t.test(
  'a requirement that is no selector is a URI only where there is resolve, and it does not look like one',
  async (t) => {
    const signed = await sealed(DOCUMENT);
    await t.rejects(checked(signed, { require: 'https://example.invalid/' }), { code: 'ERR_USAGE' });
    await t.rejects(checked(signed, { require: '/r[', resolve: () => 'data' }), { code: 'ERR_USAGE' });
  },
);

t.test('base64 covers external data as octets, but not the markup of external XML', async (t) => {
  const requiring = async (transforms, data) => {
    const resolve = () => data;
    return checked(await sealed('<r/>', { references: [{ uri: 'u', transforms }], resolve }), {
      resolve,
      require: 'u',
    });
  };
  await t.resolves(requiring(['base64'], 'QUJD'));
  await t.rejects(requiring(['enveloped', 'base64'], '<a>QUJD</a>'), NOT_COVERED);
});

t.test('the original bytes are those that were verified, though the buffer has changed since', async (t) => {
  const signed = await sealed(DOCUMENT, { references: [{ uri: '' }, { uri: 'u' }], resolve: () => 'data' });
  const bytes = Buffer.from(signed);
  const resolve = () => bytes.write('9', bytes.indexOf('>3<') + 1) && 'data';
  t.equal(await content(bytes, { resolve, output: 'document' }), signed);
});

t.test('an element is metadata by its namespace as well as its name', async (t) => {
  const own = '<Manifest Id="m"></Manifest>';
  t.equal(await content(sealed(`<r>${B}${own}</r>`, { select: ['#b', '#m'] }), { partial: true }), B + own);
});

const throughManifest = (members, options, ...objects) =>
  sealed(DOCUMENT, {
    references: [{ uri: '#m' }],
    objects: [{ manifest: { id: 'm', references: members } }, ...objects],
    ...options,
  });

t.test('a manifest is opened only while something required is not covered', async (t) => {
  const signed = await throughManifest([{ uri: '#b' }, { uri: '#bad' }], {}, { xml: '<w><ds:Manifest Id="bad"/></w>' });
  t.equal(await content(signed, { require: 'b', limits: { nesting: 1 } }), B);
});

t.test('a member that cannot cover what is required is not the reason for a refusal', async (t) => {
  await t.rejects(checked(await throughManifest([{}], { data: 'text' }), { require: 'b' }), NOT_COVERED);
});

t.test('a signal ends the check of a member that was not needed', async (t) => {
  const signed = await throughManifest([{ uri: '#b' }, { uri: 'b' }], { resolve: () => 'data' });
  const controller = new AbortController();
  const resolve = () => controller.abort() ?? 'data';
  await t.rejects(checked(signed, { require: 'b', resolve, signal: controller.signal }), { name: 'AbortError' });
});
