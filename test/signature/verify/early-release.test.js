// What is streamed before the verdict must turn out to be the signed content, or the stream fails.
import t from 'tap';
import { extractSigned } from '../../../dist/modules/index.js';
import { SECRET, signatureIn } from '../../support/documents.js';
import { sealed } from '../../support/signing.js';
import { inChunks, readUntilError } from '../../support/streams.js';

const A = '<a Id="a">QUJD<!--c--></a>';
const DOCUMENT = `<r xmlns:u="urn:u">${A}<b Id="b"/></r>`;
const NOT_CONTENT = { code: 'ERR_NOT_COVERED', message: /released early/ };

async function early(references, expect, options) {
  const signed = await sealed(DOCUMENT, { references, allow: ['xpath'] });
  return extractSigned(signed, {
    secret: SECRET,
    partial: true,
    release: 'early',
    expect,
    allow: ['xpath'],
    ...options,
  }).text();
}

t.test('plain exclusive form is signed by any canonical form of the same nodes', async (t) => {
  for (const form of [{ method: 'c14n' }, { prefixes: ['u'] }, { comments: true }, { digest: 'sha512' }])
    t.equal(await early([{ select: '#a', ...form }], { uri: '#a' }), '<a Id="a">QUJD</a>');
});

t.test('a form that says more is not', async (t) => {
  for (const expect of [{ method: 'c14n' }, { prefixes: ['u'] }, { uri: "#xpointer(id('a'))", comments: true }])
    await t.rejects(early([{ uri: '#a' }], { uri: '#a', ...expect }), NOT_CONTENT);
});

t.test('nor is markup where only its text, or what a later transform made of it, is signed', async (t) => {
  const exclusive = { method: 'exc-c14n' };
  for (const transforms of [['base64'], [exclusive, { filter: [{ subtract: '//a' }] }]])
    await t.rejects(early([{ uri: '#a', transforms }], { uri: '#a' }), NOT_CONTENT);
});

t.test('one part does not pass for content of several, for another part, or for external data', async (t) => {
  await t.rejects(early([{ uri: '#a' }, { uri: '#b' }], { uri: '#a' }), NOT_CONTENT);
  await t.rejects(early([{ uri: '#a' }], { uri: '#b' }), NOT_CONTENT);
  await t.rejects(early([{ uri: '#a' }], { uri: '#absent' }), NOT_CONTENT);
  const resolve = () => 'data';
  const signed = await sealed(DOCUMENT, { references: [{ uri: 'urn:data' }], resolve });
  const options = { secret: SECRET, partial: true, release: 'early', expect: {}, resolve };
  await t.rejects(extractSigned(signed, options).text(), NOT_CONTENT);
});

t.test('where several parts are expected, they wait for the verdict', async (t) => {
  const parts = [{ uri: '#a' }, { uri: '#b' }];
  t.equal(await early(parts, parts), '<a Id="a">QUJD</a><b Id="b"></b>');
});

t.test('an inclusive form that inherits is released where that very form was expected', async (t) => {
  const signed = await sealed(`<r xml:lang="en">${A}</r>`, { select: '#a', method: 'c14n' });
  const options = { secret: SECRET, require: 'a', release: 'early', expect: { uri: '#a', method: 'c14n' } };
  t.equal(await extractSigned(signed, options).text(), '<a Id="a" xml:lang="en">QUJD</a>');
});

t.test('comments are released only where they are expected under an XPointer', async (t) => {
  for (const expect of [{ uri: '#a', comments: true }, { uri: "#xpointer(id('a'))" }])
    t.equal(await early([{ uri: '#a' }], expect), '<a Id="a">QUJD</a>');
});

t.test('expect takes only what can be digested in one pass', async (t) => {
  for (const expect of [
    { url: '' },
    { method: 'c14n', prefixes: ['u'] },
    { uri: 'urn:data' },
    { uri: '#xpointer(//a)' },
  ])
    await t.rejects(early([{ uri: '#a' }], expect), { code: 'ERR_USAGE' });
});

