// The request of `node:http`, as the middleware and the Fastify plugin both meet it.
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { usageError } from '../../../base/options.js';
import type { Exchange } from './exchange.js';
import type { Body, HeaderMap } from '../body/message.js';
import { noteVerification } from '../receive.js';

function headersOf({ headers, rawHeaders }: IncomingMessage): HeaderMap {
  // Some frameworks judge preconditions from the raw list, whose length Node relies on.
  const rewriteRaw = (name: string, value: string): void => {
    if (!name.startsWith('if-')) return;
    for (let index = 0; index < rawHeaders.length; index += 2)
      if (rawHeaders[index]?.toLowerCase() === name) rawHeaders[index + 1] = value;
  };
  return {
    get: (name) => headers[name]?.toString(),
    set(name, value) {
      headers[name] = value;
      rewriteRaw(name, value);
    },
    delete(name) {
      Reflect.deleteProperty(headers, name);
      rewriteRaw(name, '');
    },
    keys: () => Object.keys(headers),
  };
}

function mayHaveBody({ headers, httpVersionMajor }: IncomingMessage): boolean {
  return 'content-length' in headers || 'transfer-encoding' in headers || httpVersionMajor > 1;
}

/** Resolves to the body that the handler may read, or to undefined for a request that passes as it is. */
export async function admitRequest(
  request: IncomingMessage,
  exchange: Exchange,
  payload: Readable = request,
): Promise<Body | undefined> {
  const read = (): AsyncIterable<Uint8Array> => {
    if (payload.readableDidRead)
      throw usageError('the body has been read already: put xmlseal before every body parser');
    // Destroying it would cut the connection before the refusal is sent.
    return payload.iterator({ destroyOnReturn: false });
  };
  const received = await exchange.admit(headersOf(request), mayHaveBody(request) ? read : undefined);
  if (!received) return undefined;
  if (!Buffer.isBuffer(received.body)) request.headers['transfer-encoding'] = 'chunked';
  noteVerification(request, received);
  return received.body;
}

/** A client that is still sending sees a refusal only if its bytes are taken. */
export function discardRest(request: Readable): void {
  request
    .removeAllListeners('readable')
    .on('error', () => undefined)
    .resume();
}

/** Makes a request that has been read to its end give another body, so that any body parser reads the right one. */
export async function replaceBody(request: IncomingMessage, body: Body): Promise<void> {
  if (!request.closed) await once(request, 'close');
  const reader = Buffer.isBuffer(body) ? undefined : body.getReader();
  const read = (): void => {
    reader?.read().then(
      ({ value }) => request.push(value ?? null),
      (error: unknown) => request.destroy(error as Error),
    );
  };
  Reflect.apply(Readable, request, [{ read }]);
  if (reader) return;
  request.push(body);
  request.push(null);
}
