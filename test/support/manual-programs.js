// The manual's JavaScript examples. `testEntries` in manual.js says what an entry is.
import { sign as signBytes, X509Certificate } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, gzipSync } from 'node:zlib';
import { PASSWORD } from '../../corpus/remake-pki.js';
import * as xmlseal from '../../dist/index.js';
import { CERT, KEY, readCorpus, RSA_CERT, RSA_KEY } from './documents.js';
import * as fixtures from './manual-fixtures.js';

const { decrypt, DecryptStream, encrypt, extractSigned, file, records, sign, verify, verifyRecords, VerifyStream } =
  xmlseal;
const { CERTIFIED, CERTIFIED_CERT, EVENTS, FEED, ORDER, ROOTS, SIGNED_ORDER, SUBJECT } = fixtures;

const certificatePem = RSA_CERT.toString();
const fingerprintOf = (pem) => new X509Certificate(pem).fingerprint256;

/** Both sides of the comparison must write the same signature, and read ours. */
async function sideBySide(t, example, packages) {
  const given = { xml: ORDER, received: SIGNED_ORDER, keyPem: RSA_KEY.toString(), certificatePem };
  const { signed, content } = await example({ given, packages, reads: ['signed', 'content'] });
  const [{ algorithm, references }] = (await verify(signed, { key: RSA_CERT })).signatures;
  const [ours] = (await verify(SIGNED_ORDER, { key: RSA_CERT })).signatures;
  t.strictSame([algorithm, references], [ours.algorithm, ours.references]);
  t.equal(content, ORDER);
}

