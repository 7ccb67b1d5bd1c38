import t from 'tap';
import { canonicalize, extractSigned, sign, verify } from '../../../dist/modules/index.js';
import { tampered } from '../../support/corpus.js';
import { CERT, DSIG, feedOf, KEY, SECRET, signatureIn } from '../../support/documents.js';
import { sealed } from '../../support/signing.js';
import { asStream, countPasses, MIB, readUntilError } from '../../support/streams.js';

const feed = feedOf(9 * MIB, ' Id="feed"');
const signed = (options, document = feed) => sign(document, { key: KEY, ...options }).bytes();
const UNUSUAL = { select: '#feed', method: 'c14n', digest: 'sha512' };
const [usual, unusualFirst, unusualLast] = [
  await signed(),
  await signed({ ...UNUSUAL, place: 'first' }),
  await signed(UNUSUAL),
];
const passes = (source, options) => countPasses((onProgress) => verify(source, { key: CERT, onProgress, ...options }));
const canonical = (method) => canonicalize(feed, { method }).text();

t.test('the default, the head, the tail or expect each save the second pass', async (t) => {
  t.equal(await passes(asStream(usual), { spool: false }), 1);
  t.equal(await passes(asStream(unusualFirst), { spool: false }), 1);
  t.equal(await passes(unusualLast), 1);
  t.equal(await passes(asStream(unusualLast)), 2);
});

t.test('without a spool, the error gives the expect that works', async (t) => {
  const { code, message } = await passes(asStream(unusualLast), { spool: false }).catch((error) => error);
  t.equal(code, 'ERR_SPOOL_NEEDED');
  t.equal(await passes(asStream(unusualLast), { spool: false, expect: JSON.parse(/\[.*]/.exec(message)[0]) }), 1);
});

t.test('a wrong guess changes no result', async (t) => {
  const expect = [{ uri: '#absent' }, { digest: 'sha384' }];
  t.equal(await passes(asStream(usual), { expect }), 2);
  await t.rejects(passes(asStream(tampered(usual, 'text')), { expect }), { code: 'ERR_DIGEST_MISMATCH' });
  const relative = feedOf(MIB).replace('</feed>', '<x xmlns="relative"/><a Id="a"/>$&');
  await t.resolves(passes(asStream(await signed({ select: '#a' }, relative)), { require: 'a' }));
});

t.test('a key function is asked once, guess or no guess', async (t) => {
  let calls = 0;
  await verify(unusualLast, { key: () => (calls++, CERT) });
  t.equal(calls, 1);
});

t.test('held output is the digested bytes, and none of it comes before the verdict', async (t) => {
  t.ok((await extractSigned(asStream(unusualLast), { key: CERT }).text()) === (await canonical('c14n')));
  for (const output of ['signed', 'document']) {
    const { bytes, error } = await readUntilError(
      extractSigned(asStream(tampered(usual, 'text')), { key: CERT, output }),
    );
    t.same([bytes.length, error.code], [0, 'ERR_DIGEST_MISMATCH']);
    await t.rejects(extractSigned(asStream(usual), { key: CERT, output, spool: false }).bytes(), {
      code: 'ERR_SPOOL_NEEDED',
    });
  }
  for (const source of [unusualLast, asStream(unusualLast)]) {
    t.equal(Buffer.compare(await extractSigned(source, { key: CERT, output: 'document' }).bytes(), unusualLast), 0);
  }
});

t.test('early release streams without a spool, and fails at the end', async (t) => {
  for (const output of ['signed', 'document']) {
    const options = { key: CERT, release: 'early', spool: false, output };
    const expected = output === 'signed' ? await canonical('exc-c14n') : Buffer.from(usual).toString();
    t.ok((await extractSigned(asStream(usual), options).text()) === expected);
    const { bytes, error } = await readUntilError(extractSigned(asStream(tampered(usual, 'text')), options));
    t.same([bytes.length > 8 * MIB, error.code], [true, 'ERR_DIGEST_MISMATCH']);
  }
});

t.test('what was released on a wrong guess stands only if it is signed all the same', async (t) => {
  const early = (bytes) => extractSigned(asStream(bytes), { key: CERT, release: 'early' }).text();
  t.ok((await early(unusualLast)) === (await canonical('exc-c14n')));
  await t.rejects(early(Buffer.concat([Buffer.from('<?unsigned?>'), unusualLast])), {
    code: 'ERR_NOT_COVERED',
    message: /released early/,
  });
});

