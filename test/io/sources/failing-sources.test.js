// tap fails a test on an uncaught exception or an unhandled rejection.
import { createReadStream } from 'node:fs';
import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { wrapFetch, wrapHandler } from '../../../dist/modules/http.js';
import * as xmlseal from '../../../dist/modules/index.js';
import * as saml from '../../../dist/modules/saml.js';
import * as soap from '../../../dist/modules/soap.js';
import { eventually, scratchFolder } from '../../support/streams.js';

const { sign, verify } = xmlseal;
const secret = Buffer.alloc(32, 1);
const inFolder = scratchFolder(t);
const missing = () => createReadStream(inFolder('missing.xml'));
const later = (value) => setTimeout(30, value);
const ENVELOPE = '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><a/></s:Body></s:Envelope>';
const ofData = await sign('data', { secret, detached: true }).text();
const ofUri = await sign('data', { secret, detached: { uri: 'urn:data' } }).text();

async function* slowly(text) {
  yield await later(Buffer.from(text));
}

/** Each takes a stream, and further options. */
const USES = {
  verify: (stream, more) => verify(stream, { secret, ...more }),
  sign: async (stream, more) => (await later(sign(stream, { secret, ...more }))).text(),
  encrypt: (stream, more) => xmlseal.encrypt(stream, { secret, ...more }).toFile(inFolder('out.xml')),
  records: async (stream, more) => (await later(xmlseal.records(stream, 'a', more))).next(),
  loadKey: (stream, more) => xmlseal.loadKey(stream, more),
  data: (data, more) => verify(slowly(ofData), { secret, data, ...more }),
  'soap.open': (stream, more) => soap.open(stream, { secret, ...more }),
  attachment: (content, more) =>
    soap.secure(slowly(ENVELOPE), { secret, attachments: [{ contentId: 'a', content }], ...more }),
  'saml.signMessage': (stream, more) => saml.signMessage(stream, { ...more }),
};

for (const [name, use] of Object.entries(USES)) {
  t.test(name, async (t) => {
    await t.rejects(use(missing()), { code: 'ERR_IO' }, 'a stream that fails before it is read');
    await t.rejects(use(missing(), { unknown: 1 }), { code: 'ERR_USAGE' }, 'one that fails after we have');
    const unread = new PassThrough();
    await t.rejects(use(unread, { unknown: 1 }), { code: 'ERR_USAGE' });
    t.ok(await eventually(() => unread.destroyed), 'an unread Node stream is destroyed');
    let isCancelled = false;
    await t.rejects(use(new ReadableStream({ cancel: () => void (isCancelled = true) }), { unknown: 1 }), {
      code: 'ERR_USAGE',
    });
    t.ok(await eventually(() => isCancelled), 'an unread Web stream is cancelled');
  });
}

t.test('an error that is only emitted is not forgotten', async (t) => {
  const stream = new PassThrough();
  const output = sign(stream, { secret });
  stream.emit('error', new Error('gone'));
  await t.rejects(output.text(), { code: 'ERR_IO', message: /gone/ });
});

t.test('an iterable that throws at once is an ERR_IO', async (t) => {
  const fail = () => {
    throw new Error('gone');
  };
  for (const iterate of [fail, () => ({ next: fail })])
    await t.rejects(verify({ [Symbol.asyncIterator]: iterate }, { secret }), { code: 'ERR_IO' });
});

t.test('what resolve gives after an abort is destroyed', async (t) => {
  const [controller, stream] = [new AbortController(), new PassThrough()];
  const resolve = () => {
    controller.abort();
    return later(stream);
  };
  await t.rejects(verify(ofUri, { secret, resolve, signal: controller.signal }), { name: 'AbortError' });
  t.ok(await eventually(() => stream.destroyed));
});

t.test('an HTTP body that is never read is freed', async (t) => {
  const body = new PassThrough();
  const headers = { 'content-encoding': 'unknown' };
  const call = wrapFetch({ sign: { secret } }, () => t.fail('nothing is sent'));
  await t.rejects(call('http://127.0.0.1/', { method: 'POST', headers, body }), { code: 'ERR_UNSUPPORTED' });
  t.ok(await eventually(() => body.destroyed));
  let isCancelled = false;
  const respond = () => new Response(new ReadableStream({ cancel: () => void (isCancelled = true) }), { headers });
  const handle = wrapHandler(respond, { sign: { secret }, onError() {} });
  t.equal((await handle(new Request('http://127.0.0.1/'))).status, 500);
  t.ok(await eventually(() => isCancelled));
});
