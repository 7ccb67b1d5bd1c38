import type { Command } from 'commander';
import { encrypt } from '../../encryption/encrypt/encrypt.js';
import type { EncryptOptions } from '../../encryption/encrypt/encrypt-options.js';
import { emit } from '../io/emit.js';
import { addCommonFlags, type CommonFlags, commonOptions, repeatable } from '../flags/common.js';
import { type KeyFlags, loadKeyFlags } from '../flags/keys.js';
import { sourceOf } from '../io/streams.js';

type Flags = CommonFlags &
  KeyFlags &
  Pick<EncryptOptions, 'select' | 'content' | 'binary' | 'mimeType' | 'cipher' | 'keyTransport'> & { to?: string[] };

const EXAMPLES = `
Examples:
  xmlseal encrypt order.xml --to bank.pem --select Payment -o sealed.xml
  xmlseal encrypt backup.tar --binary --password-env PASSWORD -o backup.xml`;

export function addEncrypt(program: Command, signal: AbortSignal): void {
  const command = program
    .command('encrypt [FILE]')
    .description('encrypt the root, some elements, or any bytes')
    .option('-o, --output <FILE>', 'write here, whole or not at all')
    .addOption(repeatable('--select <SELECTOR>', 'encrypt these elements, and not the root'))
    .option('--content', 'encrypt what is in each element, and leave its tags')
    .option('--binary', 'FILE is any bytes')
    .option('--mime-type <TYPE>', 'the MimeType to state')
    .option('--cipher <NAME>', 'such as aes128-gcm (default: aes256-gcm)')
    .option('--key-transport <NAME>', 'such as rsa-oaep or kw-aes128 (default: rsa-oaep-mgf1p, or ECDH-ES)')
    .addHelpText('after', EXAMPLES)
    .optionsGroup('Keys:')
    .addOption(repeatable('--to <[NAME=]CERT>', "a recipient's certificate or public key"))
    .addOption(repeatable('--secret <[NAME=]FILE>', 'the raw bytes of a shared key'))
    .option('--password-env <VAR>', 'without --to: derive the key from the password in this variable')
    .option('--password-file <FILE>', 'the same from the first line of a file');
  addCommonFlags(command).action(async (path: string | undefined, flags: Flags) => {
    const { select, content, binary, mimeType, cipher, keyTransport, spool } = flags;
    const common = commonOptions(flags, signal);
    const { key: to, secret, password } = await loadKeyFlags({ ...flags, key: flags.to }, common);
    const options = {
      ...common,
      to,
      secret,
      password: to ? undefined : password,
      select,
      content,
      binary,
      mimeType,
      cipher,
      keyTransport,
      spool,
    };
    await emit(flags.output, signal, (onProgress) => encrypt(sourceOf(path), { ...options, onProgress }));
  });
}
