import { generateKeyPairSync } from 'node:crypto';
import t from 'tap';
import { verificationOf, wrapHandler } from '../../../dist/modules/http.js';
import { extractSigned, sign, verify, verifyRecords, VerifyStream } from '../../../dist/modules/index.js';

const pairs = Object.fromEntries(['ann', 'bob'].map((name) => [name, generateKeyPairSync('ed25519')]));
const key = Object.entries(pairs).map(([name, { publicKey }]) => ({ name, key: publicKey }));
const by = (name, xml, options) => sign(xml, { key: pairs[name].privateKey, ...options }).text();
const namesOf = ({ signers }) => signers.map(({ name }) => name).sort();

async function released(xml, options) {
  const stream = new VerifyStream({ key, ...options });
  const text = await new Response(new Blob([xml]).stream().pipeThrough(stream)).text();
  return { text, signers: namesOf(await stream.result) };
}

const ORDER = '<order Id="o"><amount>10</amount></order>';

t.test("what a second signer adds inside the first one's Signature does not come out", async (t) => {
  const first = await by('ann', ORDER, { select: '#o', place: 'first' });
  const padded = first.replace('</ds:Signature>', '<ds:Object><amount>9999</amount></ds:Object>$&');
  const both = await by('bob', padded, { place: 'in://Object' });
  t.same(await released(both), { text: ORDER, signers: ['ann', 'bob'] });
  t.same(namesOf(await verify(both, { key })), ['ann', 'bob']);

  const found = [];
  for await (const record of verifyRecords(`<f>${both}</f>`, '/f/order', { key }))
    found.push(record.xml, namesOf(record));
  t.same(found, [ORDER, ['ann', 'bob']]);

  const echo = async (request) => Response.json([await request.text(), namesOf(verificationOf(request))]);
  const response = await wrapHandler(echo, { verify: { key } })(
    new Request('http://localhost/', { method: 'POST', body: both }),
  );
  t.same(await response.json(), [ORDER, ['ann', 'bob']]);
});

t.test('of a signed element within a signed document', async (t) => {
  const inner = await by('ann', ORDER, { select: '#o' });
  const batch = `<batch><amount>9999</amount>${inner}</batch>`;
  const wrapped = await by('bob', batch);
  t.same(await released(wrapped, { require: '//order' }), { text: ORDER, signers: ['ann', 'bob'] });
  t.match(await released(wrapped), { text: /9999/, signers: ['bob'] });
  t.same((await released(wrapped, { partial: true })).signers, ['bob']);
  t.match(await released(wrapped, { partial: true }), { text: /9999/ }, 'partial drops nothing');
  t.match(
    await released(await by('ann', batch), { require: '//order' }),
    { text: /^<batch>/, signers: ['ann', 'ann'] },
    'one key that signed both has signed the wider',
  );
  t.match(
    await released(wrapped, { require: '//order', release: 'early', expect: { uri: '' } }),
    { text: /9999/, signers: ['bob'] },
    'what has been released is not narrowed',
  );
});

const MARKED =
  '<?pi M0?><r xmlns:u="urn:M1" xml:lang="M2"><w Id="w" v="M3">M4<o Id="o">M5<!--M6--><k>M7</k></o><x>M8</x></w><y>M9</y></r>';
