import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import t from 'tap';
import { encrypt, sign } from '../../../dist/modules/index.js';
import { xmlseal } from '../../support/command.js';
import { signingWith } from '../../support/corpus.js';
import { CERT, corpusPath, feedOf, KEY, RSA_CERT, RSA_KEY } from '../../support/documents.js';
import { startWorkbench } from '../../support/workbench.js';

const { url } = await startWorkbench(t);
const { host, port } = new URL(url);
const signed = await sign('<a><b>1</b></a>', signingWith('rsa')).text();

async function send(path, { base = url, method = 'POST', headers, body } = {}) {
  const [response] = await once(request(new URL(path, base), { method, headers }).end(body), 'response');
  const content = await text(response);
  return {
    status: response.statusCode,
    headers: response.headers,
    body: /json/.test(response.headers['content-type']) ? JSON.parse(content) : content,
  };
}

const act = async (action, form) =>
  (await send(`page/${action}`, { headers: { 'content-type': 'application/json' }, body: JSON.stringify(form) })).body;

/** The text of each range but the signature's own, marked with its kind. */
const marked = ({ analysis }) =>
  analysis.ranges.flatMap(({ kind, text }) => (kind === 'signature' ? [] : `${kind}:${text.slice(0, 40)}`));

t.test('it listens on loopback, and its page may load nothing from elsewhere', async (t) => {
  t.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const path of ['/', '/page.js', '/results.js', '/page.css']) {
    const { status, headers, body } = await send(path, { method: 'GET' });
    t.equal(status, 200);
    t.match(headers['content-security-policy'], /^default-src 'none'; script-src 'self';/);
    t.notMatch(body, /https?:/);
  }
});

t.test('another Host or Origin is refused', async (t) => {
  const statusWith = async (headers) => (await send('verify', { headers, body: signed })).status;
  for (const other of ['example.test', `example.test:${port}`, `127.0.0.1.example.test:${port}`, '127.0.0.1'])
    t.equal(await statusWith({ host: other }), 403);
  for (const origin of ['null', 'http://example.test', 'http://127.0.0.1:1', `https://${host}`])
    t.equal(await statusWith({ origin }), 403);
  t.equal(await statusWith({ host: `localhost:${port}`, origin: `http://localhost:${port}` }), 200);
  t.equal((await send('/', { method: 'GET', headers: { host: 'example.test' } })).status, 403);
});

t.test('a request that is not understood gets a status that says so', async (t) => {
  const headers = { 'content-type': 'application/json' };
  t.equal((await send('/../package.json', { method: 'GET' })).status, 404);
  t.equal((await send('verify', { method: 'GET' })).status, 405);
  t.equal((await send('page/sign', { body: '{}' })).status, 415);
  for (const body of ['{', '[]', '{"document":1}']) t.equal((await send('page/sign', { headers, body })).status, 400);
  t.match(await act('constructor', {}), { failure: { code: 'ERR_USAGE' } });
  t.match(await act('verify', { document: 'x'.repeat(17 * 2 ** 20) }), { failure: { code: 'ERR_LIMIT' } });
});

t.test('POST /verify answers with the verdict', async (t) => {
  t.match(await send('verify', { body: signed }), {
    status: 200,
    body: { valid: true, trusted: false, signers: [{ source: 'embedded' }] },
  });
  t.match(await send('verify', { body: signed.replace('<b>', '\n<b>') }), {
    status: 422,
    body: { valid: false, step: 'reference', error: { code: 'ERR_DIGEST_MISMATCH' }, causes: [{ kind: 'whitespace' }] },
  });
  t.match(await send('verify', { body: `<a></b>${feedOf(2 ** 22)}` }), { status: 422, body: { step: 'reading' } });
});

t.test('with a key, POST /verify takes no other', async (t) => {
  const { url: base } = await startWorkbench(t, ['--key', corpusPath('keys/p256.cert.pem')]);
  t.match(await send('verify', { base, body: signed }), { status: 422, body: { causes: [{ kind: 'other-key' }] } });
  const body = await sign('<a/>', { key: KEY }).text();
  t.match(await send('verify', { base, body }), { status: 200, body: { valid: true, trusted: true } });
});

