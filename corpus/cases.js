// What each peer signs. `key` names files in keys/, `only` a peer where the other lacks the feature, and `options`
// what verifying it takes.
import { fileURLToPath } from 'node:url';
import { file } from '../dist/modules/index.js';
import {
  C14N,
  C14N11,
  DSIG,
  ENVELOPED,
  filter2,
  STYLESHEET,
  SHA256,
  xpath,
  XSLT,
  EXCLUSIVE,
  MORE,
  order,
  prefixList,
  reference,
  SHA512,
  signature,
  transform,
} from './templates.js';

const last = (settings) => order({ last: signature(settings) });
const inLines = (settings) => ({ template: order({ inLines: signature(settings) }), options: { require: '#lines' } });
const besideLines = (settings) => ({ template: last(settings), options: { require: '#lines' } });
const under = (form, uri = '', list = '') => ({
  form,
  list,
  references: [reference(uri, [ENVELOPED, transform(form, list)])],
});

const through = (transforms, options, uri = '') => ({
  template: last({ references: [reference(uri, transforms)] }),
  options,
});
const onTree = { allow: ['xpath'], partial: true };
const legacy = { allow: ['legacy'] };
const object = (content) => `<ds:Object Id="object">${content}</ds:Object>`;
const HERE =
  'count(ancestor-or-self::ds:Signature | here()/ancestor::ds:Signature[1]) > count(ancestor-or-self::ds:Signature)';
const PSS = 'http://www.w3.org/2007/05/xmldsig-more#';

// The peers may read only files, and only the one that is mapped.
export const INVOICE = 'file:///invoice.xml';
const map = { [INVOICE]: fileURLToPath(new URL('invoice.xml', import.meta.url)) };
const resolve = (uri) => file(map[uri]);
const detached = (transforms, options) => ({
  template: signature({
    references: [reference(INVOICE, transforms), reference('#object', [])],
    rest: object('bolts'),
  }),
  map,
  options: { resolve, ...options },
});

const DTD = `<!DOCTYPE order [
  <!ENTITY size "5 &#38;#60; 6"><!ENTITY extra "<line xmlns='urn:example:order' sku='9'>&size;</line>">
  <!ATTLIST line unit NMTOKENS " box   of ten " key ID #IMPLIED>
]>\n<order `;

const withEntity = (inLines) => ({
  template: order({ inLines, last: signature() }).replace('<order ', DTD),
  options: { allow: ['dtd'] },
});

