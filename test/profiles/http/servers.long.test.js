import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import t from 'tap';
import { wrapFetch } from '../../../dist/modules/http.js';
import { canonicalize, decrypt, encrypt, extractSigned, sign } from '../../../dist/modules/index.js';
import { CERT, feedOf, KEY, RSA_CERT, RSA_KEY } from '../../support/documents.js';
import { listen, SERVERS } from '../../support/servers.js';
import { eventually, MIB, spoolCount } from '../../support/streams.js';

const ORDER = '<order>Zürich</order>';
const XML = { 'content-type': 'application/xml' };
const SIGNING = { verify: { key: CERT }, sign: { key: KEY } };
const SEALING = { ...SIGNING, decrypt: { key: RSA_KEY }, encrypt: { to: RSA_CERT } };
const signed = await sign(ORDER, { key: KEY }).text();
const large = await canonicalize(feedOf(12 * MIB), { method: 'exc-c14n' }).text();
const largeSigned = await sign(large, { key: KEY }).bytes();

const post = (url, body, headers = XML) => fetch(url, { method: 'POST', body, headers });
const echo = async ({ body }) => ({ headers: XML, body: await buffer(body) });

for (const [name, create] of Object.entries(SERVERS)) {
  async function start(t, policy, serve = echo) {
    const [seen, errors] = [[], []];
    const server = await create(
      { onError: (error) => errors.push(error.code), ...policy },
      (request) => (seen.push(request), serve(request)),
    );
    return { url: await listen(server, t), seen, errors };
  }

  t.test(`${name}: the handler reads the signed bytes, and its answer is signed`, async (t) => {
    const { url, seen } = await start(t, SIGNING);
    const response = await post(url, signed.replace('Zür', '<!--unsigned-->Zür'), {
      'content-type': 'application/x-www-form-urlencoded',
    });
    const body = Buffer.from(await response.arrayBuffer());
    t.equal(response.headers.get('content-length'), String(body.length));
    t.notMatch(String(body), 'unsigned');
    t.equal(await extractSigned(body, { key: CERT }).text(), ORDER);
    t.equal(seen[0].type, 'application/xml;charset=utf-8');
    t.match(seen[0].verification.signatures[0].signer.certificate.subject, 'p256');
  });

  t.test(`${name}: nothing unsigned reaches the handler`, async (t) => {
    const { url, seen, errors } = await start(t, SIGNING);
    const attempts = [
      () => post(url, ORDER),
      () => post(url, signed.replace('Zür', 'Zur')),
      () => post(url, '{"order":1}', { 'content-type': 'application/json' }),
      () => post(url, Buffer.from(ORDER), {}),
      () => post(url, ''),
      () => fetch(url),
      () => post(url, `<a></b>${large}`),
    ];
    for (const attempt of attempts) {
      const response = await attempt();
      t.strictSame([response.status, await response.text()], [400, 'Bad Request\n']);
    }
    t.equal(seen.length, 0);
    t.strictSame(errors.slice(0, 3), ['ERR_NO_SIGNATURE', 'ERR_DIGEST_MISMATCH', 'ERR_MALFORMED']);
  });

  t.test(`${name}: every failure to decrypt or verify looks the same`, async (t) => {
    const { url, errors } = await start(t, SEALING);
    const good = await encrypt(signed, { to: RSA_CERT }).text();
    const answers = new Set();
    for (const body of [
      signed,
      good.replace(/(?<=CipherValue>.{9})..../, 'AAAA'),
      await encrypt(ORDER, { to: RSA_CERT }).text(),
    ]) {
      const response = await post(url, body);
      answers.add(`${response.status} ${await response.text()}`);
    }
    t.strictSame([...answers], ['400 Bad Request\n']);
    t.strictSame(errors, ['ERR_NOT_ENCRYPTED', 'ERR_DECRYPTION', 'ERR_NO_SIGNATURE']);
    t.equal(await extractSigned(decrypt((await post(url, good)).body, { key: RSA_KEY }), { key: CERT }).text(), ORDER);
  });

  t.test(`${name}: large bodies stream both ways, in either order`, async (t) => {
    for (const order of ['sign-then-encrypt', 'encrypt-then-sign']) {
      const { url } = await start(t, { ...SEALING, order }, ({ body }) => ({ headers: XML, body }));
      const response = await wrapFetch({ ...SEALING, order })(url, { method: 'POST', body: new Blob([large]) });
      t.ok((await response.text()) === large);
    }
    t.ok(await eventually(() => spoolCount() === 0));
  });

  t.test(`${name}: compression is undone, and the limit counts what comes out of it`, async (t) => {
    const { url, seen, errors } = await start(t, { ...SIGNING, maxBodyBytes: MIB });
    const statusOf = async (body, coding) => (await post(url, body, { ...XML, 'content-encoding': coding })).status;
    for (const [coding, compress] of Object.entries({ gzip: gzipSync, br: brotliCompressSync, deflate: deflateSync }))
      t.equal(await statusOf(compress(signed), coding), 200);
    t.equal(await statusOf(gzipSync(largeSigned), 'gzip'), 413);
    t.equal(await statusOf(gzipSync(signed).subarray(0, -4), 'gzip'), 400);
    t.equal(await statusOf(signed, 'compress'), 415);
    t.strictSame([seen.length, errors], [3, ['ERR_LIMIT', 'ERR_MALFORMED', 'ERR_UNSUPPORTED']]);
  });

  t.test(`${name}: charset counts before the declaration`, async (t) => {
    const { url } = await start(t, SIGNING);
    const cases = [
      [Buffer.from(signed, 'latin1'), 'ISO-8859-1'],
      [`<?xml version="1.0" encoding="utf-16"?>${signed}`, '"UTF-8"'],
      [Buffer.from(`\ufeff${signed}`, 'utf16le'), 'ISO-8859-1'],
    ];
    for (const [body, charset] of cases)
      t.match(await (await post(url, body, { 'content-type': `text/xml; charset=${charset}` })).text(), 'Zürich');
  });

  t.test(`${name}: answers without XML`, async (t) => {
    const answers = {
      '/': { headers: { ...XML, etag: '"1"', 'content-length': String(Buffer.byteLength(ORDER)) }, body: ORDER },
      '/gzip': { headers: { ...XML, 'content-encoding': 'gzip' }, body: gzipSync(ORDER) },
      '/204': { status: 204 },
      '/202': { status: 202 },
      '/moved': { status: 307, headers: { location: '/' } },
      '/404': { status: 404, headers: { 'content-type': 'text/plain' }, body: 'private' },
      '/json': { headers: { 'content-type': 'application/json' }, body: '"private"' },
    };
    const { url, errors } = await start(
      t,
      { ...SEALING, bodilessMethods: ['GET', 'HEAD'] },
      (request) => answers[request.url],
    );
    const call = wrapFetch(SEALING);
    for (const path of ['/', '/gzip']) t.equal(await (await call(url + path)).text(), ORDER);
    const head = await call(url, { method: 'HEAD' });
    t.strictSame([head.status, head.headers.get('etag')], [200, null]);
    t.not(head.headers.get('content-length'), answers['/'].headers['content-length']);
    for (const status of [202, 204]) t.match(await call(`${url}/${status}`), { status });
    const moved = await call(`${url}/moved`, { method: 'POST', body: ORDER });
    t.strictSame([moved.redirected, moved.url, await moved.text()], [true, `${url}/`, ORDER]);
    for (const [path, status, body] of [
      ['/404', 404, ''],
      ['/json', 500, 'Internal Server Error\n'],
    ]) {
      const response = await fetch(url + path);
      t.strictSame([response.status, await response.text()], [status, body]);
    }
    t.strictSame(errors, ['ERR_MALFORMED']);
  });

  t.test(`${name}: a client that goes away leaves nothing behind`, async (t) => {
    const { url, seen } = await start(t, SIGNING, () => ({ headers: XML, body: '<unread/>' }));
    const upload = httpRequest(url, { method: 'POST' }).on('error', () => {});
    upload.write(largeSigned.subarray(0, 10 * MIB));
    t.ok(await eventually(() => spoolCount() > 0));
    upload.destroy();
    t.ok(await eventually(() => spoolCount() === 0));
    t.equal(seen.length, 0);
    t.match(await (await post(url, largeSigned)).text(), '<unread>');
    t.ok(await eventually(() => spoolCount() === 0), 'nor does a handler that does not read');
  });

  t.test(`${name}: a response waits for its reader, and stops when that goes`, async (t) => {
    let [made, isClosed] = [0, false];
    async function* endless() {
      try {
        for (yield Buffer.from('<feed>'); ; made++) yield Buffer.alloc(MIB, '<a/>');
      } finally {
        isClosed = true;
      }
    }
    const { url } = await start(t, { sign: { key: KEY } }, () => ({ headers: XML, body: endless() }));
    const [response] = await once(httpRequest(url).end(), 'response');
    for (let before = -1; before !== made && made < 100; await setTimeout(300)) before = made;
    t.ok(made < 100);
    response.destroy();
    t.ok(await eventually(() => isClosed));
  });

  t.test(`${name}: bodiless methods pass only without a body, and onError may throw`, async (t) => {
    t.capture(console, 'error');
    const { url } = await start(
      t,
      { ...SIGNING, bodilessMethods: ['DELETE'], onError: () => Promise.reject(new Error('no log')) },
      () => ({ status: 204 }),
    );
    t.equal((await fetch(url, { method: 'DELETE' })).status, 204);
    t.equal((await fetch(url, { method: 'DELETE', body: ORDER })).status, 400);
  });

  t.test(`${name}: a response that fails midway is cut off`, async (t) => {
    const { url, errors } = await start(t, { sign: { key: KEY } }, () => ({
      headers: XML,
      body: ReadableStream.from([Buffer.from(large), Buffer.from('<oops')]),
    }));
    const [response] = await once(httpRequest(url).end(), 'response');
    await t.rejects(text(response));
    t.strictSame(errors, ['ERR_MALFORMED']);
  });
}
