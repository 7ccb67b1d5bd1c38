// What each limit costs at a tenth, just below and just past, as a Markdown table. Needs GNU time.
// Usage: node test/bench/limits.js [LIMIT...]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../dist/modules/base/limits.js';
import { SHIPPED_COMMAND as COMMAND } from '../support/command.js';
import { PASSWORD, SHAPES } from './limits-shapes.js';

const REFUSAL_SECONDS = 2;
const REFUSAL_MEBIBYTES = 192;

const folder = mkdtempSync(join(tmpdir(), 'xmlseal-limits-'));
const [input, times] = ['input', 'times'].map((name) => join(folder, name));
process.once('exit', () => rmSync(folder, { recursive: true }));

/** A count is exact. A size leaves room for the markup around it. */
function amountsAround(limit, value) {
  const margin = limit.endsWith('Bytes') ? Math.ceil(value / 50) : 0;
  return [Math.ceil(value / 10), value - margin, value + margin + 1];
}

function run({ limit, args, lowered, isPiped }, document) {
  writeFileSync(input, document);
  const flags = lowered ? ['--limit', `${limit}=${lowered}`] : [];
  const timed = ['-f', '%e %U %S %M', '-o', times, process.execPath, COMMAND, ...args, ...flags];
  const { status, stderr } = spawnSync('/usr/bin/time', [...timed, isPiped ? '-' : input], {
    input: isPiped ? document : '',
    stdio: ['pipe', 'ignore', 'pipe'],
    env: { ...process.env, PASSWORD },
    maxBuffer: 2 ** 26,
  });
  const [clock, user, system, kib] = readFileSync(times, 'utf8').trim().split('\n').at(-1).split(' ').map(Number);
  return { status, message: String(stderr), clock, cpu: user + system, mebibytes: kib / 1024 };
}

function fail(problem) {
  console.error(problem);
  process.exitCode = 1;
}

const cell = ({ clock, cpu, mebibytes }) => `${clock.toFixed(2)} / ${cpu.toFixed(2)} / ${mebibytes.toFixed(0)}`;
const wanted = process.argv.slice(2);

console.log('Each cell is seconds by the clock / seconds of CPU / peak MiB, for the whole command.\n');
console.log('| limit | shape | a tenth | just below | just past |\n| --- | --- | --- | --- | --- |');
for (const each of SHAPES.filter(({ limit }) => wanted.length === 0 || wanted.includes(limit))) {
  const { limit, shape, lowered, make } = each;
  const results = [];
  for (const amount of amountsAround(limit, lowered ?? DEFAULT_LIMITS[limit]))
    results.push(run(each, await make(amount)));
  const [tenth, below, past] = results;
  const isCostly = Math.min(past.clock, past.cpu) > REFUSAL_SECONDS || past.mebibytes > REFUSAL_MEBIBYTES;
  const name = `\`${limit}\`${lowered ? `, lowered to ${lowered / 2 ** 20} MiB` : ''}`;
  console.log(`| ${name} | ${shape} | ${results.map(cell).join(' | ')}${isCostly ? ' (too costly)' : ''} |`);
  for (const { status, message } of [tenth, below])
    if (status !== 0) fail(`${limit} did not admit what is within it: ${message.slice(0, 300)}`);
  if (!new RegExp(`ERR_LIMIT: .* the limit ${limit} `).test(past.message))
    fail(`${limit} did not refuse by name: ${past.message.slice(0, 300)}`);
}
