import { XmlSealError } from '../../base/errors.js';
import { NO_BYTES } from '../../io/chunks.js';
import { abandonSource, watchErrors } from '../../io/sources/pull.js';
import { BODILESS_STATUSES } from './server/exchange.js';
import type { Body } from './body/message.js';
import { forOneExchange, type ResolvedPolicy, resolveHttpPolicy, type HttpPolicy } from './policy.js';
import { noteVerification, receive, unlessEmpty } from './receive.js';
import { send } from './send.js';

type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** Created and Accepted need not say more. */
const MAY_BE_EMPTY = [201, 202];

function isInMemory(body: unknown): boolean {
  return typeof body === 'string' || body instanceof ArrayBuffer || ArrayBuffer.isView(body);
}

async function fetchSecured(
  input: Parameters<Fetch>[0],
  init: RequestInit,
  resolved: ResolvedPolicy,
  baseFetch: Fetch,
): Promise<Response> {
  const { signal } = init;
  const upload = new AbortController();
  const stop = (): void => {
    upload.abort(signal?.reason);
  };
  const unlisten = (): void => signal?.removeEventListener('abort', stop);
  let request: Request | undefined;
  watchErrors(init.body);
  signal?.addEventListener('abort', stop);
  try {
    request = new Request(input, { duplex: 'half', ...init, signal: null });
    signal?.throwIfAborted();
    const headers = new Headers(request.headers);
    const plain = isInMemory(init.body) || !request.body ? Buffer.from(await request.arrayBuffer()) : request.body;
    const body = await send(headers, plain, resolved, upload.signal);
    // `fetch` can send a Blob again, and not a Buffer. Where it may follow a redirect, it keeps all of a stream in memory.
    const sending: RequestInit = Buffer.isBuffer(body)
      ? { body: new Blob([body]) }
      : { body, redirect: 'error', window: null, duplex: 'half' };
    return await baseFetch(request.url, {
      method: request.method,
      redirect: request.redirect,
      ...init,
      headers,
      ...sending,
    });
  } catch (error) {
    upload.abort(error);
    for (const unread of [request?.body, init.body]) abandonSource(unread);
    throw error instanceof TypeError && error.cause instanceof XmlSealError ? error.cause : error;
  } finally {
    unlisten();
  }
}

function withBody({ status, statusText, url, redirected }: Response, body: Body, headers: Headers): Response {
  return Object.defineProperties(new Response(body, { status, statusText, headers }), {
    url: { value: url },
    redirected: { value: redirected },
  });
}

async function opened(response: Response, resolved: ResolvedPolicy, signal: AbortSignal): Promise<Response> {
  const headers = new Headers(response.headers);
  const { body, status } = response;
  if (!body || BODILESS_STATUSES.includes(status)) return response;
  const chunks = body.getReader();
  try {
    const raw = await unlessEmpty({
      [Symbol.asyncIterator]: () => ({ next: () => chunks.read() as Promise<IteratorResult<Uint8Array>> }),
    });
    if (!raw && MAY_BE_EMPTY.includes(status)) return withBody(response, NO_BYTES, headers);
    if (!raw) throw new XmlSealError('ERR_NO_SIGNATURE', 'the response has no body');
    const received = await receive(headers, raw, resolved, signal, { isDecoded: true });
    const verified = withBody(response, received.body, headers);
    noteVerification(verified, received);
    return verified;
  } catch (error) {
    chunks.cancel().catch(() => undefined);
    signal.throwIfAborted();
    if (response.ok) throw error;
    // A proxy's error page is not signed. Its status is of use, and its bytes are withheld.
    return withBody(
      response,
      new ReadableStream({
        start: (controller) => {
          controller.error(error);
        },
      }),
      headers,
    );
  }
}

/**
 * Gives a `fetch` that signs or encrypts each request body, and resolves only when the response body has met the policy.
 *
 * @example
 * const call = wrapFetch({ sign: { key }, verify: { key: serverCertificate } });
 * const receipt = await (await call(url, { method: 'POST', body: order })).text();
 */
export function wrapFetch(policy: HttpPolicy, baseFetch: Fetch = (input, init) => fetch(input, init)): Fetch {
  const shared = resolveHttpPolicy(policy);
  return async (input, init = {}) => {
    const resolved = forOneExchange(shared);
    const given = input instanceof Request ? input : undefined;
    const signal = init.signal ?? given?.signal ?? new AbortController().signal;
    const secures = resolved.protection.secures && Boolean(init.body ?? given?.body);
    const response = await (secures
      ? fetchSecured(input, { ...init, signal }, resolved, baseFetch)
      : baseFetch(input, init));
    return resolved.protection.opens ? opened(response, resolved, signal) : response;
  };
}
