// The ways in which a document can be large. Each dimension fills some slots of an entry point's document, and those
// of two dimensions are joined.
import { DSIG } from '../support/documents.js';
import {
  agreement,
  CIPHERTEXT,
  cipherReference,
  encryptedData,
  encryptedKey,
  filter,
  INCLUSIVE,
  PUBLIC_KEY,
  reference,
  signature,
  times,
} from './markup.js';

const around = (count, start, name = 'a') => ({ open: times(count, start), close: `</${name}>`.repeat(count) });
const declarations = (count) => times(count, (index) => ` xmlns:p${index}="u:${index}"`);
/** Half of them have a parent and a scope of their own, which defeats what is remembered only for siblings. */
const scattered = (count, make) =>
  times(count, (index) => (index % 2 ? make(index) : `<s xmlns:q="u:${index}">${make(index)}</s>`));
const union = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('|');
const wrapped = (index, keyInfo) =>
  encryptedKey({ attributes: ` i="${index}"`, algorithm: 'kw-aes256', keyInfo, value: Buffer.alloc(40) });
const nestedKeys = (depth, keyInfo) => (depth === 0 ? keyInfo : wrapped(depth, nestedKeys(depth - 1, keyInfo)));
const filtered = (transform) => ({
  signatureKey: `<d:RetrievalMethod URI="#hint"><d:Transforms>${transform}</d:Transforms></d:RetrievalMethod>`,
  data: encryptedData({ data: cipherReference('#value', transform) }),
});

/** What lies around other things. `most` keeps a dimension, and any two together, within the fixed limits. */
export const SURROUNDINGS = {
  depth: { most: 300, fill: (n) => around(n, () => '<a>') },
  'name length': { fill: (n) => around(1, () => `<${'n'.repeat(n)}>`, 'n'.repeat(n)) },
  'URI length': { fill: (n) => ({ uri: 'u'.repeat(n) }) },
  'prefixes in scope': { most: 4000, fill: (n) => ({ root: declarations(n) }) },
  'shadowed declarations': { most: 300, fill: (n) => around(n, () => `<a${declarations(8)}>`) },
  'xml:* attributes': { most: 4000, fill: (n) => ({ root: times(n, (index) => ` xml:a${index}="v"`) }) },
  'xml:base at each level': { most: 300, fill: (n) => around(n, () => `<a xml:base="${'b/'.repeat(20)}">`) },
};

