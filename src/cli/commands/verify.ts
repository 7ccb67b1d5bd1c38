import { type Command, Option } from 'commander';
import type { VerifyRecordsOptions } from '../../api/verify-records.js';
import { kindOf, quoteOption, XmlSealError } from '../../base/errors.js';
import { usageError, withoutUndefined } from '../../base/options.js';
import { finish } from '../../io/chunks.js';
import { type Run, runOperation } from '../../io/operations/operation.js';
import type { ExtractOptions, VerifyOptions } from '../../signature/verify/policy.js';
import { extraction, verify } from '../../api/verify.js';
import { addVerifyingFlags, type VerifyingFlags, verifyOptionsOf } from '../flags/verifying.js';
import { withProgress } from '../io/progress.js';
import { reportAsJson } from '../../diagnostics/report/json.js';
import { reportAsText, SignerTally } from '../../diagnostics/report/verification.js';
import { writeStandardOutput } from '../io/standard-output.js';
import { goesToStandardOutput, sourceOf, writeTo } from '../io/streams.js';
import type { Diagnosis } from '../../diagnostics/explain/explain.js';
import type { Verification } from '../../signature/verify/result.js';
import { dumpBytes } from '../io/dump.js';

type Flags = VerifyingFlags &
  Pick<ExtractOptions, 'release'> & {
    each?: string;
    document?: boolean;
    json?: boolean;
    explain?: boolean;
    dump?: string;
  };

const EXAMPLES = `
Examples:
  xmlseal verify signed.xml --key cert.pem
  xmlseal verify invoice.xml --trust root.pem --subject 'CN=Billing,O=Example' --crl root.crl
  curl -s https://example.com/feed.xml | xmlseal verify --key cert.pem -o feed.xml
  xmlseal verify response.xml --key idp.pem --require /Response/Assertion -o -
  xmlseal verify rejected.xml --key cert.pem --explain --dump digested/
  xmlseal verify image.iso.sig.xml --key cert.pem --map image.iso=downloads/image.iso`;

const NOT_FOR_RECORDS = [
  'require',
  'signedTogether',
  'partial',
  'signature',
  'manifests',
  'expect',
  'document',
  'release',
  'explain',
  'dump',
];

/** `onResult` may throw, and then no file appears. */
async function extractTo<Result>(
  path: string,
  run: Run<Uint8Array, Result>,
  signal: AbortSignal,
  onResult: (result: Result) => unknown,
): Promise<void> {
  async function* content(): AsyncGenerator<Uint8Array> {
    onResult(yield* run.items);
  }
  try {
    await writeTo(path, content(), signal);
  } finally {
    await run.cancel(undefined);
  }
}

/** `tell` takes what is to be printed, which an explanation is before its failure is thrown. */
async function checkDocument(
  path: string | undefined,
  { output, release, document, json, explain, dump }: Flags,
  verifying: VerifyOptions,
  { signal, tell }: { signal: AbortSignal; tell: (report: string) => void },
): Promise<void> {
  const options: ExtractOptions =
    output === undefined ? verifying : { ...verifying, release, output: document ? 'document' : 'signed' };
  const onVerified = (verification: Verification): void => {
    tell(json ? reportAsJson(verification) : reportAsText(verification));
  };
  if (!explain && dump === undefined) {
    if (output === undefined) onVerified(await verify(sourceOf(path), options));
    else await extractTo(output, runOperation(extraction(), sourceOf(path), options), signal, onVerified);
    return;
  }

  const { diagnosis } = await import('../../diagnostics/explain/explain.js');
  const { explanationAsText } = await import('../../diagnostics/explain/wording.js');
  const onDiagnosed = ({ verification, explanation }: Diagnosis): void => {
    if (verification) onVerified(verification);
    else tell(json ? reportAsJson(explanation) : explanationAsText(explanation));
    if (explanation.error) throw explanation.error;
  };
  const operation = diagnosis({
    hasOutput: output !== undefined,
    sparesValid: dump === undefined,
    onChecks: dump === undefined ? undefined : (checks) => dumpBytes(checks, dump),
  });
  const diagnosing = runOperation(operation, sourceOf(path), options);
  if (output === undefined) onDiagnosed(await finish(diagnosing.items));
  else await extractTo(output, diagnosing, signal, onDiagnosed);
}

/** Each record is written as a line of its own, if it has no line ends itself. */
async function checkRecords(
  path: string | undefined,
  selector: string,
  { output, json }: Flags,
  options: VerifyRecordsOptions,
  signal: AbortSignal,
): Promise<string> {
  const { verifyRecords } = await import('../../api/verify-records.js');
  const tally = new SignerTally();
  async function* content(): AsyncGenerator<Uint8Array> {
    for await (const record of verifyRecords(sourceOf(path), selector, options)) {
      tally.add(record);
      if (output !== undefined) yield Buffer.from(`${record.xml}\n`);
    }
    if (tally.records === 0) throw new XmlSealError('ERR_NO_SIGNATURE', `no record matches ${quoteOption(selector)}`);
  }
  await (output === undefined ? finish(content()) : writeTo(output, content(), signal));
  return tally.report(json ?? false);
}

async function run(path: string | undefined, flags: Flags, signal: AbortSignal): Promise<void> {
  const { output, document, each } = flags;
  if (document && output === undefined) throw usageError('--document says what -o writes, so it needs -o');
  const options = await verifyOptionsOf(flags, signal);
  const contentTakesStandardOutput = output !== undefined && (await goesToStandardOutput(output));
  let report = '';
  const tell = (text: string): unknown => (report = text);
  try {
    await withProgress(contentTakesStandardOutput, async (onProgress) => {
      const watched = { ...options, onProgress };
      if (each === undefined) await checkDocument(path, flags, watched, { signal, tell });
      else tell(await checkRecords(path, each, flags, withoutUndefined(watched), signal));
    });
  } catch (error) {
    // The file of -o can fail after the verdict, and then nothing may say "valid".
    if (error instanceof XmlSealError && kindOf(error) === 'io') report = '';
    throw error;
  } finally {
    if (contentTakesStandardOutput) process.stderr.write(report);
    else if (report !== '' && !signal.aborted) await writeStandardOutput(report, signal);
  }
}

export function addVerify(program: Command, signal: AbortSignal): void {
  const command = program
    .command('verify [FILE]')
    .description('check the signatures, and print who signed what')
    .option('-o, --output <FILE>', 'write the signed content here once it holds; - is standard output')
    .option('--document', "with -o: write the input's own bytes, unsigned parts too")
    .addOption(
      new Option('--release <WHEN>', 'with -o: early writes at once, and fails at the end').choices([
        'verified',
        'early',
      ]),
    )

    .addOption(
      new Option('--each <SELECTOR>', 'each of these records must have a signature of its own').conflicts(
        NOT_FOR_RECORDS,
      ),
    )
    .option('--explain', 'if it fails, say at which step, and try the usual causes')
    .addOption(
      new Option(
        '--dump <DIR>',
        'as --explain, and write the digested bytes and each canonical SignedInfo here',
      ).conflicts('output'),
    )
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES);
  addVerifyingFlags(command).action((path: string | undefined, flags: Flags) => run(path, flags, signal));
}
