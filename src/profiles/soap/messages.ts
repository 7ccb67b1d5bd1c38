// What `secure` and `open` give. Each takes the other's result as `inReplyTo`.
import type { Output } from '../../io/outputs/output.js';
import type { Verification } from '../../signature/verify/result.js';
import type { Assertion } from '../saml/receiving/assertion.js';
import type { Lifetime } from './tokens/timestamp.js';

/** What it holds is freed when `body` has been read or cancelled. */
export interface SecuredMessage {
  /** For the HTTP header of that name. */
  readonly contentType: string;
  readonly body: Output;
}

export interface VerifiedCredentials {
  readonly timestamp: Lifetime | undefined;
  /** Of the user who proved to know the password, under `password`. */
  readonly username: string | undefined;
  /** Under `saml`. */
  readonly assertion: Assertion | undefined;
}

export interface OpenedAttachment {
  readonly contentId: string;
  readonly contentType: string;
  /** By name in lower case. They are signed only where `signed` is `complete`. */
  readonly headers: Readonly<Record<string, string>>;
  readonly signed: 'content' | 'complete' | undefined;
  readonly content: Output;
}

/** All of it has met the policy. It is held until every output has been read or cancelled, or until `close`. */
export interface OpenedMessage extends Verification, VerifiedCredentials {
  readonly version: '1.1' | '1.2';
  /** The signed headers and the Body, decrypted, and without the `Security` header. */
  readonly envelope: Output;
  readonly attachments: readonly OpenedAttachment[];
  close(): Promise<void>;
}
