// A selector is rewritten as XPath, which another library evaluates on another parser's tree.
import { deepStrictEqual } from 'node:assert/strict';
import { DOMParser } from '@xmldom/xmldom';
import t from 'tap';
import xpath from 'xpath';
import { Job } from '../../dist/modules/base/job.js';
import { NCNAME } from '../../dist/modules/xml/names.js';
import { Naming } from '../../dist/modules/xml/selectors/naming.js';
import { Walk } from '../../dist/modules/xml/reader/walk.js';
import { inChunks } from '../support/streams.js';
import { fuzz, outcomeOf } from './checked.js';
import { mutate, spansMatching } from './mutate.js';

const DOCUMENT = `<r n="0"><a n="1" k="x"><b n="2"/><b n="3" Id="i"/><a n="4" k=""><b n="5"><a n="6"/></b><a n="7"><b n="8" k="x"/></a></a></a>
  <p:a n="9" p:k="y" xmlns:p="urn:p"><c n="10" xmlns="urn:p"><b n="11" xml:id="j"/><b n="12" k="]|"/></c></p:a><b n="13"/></r>`;
const TREE = new DOMParser().parseFromString(DOCUMENT, 'text/xml');
const namespaces = { q: 'urn:p' };

const SEEDS = ['/r/a', '//a//b[1]', "a[@k='x']/*[2]", '#i | /*/q:*', 'b[@k][1]', '*[@q:k="y"]//q:b|a/a', '/r//a//a/b'];
const SELECTOR = {
  spans: spansMatching(/\/+[^/|]*/g, /\[[^\]]*]/g, /[\w*]+/g),
  tokens: [
    ...'/*|[]@=\'":# \tabc012é.(',
    ...[
      '//',
      '/a',
      '/b',
      '//a',
      '//b',
      '/*',
      '//*',
      'q:',
      'z:',
      '|b',
      '|#j',
      '[1]',
      '[2]',
      '[3]',
      '[@k]',
      '[@*]',
      '[@q:*]',
    ],
    ...["[@k='']", "[@k=']|']", '[@*="x"]', '[99999999999999999999]', '__proto__:', '\ud800'],
  ],
};

const NAME = `(?:q:)?(?:${NCNAME}|\\*)`;
const LITERAL = `'[^']*'|"[^"]*"`;
const STEP = `\\s*${NAME}(?:\\s*\\[\\s*(?:[1-9]\\d*|@\\s*${NAME}(?:\\s*=\\s*(?:${LITERAL}))?)\\s*\\])*`;
const PATH = `\\s*(?:#[^\\s|]+|/{0,2}${STEP}(?:\\s*//?${STEP})*)\\s*`;
const GRAMMAR = new RegExp(`^${PATH}(?:\\|${PATH})*$`, 'u');
const PIECE = new RegExp(`${LITERAL}|(${NAME})|\\s+`, 'gu');

function nameTest(name) {
  const namespace = name.startsWith('q:') ? "[namespace-uri()='urn:p']" : '';
  return `*${namespace}${name.endsWith('*') ? '' : `[local-name()='${name.replace('q:', '')}']`}`;
}

function nodesOf(path) {
  if (path.startsWith('#'))
    return xpath
      .select('//*', TREE)
      .filter((node) => ['Id', 'xml:id'].some((id) => node.getAttribute(id) === path.slice(1)));
  const steps = path.replace(PIECE, (piece, name) => (name ? nameTest(name) : piece.trim()));
  // This library takes namespace declarations for attributes.
  const expression = steps.replace(new RegExp(`${LITERAL}|@\\*`, 'g'), (piece) =>
    piece === '@*' ? "@*[not(starts-with(name(), 'xmlns'))]" : piece,
  );
  return xpath.select(path.startsWith('/') ? expression : `//${expression}`, TREE);
}

function byXpath(selector) {
  if (!GRAMMAR.test(selector)) return undefined;
  const nodes = selector.match(new RegExp(PATH, 'gu')).flatMap((path) => nodesOf(path.trim()));
  return [...new Set(nodes.map((node) => Number(node.getAttribute('n'))))].sort((a, b) => a - b);
}

async function byMatcher(selector, sizes) {
  const [walk, naming, found] = [new Walk(new Job(), 'document'), new Naming({ namespaces }), []];
  try {
    const matcher = naming.matcher(naming.selector(selector), walk.reader);
    walk.visit((element) => matcher.matches(element) && found.push(element.index - 1));
    for await (const _ of walk.over(inChunks(DOCUMENT, ...sizes)));
    return found;
  } finally {
    walk.close();
  }
}

fuzz(t, 'a mutated selector matches what its XPath does, or is refused', {
  runs: 150,
  generate: (random) => mutate(random.pick(SEEDS), random, SELECTOR, SEEDS).slice(0, 200),
  async check(selector, random) {
    const { value } = await outcomeOf(() => byMatcher(selector, random.chunkSizes(DOCUMENT)));
    deepStrictEqual(value, byXpath(selector));
    return value !== undefined;
  },
});
