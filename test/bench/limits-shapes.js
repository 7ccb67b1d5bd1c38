// For each limit, costly documents of any amount of what it bounds. Each has the command that reads it.
import { createHmac } from 'node:crypto';
import { encrypt, sign } from '../../dist/index.js';
import { secure } from '../../dist/soap.js';
import { CERT, corpusPath, DSIG, KEY, RSA_CERT, RSA_KEY, SECRET } from '../support/documents.js';
import { AES_KEY, encryptedData, encryptedKey, gcm } from '../support/encryption.js';
import { sha256 } from '../support/signing.js';
import { envelope } from '../support/soap.js';
import { MIB } from '../support/streams.js';

export const PASSWORD = 'correct horse';

const UNLIMITED = { references: 2 ** 30, kdfIterations: 2 ** 30, parts: 2 ** 30 };
const WITH_SECRET = ['--secret', corpusPath('keys/hmac.bin')];
const VERIFY = ['verify', '--partial', ...WITH_SECRET];
const DECRYPT = ['decrypt', '--key', corpusPath('keys/rsa.key.pem')];
const OPEN = ['soap', 'open', '--from', corpusPath('keys/p256.cert.pem')];
/** What an element of a signature counts for at least. */
const BYTES_PER_ELEMENT = 80;
const RECORD = '<item id="12345" kind="bolt"><name>Hexagon bolt</name><price>1.50</price></item>';

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const fill = (bytes, unit) => unit.repeat(Math.max(bytes / unit.length, 0));
/** Names in reverse order that differ only at their ends, which is the most work for a sort. */
const reversed = (count, make) => repeat(count, (index) => make(`${'n'.repeat(200)}${999_999 - index}`));
const signed = (document, options) => sign(document, { secret: SECRET, limits: UNLIMITED, ...options }).text();

const algorithm = (name, uri, content = '') => `<${name} Algorithm="${uri}">${content}</${name}>`;
const reference = (uri, digested, transforms = '') =>
  `<Reference URI="${uri}">${transforms && `<Transforms>${transforms}</Transforms>`}` +
  `${algorithm('DigestMethod', 'http://www.w3.org/2001/04/xmlenc#sha256')}` +
  `<DigestValue>${sha256(digested)}</DigestValue></Reference>`;

/** Written in canonical form, so that it can be signed here where `sign` would refuse or be slow. */
function signature(references, after = '') {
  const signedInfo =
    `<SignedInfo xmlns="${DSIG}">${algorithm('CanonicalizationMethod', 'http://www.w3.org/2001/10/xml-exc-c14n#')}` +
    `${algorithm('SignatureMethod', 'http://www.w3.org/2001/04/xmldsig-more#hmac-sha256')}${references}</SignedInfo>`;
  const value = createHmac('sha256', SECRET).update(signedInfo).digest('base64');
  return `<Signature xmlns="${DSIG}">${signedInfo}<SignatureValue>${value}</SignatureValue>${after}</Signature>`;
}

const ITEM = '<item Id="i"></item>';
const withItem = (references, after) => `<r>${ITEM}${signature(references, after)}</r>`;

function nestedManifests(count, content) {
  const item = `<item Id="m${count}">${content}</item>`;
  let [objects, covered] = ['', item];
  for (let level = count - 1; level >= 0; level--) {
    covered = `<Manifest xmlns="${DSIG}" Id="m${level}">${reference(`#m${level + 1}`, covered)}</Manifest>`;
    objects += `<Object>${covered}</Object>`;
  }
  return `<r>${item}${signature(reference('#m0', covered), objects)}</r>`;
}

function nestedEncryption(count, content) {
  let xml = content;
  for (let level = 0; level < count; level++) xml = encryptedData(gcm(xml, AES_KEY), { keyInfo: encryptedKey() });
  return xml;
}

async function mimeEntity(count, headers = '') {
  const attachments = Array.from({ length: count }, (_, index) => ({
    contentId: `part${index}@example`,
    content: Buffer.alloc(4096, index),
  }));
  const { contentType, body } = await secure(envelope(), { key: KEY, cert: CERT, attachments, limits: UNLIMITED });
  const text = Buffer.from(await body.bytes()).toString('latin1');
  const parts = text.replace(/^Content-ID: <part/gim, (header) => `${headers}${header}`);
  return Buffer.from(`Content-Type: ${contentType}\r\n\r\n${parts}`, 'latin1');
}

