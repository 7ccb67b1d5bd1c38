import type { X509Certificate } from 'node:crypto';
import { quote } from '../../base/errors.js';
import { checkOptions, COUNT, FUNCTION } from '../../base/options.js';
import { collect } from '../../io/chunks.js';

/** It is asked only about a certificate that already chains to a root. */
export interface OcspQuestion {
  readonly certificate: X509Certificate;
  readonly issuer: X509Certificate;
  /** An OCSPRequest in DER, with a nonce. */
  readonly request: Uint8Array;
  /** The responders that the certificate names. */
  readonly urls: readonly string[];
  readonly signal: AbortSignal;
  /** @internal Whether a response would settle the question. It rejects for one that is damaged. */
  readonly isConclusive?: (response: Uint8Array) => Promise<boolean>;
}

/** Gives an OCSPResponse in DER, which xmlseal then authenticates, or undefined to leave the status unknown. */
export type OcspSource = (question: OcspQuestion) => Uint8Array | undefined | Promise<Uint8Array | undefined>;

export interface OcspClientOptions {
  /** For each responder, in milliseconds. Default 10,000. */
  timeout?: number;
  /** In place of the global one, as for a proxy or an allow-list. */
  fetch?: typeof fetch;
}

const MAX_RESPONSE_BYTES = 2 ** 20;
const MAX_RESPONDERS = 8;

/** RFC 6960 appendix A.1. A redirect is not followed, since the CA has named only this address. */
async function post(url: string, request: Uint8Array, signal: AbortSignal, send: typeof fetch): Promise<Uint8Array> {
  const response = await send(url, {
    method: 'POST',
    headers: { 'content-type': 'application/ocsp-request' },
    body: request,
    redirect: 'error',
    signal,
  });
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    throw new Error(`${quote(url)} answered with the status ${response.status}`);
  }
  return collect(response.body, (length) => {
    if (length > MAX_RESPONSE_BYTES) throw new Error(`${quote(url)} answered with more than 1 MiB`);
  });
}

/** The timeout covers the body too, and holds even for a `fetch` that ignores its signal. */
async function ask(
  url: string,
  { request, signal }: OcspQuestion,
  { timeout = 10_000, fetch: send = fetch }: OcspClientOptions,
): Promise<Uint8Array> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const timedOut = new Promise<never>((_, reject) => {
    const expire = (): void => {
      const error = new DOMException(`${quote(url)} did not answer within ${timeout} ms`, 'TimeoutError');
      reject(error);
      controller.abort(error);
    };
    timer = setTimeout(expire, Math.min(timeout, 2 ** 31 - 1));
  });
  try {
    return await Promise.race([post(url, request, AbortSignal.any([signal, controller.signal]), send), timedOut]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Asks the responders that a certificate names, in turn, until one gives a response that can be relied on. If it names
 * none its status stays unknown, and if none gives such a response, verification fails.
 *
 * @example
 * await verify(source, { trust, ocsp: ocspClient(), requireStatus: 'signer' });
 */
export function ocspClient(options: OcspClientOptions = {}): OcspSource {
  checkOptions(options, { timeout: COUNT, fetch: FUNCTION }, 'ocspClient()');
  return async (question) => {
    const urls = new Set(question.urls.filter((url) => /^https?:\/\//i.test(url)));
    const failures: unknown[] = [];
    let inconclusive: Uint8Array | undefined;
    for (const url of [...urls].slice(0, MAX_RESPONDERS)) {
      question.signal.throwIfAborted();
      try {
        const response = await ask(url, question, options);
        inconclusive ??= response;
        if ((await question.isConclusive?.(response)) ?? true) return response;
      } catch (error) {
        failures.push(error);
      }
    }
    if (!inconclusive && failures.length > 0) throw failures.at(-1);
    return inconclusive;
  };
}
