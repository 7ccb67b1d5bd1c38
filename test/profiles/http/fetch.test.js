import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import express from 'express';
import t from 'tap';
import { middleware, verificationOf, wrapFetch, wrapHandler } from '../../../dist/modules/http.js';
import { encrypt, extractSigned, sign } from '../../../dist/modules/index.js';
import { CERT, feedOf, KEY } from '../../support/documents.js';
import { AES_KEY } from '../../support/encryption.js';
import { listen } from '../../support/servers.js';
import { asStream, eventually, MIB, spoolCount } from '../../support/streams.js';

const POLICY = { sign: { key: KEY }, verify: { key: CERT } };
const signed = await sign('<a/>', { key: KEY }).text();
const answering = (t, status, body, headers) =>
  listen(
    createServer((request, response) =>
      request.resume().on('end', () => response.writeHead(status, headers).end(body)),
    ),
    t,
  );

t.test('a request of any kind of body is signed, with a length where it has one', async (t) => {
  const seen = [];
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    seen.push([
      request.headers['content-length'] === String(body.length),
      request.headers['content-type'],
      await extractSigned(body, { key: CERT }).text(),
    ]);
    response.end(signed);
  });
  const [url, call] = [await listen(server, t), wrapFetch(POLICY)];
  const headers = { 'content-type': 'text/xml; action="urn:a"', 'content-length': '4' };
  for (const body of ['<a/>', Buffer.from('<a/>'), new Blob(['<a/>']), asStream('<a/>')])
    await call(url, { method: 'PUT', body, headers });
  const response = await call(new Request(url, { method: 'PUT', body: '<a/>', headers }));
  t.strictSame(seen, Array(5).fill([true, 'text/xml;action="urn:a"', '<a></a>']));
  t.equal(verificationOf(response).signatures.length, 1);
  await t.rejects(call(url, { method: 'PUT', body: '<a>' }), { code: 'ERR_MALFORMED' });
  t.equal(seen.length, 5);
});

t.test('a response that does not meet the policy gives none of its bytes', async (t) => {
  const call = wrapFetch({ ...POLICY, maxBodyBytes: MIB });
  for (const [body, code] of [
    ['<a/>', 'ERR_NO_SIGNATURE'],
    ['', 'ERR_NO_SIGNATURE'],
  ])
    await t.rejects(call(await answering(t, 200, body)), { code });
  await t.rejects(call(await answering(t, 200, gzipSync(feedOf(2 * MIB)), { 'content-encoding': 'gzip' })), {
    code: 'ERR_LIMIT',
    message: /maxBodyBytes/,
  });
  const refused = await call(await answering(t, 502, '<html/>'));
  t.equal(refused.status, 502);
  await t.rejects(refused.text(), { code: 'ERR_NO_SIGNATURE' });
  t.equal(await (await call(await answering(t, 409, signed))).text(), '<a></a>');
});

t.test('a stream that fails, is redirected or reaches nobody is let go', async (t) => {
  const call = wrapFetch(POLICY);
  const url = await answering(t, 307, '', { location: '/elsewhere' });
  await t.rejects(call(url, { method: 'POST', body: asStream(`${feedOf(3 * MIB)}<`) }), { code: 'ERR_MALFORMED' });
  await t.rejects(call(url, { method: 'POST', body: asStream(feedOf(3 * MIB)) }), { cause: { message: /redirect/ } });
  let isCancelled = false;
  const body = new ReadableStream({
    start: (stream) => stream.enqueue(Buffer.from('<feed>')),
    cancel: () => (isCancelled = true),
  });
  await t.rejects(
    wrapFetch(POLICY, () => Promise.reject(new TypeError('fetch failed')))(url, { method: 'POST', body }),
    TypeError,
  );
  t.ok(await eventually(() => isCancelled));
});

t.test('an abort frees a response that is held', async (t) => {
  const controller = new AbortController();
  const response = await wrapFetch(POLICY)(
    await answering(t, 200, await sign(feedOf(12 * MIB), { key: KEY }).bytes()),
    { signal: controller.signal },
  );
  t.ok(spoolCount() > 0);
  controller.abort();
  await t.rejects(response.text(), { name: 'AbortError' });
  t.ok(await eventually(() => spoolCount() === 0));
});

t.test('CBC needs no allow value under a signature, and a namespace of the plaintext survives', async (t) => {
  const encrypting = { secret: AES_KEY, cipher: 'aes256-cbc', select: 'a' };
  const document = '<r xmlns:p="urn:p"><p:a/></r>';
  const echo = async (request) => new Response(await request.text());
  const serving = (order) =>
    wrapHandler(echo, { verify: POLICY.verify, decrypt: { secret: AES_KEY }, order, onError: () => {} });
  const post = (order) =>
    wrapFetch({ sign: POLICY.sign, encrypt: encrypting, order }, (...args) => serving(order)(new Request(...args)))(
      'http://127.0.0.1/',
      { method: 'POST', body: document },
    );
  t.equal(await (await post('encrypt-then-sign')).text(), document);
  t.equal((await post('sign-then-encrypt')).status, 400);
});

t.test('a handler is not called before the last of several tags holds', async (t) => {
  const two = await encrypt(`<r><a>${'x'.repeat(2 * MIB)}</a><a/></r>`, { secret: AES_KEY, select: 'a' }).text();
  const body = two.replace(/....(?=.{8}<\/xenc:CipherValue><\/xenc:CipherData><\/xenc:EncryptedData><\/r>)/, 'AAAA');
  const handle = wrapHandler(() => t.fail('reached'), {
    decrypt: { secret: AES_KEY },
    onError: (error) => t.equal(error.code, 'ERR_DECRYPTION'),
  });
  t.equal((await handle(new Request('http://127.0.0.1/', { method: 'POST', body }))).status, 400);
});

t.test("Express's parsers read the verified body after the middleware, and are an error before it", async (t) => {
  const errors = [];
  const [guard, parser] = [
    middleware({ ...POLICY, onError: ({ code }) => errors.push(code) }),
    express.text({ type: '*/*' }),
  ];
  const reply = (request, response) => response.type('xml').send(`<got>${request.body}</got>`);
  const url = await listen(
    createServer(express().post('/after', guard, parser, reply).post('/before', parser, guard, reply)),
    t,
  );
  const post = (path) => wrapFetch(POLICY)(url + path, { method: 'POST', body: '<a/>' });
  t.equal(await (await post('/after')).text(), '<got><a></a></got>');
  t.strictSame([(await post('/before')).status, errors], [500, ['ERR_USAGE']]);
});

t.test('a mistake in a policy shows at once', async (t) => {
  for (const policy of [
    undefined,
    {},
    { verfy: {} },
    { verify: { kye: CERT } },
    { verify: { key: CERT, release: 'early' } },
  ])
    t.throws(() => middleware(policy), { code: 'ERR_USAGE' });
});
