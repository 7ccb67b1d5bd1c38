import { once } from 'node:events';
import type { Command } from 'commander';
import { Job } from '../../base/job.js';
import { checkOptions, usageError } from '../../base/options.js';
import { resolvePolicy, VERIFY_OPTIONS, type VerifyOptions } from '../../signature/verify/policy.js';
import { writeStandardOutput } from '../io/standard-output.js';
import { addVerifyingFlags, verifyOptionsOf, type VerifyingFlags } from '../flags/verifying.js';

type Flags = VerifyingFlags & { port: string };

const MAX_PORT = 65_535;

const EXAMPLES = `
The page has keys of its own. The other flags are for POST /verify, which without --key, --secret or --trust
takes the key in the document, and then answers "trusted": false.

Examples:
  xmlseal workbench
  xmlseal workbench --port 8080 --key cert.pem
  curl --data-binary @signed.xml http://127.0.0.1:8080/verify`;

async function run(flags: Flags, signal: AbortSignal): Promise<void> {
  if (!/^\d+$/.test(flags.port) || Number(flags.port) > MAX_PORT)
    throw usageError(`--port must be from 0 to ${MAX_PORT}`);
  const options: VerifyOptions = await verifyOptionsOf(flags, signal);
  options.insecureEmbeddedKey ??= !options.key && !options.secret && !options.trust;
  // A wrong flag is told now, and not to each client.
  checkOptions(options, VERIFY_OPTIONS, 'workbench');
  await resolvePolicy(options, new Job({ ...options, signal: undefined }), { hasOutput: false });
  const { startWorkbench } = await import('../../diagnostics/workbench/server.js');
  const workbench = await startWorkbench(Number(flags.port), options);
  try {
    await writeStandardOutput(`${workbench.url}\n`, signal);
    process.stderr.write('Open that in a browser. Ctrl-C ends the workbench.\n');
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    await workbench.close();
  }
}

export function addWorkbench(program: Command, signal: AbortSignal): void {
  const command = program
    .command('workbench')
    .description('serve a page on loopback, to sign, verify, encrypt and see why a signature fails')
    .option('--port <PORT>', 'the port to listen on; 0 is any that is free', '0')
    .addHelpText('after', EXAMPLES);
  addVerifyingFlags(command).action((flags: Flags) => run(flags, signal));
}
