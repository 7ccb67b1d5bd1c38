import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import fastify from 'fastify';
import t from 'tap';
import { fastifyPlugin, middleware, wrapFetch, wrapHandler } from '../../../dist/modules/http.js';
import { extractSigned } from '../../../dist/modules/index.js';
import { CERT, KEY } from '../../support/documents.js';
import { listen } from '../../support/servers.js';
import { eventually } from '../../support/streams.js';

const SIGNING = { sign: { key: KEY }, onError: () => {} };

t.test('Fastify takes a reply that is being sealed for sent, and answers HEAD', async (t) => {
  const app = fastify();
  await app.register(fastifyPlugin(SIGNING));
  app.get(
    '/private',
    { preHandler: async (_request, reply) => void reply.code(401).type('text/xml').send('<no/>') },
    () => t.fail('reached'),
  );
  app.get('/', async (_request, reply) => void reply.type('text/xml').send('<a/>'));
  t.equal((await app.inject('/private')).statusCode, 401);
  t.equal(await extractSigned((await app.inject('/')).body, { key: CERT }).text(), '<a></a>');
  t.equal((await app.inject({ url: '/', method: 'HEAD' })).statusCode, 200);
});

t.test('a handler may fill its buffer again once it is called back', async (t) => {
  const guard = middleware(SIGNING);
  async function count(response) {
    const buffer = Buffer.alloc(1);
    response.write('<a>');
    for (const digit of '01234') await new Promise((resolve) => response.write(buffer.fill(digit), resolve));
    response.end('</a>');
  }
  const url = await listen(
    createServer((request, response) => guard(request, response, () => count(response))),
    t,
  );
  t.equal(await (await wrapFetch({ verify: { key: CERT } })(url)).text(), '<a>01234</a>');
});

t.test('a request that something further out has answered is let be', async (t) => {
  const errors = [];
  const guard = middleware({ verify: { key: CERT }, onError: ({ code }) => errors.push(code) });
  const server = createServer((request, response) => {
    guard(request, response, () => t.fail('reached'));
    void setTimeout(20).then(() => response.writeHead(503).end());
  });
  const upload = httpRequest(await listen(server, t), { method: 'POST' }).on('error', () => {});
  upload.write('<order>');
  t.equal((await once(upload, 'response'))[0].statusCode, 503);
  t.ok(await eventually(() => errors.length > 0));
});

t.test('an idle feed is cancelled when its client goes', async (t) => {
  const client = new AbortController();
  let isCancelled = false;
  const feed = () =>
    new Response(new ReadableStream({ cancel: () => (isCancelled = true) }), {
      headers: { 'content-type': 'text/xml; charset=utf-8' },
    });
  const answer = wrapHandler(feed, SIGNING)(new Request('http://127.0.0.1/', { signal: client.signal }));
  await setTimeout(20);
  client.abort();
  t.equal((await answer).status, 500);
  t.ok(await eventually(() => isCancelled));
});
