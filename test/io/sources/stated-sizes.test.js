import { createHash } from 'node:crypto';
import { existsSync, openAsBlob, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { encrypt, file, sign } from '../../../dist/modules/index.js';
import { MIB, scratchFolder } from '../../support/streams.js';

const secret = Buffer.alloc(32, 1);
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('base64');
const signDetached = (source) => sign(source, { secret, detached: true }).text();

t.test('a Blob of 4 GiB or more is read past the size that it states', async (t) => {
  const path = scratchFolder(t)('sparse');
  for (const size of [2 ** 32, 2 ** 32 + 1000]) {
    writeFileSync(path, '');
    truncateSync(path, size);
    let length = 0;
    for await (const chunk of encrypt(await openAsBlob(path), { secret, binary: true }))
      if ((length += chunk.length) > MIB) break;
    t.ok(length > MIB);
  }
});

t.test('all of a Blob is signed, whatever size it states', async (t) => {
  for (const size of [0, 3, 6, 100]) {
    const blob = Object.defineProperty(new Blob(['abcdef']), 'size', { value: size });
    t.match(await signDetached(blob), sha256('abcdef'));
  }
});

t.test('a Blob that states its size is read in place', async (t) => {
  const totals = new Set();
  await sign(new Blob(['<a/>']), { secret, onProgress: ({ totalBytes }) => totals.add(totalBytes) }).text();
  t.same([...totals], [4]);
});

for (const path of ['/proc/version', '/sys/devices/system/cpu/online']) {
  t.test(`all of ${path} is signed`, { skip: !existsSync(path) }, async (t) => {
    t.match(await signDetached(file(path)), sha256(readFileSync(path)));
  });
}
