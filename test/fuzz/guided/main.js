// Coverage-guided fuzzing of dist/ with Jazzer.js. See docs/contributing.md.
//
//   npm run fuzz -- [TARGET...] [--seconds N]    each target in turn, by default all of them for 600 seconds each
//   npm run fuzz -- TARGET --replay FILE         one saved input, without the fuzzer
import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { jazzerCommand } from './runtime.js';
import { inputOf, loadTarget, TARGETS } from './target.js';

const HANG_SECONDS = 20;
const MAX_INPUT_BYTES = 20_000;
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** The format's tokens, and the names, tags and values of the seeds, as libFuzzer reads them. */
function dictionaryOf({ tokens, seeds }) {
  const words = seeds.flatMap(({ text }) => text.match(/"[ -~]*?"|<\/?[\w:]+>?| [\w:]+=/g) ?? []);
  const escaped = (word) => Buffer.from(word, 'latin1').toString('hex').replace(/../g, '\\x$&');
  return [...new Set([...tokens, ...words])]
    .filter(({ length }) => length > 0 && length <= 64)
    .map((word) => `"${escaped(word)}"\n`)
    .join('');
}

function prepare(target) {
  const { folder, seeds } = target;
  for (const name of ['inputs', 'findings']) mkdirSync(join(folder, name), { recursive: true });
  for (const [index, { text }] of seeds.entries())
    writeFileSync(join(folder, 'inputs', `seed-${index}`), inputOf(index, text));
  writeFileSync(join(folder, 'dictionary'), dictionaryOf(target));
}

function runJazzer({ name, folder }, seconds) {
  const log = openSync(join(folder, 'log'), 'w');
  const jazzerFlags = [
    `--includes=${pathOf('../../../dist/modules/')}`,
    `--timeout=${HANG_SECONDS * 1000}`,
    // These two watch for calls that no target makes. The detector of prototype pollution stays on.
    '--disableBugDetectors=command-injection',
    '--disableBugDetectors=path-traversal',
  ];
  const libFuzzerFlags = [
    `-max_total_time=${seconds}`,
    `-max_len=${MAX_INPUT_BYTES}`,
    `-dict=${join(folder, 'dictionary')}`,
    `-artifact_prefix=${join(folder, 'findings')}/`,
    '-print_final_stats=1',
  ];
  const [program, ...words] = jazzerCommand();
  const command = [...words, pathOf('entry.js'), join(folder, 'inputs'), ...jazzerFlags, '--', ...libFuzzerFlags];
  const { status } = spawnSync(program, command, {
    env: { ...process.env, FUZZ_TARGET: name },
    stdio: ['ignore', log, log],
  });
  closeSync(log);
  return status;
}

/** Prints the outcome, and says whether the run was clean. */
function report({ name, folder }, status) {
  const log = readFileSync(join(folder, 'log'), 'latin1');
  const progress = [...log.matchAll(/^#(\d+)\s+(\w+)\s+cov: (\d+)/gm)];
  const seeded = progress.find(([, , event]) => event === 'INITED')?.[3];
  const [, executions = 0, , edges = 0] = progress.at(-1) ?? [];
  const findings = readdirSync(join(folder, 'findings')).filter((file) => !file.endsWith('.txt'));
  console.log(`${name}: ${executions} executions, ${seeded ?? 0} → ${edges} edges, ${findings.length} findings`);
  for (const file of findings) console.log(`  ${join(folder, 'findings', file)}`);
  const hasRun = status === 0 && seeded !== undefined;
  if (!hasRun) console.log(`  The fuzzer failed or saw no coverage: read ${join(folder, 'log')}`);
  return hasRun && findings.length === 0;
}

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string', default: '600' }, replay: { type: 'string' } },
  allowPositionals: true,
});
if (!/^[1-9]\d*$/.test(values.seconds)) throw new Error('--seconds takes a positive whole number');

for (const name of positionals.length > 0 ? positionals : TARGETS) {
  const target = await loadTarget(name);
  if (values.replay) {
    console.log(await target.run(readFileSync(values.replay), (text) => console.log(text)));
    continue;
  }
  prepare(target);
  if (!report(target, runJazzer(target, values.seconds))) process.exitCode = 1;
}
