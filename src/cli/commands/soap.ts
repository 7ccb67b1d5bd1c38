import { type Command, Option } from 'commander';
import { quoteOption } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import { file } from '../../io/sources/file.js';
import { lendOutput } from '../../io/outputs/output.js';
import type { OpenOptions } from '../../profiles/soap/receiving/open-options.js';
import type { Attachment, SecureOptions } from '../../profiles/soap/sending/secure-options.js';
import { addCommonFlags, type CommonFlags, commonOptions, repeatable, splitNamedFile } from '../flags/common.js';
import {
  addKeyFlags,
  addTrustFlags,
  type KeyFlags,
  loadKeyFlags,
  loadTrustFlags,
  type TrustFlags,
} from '../flags/keys.js';
import { withProgress } from '../io/progress.js';
import { isStandardStream, sourceOf, writeTo } from '../io/streams.js';

type Policy = { signed?: string[]; encrypted?: string[]; actor?: string };
type SecureFlags = CommonFlags &
  KeyFlags &
  Policy &
  Pick<SecureOptions, 'mtom' | 'order' | 'cipher' | 'keyTransport' | 'keyReference'> & {
    to?: string;
    attach?: string[];
  };
type OpenFlags = CommonFlags &
  KeyFlags &
  TrustFlags &
  Policy &
  Pick<OpenOptions, 'contentType' | 'maxAge'> & { from?: string[]; attachments?: string; document?: boolean };

const PARTS = 'body, timestamp, attachments or a selector';

const SECURE_EXAMPLES = `
With attachments or --mtom the output is a MIME entity, headers first.

Examples:
  xmlseal soap secure request.xml --key key.pem --to partner.pem -o secured.xml
  xmlseal soap secure request.xml --key key.pem --attach scan=scan.tiff -o secured.mime`;

const OPEN_EXAMPLES = `
FILE is an envelope or a MIME entity. The output is the signed headers and the Body. One run does not know of another, so
a replay is not noticed.

Examples:
  xmlseal soap open secured.mime --from sender.pem --key key.pem --attachments received -o request.xml`;

function attachmentOf(argument: string): Attachment {
  const { name, path } = splitNamedFile(argument);
  if (name === undefined) throw usageError(`--attach takes CID=FILE, not ${quoteOption(argument)}`);
  return { contentId: name.replace(/^cid:|^<|>$/g, ''), content: file(path) };
}

async function runSecure(path: string | undefined, flags: SecureFlags, signal: AbortSignal): Promise<void> {
  const { secure } = await import('../../profiles/soap/sending/secure.js');
  const { signed, encrypted, actor, mtom, order, cipher, keyTransport, keyReference, spool, output } = flags;
  const common = commonOptions(flags, signal);
  const { key, cert, secret: [secret, second] = [] } = await loadKeyFlags(flags, common);
  if (second) throw usageError('signing takes one secret');
  const to =
    flags.to === undefined
      ? undefined
      : (await loadKeyFlags({ ...flags, key: [flags.to], secret: [], cert: [] }, common)).key?.[0];
  const options = {
    ...common,
    key,
    cert,
    secret,
    to,
    signed,
    encrypted,
    actor,
    mtom,
    order,
    cipher,
    keyTransport,
    keyReference,
    spool,
    attachments: flags.attach?.map(attachmentOf),
  };
  await withProgress(isStandardStream(output), async (onProgress) => {
    const { contentType, body } = await secure(sourceOf(path), { ...options, onProgress });
    async function* entity(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
      if (contentType.startsWith('multipart/'))
        yield Buffer.from(`MIME-Version: 1.0\r\nContent-Type: ${contentType}\r\n\r\n`);
      yield* chunks;
    }
    await lendOutput(body, (chunks) => writeTo(output, entity(chunks), signal));
  });
}

