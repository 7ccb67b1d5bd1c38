// What is checked once the signatures hold: time, the user, confirmations, and last of all that the message is new.
import { hash } from 'node:crypto';
import { XmlSealError } from '../../../base/errors.js';
import { decodeBase64 } from '../../../io/encodings/base64.js';
import type { VerifiedCredentials } from '../messages.js';
import { replyContextOf } from '../reply-context.js';
import type { Inbound } from './inbound.js';
import type { InboundKeys } from './inbound-keys.js';
import { WSSE11 } from '../names.js';
import { assertFirstUse, MemoryReplayCache } from '../../../base/replay.js';
import { assertFresh, readTimestamp } from '../tokens/timestamp.js';
import { authenticationError } from '../tokens/username-token.js';
import type { VerifiedHeader } from './verified-header.js';

/** What must not be seen again, and for how many milliseconds. */
type ReplayKeys = Map<string, number>;

/** A cache for each call would catch nothing, so calls share this one. */
const SHARED_CACHE = new MemoryReplayCache();

async function authenticate(
  inbound: Inbound,
  keys: InboundKeys,
  signed: VerifiedHeader | undefined,
  replayKeys: ReplayKeys,
): Promise<string | undefined> {
  const { options } = inbound.context;
  if (!options.password) return undefined;
  const token = inbound.header.usernameToken;
  const user = token && inbound.userOf(token);
  if (!user) throw authenticationError('the message has no UsernameToken');
  if (user.hasPassword) await user.assertPassword();
  else if (!signed?.references.some(({ signature }) => keys.ofUser.has(signature.signer.key)))
    throw authenticationError('the UsernameToken has no password, and its key did not sign the message');
  const left = user.created && assertFresh({ created: user.created, expires: undefined }, options, 'the UsernameToken');
  if (left !== undefined && user.replayKey) replayKeys.set(hash('sha256', user.replayKey, 'base64'), left);
  return user.name;
}

/** SOAP Message Security 1.1 §8.5.2. */
function assertConfirmed({ header, context }: Inbound): void {
  const sent = replyContextOf(context.options.inReplyTo)?.signatureValues;
  if (!sent) return;
  const values = header
    .all(WSSE11, 'SignatureConfirmation')
    .map((confirmation) => decodeBase64(confirmation.attribute('Value') ?? '')?.toString('base64'));
  if (values.length > 0 && values.toSorted().join() === sent.toSorted().join()) return;
  throw new XmlSealError(
    'ERR_NOT_CONFIRMED',
    'the message does not confirm the signatures of the request, so it may be the answer to another',
  );
}

export async function checkCredentials(
  inbound: Inbound,
  keys: InboundKeys,
  signed: VerifiedHeader | undefined,
): Promise<VerifiedCredentials> {
  const { header, job, context } = inbound;
  const { replayCache = SHARED_CACHE } = context.options;
  const replayKeys: ReplayKeys = new Map();
  const timestamp = header.timestamp && readTimestamp(header.timestamp);
  if (timestamp) {
    const left = assertFresh(timestamp, context.options, 'the Timestamp');
    // What was signed marks a message. A signature's value can be altered, and still hold.
    for (const { signature } of signed?.all ?? []) replayKeys.set(signature.fingerprint, left);
  }
  const username = await authenticate(inbound, keys, signed, replayKeys);
  const assertion = await keys.saml?.confirm(signed);
  assertConfirmed(inbound);
  if (replayCache) for (const [key, left] of replayKeys) await assertFirstUse(replayCache, key, left, job);
  return { timestamp, username, assertion };
}
