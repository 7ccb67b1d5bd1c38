// The workbench's server. It listens on loopback, keeps nothing between requests, and opens nothing but its own page.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, wrapError, XmlSealError } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import { diagnosis } from '../explain/explain.js';
import { collect, finish } from '../../io/chunks.js';
import { runOperation } from '../../io/operations/operation.js';
import { reportAsJson } from '../report/json.js';
import type { VerifyOptions } from '../../signature/verify/policy.js';
import { perform } from './actions.js';

const LOOPBACK = '127.0.0.1';
const MAX_FORM_BYTES = 16 * 2 ** 20;
const JSON_TYPE = 'application/json';

const PAGE_FILES: ReadonlyMap<string, { name: string; type: string }> = new Map([
  ['/', { name: 'index.html', type: 'text/html' }],
  ['/page.css', { name: 'page.css', type: 'text/css' }],
  ['/page.js', { name: 'page.js', type: 'text/javascript' }],
  ['/results.js', { name: 'results.js', type: 'text/javascript' }],
]);

/** With Trusted Types and no policy, the browser itself refuses to turn a string into markup or script. */
const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; " +
    "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Buffer;
}

export interface Workbench {
  readonly url: string;
  close(): Promise<void>;
}

function json(status: number, value: object): Reply {
  return { status, type: JSON_TYPE, body: reportAsJson(value) };
}

function refusal(status: number, message: string): Reply {
  return json(status, { failure: usageError(message) });
}

/** Another site's page can reach loopback too: under its own name, by DNS, or under ours, with its own Origin. */
function isForeign({ headers: { host = '', origin }, socket }: IncomingMessage): boolean {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  const isOwnHost = [LOOPBACK, 'localhost'].some((name) => host.toLowerCase() === name + port);
  return !isOwnHost || (origin !== undefined && origin !== `http://${host}`);
}

/** A body that is not read to its end must not take the connection with it, or no answer could be sent. */
function bodyOf(request: IncomingMessage): AsyncIterable<Uint8Array> {
  return request.iterator({ destroyOnReturn: false });
}

async function judge(request: IncomingMessage, options: VerifyOptions): Promise<Reply> {
  const operation = diagnosis({ sparesValid: true });
  const { verification, explanation } = await finish(runOperation(operation, bodyOf(request), options).items);
  if (!verification) return json(422, { valid: false, ...explanation });
  const trusted = verification.signatures.every(({ signer }) => signer.source !== 'embedded');
  return json(200, { valid: true, trusted, ...verification });
}

async function act(request: IncomingMessage, action: string, signal: AbortSignal): Promise<Reply> {
  if (request.headers['content-type'] !== JSON_TYPE) return refusal(415, `the request must be ${JSON_TYPE}`);
  const body = await collect(bodyOf(request), (length) => {
    if (length > MAX_FORM_BYTES)
      throw new XmlSealError('ERR_LIMIT', 'the page takes up to 16 MiB. Use the command for more');
  });
  let form: unknown;
  try {
    form = JSON.parse(body.toString());
  } catch {
    return refusal(400, 'the request is not JSON');
  }
  return json(200, await perform(action, form, signal));
}

async function route(request: IncomingMessage, options: VerifyOptions, signal: AbortSignal): Promise<Reply> {
  if (isForeign(request)) return refusal(403, 'the workbench answers only under its own Host and Origin');
  const [path = ''] = (request.url ?? '').split('?');
  const file = PAGE_FILES.get(path);
  const action = /^\/page\/(\w+)$/.exec(path)?.[1];
  if (!file && action === undefined && path !== '/verify') return refusal(404, 'there is nothing at this path');
  const method = file ? 'GET' : 'POST';
  if (request.method !== method) return refusal(405, `this path takes ${method}`);
  if (file)
    return { status: 200, type: file.type, body: await readFile(new URL(`page/${file.name}`, import.meta.url)) };
  return action === undefined ? judge(request, { ...options, signal }) : act(request, action, signal);
}

async function answer(request: IncomingMessage, response: ServerResponse, options: VerifyOptions): Promise<void> {
  const leaving = new AbortController();
  response.once('close', () => {
    leaving.abort();
  });
  const { status, type, body } = await route(request, options, leaving.signal).catch((error: unknown) =>
    error instanceof XmlSealError
      ? json(400, { failure: error })
      : json(500, { failure: { code: 'ERR_INTERNAL', message: messageOf(error) } }),
  );
  request.resume();
  response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
}

/** `options` are those of `POST /verify`. Port 0 is any that is free. */
export async function startWorkbench(port: number, options: VerifyOptions): Promise<Workbench> {
  // A large document takes longer to arrive than Node allows by default.
  const server = createServer({ requestTimeout: 0 }, (request, response) => void answer(request, response, options));
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    throw wrapError('ERR_IO', `cannot listen on port ${port}`, error);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
