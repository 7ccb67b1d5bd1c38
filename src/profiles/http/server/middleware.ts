import type { IncomingMessage, ServerResponse } from 'node:http';
import { usageError } from '../../../base/options.js';
import { Exchange } from './exchange.js';
import { admitRequest, discardRest, replaceBody } from './node-request.js';
import { SecuredResponse, writeErrorResponse } from './node-response.js';
import { removeDigestTrailers } from '../body/plaintext-headers.js';
import { resolveHttpPolicy, type HttpPolicy } from '../policy.js';

/**
 * For Express and `node:http`. It calls `next` only for a request that has met the policy, and never with an error.
 * The request then streams the verified body, so body parsers go after it.
 *
 * @example
 * app.post('/orders', middleware({ verify: { trust }, sign: { key } }), handleOrder);
 */
export function middleware(
  policy: HttpPolicy,
): (request: IncomingMessage, response: ServerResponse, next: () => void) => void {
  const resolved = resolveHttpPolicy(policy);
  return (request, response, next) => {
    const exchange = new Exchange(resolved, { method: request.method ?? '', url: request.url ?? '' });
    response.once('close', () => {
      exchange.end();
    });
    if (response.closed) exchange.end();
    if (resolved.protection.encrypts) removeDigestTrailers(response);
    const admit = async (): Promise<void> => {
      if (request.httpVersionMajor > 1)
        throw usageError('the middleware is for HTTP/1. Use wrapHandler or fastifyPlugin');
      const body = await admitRequest(request, exchange);
      if (body) await replaceBody(request, body);
      if (resolved.protection.secures && !response.headersSent) new SecuredResponse(response, exchange);
    };
    admit().then(
      // What the handler throws is the server's, as it would be without us, and no rejection of ours.
      () => {
        process.nextTick(next);
      },
      (error: unknown) => {
        discardRest(request);
        const errorResponse = exchange.refuse(error);
        // A timeout further out may have answered already.
        if (!response.headersSent) writeErrorResponse(response, errorResponse);
      },
    );
  };
}