/** More elements than are read ahead of a stream that is released early. */
const LONG = `<r>${A}${'<i></i>'.repeat(100)}</r>`;

async function isReleasedBeforeVerdict(source, options) {
  const { bytes, error } = await readUntilError(
    extractSigned(source, { secret: SECRET, release: 'early', ...options }),
  );
  if (error?.code !== 'ERR_DIGEST_MISMATCH') throw error ?? new Error('the change was not noticed');
  return bytes.length > 0;
}

const changed = async (options, document = LONG) => (await sealed(document, options)).replace('QUJD', 'QUJE');

t.test('the document streams where it is expected beside a part, and so does one part under two digests', async (t) => {
  const signed = await changed({ references: [{ uri: '#a' }, { uri: '' }] });
  t.ok(await isReleasedBeforeVerdict(signed, { expect: [{ uri: '#a' }, {}] }));
  t.ok(await isReleasedBeforeVerdict(signed, { expect: [{ uri: '#a' }, { uri: '#a', digest: 'sha512' }] }));
});

t.test('on the default guess, only a stream that must be wholly signed is released early', async (t) => {
  const signed = await changed();
  t.ok(await isReleasedBeforeVerdict(inChunks(signed, 64)));
  t.notOk(await isReleasedBeforeVerdict(inChunks(signed, 64), { require: 'a' }));
  t.notOk(await isReleasedBeforeVerdict(inChunks(signed, 64), { release: 'verified' }));
  const inTheMiddle = await changed(
    { place: 'after:a' },
    `<r><p>${'.'.repeat(600_000)}</p>${A}<p>${'.'.repeat(200_000)}</p></r>`,
  );
  t.notOk(await isReleasedBeforeVerdict(inTheMiddle));
});

t.test('the signature at the head of a stream says what to release, unless that takes a later transform', async (t) => {
  const exclusive = { method: 'exc-c14n' };
  t.ok(await isReleasedBeforeVerdict(inChunks(await changed({ place: 'first' }), 64), { partial: true }));
  const staged = await changed({
    place: 'first',
    references: [{ uri: '', transforms: ['enveloped', exclusive, exclusive] }],
  });
  t.notOk(await isReleasedBeforeVerdict(inChunks(staged, 64), { partial: true }));
});

t.test('the original bytes are released once, and with no canonical form among them', async (t) => {
  const signed = await sealed(DOCUMENT);
  const options = { secret: SECRET, release: 'early', output: 'document', expect: {} };
  t.equal(await extractSigned(signed, options).text(), signed);
});

t.test('a guess that fails after part of it was released is not taken back', async (t) => {
  const signed = await sealed(LONG.replace('</r>', '<x xmlns="relative"/>$&'), { select: '#a' });
  const options = { secret: SECRET, require: 'a', expect: {} };
  t.equal(await extractSigned(signed, options).text(), '<a Id="a">QUJD</a>');
  await t.rejects(extractSigned(signed, { ...options, release: 'early' }).text(), { code: 'ERR_UNSUPPORTED' });
});

t.test('what was released early is not released again from the bytes that the result keeps', async (t) => {
  t.equal(await early([{ uri: '#a' }], { uri: '#a' }, { digestedBytes: true }), '<a Id="a">QUJD</a>');
});

t.test('the content of a short enveloping signature is released early from a stream', async (t) => {
  const signed = await changed({ enveloping: true }, `<r>${A}${'.'.repeat(1000)}</r>`);
  t.ok(await isReleasedBeforeVerdict(inChunks(signed, 64)));
});

t.test('early output does not wait for the rest of the stream', async (t) => {
  const signed = await sealed(LONG);
  let [released, releasedBeforeEnd] = ['', ''];
  async function* source() {
    yield* inChunks(signed.slice(0, signed.indexOf('<ds:Signature')), 64);
    releasedBeforeEnd = released;
    yield Buffer.from(signatureIn(signed) + '</r>');
  }
  for await (const chunk of extractSigned(source(), { secret: SECRET, release: 'early', expect: {} }))
    released += Buffer.from(chunk);
  t.match(releasedBeforeEnd, /QUJD/);
});
