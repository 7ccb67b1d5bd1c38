import { randomBytes } from 'node:crypto';
import t from 'tap';
import { order, reference, signature, transform, EXCLUSIVE } from '../../../corpus/templates.js';
import { extractSigned, sign, verify } from '../../../dist/modules/index.js';
import { CERT, KEY, RSA_CERT, RSA_KEY, SECRET, signatureIn } from '../../support/documents.js';
import { checked, sealed, sha256 } from '../../support/signing.js';
import { asStream, countPasses, inChunks, MIB } from '../../support/streams.js';

const content = (source, options) => extractSigned(source, { secret: SECRET, ...options });

t.test('an enveloping signature gives back its object, and not one slipped in', async (t) => {
  const signed = await sealed('<?xml version="1.0"?>\n<a  b="1"/>\n', { enveloping: { id: 'o' } });
  t.match(
    signed,
    /^<\?xml version="1.0"\?>\n<ds:Signature .*<ds:Object Id="o"><a {2}b="1"\/><\/ds:Object><\/ds:Signature>\n$/,
  );
  const stuffed = signed.replace('</ds:Signature>', '<ds:Object><a b="2"/></ds:Object>$&');
  t.equal(
    await content(stuffed).text(),
    '<ds:Object xmlns:ds="http://www.w3.org/2000/09/xmldsig#" Id="o"><a b="1"></a></ds:Object>',
  );
  await t.rejects(checked(`<wrapper>${signed.slice(22)}</wrapper>`), { code: 'ERR_NOT_COVERED' });
  await t.rejects(sealed('<a/>', { enveloping: true, prefix: '' }), { code: 'ERR_USAGE' });
});

t.test('any bytes can be enveloped in base64, and are verified in one pass', async (t) => {
  const bytes = randomBytes(MIB + 1);
  const signed = await sealed(inChunks(bytes, 1000, 7), { enveloping: { base64: true } });
  t.match(signed, sha256(bytes));
  t.equal(await countPasses((onProgress) => checked(asStream(signed), { onProgress })), 1);
  for (const release of ['verified', 'early']) t.ok(bytes.equals(await content(asStream(signed), { release }).bytes()));
});

t.test('external data comes only through resolve, and only once the value holds', async (t) => {
  const signed = await sealed(asStream('data'), { detached: { uri: 'http://example.invalid/a' } });
  const asked = [];
  const resolve = (uri) => asked.push(uri) && asStream('data');
  t.match(signed, sha256('data'));
  await t.rejects(checked(signed.replace('/a"', '/b"'), { resolve }), { code: 'ERR_SIGNATURE_INVALID' });
  t.equal(await content(signed, { resolve, require: 'http://example.invalid/a' }).text(), 'data');
  t.strictSame(asked, ['http://example.invalid/a']);
  await t.rejects(checked(signed), { code: 'ERR_UNRESOLVED', message: /--map/ });
  await t.rejects(checked(signed, { resolve: () => 'other' }), { code: 'ERR_DIGEST_MISMATCH' });
  await t.rejects(checked(signed, { resolve: () => Promise.reject(new Error('gone')) }), { code: 'ERR_CALLBACK' });
  await t.rejects(checked(signed, { resolve, require: 'http://example.invalid/b' }), { code: 'ERR_NOT_COVERED' });
});

t.test('a reference without a URI stands for data', async (t) => {
  const signed = await sealed('data', { detached: true });
  t.match((await checked(signed, { data: 'data' })).signatures[0].references, [
    { uri: undefined, covers: { kind: 'external', whole: true } },
  ]);
  await t.rejects(checked(signed, { resolve: () => 'data' }), { code: 'ERR_UNRESOLVED' });
});

t.test('properties and KeyInfo can be signed, as XAdES needs', async (t) => {
  const type = 'http://uri.etsi.org/01903#SignedProperties';
  const signed = await sign('<r/>', {
    key: KEY,
    cert: CERT,
    id: 'seal',
    keyInfoId: 'key',
    objects: [
      {
        xml: '<x:Qualifying xmlns:x="urn:x"><x:Signed Id="properties"><ds:DigestValue/>noon</x:Signed></x:Qualifying>',
      },
    ],
    references: [{ uri: '', id: 'main' }, { uri: '#properties', type }, { uri: '#key' }],
  }).text();
  const [{ references, signedInfo }] = (await verify(signed, { key: CERT, digestedBytes: true })).signatures;
  t.match(references, [
    { id: 'main' },
    { type, covers: { path: '/r/Signature/Object/Qualifying/Signed' } },
    { uri: '#key' },
  ]);
  t.ok(references.every(({ bytes, digest, statedDigest }) => sha256(bytes) === digest && digest === statedDigest));
  t.match(Buffer.from(signedInfo).toString(), /^<ds:SignedInfo xmlns:ds=.*<\/ds:SignedInfo>$/);
  t.equal(await extractSigned(signed, { key: CERT }).text(), '<r></r>');
  await t.rejects(verify(signed.replace('noon', 'dusk'), { key: CERT }), {
    code: 'ERR_DIGEST_MISMATCH',
    message: /"seal", reference 2 \(URI="#properties"\)/,
  });
  await t.rejects(verify(signed.replace('<ds:X509Data>', '<ds:KeyName>x</ds:KeyName>$&'), { key: CERT }), {
    message: /reference 3/,
  });
});

