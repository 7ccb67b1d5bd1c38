import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { canonicalize, file, sign, verify } from '../../../dist/modules/index.js';
import { feedOf, SECRET } from '../../support/documents.js';
import { asStream, MIB, openFileCount, scratchFolder } from '../../support/streams.js';

function endlessFeed() {
  const state = { pulls: 0, isCancelled: false };
  state.stream = new ReadableStream({
    pull: (controller) => controller.enqueue(Buffer.from(state.pulls++ === 0 ? '<feed>' : '<item/>'.repeat(1000))),
    cancel: () => void (state.isCancelled = true),
  });
  return state;
}

t.test('every kind of source is read', async (t) => {
  const path = scratchFolder(t);
  const bytes = Buffer.from('<é/>');
  writeFileSync(path('a.xml'), bytes);
  for (const source of [
    '<é/>',
    new Uint8Array(bytes),
    new Blob([bytes]),
    file(path('a.xml')),
    new Blob([bytes]).stream(),
    Readable.from([bytes]),
  ]) {
    t.equal(await canonicalize(source).text(), '<é></é>');
  }
});

t.test('what is not a source is wrong usage', async (t) => {
  const locked = new Blob(['<a/>']).stream();
  locked.getReader();
  for (const source of [undefined, 7, {}, Readable.from(['<a/>']), locked])
    await t.rejects(canonicalize(source).text(), { code: 'ERR_USAGE' });
  t.throws(() => file(''), { code: 'ERR_USAGE' });
});

t.test('a source that fails is the cause of an ERR_IO', async (t) => {
  const cause = new Error('connection reset');
  await t.rejects(canonicalize(new ReadableStream({ pull: (controller) => controller.error(cause) })).text(), {
    code: 'ERR_IO',
    cause,
  });
  await t.rejects(canonicalize(file('/no/such/file')).text(), { code: 'ERR_IO', message: /no\/such\/file/ });
  await t.rejects(canonicalize(file(scratchFolder(t)())).text(), { code: 'ERR_IO' });
});

t.test('an output reads no further than its reader asks, and cancels its source', async (t) => {
  const source = endlessFeed();
  const reader = canonicalize(source.stream).getReader();
  const { value } = await reader.read();
  await reader.read();
  await setTimeout(20);
  t.equal(Buffer.from(value).toString(), '<feed>', 'a chunk stays as it was given');
  t.ok(source.pulls < 5);
  await reader.cancel();
  await setTimeout(1);
  t.ok(source.isCancelled);
});

t.test('a source is let go if its output is never read, or the options are wrong', async (t) => {
  const sources = [endlessFeed(), endlessFeed()];
  await canonicalize(sources[0].stream).cancel();
  await t.rejects(canonicalize(sources[1].stream, { metod: 'c14n' }).text(), { code: 'ERR_USAGE', message: /"metod"/ });
  await setTimeout(1);
  t.ok(sources.every(({ isCancelled }) => isCancelled));
});

t.test('a signal ends an operation that waits, works or idles', async (t) => {
  const reason = new Error('enough');
  const abortedSoon = () => {
    const controller = new AbortController();
    void setTimeout(20).then(() => controller.abort(reason));
    return controller.signal;
  };
  const silent = new PassThrough();
  await t.rejects(verify(silent, { secret: SECRET, signal: abortedSoon() }), reason);
  await t.rejects(verify(endlessFeed().stream, { secret: SECRET, signal: abortedSoon() }), reason);
  await t.rejects(canonicalize('<a/>', { signal: AbortSignal.abort(reason) }).text(), reason);
  const idle = endlessFeed();
  const reader = canonicalize(idle.stream, { signal: abortedSoon() }).getReader();
  await reader.read();
  await t.rejects(reader.closed, reason);
  await setTimeout(5);
  t.ok(silent.destroyed && idle.isCancelled);
});

t.test('an output is read once', async (t) => {
  const output = canonicalize('<a/>');
  await output.text();
  await t.rejects(output.bytes(), { code: 'ERR_USAGE' });
});

t.test('a file appears whole or not at all', async (t) => {
  const path = scratchFolder(t);
  writeFileSync(path('out.xml'), 'before');
  await t.rejects(canonicalize(`${feedOf(3 * MIB)}<`).toFile(path('out.xml')), { code: 'ERR_MALFORMED' });
  await t.rejects(canonicalize('<a/>').toFile(path('no/out.xml')), { code: 'ERR_IO' });
  t.strictSame(readdirSync(path()), ['out.xml']);
  t.equal(readFileSync(path('out.xml'), 'utf8'), 'before');
});

t.test('a file can be signed in place, through a link, and keeps its permissions', async (t) => {
  const path = scratchFolder(t);
  writeFileSync(path('feed.xml'), feedOf(3 * MIB));
  chmodSync(path('feed.xml'), 0o640);
  symlinkSync('feed.xml', path('link.xml'));
  await sign(file(path('link.xml')), { secret: SECRET, place: 'first' }).toFile(path('link.xml'));
  await t.resolves(verify(file(path('feed.xml')), { secret: SECRET }));
  t.equal(statSync(path('feed.xml')).mode & 0o777, 0o640);
});

t.test('a file that changes while it is read is refused', async (t) => {
  const path = scratchFolder(t);
  writeFileSync(path('feed.xml'), feedOf(MIB));
  const onProgress = ({ pass }) => pass === 2 && writeFileSync(path('feed.xml'), ' ', { flag: 'a' });
  await t.rejects(sign(file(path('feed.xml')), { secret: SECRET, place: 'first', onProgress }).text(), {
    code: 'ERR_SOURCE_CHANGED',
  });
});

t.test('the spool leaves no name and no descriptor behind, and has a limit', async (t) => {
  const path = scratchFolder(t);
  const { TMPDIR } = process.env;
  t.teardown(() => (TMPDIR === undefined ? delete process.env.TMPDIR : (process.env.TMPDIR = TMPDIR)));
  const signFirst = (options) => sign(asStream(feedOf(10 * MIB)), { secret: SECRET, place: 'first', ...options });
  const before = openFileCount();
  process.env.TMPDIR = path();
  const reader = signFirst().getReader();
  await reader.read();
  await reader.read();
  t.equal(openFileCount(), before + 1);
  t.strictSame(readdirSync(path()), []);
  await reader.cancel();
  await t.rejects(signFirst({ limits: { spoolBytes: 9 * MIB } }).bytes(), { code: 'ERR_LIMIT', message: /spoolBytes/ });
  t.equal(openFileCount(), before);
  process.env.TMPDIR = path('missing');
  await t.rejects(signFirst().bytes(), { code: 'ERR_IO', message: /TMPDIR/ });
});
