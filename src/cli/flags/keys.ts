import type { X509Certificate } from 'node:crypto';
import { type Command, Option } from 'commander';
import { inContext, quoteOption, XmlSealError } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import { file } from '../../io/sources/file.js';
import type { Source } from '../../io/sources/source.js';
import type { LoadedKey } from '../../keys/key.js';
import type { SecretInput } from '../../keys/files/key-input.js';
import { loadCertificates, loadKey, type LoadKeyOptions } from '../../keys/files/load-key.js';
import type { TrustOptions } from '../../keys/trust-options.js';
import type { CommonOptions } from '../../base/job.js';
import { ocspClient } from '../../pki/revocation/ocsp-client.js';
import { repeatable, splitNamedFile } from './common.js';
import { givenPassword, type PasswordFlags, passwordFor } from './password.js';
import { readNamedFile } from '../io/streams.js';

export interface KeyFlags extends PasswordFlags {
  key?: string[];
  secret?: string[];
  cert?: string[];
  trust?: string[];
  crl?: string[];
}

export interface TrustFlags extends Pick<TrustOptions, 'subject' | 'requireStatus'> {
  at?: string;
  ocsp?: string[];
  ocspFetch?: boolean;
}

export function addKeyFlags(command: Command, descriptions: { key: string; cert: string; crl?: string }): Command {
  command.optionsGroup('Keys:');
  if (descriptions.crl !== undefined) command.addOption(repeatable('--crl <FILE>', descriptions.crl));
  return command
    .addOption(repeatable('--key <[NAME=]FILE>', descriptions.key))
    .addOption(repeatable('--secret <[NAME=]FILE>', 'the raw bytes of a symmetric key'))
    .addOption(repeatable('--cert <FILE>', descriptions.cert))
    .option('--password-env <VAR>', 'the variable that holds the password of the key files')
    .option('--password-file <FILE>', 'a file whose first line is that password; without either, a terminal is asked');
}

export function addTrustFlags(command: Command): Command {
  return command
    .addOption(repeatable('--trust <FILE>', 'roots: whoever has a certificate that chains to one is trusted'))
    .addOption(
      repeatable('--subject <NAME>', "with --trust: the signer's whole distinguished name, as in CN=Feeds,O=Example"),
    )
    .option('--at <TIME>', 'judge certificates at this time, as in 2030-01-31T12:00:00Z')
    .addOption(repeatable('--ocsp <FILE>', 'an OCSP response, in DER'))
    .addOption(new Option('--ocsp-fetch', 'ask the OCSP responders that the certificates name').conflicts('ocsp'))
    .addOption(
      new Option('--require-status <OF>', 'fail unless it is known not to be revoked').choices(['signer', 'chain']),
    );
}

async function inTurn<Result>(
  values: readonly string[] | undefined,
  load: (value: string) => Promise<Result>,
): Promise<Result[] | undefined> {
  const results: Result[] = [];
  for (const value of values ?? []) results.push(await load(value));
  return values && results;
}

interface Loaded {
  key?: LoadedKey[];
  cert?: X509Certificate[];
  trust?: X509Certificate[];
  secret?: SecretInput[];
  crl?: Uint8Array[];
  password: string | undefined;
}

export async function loadKeyFlags(flags: KeyFlags, { signal, limits }: CommonOptions): Promise<Loaded> {
  const password = await givenPassword(flags);
  const load = <Content>(
    read: (source: Source, options: LoadKeyOptions) => Promise<Content>,
    path: string,
    name?: string,
  ): Promise<Content> =>
    read(file(path), { name, password: passwordFor(path, password), signal, limits }).catch((error: unknown) => {
      throw error instanceof XmlSealError && error.code === 'ERR_IO' ? error : inContext(error, quoteOption(path));
    });
  const certificatesIn = async (paths: readonly string[] | undefined): Promise<X509Certificate[] | undefined> =>
    (await inTurn(paths, (path) => load(loadCertificates, path)))?.flat();
  return {
    password,
    key: await inTurn(flags.key, (argument) => {
      const { name, path } = splitNamedFile(argument);
      return load(loadKey, path, name);
    }),
    secret: await inTurn(flags.secret, async (argument) => {
      const { name, path } = splitNamedFile(argument);
      const secret = await readNamedFile(path);
      return name === undefined ? secret : { name, secret };
    }),
    cert: await certificatesIn(flags.cert),
    trust: await certificatesIn(flags.trust),
    crl: await inTurn(flags.crl, readNamedFile),
  };
}

/** A time without a zone is taken as UTC, as certificates have it. */
function parseTime(text: string): Date {
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/.exec(text);
  const [, day = '', time = '00:00', zone = 'Z'] = parts ?? [];
  const date = new Date(`${day}T${time}${zone}`);
  if (Number.isNaN(date.getTime()) || !new Date(day).toISOString().startsWith(day))
    throw usageError(`--at takes a time such as 2030-01-31T12:00:00Z, not ${quoteOption(text)}`);
  return date;
}

export async function loadTrustFlags({
  at,
  subject,
  requireStatus,
  ocsp,
  ocspFetch,
}: TrustFlags): Promise<TrustOptions> {
  return {
    at: at === undefined ? undefined : parseTime(at),
    subject,
    requireStatus,
    ocsp: ocspFetch ? ocspClient() : await inTurn(ocsp, readNamedFile),
  };
}