t.test("a caller's XML cannot reach outside its place, and options that do nothing are refused", async (t) => {
  for (const xml of ['</ds:Object><ds:Object>', '<a>', '<p:a/>', '</context><context>', '<!--']) {
    await t.rejects(sealed('<r/>', { objects: [{ xml }] }), { code: 'ERR_MALFORMED' }, xml);
  }
  const wrong = [
    { template: true, digest: 'sha512' },
    { enveloping: true, place: 'first' },
    { detached: { uri: '#a' } },
    { detached: true, select: 'r' },
    { references: [{ url: '' }] },
    { references: [{ uri: '', select: '/r' }] },
    { references: [{ uri: '', transforms: ['envelopped'] }] },
    { references: [{ uri: '', transforms: [] }] },
    { references: [{ uri: '', transforms: [{ method: 'c14n' }, { xpath: '1' }] }] },
    { objects: [{ properties: { items: [{ xml: '<a/>' }] } }] },
    { pss: {}, algorithm: 'hmac-sha256' },
  ];
  for (const options of wrong) await t.rejects(sealed('<r/>', options), { code: 'ERR_USAGE' }, JSON.stringify(options));
});

const files = { 'a.bin': 'A', 'b.bin': 'B' };
const manifested = await sealed('<r><x Id="x">1</x><y Id="y">2</y></r>', {
  resolve: (uri) => files[uri],
  references: [{ uri: '#outer' }],
  objects: [
    { manifest: { id: 'outer', references: [{ uri: '#inner' }, { uri: 'a.bin' }, { uri: '#x' }] } },
    { manifest: { id: 'inner', references: [{ uri: 'b.bin' }, { uri: '#y' }] } },
  ],
});

t.test('manifests are checked on request, nested too, and reported apart', async (t) => {
  const options = { partial: true, resolve: (uri) => files[uri] };
  const changed = manifested.replace('>2<', '>3<');
  t.strictSame((await checked(changed, options)).signatures[0].manifests, []);
  const [{ references, manifests }] = (await checked(manifested, { ...options, manifests: true })).signatures;
  t.equal(references.length, 1);
  t.match(manifests, [
    { id: 'outer', references: { length: 3 } },
    { id: 'inner', references: [{ digest: sha256('B') }, { uri: '#y' }] },
  ]);
  await t.rejects(checked(changed, { ...options, manifests: true }), {
    code: 'ERR_MANIFEST_MISMATCH',
    message: /is valid, but in the manifest "inner", reference 2/,
  });
  await t.rejects(checked(manifested, { ...options, manifests: true, limits: { nesting: 1 } }), { code: 'ERR_LIMIT' });
});

t.test('require reaches a member of a manifest, and resolves no other', async (t) => {
  const asked = [];
  const resolve = (uri) => asked.push(uri) && files[uri];
  t.equal(await content(manifested.replace('>1<', '>0<'), { require: 'y' }).text(), '<y Id="y">2</y>');
  t.equal(await content(manifested, { require: 'b.bin', resolve }).text(), 'B');
  t.strictSame(asked, ['b.bin']);
  await t.rejects(checked(manifested.replace('>2<', '>3<'), { require: 'y' }), { code: 'ERR_MANIFEST_MISMATCH' });
});

t.test('a manifest that nobody signed vouches for nothing', async (t) => {
  const forged = `<ds:Object><ds:Manifest>${reference('#z', []).replace('<ds:DigestValue/>', `<ds:DigestValue>${sha256('<z Id="z"></z>')}</ds:DigestValue>`)}</ds:Manifest></ds:Object>`;
  const stuffed = manifested.replace('</ds:Signature>', `${forged}$&<z Id="z"/>`);
  await t.rejects(checked(stuffed, { require: 'z' }), { code: 'ERR_NOT_COVERED' });
});