export const CASES = {
  last: { template: last() },
  first: { template: order({ first: signature() }) },
  'root-id': { template: last({ references: [reference('#order')] }) },
  'implicit-c14n': { template: last({ form: C14N, references: [reference('', [ENVELOPED], SHA512)] }) },
  'comments-dropped': { template: last(under(`${C14N}#WithComments`)) },
  'comments-kept': { template: last(under(`${EXCLUSIVE}WithComments`, '#xpointer(/)')) },
  'subtree-c14n': besideLines(under(C14N, '#lines')),
  'subtree-c14n11': besideLines(under(C14N11, '#lines')),
  // Where two ancestors have the same xml: attribute, the JDK inherits the wrong one: see docs/algorithms.md.
  'two-bases-c14n': { ...inLines(under(C14N, '#lines')), only: 'xmlsec1' },
  'two-bases-c14n11': { ...inLines(under(C14N11, '#lines')), only: 'xmlsec1' },
  'subtree-exclusive': inLines(under(EXCLUSIVE, '#lines')),
  'subtree-prefix-list': inLines(under(EXCLUSIVE, '#lines', prefixList('unused #default'))),
  'subtree-comments': besideLines(under(`${C14N11}#WithComments`, "#xpointer(id('lines'))")),
  siblings: {
    template: last({ references: [reference('#customer', []), reference('#lines')] }),
    options: { require: ['#customer', '#lines'] },
  },
  'latin-1': { template: Buffer.from(order({ last: signature(), encoding: 'ISO-8859-1' }), 'latin1') },
  'utf-16': {
    template: Buffer.from(`\ufeff${order({ last: signature(), encoding: 'UTF-16' })}`, 'utf16le'),
    only: 'xmlsec1',
  },
  'rsa-sha512': { template: last({ method: `${MORE}rsa-sha512` }) },
  'ecdsa-p256': { key: 'p256', template: last({ method: `${MORE}ecdsa-sha256` }) },
  'ecdsa-p384': { key: 'p384', template: last({ method: `${MORE}ecdsa-sha384` }) },
  'ecdsa-p521': { key: 'p521', template: last({ method: `${MORE}ecdsa-sha512` }) },
  'hmac-sha256': { key: 'hmac', template: last({ method: `${MORE}hmac-sha256` }) },
  'hmac-truncated': {
    key: 'hmac',
    template: last({ method: `${MORE}hmac-sha256`, parameters: '<ds:HMACOutputLength>160</ds:HMACOutputLength>' }),
    only: 'xmlsec1',
  },
  'rsa-sha1': {
    template: last({ method: `${DSIG}rsa-sha1`, references: [reference('', [ENVELOPED], `${DSIG}sha1`)] }),
    options: { allow: ['sha1'] },
  },
  'rsa-md5': {
    template: last({ method: `${MORE}rsa-md5`, references: [reference('', [ENVELOPED], `${MORE}md5`)] }),
    options: legacy,
    only: 'xmlsec1',
  },
  'dsa-sha1': { key: 'dsa', template: last({ method: `${DSIG}dsa-sha1` }), options: legacy },
  brainpool: { key: 'brainpool', template: last({ method: `${MORE}ecdsa-sha256` }), only: 'xmlsec1' },
  'pss-sha384': {
    template: last({ method: `${PSS}sha384-rsa-MGF1`, references: [reference('', [ENVELOPED], `${PSS}sha3-256`)] }),
    only: 'jdk',
  },
  'pss-parameters': {
    template: last({
      method: `${PSS}rsa-pss`,
      parameters: `<p:RSAPSSParams xmlns:p="${PSS}"><ds:DigestMethod Algorithm="${SHA512}"/><p:MaskGenerationFunction Algorithm="${PSS}MGF1"><ds:DigestMethod Algorithm="${SHA256}"/></p:MaskGenerationFunction><p:SaltLength>20</p:SaltLength></p:RSAPSSParams>`,
    }),
    only: 'jdk',
  },
  enveloping: { template: signature({ references: [reference('#object', [])], rest: object('<part>bolts</part>') }) },
  'enveloping-base64': {
    template: signature({
      references: [reference('#object', [transform(`${DSIG}base64`)])],
      rest: object('\nbolts0123\n456\n'),
    }),
  },
  detached: detached([]),
  'detached-filtered': detached([xpath('ancestor-or-self::total'), transform(EXCLUSIVE)]),
  'detached-on-tree': detached([xpath('self::text()')], onTree),
  manifest: {
    template: signature({
      references: [reference('#manifest', []), reference('#object', [])],
      rest: `${object('bolts')}<ds:Object><ds:Manifest Id="manifest">${reference(INVOICE, [])}</ds:Manifest></ds:Object>`,
    }),
    map,
    options: { resolve, manifests: true },
    only: 'xmlsec1',
  },
  'xpath-no-signatures': through([xpath('not(ancestor-or-self::ds:Signature)'), transform(EXCLUSIVE)]),
  'xpath-here': through([xpath(HERE), transform(EXCLUSIVE)]),
  'xpath-subtrees': through([xpath("ancestor-or-self::*[local-name()='line'] or ancestor-or-self::o:customer")], {
    require: 'line',
  }),
  'xpath-on-tree': through([ENVELOPED, xpath('not(parent::line)'), xpath('self::text()')], onTree),
  'xpath-on-attributes': {
    ...through([ENVELOPED, xpath("not(self::o:customer) and name() != 'sku'")], onTree),
    only: 'xmlsec1',
  },
  'filter2-subtract': { ...through([filter2({ subtract: '/descendant::ds:Signature' })]), only: 'xmlsec1' },
  'filter2-all': through(
    [filter2({ intersect: '//o:lines', subtract: '/o:order/o:lines/*', union: "//*[@sku='7']" })],
    { require: "line[@sku='7']" },
  ),
  'filter2-on-tree': through([filter2({ intersect: "//*[contains(text(), 'mm')]" })], {
    allow: ['xpath'],
    require: "line[@sku='7']",
  }),
  'xpointer-uri': { ...through([], { require: "line[@sku='7']" }, "#xpointer(//*[@sku='7'])"), only: 'xmlsec1' },
  xslt: through([ENVELOPED, transform(XSLT, STYLESHEET), transform(C14N)], { allow: ['xslt'], partial: true }),
  'dtd-defaults': { ...withEntity(''), only: 'jdk' },
  'dtd-entities': { ...withEntity('&extra;'), only: 'jdk' },
};
