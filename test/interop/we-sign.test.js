import { writeFileSync } from 'node:fs';
import t from 'tap';
import { order, STYLESHEET } from '../../corpus/templates.js';
import { file, sign } from '../../dist/modules/index.js';
import { signingWith, tampered } from '../support/corpus.js';
import { scratchFolder } from '../support/streams.js';
import { peersOf } from './peers.js';
import { corpusPath } from '../support/documents.js';
import { DIGESTS } from '../../dist/modules/crypto/digests.js';
import { SIGNATURES } from '../../dist/modules/crypto/signatures.js';
import { CASES as TEMPLATES, INVOICE } from '../../corpus/cases.js';

t.setTimeout(900_000);
const path = scratchFolder(t);
const inLines = { select: '#lines', place: 'in:#lines' };

const map = { [INVOICE]: corpusPath('invoice.xml') };
const resolve = (uri) => file(map[uri]);
const namespaces = { o: 'urn:example:order' };
const through = (...transforms) => ({
  options: { references: [{ uri: '', transforms }], namespaces, allow: ['xpath', 'xslt'] },
});
const note = { objects: [{ id: 'note', text: 'bolts' }], references: [{ uri: '#note' }] };

/** Which peer knows an algorithm. For those that neither has, the public suites stand in. */
function peerFor(name) {
  if (/^ed|ecdsa-sha3-|ecdsa-ripemd|^rsa-pss-md5|^rsa-pss-ripemd|^rsa-pss-sha3-/.test(name)) return 'none';
  if (/pss|sha3-/.test(name)) return 'jdk';
  return /md5|ripemd/.test(name) ? 'xmlsec1' : undefined;
}

const KEY_FOR_SCHEME = { hmac: 'hmac', dsa: 'dsa', ecdsa: 'p256' };
const EVERY_ALGORITHM = Object.fromEntries([
  ...DIGESTS.all.map(({ name }) => [
    `the digest ${name}`,
    { options: { digest: name, allow: ['legacy'] }, only: peerFor(name) },
  ]),
  ...SIGNATURES.all.map(({ name, scheme }) => [
    `the algorithm ${name}`,
    {
      key: name === 'dsa-sha256' ? 'dsa2048' : KEY_FOR_SCHEME[scheme],
      options: { algorithm: name, allow: ['legacy'] },
      only: peerFor(name),
    },
  ]),
]);

const EVERY_TEMPLATE = Object.fromEntries(
  Object.entries(TEMPLATES).map(([name, { template, key, map, only, options }]) => [
    `the template ${name}`,
    { document: template, key, map, only, options: { template: true, allow: options?.allow, resolve } },
  ]),
);

