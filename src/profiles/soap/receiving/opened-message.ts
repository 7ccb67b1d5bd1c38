// The result of `open`, put together once every check has passed.
import { DEFAULT_TYPE } from '../../../io/mime/canonical.js';
import type { Session } from '../../../io/operations/session.js';
import type { Input } from '../../../io/sources/input.js';
import type { OpenedAttachment, OpenedMessage, VerifiedCredentials } from '../messages.js';
import { type ReplyContext, withReplyContext } from '../reply-context.js';
import { type SecurityHeader, sha1OfEncryptedKey } from '../security-header.js';
import type { SignedPart } from './header-signatures.js';
import type { Inbound } from './inbound.js';
import type { VerifiedHeader } from './verified-header.js';

export interface MessageContent {
  readonly envelope: Input;
  readonly attachments: ReadonlyMap<string, SignedPart>;
}

interface Findings {
  readonly content: MessageContent;
  readonly verified: VerifiedHeader | undefined;
  readonly credentials: VerifiedCredentials;
  /** The key with which data was last decrypted. */
  readonly dataKey: Uint8Array | undefined;
}

function describeAttachment(
  contentId: string,
  { headers, signed, read }: SignedPart,
  session: Session,
): OpenedAttachment {
  const described = [...headers].filter(([name]) => name !== 'content-transfer-encoding' && name !== 'content-length');
  return Object.freeze({
    contentId,
    contentType: headers.get('content-type')?.trim() ?? DEFAULT_TYPE,
    headers: Object.freeze(Object.fromEntries(described.map(([name, value]) => [name, value.trim()]))),
    signed,
    content: session.output(read),
  });
}

/** With several `EncryptedKey` elements, it is not known which of them carried the key. */
function keyForReply(header: SecurityHeader, dataKey: Uint8Array | undefined): ReplyContext['key'] {
  const [encryptedKey, second] = header.encryptedKeys;
  return encryptedKey && !second && dataKey ? { sha1: sha1OfEncryptedKey(encryptedKey), bytes: dataKey } : undefined;
}

export function describeMessage(
  { header, outline, context: { session } }: Inbound,
  { content, verified, credentials, dataKey }: Findings,
): OpenedMessage {
  const key = keyForReply(header, dataKey);
  const signatures = new Set(verified?.all.map(({ signature }) => signature));
  const signatureValues = [...signatures].map(({ value }) => value.toString('base64'));
  const message: OpenedMessage = {
    ...(verified?.verification ?? { signatures: [], signers: [], uncheckedManifests: [] }),
    ...credentials,
    version: outline.version.name,
    envelope: session.output(() => content.envelope.read()),
    attachments: [...content.attachments].map(([contentId, part]) => describeAttachment(contentId, part, session)),
    close: () => session.close(),
  };
  return withReplyContext(Object.freeze(message), { signatureValues, key });
}
