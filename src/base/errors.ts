import { holdsPrivateKey, mayBeSecret } from './key-text.js';

/** What kind of failure each code is. The command turns the kind into its exit code. */
const KINDS = {
  ERR_NO_SIGNATURE: 'verdict',
  ERR_SIGNATURE_INVALID: 'verdict',
  ERR_DIGEST_MISMATCH: 'verdict',
  ERR_MANIFEST_MISMATCH: 'verdict',
  ERR_NOT_COVERED: 'verdict',
  ERR_ID_NOT_FOUND: 'verdict',
  ERR_DUPLICATE_ID: 'verdict',
  ERR_NO_KEY: 'verdict',
  ERR_DECRYPTION: 'verdict',
  ERR_NOT_ENCRYPTED: 'verdict',
  ERR_UNTRUSTED: 'verdict',
  ERR_EXPIRED: 'verdict',
  ERR_NOT_YET_VALID: 'verdict',
  ERR_REVOKED: 'verdict',
  ERR_STATUS_UNKNOWN: 'verdict',
  ERR_MISMATCH: 'verdict',
  ERR_SAML_STATUS: 'verdict',
  ERR_STALE: 'verdict',
  ERR_REPLAY: 'verdict',
  ERR_AUTHENTICATION: 'verdict',
  ERR_NOT_CONFIRMED: 'verdict',

  ERR_USAGE: 'usage',

  ERR_MALFORMED: 'refusal',
  ERR_ENCODING: 'refusal',
  ERR_SYNTAX: 'refusal',
  ERR_UNSUPPORTED: 'refusal',
  ERR_NOT_ALLOWED: 'refusal',
  ERR_LIMIT: 'refusal',
  ERR_SPOOL_NEEDED: 'refusal',
  ERR_SELECTION: 'refusal',
  ERR_UNRESOLVED: 'refusal',
  ERR_TRANSFORM: 'refusal',
  ERR_BAD_KEY: 'refusal',
  ERR_PASSWORD: 'refusal',
  ERR_BREAKS_SIGNATURE: 'refusal',

  ERR_IO: 'io',
  ERR_SOURCE_CHANGED: 'io',
  ERR_CALLBACK: 'io',
} as const;

export type ErrorCode = keyof typeof KINDS;
export type ErrorKind = (typeof KINDS)[ErrorCode];

/** A place in a document. Both count from 1, and a column is a character. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

interface ErrorDetails {
  readonly position?: Position | undefined;
  readonly cause?: unknown;
}

/**
 * Every failure of xmlseal. Branch on `code`, which is stable; the message is for people.
 *
 * @example
 * if (error instanceof XmlSealError && error.code === 'ERR_NOT_COVERED') reject(request);
 */
export class XmlSealError extends Error {
  override readonly name = 'XmlSealError';
  readonly code: ErrorCode;
  /** Where in the document, if the failure has a place. */
  readonly position: Position | undefined;

  constructor(code: ErrorCode, message: string, { position, cause }: ErrorDetails = {}) {
    super((position ? placeOf(position) : '') + message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.position = position;
  }
}

export function kindOf(error: XmlSealError): ErrorKind {
  return KINDS[error.code];
}

/** The same failure, naming what it happened in, and at that place. */
export function relocated(error: XmlSealError, subject: string, position: Position | undefined): XmlSealError {
  const message = error.position ? error.message.slice(placeOf(error.position).length) : error.message;
  return new XmlSealError(error.code, `${subject}: ${message}`, { position, cause: error.cause });
}

/** As `relocated`, but a place of its own counts first. */
export function inContext(error: unknown, subject: string, position?: Position): unknown {
  return error instanceof XmlSealError ? relocated(error, subject, error.position ?? position) : error;
}

/** Gives an error of ours a place, if it has none. */
export function atPosition(error: unknown, position: Position): unknown {
  if (!(error instanceof XmlSealError) || error.position) return error;
  return new XmlSealError(error.code, error.message, { position, cause: error.cause });
}

function placeOf({ line, column }: Position): string {
  return `line ${line}, column ${column}: `;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Rule 1: turns a failure of the system, or of a function of the caller's, into ours. One that is already ours passes. */
export function wrapError(code: ErrorCode, what: string, cause: unknown): XmlSealError {
  if (cause instanceof XmlSealError) return cause;
  const { path } = (cause ?? {}) as { path?: unknown };
  if (typeof path === 'string' && mayBeSecret(path)) return keyAsPathError(code, what, cause);
  return new XmlSealError(code, `${what}: ${messageOf(cause)}`, { cause });
}

/** Rule 13: the system's error repeats the path in its message, its stack and its `path`, so only its code is kept. */
function keyAsPathError(code: ErrorCode, what: string, cause: unknown): XmlSealError {
  const advice = 'A key seems to have been given where a path belongs. Give the path of a file that holds it';
  return new XmlSealError(code, `${what}: ${systemCodeOf(cause)}. ${advice}`);
}

/** Such as ENOENT. */
export function systemCodeOf(error: unknown): string {
  const { code } = (error ?? {}) as { code?: unknown };
  return typeof code === 'string' ? code : 'it failed';
}

/** A failure to use a path of the caller's. `action` is a verb, such as "read". */
export function fileError(action: string, path: string | URL, cause: unknown): XmlSealError {
  if (cause instanceof XmlSealError) return cause;
  // No path has a zero byte, but the bytes of a secret may.
  if (mayBeSecret(String(path)) || String(path).includes('\0'))
    return keyAsPathError('ERR_IO', `cannot ${action} the file`, cause);
  return wrapError('ERR_IO', `cannot ${action} ${quoteOption(String(path))}`, cause);
}

/** Rule 13: a syntax error quotes names and references, which are plaintext where the document is being encrypted. */
export function withoutQuotedText(error: unknown): unknown {
  if (!(error instanceof XmlSealError) || error.code !== 'ERR_MALFORMED') return error;
  const { position } = error;
  const message = error.message
    .slice(position ? placeOf(position).length : 0)
    .replace(/"[^"]*"/g, (quoted) => (/[\p{L}\p{N}]/u.test(quoted) ? '"…"' : quoted));
  return new XmlSealError(error.code, message, { position });
}

const MAX_QUOTED = 120;

const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** Rule 11: makes text from outside safe for a terminal or a log line, with no controls, line breaks or direction overrides. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** As `printable`, for what `JSON.stringify` wrote, in escapes that JSON reads back. A line feed there is only layout. */
export function printableJson(json: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return json.replace(UNPRINTABLE, (character) => character.replace(/[^\n]/g, escape));
}

export const WITHHELD = '(not shown: it looks like a key or a secret, which does not belong here)';

/** Text from a document, as a message quotes it. An ID may look like a secret, so only a private key is withheld. */
export function quote(text: string): string {
  return holdsPrivateKey(text) ? WITHHELD : quoteVerbatim(text);
}

/** Rule 13: an option, an argument or a path of the caller's, where a key or a secret may have been put by mistake. */
export function quoteOption(text: string): string {
  return mayBeSecret(text) ? WITHHELD : quoteVerbatim(text);
}

/** For a report whose job is to show what a document says. */
export function quoteVerbatim(text: string): string {
  return `"${printable(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED).toWellFormed()}…` : text)}"`;
}

const avoidableErrors = new WeakSet<object>();

/** Marks an error as caused by what a pass was asked to render or hold, so that a pass without that may succeed. */
export function markAvoidable(error: XmlSealError): XmlSealError {
  avoidableErrors.add(error);
  return error;
}

export function isAvoidable(error: unknown): boolean {
  return error instanceof XmlSealError && avoidableErrors.has(error);
}
