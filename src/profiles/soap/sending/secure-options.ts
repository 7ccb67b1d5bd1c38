import {
  ANY,
  BOOLEAN,
  check,
  checkOptions,
  COUNT,
  either,
  listOf,
  OBJECT,
  oneOf,
  type Schema,
  STRING,
  usageError,
} from '../../../base/options.js';
import { PREFIX_LIST } from '../../../xml/c14n/canonicalize.js';
import { checkEncryptOptions, type EncryptOptions } from '../../../encryption/encrypt/encrypt-options.js';
import { READ_OPTIONS, type ReadOptions } from '../../../io/sources/resolve.js';
import type { Source } from '../../../io/sources/source.js';
import type { KeyInput } from '../../../keys/files/key-input.js';
import { TRUST_OPTIONS } from '../../../keys/trust-options.js';
import type { SignOptions } from '../../../signature/sign/options.js';
import { NAMING_OPTIONS, type NamingOptions } from '../../../xml/selectors/naming.js';
import { KEY_REFERENCES, type KeyReference } from '../tokens/x509-token.js';
import type { OpenedMessage } from '../messages.js';
import { MESSAGE } from '../reply-context.js';
import type { PartName } from '../parts.js';
import type { Credentials } from '../tokens/username-token.js';

export interface Attachment {
  /** Without angle brackets. */
  contentId: string;
  content: Source;
  /** Default `application/octet-stream`. XML and text are signed, and so received, in canonical form. */
  contentType?: string;
  headers?: Readonly<Record<string, string>>;
}

/** `key`, `secret` or `signer` signs. */
export interface SecureOptions
  extends
    ReadOptions,
    NamingOptions,
    Pick<SignOptions, 'key' | 'cert' | 'secret' | 'signer' | 'algorithm' | 'digest' | 'prefixes' | 'spool'>,
    Pick<EncryptOptions, 'cipher' | 'keyTransport' | 'oaep'> {
  /** The recipient's certificate; or `request`, to use the key of `inReplyTo` again. */
  to?: KeyInput;
  /** Default `body`, `timestamp` and `attachments`. */
  signed?: readonly PartName[];
  /** Default `body` and `attachments`. */
  encrypted?: readonly PartName[];
  /** Default `sign-then-encrypt`. */
  order?: 'sign-then-encrypt' | 'encrypt-then-sign';
  /** How the signer's certificate is named. Default `certificate`. */
  keyReference?: KeyReference;
  /** How the recipient's is. Default `issuer-serial`. */
  recipientReference?: KeyReference;
  /** For how many seconds the message is good. Default 300. */
  timestamp?: number | false;
  /** The time that the message states. By default now. */
  at?: Date;
  username?: Credentials;
  /** A token of another kind for the header, and the content of the `SecurityTokenReference` that names the signing key. */
  token?: { xml?: string; reference: string };
  /** The XML of a SAML assertion. `key` is then that of its holder, or of the sender who vouches for it. */
  assertion?: string;
  attachments?: readonly Attachment[];
  /** Whether the MIME headers of attachments are protected too. Default `content`. */
  attachmentMode?: 'content' | 'complete';
  /** Writes XOP: each `xop:Include` counts as the base64 of its attachment, and ciphertext goes into parts of its own. */
  mtom?: boolean;
  actor?: string;
  /** Default true. */
  mustUnderstand?: boolean;
  /** That of the source, which may then be multipart/related itself. */
  contentType?: string;
  /** The request that this answers, whose signatures it confirms. */
  inReplyTo?: OpenedMessage;
}

export const SECURE_OPTIONS: Schema<SecureOptions> = {
  ...READ_OPTIONS,
  ...NAMING_OPTIONS,
  key: ANY,
  cert: ANY,
  secret: ANY,
  signer: OBJECT,
  algorithm: STRING,
  digest: STRING,
  prefixes: PREFIX_LIST,
  spool: BOOLEAN,
  cipher: STRING,
  keyTransport: STRING,
  oaep: OBJECT,
  to: ANY,
  signed: listOf(STRING),
  encrypted: listOf(STRING),
  order: oneOf('sign-then-encrypt', 'encrypt-then-sign'),
  keyReference: oneOf(...KEY_REFERENCES),
  recipientReference: oneOf(...KEY_REFERENCES),
  timestamp: either(
    COUNT,
    check('false', (value) => value === false),
  ),
  at: TRUST_OPTIONS.at,
  username: OBJECT,
  token: OBJECT,
  assertion: STRING,
  attachments: listOf(OBJECT),
  attachmentMode: oneOf('content', 'complete'),
  mtom: BOOLEAN,
  actor: STRING,
  mustUnderstand: BOOLEAN,
  contentType: STRING,
  inReplyTo: MESSAGE,
};

export function signs({ key, secret, signer, username }: SecureOptions): boolean {
  return (key ?? secret ?? signer) !== undefined || username?.type === 'derived-key';
}

export function checkSecureOptions(options: SecureOptions = {}): void {
  checkOptions(options, SECURE_OPTIONS, 'secure()');
  const { username, token, attachments = [], oaep, to, signed, encrypted, order } = options;
  checkEncryptOptions({ oaep });
  checkOptions(username, { name: STRING, password: STRING, type: oneOf('digest', 'text', 'derived-key') }, 'username');
  checkOptions(token, { xml: STRING, reference: STRING }, 'token');
  for (const attachment of attachments) {
    checkOptions(
      attachment,
      { contentId: STRING, content: ANY, contentType: STRING, headers: OBJECT },
      'an attachment',
    );
    if (!/^[!-;=?-~]+$/.test(attachment.contentId ?? ''))
      throw usageError('a contentId is printable ASCII, without spaces or angle brackets');
  }
  if (username && (username.name === undefined || username.password === undefined))
    throw usageError('username needs name and password');
  if (signed?.length && !signs(options)) throw usageError('signed needs a key to sign with');
  if (encrypted?.length && to === undefined) throw usageError('encrypted needs to');
  if (!signs(options) && to === undefined && !username && !options.assertion && options.timestamp === undefined)
    throw usageError('say how to secure it: give key, to, username or timestamp');
  if (order === 'encrypt-then-sign' && encrypted?.includes('signature'))
    throw usageError('a signature that is made last cannot be encrypted');
}