const CASES = {
  last: {},
  first: { options: { place: 'first' } },
  'the root by its ID': { options: { select: '/order' } },
  'two siblings': { options: { select: ['#customer', 'lines'] } },
  'inside an empty element': { options: { place: 'in:customer' } },
  'before an element': { options: { place: 'before:lines' } },
  'after an element': { options: { select: '#lines', place: 'after:line[1]' } },
  'a subtree in c14n': { options: { select: '#lines', method: 'c14n' } },
  'a subtree in c14n11': { options: { select: '#lines', method: 'c14n11' } },
  'SignedInfo under two bases': { options: { ...inLines, method: 'c14n11' }, only: 'xmlsec1' },
  'prefix lists': { options: { ...inLines, prefixes: ['unused', '#default'], signedInfoPrefixes: ['m'] } },
  comments: { options: { comments: true } },
  'comments in a subtree': { options: { select: '#lines', comments: true, method: 'c14n' } },
  'no prefix': { options: { prefix: '', method: 'c14n', id: 'seal' } },
  'RSA with SHA-512': { options: { algorithm: 'rsa-sha512', digest: 'sha512' } },
  'P-256': { key: 'p256' },
  'P-384': { key: 'p384', options: { digest: 'sha384' } },
  'P-521': { key: 'p521' },
  HMAC: { key: 'hmac' },
  'a byte-order mark and CRLF': { document: Buffer.from(`\ufeff${order().replaceAll('\n', '\r\n')}`) },
  'ISO-8859-1': { document: order({ encoding: 'ISO-8859-1' }) },
  'windows-1252': { document: order({ encoding: 'windows-1252', last: '€ “quoted”' }) },
  Shift_JIS: { document: order({ encoding: 'Shift_JIS', last: '東京 ソ' }).replace(/[üö]/g, 'u') },
  'UTF-16': { document: order({ encoding: 'UTF-16' }), options: { place: 'first' } },
  'enveloping XML': { options: { enveloping: true } },
  'enveloping UTF-16, inclusively': {
    document: order({ encoding: 'UTF-16' }),
    options: { enveloping: true, method: 'c14n' },
  },
  'enveloping base64': {
    document: Buffer.from('bolts012', 'base64'),
    options: { enveloping: { base64: true, mimeType: 'image/png' } },
  },
  'detached bytes': { document: resolve(INVOICE), map, options: { detached: { uri: INVOICE }, ...note } },
  'detached XML': {
    document: resolve(INVOICE),
    map,
    options: { detached: { uri: INVOICE }, method: 'c14n11', ...note },
  },
  'data without a URI': {
    document: resolve(INVOICE),
    map: { '': map[INVOICE] },
    options: { detached: true, ...note },
    only: 'jdk',
  },
  'signed properties and KeyInfo': {
    options: {
      id: 'seal',
      keyInfoId: 'key',
      keyInfo: ['certificate', 'value'],
      objects: [{ properties: { id: 'properties', items: [{ xml: '<at xmlns="urn:example:time">noon</at>' }] } }],
      references: [
        { uri: '', id: 'main' },
        { uri: '#key', method: 'c14n' },
        { uri: '#properties', type: 'urn:example:type', digest: 'sha512' },
      ],
    },
  },
  'a manifest': {
    map,
    options: {
      resolve,
      objects: [{ manifest: { id: 'manifest', references: [{ uri: INVOICE }, { select: 'customer' }] } }],
      references: [{ uri: '#manifest' }, { uri: '#lines', prefixes: ['unused'] }],
    },
  },
  'an XPath that streams': through(
    { xpath: 'not(ancestor-or-self::ds:Signature or ancestor-or-self::o:customer)' },
    { method: 'exc-c14n' },
  ),
  'an XPath on a tree': through('enveloped', { xpath: 'self::text() and parent::o:line' }),
  'Filter 2.0': through({ filter: [{ intersect: '//o:lines' }, { subtract: '//line' }, { union: "id('customer')" }] }),
  XSLT: through('enveloped', { xslt: STYLESHEET }, { method: 'c14n' }),
  'a truncated HMAC': { key: 'hmac', options: { outputLength: 128 }, only: 'xmlsec1' },
  'PSS with parameters': { options: { pss: { digest: 'sha384', maskDigest: 'sha256', saltLength: 7 } }, only: 'jdk' },
  brainpool: { key: 'brainpool', only: 'xmlsec1' },
  ...EVERY_ALGORITHM,
  ...EVERY_TEMPLATE,
};

for (const [name, details] of Object.entries(CASES)) {
  const { document = order(), key = 'rsa', options, map, signedWord } = details;
  for (const peer of peersOf(details)) {
    t.test(`${peer.name} accepts ${name}, and only unchanged`, async (t) => {
      const signed = await sign(document, { ...signingWith(key), ...options }).bytes();
      writeFileSync(path('signed.xml'), signed);
      writeFileSync(path('tampered.xml'), tampered(signed, signedWord));
      t.doesNotThrow(() => peer.verify(path('signed.xml'), { key, map }));
      t.throws(() => peer.verify(path('tampered.xml'), { key, map }));
    });
  }
}
