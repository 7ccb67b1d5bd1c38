import { getEventListeners } from 'node:events';
import { createReadStream, createWriteStream, readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { PassThrough, Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { createGunzip, createGzip } from 'node:zlib';
import t from 'tap';
import {
  canonicalize,
  CanonicalizeStream,
  DecryptStream,
  encrypt,
  EncryptStream,
  sign,
  SignStream,
  VerifyStream,
} from '../../dist/modules/index.js';
import { CERT, feedOf, KEY } from '../support/documents.js';
import { AES_KEY } from '../support/encryption.js';
import { eventually, MIB, readUntilError, scratchFolder, spoolCount } from '../support/streams.js';

const feed = feedOf(12 * MIB);
const [signed, encrypted] = [await sign(feed, { key: KEY }).bytes(), await encrypt(feed, { secret: AES_KEY }).bytes()];
const canonical = await canonicalize(feed, { method: 'exc-c14n' }).text();

const STREAMS = {
  SignStream: [(options) => new SignStream({ key: KEY, place: 'first', ...options }), feed],
  VerifyStream: [(options) => new VerifyStream({ key: CERT, ...options }), signed],
  EncryptStream: [(options) => new EncryptStream({ secret: AES_KEY, ...options }), feed],
  DecryptStream: [(options) => new DecryptStream({ secret: AES_KEY, ...options }), encrypted],
  CanonicalizeStream: [(options) => new CanonicalizeStream(options), feed],
};
const make = (name, options) => STREAMS[name][0](options);
const nowhere = () => new Writable({ write: (_chunk, _encoding, done) => done() });

t.test('they chain in pipeline, between files, zlib and a socket', async (t) => {
  const path = scratchFolder(t);
  writeFileSync(path('in.xml'), feed);
  const verifier = make('VerifyStream');
  const server = createServer().listen(0, '127.0.0.1');
  t.teardown(() => server.close());
  await new Promise((resolve) => server.on('listening', resolve));
  const receiving = new Promise((resolve) =>
    server.on('connection', (socket) =>
      resolve(pipeline(socket, createGunzip(), make('DecryptStream'), verifier, createWriteStream(path('out.xml')))),
    ),
  );
  await Promise.all([
    receiving,
    pipeline(
      createReadStream(path('in.xml')),
      make('SignStream'),
      make('EncryptStream'),
      createGzip({ level: 1 }),
      connect(server.address().port, '127.0.0.1'),
    ),
  ]);
  t.ok(readFileSync(path('out.xml'), 'utf8') === canonical);
  t.equal((await verifier.result).signatures.length, 1);
});

t.test('they chain in pipeThrough, and take text', async (t) => {
  const chained = ['SignStream', 'EncryptStream', 'DecryptStream', 'VerifyStream', 'CanonicalizeStream'].reduce(
    (stream, name) => stream.pipeThrough(make(name)),
    ReadableStream.from(['<a b="é"', '/>']),
  );
  t.equal(await text(chained), '<a b="é"></a>');
  await t.rejects(text(ReadableStream.from([42]).pipeThrough(new CanonicalizeStream())), { code: 'ERR_USAGE' });
});

t.test('a small document can be written before anything is read', async (t) => {
  const { writable, readable } = new CanonicalizeStream();
  const writer = writable.getWriter();
  for (const part of ['<a>', '<b/>', '</a>']) await writer.write(Buffer.from(part));
  await writer.close();
  t.equal(await text(readable), '<a><b></b></a>');
});

t.test('result comes with the verdict, and a failure reaches it and both ends', async (t) => {
  const good = make('VerifyStream');
  await ReadableStream.from([signed]).pipeTo(good.writable);
  t.equal((await good.result).signatures.length, 1);
  await good.readable.cancel();
  const bad = make('VerifyStream');
  const failure = { code: 'ERR_NO_SIGNATURE' };
  await t.rejects(pipeline(Readable.from(['<a/>']), bad, nowhere()), failure);
  await t.rejects(bad.result, failure);
  await t.rejects(pipeline(Readable.from(['<a/>']), make('VerifyStream'), nowhere()), failure, 'and may be ignored');
});

t.test('a writer waits for a reader that has stopped', async (t) => {
  for (const name of ['EncryptStream', 'CanonicalizeStream']) {
    let written = 0;
    const source = new ReadableStream({
      pull: (stream) => stream.enqueue(Buffer.from(written++ === 0 ? '<a>' : 'x'.repeat(65536))),
    });
    const output = source.pipeThrough(make(name));
    await setTimeout(100);
    t.ok(written < 10, name);
    await output.cancel();
  }
});

t.test('held output leaves the spool only as it is read', async (t) => {
  for (const name of ['SignStream', 'VerifyStream', 'DecryptStream']) {
    const reader = ReadableStream.from([STREAMS[name][1]]).pipeThrough(make(name)).getReader();
    for (let length = 0; length < MIB;) length += (await reader.read()).value.length;
    await setTimeout(200);
    t.ok(spoolCount() > 0, name);
    await reader.cancel();
    t.equal(spoolCount(), 0);
  }
});

for (const [name, [, input]] of Object.entries(STREAMS)) {
  /** Resolves when most of the input is in, and the rest will never come. */
  async function midway(options) {
    const stream = make(name, options);
    const [writer, reading] = [stream.writable.getWriter(), new AbortController()];
    const output = stream.readable.pipeTo(new WritableStream(), { signal: reading.signal }).catch((error) => error);
    await writer.write(Buffer.from(input).subarray(0, -100));
    return { writer, reading, ends: () => Promise.all([writer.closed.catch((error) => error), output]) };
  }

  t.test(`${name}: an abort, a cancellation or a signal reaches both ends and frees the spool`, async (t) => {
    const reason = new Error('stop');
    const controller = new AbortController();
    for (const stop of [
      ({ writer }) => writer.abort(reason),
      ({ reading }) => reading.abort(reason),
      () => controller.abort(reason),
    ]) {
      const running = await midway({ signal: controller.signal });
      await stop(running);
      for (const seen of await running.ends()) t.equal(seen, reason);
      t.ok(await eventually(() => spoolCount() === 0));
    }
    t.ok(await eventually(() => getEventListeners(controller.signal, 'abort').length === 0));
    t.equal((await readUntilError(make(name, { signal: controller.signal }).readable)).error, reason);
  });

  t.test(`${name}: in a pipeline, a failure of any part ends the others`, async (t) => {
    const reason = new Error('stop');
    const full = new Writable({ write: (_chunk, _encoding, done) => done(reason) });
    await t.rejects(pipeline(Readable.from([input]), make(name), full), reason);
    const [source, destination] = [new PassThrough(), nowhere()];
    source.write(Buffer.from(input).subarray(0, 100), () => source.destroy(reason));
    await t.rejects(pipeline(source, make(name), destination), reason);
    t.ok(destination.destroyed);
    const endless = new Readable({ read: () => endless.push('<<') });
    await t.rejects(pipeline(endless, make(name), nowhere()), { code: 'ERR_MALFORMED' });
    t.ok(await eventually(() => endless.destroyed && spoolCount() === 0));
  });
}

t.test('one large chunk lets the event loop turn', async (t) => {
  const chunk = Buffer.from(feedOf(128 * MIB));
  for (const stream of [make('CanonicalizeStream'), make('EncryptStream', { binary: true })]) {
    let turns = 0;
    const timer = setInterval(() => turns++, 1);
    await ReadableStream.from([chunk]).pipeThrough(stream).pipeTo(new WritableStream());
    clearInterval(timer);
    t.ok(turns > 2);
  }
});
