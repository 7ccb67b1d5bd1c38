import type { Command } from 'commander';
import { markSignedContent, records } from '../../api/records.js';
import { extraction } from '../../api/verify.js';
import { printable, printableJson, quoteOption, XmlSealError } from '../../base/errors.js';
import { reportAsText } from '../../diagnostics/report/verification.js';
import { gathered } from '../../io/chunks.js';
import { runOperation } from '../../io/operations/operation.js';
import { createOutput } from '../../io/outputs/output.js';
import type { XmlElement } from '../../xml/elements/element.js';
import type { ToObjectOptions } from '../../xml/elements/plain-object.js';
import { repeatable } from '../flags/common.js';
import { addVerifyingFlags, type VerifyingFlags, verifyOptionsOf } from '../flags/verifying.js';
import { withProgress } from '../io/progress.js';
import { goesToStandardOutput, sourceOf, writeTo } from '../io/streams.js';

type Flags = VerifyingFlags & { array?: string[] };

const EXAMPLES = `
Each line is an object. An attribute is under "@" and its name, a child element under its name, and text beside them
under "#text". Nothing is written until the whole document is verified, and only signed elements are written.

Examples:
  xmlseal records feed.xml /feed/item --key cert.pem -o items.jsonl
  curl -s https://example.com/feed.xml | xmlseal records - item --trust root.pem --array tag | jq .title`;

function lineOf(element: XmlElement, options: ToObjectOptions): string {
  const object = element.toObject(options);
  try {
    return `${JSON.stringify(object)}\n`;
  } catch (cause) {
    // Only where a limit has been raised.
    throw new XmlSealError('ERR_LIMIT', 'this record is too deep or too long to be written as JSON', { cause });
  }
}

async function run(path: string, selector: string, flags: Flags, signal: AbortSignal): Promise<void> {
  const verifying = await verifyOptionsOf(flags, signal);
  const { limits, namespaces, idAttributes } = verifying;
  let report = '';
  let isEmpty = true;
  await withProgress(await goesToStandardOutput(flags.output), (onProgress) => {
    const options = { ...verifying, onProgress };
    const operation = extraction((verification) => (report = reportAsText(verification)));
    const signed = markSignedContent(createOutput(runOperation(operation, sourceOf(path), options), options));
    const elements = records(signed, selector, { signal, limits, namespaces, idAttributes });
    async function* content(): AsyncGenerator<Uint8Array> {
      for await (const element of elements) {
        isEmpty = false;
        yield Buffer.from(printableJson(lineOf(element, { arrays: flags.array })));
      }
    }
    return writeTo(flags.output, gathered(content()), signal);
  });
  process.stderr.write(report);
  if (isEmpty) process.stderr.write(`no signed element matches ${printable(quoteOption(selector))}\n`);
}

export function addRecords(program: Command, signal: AbortSignal): void {
  const command = program
    .command('records <FILE> <SELECTOR>')
    .description('verify, and then write each matching element as a line of JSON')
    .option('-o, --output <FILE>', 'write here, whole or not at all')
    .addOption(repeatable('--array <NAME>', 'put elements of this name in an array even where there is only one'))
    .addHelpText('after', EXAMPLES);
  addVerifyingFlags(command).action((path: string, selector: string, flags: Flags) =>
    run(path, selector, flags, signal),
  );
}
