// Documents that repeat their tags for long enough that the kernel takes its fast path: see assembly/fast-path/.
import { asText, mutate } from './mutate.js';
import { XML } from './xml-format.js';

export const NAMES = ['r', 's', 'rs', 'a:r', 'b:r', 'a:s', 'a-name-of-more-than-sixteen-bytes', 'n'.repeat(200), 'é'];
export const IDS = ['one', 'two', 'three'];

const ATTRIBUTES = [
  'k',
  'id',
  'a:id',
  'b:j',
  'c:k',
  'd:k',
  'e:k',
  'xml:lang',
  'longer-than-two-vectors-are-together',
  ...'fghilmnopqtuvwxz',
];
const PLAIN = ['', '1', '22', 'sixteen bytes...', 'é 東', 'x'.repeat(70), '] ]'];
const RARE = [
  ...IDS,
  ' one ',
  '&amp;',
  '&lt;&gt;',
  '&quot;',
  '😀',
  '&#13;',
  '>',
  '\t',
  '\r\n',
  '\uff21',
  'y'.repeat(1100),
];
const ASIDES = [
  '<!--c-->',
  '<!-- - <&> \uff21 -->',
  '<?p d?>',
  '<![CDATA[<]]>',
  '<stop/>',
  '<stop xmlns:a="urn:s">§</stop>',
];
const WRAPPERS = [
  ...['w', 'a:w', 'w b:k="1"', 'w xml:lang="de"', 'w xmlns="urn:a"', 'w xmlns=""', 'w xmlns:a="urn:z" xmlns:b="urn:a"'],
  ...['stop', 'stop', 'a:stop', 'stop xmlns:c="urn:0"'],
];
const DECLARATIONS = [...'abcde'].map((prefix) => ` xmlns:${prefix}="urn:${prefix}"`).join('');
const DECLARED = ['', '', '', ' xmlns="urn:a"', ' xmlns:a="urn:z"', " xmlns='' xmlns:f='urn:f'", ' xmlns:f="urn:§"'];
const SUBSETS = [
  `<!DOCTYPE feed [<!ENTITY e "<r k='1'>]]</r><s/>">]>`,
  '<!DOCTYPE feed [<!ENTITY e "e"><!ATTLIST r y CDATA "1" k NMTOKEN #IMPLIED>]>',
];

const times = (length, make) => Array.from({ length }, make).join('');
const nested = (depth) => '<n>'.repeat(depth) + '</n>'.repeat(depth);

/** "§" stands for a value. */
function record(random, depth = 0) {
  const name = random.pick(NAMES);
  const [quote, pad] = [random.pick(`""'`), random.pick(['', '', '', ' '])];
  const share = random.pick([1, 3, 8, 8, Infinity]);
  const attributes = ATTRIBUTES.filter(() => share < Infinity && random.oneIn(share) && !random.oneIn(5))
    .map((each) => ({ each, place: random.below(100) }))
    .sort((a, b) => a.place - b.place)
    .map(({ each }) => ` ${each}${pad}=${quote}§${quote}`);
  const start = `<${name}${attributes.toSpliced(random.below(3), 0, random.pick(DECLARED)).join('')}${pad}`;
  if (random.oneIn(3)) return `${start}/>`;
  const child = () => (depth < 2 && random.oneIn(2) ? record(random, depth + 1) : random.pick(['§', '\n  ']));
  return `${start}>${times(random.below(4), child)}</${name}>`;
}

/** The same few records under one wrapper after another. A few of them are mutated, most often late. */
export function mutatedFeed(random) {
  const kinds = Array.from({ length: random.size(2) }, () => record(random));
  const subset = random.oneIn(8) ? random.pick(SUBSETS) : '';
  const asides = subset ? [...ASIDES, '&e;'] : ASIDES;
  const filled = (text) => asText(text.replaceAll('§', () => random.pick(random.oneIn(40) ? RARE : PLAIN)));
  const parts = [];
  const addRun = (depth) => {
    for (let left = random.pick([2, 20, 80, 120]); left > 0; left--)
      parts.push(filled(random.pick(random.oneIn(100) ? asides : kinds)));
    if (random.oneIn(4)) parts.push(nested(random.size(5)));
    for (let left = depth < 2 ? random.below(3) : 0; left > 0; left--) {
      const tag = random.pick(WRAPPERS);
      parts.push(`<${tag}>`);
      addRun(depth + 1);
      parts.push(`</${tag.split(' ')[0]}>`, filled(kinds.join('').repeat(2)));
    }
  };
  addRun(0);
  addRun(1);
  for (let left = random.below(3); left > 0; left--) {
    const at = Math.max(random.below(parts.length), random.below(parts.length));
    parts[at] = mutate(parts[at], random, XML, parts);
  }
  return `${subset}<feed${DECLARATIONS}>${parts.join('')}</feed>`;
}
