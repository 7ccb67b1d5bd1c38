// What a message leaves for the reply to it. It is kept apart, so that logging a message shows no key.
import { check, usageError } from '../../base/options.js';

export interface Conversation {
  /** In base64. */
  readonly signatureValues: readonly string[];
  /** The key that its one `EncryptedKey` carried. */
  readonly key: { readonly sha1: string; readonly bytes: Uint8Array } | undefined;
}

/** The check of the option `inReplyTo`. */
export const MESSAGE = check('a message', (value) => typeof value === 'object' && value !== null);

const conversations = new WeakMap<object, Conversation>();

export function remembering<Message extends object>(message: Message, conversation: Conversation): Message {
  conversations.set(message, conversation);
  return message;
}

export function conversationOf(inReplyTo: object | undefined): Conversation | undefined {
  const conversation = inReplyTo && conversations.get(inReplyTo);
  if (inReplyTo && !conversation) throw usageError('inReplyTo must be what secure() or open() gave');
  return conversation;
}
