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

/** Rules 10 and 13: this is all that a refused client learns. */
export interface ErrorResponse {
  readonly status: number;
  readonly contentType: string;
  readonly text: string;
}

/** What belongs to one message has no place in a policy. */
const PER_MESSAGE = ['signal', 'release', 'contentType', 'inReplyTo', 'attachments'] as const;
export type Step<Options> = Omit<Options, (typeof PER_MESSAGE)[number]>;

/** One step of a policy, such as `verify`. Its options are undefined if the policy leaves it out. */
interface StepRow {
  readonly name: string;
  readonly options: object | undefined;
  readonly schema: Schema<object>;
}

interface StepTable {
  readonly incoming: readonly StepRow[];
  readonly outgoing: readonly StepRow[];
  readonly encrypts: boolean;
}

function checkStep({ name, options, schema }: StepRow): void {
  checkOptions(options, schema, name);
  const barred = PER_MESSAGE.find((option) => options && option in options);
  if (barred) throw usageError(`${name} of an HTTP policy takes no ${barred}`);
}

export function perMessage(
  signal: AbortSignal,
  receivedBytes?: () => number,
): { signal: AbortSignal } & InternalOptions {
  return { signal, [IS_LOW_MEMORY]: true, [RECEIVED_BYTES]: receivedBytes };
}

/** What a policy, for XML or for SOAP, does to bodies. The signal ends the work and frees what it holds. */
export abstract class Protection {
  readonly opens: boolean;
  readonly secures: boolean;
  readonly encrypts: boolean;

  protected constructor({ incoming, outgoing, encrypts }: StepTable) {
    for (const step of [...incoming, ...outgoing]) checkStep(step);
    this.opens = incoming.some(({ options }) => options);
    this.secures = outgoing.some(({ options }) => options);
    this.encrypts = encrypts;
  }

  /** Verifies and decrypts. Rule 5: the body gives nothing until all of it has passed. */
  abstract open(entity: Entity, signal: AbortSignal): Opened | Promise<Opened>;

  /** Signs and encrypts. */
  abstract secure(entity: Entity, signal: AbortSignal): TypedBody | Promise<TypedBody>;

  /** For a protection that must remember a request until its response. */
  forOneExchange?(): Protection;

  /** For a protocol that has an error format of its own for this status. */
  protected fault?(status: number, error: unknown): ErrorResponse | undefined;

  errorResponse(status: number, error?: unknown): ErrorResponse {
    const plain = { status, contentType: 'text/plain; charset=utf-8', text: `${STATUS_CODES[status]}\n` };
    return this.fault?.(status, error) ?? plain;
  }
}