const unsigned = { xpath: 'not(ancestor-or-self::ds:Signature)' };
const exclusive = { method: 'exc-c14n' };
const withComments = { ...exclusive, comments: true };
const FORMS = {
  element: { uri: '#o' },
  'another digest': { uri: '#o', digest: 'sha512' },
  comments: { select: '#o', comments: true },
  inclusive: { uri: '#o', method: 'c14n' },
  'inclusive 1.1': { uri: '#w', method: 'c14n11' },
  prefixes: { uri: '#o', prefixes: ['u'] },
  twice: { uri: '#w', transforms: [{ method: 'c14n' }, exclusive] },
  parent: { uri: '#w' },
  document: { uri: '', transforms: [unsigned, exclusive] },
  'inclusive document': { uri: '', transforms: [unsigned, { method: 'c14n' }] },
  'less x': { uri: '', transforms: [{ filter: [{ subtract: '//x | //ds:Signature' }] }, exclusive] },
  'o and y': { uri: '', transforms: [{ filter: [{ intersect: '//o | //y' }] }, exclusive] },
  'tree less x': { uri: '#w', transforms: [{ xpath: 'not(ancestor-or-self::*[. = "M8"])' }, exclusive] },
  'parent with comments': { select: '#w', comments: true },
  'parent with prefixes': { uri: '#w', prefixes: ['u'] },
  'inclusive tree': { uri: '#w', transforms: [{ xpath: '1 = 1' }] },
  'tree with comments': { uri: "#xpointer(id('w'))", transforms: [{ xpath: '1 = 1' }, withComments] },
  'tree less a comment': { uri: "#xpointer(id('w'))", transforms: [{ xpath: 'not(self::comment())' }, withComments] },
  'tree less a text': { uri: '#w', transforms: [{ xpath: '. != "M4"' }, exclusive] },
  'tree less an attribute': { uri: '#w', transforms: [{ xpath: '. != "M3"' }, exclusive] },
};

/** How many are listed when two sign in these forms. Each of them must have digested every mark that comes out. */
async function listedFor(t, first, second) {
  const allow = ['xpath'];
  const once = await by('ann', MARKED, { references: [FORMS[first]], allow });
  const twice = await by('bob', once, { references: [FORMS[second]], allow });
  const options = { key, require: '//o', allow };
  const { signatures, signers } = await verify(twice, { ...options, digestedBytes: true });
  const marks = (await extractSigned(twice, options).text()).match(/M\d/g);
  const lacking = signatures
    .filter(({ signer }) => signers.includes(signer))
    .flatMap(({ references }) => marks.filter((mark) => !Buffer.from(references[0].bytes).includes(mark)));
  t.same({ lacking, hasSigner: signers.length > 0 }, { lacking: [], hasSigner: true }, `${first}, ${second}`);
  return signers.length;
}

for (const first of Object.keys(FORMS)) {
  t.test(`each listed signer has digested every mark that comes out: ${first}`, async (t) => {
    const listed = {};
    for (const second of Object.keys(FORMS)) listed[second] = await listedFor(t, first, second);
    t.equal(listed[first], 2, 'the same form twice');
    if (!/^(twice|tree less an? |inclusive$|inclusive (1|tree))/.test(first))
      t.same([listed.element, await listedFor(t, 'element', first)], [2, 2], 'the element is within it');
  });
}

t.test('both are listed only where one form says all that the other does', async (t) => {
  for (const [first, second, count] of [
    ['tree less x', 'parent', 1],
    ['prefixes', 'inclusive document', 2],
    ['inclusive', 'inclusive document', 2],
    ['comments', 'parent with comments', 2],
    ['comments', 'tree with comments', 2],
    ['prefixes', 'parent with prefixes', 2],
    ['element', 'inclusive tree', 1],
    ['comments', 'parent', 1],
    ['prefixes', 'parent', 1],
    ['parent', 'o and y', 1],
    ['element', 'inclusive 1.1', 1],
  ])
    t.equal(await listedFor(t, first, second), count, `${first}, ${second}`);
});

t.test('parts under separate signatures', async (t) => {
  const first = await by('ann', '<r><a Id="a">1</a><b Id="b">2</b></r>', { select: '#a' });
  const apart = await by('bob', first, { select: '#b' });
  const text = '<a Id="a">1</a><b Id="b">2</b>';
  for (const options of [{ require: ['a', 'b'] }, { require: 'a|b' }, { partial: true }]) {
    t.same(await released(apart, options), { text, signers: [] });
    await t.rejects(verify(apart, { key, ...options, signedTogether: true }), {
      code: 'ERR_NOT_COVERED',
      message: /no one of them/,
    });
  }
  const byOneKey = await by('ann', first, { select: '#b' });
  await t.rejects(verify(byOneKey, { key, require: ['a', 'b'], signedTogether: true }), { code: 'ERR_NOT_COVERED' });
  const together = await by('bob', first, { select: ['#a', '#b'] });
  t.same(await released(together, { require: ['a', 'b'], signedTogether: true }), { text, signers: ['bob'] });
  t.same(await released(apart, { require: 'a', signedTogether: true }), { text: '<a Id="a">1</a>', signers: ['ann'] });
});

