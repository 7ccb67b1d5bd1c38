import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { canonicalize, explain, sign } from '../../../dist/modules/index.js';
import { xmlseal } from '../../support/command.js';
import { signingWith } from '../../support/corpus.js';
import { CERT, corpusPath, feedOf, RSA_CERT, SECRET } from '../../support/documents.js';
import { assertExplained, forgeries, mishaps, restated, template } from '../../support/mishaps.js';
import { sealed, sha256 } from '../../support/signing.js';
import { inChunks, scratchFolder } from '../../support/streams.js';

const signer = (xml, key) => sign(xml, { ...signingWith(key), template: true }).text();
const indent = (xml) => xml.replace(/>\s*<(?!\/)|(?<=<\/[\w:]+|\/)>\s*</g, '>\n <');
const kindsIn = ({ causes }) => causes.map(({ kind }) => kind);

for (const [name, mishap] of Object.entries(mishaps(signer, indent))) {
  // We refuse to make a signature that could never hold.
  if (name !== 'the enveloped transform not applied')
    t.test(`this is named: ${name}`, (t) => assertExplained(t, mishap));
}

for (const [name, make] of Object.entries(forgeries(signer, indent))) {
  t.test(`a real change gets no cause: ${name}`, async (t) => {
    t.same((await explain(await make(), { key: RSA_CERT, partial: true })).causes, []);
  });
}

t.test('a digest that was taken over the unfilled template is explained', async (t) => {
  const unfilled = template({ enveloped: false });
  const filled = unfilled.replace(
    '<ds:DigestValue>',
    `$&${sha256(await canonicalize(unfilled, { method: 'exc-c14n' }).bytes())}`,
  );
  const signed = restated(filled.replace('<ds:SignatureValue>', '$&unsigned'), (xml) => xml);
  t.same(kindsIn(await explain(signed, { key: RSA_CERT })), ['enveloped-transform']);
});

t.test('a valid document has no error, and gives what was digested', async (t) => {
  const { error, step, signatures } = await explain(await sealed('<a b = "1"/>'), {
    secret: SECRET,
    digestedBytes: true,
  });
  t.same([error, step], [undefined, undefined]);
  t.match(signatures, [{ outcome: 'holds', references: [{ outcome: 'holds', digest: sha256('<a b="1"></a>') }] }]);
  t.equal(Buffer.from(signatures[0].references[0].bytes).toString(), '<a b="1"></a>');
  t.match(Buffer.from(signatures[0].signedInfo).toString(), /^<ds:SignedInfo xmlns:ds=.*<\/ds:SignedInfo>$/);
});

t.test('each step is named', async (t) => {
  const stepOf = async (source, options) => (await explain(source, { secret: SECRET, ...options })).step;
  const signed = await sealed('<a><b Id="b">1</b></a>', { select: '#b' });
  t.equal(await stepOf('<a>'), 'reading');
  t.equal(await stepOf('<a/>'), 'syntax');
  t.equal(await stepOf(signed.replace('<ds:SignedInfo>', '<x/>$&')), 'syntax');
  t.equal(await stepOf(signed, { accept: { digests: ['sha512'] } }), 'policy');
  t.equal(await stepOf(signed, { secret: Buffer.alloc(32) }), 'signature');
  t.equal(await stepOf(await signer(template(), 'rsa'), { trust: CERT }), 'trust');
  t.equal(await stepOf(signed.replace('Id="b"', '')), 'reference');
  t.equal(await stepOf(signed), 'coverage');
  await t.rejects(stepOf(signed, { output: 'signed' }), { code: 'ERR_USAGE' });
});

t.test('every reference gets its own verdict, from a stream too', async (t) => {
  const signed = await sealed('<a><b Id="b">1</b><c Id="c">2</c><d Id="d">3</d></a>', { select: ['#b', '#c', '#d'] });
  const { signatures } = await explain(inChunks(signed.replace('>1<', '>9<').replace('Id="d"', ''), 9), {
    secret: SECRET,
  });
  t.match(signatures[0].references, [
    { uri: '#b', outcome: 'fails', error: { code: 'ERR_DIGEST_MISMATCH' }, digest: sha256('<b Id="b">9</b>') },
    { uri: '#c', outcome: 'holds' },
    { uri: '#d', outcome: 'fails', error: { code: 'ERR_ID_NOT_FOUND' } },
  ]);
});

t.test('detached data whose line ends were converted is explained', async (t) => {
  const signed = await sealed('<a/>', { references: [{ uri: 'list.txt' }], resolve: () => Buffer.from('a\nb\n') });
  for (const [data, says] of [
    ['a\r\nb\r\n', /now has CRLF/],
    ['a\nb', /taken away/],
    ['a\nb\n\n', /added at the end/],
  ]) {
    const { causes } = await explain(signed, { secret: SECRET, resolve: () => Buffer.from(data) });
    t.match(causes, [{ kind: 'line-ends', message: says }]);
  }
});

t.test('a feed with a record to a line, and a comment, is explained once stripped', async (t) => {
  const signed = await sealed('<?p?>\n<feed>\n<!--c-->\n<item><a>1</a><b/></item>\n<item><a>2</a></item>\n</feed>');
  t.same(kindsIn(await explain(signed.replaceAll('\n', ''), { secret: SECRET })), ['whitespace']);
});

t.test('whitespace put beside the signature of an irregular document is explained', async (t) => {
  const signed = await sealed('<a> <b/>\t\t<c/></a>');
  const { causes } = await explain(signed.replace('</a>', '\n</a>'), { secret: SECRET });
  t.match(causes, [{ message: /beside the Signature/ }]);
});

