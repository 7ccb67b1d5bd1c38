// The kernel takes a fast path through tags that repeat. Event mode and the tree never do, so they are the measure.
import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { canonicalize, events, records } from '../../../dist/modules/index.js';
import { asJson, eventsOneByOne, joined, treesOf } from '../../support/event-mode.js';
import { documents, SEED } from '../../support/random-xml.js';
import { checked, digestedText, sealed } from '../../support/signing.js';
import { inChunks, toArray } from '../../support/streams.js';

const RUNS = Number(process.env.RUNS ?? 30);
const pick = (...values) => fc.constantFrom(...values);
const WRAPPERS = ['w', 'w xmlns="urn:a"', 'w xmlns:a="urn:b" xmlns:b="urn:a"', 'a:w', 'w b:k="1"', 'w xml:lang="de"'];

const name = pick('r', 's', 'a:r', 'b:r', 'a:s', 'a-name-of-more-than-sixteen-bytes', 'é');
const attributes = fc.shuffledSubarray(['k', 'id', 'a:k', 'b:j', 'xml:lang', 'longer-than-two-vectors-are-together']);
const declarations = pick(
  '',
  '',
  '',
  ' xmlns="urn:a"',
  ' xmlns=""',
  " xmlns:b='urn:c'",
  ' xmlns:a="urn:a" xmlns:c="urn:&amp;"',
);
const { record } = fc.letrec((tie) => ({
  record: fc
    .tuple(
      name,
      attributes,
      pick('"', "'"),
      pick('', '', ' '),
      declarations,
      fc.array(fc.oneof({ maxDepth: 3 }, pick('§', '\n  ', '<!-- a-b <c> -->', '<?p §?>'), tie('record')), {
        maxLength: 3,
      }),
    )
    .map(([tag, names, quote, pad, declared, content]) => {
      const start = `<${tag}${names.map((each) => ` ${each}${pad}=${quote}§${quote}`).join('')}${declared}${pad}`;
      return content.length === 0 ? `${start}/>` : `${start}>${content.join('')}</${tag}>`;
    }),
}));
const anyRecord = fc.oneof(
  { weight: 4, arbitrary: record },
  documents.map((xml) => xml.replace(/^\ufeff?<\?xml .*?\?>/, '')),
);
const values = fc.array(
  pick(
    '',
    '1',
    '22',
    'sixteen bytes...',
    'é > 東',
    'x'.repeat(70),
    '&amp;',
    'a&lt;&quot;&gt;',
    '😀',
    '\t',
    '\uff21',
    '] ]',
  ),
  { minLength: 1, maxLength: 7 },
);

/** The same few records, again and again, with other values and under one wrapper after another. */
const feeds = fc
  .tuple(
    fc.array(anyRecord, { minLength: 1, maxLength: 3 }),
    fc.array(pick(...WRAPPERS), { minLength: 1, maxLength: 3 }),
    values,
  )
  .map(([kinds, wrappers, fillings]) => {
    let turn = 0;
    const run = () =>
      kinds
        .join('')
        .repeat(90)
        .replaceAll('§', () => fillings[turn++ % fillings.length]);
    const parts = wrappers.map((tag) => `<${tag}>${run()}</${tag.split(' ')[0]}>`);
    return `<feed xmlns:a="urn:a" xmlns:b="urn:b">${run()}${parts.join('')}${run()}</feed>`;
  });

const holds = (t, property, numRuns = RUNS) =>
  t.resolves(fc.assert(property, { seed: SEED, numRuns, endOnFailure: true }));
const outcomeOf = (work) =>
  work.then(
    () => 'accepted',
    ({ code, message }) => `${code} ${message}`,
  );

