import { STATUS_CODES } from 'node:http';
import { type InternalOptions, IS_LOW_MEMORY, RECEIVED_BYTES } from '../../../base/job.js';
import { checkOptions, type Schema, usageError } from '../../../base/options.js';
import type { Verification } from '../../../signature/verify/result.js';

/** A body, and what its headers say it is. */
export interface Entity {
  readonly body: AsyncIterable<Uint8Array>;
  readonly contentType: string | undefined;
  /** For a body that came compressed: how many bytes of it have been received. */
  readonly receivedBytes?: (() => number) | undefined;
}

export interface TypedBody {
  readonly body: ReadableStream<Uint8Array>;
  readonly contentType: string;
}

export interface Opened extends TypedBody {
  /** Known by the time that the body gives its first byte. */
  readonly verification: () => Verification | undefined;
}

/** All that a refused client learns. */
export interface ErrorResponse {
  readonly status: number;
  readonly contentType: string;
  readonly text: string;
}

/** What a policy does to bodies, apart from HTTP. The signal ends the work and frees what it holds. */
export interface Protection {
  readonly opens: boolean;
  readonly secures: boolean;
  readonly encrypts: boolean;
  /** Its body gives nothing until all of it has passed. */
  open(entity: Entity, signal: AbortSignal): Opened | Promise<Opened>;
  secure(entity: Entity, signal: AbortSignal): TypedBody | Promise<TypedBody>;
  errorResponse(status: number, error?: unknown): ErrorResponse;
  /** For one that must remember a request until its response. */
  forOneExchange?(): Protection;
}

/** What belongs to one message has no place in a policy. */
const PER_MESSAGE = ['signal', 'release', 'contentType', 'inReplyTo', 'attachments'] as const;
export type Step<Options> = Omit<Options, (typeof PER_MESSAGE)[number]>;

export function checkStep<Options>(options: Step<Options> | undefined, schema: Schema<Options>, name: string): void {
  checkOptions(options as Options, schema, name);
  const barred = PER_MESSAGE.find((option) => options && option in options);
  if (barred) throw usageError(`${name} of an HTTP policy takes no ${barred}`);
}

export function perMessage(
  signal: AbortSignal,
  receivedBytes?: () => number,
): { signal: AbortSignal } & InternalOptions {
  return { signal, [IS_LOW_MEMORY]: true, [RECEIVED_BYTES]: receivedBytes };
}

export function plainErrorResponse(status: number): ErrorResponse {
  return { status, contentType: 'text/plain; charset=utf-8', text: `${STATUS_CODES[status]}\n` };
}
