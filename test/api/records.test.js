import t from 'tap';
import { extractSigned, records, sign, verify, verifyRecords } from '../../dist/modules/index.js';
import { xmlseal } from '../support/command.js';
import { CERT, corpusPath, KEY, signatureIn } from '../support/documents.js';
import { eventually, inChunks, toArray } from '../support/streams.js';

const FEED = `<feed xmlns="urn:f" xmlns:p="urn:p" xmlns:t="urn:t" xmlns:unused="urn:u" xml:lang="de">
<item id="a" type="t:T">one<!--c--> <p:price>7</p:price></item>
<item>two<item>inner</item></item>
<item/>
</feed>`;
const TEXTS = ['one 7', 'twoinner', ''];
const signEach = (source, options) => sign(source, { key: KEY, each: 'item', ...options });
const textsOf = async (items) => (await toArray(items)).map(({ text }) => text);
const verified = (source, options) => textsOf(verifyRecords(source, 'item', { key: CERT, ...options }));
const signed = await signEach(FEED).text();

t.test('a record is an immutable value that can stand alone', async (t) => {
  const items = await toArray(records(inChunks(FEED, 3), 'item'));
  const [first] = items;
  t.strictSame(
    items.map(({ text }) => text),
    ['one 7', 'twoinner', 'inner', ''],
  );
  t.has(first, { name: 'item', namespaceURI: 'urn:f', attributes: [{ name: 'id', value: 'a' }, { name: 'type' }] });
  t.strictSame(
    [first.attribute('id'), first.child('price').text, first.child('price', 'urn:f'), first.children.length],
    ['a', '7', undefined, 1],
  );
  t.equal(
    first.xml,
    '<item xmlns="urn:f" xmlns:t="urn:t" xmlns:p="urn:p" id="a" type="t:T">one<!--c--> <p:price>7</p:price></item>',
  );
  t.equal(first.child('price').xml, '<p:price xmlns="urn:f" xmlns:p="urn:p">7</p:price>');
  for (const part of [first, first.content, first.attributes, first.attributes[0], first.child('price')])
    t.ok(Object.isFrozen(part));
  await t.rejects(toArray(records(FEED, 'item', { limits: { captureBytes: 50 } })), { code: 'ERR_LIMIT' });
  await t.rejects(toArray(records(FEED, { select: 'item' })), { code: 'ERR_USAGE' });
});

t.test('over extractSigned there are only signed records', async (t) => {
  const some = await sign('<feed><item id="a">a</item><item>unsigned</item><item id="b">b</item></feed>', {
    key: KEY,
    select: ['#a', '#b'],
  }).text();
  t.strictSame(await textsOf(records(extractSigned(some, { key: CERT, partial: true }), 'item')), ['a', 'b']);
  const whole = await sign('<feed><item>a</item></feed>', { key: KEY }).text();
  const smuggled = whole.replace('</ds:Signature>', '<ds:Object><item>forged</item></ds:Object>$&');
  t.strictSame(await textsOf(records(extractSigned(smuggled, { key: CERT }), 'item')), ['a']);
  await t.rejects(records(extractSigned(whole.replace('>a<', '>b<'), { key: CERT }), 'item').next(), {
    code: 'ERR_DIGEST_MISMATCH',
  });
  await t.rejects(toArray(records('<item/><item/>', 'item')), { code: 'ERR_MALFORMED' });
});

t.test('each record gets a signature that holds in the feed and out of it', async (t) => {
  for (const options of [{}, { place: 'first' }, { method: 'c14n' }, { method: 'c14n11', comments: true }]) {
    const feed = await signEach(inChunks(FEED, 5), options).text();
    t.equal(feed.replace(/<ds:Signature .*?<\/ds:Signature>/g, ''), FEED.replace('<item/>', '<item></item>'));
    t.strictSame(await verified(inChunks(feed, 50)), TEXTS);
    t.equal((await verify(feed, { key: CERT, require: '/feed/item' })).signatures.length, 3);
  }
  for await (const { xml } of records(signed, '/feed/item')) await t.resolves(verify(xml, { key: CERT }));
  const alone = await sign('<item>alone</item>', { key: KEY }).text();
  t.strictSame(await verified(`<feed xmlns:x="urn:x">${alone}${alone}</feed>`), ['alone', 'alone']);
});

