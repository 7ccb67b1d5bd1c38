import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import t from 'tap';

const run = (name, ...args) =>
  execFileSync(process.execPath, [fileURLToPath(new URL(`../docs/examples/${name}`, import.meta.url)), ...args], {
    encoding: 'utf8',
  });

t.test('the demo signs, verifies and catches a change', async (t) => {
  t.match(run('demo.js', '2'), /signed by CN=Demo feeds.*caught: ERR_DIGEST_MISMATCH.*Peak memory: \d+ MiB/s);
});

t.test('a gzipped feed is imported over HTTP', async (t) => {
  t.equal(run('import-feed.js'), 'imported 10000 items; S42 costs 42\n');
});

t.test('the service answers its client, and refuses a plain request', async (t) => {
  t.match(
    run('service.js'),
    /7 pieces, signed by the customer\n.*<receipt pieces="7">.*\n.*ERR_NOT_ENCRYPTED\n.* 400\n$/,
  );
});

t.test('a client from the soap package calls through a SOAP policy', async (t) => {
  t.equal(run('soap-client.js'), '14 cost 42\n');
});
