// The same service on each kind of server. `serve({ method, url, type, body, verification })` gives `{ status, headers, body }`.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createAdaptorServer } from '@hono/node-server';
import express from 'express';
import fastify from 'fastify';
import { Hono } from 'hono';
import { fastifyPlugin, middleware, verificationOf, wrapHandler } from '../../dist/modules/http.js';

const isStream = (body) => body?.[Symbol.asyncIterator] !== undefined;

const describe = (request, body = request) => ({
  method: request.method,
  url: request.url,
  type: request.headers['content-type'],
  body,
  verification: verificationOf(request),
});

function nodeHandler(serve) {
  return async (request, response) => {
    try {
      const { status = 200, headers = {}, body } = await serve(describe(request));
      response.writeHead(status, headers);
      if (isStream(body)) await pipeline(body, response);
      else response.end(body);
    } catch {
      response.destroy();
    }
  };
}

export const SERVERS = {
  'node:http'(policy, serve) {
    const [guard, handle] = [middleware(policy), nodeHandler(serve)];
    return createServer((request, response) => guard(request, response, () => handle(request, response)));
  },
  express: (policy, serve) => createServer(express().use(middleware(policy), nodeHandler(serve))),
  async fastify(policy, serve) {
    const app = fastify();
    await app.register(fastifyPlugin(policy));
    app.all('/*', async (request, reply) => {
      const { status = 200, headers = {}, body } = await serve(describe(request, request.body ?? Readable.from([])));
      return reply
        .code(status)
        .headers(headers)
        .send(isStream(body) ? Readable.from(body, { objectMode: false }) : body);
    });
    await app.ready();
    return app.server;
  },
  hono(policy, serve) {
    const app = new Hono()
      .onError(() => new Response(null, { status: 500 }))
      .all('*', async ({ req }) => {
        const request = {
          method: req.method,
          url: req.path,
          type: req.header('content-type'),
          body: req.raw.body ?? Readable.from([]),
          verification: verificationOf(req),
        };
        const { status = 200, headers, body } = await serve(request);
        return new Response(isStream(body) ? ReadableStream.from(body) : body, { status, headers });
      });
    return createAdaptorServer({ fetch: wrapHandler(app.fetch, policy), overrideGlobalObjects: false });
  },
};

/** Resolves to its URL, on loopback. */
export async function listen(server, t) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t?.teardown(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
