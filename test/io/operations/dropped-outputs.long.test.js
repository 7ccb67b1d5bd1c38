// What a caller drops is freed when it is collected, and what the caller still uses is not.
import { createReadStream, readdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { getEventListeners } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import t from 'tap';
import { wrapFetch, wrapHandler } from '../../../dist/modules/http.js';
import {
  encrypt,
  events,
  extractSigned,
  file,
  records,
  sign,
  verify,
  VerifyStream,
} from '../../../dist/modules/index.js';
import { open, secure } from '../../../dist/modules/soap.js';
import { asStream, MIB, openFileCount, scratchFolder } from '../../support/streams.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');
const warnings = [];
process.on('warning', ({ message }) => warnings.push(message));

async function collectedUntil(holds, rounds = 100) {
  for (let round = 0; round < rounds && !holds(); round++) {
    await setTimeout(50);
    collectGarbage();
  }
  return holds();
}

const secret = Buffer.alloc(32, 1);
const path = scratchFolder(t)('feed.xml');
const FEED = `<r>${`<a>${'x'.repeat(1000)}</a>`.repeat(10_000)}</r>`;
const ENVELOPE = '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><a/></s:Body></s:Envelope>';
const ATTACHMENT = Buffer.alloc(9 * MIB, 'a');
// This also starts Node's thread pool, which would otherwise count as a leak.
await writeFile(path, FEED);
const signed = await sign(FEED, { secret }).bytes();
const secured = await secure(ENVELOPE, { secret, attachments: [{ contentId: 'a', content: ATTACHMENT }] });
const [contentType, message] = [secured.contentType, await secured.body.bytes()];

async function readSome(stream, bytes = 4 * MIB) {
  const reader = stream.getReader();
  for (let length = 0; length < bytes;) length += (await reader.read()).value.length;
  return reader;
}

const DROPPED = {
  'an output of a file': (signal) => readSome(sign(file(path), { secret, signal })),
  'an output of a Node stream': (signal) => readSome(sign(createReadStream(path), { secret, signal })),
  'an unread output of a Node stream': async (signal) => {
    const stream = createReadStream(path);
    await new Promise((resolve) => stream.once('open', resolve));
    return sign(stream, { secret, signal });
  },
  'an output in a temporary file': (signal) => readSome(extractSigned(asStream(signed), { secret, signal })),
  'records of an output': (signal) =>
    records(extractSigned(asStream(signed), { secret, signal }), 'a', { signal }).next(),
  'a chain of outputs': (signal) =>
    readSome(
      encrypt(extractSigned(asStream(signed), { secret }).pipeThrough(new TransformStream()), { secret, signal }),
    ),
  "a handler's response": () =>
    wrapHandler(({ body }) => new Response(body), { verify: { secret }, encrypt: { secret } })(
      new Request('http://127.0.0.1/', { method: 'POST', body: signed }),
    ),
  events: (signal) => events(file(path), { signal }).next(),
  'a stream pair': (signal) =>
    readSome(ReadableStream.from([signed]).pipeThrough(new VerifyStream({ secret, signal }))),
  'a response': (signal) =>
    wrapFetch({ verify: { secret } }, async () => new Response(signed))('http://127.0.0.1/', { signal }),
  'a secured message': (signal) =>
    secure(ENVELOPE, { secret, signal, attachments: [{ contentId: 'a', content: file(path) }] }),
  'an opened message': (signal) => open(asStream(message), { secret, replayCache: false, contentType, signal }),
};

const hasProc = process.platform === 'linux';
const threadCount = () => (hasProc ? readdirSync('/proc/self/task').length : 0);

for (const [name, begin] of Object.entries(DROPPED)) {
  t.test(`${name} is freed, though its signal lives on`, async (t) => {
    const { signal } = new AbortController();
    const before = { files: openFileCount(), threads: threadCount() };
    await begin(signal).then(() => undefined);
    t.ok(await collectedUntil(() => getEventListeners(signal, 'abort').length === 0), 'listeners');
    t.ok(await collectedUntil(() => openFileCount() <= before.files), 'files');
    t.ok(await collectedUntil(() => threadCount() <= before.threads), 'threads');
    t.same(warnings, []);
  });
}

const collectOften = () => collectedUntil(() => false, 3);

t.test('a reader alone keeps its output', async (t) => {
  const reader = sign(file(path), { secret }).getReader();
  const chunks = [];
  for (let step; !(step = await reader.read()).done;) if (chunks.push(step.value) === 12) await collectOften();
  t.equal((await verify(Buffer.concat(chunks), { secret })).signatures.length, 1);
});

t.test('a pipe in progress keeps its output', async (t) => {
  const chunks = [];
  const write = (chunk) => chunks.push(chunk) === 2 && collectOften();
  await extractSigned(asStream(signed), { secret }).pipeTo(new WritableStream({ write }));
  t.ok(Buffer.concat(chunks).equals(Buffer.from(FEED)));
});

t.test('an attachment alone keeps its message', async (t) => {
  const content = await open(asStream(message), { secret, replayCache: false, contentType }).then(
    ({ attachments }) => attachments[0].content,
  );
  await collectOften();
  t.ok(ATTACHMENT.equals(await content.bytes()));
});

t.test('a signal still ends a read that nothing else refers to', async (t) => {
  const controller = new AbortController();
  const hanging = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
  const outcome = sign(hanging, { secret, signal: controller.signal })
    .getReader()
    .read()
    .catch((error) => error);
  await collectOften();
  controller.abort('enough');
  t.equal(await outcome, 'enough');
});
