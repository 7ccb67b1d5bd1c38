import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { canonicalize, events, sign } from '../../../dist/modules/index.js';
import { SECRET } from '../../support/documents.js';
import { chunkSizes, documents, SEED } from '../../support/random-xml.js';
import { inChunks, toArray } from '../../support/streams.js';

const outcome = (promise) => promise.catch(({ code, message }) => ({ code, message }));

function holdsForAnyChunking(t, inputs, read) {
  const property = fc.asyncProperty(inputs, chunkSizes, async (bytes, sizes) => {
    deepStrictEqual(await outcome(read(inChunks(bytes, ...sizes))), await outcome(read(bytes)));
  });
  return t.resolves(fc.assert(property, { seed: SEED, numRuns: 300 }));
}

async function wholeEvents(source) {
  const joined = [];
  for (const event of await toArray(events(source))) {
    const last = joined.at(-1);
    if (last?.type === event.type && (event.type === 'text' || last.last === false))
      Object.assign(last, event, { text: last.text + event.text });
    else joined.push({ ...event });
  }
  return joined;
}

const utf8 = documents.map((text) => Buffer.from(text));
const utf16 = fc.tuple(documents, fc.boolean()).map(([text, swaps]) => {
  const bytes = Buffer.from(`\ufeff${text.replace('\ufeff', '').replace('utf-8', 'utf-16')}`, 'utf16le');
  return swaps ? bytes.swap16() : bytes;
});
const damaged = fc
  .tuple(utf8, fc.nat(), fc.constantFrom(...Buffer.from('<>&"\'/-]?:= \0\xff\xc3', 'latin1')))
  .map(([bytes, place, byte]) => {
    bytes[place % bytes.length] = byte;
    return bytes;
  });

const canonical = (source) => canonicalize(source, { method: 'exc-c14n', comments: true }).text();

t.test('any chunking gives the same canonical form', (t) => holdsForAnyChunking(t, fc.oneof(utf8, utf16), canonical));
t.test('any chunking gives the same events and positions', (t) => holdsForAnyChunking(t, utf8, wholeEvents));
t.test('any chunking gives the same error at the same place', (t) => holdsForAnyChunking(t, damaged, canonical));
for (const place of ['first', 'last']) {
  t.test(`any chunking gives the same bytes with the signature ${place}`, (t) =>
    holdsForAnyChunking(t, fc.oneof(utf8, utf16), (source) => sign(source, { secret: SECRET, place }).bytes()),
  );
}
