// A body that comes in, to a server or to a client.
import { kindOf, wrapError, XmlSealError } from '../../base/errors.js';
import type { Verification } from '../../signature/verify/result.js';
import type { OpenedMessage } from '../soap/messages.js';
import { codingNamed } from './body/codings.js';
import { type Body, describeBody, type HeaderMap, readAhead, SMALL_BODY_BYTES } from './body/message.js';
import type { ResolvedPolicy } from './policy.js';

export interface Received {
  readonly body: Body;
  readonly verification: Verification | undefined;
}

const verifications = new WeakMap<object, Verification>();
const statuses = new WeakMap<object, number>();

export function noteVerification(message: object, { verification }: Received): void {
  if (verification) verifications.set(message, verification);
}

/**
 * What was proved of a request that a wrapped handler got, or of a response from a wrapped `fetch`. Undefined where
 * nothing was verified.
 *
 * @example
 * const sender = verificationOf(request)?.signers[0]?.certificate?.subject;
 */
export function verificationOf(message: object): Verification | undefined {
  // Fastify and Hono keep the request that we saw as `raw`.
  return verifications.get(message) ?? ('raw' in message ? verifications.get(message.raw as object) : undefined);
}

/** Under a SOAP policy: the message, with its attachments and its user. Its `envelope` has become the body. */
export function soapMessageOf(message: object): OpenedMessage | undefined {
  const verification = verificationOf(message);
  return verification && 'attachments' in verification ? (verification as OpenedMessage) : undefined;
}

function withStatus(status: number, error: unknown): unknown {
  if (error instanceof XmlSealError) statuses.set(error, status);
  return error;
}

/** Rule 10: whatever the content of a body causes is 400, so that the status tells nothing about it. */
export function statusOf(error: unknown): number {
  if (!(error instanceof XmlSealError)) return 500;
  return statuses.get(error) ?? (['usage', 'io'].includes(kindOf(error)) ? 500 : 400);
}

function tooLarge(maxBodyBytes: number): unknown {
  return withStatus(413, new XmlSealError('ERR_LIMIT', `the body passes maxBodyBytes (${maxBodyBytes})`));
}

function unreadable(error: unknown): unknown {
  return error instanceof XmlSealError ? error : withStatus(400, wrapError('ERR_IO', 'cannot read the body', error));
}

/** Waits for the first chunk. */
export async function unlessEmpty(body: AsyncIterable<Uint8Array>): Promise<AsyncIterable<Uint8Array> | undefined> {
  const chunks = body[Symbol.asyncIterator]();
  const first = await chunks.next().catch((error: unknown) => {
    throw unreadable(error);
  });
  async function* all(): AsyncGenerator<Uint8Array> {
    for (let step = first; !step.done; step = await chunks.next()) yield step.value;
  }
  return first.done ? undefined : all();
}

/** Rule 5: resolves once all of the body has passed, and has rewritten the headers. `fetch` decompresses by itself. */
export async function receive(
  headers: HeaderMap,
  raw: AsyncIterable<Uint8Array>,
  { protection, maxBodyBytes }: ResolvedPolicy,
  signal: AbortSignal,
  { isDecoded = false }: { isDecoded?: boolean } = {},
): Promise<Received> {
  /** Decryption would hide this, as it does all that goes wrong around a plaintext. */
  let failure: unknown;
  let received = 0;
  async function* bounded(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let length = 0;
    try {
      for await (const chunk of chunks) {
        if ((length += chunk.length) > maxBodyBytes) throw tooLarge(maxBodyBytes);
        if (chunks === raw) received = length;
        yield chunk;
      }
    } catch (error) {
      throw (failure ??= unreadable(error));
    }
  }
  let coding;
  try {
    coding = isDecoded ? undefined : codingNamed(headers.get('content-encoding') ?? undefined);
  } catch (error) {
    throw withStatus(415, error);
  }
  if (Number(headers.get('content-length')) > maxBodyBytes) throw tooLarge(maxBodyBytes);
  const entity = {
    body: bounded(coding?.decode(bounded(raw)) ?? raw),
    contentType: headers.get('content-type') ?? undefined,
    receivedBytes: coding && ((): number => received),
  };
  try {
    const opened = await protection.open(entity, signal);
    const body = await readAhead(opened.body, SMALL_BODY_BYTES, signal);
    headers.delete('content-encoding');
    describeBody(headers, body, opened.contentType);
    return { body, verification: opened.verification() };
  } catch (error) {
    signal.throwIfAborted();
    throw failure ?? error;
  }
}
