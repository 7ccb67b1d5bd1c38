// What is checked after the signatures: time, the user, confirmations, and last of all that the message is new.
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

/** Username Token Profile 1.1: a user shows the password, or signs with the key that is derived from it. */
async function authenticateUser(
  inbound: Inbound,
  keys: InboundKeys,
  verified: VerifiedHeader | undefined,
  replayKeys: ReplayKeys,
): Promise<string | undefined> {
  const { options } = inbound.context;
  if (!options.password) return undefined;
  const token = inbound.header.usernameToken;
  const user = token && inbound.userOf(token);
  if (!user) throw authenticationError('the message has no UsernameToken');
  const isSignedByUser = verified?.references.some(({ signature }) => keys.ofUser.has(signature.signer.key));
  if (user.hasPassword) await user.assertPassword();
  else if (!isSignedByUser)
    throw authenticationError('the UsernameToken has no password, and its key did not sign the message');
  const remainingMs =
    user.created && assertFresh({ created: user.created, expires: undefined }, options, 'the UsernameToken');
  if (remainingMs !== undefined && user.replayKey)
    replayKeys.set(hash('sha256', user.replayKey, 'base64'), remainingMs);
  return user.name;
}

/** SOAP Message Security 1.1 §8.5.2. */
function assertSignaturesConfirmed({ header, context }: Inbound): void {
  const sent = replyContextOf(context.options.inReplyTo)?.signatureValues;
  if (!sent) return;
  const values = header
    .all(WSSE11, 'SignatureConfirmation')
    .map((confirmation) => decodeBase64(confirmation.attribute('Value') ?? '')?.toString('base64'));
  const confirmsExactlyThose = values.toSorted().join() === sent.toSorted().join();
  if (values.length > 0 && confirmsExactlyThose) return;
  throw new XmlSealError(
    'ERR_NOT_CONFIRMED',
    'the message does not confirm the signatures of the request, so it may be the answer to another',
  );
}

export async function checkCredentials(
  inbound: Inbound,
  keys: InboundKeys,
  verified: VerifiedHeader | undefined,
): Promise<VerifiedCredentials> {
  const { header, job, context } = inbound;
  const { replayCache = SHARED_CACHE } = context.options;
  const replayKeys: ReplayKeys = new Map();
  const timestamp = header.timestamp && readTimestamp(header.timestamp);
  if (timestamp) {
    const remainingMs = assertFresh(timestamp, context.options, 'the Timestamp');
    // A message is known by what was signed, since a SignatureValue can be altered and still be valid.
    for (const { signature } of verified?.all ?? []) replayKeys.set(signature.fingerprint, remainingMs);
  }
  const username = await authenticateUser(inbound, keys, verified, replayKeys);
  const assertion = await keys.saml?.confirm(verified);
  assertSignaturesConfirmed(inbound);
  if (replayCache)
    for (const [key, remainingMs] of replayKeys) await assertFirstUse(replayCache, key, remainingMs, job);
  return { timestamp, username, assertion };
}