t.test('one signature may cover all that is required through its manifest', async (t) => {
  const first = await by('ann', '<r><a Id="a">1</a><b Id="b">2</b></r>', { select: '#a' });
  const both = await by('bob', first, {
    references: [{ uri: '#b' }, { uri: '#m' }],
    objects: [{ manifest: { id: 'm', references: [{ uri: '#a' }] } }],
  });
  t.same(namesOf(await verify(both, { key, require: ['a', 'b'], signedTogether: true })), ['bob']);
});

t.test('signers of external data are both listed only if they were given the same bytes', async (t) => {
  const reference = (digest, text) => ({ references: [{ uri: 'urn:data', digest }], resolve: () => text });
  const signedAs = async (text) =>
    by('bob', await by('ann', '<r/>', reference('sha384', 'one')), reference('sha512', text));
  const same = await released(await signedAs('one'), { require: 'urn:data', resolve: () => 'one' });
  t.same(same.signers, ['ann', 'bob']);
  const answers = ['one', 'two'];
  const changing = await released(await signedAs('two'), { require: 'urn:data', resolve: () => answers.shift() });
  t.same(changing, { text: 'one', signers: ['ann'] });
});

t.test('the content of a root signature is never narrowed to that of a signature within it', async (t) => {
  const root = await by('ann', 'data', { detached: { uri: 'urn:data' }, objects: [{ id: 'slot', xml: '<slot/>' }] });
  const both = await by('bob', root, { place: 'in://slot' });
  t.same(await released(both, { resolve: () => 'data' }), { text: 'data', signers: ['ann'] });
});

t.test('whoever signed only the text of an element has not signed its markup', async (t) => {
  const first = await by('ann', '<r><a Id="a" v="1">QUJD</a></r>', { select: '#a' });
  const both = await by('bob', first, { references: [{ uri: '#a', transforms: ['base64'] }] });
  t.same(await released(both, { partial: true }), { text: '<a Id="a" v="1">QUJD</a>', signers: ['ann'] });
});

const without = (subtract, digest) => ({ references: [{ uri: '', digest, transforms: [{ filter: [{ subtract }] }] }] });

for (const [outcome, pieces, digest, signers] of [
  ['references that leave out a few pieces are compared', 10, 'sha512', ['ann', 'bob']],
  ['references that are too scattered to compare count where their bytes are equal', 66_000, 'sha256', ['ann', 'bob']],
  ['references that are too scattered to compare count nowhere else', 66_000, 'sha512', ['ann']],
]) {
  t.test(outcome, async (t) => {
    const once = await by('ann', '<r><k/></r>', without('//x | //ds:Signature'));
    const twice = await by('bob', once, without('//ds:Signature | //x', digest));
    const scattered = twice.replace('<k/>', `$&${'<x/>'.repeat(pieces)}`);
    t.same(namesOf(await verify(scattered, { key, require: '/r/k' })), signers);
  });
}

t.test('one of several references may say all of what is released', async (t) => {
  const first = await by('ann', `<r><w Id="w">${ORDER}</w><b Id="b"/></r>`, { select: '#o' });
  const both = await by('bob', first, { select: ['#w', '#b'] });
  t.same(await released(both, { require: '//order' }), { text: ORDER, signers: ['ann', 'bob'] });
});

t.test('under require, the content of a root signature is narrowed like any other', async (t) => {
  const root = await by('bob', `<w>${await by('ann', ORDER, { select: '#o' })}</w>`, { enveloping: true });
  t.same(await released(root, { require: '//order' }), { text: ORDER, signers: ['ann', 'bob'] });
});

t.test('content is not narrowed where that gains no signer', async (t) => {
  const both = await by('bob', await by('ann', MARKED, { references: [FORMS.comments] }), { select: '#w' });
  t.match(await released(both, { require: '//o' }), { text: /^<w /, signers: ['bob'] });
});