t.test('ranges tell signed from unsigned, to the comment', async (t) => {
  const form = { keyText: `${KEY}`, selector: '#b' };
  const answer = await act('sign', {
    ...form,
    document: '\ufeff<?xml version="1.0"?>\n<a>é<b Id="b">1<!--c--><![CDATA[<]]></b></a>\n',
  });
  t.equal(answer.analysis.ranges.map(({ text }) => text).join(''), answer.document);
  t.same(marked(answer).slice(1), [
    'signed:<b Id="b">1',
    'unsigned:<!--c-->',
    'signed:<![CDATA[<]]></b>',
    'unsigned:</a>\n',
  ]);
  t.match(marked(answer)[0], /^unsigned:.*<a>é$/s);
  t.match(marked(await act('verify', { ...form, document: answer.document.replace('>1<', '>2<') })), {
    1: 'failing:<b Id="b">2',
  });
  t.notMatch(
    marked(await act('verify', { ...form, keyText: `${RSA_CERT}`, document: answer.document })).join(),
    /(?<!un)signed:/,
  );
});

t.test('ranges follow XPath on a tree, base64, and encryption', async (t) => {
  const keyText = `${KEY}`;
  const signing = (document, transforms, uri = '') =>
    sign(document, { key: KEY, references: [{ uri, transforms }], allow: ['xpath'] }).text();
  const filtered = await signing('<a><b>1</b><c>2</c></a>', [{ xpath: 'string(.) = "2"' }]);
  t.match(marked(await act('verify', { keyText, document: filtered, allow: ['xpath'] })), [
    'unsigned:<a><b>1</b>',
    'signed:<c>2</c>',
  ]);
  const encoded = await signing('<a><b Id="b">QUJD</b></a>', ['base64'], '#b');
  t.match(marked(await act('verify', { keyText, document: encoded })), [
    'unsigned:<a><b Id="b">',
    'signed:QUJD',
    'unsigned:</b>',
  ]);
  const document = await encrypt('<a><b>1</b></a>', { to: CERT, select: '/a/b' }).text();
  t.match(marked(await act('verify', { document })), [
    'unsigned:<a>',
    'encrypted:<xenc:EncryptedData',
    'unsigned:</a>',
  ]);
  t.same(marked(await act('verify', { document: '<a><b></a>' })), ['unsigned:<a><b></a>']);
});

t.test('the sample signs, encrypts and decrypts with its own key', async (t) => {
  const { keyText, document } = await act('sample', {});
  const sealed = await act('sign', { keyText, document });
  const hidden = await act('encrypt', { keyText, document: sealed.document, selector: '//card' });
  t.notMatch(hidden.document, '4000');
  const opened = await act('decrypt', { keyText, document: hidden.document });
  t.match(opened.analysis.summary[0], /^valid: signed by CN=Throwaway key/);
  t.not((await act('sample', {})).keyText, keyText);
});

t.test('dropped files are read as they are saved', async (t) => {
  t.same(await act('open', { document: Buffer.from('\ufeff<a>é</a>', 'utf16le').toString('base64') }), {
    document: '<a>é</a>',
  });
  const keyFiles = [RSA_KEY, RSA_CERT].map((file) => file.toString('base64'));
  const { analysis } = await act('sign', { document: '<a/>', keyFiles, certificatesAreRoots: true });
  t.match(analysis.summary[0], /^valid: signed by CN=/);
});

t.test('the command refuses bad flags and a port in use, and ends on Ctrl-C', async (t) => {
  t.equal(xmlseal(['workbench', '--port', 'x']).status, 2);
  t.equal(xmlseal(['workbench', '--allow', 'everything']).status, 2);
  t.match(xmlseal(['workbench', '--port', port]), { status: 4, stderr: /cannot listen on port/ });
  const { child, ended } = await startWorkbench(t);
  child.kill('SIGINT');
  t.equal((await ended).status, 0);
});