export const PROGRAMS = [
  {
    page: 'README.md',
    has: 'generateKeyPairSync',
    name: 'the first program needs nothing else',
    async run(t, example) {
      t.strictSame((await example()).printed, [['<order><item>bolts</item></order>']]);
    },
  },
  {
    page: 'docs/signing.md',
    has: 'qualifyingProperties',
    name: 'the document, the properties and the key are signed',
    async run(t, example) {
      const qualifyingProperties = '<Qualifying xmlns="urn:q"><SignedProperties Id="properties"/></Qualifying>';
      const given = { sign, source: ORDER, key: KEY + CERT, qualifyingProperties };
      const { signed } = await example({ given, reads: ['signed'] });
      const [{ id, references }] = (await verify(signed, { key: CERT })).signatures;
      t.strictSame([id, ...references.map(({ uri }) => uri)], ['seal', '', '#properties', '#key']);
      t.equal(references[1].type, 'http://uri.etsi.org/01903#SignedProperties');
    },
  },
  {
    page: 'docs/encryption.md',
    has: "select: 'Payment'",
    name: 'one element is encrypted and comes back',
    async run(t, example) {
      const given = { encrypt, decrypt, file, certificatePem, key: RSA_KEY };
      const { read } = await example({ given, files: { 'order.xml': ORDER } });
      t.match(read('sealed.xml'), /^<order><item>bolts<\/item><xenc:EncryptedData .*EncryptedData><\/order>$/s);
      t.equal(read('opened.xml'), ORDER);
    },
  },
  {
    page: 'docs/encryption.md',
    has: 'ourKey',
    name: 'signing and encrypting compose',
    async run(t, example) {
      const keys = { ourKey: KEY, ourCertificate: CERT, theirKey: RSA_KEY, theirCertificate: RSA_CERT };
      const given = { sign, encrypt, decrypt, extractSigned, source: ORDER, ...keys };
      const { received } = await example({ given, reads: ['received'] });
      t.equal(await received.text(), ORDER);
    },
  },
  {
    page: 'docs/keys.md',
    has: 'signer.p12',
    name: 'a PKCS#12 file signs, and its certificate verifies',
    async run(t, example) {
      const files = { 'signer.p12': readCorpus('pki/openssl3.p12'), 'signer.pem': CERTIFIED_CERT, 'feed.xml': FEED };
      const { signers } = await example({ files, given: { password: PASSWORD }, reads: ['signers'] });
      t.equal(signers[0].certificate.fingerprint256, fingerprintOf(CERTIFIED_CERT));
    },
  },
  {
    page: 'docs/keys.md',
    has: 'rootPem',
    name: 'the chain runs from the signer to the root',
    async run(t, example) {
      const source = sign(ORDER, { key: CERTIFIED, keyInfo: 'chain' });
      const given = { verify, source, rootPem: ROOTS.toString(), crl: readCorpus('pki/ca.crl') };
      const { chain } = await example({ given, reads: ['chain'] });
      t.strictSame(
        chain.map(({ fingerprint256 }) => fingerprint256),
        [CERTIFIED_CERT, readCorpus('pki/ca.pem'), ROOTS].map(fingerprintOf),
      );
    },
  },
  {
    page: 'docs/keys.md',
    has: 'kms.sign',
    name: 'a remote key makes the signature that a local one does',
    async run(t, example) {
      const kms = { sign: async (data) => signBytes('sha256', data, RSA_KEY) };
      const { signed } = await example({ given: { sign, source: ORDER, certificatePem, kms }, reads: ['signed'] });
      t.equal(signed, SIGNED_ORDER);
    },
  },
  {
    page: 'docs/streaming.md',
    has: 'createGunzip',
    name: 'a request is unzipped, decrypted and verified into a file',
    async run(t, example) {
      const sealed = await encrypt(sign(FEED, { key: CERTIFIED, keyInfo: 'chain' }), { to: RSA_CERT }).bytes();
      const imports = { pipeline, createGunzip, createWriteStream, DecryptStream, VerifyStream };
      const given = { ...imports, request: Readable.from([gzipSync(sealed)]), trust: ROOTS, key: RSA_KEY };
      const { signers, read } = await example({ given, reads: ['signers'] });
      t.equal(read('feed.xml'), FEED);
      t.equal(signers[0].certificate.fingerprint256, fingerprintOf(CERTIFIED_CERT));
    },
  },
  {
    page: 'docs/streaming.md',
    has: "'/feed/item'",
    name: 'the records of a signed feed are read',
    async run(t, example) {
      const saved = [];
      const response = new Response(sign(FEED, { key: CERTIFIED, keyInfo: 'chain' }));
      await example({
        given: { records, extractSigned, response, trust: ROOTS, save: (...row) => saved.push(...row) },
      });
      t.strictSame(saved, ['A', '3', 'B', undefined]);
    },
  },
  {
    page: 'docs/streaming.md',
    has: 'toObject',
    name: 'a record becomes the object that is shown',
    async run(t, example) {
      const expected = { '@sku': '7', title: 'Bolt', price: { '@currency': 'EUR', '#text': '0.10' }, tag: ['steel'] };
      t.strictSame((await example({ given: { records } })).printed, [[expected]]);
    },
  },
  {
    page: 'docs/streaming.md',
    has: "'/feed/event'",
    name: 'each record comes with its signer',
    async run(t, example) {
      const handled = [];
      const handle = ({ text }, [signer]) => handled.push(`${text} by ${signer.certificate.subject}`);
      await example({ given: { sign, verifyRecords, events: EVENTS, key: RSA_KEY, certificate: RSA_CERT, handle } });
      t.strictSame(handled, [`opened by ${SUBJECT}`, `closed by ${SUBJECT}`]);
    },
  },
  {
    page: 'docs/troubleshooting.md',
    has: 'await explain',
    name: 'indentation is found to be the cause',
    async run(t, example) {
      const files = { 'rejected.xml': fixtures.REINDENTED_ORDER };
      const { printed } = await example({ files, given: { certificatePem } });
      t.has(printed, [['ERR_DIGEST_MISMATCH', 'reference', [{ kind: 'whitespace' }]]]);
    },
  },
  {
    page: 'docs/inspect.md',
    has: 'await inspect',
    name: 'the outline has the fields that are named',
    async run(t, example) {
      const response = encrypt(SIGNED_ORDER, { to: RSA_CERT, select: 'Payment' });
      const { signatures, encryptedData, needs, complaint } = await example({
        files: { 'response.xml': await response.text() },
        reads: ['signatures', 'encryptedData', 'needs', 'complaint'],
      });
      t.strictSame(
        [signatures[0].algorithm.name, encryptedData[0].cipher.name, needs, complaint],
        ['rsa-sha256', 'aes256-gcm', [], undefined],
      );
    },
  },
  {
    page: 'docs/migrating.md',
    has: "from 'xml-crypto'",
    name: 'xml-crypto signs and verifies as xmlseal does',
    run: (t, example) => sideBySide(t, example, ['xml-crypto', '@xmldom/xmldom']),
  },
  {
    page: 'docs/migrating.md',
    has: "from 'xmlseal'",
    name: 'xmlseal does the same in two calls',
    run: (t, example) => sideBySide(t, example, []),
  },
];