/** `lowered` stands in for a default that is too large to try. `isPiped` gives the document on standard input. */
export const SHAPES = [
  {
    limit: 'depth',
    shape: '200 towers, a namespace and `xml:lang` on each level',
    args: ['c14n'],
    make: (count) =>
      `<r>${(repeat(count - 1, (level) => `<a xmlns:p${level}="u:" xml:lang="en">`) + '</a>'.repeat(count - 1)).repeat(200)}</r>`,
  },
  {
    limit: 'attributes',
    shape: '10 tags, long names in reverse order',
    args: ['c14n'],
    make: (count) => `<r xmlns:p="u:">${`<a${reversed(count, (name) => ` p:${name}=""`)}/>`.repeat(10)}</r>`,
  },
  {
    limit: 'namespaces',
    shape: 'long prefixes in reverse order, inherited by 10 apexes',
    args: ['c14n', '--select', 'a'],
    make: (count) =>
      `<r xmlns:p="u:"><s${reversed(count - 1, (name) => ` xmlns:${name}="u:${name}"`)}>${`<a>${'<b/>'.repeat(10_000)}</a>`.repeat(10)}</s></r>`,
  },
  {
    limit: 'tagBytes',
    shape: 'a value that escaping makes six times as long, piped',
    args: ['c14n'],
    isPiped: true,
    make: (bytes) => `<a b='${fill(bytes - 9, '"')}'/>`,
  },
  {
    limit: 'tagBytes',
    shape: 'a root tag of references, signed',
    args: ['sign', ...WITH_SECRET],
    make: (bytes) => `<a b="${fill(bytes - 9, '&lt;')}"/>`,
  },
  {
    limit: 'captureBytes',
    shape: 'a `KeyName` of text',
    args: VERIFY,
    make: (bytes) => withItem(reference('#i', ITEM), `<KeyInfo><KeyName>${fill(bytes, 'x')}</KeyName></KeyInfo>`),
  },
  {
    limit: 'captureBytes',
    shape: 'a `KeyInfo` of empty elements',
    // Otherwise it is refused sooner, for its density.
    args: [...VERIFY, '--limit', `workBytes=${2 ** 32}`],
    make: (bytes) => withItem(reference('#i', ITEM), `<KeyInfo>${'<a/>'.repeat(bytes / BYTES_PER_ELEMENT)}</KeyInfo>`),
  },
  {
    limit: 'captureBytes',
    shape: 'the same in `EncryptedData`',
    args: [...DECRYPT, '--limit', `workBytes=${2 ** 32}`],
    make: (bytes) => encryptedData(gcm('<a/>'), { keyInfo: encryptedKey() + '<a/>'.repeat(bytes / BYTES_PER_ELEMENT) }),
  },
  {
    limit: 'treeBytes',
    shape: 'records under XPath Filter 2.0',
    args: [...VERIFY, '--allow', 'xpath'],
    make: (bytes) => {
      const records = fill(bytes, RECORD);
      const filter = 'http://www.w3.org/2002/06/xmldsig-filter2';
      const path = `<XPath xmlns="${filter}" Filter="intersect">//item[name]</XPath>`;
      return `<r>${records}${signature(reference('', records, algorithm('Transform', filter, path)))}</r>`;
    },
  },
  {
    limit: 'spoolBytes',
    shape: 'a pipe, signature first',
    args: ['sign', '--place', 'first', ...WITH_SECRET],
    lowered: 128 * MIB,
    isPiped: true,
    make: (bytes) => `<r>${fill(bytes, RECORD)}</r>`,
  },
  {
    limit: 'references',
    shape: 'each to its own element',
    args: VERIFY,
    make: (count) => signed(`<r>${repeat(count, (index) => `<a Id="i${index}">${RECORD}</a>`)}</r>`, { select: 'a' }),
  },
  {
    limit: 'transforms',
    shape: 'canonicalization upon canonicalization, of 8 MiB',
    args: VERIFY,
    make: (count) => {
      const item = `<a Id="i">${fill(8 * MIB, RECORD)}</a>`;
      const transform = algorithm('Transform', 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315');
      return `<r>${item}${signature(reference('#i', item, transform.repeat(count)))}</r>`;
    },
  },
  {
    limit: 'signatures',
    shape: 'RSA with a certificate, one in each record',
    args: ['verify', '--require', 'a', '--key', corpusPath('keys/rsa.cert.pem')],
    make: (count) =>
      sign(`<r>${repeat(count, (index) => `<a Id="i${index}">${RECORD}</a>`)}</r>`, {
        key: RSA_KEY,
        cert: RSA_CERT,
        each: 'a',
      }).text(),
  },
  {
    limit: 'nesting',
    shape: 'manifests, above 8 MiB',
    args: [...VERIFY, '--manifests'],
    make: (count) => nestedManifests(count, fill(8 * MIB, RECORD)),
  },
  {
    limit: 'nesting',
    shape: 'encryption, around 2 MiB',
    args: DECRYPT,
    make: (count) => nestedEncryption(count, `<r>${fill(2 * MIB, RECORD)}</r>`),
  },
  {
    limit: 'kdfIterations',
    shape: 'PBKDF2, summed over 10 elements',
    args: ['decrypt', '--password-env', 'PASSWORD'],
    make: async (count) => {
      const options = { password: PASSWORD, iterations: Math.ceil(count / 10), limits: UNLIMITED };
      const parts = await Promise.all(Array.from({ length: 10 }, () => encrypt('<a/>', options).text()));
      return `<r>${parts.join('')}</r>`;
    },
  },
  {
    limit: 'parts',
    shape: 'signed attachments of 4 KiB',
    args: OPEN,
    make: (count) => mimeEntity(count - 1),
  },
  {
    limit: 'headerBytes',
    shape: 'a header folded at each letter, on 999 parts',
    args: OPEN,
    make: (bytes) => mimeEntity(999, `X-Note: x${fill(bytes - 150, '\r\n x')}\r\n`),
  },
  {
    limit: 'entityBytes',
    shape: 'entities of entities of one element',
    args: ['c14n', '--allow', 'dtd'],
    // Each expansion counts 8 bytes more than its text.
    make: (bytes) =>
      `<!DOCTYPE r [<!ENTITY a "<a/>"><!ENTITY b "${'&a;'.repeat(1000)}">]><r>${'&b;'.repeat(bytes / (15_000 - 3 * 10))}</r>`,
  },
  {
    limit: 'workBytes',
    shape: 'a long namespace that each element must repeat',
    args: ['c14n', '--method', 'exc-c14n'],
    make: (bytes) => `<r xmlns:p="u:${'x'.repeat(9978)}">${'<p:b/>'.repeat(bytes / (10_000 - 6 * 64))}</r>`,
  },
];
