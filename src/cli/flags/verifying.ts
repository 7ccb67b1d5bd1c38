// The flags that say what a valid document is.
import type { Command } from 'commander';
import { usageError } from '../../base/options.js';
import { file } from '../../io/sources/file.js';
import type { VerifyOptions } from '../../signature/verify/policy.js';
import { addCommonFlags, type CommonFlags, commonOptions, repeatable } from './common.js';
import { addKeyFlags, addTrustFlags, type KeyFlags, loadKeyFlags, loadTrustFlags, type TrustFlags } from './keys.js';

type Passed = 'require' | 'signedTogether' | 'partial' | 'signature' | 'insecureEmbeddedKey' | 'manifests';

export type VerifyingFlags = CommonFlags &
  KeyFlags &
  TrustFlags &
  Pick<VerifyOptions, Passed> & { data?: string; expect?: string };

function parseExpectation(json: string | undefined): VerifyOptions['expect'] {
  try {
    return json === undefined ? undefined : (JSON.parse(json) as VerifyOptions['expect']);
  } catch {
    // The parser's own message quotes the text.
    throw usageError('--expect takes JSON, such as {"uri":"#order"}, and this is not valid JSON');
  }
}

export async function verifyOptionsOf(flags: VerifyingFlags, signal: AbortSignal): Promise<VerifyOptions> {
  const { require, signedTogether, partial, signature, insecureEmbeddedKey, spool, manifests } = flags;
  const data = flags.data === undefined ? undefined : file(flags.data);
  const common = commonOptions(flags, signal);
  const { key, secret, cert, trust, crl } = await loadKeyFlags(flags, common);
  const keys = { key, secret, cert, trust, crl, ...(await loadTrustFlags(flags)) };
  const expect = parseExpectation(flags.expect);
  return {
    ...common,
    ...keys,
    require,
    signedTogether,
    partial,
    signature,
    insecureEmbeddedKey,
    spool,
    expect,
    manifests,
    data,
  };
}

export function addVerifyingFlags(command: Command): Command {
  command
    .addOption(repeatable('--require <SELECTOR>', 'these must be signed, and not the whole document'))
    .option('--signed-together', 'one signature must cover all that is required')
    .option('--partial', 'accept valid signatures whatever they cover')
    .option('--signature <SELECTOR>', 'check only these Signature elements')
    .option('--manifests', 'check every member of the signed manifests too')
    .option('--data <FILE>', 'the data of a reference that has no URI')
    .option('--expect <JSON>', 'the references to expect, which spares a stream its second pass');
  addKeyFlags(command, {
    key: 'a key or certificate that you trust',
    cert: 'untrusted certificates, for look-up',
    crl: 'with --trust: a revocation list',
  });
  addTrustFlags(command).option(
    '--insecure-embedded-key',
    'accept the key in the document, which proves nothing about who signed',
  );
  return addCommonFlags(command);
}
