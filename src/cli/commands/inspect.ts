import type { Command } from 'commander';
import { XmlSealError } from '../../base/errors.js';
import { inspect } from '../../diagnostics/inspect/inspect.js';
import { addCommonFlags, type CommonFlags, commonOptions } from '../flags/common.js';
import { outlineAsText } from '../io/inspect-report.js';
import { withProgress } from '../io/progress.js';
import { reportAsJson } from '../../diagnostics/report/json.js';
import { writeStandardOutput } from '../io/standard-output.js';
import { sourceOf } from '../io/streams.js';

type Flags = CommonFlags & { json?: boolean };

const EXAMPLES = `
Examples:
  xmlseal inspect response.xml
  xmlseal inspect message.xml --json | jq '.signatures[].keyInfo.certificates'

A document that the strict reader refuses is still outlined, and the exit code is then 3.`;

async function run(path: string | undefined, flags: Flags, signal: AbortSignal): Promise<void> {
  const options = commonOptions(flags, signal);
  const outline = await withProgress(false, (onProgress) => inspect(sourceOf(path), { ...options, onProgress }));
  await writeStandardOutput(flags.json ? reportAsJson(outline) : outlineAsText(outline), signal);
  if (outline.complaint) throw new XmlSealError(outline.complaint.code, outline.complaint.message);
}

export function addInspect(program: Command, signal: AbortSignal): void {
  const command = program
    .command('inspect [FILE]')
    .description('outline the signatures and encrypted parts; it needs no key, and proves nothing')
    .option('--json', 'print the outline as JSON')
    .addHelpText('after', EXAMPLES);
  addCommonFlags(command).action((path: string | undefined, flags: Flags) => run(path, flags, signal));
}
