// What a message leaves for the reply to it. Rule 13: it is kept apart, so that logging a message shows no key.
import { check, usageError } from '../../base/options.js';

export interface ReplyContext {
  /** In base64. */
  readonly signatureValues: readonly string[];
  /** The key that its one `EncryptedKey` carried. */
  readonly key: { readonly sha1: string; readonly bytes: Uint8Array } | undefined;
}

/** The check of the option `inReplyTo`. */
export const MESSAGE = check('a message', (value) => typeof value === 'object' && value !== null);

const replyContexts = new WeakMap<object, ReplyContext>();

export function withReplyContext<Message extends object>(message: Message, replyContext: ReplyContext): Message {
  replyContexts.set(message, replyContext);
  return message;
}

export function replyContextOf(inReplyTo: object | undefined): ReplyContext | undefined {
  const replyContext = inReplyTo && replyContexts.get(inReplyTo);
  if (inReplyTo && !replyContext) throw usageError('inReplyTo must be what secure() or open() gave');
  return replyContext;
}