async function runOpen(path: string | undefined, flags: OpenFlags, signal: AbortSignal): Promise<void> {
  const [{ open }, { writeAttachments }] = await Promise.all([
    import('../../profiles/soap/receiving/open.js'),
    import('../io/attachment-files.js'),
  ]);
  const { signed, encrypted, actor, contentType, maxAge, spool, output } = flags;
  const common = commonOptions(flags, signal);
  const { key, secret, cert, trust, crl } = await loadKeyFlags(flags, common);
  const { key: from } = await loadKeyFlags({ key: flags.from }, common);
  const options = {
    ...common,
    ...(await loadTrustFlags(flags)),
    key,
    secret,
    cert,
    trust,
    crl,
    from,
    signed,
    encrypted,
    actor,
    contentType,
    maxAge,
    spool,
  };
  const message = await withProgress(false, (onProgress) =>
    open(sourceOf(path), { ...options, output: flags.document ? 'document' : 'signed', onProgress }),
  );
  const writeEnvelope = (): Promise<void> => lendOutput(message.envelope, (chunks) => writeTo(output, chunks, signal));
  try {
    await (flags.attachments === undefined
      ? writeEnvelope()
      : writeAttachments(flags.attachments, message.attachments, writeEnvelope));
    const unwritten = flags.attachments === undefined ? message.attachments.length : 0;
    if (unwritten > 0)
      process.stderr.write(
        `xmlseal: the attachments (${unwritten}) have passed, and --attachments DIR would write them\n`,
      );
  } finally {
    await message.close();
  }
}

function addSecure(soap: Command, signal: AbortSignal): void {
  const command = soap
    .command('secure [FILE]')
    .description('add a timestamp to an envelope, sign it with --key, and encrypt it for --to')
    .option('-o, --output <FILE>', 'write here, whole or not at all')
    .option('--to <CERT>', "the recipient's certificate")
    .addOption(repeatable('--attach <CID=FILE>', 'an attachment, and its Content-ID'))
    .option('--mtom', 'write XOP: each xop:Include stands for the base64 of its attachment')
    .addOption(repeatable('--signed <PART>', `sign only these: ${PARTS}`))
    .addOption(repeatable('--encrypted <PART>', 'encrypt these, and not the body and the attachments'))
    .addOption(
      new Option('--order <ORDER>', 'default: sign-then-encrypt').choices(['sign-then-encrypt', 'encrypt-then-sign']),
    )
    .option(
      '--key-reference <HOW>',
      "how to name the signer's certificate, such as issuer-serial (default: certificate)",
    )
    .option('--cipher <NAME>', 'default: aes256-gcm')
    .option('--key-transport <NAME>', 'default: rsa-oaep-mgf1p')
    .option('--actor <URI>', 'the actor or role that the header is for')
    .addHelpText('after', SECURE_EXAMPLES);
  addKeyFlags(command, { key: 'the private key that signs', cert: "the signer's certificate and chain" });
  addCommonFlags(command).action((path: string | undefined, flags: SecureFlags) => runSecure(path, flags, signal));
}

function addOpen(soap: Command, signal: AbortSignal): void {
  const command = soap
    .command('open [FILE]')
    .description('decrypt and verify a message, and write what has passed')
    .option('-o, --output <FILE>', 'write the envelope here, whole or not at all')
    .option('--attachments <DIR>', 'write each attachment here, named by its Content-ID')
    .addOption(repeatable('--from <CERT>', 'a key or certificate that may sign'))
    .addOption(repeatable('--signed <PART>', `only these must be signed: ${PARTS}`))
    .addOption(repeatable('--encrypted <PART>', 'these must have come encrypted'))
    .option('--max-age <SECONDS>', 'how old the message may be (default: 300)', Number)
    .option('--content-type <TYPE>', 'that of FILE, where it is an HTTP body without headers')
    .option('--actor <URI>', 'the actor or role whose header is ours')
    .option('--document', 'write the whole decrypted envelope, unsigned parts too')
    .addHelpText('after', OPEN_EXAMPLES);
  addKeyFlags(command, {
    key: 'the private key that decrypts',
    cert: 'untrusted certificates, for look-up',
    crl: 'with --trust: a revocation list',
  });
  addCommonFlags(addTrustFlags(command)).action((path: string | undefined, flags: OpenFlags) =>
    runOpen(path, flags, signal),
  );
}

export function addSoap(program: Command, signal: AbortSignal): void {
  const soap = program.command('soap').description('secure or open a SOAP message with WS-Security');
  addSecure(soap, signal);
  addOpen(soap, signal);
}
