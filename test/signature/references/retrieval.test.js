// Each RetrievalMethod of a KeyInfo gives what it points at, whether it has a pass of its own or shares one.
import t from 'tap';
import { DSIG, SECRET } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';
import { MIB } from '../../support/streams.js';

const FILTER2 = 'http://www.w3.org/2002/06/xmldsig-filter2';
const signed = await sealed('<r><a Id="a"/></r>', { select: '#a' });
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const name = (id, text = id, attributes = '') => `<KeyName xmlns="${DSIG}" Id="${id}"${attributes}>${text}</KeyName>`;
const transform = (algorithm, content = '') => `<ds:Transform Algorithm="${algorithm}">${content}</ds:Transform>`;
const filter = (kind, path, attributes = '') =>
  transform(FILTER2, `<XPath xmlns="${FILTER2}" Filter="${kind}"${attributes}>${path}</XPath>`);
const pointer = (uri, transforms) =>
  `<ds:RetrievalMethod URI="${uri}">${transforms ? `<ds:Transforms>${transforms}</ds:Transforms>` : ''}</ds:RetrievalMethod>`;
const limit = (what) => ({ code: 'ERR_LIMIT', message: new RegExp(what) });
/** After these, pointers share a pass. */
const [FIRST_POINTERS, FIRST_NAMES] = [pointer('#one') + pointer('#two'), name('one') + name('two')];

async function followed(pointers, content, options) {
  const xml = signed
    .replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${pointers}</ds:KeyInfo>`)
    .replace('</r>', `${content}$&`);
  const outcome = { passes: 0 };
  const secret = ({ names }) => (outcome.names = names) && SECRET;
  const onProgress = ({ pass }) => (outcome.passes = Math.max(outcome.passes, pass));
  await checked(xml, { secret, onProgress, require: '/r/a', ...options });
  return outcome;
}

const afterTwo = async (pointers, content, options) =>
  (await followed(FIRST_POINTERS + pointers, FIRST_NAMES + content, options)).names.slice(2);

t.test('many pointers, and repeats of one, take few passes', async (t) => {
  const ids = times(30, (index) => `k${index}`);
  const { names, passes } = await followed(
    ids.map((id) => pointer(`#${id}`).replace(' URI', ' Type="urn:t"$&')).join(''),
    ids.map((id) => name(id)).join(''),
  );
  t.same(names, ids);
  t.ok(passes < 10);
  let calls = 0;
  await followed(pointer('urn:key').repeat(5), '', { resolve: () => ++calls && name('k') });
  t.equal(calls, 1);
});

t.test('pointers with one URI and different transforms give different things', async (t) => {
  const content = `<w Id="w">${name('x')}${name('y')}</w>`;
  const pointers = ['#w', ''].flatMap((uri) =>
    ['x', 'y'].map((id) => pointer(uri, filter('intersect', `id('${id}')`))),
  );
  t.same(await afterTwo(pointers.join(''), content), ['x', 'y', 'x', 'y']);
});

t.test('what is pointed at may be in base64, or be external XML in any encoding', async (t) => {
  t.same(await afterTwo(pointer('#e', transform(`${DSIG}base64`)), `<e Id="e">${btoa(name('x'))}</e>`), ['x']);
  const exclusive = transform('http://www.w3.org/2001/10/xml-exc-c14n#');
  const twice = pointer('#w', exclusive + filter('intersect', "id('x')"));
  t.same(await afterTwo(twice, `<w Id="w">${name('x')}</w>`), ['x']);
  const resolve = () => Buffer.from(`\ufeff${name('x')}`, 'utf16le');
  t.same(await afterTwo(pointer('urn:key'), '', { resolve }), ['x']);
});

t.test('in a shared pass too, an ID must be unique, and one that is missing gives nothing', async (t) => {
  await t.rejects(afterTwo(pointer('#x'), name('x') + name('x')), { code: 'ERR_DUPLICATE_ID' });
  t.same(await afterTwo(pointer('#absent') + pointer('#x'), name('x')), ['x']);
});

