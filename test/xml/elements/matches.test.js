import t from 'tap';
import { events, records } from '../../../dist/modules/index.js';
import { inChunks, toArray } from '../../support/streams.js';

const MANY = 500;
const items = (markup = '<item>x</item>') => markup.repeat(MANY);
const count = async (xml, selector, options) => (await toArray(records(xml, selector, options))).length;

async function untilError(iterable) {
  const all = [];
  try {
    for await (const item of iterable) all.push(item);
  } catch (error) {
    return { all, error };
  }
  return { all };
}

t.test('a run of records ends at a sibling of another name or namespace, and with its parent', async (t) => {
  const own = (uri) => items(`<item xmlns="${uri}">x</item>`);
  const namespaces = { a: 'urn:a' };
  t.equal(await count(`<f>${own('urn:a')}${own('urn:b')}${own('urn:a')}</f>`, 'a:item', { namespaces }), 2 * MANY);
  t.equal(await count(`<f>${items()}${items('<other>x</other>')}${items()}</f>`, '/f/item'), 2 * MANY);
  t.equal(await count(`<f><a>${items()}</a><b>${items()}</b><a>${items()}</a></f>`, 'a/item'), 2 * MANY);
  t.equal(await count(`<f>${items('<item><item/></item>')}</f>`, 'item'), 2 * MANY);
  t.equal(await count(`<f>${items('<item><item/></item>')}</f>`, '/f/item'), MANY);
});

t.test('each sibling is looked at where more than its name matters', async (t) => {
  const feed = `<f>${items('<item k="1"><part/></item><item k="2"><part/></item>')}</f>`;
  t.equal(await count(feed, "item[@k='1']"), MANY);
  t.equal(await count(feed, 'item[700]'), 1);
  t.equal(await count(feed, "item|item[@k='2']/part"), 3 * MANY);
});

t.test('each record has the namespaces of its own place', async (t) => {
  const group = (uri) => `<g xmlns:p="${uri}">${items('<item><p:v/></item>')}</g>`;
  const all = await toArray(records(`<f>${group('urn:a')}${group('urn:b')}</f>`, 'item'));
  t.strictSame(
    [0, MANY - 1, MANY].map((at) => all[at].child('v').namespaceURI),
    ['urn:a', 'urn:a', 'urn:b'],
  );
});

t.test('what precedes a failure is given first', async (t) => {
  const broken = `<f>${items()}<item>&</item></f>`;
  t.has(await untilError(records(broken, 'item')), { all: { length: MANY }, error: { code: 'ERR_MALFORMED' } });
  t.has(await untilError(events(broken)), { all: { length: 3 * MANY + 2 }, error: { code: 'ERR_MALFORMED' } });

  const limits = { captureBytes: '<item>x</item>'.length };
  for (const length of [2, 300_000]) {
    const large = `<f>${items()}\n  <item>${'x'.repeat(length)}</item>${items()}</f>`;
    const { all, error } = await untilError(records(inChunks(large, 1000), 'item', { limits }));
    t.equal(all.length, MANY);
    t.has(error, { code: 'ERR_LIMIT', position: { line: 2, column: 3 } });
  }
});

t.test('no record is cut short by a failure', async (t) => {
  const { all, error } = await untilError(
    records(`<f>${items().repeat(20)}</f>`, 'item', { limits: { workBytes: 100_000 } }),
  );
  t.match(error, { code: 'ERR_LIMIT', message: /workBytes/ });
  t.ok(all.length > 0 && all.every(({ xml }) => xml === '<item>x</item>'));
});

t.test('what lies between records does not count against them', async (t) => {
  const gap = `<!--${'c'.repeat(200_000)}-->${' '.repeat(200_000)}`;
  t.equal(await count(`<f><item/>${gap}<item/></f>`, 'item', { limits: { captureBytes: 20 } }), 2);
});

t.test('calls of next that overlap are answered in order', async (t) => {
  const numbered = Array.from({ length: 300 }, (_, n) => `<item>${n}</item>`).join('');
  const { next } = records(inChunks(`<f>${numbered}</f>`, 700), 'item');
  const steps = await Promise.all(Array.from({ length: 302 }, () => next()));
  t.strictSame(
    steps.map(({ value }) => value && Number(value.text)),
    [...Array(300).keys(), undefined, undefined],
  );
});

t.test('after the loop is left or aborted, no item of the batch at hand is given', async (t) => {
  const left = records(`<f>${items()}</f>`, 'item');
  await left.next();
  await left.return();
  t.strictSame(await left.next(), { done: true, value: undefined });

  const controller = new AbortController();
  const aborted = events(`<f>${items()}</f>`, { signal: controller.signal });
  await aborted.next();
  controller.abort();
  await t.rejects(aborted.next(), { name: 'AbortError' });
});
