import { ANY, BOOLEAN, COUNT, FUNCTION, listOf, OBJECT, oneOf, type Schema, STRING } from '../../../base/options.js';
import type { DecryptOptions } from '../../../encryption/decrypt/decrypt.js';
import { READ_OPTIONS, type ReadOptions } from '../../../io/sources/resolve.js';
import type { KeyOptions } from '../../../keys/key-options.js';
import { TRUST_OPTIONS, type TrustOptions } from '../../../keys/trust-options.js';
import type { AssertionOptions } from '../../saml/options.js';
import type { Accepted } from '../../../signature/settings.js';
import { NAMING_OPTIONS, type NamingOptions } from '../../../xml/selectors/naming.js';
import type { PartName } from '../parts.js';
import { REPLAY_CACHE, type ReplayCache } from '../../../base/replay.js';
import type { SecuredMessage } from '../messages.js';
import { MESSAGE } from '../reply-context.js';
import type { Freshness } from '../tokens/timestamp.js';
import type { TokenLookup } from '../tokens/token-references.js';
import type { PasswordLookup } from '../tokens/username-token.js';

/** `key` is the receiver's own, and only decrypts. `secret` decrypts and verifies. */
export interface OpenOptions
  extends
    ReadOptions,
    NamingOptions,
    TrustOptions,
    Freshness,
    Pick<DecryptOptions, 'key' | 'secret' | 'unwrap' | 'agree' | 'spool'> {
  /** The keys or certificates of those who may sign. */
  from?: KeyOptions['key'];
  /** What one signature must cover. Default `body`, `timestamp` and `attachments`. */
  signed?: readonly PartName[];
  /** What must have come encrypted. By default nothing. */
  encrypted?: readonly PartName[];
  /** With this, the message must have a `UsernameToken` that holds. */
  password?: PasswordLookup;
  token?: TokenLookup;
  /** With this, the message must have a SAML assertion that holds. Its holder may then sign, if `confirmation` says so. */
  saml?: AssertionOptions;
  /** Accepts a signature under a key that the sender made up and encrypted for us, which anyone can do. */
  anonymous?: boolean;
  /** By default one in memory, which the whole process shares. */
  replayCache?: ReplayCache | false;
  /** The actor or role whose header is ours. By default the final receiver. */
  actor?: string;
  /** The HTTP header. Without it, the source is an envelope, or a MIME entity with its headers. */
  contentType?: string;
  /** The request that this answers, whose signatures it must confirm. */
  inReplyTo?: SecuredMessage;
  /** `document` gives the whole decrypted envelope, unsigned parts too. */
  output?: 'signed' | 'document';
  accept?: Accepted;
}

export const OPEN_OPTIONS: Schema<OpenOptions> = {
  ...READ_OPTIONS,
  ...NAMING_OPTIONS,
  ...TRUST_OPTIONS,
  maxAge: COUNT,
  clockSkew: COUNT,
  key: ANY,
  secret: ANY,
  unwrap: FUNCTION,
  agree: FUNCTION,
  spool: BOOLEAN,
  from: ANY,
  signed: listOf(STRING),
  encrypted: listOf(STRING),
  password: FUNCTION,
  token: FUNCTION,
  saml: OBJECT,
  anonymous: BOOLEAN,
  replayCache: REPLAY_CACHE,
  actor: STRING,
  contentType: STRING,
  inReplyTo: MESSAGE,
  output: oneOf('signed', 'document'),
  accept: OBJECT,
};
