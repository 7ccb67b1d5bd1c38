import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { file } from '../../../../dist/modules/index.js';
import { open } from '../../../../dist/modules/soap.js';
import { xmlseal } from '../../../support/command.js';
import { CERT, corpusPath, RSA_CERT, RSA_KEY } from '../../../support/documents.js';
import { changed, envelope, opened, secured } from '../../../support/soap.js';
import {
  asStream,
  eventually,
  inChunks,
  MIB,
  readUntilError,
  scratchFolder,
  spoolCount,
} from '../../../support/streams.js';

const SCAN = randomBytes(300_000);
const attachments = () => [
  {
    contentId: 'scan%1@x',
    content: asStream(SCAN),
    headers: { 'Content-Disposition': 'attachment; filename=scan.tiff' },
  },
  { contentId: 'xml', content: "<a  b='1'><!--c--></a>", contentType: 'application/xml' },
  { contentId: 'text', content: 'one\ntwo', contentType: 'text/plain' },
  { contentId: 'empty', content: '' },
];
const RECEIVED = {
  'scan%1@x': SCAN,
  xml: Buffer.from('<a b="1"></a>'),
  text: Buffer.from('one\r\ntwo'),
  empty: Buffer.alloc(0),
};
const sameFiles = (t, files, expected) =>
  t.ok(
    Object.keys(files).join() === Object.keys(expected).join() &&
      Object.entries(expected).every(([id, bytes]) => bytes.equals(files[id])),
  );
const include = (id) => `<doc><xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="cid:${id}"/></doc>`;

t.test('attachments come back as they were signed, in each mode and order', async (t) => {
  for (const attachmentMode of ['content', 'complete']) {
    for (const options of [{}, { to: RSA_CERT }, { to: RSA_CERT, order: 'encrypt-then-sign' }]) {
      const wire = await secured(envelope(), { attachments: attachments(), attachmentMode, ...options });
      const { files, message } = await opened(
        wire,
        { key: RSA_KEY, encrypted: options.to && ['attachments'] },
        (bytes) => inChunks(bytes, 1, 50, 7000),
      );
      sameFiles(
        t,
        files,
        options.order
          ? { ...RECEIVED, xml: Buffer.from(attachments()[1].content), text: Buffer.from('one\ntwo') }
          : RECEIVED,
      );
      t.match(message.attachments, [
        { signed: attachmentMode, headers: { 'content-disposition': /scan.tiff/ } },
        { contentType: 'application/xml' },
      ]);
      t.equal(wire.text.includes('scan.tiff'), !(options.to && attachmentMode === 'complete'));
    }
  }
});

t.test('a changed, swapped, added or missing attachment is refused', async (t) => {
  const two = ['a', 'b'].map((contentId) => ({ contentId, content: contentId.repeat(20) }));
  for (const to of [undefined, RSA_CERT]) {
    const wire = await secured(envelope(), { attachments: two, to });
    const [last] = /--xmlseal-\w+\r\n[^<]*<b>.*(?=--xmlseal-)/s.exec(wire.text.slice(wire.text.indexOf('<a>')));
    const cases = [
      [changed(wire, last, () => `${last.slice(0, -5)}xyz\r\n`), to ? 'ERR_DECRYPTION' : 'ERR_DIGEST_MISMATCH'],
      [changed(wire, /<[ab]>/g, (id) => (id === '<a>' ? '<b>' : '<a>')), 'ERR_DIGEST_MISMATCH'],
      [changed(wire, last, () => last + last.replace('<b>', '<c>')), 'ERR_NOT_COVERED'],
      [changed(wire, last, () => last + last), 'ERR_DUPLICATE_ID'],
      [changed(wire, last, ''), 'ERR_ID_NOT_FOUND'],
      [{ ...wire, text: wire.text.slice(0, -20) }, 'ERR_MALFORMED'],
    ];
    for (const [bad, code] of cases) await t.rejects(opened(bad, { key: RSA_KEY }), { code }, code);
  }
  const complete = await secured(envelope(), { attachments: two, attachmentMode: 'complete' });
  await t.rejects(opened(changed(complete, 'octet-stream', 'javascript')), { code: 'ERR_DIGEST_MISMATCH' });
  await t.rejects(opened(complete, { encrypted: ['attachments'] }), { code: 'ERR_NOT_ENCRYPTED' });
  await t.rejects(secured(envelope(), { attachments: [{ ...two[0], contentType: 'a/b\r\nX: y' }] }), {
    code: 'ERR_USAGE',
  });
});

t.test('under MTOM the signature covers the base64 form', async (t) => {
  for (const options of [{}, { to: RSA_CERT }, { to: RSA_CERT, order: 'encrypt-then-sign' }]) {
    const parts = [
      { contentId: 'scan', content: SCAN },
      { contentId: 'beside', content: 'b' },
    ];
    const wire = await secured(envelope({ body: include('scan') }), { mtom: true, attachments: parts, ...options });
    t.match(wire.contentType, 'type="application/xop+xml"');
    t.equal(/CipherValue><xop:Include/.test(wire.text), Boolean(options.to));
    const { xml, files } = await opened(wire, { key: RSA_KEY });
    t.ok(xml.includes(`<doc>${SCAN.toString('base64')}</doc>`));
    sameFiles(t, files, { beside: Buffer.from('b') });
    if (options.to) continue;
    await t.rejects(opened(changed(wire, SCAN.toString('latin1', 100, 120), 'x'.repeat(20))), {
      code: 'ERR_DIGEST_MISMATCH',
    });
    await t.rejects(opened(changed(wire, /<doc>.*?<\/doc>/, '$&$&')), { code: 'ERR_SYNTAX' });
  }
  await t.rejects(secured(envelope({ body: include('none') }), { mtom: true }), { code: 'ERR_ID_NOT_FOUND' });
});

