// What the wrappers have in common: headers, and a body that is held whole if it is small.
import { setImmediate } from 'node:timers/promises';
import { WeakAbortListener } from '../../../base/finalization.js';
import { CHUNK_BYTES } from '../../../io/chunks.js';
import { cancelInBackground, pullFrom } from '../../../io/sources/pull.js';

/** As much of `Headers` as we use. Names are in lower case. */
export interface HeaderMap {
  get(name: string): string | null | undefined;
  set(name: string, value: string): unknown;
  delete(name: string): unknown;
  keys(): Iterable<string>;
}

/** The chunks of a stream are its reader's to keep. */
export type Body = Buffer | ReadableStream<Uint8Array>;

/** Up to this, a body gets a `Content-Length`, can be sent again, and fails before any of it is sent. */
export const SMALL_BODY_BYTES = 4 * CHUNK_BYTES;

const STALE_AFTER_REWRITING = [
  'content-length',
  'content-md5',
  'digest',
  'content-digest',
  'repr-digest',
  'accept-ranges',
  'transfer-encoding',
];

/** For a body that is rewritten, or that would have been. */
export function removeStaleHeaders(headers: HeaderMap): void {
  const tag = headers.get('etag');
  for (const name of STALE_AFTER_REWRITING) headers.delete(name);
  if (tag?.startsWith('"')) headers.set('etag', `W/${tag}`);
}

export function describeBody(headers: HeaderMap, body: Body, contentType: string): void {
  removeStaleHeaders(headers);
  headers.set('content-type', contentType);
  if (Buffer.isBuffer(body)) headers.set('content-length', String(body.length));
}

/** Waits for a first chunk. With `takesOnlyBuffered` it waits for no other, since a feed may be slow. */
export async function readAhead(
  chunks: AsyncIterable<Uint8Array>,
  mostBytes: number,
  signal: AbortSignal,
  { takesOnlyBuffered = false }: { takesOnlyBuffered?: boolean } = {},
): Promise<Body> {
  const source = pullFrom(chunks, false);
  const cancel = (): void => {
    listener.close();
    cancelInBackground(source);
  };
  const listener = new WeakAbortListener(signal, cancel);
  const next = async (): Promise<{ done?: boolean; value?: Uint8Array }> => {
    // While a source hangs, the signal may be all that refers to whoever waits for it.
    signal.addEventListener('abort', cancel);
    const { done, value } = await source
      .next()
      .catch((error: unknown) => {
        cancel();
        throw error;
      })
      .finally(() => {
        signal.removeEventListener('abort', cancel);
      });
    // A source that is cancelled seems to have ended.
    signal.throwIfAborted();
    if (done) listener.close();
    return { done, value: typeof value === 'string' ? Buffer.from(value) : (value as Uint8Array) };
  };
  if (signal.aborted) cancel();
  const head: Uint8Array[] = [];
  let pending: ReturnType<typeof next> | undefined;
  for (let length = 0; length <= mostBytes; pending = undefined) {
    pending = next();
    pending.catch(() => undefined);
    const step = await (takesOnlyBuffered && length > 0 ? Promise.race([pending, setImmediate()]) : pending);
    if (!step) break;
    if (step.done || !step.value) return Buffer.concat(head);
    // Its source may use the buffer again.
    head.push(new Uint8Array(step.value));
    length += step.value.length;
  }
  return new ReadableStream(
    {
      start(controller) {
        for (const chunk of head.splice(0)) controller.enqueue(chunk);
      },
      async pull(controller) {
        const { done, value } = await (pending ?? next());
        pending = undefined;
        if (done || !value) controller.close();
        else controller.enqueue(value);
      },
      cancel,
    },
    { highWaterMark: 0 },
  );
}