t.test('repeated tags are written as the tree writes them', (t) => {
  const forms = pick({ method: 'c14n' }, { method: 'exc-c14n' }, { method: 'exc-c14n', prefixes: ['b', '#default'] });
  const filters = pick('ancestor-or-self::*', 'not(ancestor-or-self::w)', 'ancestor-or-self::w');
  return holds(
    t,
    fc.asyncProperty(feeds, forms, filters, async (feed, form, xpath) => {
      strictEqual(
        await digestedText(feed, ['enveloped', { xpath }, form]),
        await digestedText(feed, ['enveloped', { xpath: `(${xpath}) and 1 = 1` }, form], { allow: ['xpath'] }),
      );
    }),
  );
});

t.test('two writers write what each would alone', (t) => {
  const form = pick({ method: 'c14n' }, { method: 'exc-c14n' }, { method: 'exc-c14n', comments: true });
  return holds(
    t,
    fc.asyncProperty(feeds, form, form, async (feed, ...forms) => {
      const uri = '#xpointer(/)';
      const signed = await sealed(feed, {
        references: forms.map((each) => ({ uri, transforms: ['enveloped', each] })),
      });
      const { references } = (await checked(signed, { digestedBytes: true })).signatures[0];
      for (const [index, { bytes }] of references.entries()) {
        const byTree = ['enveloped', { xpath: '1 = 1' }, forms[index]];
        strictEqual(Buffer.from(bytes).toString(), await digestedText(feed, byTree, { uri, allow: ['xpath'] }));
      }
    }),
  );
});

t.test('batches give the events and the records that event mode sees', (t) => {
  const MATCHES = {
    r: ({ localName }) => localName === 'r',
    'n:r|s': ({ localName, namespaceURI }) => (localName === 'r' && namespaceURI === 'urn:a') || localName === 's',
    '/feed/*': (_, parent) => parent?.name === 'feed',
    'w/*[@k]': ({ attributes }, parent) =>
      parent?.localName === 'w' && attributes.some(({ localName }) => localName === 'k'),
  };
  return holds(
    t,
    fc.asyncProperty(feeds, pick(61, 1000, 2 ** 18), async (feed, size) => {
      const expected = await joined(eventsOneByOne(feed));
      deepStrictEqual(await joined(events(inChunks(feed, size))), expected);
      for (const [selector, matches] of Object.entries(MATCHES)) {
        const found = await toArray(records(inChunks(feed, size), selector, { namespaces: { n: 'urn:a' } }));
        deepStrictEqual(asJson(found), treesOf(expected, matches));
        const [alone] = found.length > 0 ? await toArray(records(found.at(-1).xml, '/*')) : [];
        deepStrictEqual(alone, found.at(-1));
      }
    }),
  );
});

t.test('among repeated tags, apostrophes and references in values are written as the standard says', async (t) => {
  const tags = `<a k="it's &amp; &lt; &quot;" j='x'/><a k="&gt;&apos;" j='"'/>`;
  const written = `<a j="x" k="it's &amp; &lt; &quot;"></a><a j="&quot;" k=">'"></a>`;
  t.equal(await canonicalize(`<f>${tags.repeat(300)}</f>`).text(), `<f>${written.repeat(300)}</f>`);
});

t.test('among repeated tags, what they hand down reaches an element that is watched', async (t) => {
  const item = (n) => `<i xmlns:p="urn:p" xml:lang="l${n}"><j>${n === 400 ? '<last/>' : '<k/>'}</j></i>`;
  const feed = `<f>${Array.from({ length: 500 }, (_, n) => item(n)).join('')}</f>`;
  t.equal(await canonicalize(feed, { select: 'last' }).text(), '<last xmlns:p="urn:p" xml:lang="l400"></last>');
});

