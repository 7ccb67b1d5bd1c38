import { type Command, Option } from 'commander';
import { decrypt, type DecryptOptions } from '../../encryption/decrypt/decrypt.js';
import { emit } from '../io/emit.js';
import { addCommonFlags, type CommonFlags, commonOptions } from '../flags/common.js';
import { addKeyFlags, type KeyFlags, loadKeyFlags } from '../flags/keys.js';
import { sourceOf } from '../io/streams.js';

type Flags = CommonFlags & KeyFlags & Pick<DecryptOptions, 'select' | 'recipient' | 'others' | 'release'>;

const EXAMPLES = `
A password is that of the key files, and also what a key in the document may be derived from.

Examples:
  xmlseal decrypt sealed.xml --key bank.p12 -o order.xml
  xmlseal decrypt message.xml --key key.pem | xmlseal verify --key sender.pem -o -`;

export function addDecrypt(program: Command, signal: AbortSignal): void {
  const command = program
    .command('decrypt [FILE]')
    .description('replace every EncryptedData by its plaintext')
    .option('-o, --output <FILE>', 'write here, whole or not at all')
    .option('--select <SELECTOR>', 'decrypt only these EncryptedData elements')
    .option('--recipient <NAME>', 'pass over keys that are for another Recipient')
    .addOption(new Option('--others <WHAT>', 'keep leaves alone what no key opens').choices(['refuse', 'keep']))
    .addOption(
      new Option('--release <WHEN>', 'early writes plaintext before its tag, and fails afterwards').choices([
        'verified',
        'early',
      ]),
    )
    .addHelpText('after', EXAMPLES);
  addKeyFlags(command, { key: 'a private key', cert: 'certificates that the document may name' });
  addCommonFlags(command).action(async (path: string | undefined, flags: Flags) => {
    const { select, recipient, others, release, spool } = flags;
    const common = commonOptions(flags, signal);
    const { key, secret, cert, password } = await loadKeyFlags(flags, common);
    const options = {
      ...common,
      key,
      secret,
      cert,
      password: password === '' ? undefined : password,
      select,
      recipient,
      others,
      release,
      spool,
    };
    await emit(flags.output, signal, (onProgress) => decrypt(sourceOf(path), { ...options, onProgress }));
  });
}
