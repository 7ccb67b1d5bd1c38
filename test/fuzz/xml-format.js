// What the mutator knows of XML and DTDs, and the documents that it starts from.
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { canonicalize } from '../../dist/modules/index.js';
import { corpusPath, readCorpus } from '../support/documents.js';
import { documents, SEED } from '../support/random-xml.js';
import { outcomeOf } from './harness.js';
import { asText, bytesOf, mutate, spansMatching } from './mutate.js';

function elementSpans(text) {
  const [spans, open] = [[], []];
  for (const { index, 0: tag } of text.matchAll(/<[^<>!?]+>/g)) {
    if (tag[1] === '/') spans.push([open.pop() ?? index, index + tag.length]);
    else if (!tag.endsWith('/>')) open.push(index);
  }
  return spans;
}

const markupSpans = spansMatching(/<[^<>]*>/g, /\s[^\s<>=]+=(?:"[^"<]*"|'[^'<]*')/g, /"[^"<]*"/g, /(?<=>)[^<>]+/g);
const wordSpans = spansMatching(/[#%&]?\w+;?/g, /\([^()]*\)/g);

// The first and last characters of the ranges in XML 1.0 §2.2 and §2.3, and their neighbours.
const EDGES = [
  0x7f, 0x85, 0xa0, 0xb7, 0xc0, 0xd7, 0xf7, 0x2ff, 0x300, 0x36f, 0x37e, 0x1fff, 0x200c, 0x2028, 0x203f, 0x2070, 0x218f,
  0x2fef, 0x3000, 0xd7ff, 0xe000, 0xf900, 0xfdd0, 0xfeff, 0xfffd, 0xfffe, 0xffff, 0x10000, 0xeffff, 0xf0000, 0x10ffff,
].flatMap((code) => [asText(String.fromCodePoint(code)), `&#x${code.toString(16)};`]);
const NOT_UTF_8 = ['\xc0\x80', '\xed\xa0\x80', '\xf4\x90\x80\x80', '\xef', '\xff'];

export const XML = {
  spans: (text) => [...elementSpans(text), ...markupSpans(text)],
  tokens: [
    ...'<>&"\'/=:;]- \t\r\n\0x',
    ...EDGES,
    ...NOT_UTF_8,
    ...['\r\n', ']]', ']]>', '--', '?>', '<!--', '-->', '<![CDATA[', '<?', '</', '/>', '<a>', '</a>', 'xml', 'xmlns'],
    ...['<a/>', '<!---->', '<!--c-->', '<![CDATA[]]>', '<![CDATA[<&]]]>', '<?p?>', '<?p  d?>', '<?XmL?>', '<?a:b?>'],
    ...['&amp;', '&lt;', '&#13;', '&#10;', '&#0;', '&#xD800;', '&#x110000;', '&#4294967361;', '&#X41;', '&#;', '&e;'],
    ...[' a@@="1"', ' a:b="&#9;"', ' Id="lines"', ' xml:id="i"', ' xml:lang="en"', ' xml:base="../b/"', '""'],
    ...[' xmlns=""', ' xmlns="urn:a"', ' xmlns:a="urn:a"', ' xmlns:a=""', ' xmlns:p@@="urn:@@" p@@:a=""'],
    ...[' xmlns:xml="http://www.w3.org/XML/1998/namespace"', ' xmlns:xmlns="urn:a"', '<xml:a/>', '<xmlns:a/>'],
    ...['"http://www.w3.org/XML/1998/namespace"', '"http://www.w3.org/2000/xmlns/"', '"relative"', '<!DOCTYPE a>'],
    ...['<?xml version="1.0"?>', '<?xml version="1.0" encoding="ISO-8859-1" standalone="yes"?>'],
  ],
};

export const DTD = {
  spans: (text) => [...markupSpans(text), ...wordSpans(text)],
  tokens: [
    ...'<>&%"\'[]()|,*+?#;: \t\r\n\0',
    ...['\xc3\xa9', '\xc2\xa0', '\xef\xbf\xbe', '&#13;', '&#32;', '&#37;', '&#38;', '&#38;#60;', '&#60;', '&#x0;'],
    ...[
      '&e;',
      '&f;',
      '&lt;',
      '%p;',
      '%q;',
      ']]>',
      '<!--',
      '-->',
      '<?',
      '?>',
      '<![INCLUDE[',
      '<![IGNORE[',
      '<a>',
      '</a>',
    ],
    ...['CDATA', 'ID', 'IDREFS', 'NMTOKEN', 'ENTITIES', 'NOTATION', 'NDATA', 'EMPTY', 'ANY', '(a|b)', '(#PCDATA)'],
    ...['#PCDATA', '#FIXED', '#IMPLIED', '#REQUIRED', '"&e;"', '" a  b "', '""', ' a@@="&f;"', '<!---->', '<?p?>'],
    ...['<!ENTITY e "">', '<!ENTITY f "]]">', '<!ENTITY lt "&#38;#60;">', '<!ENTITY % p "">', '<!ELEMENT a ANY>'],
    ...['<!ATTLIST r a@@ CDATA "@@">', '<!ATTLIST a xmlns CDATA "urn:d">', '<!ATTLIST a xmlns:p NMTOKEN " urn:q ">'],
  ],
};

export const corpusTexts = (folder) =>
  readdirSync(corpusPath(folder))
    .sort()
    .map((name) => ({ name, text: asText(readCorpus(`${folder}/${name}`)) }));

const CORPUS = ['signed', 'encrypted'].flatMap(corpusTexts).map(({ text }) => text);
const GENERATED = fc.sample(documents, { seed: SEED, numRuns: 200 }).map(asText);
const SMALL = [
  '<a/>',
  '<a b="c">d</a>',
  '<?xml version="1.0" encoding="UTF-8" standalone="no"?><a:b xmlns:a="urn:a"/>',
];

export function mutatedDocument(random) {
  const seeds = random.pick([CORPUS, GENERATED, GENERATED, SMALL]);
  return mutate(random.pick(seeds), random, XML, seeds);
}

/** For the layers above the reader, which what is malformed hardly reaches. */
export async function mostlyWellFormed(generate) {
  for (let tries = 1; ; tries++) {
    const text = generate();
    const { refusal } = await outcomeOf(() => canonicalize(bytesOf(text), { allow: ['dtd'] }).bytes());
    if (!refusal || tries === 5) return text;
  }
}

/** None has an external identifier. */
export const WITH_SUBSETS = [
  ...CORPUS.filter((text) => text.includes('<!DOCTYPE')).map((text) => text.replace(/<ds:Sig.*Signature>/s, '')),
  `<!DOCTYPE r [<!ENTITY e "<a c='&f;'>&#38;#38;&f;</a>"><!ENTITY f "1&#9;2">]><r a="&f;">&e;]&f;</r>`,
  `<!DOCTYPE r [<!ENTITY % p "<!ENTITY e 'deep'>"><!ENTITY % q "<!ENTITY f '&e;'>"> %p; %q; ]><r a="&e;">&f;</r>`,
  `<!DOCTYPE r [<!ATTLIST r xmlns:p CDATA #FIXED "urn:p" p:a (x|y) " x " b NMTOKENS #IMPLIED c ID #REQUIRED>]><r b=" 1  2 " c="i"><a/><p:a/></r>`,
  '<!DOCTYPE r [<!ELEMENT r (a, (b | c)*, d?)+><!ELEMENT a (#PCDATA | b)*><!ELEMENT b EMPTY><!-- ] --><?p ]>?>]><r/>',
  '<!DOCTYPE r [<!ENTITY e "<![CDATA[&f;]]><!--c--><?p d?>"><!ENTITY f "x"><!ATTLIST a n NOTATION (m|n) "m">]><r>&e;<a/></r>',
];
