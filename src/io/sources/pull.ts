// A Web stream, a Node stream and an async iterable, behind one way to read and to cancel them.
import { usageError } from '../../base/options.js';

export interface Pull {
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  /** Undefined for an iterator that has nothing to free. */
  readonly cancel: (() => unknown) | undefined;
}

export const LEND = Symbol('lend');

/** A stream of our own, which can be read without its copies. */
export interface Lender {
  [LEND](): Pull | undefined;
}

/** Not `instanceof Readable`, since packages bring their own copies of that class. */
interface NodeStream {
  on(event: 'error', listener: (error: unknown) => void): unknown;
  destroy(): unknown;
  readonly readableFlowing?: boolean | null;
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value;
}

function isNodeStream(value: unknown): value is NodeStream {
  const stream = value as Partial<NodeStream> | null | undefined;
  return typeof stream?.on === 'function' && typeof stream.destroy === 'function';
}

/** What each watched stream has emitted. One that emits an error and is not destroyed would not tell a later reader. */
const emittedErrors = new WeakMap<NodeStream, unknown[]>();

/** Rule 1: an `error` event that nobody listens for ends the process, so this is called as soon as we get a source. */
export function watchErrors(source: unknown): void {
  if (!isNodeStream(source) || emittedErrors.has(source)) return;
  const errors: unknown[] = [];
  emittedErrors.set(source, errors);
  source.on('error', (error) => (errors[0] ??= error));
}

function pullFromNodeStream(stream: NodeStream & AsyncIterable<unknown>): Pull {
  watchErrors(stream);
  const errors = emittedErrors.get(stream) ?? [];
  const iterator = stream[Symbol.asyncIterator]();
  return {
    async next() {
      if (errors.length > 0) throw errors[0];
      return iterator.next();
    },
    // Its iterator does nothing on `return` while a read is pending, or before the first.
    cancel: () => stream.destroy(),
  };
}

export function pullFrom(stream: AsyncIterable<unknown>, mayBorrow = true): Pull {
  if (stream instanceof ReadableStream) {
    if (stream.locked) throw usageError('the source stream is locked: something else is reading it');
    const lent = mayBorrow && LEND in stream ? (stream as Lender)[LEND]() : undefined;
    if (lent) return lent;
    const reader = stream.getReader();
    return { next: () => reader.read(), cancel: () => reader.cancel() };
  }
  if (isNodeStream(stream)) return pullFromNodeStream(stream);
  const iterator = stream[Symbol.asyncIterator]();
  return { next: async () => iterator.next(), cancel: iterator.return?.bind(iterator) };
}

/** A source that hangs must not hang its own cancellation, so this does not wait. */
export function cancelInBackground(pull: Pull): void {
  Promise.resolve()
    .then(() => pull.cancel?.())
    .catch(() => undefined);
}

/** Lets go of a source that will never be read. */
export function abandonSource(source: unknown): void {
  watchErrors(source);
  if (!isAsyncIterable(source)) return;
  try {
    cancelInBackground(pullFrom(source));
  } catch {
    // It is locked by another reader, or cannot be iterated. Neither may hide the failure that brought us here.
  }
}

/** Whether a source that we never read may be in use elsewhere. An output of ours frees itself when it is dropped. */
export function mayHaveOtherReader(source: object): boolean {
  return LEND in source || (isNodeStream(source) && source.readableFlowing !== null);
}