t.test('records flow through signing and verifying while the feed is still open', async (t) => {
  let [feed, isCancelled] = [undefined, false];
  const source = new ReadableStream({
    start: (controller) => (feed = controller).enqueue(Buffer.from('<feed>')),
    cancel: () => (isCancelled = true),
  });
  const items = verifyRecords(signEach(source), 'item', { key: CERT });
  for (const text of ['one', 'two']) {
    feed.enqueue(Buffer.from(`<item>${text}</item><!-- more is to come -->`));
    t.has((await items.next()).value, { text, signers: [{ source: 'key' }] });
  }
  await items.return();
  t.ok(await eventually(() => isCancelled));
});

t.test('a bad or unsigned record throws, or goes to the handler', async (t) => {
  const first = /<item id.*?<\/item>/.exec(signed)[0];
  const bad = [
    first.replace('one', 'eno'),
    '<item>unsigned</item>',
    `<item>wrapper${first}</item>`,
    first.replace('one', '<x id="a"/>one'),
    `<item id="b">${signatureIn(first)}</item>`,
  ];
  const feed = signed.replace(first, `${bad.join('\n')}\n$&`);
  await t.rejects(verified(feed), { code: 'ERR_DIGEST_MISMATCH', message: /^line 2, column 1: record 1: / });
  const seen = [];
  t.strictSame(
    await verified(feed, { onInvalid: ({ code }, { index, position }) => seen.push([code, index, position.line]) }),
    TEXTS,
  );
  t.strictSame(
    seen,
    ['ERR_DIGEST_MISMATCH', 'ERR_NO_SIGNATURE', 'ERR_NOT_COVERED', 'ERR_DUPLICATE_ID', 'ERR_ID_NOT_FOUND'].map(
      (code, index) => [code, index, index + 2],
    ),
  );
  await t.rejects(verified(signed, { key: () => Promise.reject(new Error('down')), onInvalid: () => {} }), {
    code: 'ERR_CALLBACK',
  });
  const smuggled = signed.replace('</ds:Signature>', '<ds:Object>forged</ds:Object>$&');
  t.strictSame(await verified(smuggled), TEXTS);
});

t.test('an abort between records ends the loop, and lets go of the source', async (t) => {
  const controller = new AbortController();
  let isCancelled = false;
  const source = new ReadableStream({
    start: (feed) => feed.enqueue(Buffer.from('<feed><item/><item/>')),
    cancel: () => (isCancelled = true),
  });
  const items = records(source, 'item', { signal: controller.signal });
  await items.next();
  controller.abort();
  t.ok(await eventually(() => isCancelled));
  await t.rejects(items.next(), { name: 'AbortError' });
});

t.test('each refuses what it cannot do', async (t) => {
  for (const options of [{ select: '#a' }, { id: 's' }, { place: 'in:item' }, { template: true }])
    await t.rejects(signEach(FEED, options).text(), { code: 'ERR_USAGE' });
  await t.rejects(signEach(signed).text(), { code: 'ERR_BREAKS_SIGNATURE' });
  await t.rejects(signEach('<feed/>').text(), { code: 'ERR_SELECTION' });
});

t.test('--each does both on the command line', async (t) => {
  const { stdout: input } = xmlseal(['sign', '--each', 'item', '--key', corpusPath('keys/p256.key.pem')], {
    input: FEED,
  });
  const check = (input, ...flags) =>
    xmlseal(['verify', '--each', 'item', '--key', corpusPath('keys/p256.cert.pem'), ...flags], { input });
  t.match(check(input), { status: 0, stdout: /^valid: 3 of 3 records signed by CN=/ });
  t.equal(JSON.parse(check(input, '--json').stdout).records, 3);
  t.match(check(input, '-o', '-').stdout, /^<item .*7<\/p:price><\/item>\n<item .*\n<item xmlns="urn:f"><\/item>\n$/);
  t.match(check(input.replace('two', 'owt')), { status: 1, stderr: /ERR_DIGEST_MISMATCH: line 3, column 1: record 2/ });
  t.equal(check('<feed/>').status, 1);
  t.equal(check(input, '--partial').status, 2);
});

t.test('a signer is credited only with what its own signature covers', async (t) => {
  const theirs = await sign('<x xmlns="urn:x" id="x"/>', { secret: 'theirs', select: '#x' }).text();
  const feed = signed.replace('</ds:Signature>', `<ds:Object>${theirs}</ds:Object>$&`);
  const [{ signers }] = await toArray(verifyRecords(feed, 'item', { key: CERT, secret: 'theirs' }));
  t.strictSame(
    signers.map(({ source }) => source),
    ['key'],
  );
});
