// node test/run.js quick|long|interop
// Runs each test file in a plain Node process. The tap command adds loader hooks to every process, which take longer than
// most of these files do. It still runs any of them: `npx tap FILE`.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, sep } from 'node:path';
import t from 'tap';

const SECONDS_PER_FILE = 900;

function suiteOf(file) {
  const [folder] = file.split(sep);
  if (folder === 'interop') return 'interop';
  return folder === 'fuzz' || folder === 'growth' || file.endsWith('.long.test.js') ? 'long' : 'quick';
}

function run(file) {
  const shipped = suiteOf(file) === 'quick' ? {} : { XMLSEAL_SHIPPED: '1' };
  const options = { env: { ...process.env, ...shipped, TAP_TIMEOUT: String(SECONDS_PER_FILE) }, maxBuffer: Infinity };
  return new Promise((resolve) => {
    execFile(process.execPath, [join(import.meta.dirname, file)], options, (error, stdout, stderr) => {
      resolve({ hasFailed: error !== null, stdout, stderr });
    }).stdin.end();
  });
}

const files = readdirSync(import.meta.dirname, { recursive: true })
  .filter((file) => file.endsWith('.test.js') && suiteOf(file) === process.argv[2])
  .sort();
if (files.length === 0) throw new Error('name a suite: quick, long or interop');

t.setTimeout(0);
t.jobs = availableParallelism();
for (const file of files) {
  t.test(`test/${file}`, { timeout: 0, buffered: true }, async (t) => {
    const { hasFailed, stdout, stderr } = await run(file);
    const counts = /^# \{ (total: [1-9].*) \}$/m.exec(stdout)?.[1];
    if (counts && !hasFailed) t.pass(counts);
    else t.fail(counts ?? 'no assertions', { at: null, output: stdout.replace(/^ *ok .*\n/gm, '') + stderr });
  });
}
