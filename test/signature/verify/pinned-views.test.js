import { appendFileSync, closeSync, openSync, renameSync, truncateSync, writeFileSync, writeSync } from 'node:fs';
import t from 'tap';
import { extractSigned, file, records } from '../../../dist/modules/index.js';
import { SECRET } from '../../support/documents.js';
import { sealed } from '../../support/signing.js';
import { asStream, MIB, readUntilError, scratchFolder, spoolCount, toArray } from '../../support/streams.js';

const path = scratchFolder(t);
const ITEM = `<item k="v">${'text '.repeat(40)}</item>`;
const itemsOf = (size) => ITEM.repeat(Math.ceil(size / ITEM.length));
/** It is canonical as it stands. */
const FEED = `<feed>${itemsOf(12 * MIB)}</feed>`;
const signed = await sealed(FEED);
const extract = (source, options) => extractSigned(source, { secret: SECRET, ...options });

function saved(text = signed) {
  writeFileSync(path('feed.xml'), text);
  return file(path('feed.xml'));
}

function overwrite(text, offset) {
  const descriptor = openSync(path('feed.xml'), 'r+');
  writeSync(descriptor, text, offset);
  closeSync(descriptor);
}

/** Acts once the verdict has been given, and reads on to the end or a failure. */
async function actingAfterVerdict(output, act) {
  const reader = output.getReader();
  const { value } = await reader.read();
  act();
  reader.releaseLock();
  const { bytes, error } = await readUntilError(output);
  return { text: Buffer.concat([value, bytes]).toString(), error };
}

t.test('a large file needs no temporary file, and a stream needs one', async (t) => {
  t.ok((await extract(saved(), { spool: false }).text()) === FEED);
  t.ok((await extract(saved(), { spool: false, output: 'document' }).text()) === signed);
  let most = 0;
  const onProgress = () => (most = Math.max(most, spoolCount()));
  t.ok((await extract(asStream(signed), { onProgress }).text()) === FEED);
  t.equal(most, 1);
  await t.rejects(extract(asStream(signed), { spool: false }).text(), { code: 'ERR_SPOOL_NEEDED' });
});

t.test('of an input that changes after the verdict, only signed bytes come out', async (t) => {
  const [middle, last] = [6 * MIB, FEED.length - 40].map((offset) => signed.indexOf('text', offset));
  const changes = [
    () => overwrite('EVIL', middle),
    () => overwrite('EVIL', last),
    () => overwrite('<<<<', middle),
    () => overwrite('<a/>', middle),
    () => truncateSync(path('feed.xml'), middle),
  ];
  for (const [output, whole] of Object.entries({ signed: FEED, document: signed })) {
    for (const change of changes) {
      const { text, error } = await actingAfterVerdict(extract(saved(), { output }), change);
      t.equal(error?.code, 'ERR_SOURCE_CHANGED');
      t.ok(text.length < last && whole.startsWith(text));
    }
  }
});

t.test('a buffer may be used again after the verdict', async (t) => {
  for (const [output, whole] of Object.entries({ signed: FEED, document: signed })) {
    const buffer = Buffer.from(signed);
    t.ok((await actingAfterVerdict(extract(buffer, { output }), () => buffer.fill(0))).text === whole);
  }
});

t.test('what a transform reads before the verdict is stored, and not rendered again', async (t) => {
  const transforms = ['enveloped', { method: 'exc-c14n' }, { method: 'c14n' }];
  const staged = await sealed(FEED, { references: [{ uri: '', transforms }] });
  const within = (share, source) => extract(source, { limits: { workBytes: Math.round(share * FEED.length) } }).text();
  // A stream is digested under the default guess first, which is the very view that the transform reads.
  for (const source of [saved(staged), asStream(staged)]) t.ok((await within(2.5, source)) === FEED);
  await t.rejects(within(1.5, saved(staged)), { code: 'ERR_LIMIT' });
});

t.test('a file may be moved or appended to after the verdict', async (t) => {
  for (const act of [
    () => renameSync(path('feed.xml'), path('done.xml')),
    () => appendFileSync(path('feed.xml'), '<x/>'),
  ]) {
    const { text, error } = await actingAfterVerdict(extract(saved()), act);
    t.ok(text === FEED && error === undefined);
  }
});

t.test('nothing comes out of a large document that is not valid', async (t) => {
  for (const source of [
    saved(signed.replace('text </item><ds', 'evil </item><ds')),
    asStream(signed.replace('text', 'evil')),
  ]) {
    const { bytes, error } = await readUntilError(extract(source));
    t.strictSame([bytes.length, error.code], [0, 'ERR_DIGEST_MISMATCH']);
  }
});

t.test('several large references come out in order, after a wrong guess too', async (t) => {
  const parts = ['a', 'b', 'c', 'd'].map((id) => `<part id="${id}">${itemsOf(1.5 * MIB)}</part>`);
  const options = { select: ['#a', '#b', '#c', '#d'], method: 'c14n' };
  const document = await sealed(`<feed>${parts.join('<item>unsigned</item>')}</feed>`, options);
  for (const source of [saved(document), asStream(document)])
    t.ok((await extract(source, { partial: true }).text()) === parts.join(''));
});

t.test('rendering again does not count against workBytes twice', async (t) => {
  const limits = { workBytes: Math.round(1.2 * FEED.length) };
  t.equal((await toArray(records(extract(saved(), { limits }), 'item'))).length, FEED.split(ITEM).length - 1);
});

t.test('an external entity is not asked for after the verdict', async (t) => {
  let text = 'good';
  const options = { allow: ['dtd'], resolve: () => text };
  const document = `<!DOCTYPE feed [<!ENTITY e SYSTEM "e">]>${FEED.replace('</feed>', '&e;$&')}`;
  const output = extract(saved(await sealed(document, options)), options);
  t.ok((await actingAfterVerdict(output, () => (text = 'evil'))).text.endsWith('good</feed>'));
});
