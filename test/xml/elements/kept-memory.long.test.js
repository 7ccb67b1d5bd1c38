// Whatever a caller keeps of a feed must not keep the rest of it alive.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import t from 'tap';
import { events, records } from '../../../dist/modules/index.js';

t.setTimeout(600_000);
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

const FIELD = 'a field of 24 characters';
const RECORD = `<item k="${FIELD}"><v>${FIELD}</v><filler>${'東'.repeat(20)}${'x'.repeat(400)}</filler></item>`;
/** Two bytes for each character, a string's header, and a place in an array that may have doubled. */
const BYTES_PER_FIELD = 2 * FIELD.length + 16 + 16;

async function* feedOf(count) {
  const thousand = Buffer.from(RECORD.repeat(1000));
  yield Buffer.from('<feed>');
  for (let made = 0; made < count; made += 1000) yield thousand;
  yield Buffer.from('</feed>');
}

function inUse() {
  // The memory of a kernel that the first collection finds is given back by the second.
  collect();
  collect();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** `pick` gives what to keep of an item, or undefined. */
async function bytesForEach(items, pick) {
  const before = inUse();
  const kept = [];
  for await (const item of items) {
    const picked = pick(item);
    if (picked !== undefined) kept.push(picked);
  }
  return (inUse() - before) / kept.length;
}

t.test('one field from each of a million records takes the memory of those fields', async (t) => {
  const fromRecords = (count, pick) => bytesForEach(records(feedOf(count), 'item'), pick);
  const sizes = [
    await fromRecords(1e6, (item) => item.attribute('k')),
    await fromRecords(1e6, (item) => item.child('v').text),
    await fromRecords(2e5, (item) => item.toObject().v),
    await bytesForEach(events(feedOf(2e5)), ({ text }) => (text === FIELD ? text : undefined)),
    await bytesForEach(events(feedOf(2e5)), ({ attributes }) => attributes?.[0]?.value),
  ];
  for (const bytes of sizes) t.ok(bytes > FIELD.length && bytes < 1.5 * BYTES_PER_FIELD, `${bytes.toFixed(0)} bytes`);
});

t.test('a record that is kept does not keep its neighbours', async (t) => {
  let count = 0;
  const bytes = await bytesForEach(records(feedOf(5e5), 'item'), (item) => (count++ % 100 === 0 ? item : undefined));
  t.ok(bytes > RECORD.length && bytes < 8 * RECORD.length, `${bytes.toFixed(0)} bytes`);
});

t.test('a record that is kept does not keep the namespaces of other records', async (t) => {
  const uri = `urn:${'u'.repeat(2 ** 20)}`;
  const declaring = Array.from({ length: 40 }, (_, n) => `<n${n} xmlns="${uri}${n}"/>`);
  const feed = Buffer.from(`<f>${declaring.join('')}<last/></f>`);
  const bytes = await bytesForEach(records(feed, '/f/*'), (item) => (item.name === 'last' ? item : undefined));
  t.ok(bytes < (declaring.length / 2) * uri.length, `${bytes} bytes`);
});
