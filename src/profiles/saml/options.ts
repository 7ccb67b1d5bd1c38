import {
  ANY,
  BOOLEAN,
  check,
  checkOptions,
  COUNT,
  either,
  FUNCTION,
  OBJECT,
  oneOf,
  type OneOrMore,
  oneOrMore,
  type Schema,
  STRING,
  usageError,
} from '../../base/options.js';
import { REPLAY_CACHE, type ReplayCache } from '../../base/replay.js';
import { COMMON_OPTIONS, type CommonOptions } from '../../base/job.js';
import type { DecryptOptions } from '../../encryption/decrypt/decrypt.js';
import type { KeyOptions } from '../../keys/key-options.js';
import { TRUST_OPTIONS, type TrustOptions } from '../../keys/trust-options.js';
import type { Accepted } from '../../signature/settings.js';
import { isBlank } from '../../xml/names.js';
import { type Confirmation, CONFIRMATIONS } from './names.js';

/** `key` or `trust` says who may sign. */
export interface SignerOptions extends CommonOptions, Omit<TrustOptions, 'at'>, Pick<KeyOptions, 'key'> {
  /** The time at which it is judged, and its certificates too. */
  now?: Date;
  /** In seconds, either way. Default 60. */
  clockSkew?: number;
  accept?: Accepted;
}

interface Expecting extends SignerOptions, Pick<DecryptOptions, 'unwrap' | 'agree'> {
  /** The entity ID of the other party. */
  issuer: string;
  decryptionKey?: KeyOptions['key'];
  /** With this, an ID is taken only once. */
  replayCache?: ReplayCache | false;
}

/** The ID of the request that was sent, or a function that says whether an ID is one that is awaited. */
export type Awaited = string | ((id: string) => boolean | Promise<boolean>);

export interface AssertionOptions extends Expecting {
  /** Our own entity ID. */
  audience: string;
  /** The URL at which it was received. It is needed where the assertion names one, and so is `inResponseTo`. */
  recipient?: string;
  inResponseTo?: Awaited;
  /** Default `bearer`. With another, it is for the caller to prove the key or the sender. */
  confirmation?: OneOrMore<Confirmation>;
}

export interface ResponseOptions extends Omit<AssertionOptions, 'confirmation'> {
  recipient: string;
  /** Takes a response that answers no request. Anyone who has one can log a victim in with it. */
  allowUnsolicited?: boolean;
  /** By default either will do in 2.0, and in 1.1 the response. */
  signed?: 'response' | 'assertion' | 'both';
}

export interface MessageOptions extends Expecting {
  /** The URL at which it was received. */
  recipient: string;
  /** Needed for a message that answers another. */
  inResponseTo?: Awaited;
  /** In seconds since it was issued. Default 300. */
  maxAge?: number;
}

const { at: DATE, ...TRUST } = TRUST_OPTIONS;
export const NAME = check('a string that is not empty', (value) => typeof value === 'string' && !isBlank(value));

export const SIGNER_OPTIONS: Schema<SignerOptions> = {
  ...COMMON_OPTIONS,
  ...TRUST,
  key: ANY,
  now: DATE,
  clockSkew: COUNT,
  accept: OBJECT,
};

const EXPECTING = {
  ...SIGNER_OPTIONS,
  issuer: NAME,
  decryptionKey: ANY,
  unwrap: FUNCTION,
  agree: FUNCTION,
  replayCache: REPLAY_CACHE,
  recipient: NAME,
  inResponseTo: either(NAME, FUNCTION),
};

export const ASSERTION_OPTIONS: Schema<AssertionOptions> = {
  ...EXPECTING,
  audience: NAME,
  confirmation: oneOrMore(oneOf(...CONFIRMATIONS)),
};
export const RESPONSE_OPTIONS: Schema<ResponseOptions> = {
  ...EXPECTING,
  audience: NAME,
  allowUnsolicited: BOOLEAN,
  signed: oneOf('response', 'assertion', 'both'),
};
export const MESSAGE_OPTIONS: Schema<MessageOptions> = { ...EXPECTING, maxAge: COUNT };
export const STATUS_CODES = check(
  'a list of one or more codes',
  (value) => Array.isArray(value) && value.length > 0 && value.every((code) => NAME.accepts(code)),
);
export const TEXTS = oneOrMore(STRING);

/** No check may be skipped by leaving out what it compares with. */
export function checkNeeded<Options extends object>(
  options: Options | undefined,
  schema: Schema<Options>,
  owner: string,
  needed: readonly (keyof Options & string)[],
): void {
  checkOptions(options, schema, owner);
  const missing = needed.find((name) => options?.[name] === undefined);
  if (missing) throw usageError(`${owner} needs ${missing}`);
}