t.test('what cannot be shared gets a pass of its own', async (t) => {
  const long = 'x'.repeat(300);
  t.same(await afterTwo(pointer(`#${long}`), name(long, 'x')), ['x']);
  const relative = `<RetrievalMethod URI="#bad"/><bad xmlns="relative" Id="bad"/>`;
  t.same(await afterTwo(pointer('#x'), name('x') + relative), ['x']);
  const large = `<RetrievalMethod URI="#large"/><p Id="large">${'.'.repeat(8 * MIB - 150_000)}</p>`;
  const [text] = await afterTwo(pointer('#x'), large + name('x', 'x'.repeat(400_000)), { expect: { uri: '#a' } });
  t.equal(text.length, 400_000);
});

t.test('a transform that does not stream is not run to find a key, whatever is allowed', async (t) => {
  const options = { algorithms: { transforms: { 'urn:own': () => name('x') } } };
  await t.rejects(followed(pointer('#a', transform('urn:own')), '', options), { code: 'ERR_UNSUPPORTED' });
});

t.test('XPath that no signature vouches for counts as work, and signed XPath does not', async (t) => {
  const limits = { workBytes: MIB };
  const filtering = (path, content = '', attributes = '') =>
    followed(pointer('', filter('intersect', `id('x') | ${path}`, attributes)), name('x') + content, { limits });
  t.same((await filtering('//absent')).names, ['x']);
  await t.rejects(filtering(`//${'a'.repeat(2000)}`), limit('reading XPath'));
  const declaration = ` xmlns:p="urn:${'p'.repeat(20_000)}"`;
  await t.rejects(filtering('//p:a/p:a/p:a/p:a', '', declaration), limit('reading XPath'));
  const matching = (count) => filtering(times(count, (index) => `//i[@a${index}]`).join('|'), '<i/>'.repeat(2000));
  await t.resolves(matching(1));
  await t.rejects(matching(50), limit('(matching XPath|looking at elements) passes the limit workBytes'));

  const namespaces = { p: `urn:${'p'.repeat(20_000)}` };
  const subtract = `//ds:Signature | //p:a/p:a/p:a/p:a | //${'a'.repeat(2000)}`;
  await t.resolves(
    checked(await sealed('<r/>', { references: [{ uri: '', transforms: [{ filter: [{ subtract }] }] }], namespaces }), {
      limits,
    }),
  );
});

t.test('XML that is pointed at counts as work for each pointer', async (t) => {
  const large = name('x', 'x'.repeat(20_000));
  await t.rejects(followed(pointer('#x').repeat(5), large, { limits: { workBytes: MIB } }), limit('following KeyInfo'));
});

t.test('in XPath that no signature vouches for, each look at its ancestors counts as work', async (t) => {
  const [long, limits] = ['w'.repeat(50_000), { workBytes: MIB }];
  const steps = Array(25).fill({ subtract: 'here()/ancestor::r[1]' });
  const references = [{ uri: '#a', transforms: [{ filter: steps }] }];
  const deep = await sealed(`<r><a Id="a"/><${long}/></r>`, { references, place: `in:${long}` });
  await t.resolves(checked(deep, { partial: true, limits }));
  const [transforms] = /<ds:Transforms>.*<\/ds:Transforms>/s.exec(deep);
  const keyInfo = `<ds:KeyInfo><ds:RetrievalMethod URI="#a">${transforms}</ds:RetrievalMethod></ds:KeyInfo>`;
  const options = { partial: true, limits, secret: () => SECRET };
  await t.rejects(checked(deep.replace('</ds:SignatureValue>', `$&${keyInfo}`), options), limit('reading XPath'));
});

t.test('a raw certificate that is pointed at counts for less than XML', async (t) => {
  const raw = pointer('#x').replace(' URI', ` Type="${DSIG}rawX509Certificate"$&`);
  await t.resolves(followed(raw.repeat(5), name('x', 'x'.repeat(20_000)), { limits: { workBytes: MIB } }));
});
