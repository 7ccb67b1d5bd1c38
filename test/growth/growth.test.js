// The quick form. `node test/growth/main.js` has every pair of dimensions.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import t from 'tap';

t.setTimeout(600_000);

// The counters are those of V8's coverage, which a test runner's own would share.
const { stdout, stderr, status } = spawnSync(
  process.execPath,
  [fileURLToPath(new URL('main.js', import.meta.url)), '--quick'],
  { encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: '', NODE_V8_COVERAGE: '' } },
);

t.test('no entry point does work or takes memory that grows faster than its input', async (t) => {
  t.equal(stderr, '');
  t.match(stdout, /^decrypt: \d+ of \d\d+ shapes/m);
  t.strictSame(
    stdout.split('\n').filter((line) => line.includes('FAIL')),
    [],
  );
  t.equal(status, 0);
});
