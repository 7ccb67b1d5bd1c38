import { createHash, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import express from 'express';
import t from 'tap';
import { middleware, wrapFetch, wrapHandler } from '../../../dist/modules/http.js';
import { secure } from '../../../dist/modules/soap.js';
import { listen, SERVERS } from '../../support/servers.js';

const secret = Buffer.alloc(32, 1);
const to = generateKeyPairSync('rsa', { modulusLength: 2048 }).publicKey;
const BODY =
  '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><approved/></s:Body></s:Envelope>';
const HASH = createHash('sha1').update(BODY).digest('base64').slice(0, 27);
const NAMES = [
  'etag',
  'content-md5',
  'digest',
  'content-digest',
  'repr-digest',
  'x-amz-checksum-sha1',
  'x-goog-hash',
  'x-amz-content-sha256',
];
const HASHES = Object.fromEntries(NAMES.map((name) => [name, `"${HASH}"`]));
const HEADERS = { ...HASHES, 'content-type': 'text/xml', 'x-commit-sha': 'kept' };
const POLICIES = { XML: { encrypt: { secret } }, SOAP: { soap: { secure: { to } } } };

const leaking = (headers) => [...headers].filter(([, value]) => value.includes(HASH));

for (const [kind, policy] of Object.entries(POLICIES)) {
  for (const [name, create] of Object.entries(SERVERS)) {
    t.test(`${name} sends no hash of encrypted ${kind}`, async (t) => {
      const serve = ({ url }) => {
        const status = Number(url.slice(1));
        return { status, headers: HEADERS, body: [200, 206, 404].includes(status) ? BODY : undefined };
      };
      const url = await listen(await create(policy, serve), t);
      for (const method of ['GET', 'HEAD']) {
        for (const status of [200, 201, 204, 206, 304, 404]) {
          const response = await fetch(`${url}/${status}`, { method });
          await response.arrayBuffer();
          t.same(
            [response.status, leaking(response.headers), response.headers.get('x-commit-sha')],
            [status, [], 'kept'],
          );
        }
      }
    });
  }

  t.test(`a request carries no hash of encrypted ${kind}`, async (t) => {
    t.plan(1);
    const call = wrapFetch(policy, async (_, { headers }) => {
      t.same(leaking(headers), []);
      return new Response();
    });
    await call('http://127.0.0.1/', { method: 'POST', headers: HEADERS, body: BODY });
  });
}

t.test('a conditional request does not confirm a guess', async (t) => {
  const app = express().get('/', middleware(POLICIES.XML), (_, response) => response.type('xml').send(BODY));
  const url = await listen(createServer(app), t);
  const [response] = await once(
    get(url, { headers: { 'if-none-match': `W/"${BODY.length.toString(16)}-${HASH}"` } }),
    'response',
  );
  t.equal(response.resume().statusCode, 200);

  let seen;
  const handle = wrapHandler(({ headers }) => ((seen = headers), new Response(BODY)), POLICIES.XML);
  await handle(
    new Request(url, { headers: { 'if-match': `"${HASH}"`, 'if-none-match': `"${HASH}"`, 'if-range': `"${HASH}"` } }),
  );
  t.same(leaking(seen), []);
  t.ok(seen.has('if-match'), 'a guarded write stays guarded');
  await handle(new Request(url, { headers: { 'if-none-match': '*' } }));
  t.equal(seen.get('if-none-match'), '*');
});

t.test('a trailer carries no hash', async (t) => {
  const app = express().use(middleware(POLICIES.XML), (_, response) => {
    response.write(BODY);
    response.addTrailers({ 'Content-Digest': HASH, 'Server-Timing': 'a' });
    setTimeout(() => response.end(), 100);
  });
  const [response] = await once(get(await listen(createServer(app), t)), 'response');
  await once(response.resume(), 'end');
  t.notMatch(response.rawTrailers.join(), HASH);
});

t.test('an encrypted attachment keeps no hash among its headers', async (t) => {
  const attachments = [{ contentId: 'a', content: 'text', headers: { 'Content-MD5': HASH } }];
  t.notMatch(Buffer.from(await (await secure(BODY, { to, attachments })).body.bytes()).toString(), HASH);
});

t.test('a response that is only signed keeps a weak ETag', async (t) => {
  const handle = wrapHandler(() => new Response(BODY, { headers: { etag: '"1"' } }), { sign: { secret } });
  t.equal((await handle(new Request('http://127.0.0.1/'))).headers.get('etag'), 'W/"1"');
});