t.test('a template is filled in place, and nothing else changes', async (t) => {
  const rest =
    '\n<ds:KeyInfo><ds:KeyName/><ds:KeyValue></ds:KeyValue><ds:X509Data> <ds:X509Certificate/> </ds:X509Data></ds:KeyInfo>';
  const template = order({
    last: signature({ rest }).replace('<ds:DigestValue/>', '<ds:DigestValue>AAAA</ds:DigestValue>'),
  });
  const signed = await sign(inChunks(template, 5), {
    key: { name: 'mine', key: RSA_KEY },
    cert: RSA_CERT,
    template: true,
  }).text();
  const emptied = (xml) => xml.replace(/<ds:(\w+Value|KeyName|X509Certificate)(\/>|>.*?<\/ds:\1>)/g, '<$1>');
  t.equal(emptied(signed), emptied(template));
  t.match(signed, /<ds:KeyName>mine<.*<ds:Modulus>.*<ds:X509Certificate>MII/);
  await t.resolves(verify(signed, { key: RSA_CERT }));
  await t.rejects(sign(signed, { key: RSA_KEY, template: true }).text(), { code: 'ERR_SELECTION' });
  await t.resolves(
    verify(await sign(signed.replace('bolts', 'nails'), { key: RSA_KEY, template: 'Signature' }).text(), {
      key: RSA_CERT,
    }),
  );
  await t.rejects(sign(template, { key: RSA_KEY, template: true }).text(), {
    code: 'ERR_USAGE',
    message: /certificate/,
  });
  await t.rejects(sign(template, { key: KEY, cert: CERT, template: true }).text(), { code: 'ERR_BAD_KEY' });
});

t.test('signatures nest, and one that would break another is refused', async (t) => {
  const document = '<r Id="r"><a Id="a"><b/></a></r>';
  const breaks = { code: 'ERR_BREAKS_SIGNATURE' };
  const inner = await sealed(document, { select: '#a', place: 'in:a' });
  const both = await sealed(inner, { select: '#r', place: 'first' });
  t.equal((await checked(both)).signatures.length, 2);
  await t.rejects(sealed(inner, { place: 'in:b' }), breaks);
  await t.rejects(sealed(both), breaks);
  await t.rejects(sealed(await sealed(document), { select: '#a', place: 'after:a' }), breaks);
  await t.rejects(sealed(await sealed(document), { enveloping: true }), breaks);
  await t.rejects(sealed(asStream(await sealed(document, { comments: true }))), breaks);
  await t.resolves(checked(await sealed(both, { enveloping: true })));
});

t.test('signatures that leave all signatures out can be added to', async (t) => {
  const references = [{ uri: '', transforms: [{ xpath: 'not(ancestor-or-self::ds:Signature)' }] }];
  const once = await sealed('<r><a/></r>', { references });
  for (const options of [{ references, place: 'in:a' }, {}]) {
    t.equal(
      (await verify(await sign(once, { key: KEY, ...options }).text(), { key: CERT, secret: SECRET })).signatures
        .length,
      2,
    );
  }
  const onTree = await sealed('<r/>', {
    references: [{ uri: '', transforms: [{ xpath: 'self::r' }] }],
    allow: ['xpath'],
  });
  await t.rejects(sealed(onTree), { code: 'ERR_NOT_ALLOWED', message: /to tell whether/ });
  await t.resolves(sealed(onTree, { allow: ['xpath'] }));
});

t.test('a countersignature in an Object signs the first value', async (t) => {
  const template = order({
    last: signature({ rest: '<ds:Object Id="counter"/>', references: [reference('#lines', [transform(EXCLUSIVE)])] }),
  });
  const first = await sign(template.replace('<ds:SignatureValue', '$& Id="value"'), {
    key: RSA_KEY,
    template: true,
  }).text();
  const second = await sealed(first, { select: '#value', place: 'in:#counter' });
  t.equal(
    (await verify(second, { key: RSA_CERT, secret: SECRET, require: ['#lines', '#value'] })).signatures.length,
    2,
  );
});

t.test('10,000 references to different elements take two passes, and one more is refused', async (t) => {
  const document = (count) =>
    `<r>${Array.from({ length: count }, (_, n) => `<item Id="i${n}">${n}</item>`).join('')}</r>`;
  const signed = await sealed(document(10_000), { select: 'item' });
  t.equal(await countPasses((onProgress) => checked(asStream(signed), { require: 'item', onProgress })), 2);
  await t.rejects(checked(signed.replace('>9876<', '>0<'), { require: 'item' }), { message: /reference 9877 / });
  await t.rejects(sealed(document(10_001), { select: 'item' }), { code: 'ERR_LIMIT', message: /references/ });
});

