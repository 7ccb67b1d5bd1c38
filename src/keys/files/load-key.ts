// The public `loadKey` and `loadCertificates`.
import type { X509Certificate } from 'node:crypto';
import { COMMON_OPTIONS, type CommonOptions, type Job } from '../../base/job.js';
import { holdsPrivateKey } from '../../base/key-text.js';
import { check, either, FUNCTION, STRING } from '../../base/options.js';
import { collect, finish } from '../../io/chunks.js';
import { type Operation, runOperation } from '../../io/operations/operation.js';
import type { Source } from '../../io/sources/source.js';
import { entriesOf, LoadedKey } from '../key.js';
import { badKey, type PasswordOption, readKeyFile } from './key-file.js';
import { certificatesAmong } from './key-input.js';

export interface LoadKeyOptions extends CommonOptions {
  /** What a `KeyName` calls this key. */
  name?: string;
  /** A function is called only if the file needs a password. */
  password?: PasswordOption;
}

/** A name is written into documents, as a `KeyName`. */
const KEY_NAME = check(
  'a string that is not a private key',
  (value) => typeof value === 'string' && !holdsPrivateKey(value),
);

function readWhole(chunks: AsyncIterable<Uint8Array>, job: Job): Promise<Uint8Array> {
  return collect(chunks, (length) => {
    job.requireWithin('captureBytes', length, 'the key file');
  });
}

const LOAD_KEY: Operation<LoadKeyOptions, never, LoadedKey> = {
  name: 'loadKey',
  schema: { ...COMMON_OPTIONS, name: KEY_NAME, password: either(STRING, FUNCTION) },
  async *steps(input, { name, password }, job) {
    const items = await readKeyFile(await readWhole(input.read(true), job), 'keys', password, job);
    const entries = entriesOf(items, name);
    const first = entries.find(({ key }) => key.type === 'private') ?? entries[0];
    if (!first) throw badKey('the certificates in this file only issue one another');
    return new LoadedKey(first, entries, items);
  },
};

const LOAD_CERTIFICATES: Operation<LoadKeyOptions, never, X509Certificate[]> = {
  name: LOAD_KEY.name,
  schema: LOAD_KEY.schema,
  async *steps(input, { password }, job) {
    return certificatesAmong(await readKeyFile(await readWhole(input.read(true), job), 'certificates', password, job));
  },
};

/** For `--cert` and `--trust`, whose files need not hold a key that can be used by itself. */
export function loadCertificates(source: Source, options?: LoadKeyOptions): Promise<X509Certificate[]> {
  return finish(runOperation(LOAD_CERTIFICATES, source, options).items);
}

/**
 * Reads keys and certificates, in whatever format they are.
 *
 * @example
 * const key = await loadKey(file('signer.p12'), { password });
 */
export function loadKey(source: Source, options?: LoadKeyOptions): Promise<LoadedKey> {
  return finish(runOperation(LOAD_KEY, source, options).items);
}
