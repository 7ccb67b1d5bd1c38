import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { METHODS } from '../../crypto/canonicalizations.js';
import { usageError } from '../../base/options.js';
import { KEY_INFO_PARTS, type KeyInfoPart } from '../../keys/key-info/writer.js';
import type { SignOptions } from '../../signature/sign/options.js';
import { sign } from '../../api/sign.js';
import { emit } from '../io/emit.js';
import { addCommonFlags, type CommonFlags, commonOptions, prefixListFlag, repeatable } from '../flags/common.js';
import { addKeyFlags, type KeyFlags, loadKeyFlags } from '../flags/keys.js';
import { isStandardStream, sourceOf } from '../io/streams.js';

type Passed =
  | 'select'
  | 'each'
  | 'place'
  | 'method'
  | 'comments'
  | 'prefixes'
  | 'signedInfoPrefixes'
  | 'digest'
  | 'algorithm'
  | 'prefix'
  | 'id'
  | 'template';
type Flags = CommonFlags &
  KeyFlags &
  Pick<SignOptions, Passed> & {
    keyInfo?: string[];
    enveloping?: boolean;
    base64?: boolean;
    mimeType?: string;
    detached?: boolean;
    uri?: string;
  };

const EXAMPLES = `
Examples:
  xmlseal sign feed.xml --key key.pem --cert cert.pem -o signed.xml
  produce-feed | xmlseal sign --key key.pem | gzip > signed.xml.gz
  xmlseal sign response.xml --key key.pem --select '#assertion' --place 'after:Assertion/Issuer'
  xmlseal sign image.iso --detached --key key.pem -o image.iso.sig.xml`;

/** Detached data is by default named as its file is, which suits a signature that is kept beside it. */
function shapeOf(
  path: string | undefined,
  { enveloping, base64, mimeType, detached, uri, template }: Flags,
): SignOptions {
  if (!enveloping && (base64 ?? mimeType) !== undefined)
    throw usageError('--base64 and --mime-type go with --enveloping');
  if (!detached && uri !== undefined) throw usageError('--uri goes with --detached');
  const fileName = isStandardStream(path) ? undefined : encodeURIComponent(basename(path));
  return { template, enveloping: enveloping && { base64, mimeType }, detached: detached && { uri: uri ?? fileName } };
}

async function optionsOf(flags: Flags, signal: AbortSignal): Promise<SignOptions> {
  const { select, each, place, method, comments, prefixes, signedInfoPrefixes, digest, algorithm, prefix, id, spool } =
    flags;
  const common = commonOptions(flags, signal);
  const { key, cert, crl, secret: [secret, ...otherSecrets] = [] } = await loadKeyFlags(flags, common);
  if (otherSecrets.length > 0) throw usageError('signing takes one secret');
  const keyInfo = flags.keyInfo?.flatMap((parts) => parts.split(',') as KeyInfoPart[]);
  const passed = {
    select,
    each,
    place,
    method,
    comments,
    prefixes,
    signedInfoPrefixes,
    digest,
    algorithm,
    prefix,
    id,
    spool,
  };
  return { ...common, ...passed, key, cert, crl, secret, keyInfo };
}

export function addSign(program: Command, signal: AbortSignal): void {
  const command = program
    .command('sign [FILE]')
    .description('add a signature, and change nothing else')
    .option('-o, --output <FILE>', 'write here, whole or not at all')
    .addOption(
      repeatable('--select <SELECTOR>', 'sign these elements, which must have IDs, and not the whole document'),
    )
    .option('--each <SELECTOR>', 'give each of these records a signature of its own, as it passes')
    .option('--place <WHERE>', 'first or last in the root, or in:S, before:S or after:S (default: last)')
    .option('--enveloping', 'put the document inside the signature')
    .option('--base64', 'with --enveloping: FILE is any bytes, and goes in as base64')
    .option('--mime-type <TYPE>', 'with --enveloping: the MimeType of the Object')
    .option('--detached', 'write only a signature over FILE, which is any bytes unless --method is given')
    .option('--uri <URI>', "with --detached: what the signature calls FILE (default: the file's name)")
    .option('--template', 'fill the first Signature whose value is empty, and add none')
    .addOption(new Option('--method <METHOD>', 'the canonical form (default: exc-c14n)').choices(METHODS))
    .option('--comments', 'sign comments too')
    .addOption(prefixListFlag('--prefixes <"A B">', 'prefixes to treat inclusively in what is signed'))
    .addOption(prefixListFlag('--signed-info-prefixes <"A B">', 'the same in SignedInfo'))
    .option('--digest <NAME>', 'such as sha512 (default: sha256)')
    .option('--algorithm <NAME>', 'such as rsa-pss-sha256 (default: the one that fits the key)')
    .addOption(repeatable('--key-info <PART,...>', `what to say about the key: ${KEY_INFO_PARTS.join(', ')}`))
    .option('--prefix <PREFIX>', 'the namespace prefix of the signature, or "" (default: ds)')
    .option('--id <ID>', 'the Id of the Signature')
    .addHelpText('after', EXAMPLES);
  addKeyFlags(command, {
    key: 'the private key, with or without its certificates',
    cert: "the signer's certificate and chain",
    crl: 'a revocation list to put into KeyInfo',
  });
  addCommonFlags(command).action(async (path: string | undefined, flags: Flags) => {
    const options = { ...shapeOf(path, flags), ...(await optionsOf(flags, signal)) };
    await emit(flags.output, signal, (onProgress) => sign(sourceOf(path), { ...options, onProgress }));
  });
}