/** What a document can have many of. */
export const CONTENTS = {
  siblings: { fill: (n) => ({ body: '<p:a/>'.repeat(n) }) },
  attributes: { most: 9000, fill: (n) => ({ body: `<p:a${times(n, (index) => ` p:a${index}=""`)}/>` }) },
  'text pieces': { fill: (n) => ({ body: 'x<![CDATA[y]]>&lt;'.repeat(n) }) },
  comments: { fill: (n) => ({ body: '<!--c--><?i?>'.repeat(n) }) },
  'words before colons': {
    fill: (n) => ({ body: scattered(n, (i) => `<r URI="">${times(9, (j) => `a${i}${j}:`)}Signature</r>`) }),
  },
  IDs: { fill: (n) => ({ body: times(n, (index) => `<p:a Id="i${index}"/>`) }) },
  records: { fill: (n) => ({ body: scattered(n, () => '<r><p:a/></r>') }) },
  'nested records': { most: 300, fill: (n) => around(n, () => '<r>', 'r') },
  'signed records': { fill: (n) => ({ body: scattered(n, () => `<r><p:a/>${signature()}</r>`) }) },
  'empty Signatures': { most: 9000, fill: (n) => ({ after: scattered(n, () => '<d:Signature/>') }) },
  Signatures: { fill: (n) => ({ after: scattered(n, () => signature({ form: INCLUSIVE })) }) },
  'nested Signatures': { most: 300, fill: (n) => around(n, () => '<d:Signature>', 'd:Signature') },
  Manifests: { fill: (n) => ({ body: scattered(n, () => '<d:Manifest/>') }) },
  References: { fill: (n) => ({ references: reference().repeat(n) }) },
  Transforms: {
    fill: (n) => ({ references: reference(`<d:Transform Algorithm="${DSIG}base64"/>`.repeat(8)).repeat(n) }),
  },
  'InclusiveNamespaces prefixes': { fill: (n) => ({ inclusive: times(n, (index) => `p${index} `) }) },
  'XPath terms': { fill: (n) => filtered(filter(union(n, (index) => `//*[@p:a${index}]`))) },
  'XPath steps': { fill: (n) => filtered(filter('//*'.repeat(n))) },
  'XPath nesting': { fill: (n) => filtered(filter(`//*[${'not('.repeat(n)}@a${')'.repeat(n)}]`)) },
  'XPath ancestors': { fill: (n) => filtered(filter(union(n, () => 'here()/ancestor::z[1]'))) },
  'KeyInfo parts': { most: 50, fill: (n) => ({ signatureKey: PUBLIC_KEY.repeat(n), dataKey: '<p:a/>'.repeat(n) }) },
  'elements in a key': { fill: (n) => ({ key: '<p:element p:attribute=""/>'.repeat(n) }) },
  'dense markup in a key': { fill: (n) => ({ key: '<p:a p:b=""/>'.repeat(n) }) },
  'nesting in a key': { most: 300, fill: (n) => ({ key: `${'<p:a xmlns:q="u:">'.repeat(n)}${'</p:a>'.repeat(n)}` }) },
  RetrievalMethods: {
    most: 60,
    fill: (n) => ({
      signatureKey: times(n, (index) => `<d:RetrievalMethod URI="#h${index}"/>`),
      body: times(n, (index) => `<d:KeyName Id="h${index}">k</d:KeyName>`),
    }),
  },
  'empty EncryptedKeys': { fill: (n) => ({ body: scattered(n, () => '<e:EncryptedKey/>') }) },
  'nested EncryptedKeys': { most: 300, fill: (n) => around(n, () => '<e:EncryptedKey Id="k">', 'e:EncryptedKey') },
  'EncryptedKeys to try': {
    fill: (n) => ({ dataKey: times(n, (index) => encryptedKey({ attributes: ` i="${index}"`, value: Buffer.of(2) })) }),
  },
  'EncryptedKeys of one name': {
    fill: (n) => ({
      body: times(n, (index) => `<e:EncryptedKey i="${index}"><e:CarriedKeyName>k</e:CarriedKeyName></e:EncryptedKey>`),
      dataKey: '<d:KeyName>k</d:KeyName>'.repeat(n),
    }),
  },
  'key nesting': { fill: (n) => ({ dataKey: times(n, (index) => nestedKeys(6, `<d:KeyName>${index}</d:KeyName>`)) }) },
  'key agreements': { fill: (n) => ({ dataKey: times(n, (index) => agreement(index, 8)) }) },
  EncryptedData: {
    fill: (n) => ({
      data: scattered(n, (index) => encryptedData({ id: `d${index}` })),
      list: times(n, (index) => `<e:DataReference URI="#d${index}"/>`),
    }),
  },
  DataReferences: { most: 9000, fill: (n) => ({ list: times(n, (index) => `<e:DataReference URI="#m${index}"/>`) }) },
  CipherReferences: {
    fill: (n) => ({
      data: times(n, (index) => encryptedData({ data: cipherReference(`#v${index}`) })),
      body: times(n, (index) => `<v Id="v${index}">${CIPHERTEXT.toString('base64')}</v>`),
    }),
  },
  'header blocks': { fill: (n) => ({ header: '<p:a/>'.repeat(n) }) },
  'elements in the Security header': { fill: (n) => ({ security: '<p:element/>'.repeat(n) }) },
  'keys in the Security header': { fill: (n) => ({ security: '<e:EncryptedKey p:a=""/>'.repeat(n) }) },
  'token references': {
    fill: (n) => ({
      security: `<w:SecurityTokenReference Id="t">${'<a/>'.repeat(8 * n)}</w:SecurityTokenReference>`,
      tokens: '<w:SecurityTokenReference><w:Reference URI="#t"/></w:SecurityTokenReference>'.repeat(n),
    }),
  },
  'MIME parts': {
    most: 400,
    fill: (n) => ({ parts: times(n, (index) => `--b\r\nContent-ID: <m${index}>\r\n\r\nx\r\n`) }),
  },
  'xop:Include': {
    most: 400,
    fill: (n) => ({
      includes: times(n, (index) => `<x:Include href="cid:x${index}"/>`),
      parts: times(n, (index) => `--b\r\nContent-ID: <x${index}>\r\n\r\nx\r\n`),
    }),
  },
};

export const DIMENSIONS = { ...SURROUNDINGS, ...CONTENTS };

/** The slots of a document that has `counts` of each dimension. One that nothing fills is empty. */
export function slotsFor(counts) {
  const slots = {};
  for (const [name, count] of Object.entries(counts)) {
    for (const [slot, text] of Object.entries(DIMENSIONS[name].fill(count)))
      slots[slot] = slot === 'close' ? text + (slots[slot] ?? '') : (slots[slot] ?? '') + text;
  }
  return new Proxy(slots, { get: (filled, slot) => filled[slot] ?? '' });
}

/** How many of a dimension take about this many bytes. */
export function countFor(name, bytes) {
  const { fill, most = Infinity } = DIMENSIONS[name];
  const lengthOf = (count) => Object.values(fill(count)).join('').length;
  return Math.min(most, Math.round((100 * bytes) / (lengthOf(200) - lengthOf(100))));
}