t.test('an enveloping signature that was moved is explained, though its envelope declares what it uses', async (t) => {
  const signed = await sealed('<p:a xmlns:p="urn:p"/>', { enveloping: true, method: 'c14n' });
  const [declaration] = / xmlns:ds="[^"]+"/.exec(signed);
  const moved = `<e xmlns:x="urn:x"${declaration}>${signed.replace(declaration, '')}</e>`;
  t.match((await explain(moved, { secret: SECRET })).causes, [{ kind: 'envelope', message: /without xmlns:x around/ }]);
});

t.test('nothing is resolved or transformed for a signature that no trusted key made', async (t) => {
  const references = [{ uri: 'data.bin' }, { uri: '#b', transforms: [{ xpath: 'self::*' }] }, { uri: '#b' }];
  const signed = await sealed('<a><b Id="b"/></a>', { references, resolve: () => 'x', allow: ['xpath'] });
  const options = { secret: Buffer.alloc(32), allow: ['xpath'], resolve: () => t.fail('it was resolved') };
  const { signatures } = await explain(signed, options);
  t.same(
    signatures[0].references.map(({ outcome }) => outcome),
    ['unchecked', 'unchecked', 'holds'],
  );
});

t.test('the search is bounded, and says when it was cut short', async (t) => {
  const large = (await sealed(feedOf(300_000))).replace('Zürich', 'Geneva');
  t.match(await explain(large, { secret: SECRET }), { step: 'reference', cutShort: false });
  for (const limits of [{ captureBytes: 100_000 }, { workBytes: 2_000_000 }])
    t.match(await explain(large, { secret: SECRET, limits }), {
      error: { code: 'ERR_DIGEST_MISMATCH' },
      cutShort: true,
    });

  const ids = Array.from({ length: 40 }, (_, index) => `i${index}`);
  const many = await sealed(`<a>${ids.map((id) => `<b Id="${id}"><c/></b>`).join('')}</a>`, {
    select: ids.map((id) => `#${id}`),
  });
  const { cutShort, signatures, causes } = await explain(many.replaceAll('<c/>', ' <c/>'), { secret: SECRET });
  t.same([cutShort, signatures[0].references.filter(({ cause }) => cause).length, causes], [true, 16, []]);
});

t.test('it can be called off', async (t) => {
  const controller = new AbortController();
  const onProgress = ({ pass }) => pass > 3 && controller.abort();
  const changed = (await sealed('<a>1</a>')).replace('>1<', '>2<');
  await t.rejects(explain(changed, { secret: SECRET, signal: controller.signal, onProgress }), { name: 'AbortError' });
});

t.test('verify --explain', async (t) => {
  const path = scratchFolder(t);
  const signed = await signer(template(), 'rsa');
  const run = (input, ...args) => xmlseal(['verify', '--key', corpusPath('keys/rsa.cert.pem'), ...args], { input });

  t.match(run(indent(signed), '--explain'), {
    status: 1,
    stdout: /^not valid: .*SignatureValue\n.*confirmed: it was indented after signing.*still not valid\.\n$/s,
    stderr: /^xmlseal: ERR_SIGNATURE_INVALID: /,
  });
  t.match(run(signed.replace('bolts', 'nails'), '--explain'), { status: 1, stdout: /No usual cause/ });
  t.match(run(signed, '--explain'), { status: 0, stdout: /^valid: signed by/ });
  t.match(JSON.parse(run(indent(signed), '--explain', '--json').stdout), {
    error: { code: 'ERR_SIGNATURE_INVALID' },
    causes: [{ kind: 'whitespace' }],
  });

  t.equal(run(indent(signed), '--explain', '-o', path('out.xml')).status, 1);
  t.same(readdirSync(path('.')), [], 'an explained failure writes no content');
  t.equal(run(signed, '--explain', '-o', path('out.xml')).status, 0);
  t.equal(run(signed, '--dump', path('dump')).status, 0);
  t.same(readdirSync(path('dump')), ['signature-1.reference-1', 'signature-1.signed-info']);
  t.same(readFileSync(path('dump/signature-1.reference-1')), readFileSync(path('out.xml')));
  t.match(signed, sha256(readFileSync(path('out.xml'))));
  writeFileSync(path('file'), '');
  t.match(run(signed, '--dump', path('file/dump')), { status: 4, stdout: /^$/ });
});

const deep = (content) => '<d>'.repeat(1000) + content + '</d>'.repeat(1000);

t.test('a document too deep to indent is explained as far as the limits reach', async (t) => {
  const changed = (await sealed('<r><x/></r>')).replace('<x/>', deep('<a/>'.repeat(3000)));
  const limits = { captureBytes: 2 ** 20, workBytes: 2 ** 40 };
  t.match(await explain(changed, { key: RSA_CERT, limits }), { causes: [], cutShort: true });
});

t.test('looking for a former root takes no longer in a deep document than in a flat one', async (t) => {
  const signed = await sealed('<r><x/></r>');
  const timeOf = async (content) => {
    const changed = signed.replace('<x/>', `<x xmlns:p="urn:p">text${content}</x>`);
    const enveloped = `<e xmlns:p="urn:e">${'<e>'.repeat(8)}${changed}${'</e>'.repeat(9)}`;
    const before = process.cpuUsage();
    await explain(enveloped, { key: RSA_CERT, limits: { workBytes: 2 ** 22 } });
    return process.cpuUsage(before).user;
  };
  const leaves = '<p:a p:b=""/>'.repeat(20_000);
  const flat = await timeOf(deep('') + leaves);
  t.ok((await timeOf(deep(leaves))) < 2.5 * flat);
});
