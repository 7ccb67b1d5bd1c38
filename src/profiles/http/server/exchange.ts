// One request to a server and its response, whatever the framework.
import { messageOf, printable, XmlSealError } from '../../../base/errors.js';
import { NO_BYTES } from '../../../io/chunks.js';
import { isXmlType } from '../body/content-type.js';
import { type Body, removeStaleHeaders, type HeaderMap } from '../body/message.js';
import { disableEntityTags, removePlaintextHeaders } from '../body/plaintext-headers.js';
import { forOneExchange, type ResolvedPolicy } from '../policy.js';
import type { ErrorResponse } from '../protection/protection.js';
import { receive, type Received, statusOf, unlessEmpty } from '../receive.js';
import { send } from '../send.js';

export const BODILESS_STATUSES = [204, 205, 304];

export class Exchange {
  readonly #policy: ResolvedPolicy;
  readonly #controller = new AbortController();

  /** `log` is for a policy that has no `onError`. */
  constructor(
    shared: ResolvedPolicy,
    private readonly request: { readonly method: string; readonly url: string },
    private readonly log?: (error: unknown) => void,
  ) {
    this.#policy = forOneExchange(shared);
  }

  /** Resolves to undefined for a request that passes as it is, and rejects for one that must not reach the handler. */
  async admit(headers: HeaderMap, body: (() => AsyncIterable<Uint8Array>) | undefined): Promise<Received | undefined> {
    const policy = this.#policy;
    const { request } = this;
    // A part of a document cannot be secured.
    if (policy.protection.secures) headers.delete('range');
    if (policy.protection.encrypts) disableEntityTags(headers);
    if (!policy.protection.opens) return undefined;
    // Headers need not tell the truth about whether there is one.
    const chunks = body && (await unlessEmpty(body()));
    if (chunks) return receive(headers, chunks, policy, this.#controller.signal);
    if (policy.bodilessMethods.includes(request.method)) return body && { body: NO_BYTES, verification: undefined };
    throw new XmlSealError(
      'ERR_NO_SIGNATURE',
      `the request has no body. To let such a one pass, list ${printable(request.method)} in bodilessMethods`,
    );
  }

  /** Resolves to undefined for a body that goes out as it is. */
  async secure(
    status: number,
    headers: HeaderMap,
    body: Buffer | AsyncIterable<Uint8Array> | undefined,
  ): Promise<Body | undefined> {
    const { protection } = this.#policy;
    if (!protection.secures) return undefined;
    if (protection.encrypts) removePlaintextHeaders(headers);
    if (this.request.method === 'HEAD' || BODILESS_STATUSES.includes(status)) {
      removeStaleHeaders(headers);
      return NO_BYTES;
    }
    if (!body) return undefined;
    if (status < 300 || isXmlType(headers.get('content-type') ?? undefined))
      return send(headers, body, this.#policy, this.#controller.signal);
    // The page that a framework makes for a redirect or an error cannot be secured, and may not go out in the clear.
    if (!protection.encrypts) return undefined;
    for (const name of ['content-type', 'content-encoding']) headers.delete(name);
    removeStaleHeaders(headers);
    return NO_BYTES;
  }

  refuse(error: unknown): ErrorResponse {
    this.report(error);
    return this.#policy.protection.errorResponse(statusOf(error), error);
  }

  /** For a response that cannot be secured. */
  fail(error: unknown): ErrorResponse {
    this.report(error);
    return this.#policy.protection.errorResponse(500);
  }

  /** Never throws, since a client can cause it. */
  report(error: unknown): void {
    const { method, url } = this.request;
    const { onError } = this.#policy;
    const log = (logged: unknown): void => {
      const code = logged instanceof XmlSealError ? `${logged.code}: ` : '';
      if (this.log) this.log(logged);
      else console.error(printable(`xmlseal: ${method} ${url}: ${code}${messageOf(logged)}`));
    };
    if (onError)
      new Promise((resolve) => {
        resolve(onError(error, { method, url }));
      }).catch(log);
    else log(error);
  }

  /** Frees what is held. A body that has not been read to its end fails. */
  end(): void {
    if (!this.#controller.signal.aborted)
      this.#controller.abort(new XmlSealError('ERR_IO', 'the response has ended, or the client has gone'));
  }
}
