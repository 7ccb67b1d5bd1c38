// What is checked once the signatures hold: time, the user, confirmations, and last of all that the message is new.
import { hash } from 'node:crypto';
import { XmlSealError } from '../../../base/errors.js';
import { decodeBase64 } from '../../../io/encodings/base64.js';
import type { Credentials } from '../messages.js';
import { conversationOf } from '../reply-context.js';
import type { Inbound } from './inbound.js';
import type { InboundKeys } from './inbound-keys.js';
import { WSSE11 } from '../names.js';
import { assertFirstUse, MemoryReplayCache } from '../../../base/replay.js';
import { assertFresh, readTimestamp } from '../tokens/timestamp.js';
import { authenticationError } from '../tokens/username-token.js';
import type { Signed } from './verified-header.js';

/** What must not be seen again, and for how many milliseconds. */
type Marks = Map<string, number>;

/** A cache for each call would catch nothing, so calls share this one. */
const SHARED_CACHE = new MemoryReplayCache();

async function authenticate(
  inbound: Inbound,
  keys: InboundKeys,
  signed: Signed | undefined,
  marks: Marks,
): Promise<string | undefined> {
  const { options } = inbound.setting;
  if (!options.password) return undefined;
  const token = inbound.header.usernameToken;
  const user = token && inbound.userOf(token);
  if (!user) throw authenticationError('the message has no UsernameToken');
  if (user.hasPassword) await user.assertPassword();
  else if (!signed?.references.some(({ signature }) => keys.ofUser.has(signature.signer.key)))
    throw authenticationError('the UsernameToken has no password, and its key did not sign the message');
  const left = user.created && assertFresh({ created: user.created, expires: undefined }, options, 'the UsernameToken');
  if (left !== undefined && user.mark) marks.set(hash('sha256', user.mark, 'base64'), left);
  return user.name;
}

/** SOAP Message Security 1.1 §8.5.2. */
function assertConfirmed({ header, setting }: Inbound): void {
  const sent = conversationOf(setting.options.inReplyTo)?.signatureValues;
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

export async function assertAcceptable(
  inbound: Inbound,
  keys: InboundKeys,
  signed: Signed | undefined,
): Promise<Credentials> {
  const { header, job, setting } = inbound;
  const { replayCache = SHARED_CACHE } = setting.options;
  const marks: Marks = new Map();
  const timestamp = header.timestamp && readTimestamp(header.timestamp);
  if (timestamp) {
    const left = assertFresh(timestamp, setting.options, 'the Timestamp');
    // What was signed marks a message. A signature's value can be altered, and still hold.
    for (const { signature } of signed?.all ?? []) marks.set(signature.fingerprint, left);
  }
  const username = await authenticate(inbound, keys, signed, marks);
  const assertion = await keys.saml?.confirm(signed);
  assertConfirmed(inbound);
  if (replayCache) for (const [key, left] of marks) await assertFirstUse(replayCache, key, left, job);
  return { timestamp, username, assertion };
}