t.test('moving a signed element cannot drop it from the content, or reorder that', async (t) => {
  const [a, b] = ['<a Id="a">pay</a>', '<b Id="b">unless</b>'];
  const seal = signatureIn(await sealed(`<r>${a}${b}</r>`, { select: ['#a', '#b'] }));
  const rearranged = seal.replace(
    '</ds:Signature>',
    `<ds:Object><ds:Manifest>${b}</ds:Manifest></ds:Object><ds:Object>${a}</ds:Object>$&`,
  );
  t.equal(await content(rearranged).text(), a + b);
});

t.test('a required signature comes out beside the document that leaves it out', async (t) => {
  const leavingOut = [{ uri: '', transforms: [{ xpath: 'not(ancestor-or-self::ds:Signature)' }] }];
  const countersigned = await sealed(await sealed('<r/>', { id: 'first', references: leavingOut }), {
    select: '#first',
  });
  t.match(await content(countersigned, { require: ['/r', '#first'] }).text(), /^<r><\/r><ds:Signature /);
});

t.test('copies of one signature resolve its data once, and their work is bounded', async (t) => {
  let calls = 0;
  const detached = await sealed('data', { detached: { uri: 'a' } });
  await checked(`<r>${detached.repeat(50)}</r>`, { partial: true, resolve: () => (calls++, 'data') });
  t.equal(calls, 1);
  const transforms = ['enveloped', { filter: [{ intersect: '//x' }, { subtract: '/r' }] }];
  const seal = signatureIn(await sealed('<r/>', { references: [{ uri: '', transforms }] }));
  const flood = `<r>${seal.repeat(100)}${'<x/>'.repeat(20_000)}</r>`;
  await t.rejects(checked(flood, { partial: true, limits: { workBytes: 4 * MIB } }), {
    code: 'ERR_LIMIT',
    message: /workBytes/,
  });
});

t.test("another's signature, slipped into an enveloping one, adds nothing to its content", async (t) => {
  const signed = await sealed('<a/>', { enveloping: { id: 'o' } });
  const other = await sign('<b/>', { key: KEY, enveloping: { id: 'p' } }).text();
  const stuffed = signed.replace('</ds:Signature>', `<ds:Object>${other}</ds:Object>$&`);
  t.match(await checked(stuffed, { key: CERT }), {
    signatures: { length: 2 },
    signers: { length: 1, 0: { source: 'secret' } },
  });
  t.equal(await content(stuffed, { key: CERT }).text(), await content(signed).text());
  t.match(await content(stuffed, { key: CERT, require: '#p' }).text(), '<b></b>');
});

t.test("signing an enveloping signature's manifest again does not take its members away", async (t) => {
  const signed = await sealed('<a/>', {
    enveloping: { id: 'o' },
    references: [{ uri: '#m' }],
    objects: [{ id: 'holder', manifest: { id: 'm', references: [{ uri: 'member' }] } }, { id: 'counter' }],
    resolve: () => 'MEMBER',
  });
  const countersigned = await sign(signed, { key: KEY, select: '#holder', place: 'in:#counter' }).text();
  const options = { key: CERT, manifests: true, resolve: () => 'MEMBER' };
  t.match(await content(signed, options).text(), /MEMBER$/);
  t.equal(await content(countersigned, options).text(), await content(signed, options).text());
});

t.test('a signature that is moved into a manifest cannot speak in its transforms', async (t) => {
  const seen = [];
  const algorithms = { transforms: { 'urn:own': (input, element) => seen.push(element) && input } };
  const member = `<Reference URI="data"><Transforms><Transform Algorithm="urn:own"><mode></mode></Transform></Transforms><DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><DigestValue>${sha256('D')}</DigestValue></Reference>`;
  const signed = await sealed(`<r><Manifest xmlns="http://www.w3.org/2000/09/xmldsig#">${member}</Manifest></r>`);
  const options = { algorithms, manifests: true, resolve: () => 'D' };
  await t.resolves(checked(signed, options));
  const stuffed = signatureIn(signed).replace('</ds:Signature>', '<ds:Object>unsigned</ds:Object>$&');
  const moved = signed.replace(signatureIn(signed), '').replace('<mode>', `$&${stuffed}`);
  await t.rejects(checked(moved, options), { code: 'ERR_SYNTAX', message: /may not hold a Signature/ });
  t.notMatch(seen.join(), 'unsigned');
});

t.test('what a filter selects within the signature comes out beside the document, where it is required', async (t) => {
  const signed = await sealed('<r/>', {
    objects: [{ xml: '<p>hi</p>' }],
    references: [{ uri: '' }, { uri: '#xpointer(//p)', transforms: [{ method: 'exc-c14n' }] }],
  });
  t.equal(await content(signed, { require: ['/r', 'p'] }).text(), '<r></r><p>hi</p>');
});
