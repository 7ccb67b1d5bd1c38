import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import t from 'tap';
import { Job } from '../../../dist/modules/base/job.js';
import { collect } from '../../../dist/modules/io/chunks.js';
import { Spool } from '../../../dist/modules/io/spool/spool.js';
import { MIB } from '../../support/streams.js';

async function spoolOf(t, bytes) {
  const spool = new Spool(new Job());
  t.teardown(() => spool.close());
  for (let start = 0; start < bytes.length; start += 99_999) {
    spool.append(bytes.subarray(start, start + 99_999));
    await spool.settle();
  }
  return spool;
}

t.test('any range reads back, from disk, from memory or across both', async (t) => {
  const bytes = randomBytes(11 * MIB);
  const spool = await spoolOf(t, bytes);
  for (const [start, end] of [
    [0, bytes.length],
    [17, 18],
    [8 * MIB - 5, bytes.length - 3],
    [bytes.length - 9, bytes.length],
  ]) {
    t.ok((await collect(spool.read(start, end))).equals(bytes.subarray(start, end)));
  }
});

t.test('the disk never holds the bytes in the clear', { skip: !existsSync('/proc/self/fd') }, async (t) => {
  const spool = await spoolOf(t, Buffer.alloc(9 * MIB, 'confidential'));
  t.equal(String(await collect(spool.read(0, 12))), 'confidential');
  const descriptors = readdirSync('/proc/self/fd').map((number) => `/proc/self/fd/${number}`);
  const onDisk = readFileSync(
    descriptors.find((path) => existsSync(path) && /xmlseal-.*deleted/.test(readlinkSync(path))),
  );
  t.ok(onDisk.length > 8 * MIB);
  t.notOk(onDisk.includes('confidential'));
});