t.test('a flaw among repeated tags is refused as event mode refuses it, wherever chunks end', (t) => {
  const flaws = pick('', '<', '>', '"', "'", '/', '&', ' ', '\0', '\uffff', ']]>', ' k="1"', 'q:', '</r>', '\r');
  return holds(
    t,
    fc.asyncProperty(
      feeds,
      flaws,
      fc.nat(),
      pick(0, 1),
      pick(61, 1000, 2 ** 18),
      async (feed, flaw, place, cut, size) => {
        const at = feed.length - 1 - (place % (feed.length >> 1));
        const flawed = (feed.slice(0, at) + flaw + feed.slice(at + cut)).toWellFormed();
        const expected = await outcomeOf(toArray(eventsOneByOne(flawed)));
        const written = await outcomeOf(canonicalize(inChunks(flawed, size)).bytes());
        // Only a writer minds a relative namespace.
        if (!/relative/.test(written)) strictEqual(written, expected);
        for (const selector of ['absent', 'r'])
          strictEqual(await outcomeOf(toArray(records(inChunks(flawed, size), selector))), expected);
        strictEqual(await outcomeOf(toArray(events(inChunks(flawed, size)))), expected);
      },
    ),
    3 * RUNS,
  );
});

t.test('among repeated tags, whatever is watched is still found', async (t) => {
  const items = Array.from({ length: 3000 }, (_, n) => `<item id="i${n}"><part id="p${n}"/></item>`).join('');
  const signed = await sealed(`<feed><list id="all">${items}</list></feed>`, { select: ['#all', '#p2500'] });
  t.equal(
    (await checked(signed, { require: '#p2500' })).signatures[0].references[1].covers.path,
    '/feed/list/item/part',
  );
  const twin = signed.replace(
    '</list>',
    `</list><rest>${items.replaceAll('id="', 'id="x').replace('xp2900', 'p2500')}</rest>`,
  );
  await t.rejects(checked(twin, { partial: true }), { code: 'ERR_DUPLICATE_ID' });
  deepStrictEqual(
    (await toArray(records(signed, '/feed/list/item[2999]/part'))).map((part) => part.attribute('id')),
    ['p2998'],
  );
});

t.test('among repeated tags, the limits still hold', async (t) => {
  const many = '<a k="1"></a>'.repeat(200);
  const within = (xml, limits) => canonicalize(`<r>${many}${xml}</r>`, { limits }).bytes();
  await t.resolves(within(`<a k="${'x'.repeat(92)}"></a>`, { tagBytes: 100 }));
  await t.rejects(within(`<a k="${'x'.repeat(93)}"></a>`, { tagBytes: 100 }), {
    code: 'ERR_LIMIT',
    message: /tagBytes/,
  });
  const nested = (depth) => '<a k="1">'.repeat(depth) + '</a>'.repeat(depth);
  await t.resolves(within(nested(9), { depth: 10 }));
  await t.rejects(within(nested(9) + nested(10), { depth: 10 }), { code: 'ERR_LIMIT', message: /depth/ });
});

t.test('among repeated tags, the open elements may hold no more than elsewhere', async (t) => {
  // Their names pass 16 MiB and `tagBytes` together, well before any stack must grow again.
  const name = 'n'.repeat(200);
  const xml = `<${name}>`.repeat(83_950) + `</${name}>`.repeat(83_950);
  const options = { limits: { depth: 100_000, tagBytes: 1000 } };
  const expected = await outcomeOf(toArray(eventsOneByOne(xml, options)));
  t.match(expected, /^ERR_LIMIT .*tagBytes/);
  t.equal(await outcomeOf(canonicalize(xml, options).bytes()), expected);
});

t.test('a tag with too many declarations to repeat does not spoil its namesake', async (t) => {
  const declare = (prefixes) => [...prefixes].map((prefix) => ` xmlns:${prefix}="urn:${prefix}"`).join('');
  const attributes = ' b:k="" c:k="" d:k="" e:k=""';
  const many = '<a:r><b:s></b:s></a:r>'.repeat(600);
  const written = `<a:r${declare('a')}><b:s${declare('b')}></b:s></a:r>`.repeat(600);
  const feed = `<f${declare('abcde')}>${many}<a:r${attributes}></a:r><a:r><a:t/></a:r></f>`;
  t.equal(
    await canonicalize(feed, { method: 'exc-c14n' }).text(),
    `<f>${written}<a:r${declare('abcde')}${attributes}></a:r><a:r${declare('a')}><a:t></a:t></a:r></f>`,
  );
});
