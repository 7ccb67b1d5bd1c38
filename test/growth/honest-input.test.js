// The budgets of rule 12 stop what is built to be costly, and not what is only large or repetitive.
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import t from 'tap';
import { wrapHandler } from '../../dist/modules/http.js';
import { encrypt, records, verifyRecords } from '../../dist/modules/index.js';
import { RSA_CERT, RSA_KEY, SECRET } from '../support/documents.js';
import { sealed } from '../support/signing.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

async function outcomeOf(body, coding, policy) {
  let outcome = 'accepted';
  const handler = wrapHandler(
    async (request) => {
      await request.body.cancel();
      return new Response(null, { status: 204 });
    },
    { ...policy, onError: (error) => (outcome = error.message) },
  );
  await handler(new Request('http://localhost/', { method: 'POST', body, headers: { 'content-encoding': coding } }));
  return outcome;
}

t.test('a signed, compressed body may have a canonical form of many times its size', async (t) => {
  const xml = await sealed(`<r xmlns:p="urn:${'long'.repeat(200)}">${'<p:a>0123456789</p:a>'.repeat(120_000)}</r>`);
  t.equal(await outcomeOf(gzipSync(xml), 'gzip', { verify: { secret: SECRET } }), 'accepted');
});

t.test('Brotli may expand an honest body of identical rows', async (t) => {
  const xml = await sealed(`<r>${'<row>the same text again</row>'.repeat(400_000)}</r>`);
  const body = brotliCompressSync(xml, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } });
  t.equal(await outcomeOf(body, 'br', { verify: { secret: SECRET } }), 'accepted');
});

t.test('a compressed body may hold real keys, and not made-up ones that compress', async (t) => {
  const policy = { decrypt: { key: RSA_KEY } };
  const parts = [];
  while (parts.length < 120) parts.push(await encrypt('<c/>', { to: RSA_CERT }).text());
  t.equal(await outcomeOf(gzipSync(`<r>${parts.join('')}</r>`), 'gzip', policy), 'accepted');

  const [key] = /<(\w+:)?EncryptedKey.*EncryptedKey>/s.exec(parts[0]);
  const madeUp = (index) => key.replace(/(?<=CipherValue>)[^<]+/, Buffer.alloc(256, index).toString('base64'));
  t.match(await outcomeOf(gzipSync(parts[0].replace(key, times(120, madeUp))), 'gzip', policy), /more keys than/);
});

t.test('a feed may be mostly short unsigned records', async (t) => {
  const beats = '<e kind="heartbeat" at="2020-01-01T00:00:00Z"/>'.repeat(20_000);
  const feed = `<f>${beats}${await sealed('<e/>')}</f>`;
  let count = 0;
  for await (const _ of verifyRecords(feed, '/f/e', { secret: SECRET, onInvalid() {} })) count++;
  t.equal(count, 1);
});

t.test('a word of megabytes beside text that is not Latin-1 is no crash', async (t) => {
  const text = `€ ${'A'.repeat(9_000_000)}`;
  const lengths = [];
  for await (const { xml } of records(`<f xmlns:p="urn:p"><e>${text}</e></f>`, '/f/e')) lengths.push(xml.length);
  t.same(lengths, [`<e>${text}</e>`.length]);
});
