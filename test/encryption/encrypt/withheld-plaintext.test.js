import { inspect } from 'node:util';
import t from 'tap';
import { wrapHandler } from '../../../dist/modules/http.js';
import { decrypt, encrypt, EncryptStream } from '../../../dist/modules/index.js';
import { asStream, MIB, readUntilError } from '../../support/streams.js';

const secret = Buffer.alloc(32, 1);
const orderOf = (bytes) => `<order><Name>n</Name><Payment>4000</Payment><pad>${'x'.repeat(bytes)}</pad><Last/></order>`;
const LARGE = orderOf(9 * MIB);

t.test('nothing comes out where a selector matches nothing', async (t) => {
  for (const order of [orderOf(1), LARGE]) {
    for (const select of ['payment', ['Name', 'payment']]) {
      const outputs = [
        () => encrypt(order, { secret, select }),
        () => encrypt(order, { secret, select, spool: false }),
        () => encrypt(asStream(order), { secret, select }),
        () => ReadableStream.from([order]).pipeThrough(new EncryptStream({ secret, select })),
      ];
      for (const output of outputs) {
        const { bytes, error } = await readUntilError(output());
        t.same([bytes.length, error.code], [0, 'ERR_SELECTION']);
      }
    }
  }
});

t.test('a streamed response becomes a 500', async (t) => {
  const respond = () => new Response(ReadableStream.from([Buffer.from(LARGE)]));
  const handle = wrapHandler(respond, { encrypt: { secret, select: 'payment' }, onError() {} });
  t.equal((await handle(new Request('http://127.0.0.1/'))).status, 500);
});

t.test('what was held for a late match comes out in order', async (t) => {
  const select = ['Name', 'Last'];
  for (const [source, spool] of [
    [asStream(LARGE), true],
    [LARGE, false],
  ])
    t.ok((await decrypt(encrypt(source, { secret, select, spool }), { secret }).text()) === LARGE);
  await t.rejects(encrypt(asStream(LARGE), { secret, select, spool: false }).text(), { code: 'ERR_SPOOL_NEEDED' });
});

t.test('once every selector has matched, output does not wait for the end', async (t) => {
  const { readable, writable } = new EncryptStream({ secret, select: 'Payment', allow: ['dtd'] });
  writable
    .getWriter()
    .write('<order><Payment>4000</Payment><more>')
    .catch(() => {});
  let text = '';
  for await (const chunk of readable) if ((text += Buffer.from(chunk)).includes('EncryptedData>')) break;
  t.match(text, /^<order><xenc:EncryptedData/);
});

t.test('a DTD does not go out before an element is refused for using its entity', async (t) => {
  const order = `<!DOCTYPE o [<!ENTITY card "4000">]><o><P>1</P>${'<x/>'.repeat(100_000)}<P>&card;</P></o>`;
  for (const bytes of [Buffer.from(order), Buffer.from(`\ufeff${order}`, 'utf16le')]) {
    const output = await readUntilError(encrypt(asStream(bytes), { secret, select: 'P', allow: ['dtd'] }));
    t.same([output.bytes.length, output.error.code], [0, 'ERR_SELECTION']);
  }
});

t.test('an error does not quote the plaintext', async (t) => {
  for (const plaintext of ['a&hunter2;', '<hunter2></b>', '<hunter2:b/>', '<b hunter2="" hunter2=""/>', '<hunter2>']) {
    const { error } = await readUntilError(encrypt(`<P>${plaintext}</P>`, { secret }));
    t.match(error.code, /^ERR_(MALFORMED|SELECTION)$/);
    t.notMatch(inspect(error), 'hunter2');
    const sealed = await encrypt(plaintext, { secret, binary: true }).text();
    const asElement = sealed.replace('<xenc:EncryptedData', '$& Type="http://www.w3.org/2001/04/xmlenc#Content"');
    const opened = await readUntilError(decrypt(`<P>${asElement}</P>`, { secret }));
    t.equal(opened.error.code, 'ERR_DECRYPTION');
    t.notMatch(inspect(opened.error), 'hunter2');
  }
});
