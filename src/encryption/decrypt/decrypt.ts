// The public `decrypt` and its options.
import { quoteOption, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { ANY, BOOLEAN, FUNCTION, oneOf, type Schema, STRING, usageError } from '../../base/options.js';
import type { Input } from '../../io/sources/input.js';
import { type Operation, runOperation } from '../../io/operations/operation.js';
import { createOutput, type Output } from '../../io/outputs/output.js';
import { READ_OPTIONS, type ReadOptions } from '../../io/sources/resolve.js';
import { encodeAsDeclared } from '../../io/encodings/sniff.js';
import type { Source } from '../../io/sources/source.js';
import type { RemoteDecryption } from '../../keys/establishment/remote-keys.js';
import type { KeyOptions } from '../../keys/key-options.js';
import { KeyResolver } from '../../keys/resolver.js';
import { SignatureSettings } from '../../signature/settings.js';
import { NAMING_OPTIONS, type NamingOptions } from '../../xml/selectors/naming.js';
import { DataKeys } from './data-key.js';
import { Decryptor } from './decryptor.js';

/** `key` takes private keys. `cert` answers hints, and gives the originator's key where a document only names it. */
export interface DecryptOptions
  extends ReadOptions, NamingOptions, RemoteDecryption, Pick<KeyOptions, 'key' | 'secret' | 'cert'> {
  /** What a key was derived from. */
  password?: string;
  /** Passes over each `EncryptedKey` that names another `Recipient`. */
  recipient?: string;
  /** A selector of the `EncryptedData` elements to decrypt. By default all. */
  select?: string;
  /** `keep` leaves alone what none of the keys opens, changed data too. By default that is an error. */
  others?: 'refuse' | 'keep';
  /** `early` streams plaintext before its tag, and fails afterwards if that does not hold. Act on nothing before the end. */
  release?: 'verified' | 'early';
  /** `false` forbids a temporary file. */
  spool?: boolean;
}

const DECRYPT_OPTIONS: Schema<DecryptOptions> = {
  ...READ_OPTIONS,
  ...NAMING_OPTIONS,
  key: ANY,
  secret: ANY,
  cert: ANY,
  password: STRING,
  unwrap: FUNCTION,
  agree: FUNCTION,
  recipient: STRING,
  select: STRING,
  others: oneOf('refuse', 'keep'),
  release: oneOf('verified', 'early'),
  spool: BOOLEAN,
};

async function* decryptSteps(input: Input, options: DecryptOptions, job: Job): AsyncGenerator<Uint8Array, void> {
  const { select } = options;
  if (options.others === 'keep' && options.release === 'early')
    throw usageError('what is released early cannot be kept as it was: choose one of others and release');
  const settings = new SignatureSettings(options, job);
  const establishment = await (await KeyResolver.create(options, job)).keyEstablishment();
  const decryptor = new Decryptor(input, {
    settings,
    keys: new DataKeys(establishment, job, { isStream: input.size === undefined }),
    select: select === undefined ? undefined : settings.naming.selector(select),
    keepsOthers: options.others === 'keep',
    releasesEarly: options.release === 'early',
  });
  yield* input.paced(decryptor.run());
  if (decryptor.count > 0) return;
  throw new XmlSealError(
    'ERR_NOT_ENCRYPTED',
    select === undefined ? 'the document has no EncryptedData' : `no EncryptedData matches ${quoteOption(select)}`,
  );
}

export const DECRYPT: Operation<DecryptOptions, Uint8Array, void> = {
  name: 'decrypt',
  schema: DECRYPT_OPTIONS,
  prepare: (source) => (typeof source === 'string' ? encodeAsDeclared(source) : source),
  steps: decryptSteps,
};

/**
 * Replaces every `EncryptedData` by its plaintext, each once its own tag holds, and changes nothing else. A root that
 * holds octets gives the octets.
 *
 * @example
 * await decrypt(file('message.xml'), { key }).toFile('plain.xml');
 */
export function decrypt(source: Source, options: DecryptOptions): Output {
  return createOutput(runOperation(DECRYPT, source, options), options);
}
