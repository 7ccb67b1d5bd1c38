import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { availableParallelism } from 'node:os';
import t from 'tap';
import { SLOT_BYTES, SLOTS } from '../../../dist/modules/crypto/threads/hash-ring.js';
import { HashThread } from '../../../dist/modules/crypto/threads/hash-threads.js';
import { ParallelHasher } from '../../../dist/modules/crypto/threads/parallel-hasher.js';
import { slices } from '../../../dist/modules/io/chunks.js';
import { feedOf } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';
import { asStream, MIB } from '../../support/streams.js';

const RING = SLOTS * SLOT_BYTES;
const DATA = randomBytes(3 * RING + 1);
const withThreads = { skip: availableParallelism() === 1 && 'there is one core' };
const expected = (bytes, hash = 'sha256') => createHash(hash).update(bytes).digest();

async function digestOf(bytes, { size = 65_531, hash = 'sha256', settles = true } = {}) {
  const hasher = new ParallelHasher(hash);
  for (const piece of slices(bytes, size)) {
    hasher.update(piece);
    if (settles) await hasher.settle();
  }
  return hasher.digest();
}

/** Takes every thread that is free, and gives them back. */
function freeThreads() {
  const threads = [];
  for (let thread; (thread = HashThread.acquire(t));) threads.push(thread);
  for (const thread of threads) thread.release(0);
  return threads;
}

t.test('the digest is right at every edge of a slot and of the ring', async (t) => {
  for (const edge of [1, SLOT_BYTES, 8 * SLOT_BYTES, RING, 3 * RING]) {
    for (const bytes of [-1, 0, 1].map((more) => DATA.subarray(0, edge + more)))
      t.same(await digestOf(bytes), expected(bytes));
  }
  for (const size of [1000, SLOT_BYTES, DATA.length])
    t.same(await digestOf(DATA, { size, hash: 'sha512' }), expected(DATA, 'sha512'));
});

t.test('what the ring has no room for waits, in order', async (t) => {
  const hasher = new ParallelHasher('sha256');
  hasher.update(DATA);
  await hasher.settle();
  for (const piece of slices(DATA, 65_531)) hasher.update(piece);
  t.same(await hasher.digest(), expected(Buffer.concat([DATA, DATA])));
});

t.test('an idle thread can be ended early, and the next hasher gets another', withThreads, async (t) => {
  await digestOf(DATA);
  const used = HashThread.acquire(t);
  used.release(0);
  HashThread.endIdle();
  t.notOk(freeThreads().includes(used));
  t.same(await digestOf(DATA), expected(DATA));
});

t.test('the calling thread never blocks', async (t) => {
  const signed = await sealed(feedOf(20 * MIB));
  const waits = t.capture(Atomics, 'wait');
  await checked(signed);
  t.equal(waits().length, 0);
});

t.test('more hashers at once than there are threads do not mix', async (t) => {
  const hashers = Array.from({ length: 6 }, () => new ParallelHasher('sha256'));
  for (const piece of slices(DATA, 65_536)) hashers.forEach((hasher, skip) => hasher.update(piece.subarray(skip)));
  for (const [skip, hasher] of hashers.entries())
    t.same(
      await hasher.digest(),
      expected(Buffer.concat([...slices(DATA, 65_536)].map((piece) => piece.subarray(skip)))),
    );
});

t.test('a verification that fails midway frees its thread, and leaves nothing in the ring', withThreads, async (t) => {
  const before = freeThreads().length;
  const signed = await sealed(feedOf(20 * MIB));
  await t.rejects(checked(asStream(signed.slice(0, 15 * MIB))), { code: 'ERR_MALFORMED' });
  const threads = freeThreads();
  t.equal(threads.length, before);
  t.ok(threads.every(({ ring }) => ring.slots.equals(Buffer.alloc(RING))));
  await t.resolves(checked(signed));
});

t.test('where no thread may be started, the digest is the same', async (t) => {
  const script = `
    import { ParallelHasher } from '${new URL('../../../dist/modules/crypto/threads/parallel-hasher.js', import.meta.url)}';
    const hasher = new ParallelHasher('sha256');
    for (let count = 0; count < 20; count++) hasher.update(Buffer.alloc(${MIB}, 'x')), await hasher.settle();
    process.stdout.write(await hasher.digest());`;
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const flags = [permission, '--allow-fs-read=*', '--allow-fs-write=*', '--no-warnings', '--input-type=module'];
  // The test runner adds its hooks to any environment that it is given, and those need a thread.
  const digest = execFileSync('env', ['-i', process.execPath, ...flags, '--eval', script]);
  t.same(digest, expected(Buffer.alloc(20 * MIB, 'x')));
});

t.test('where a thread is started and never comes, the digest is the same', withThreads, async (t) => {
  t.capture(HashThread.prototype, 'offer', function () {
    this.ring.control[0] = 7;
    return 7;
  });
  t.same(await digestOf(DATA), expected(DATA));
  t.same(await digestOf(DATA, { settles: false }), expected(DATA));
});