t.test('what is held is freed by reading it, by close, and by the signal', async (t) => {
  const { text, contentType } = await secured(envelope(), {
    attachments: [{ contentId: 'big', content: Buffer.alloc(10 * MIB) }],
  });
  const controller = new AbortController();
  const read = (message) => Promise.all([message.envelope.cancel(), message.attachments[0].content.bytes()]);
  for (const free of [read, (message) => message.close(), () => controller.abort()]) {
    const message = await open(asStream(Buffer.from(text, 'latin1')), {
      from: CERT,
      contentType,
      replayCache: false,
      signal: controller.signal,
    });
    t.ok(spoolCount() > 0);
    await free(message);
    t.ok(await eventually(() => spoolCount() === 0));
    await t.rejects(message.attachments[0].content.bytes());
  }
});

t.test('the command writes attachments only inside their folder, and only after the verdict', async (t) => {
  const path = scratchFolder(t);
  const run = (...args) => xmlseal(['soap', ...args], { cwd: path(), input: envelope() });
  writeFileSync(path('scan'), SCAN);
  const keys = ['--key', corpusPath('keys/p256.key.pem'), '--to', corpusPath('keys/rsa.cert.pem')];
  t.equal(run('secure', ...keys, '--attach', '../../up=scan', '--attach', 'scan@x=scan', '-o', 'message').status, 0);
  const message = readFileSync(path('message'));
  t.match(message.toString('latin1', 0, 60), /^MIME-Version: 1.0\r\nContent-Type: multipart\/related/);
  message[message.length - 1000]++;
  writeFileSync(path('changed'), message);
  const opening = [
    '--from',
    corpusPath('keys/p256.cert.pem'),
    '--key',
    corpusPath('keys/rsa.key.pem'),
    '--attachments',
    'in/box',
  ];
  t.match(run('open', 'changed', ...opening, '-o', 'out.xml'), { status: 1, stderr: /ERR_DECRYPTION/ });
  t.match(run('open', 'message', ...opening, '--at', '2020-01-01', '-o', 'out.xml'), {
    status: 1,
    stderr: /ERR_STALE/,
  });
  t.notOk(existsSync(path('in')) || existsSync(path('out.xml')));
  t.equal(run('open', 'message', ...opening, '-o', 'no/such/folder').status, 4);
  t.strictSame(readdirSync(path('in/box')), []);
  t.match(run('open', 'message', ...opening), { status: 0, stdout: /Zürich bolts/ });
  t.strictSame(readdirSync(path('in/box')).sort(), ['%2E.%2F..%2Fup', 'scan@x']);
  t.ok(readFileSync(path('in/box/scan@x')).equals(SCAN));
});

t.test('an unsigned EncryptedData cannot change what a signed attachment says', async (t) => {
  const attachments = [{ contentId: 'a', content: Buffer.alloc(32) }];
  const theirs = await secured(envelope(), {
    attachments,
    key: undefined,
    cert: undefined,
    to: RSA_CERT,
    cipher: 'aes128-cbc',
    encrypted: ['attachments'],
  });
  const added = changed(
    await secured(envelope(), { attachments }),
    '</wsse:Security>',
    `${/<xenc:EncryptedKey.*<\/xenc:EncryptedData>/.exec(theirs.text)}$&`,
  );
  await t.rejects(opened(added, { key: RSA_KEY, allow: ['cbc'] }), { code: 'ERR_NOT_COVERED' });
});

t.test('an MTOM part does not slip past encrypted', async (t) => {
  const [source, options] = [
    envelope({ body: include('a') }),
    { mtom: true, attachments: [{ contentId: 'a', content: 'secret' }] },
  ];
  await t.rejects(secured(source, { ...options, to: RSA_CERT, encrypted: ['attachments'] }), { code: 'ERR_USAGE' });
  await t.rejects(opened(await secured(source, options), { encrypted: ['attachments'] }), {
    code: 'ERR_NOT_ENCRYPTED',
  });
});

t.test('a file that changes after its verdict gives none of the changed bytes', async (t) => {
  const path = scratchFolder(t);
  const { text, contentType } = await secured(envelope(), {
    attachments: [{ contentId: 'a', content: Buffer.alloc(MIB, 'a') }],
  });
  writeFileSync(path('message'), text, 'latin1');
  const message = await open(file(path('message')), { from: CERT, contentType, replayCache: false });
  writeFileSync(path('message'), text.replace('aaaa\r\n', 'evil\r\n'), 'latin1');
  const { bytes, error } = await readUntilError(message.attachments[0].content);
  t.strictSame([bytes.includes('evil'), error.code], [false, 'ERR_SOURCE_CHANGED']);
  await message.close();
});