t.test('what a guess would have held or rendered is never the reason for a refusal', async (t) => {
  const part = '<a Id="a">1</a>';
  const inMiddle = (extra) =>
    signed({ select: '#a', place: 'in:a' }, feed.replace('</feed>', `${part}${extra}${'<b/>'.repeat(50_000)}$&`));
  const options = { key: CERT, require: '#a' };
  const expected = '<a xmlns="urn:feed" Id="a">1</a>';
  const manifests = `<Manifest xmlns="${DSIG}">${'x'.repeat(5000)}</Manifest>`.repeat(20);
  t.equal(await extractSigned(await inMiddle(''), { ...options, spool: false }).text(), expected);
  t.equal(
    await extractSigned(await inMiddle(manifests), {
      ...options,
      manifests: true,
      limits: { captureBytes: 20_000, workBytes: MIB },
    }).text(),
    expected,
  );
  const relative = await inMiddle('<x xmlns="relative"/>');
  t.equal(
    Buffer.compare(
      await extractSigned(relative, { ...options, output: 'document', release: 'early' }).bytes(),
      relative,
    ),
    0,
  );
});

t.test('a signature over signed records is guessed too, and one that lies deep can be expected', async (t) => {
  const inner = await signed({ select: '#a', place: 'in:a' }, feed.replace('</feed>', '<a Id="a"/><b/>$&'));
  t.equal(await passes(asStream(await signed({}, inner)), { signature: '/feed/Signature', spool: false }), 1);
  const deep = await signed({ place: 'in:b' }, feed.replace('</feed>', '<b/>$&'));
  const { message } = await passes(asStream(deep), { spool: false }).catch((error) => error);
  t.equal(await passes(asStream(deep), { spool: false, expect: JSON.parse(/\[.*]/.exec(message)[0]) }), 1);
  t.equal(await passes(deep), 1);
});

t.test('a document that was released early must be the one that a later pass verifies', async (t) => {
  const bytes = tampered(usual, 'text');
  const onProgress = ({ pass, bytes: read }) => pass === 1 && read === bytes.length && bytes.set(usual);
  const options = { key: CERT, output: 'document', release: 'early', expect: { digest: 'sha512' }, onProgress };
  await t.rejects(extractSigned(bytes, options).bytes(), { code: 'ERR_SOURCE_CHANGED' });
});

t.test('the guess reads only the head of a feed in which every chunk ends in a signature', async (t) => {
  const signed = await sealed(`<r><a Id="a"/></r>`, { select: '#a' });
  const signature = signatureIn(signed);
  const feed = signed.replace(signature, signature.repeat((2 * MIB) / signature.length));
  let asked = 0;
  let askedByGuess;
  const secret = () => (asked++, SECRET);
  await verify(feed, { secret, require: '#a', onProgress: () => (askedByGuess ??= asked) });
  t.ok(askedByGuess > 0 && askedByGuess * signature.length < MIB);
});

t.test('exclusive form is not released early for an inclusive one that inherits xml attributes', async (t) => {
  const document = '<r><a Id="a" xml:base="https://example.org/x" xml:lang="en"/></r>';
  const early = (source) =>
    extractSigned(source, { secret: SECRET, require: '#a', expect: { uri: '#a' }, release: 'early' }).text();
  const changes = {
    c14n: (text) => text.replace(' xml:lang="en"', '').replace('<r>', '<r xml:lang="en">'),
    c14n11: (text) =>
      text.replace('https://example.org/x', 'unsigned/../x').replace('<r>', '<r xml:base="https://example.org/">'),
  };
  for (const [method, change] of Object.entries(changes)) {
    const references = [{ uri: '#a', transforms: [{ method }] }];
    const original = await sealed(document, { references });
    t.equal(await early(original), '<a Id="a" xml:base="https://example.org/x" xml:lang="en"></a>');
    await t.resolves(verify(change(original), { secret: SECRET, require: '#a' }));
    await t.rejects(early(change(original)), { code: 'ERR_NOT_COVERED', message: /released early/ });
  }
});

t.test('the expect that an error gives is JSON with nothing that a terminal acts on', async (t) => {
  const id = 'a\u009b\u202e\u{e0001}';
  const document = await sealed(feedOf(9 * MIB, ` Id="${id}"`), { references: [{ uri: `#${id}` }] });
  const options = { secret: SECRET, spool: false };
  const { message } = await verify(asStream(document), options).catch((error) => error);
  t.notMatch(message, /[\p{Cc}\p{Cf}]/u);
  await t.resolves(verify(asStream(document), { ...options, expect: JSON.parse(/\[.*]/.exec(message)[0]) }));
});
