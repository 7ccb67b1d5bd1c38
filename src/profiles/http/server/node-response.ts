// `node:http` has no hook for what a handler writes, so the response's own methods are wrapped, as compression does.
import { EventEmitter } from 'node:events';
import type { OutgoingHttpHeader, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { PassThrough } from 'node:stream';
import type { Exchange } from './exchange.js';
import type { Body, HeaderMap } from '../body/message.js';
import type { ErrorResponse } from '../protection/protection.js';

type Listener = (...args: unknown[]) => void;
type Method = (...args: unknown[]) => unknown;

const LISTENING = ['on', 'addListener', 'off', 'removeListener'] as const;
type Methods = Record<'writeHead' | 'write' | 'end' | (typeof LISTENING)[number], Method>;

export function headersOfResponse(
  response: { getHeader(name: string): unknown; getHeaders(): object; removeHeader(name: string): unknown },
  set: HeaderMap['set'],
): HeaderMap {
  return {
    get: (name) => (response.getHeader(name) as OutgoingHttpHeader | undefined)?.toString(),
    set,
    keys: () => Object.keys(response.getHeaders()),
    // Node would take the removal of a header that is not there for a wish to have none.
    delete: (name) => response.getHeader(name) !== undefined && response.removeHeader(name),
  };
}

export function writeErrorResponse(response: ServerResponse, { status, contentType, text }: ErrorResponse): void {
  response.writeHead(status, {
    'content-type': contentType,
    'content-length': Buffer.byteLength(text),
    ...(status === 413 && { connection: 'close' }),
  });
  response.end(text);
}

function setHead(
  response: ServerResponse,
  status: number,
  ...rest: (string | OutgoingHttpHeaders | OutgoingHttpHeader[] | undefined)[]
): void {
  const headers = rest.find((argument) => typeof argument === 'object') ?? {};
  response.statusCode = status;
  if (typeof rest[0] === 'string') response.statusMessage = rest[0];
  const flat = Array.isArray(headers)
    ? Array.isArray(headers[0])
      ? headers.flat()
      : headers
    : Object.entries(headers).flat();
  for (let index = 0; index < flat.length; index += 2) response.removeHeader(String(flat[index]));
  for (let index = 0; index < flat.length; index += 2)
    response.appendHeader(String(flat[index]), flat[index + 1] as string);
}

/** A handler may fill its buffer again as soon as it is called back, which a `PassThrough` does while it holds it. */
function copyOf(chunk: unknown): unknown {
  return chunk instanceof Uint8Array ? Buffer.from(chunk) : chunk;
}

/** Has all that the handler writes go through the exchange. */
export class SecuredResponse {
  readonly #written = new PassThrough();
  readonly #own: Methods;
  #hasHead = false;
  #hasBegun = false;
  #isOurs = false;

  constructor(
    private readonly response: ServerResponse,
    private readonly exchange: Exchange,
  ) {
    const written = this.#written;
    const bound = (name: string): [string, Method] => [name, (Reflect.get(response, name) as Method).bind(response)];
    const own = (this.#own = Object.fromEntries(['writeHead', 'write', 'end', ...LISTENING].map(bound)) as Methods);
    response.once('close', () => written.destroy());
    written.on('error', () => undefined);
    Object.defineProperties(response, {
      headersSent: { configurable: true, get: () => this.#hasBegun || this.#hasHead },
      writableEnded: { configurable: true, get: () => written.writableEnded },
      writableNeedDrain: { configurable: true, get: () => written.writableNeedDrain },
    });
    Object.assign(response, {
      writeHead: (...args: [number]) => {
        if (this.#isOurs) return own.writeHead(...args);
        setHead(response, ...args);
        this.#hasHead = true;
        return response;
      },
      flushHeaders: () => undefined,
      write: (chunk: unknown, ...rest: []) => !written.writableEnded && this.#begin().write(copyOf(chunk), ...rest),
      end: (chunk: unknown, ...rest: []) => {
        if (!written.writableEnded) this.#begin().end(copyOf(chunk), ...rest);
        return response;
      },
    });
    // The handler must wait for our buffer to drain, and not for the socket's.
    for (const name of LISTENING) {
      Reflect.set(response, name, (event: string, listener: Listener) => {
        if (event === 'drain') EventEmitter.prototype[name].call(written, event, listener);
        else own[name](event, listener);
        return response;
      });
    }
  }

  #begin(): PassThrough {
    if (!this.#hasBegun) {
      this.#hasBegun = true;
      this.#deliver().catch((error: unknown) => {
        if (!this.response.destroyed) this.exchange.report(error);
        // The client must see that it is cut short.
        this.response.destroy();
      });
    }
    return this.#written;
  }

  async #secured(): Promise<Body | PassThrough> {
    const { response, exchange } = this;
    try {
      const body = await exchange.secure(
        response.statusCode,
        headersOfResponse(response, response.setHeader.bind(response)),
        this.#written,
      );
      if (Buffer.isBuffer(body)) this.#written.resume();
      return body ?? this.#written;
    } catch (error) {
      if (response.destroyed) throw error;
      const { status, contentType, text } = exchange.fail(error);
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      setHead(response, status, '', { 'content-type': contentType, 'content-length': Buffer.byteLength(text) });
      return Buffer.from(text);
    }
  }

  async #deliver(): Promise<void> {
    const body = await this.#secured();
    this.#isOurs = true;
    // Middleware further out must not take the headers for sent.
    Reflect.deleteProperty(this.response, 'headersSent');
    if (Buffer.isBuffer(body)) {
      this.#own.end(body);
      return;
    }
    let resume: (() => void) | undefined;
    for (const event of ['drain', 'close']) this.#own.on(event, () => resume?.());
    for await (const chunk of body) {
      if (this.response.destroyed) return;
      if (this.#own.write(chunk) === false) await new Promise<void>((resolve) => (resume = resolve));
    }
    this.#own.end();
  }
}
