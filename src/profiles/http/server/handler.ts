import { NO_BYTES } from '../../../io/chunks.js';
import { abandonSource } from '../../../io/sources/pull.js';
import { Exchange, BODILESS_STATUSES } from './exchange.js';
import { resolveHttpPolicy, type HttpPolicy } from '../policy.js';
import type { ErrorResponse } from '../protection/protection.js';
import { noteVerification } from '../receive.js';

type Handler<Rest extends unknown[]> = (request: Request, ...rest: Rest) => Response | Promise<Response>;

function responseOf({ status, contentType, text }: ErrorResponse): Response {
  return new Response(text, { status, headers: { 'content-type': contentType } });
}

async function admitted(request: Request, exchange: Exchange): Promise<Request> {
  const { url, method, signal, body: raw } = request;
  const headers = new Headers(request.headers);
  // Cancelling would cut the connection before the refusal is sent.
  const received = await exchange.admit(headers, raw ? () => raw.values({ preventCancel: true }) : undefined);
  const isUnchanged = [...request.headers.keys()].every((name) => headers.get(name) === request.headers.get(name));
  if (!received && isUnchanged) return request;
  const body = received?.body ?? raw;
  const inner = new Request(url, { method, headers, signal, body: body === NO_BYTES ? null : body, duplex: 'half' });
  if (received) noteVerification(inner, received);
  return inner;
}

/** The handler may be reading its request for as long as this is being read. */
function endingWith(body: ReadableStream<Uint8Array>, exchange: Exchange): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  void reader.closed.catch(exchange.report.bind(exchange)).finally(exchange.end.bind(exchange));
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await reader.read();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}

async function secured(response: Response, exchange: Exchange): Promise<Response> {
  const { status, statusText, body: plain } = response;
  const headers = new Headers(response.headers);
  try {
    const body = (await exchange.secure(status, headers, plain ?? undefined)) ?? plain;
    if (body instanceof ReadableStream)
      return new Response(endingWith(body, exchange), { status, statusText, headers });
    abandonSource(plain);
    exchange.end();
    return new Response(BODILESS_STATUSES.includes(status) || body?.length === 0 ? null : body, {
      status,
      statusText,
      headers,
    });
  } catch (error) {
    abandonSource(plain);
    exchange.end();
    return responseOf(exchange.fail(error));
  }
}

/**
 * Wraps a `Request => Response` function. It is called only for a request that has met the policy.
 *
 * @example
 * serve({ fetch: wrapHandler(app.fetch, { verify: { trust }, sign: { key } }) });
 */
export function wrapHandler<Rest extends unknown[]>(
  handler: Handler<Rest>,
  policy: HttpPolicy,
): (request: Request, ...rest: Rest) => Promise<Response> {
  const resolved = resolveHttpPolicy(policy);
  return async (request, ...rest) => {
    const exchange = new Exchange(resolved, request);
    let inner: Request;
    if (request.signal.aborted) exchange.end();
    request.signal.addEventListener('abort', exchange.end.bind(exchange), { once: true });
    try {
      inner = await admitted(request, exchange);
    } catch (error) {
      exchange.end();
      return responseOf(exchange.refuse(error));
    }
    try {
      return await secured(await handler(inner, ...rest), exchange);
    } catch (error) {
      exchange.end();
      throw error;
    }
  };
}
