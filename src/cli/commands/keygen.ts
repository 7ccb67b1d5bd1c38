import { generateKeyPairSync, type KeyObject } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { fileError, quoteOption } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import { descriptorNamedBy, writeToDescriptor } from '../../io/outputs/descriptor.js';
import { writeStandardOutput } from '../io/standard-output.js';
import { isStandardStream } from '../io/streams.js';

const KEY_TYPES: Readonly<Record<string, () => { privateKey: KeyObject }>> = {
  rsa: () => generateKeyPairSync('rsa', { modulusLength: 3072 }),
  ec: () => generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  ed25519: () => generateKeyPairSync('ed25519'),
};

/** RFC 5280 appendix A.1. */
const MAX_NAME_LENGTH = 64;
const MAX_DAYS = 36_500;

interface Flags {
  output?: string;
  cert?: string;
  type: string;
  name: string;
  days: string;
}

interface NewFile {
  readonly path: string;
  readonly text: string;
  readonly mode: number;
}

const EXAMPLES = `
The output is PEM: the private key, which is not encrypted, and then its certificate. No file is ever replaced.

Examples:
  xmlseal keygen -o key.pem --cert cert.pem
  xmlseal keygen --type ed25519 --name "Example feeds" --days 90 -o key.pem`;

/** All of them or none. */
async function createFiles(files: readonly NewFile[]): Promise<void> {
  const created: string[] = [];
  for (const { path, text, mode } of files) {
    try {
      const descriptor = await descriptorNamedBy(path);
      if (descriptor !== undefined) {
        await writeToDescriptor(descriptor, Buffer.from(text));
        continue;
      }
      const handle = await open(path, 'wx', mode);
      created.push(path);
      await handle.writeFile(text).finally(() => handle.close());
    } catch (error) {
      await Promise.all(created.map((made) => rm(made, { force: true })));
      throw fileError('create', path, error);
    }
  }
}

async function run({ output, cert, type, name, days }: Flags, signal: AbortSignal): Promise<void> {
  if (!/^[1-9]\d*$/.test(days) || Number(days) > MAX_DAYS)
    throw usageError(`--days must be a whole number from 1 to ${MAX_DAYS}`);
  if (name === '' || name.length > MAX_NAME_LENGTH)
    throw usageError(`--name must have from 1 to ${MAX_NAME_LENGTH} characters`);
  const privateKey = KEY_TYPES[type]?.().privateKey;
  if (!privateKey) throw usageError(`there is no key type ${quoteOption(type)}`);
  const { createSelfSigned } = await import('../../pki/certificates/self-signed.js');
  const certificate = createSelfSigned(privateKey, name, Number(days)).toString();
  const bundle = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString() + certificate;
  await createFiles([
    ...(isStandardStream(output) ? [] : [{ path: output, text: bundle, mode: 0o600 }]),
    ...(cert === undefined ? [] : [{ path: cert, text: certificate, mode: 0o666 }]),
  ]);
  if (isStandardStream(output)) await writeStandardOutput(bundle, signal);
}

export function addKeygen(program: Command, signal: AbortSignal): void {
  program
    .command('keygen')
    .description('make a private key and a self-signed certificate')
    .option('-o, --output <FILE>', 'write the key and its certificate here, for its owner alone to read')
    .option('--cert <FILE>', 'write the certificate here too, to give to those who verify')
    .addOption(
      new Option('--type <TYPE>', 'RSA 3072, ECDSA P-256 or Ed25519').choices(Object.keys(KEY_TYPES)).default('rsa'),
    )
    .option('--name <NAME>', "the certificate's common name", 'xmlseal')
    .option('--days <DAYS>', 'how long the certificate is valid', '730')
    .addHelpText('after', EXAMPLES)
    .action((flags: Flags) => run(flags, signal));
}
