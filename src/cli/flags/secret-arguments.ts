// Rule 13: a key or a password that is given as an argument by mistake must not reach a log through our error message.
import { access } from 'node:fs/promises';
import { printable, systemCodeOf, WITHHELD, XmlSealError } from '../../base/errors.js';
import { holdsPrivateKey, mayBeSecret } from '../../base/key-text.js';
import { usageError } from '../../base/options.js';
import { splitNamedFile } from './common.js';

/** Before the arguments are parsed, since any of them could be quoted, or be written into the output as a name. */
export function refusePrivateKeys(argv: readonly string[]): void {
  const index = argv.findIndex(holdsPrivateKey);
  if (index < 0) return;
  const advice = 'Give the path of a file that holds it. For a key in a variable, use --key <(printenv VARIABLE)';
  throw usageError(`argument ${index + 1} seems to be a private key itself, and is not shown. ${advice}`);
}

/** Replaces each argument that may be a secret, and each such part of a NAME=VALUE. */
export function withoutSecrets(message: string, argv: readonly string[]): string {
  const parts = argv.flatMap((argument) => [argument, ...argument.split(/(?<!=)=(?=[^=])/)]);
  const secrets = parts
    .filter(mayBeSecret)
    .flatMap((secret) => [secret, printable(secret), secret.replaceAll('\n', ' ')]);
  return secrets.reduce((text, secret) => text.replaceAll(secret, WITHHELD), message);
}

/** Commander quotes all of an unknown `--password=VALUE` or `-pVALUE`. */
export function withoutOptionValue(message: string): string {
  return message.replace(/^(error: unknown option '(?:--[^=']*(?==)|-[^-]))[^]*/, "$1'");
}

async function requireFile(path: string, flag: string): Promise<void> {
  await access(path).catch((error: unknown) => {
    const advice = 'It takes the path of a file, and not the secret itself, so its value is not shown';
    throw new XmlSealError('ERR_IO', `cannot read the file of ${flag}: ${systemCodeOf(error)}. ${advice}`);
  });
}

/** A password can look like anything, so the value of these flags is shown only once it is known to name a file. */
export async function requireSecretFiles({
  secret = [],
  passwordFile,
}: {
  secret?: string[];
  passwordFile?: string;
}): Promise<void> {
  for (const [index, argument] of secret.entries())
    await requireFile(splitNamedFile(argument).path, secret.length > 1 ? `--secret number ${index + 1}` : '--secret');
  if (passwordFile !== undefined) await requireFile(passwordFile, '--password-file');
}
