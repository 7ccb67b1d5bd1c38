// A body that goes out, from a server or from a client.
import { codingNamed } from './body/codings.js';
import { type Body, describeBody, type HeaderMap, readAhead, SMALL_BODY_BYTES } from './body/message.js';
import { removePlaintextHeaders } from './body/plaintext-headers.js';
import type { ResolvedPolicy } from './policy.js';

async function* chunksOf(body: Body): AsyncGenerator<Uint8Array> {
  yield* Buffer.isBuffer(body) ? [body] : body;
}

/** Resolves once there is something to send, and has then rewritten the headers. What came compressed goes out so. */
export async function send(
  headers: HeaderMap,
  source: Buffer | AsyncIterable<Uint8Array>,
  { protection }: ResolvedPolicy,
  signal: AbortSignal,
): Promise<Body> {
  const coding = codingNamed(headers.get('content-encoding') ?? undefined);
  const plain = Buffer.isBuffer(source)
    ? source
    : await readAhead(source, SMALL_BODY_BYTES, signal, { takesOnlyBuffered: true });
  const isWhole = Buffer.isBuffer(plain);
  if (isWhole && plain.length === 0) return plain;
  const chunks = isWhole ? chunksOf(plain) : plain;
  const secured = await protection.secure(
    { body: coding?.decode(chunks) ?? chunks, contentType: headers.get('content-type') ?? undefined },
    signal,
  );
  const body = await readAhead(coding?.encode(secured.body) ?? secured.body, isWhole ? Infinity : 0, signal);
  if (protection.encrypts) removePlaintextHeaders(headers);
  describeBody(headers, body, secured.contentType);
  return body;
}
