import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { abandonSource, watchErrors } from '../../../io/sources/pull.js';
import { Exchange } from './exchange.js';
import type { Body } from '../body/message.js';
import { admitRequest, discardRest } from './node-request.js';
import { headersOfResponse } from './node-response.js';
import { removeDigestTrailers } from '../body/plaintext-headers.js';
import { resolveHttpPolicy, type HttpPolicy } from '../policy.js';
import type { ErrorResponse } from '../protection/protection.js';

// As much of Fastify as we use, so that it is no dependency.
interface FastifyRequest {
  readonly raw: IncomingMessage;
  readonly method: string;
  readonly url: string;
  readonly log: { warn(details: object, message: string): void };
}

interface FastifyReply {
  readonly raw: ServerResponse;
  statusCode: number;
  header(name: string, value: string): unknown;
  getHeader(name: string): unknown;
  getHeaders(): object;
  removeHeader(name: string): unknown;
  send(payload: string): unknown;
}

type Done = (error: null, payload?: unknown) => void;

interface Fastify {
  addHook(
    name: 'preParsing',
    hook: (request: FastifyRequest, reply: FastifyReply, payload: Readable, done: Done) => void,
  ): unknown;
  addHook(
    name: 'onSend',
    hook: (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: Done) => void,
  ): unknown;
  addContentTypeParser(type: RegExp, parser: (request: FastifyRequest, payload: Readable, done: Done) => void): unknown;
}

const XML_TYPES = /^(text\/xml|application\/([^;]+\+)?xml)(;|$)/;

function asNodeStream(body: Body): Readable {
  // A handler that stops reading hears nothing when the rest is freed.
  return Readable.from(Buffer.isBuffer(body) ? [body] : body, { objectMode: false }).on('error', () => undefined);
}

function bodyOf(payload: unknown, reply: FastifyReply): Buffer | AsyncIterable<Uint8Array> | undefined {
  if (typeof payload === 'string' || payload instanceof Uint8Array) return Buffer.from(payload);
  if (!(payload instanceof Response)) return (payload ?? undefined) as AsyncIterable<Uint8Array> | undefined;
  reply.statusCode = payload.status;
  for (const [name, value] of payload.headers) reply.header(name, value);
  return payload.body ?? undefined;
}

function withErrorResponse(reply: FastifyReply, { status, contentType, text }: ErrorResponse): string {
  reply.statusCode = status;
  reply.header('content-type', contentType);
  if (status === 413) reply.header('connection', 'close');
  return text;
}

async function securedPayload(
  { method }: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  exchange: Exchange,
): Promise<unknown> {
  const given = payload instanceof Response ? payload.body : payload;
  watchErrors(given);
  try {
    const plain = bodyOf(payload, reply);
    const body = await exchange.secure(reply.statusCode, headersOfResponse(reply, reply.header.bind(reply)), plain);
    if (!body) return given;
    if (body instanceof ReadableStream) return asNodeStream(body).on('error', exchange.report.bind(exchange));
    abandonSource(given);
    if (method === 'HEAD') return Readable.from([]);
    return body.length > 0 ? body : null;
  } catch (error) {
    abandonSource(given);
    for (const name of Object.keys(reply.getHeaders())) reply.removeHeader(name);
    return withErrorResponse(reply, exchange.fail(error));
  }
}

/**
 * For the routes of the context that it is registered in. `request.body` is a stream of the verified XML, unless you
 * add a parser for its type.
 *
 * @example
 * await app.register(fastifyPlugin({ verify: { trust }, sign: { key } }));
 */
export function fastifyPlugin(policy: HttpPolicy): (instance: object) => Promise<void> {
  const resolved = resolveHttpPolicy(policy);
  const exchanges = new WeakMap<FastifyRequest, Exchange>();
  const refused = new WeakSet<FastifyRequest>();
  const exchangeOf = (request: FastifyRequest, reply: FastifyReply): Exchange => {
    const known = exchanges.get(request);
    if (known) return known;
    const exchange = new Exchange(resolved, request, (error) => {
      request.log.warn({ err: error }, 'xmlseal');
    });
    exchanges.set(request, exchange);
    reply.raw.once('close', () => {
      exchange.end();
    });
    if (reply.raw.closed) exchange.end();
    if (resolved.protection.encrypts) removeDigestTrailers(reply.raw);
    return exchange;
  };
  const plugin = (instance: object): Promise<void> => {
    const app = instance as Fastify;
    app.addContentTypeParser(XML_TYPES, (_request, payload, done) => {
      done(null, payload);
    });
    app.addHook('preParsing', (request, reply, payload, done) => {
      const exchange = exchangeOf(request, reply);
      admitRequest(request.raw, exchange, payload).then(
        (body) => {
          done(null, body ? asNodeStream(body) : payload);
        },
        (error: unknown) => {
          refused.add(request);
          discardRest(payload);
          reply.send(withErrorResponse(reply, exchange.refuse(error)));
        },
      );
    });
    app.addHook('onSend', (request, reply, payload, done) => {
      if (refused.has(request) || !resolved.protection.secures) {
        done(null, payload);
        return;
      }
      // Fastify would meanwhile take the reply for unsent, and go on to the handler or send another.
      Object.defineProperty(reply, 'sent', { value: true, configurable: true });
      void securedPayload(request, reply, payload, exchangeOf(request, reply)).then((secured) => {
        Reflect.deleteProperty(reply, 'sent');
        done(null, secured);
      });
    });
    return Promise.resolve();
  };
  // Without this, Fastify would apply the hooks only to routes that the plugin itself adds.
  return Object.assign(plugin, { [Symbol.for('skip-override')]: true });
}
