import type { CommonOptions } from '../../base/job.js';
import { WritableSource, type Written } from './writable-source.js';
import { type Operation, runOperation } from './operation.js';
import { RunSource } from './run-source.js';
import { RunStream } from './run-stream.js';

/** Enough for a small document to be written whole before any of the output is read. */
const QUEUED_BYTES = 64 * 1024;

/**
 * An operation between two streams. A failure at either end, or within, reaches both. It is no `TransformStream`,
 * whose `flush` would have to write all held output at once.
 */
export class OperationStream<Options extends CommonOptions> {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Written>;

  /** @internal */
  constructor(
    operation: Operation<Options, Uint8Array, unknown>,
    options: Options | undefined,
    onFailure?: (reason: unknown) => void,
  ) {
    const written = new WritableSource((reason) => void source.cancel(reason));
    const source = new RunSource(runOperation(operation, written, options), options, (reason) => {
      const failure = reason ?? new DOMException('the stream was cancelled', 'AbortError');
      written.fail(failure);
      onFailure?.(failure);
    });
    this.writable = written.writable;
    this.readable = new RunStream(source, new ByteLengthQueuingStrategy({ highWaterMark: QUEUED_BYTES }));
  }
}
