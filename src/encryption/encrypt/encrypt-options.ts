// The options of `encrypt`, and the checks that need no key.
import {
  ANY,
  BOOLEAN,
  checkOptions,
  COUNT,
  FUNCTION,
  OBJECT,
  oneOf,
  type OneOrMore,
  oneOrMore,
  type Schema,
  STRING,
  usageError,
} from '../../base/options.js';
import { READ_OPTIONS, type ReadOptions } from '../../io/sources/resolve.js';
import { KEY_INFO_PARTS, type KeyInfoPart } from '../../keys/key-info/writer.js';
import type { KeyInput, SecretInput } from '../../keys/files/key-input.js';
import { ID } from '../../signature/sign/reference-options.js';
import { NAMING_OPTIONS, type NamingOptions } from '../../xml/selectors/naming.js';

export interface EncryptOptions extends ReadOptions, NamingOptions {
  /** The recipients' certificates or public keys. Each counts only for its key. */
  to?: OneOrMore<KeyInput>;
  /** Shared keys. One alone encrypts the data itself, unless `keyTransport` names a key wrap. */
  secret?: OneOrMore<SecretInput>;
  /** The key is derived from this with PBKDF2. */
  password?: string;
  /** Of PBKDF2. Default 600,000. */
  iterations?: number;
  /** Selectors of the elements to encrypt. By default the root. */
  select?: OneOrMore<string>;
  /** Encrypts what is in each element, and leaves its tags. */
  content?: boolean;
  /** The source is any bytes. For XML that takes in the whole document, with all that is around its root. */
  binary?: boolean;
  mimeType?: string;
  encoding?: string;
  /** Default `aes256-gcm`, or for a secret alone the GCM of its length. */
  cipher?: string;
  /** For RSA, default `rsa-oaep-mgf1p`. For a secret, a password or an agreement: the key wrap. */
  keyTransport?: string;
  /** Both digests are by default `sha1` for `rsa-oaep-mgf1p`, and `sha256` for `rsa-oaep`. */
  oaep?: { digest?: string; maskDigest?: string; label?: Uint8Array };
  /** After an agreement. Default `concat-kdf`. */
  derivation?: 'concat-kdf' | 'hkdf';
  /** How each recipient's key is named. By default by its name, and by issuer and serial. */
  keyInfo?: OneOrMore<KeyInfoPart>;
  /** The `Id` of the `EncryptedData`. A second one gets `-2` added, and so on. */
  id?: string;
  /** XML, each the content of an `EncryptionProperty`. */
  properties?: OneOrMore<string>;
  /** Keeps the one ciphertext outside the document, under `uri`. `write` must read it all, and store it there. */
  cipherReference?: { uri: string; write: (ciphertext: AsyncIterable<Uint8Array>) => unknown; base64?: boolean };
  /** Whether output that waits for a selector to match may go to an encrypted temporary file. Default true. */
  spool?: boolean;
}

export const ENCRYPT_OPTIONS: Schema<EncryptOptions> = {
  ...READ_OPTIONS,
  ...NAMING_OPTIONS,
  to: ANY,
  secret: ANY,
  password: STRING,
  iterations: COUNT,
  select: oneOrMore(STRING),
  content: BOOLEAN,
  binary: BOOLEAN,
  mimeType: STRING,
  encoding: STRING,
  cipher: STRING,
  keyTransport: STRING,
  oaep: OBJECT,
  derivation: oneOf('concat-kdf', 'hkdf'),
  keyInfo: oneOrMore(oneOf(...KEY_INFO_PARTS)),
  id: ID,
  properties: oneOrMore(STRING),
  cipherReference: OBJECT,
  spool: BOOLEAN,
};

export function checkEncryptOptions({ oaep, cipherReference, binary, select, content }: EncryptOptions): void {
  checkOptions(
    oaep,
    {
      digest: STRING,
      maskDigest: STRING,
      label: { expected: 'bytes', accepts: (value) => value instanceof Uint8Array },
    },
    'oaep',
  );
  checkOptions<Partial<EncryptOptions['cipherReference']>>(
    cipherReference,
    { uri: STRING, write: FUNCTION, base64: BOOLEAN },
    'cipherReference',
  );
  if (cipherReference && !(cipherReference.uri && FUNCTION.accepts(cipherReference.write)))
    throw usageError('cipherReference needs uri and write');
  if (binary && (select !== undefined || content)) throw usageError('binary goes with neither select nor content');
}
