import { createHash, createPublicKey, generateKeyPairSync, verify as verifyBytes } from 'node:crypto';
import t from 'tap';
import { canonicalize, sign, verify } from '../../../dist/modules/index.js';
import { signingWith } from '../../support/corpus.js';
import { CERT, feedOf, KEY, RSA_CERT, SECRET, signatureIn } from '../../support/documents.js';
import { asStream, countPasses, MIB } from '../../support/streams.js';

const signed = (source, options) => sign(source, { key: KEY, ...options }).text();
const withMark = (xml) => xml.replace(signatureIn(xml), '§');

t.test('the signature is the only change, at the place that was asked for', async (t) => {
  const document = "<?xml version='1.0'?>\r\n<r  a = '1' ><x/>&#65;<y >z</y ></r >\n<!-- end -->";
  const places = {
    last: '</y >§</r >',
    first: "'1' >§<x/>",
    'before:y': '&#65;§<y >',
    'after:x': '<x/>§&#65;',
    'in:y': 'z§</y >',
  };
  for (const [place, around] of Object.entries(places)) {
    t.equal(withMark(await signed(document, { place })), document.replace(around.replace('§', ''), around));
  }
  t.equal(withMark(await signed('<p:r xmlns:p="u:" />')), '<p:r xmlns:p="u:" >§</p:r>');
});

t.test('by default it is enveloped, exclusive and SHA-256, with the certificate', async (t) => {
  const xml = await signed('<r xmlns:unused="u:" b="2" a="1"/>', { cert: CERT });
  t.strictSame(
    [...xml.matchAll(/Algorithm="[^"]*\/([^"]*)"/g)].map(([, name]) => name),
    ['xml-exc-c14n#', 'xmldsig-more#ecdsa-sha256', 'xmldsig#enveloped-signature', 'xml-exc-c14n#', 'xmlenc#sha256'],
  );
  t.match(xml, `<ds:DigestValue>${createHash('sha256').update('<r a="1" b="2"></r>').digest('base64')}<`);
  t.match(xml, `<ds:X509Certificate>${CERT.toString().replace(/-.*-|\n/g, '')}<`);
});

for (const type of ['ed25519', 'ed448']) {
  t.test(`${type} signs the canonical SignedInfo itself, as RFC 9231 says`, async (t) => {
    const { key } = signingWith(type);
    const xml = await signed('<r/>', { key });
    const signedInfo = await canonicalize(xml, { method: 'exc-c14n', select: 'SignedInfo' }).bytes();
    t.match(xml, `http://www.w3.org/2021/04/xmldsig-more#eddsa-${type}`);
    t.ok(
      verifyBytes(null, signedInfo, createPublicKey(key), Buffer.from(/SignatureValue>([^<]+)/.exec(xml)[1], 'base64')),
    );
    await t.resolves(verify(xml, { key }));
  });
}

t.test('a reference is enveloped only where the signature is inside it', async (t) => {
  const xml = await signed('<r><a Id="a"/><b ID="b"/></r>', { select: ['a', '#b', '#a'], place: 'in:b' });
  const { references } = (await verify(xml, { key: CERT, require: 'a|b' })).signatures[0];
  t.strictSame(
    references.map(({ uri, transforms }) => [uri, transforms.length]),
    [
      ['#a', 1],
      ['#b', 2],
    ],
  );
});

t.test('what cannot be selected or placed is refused', async (t) => {
  const document = '<r><a/><a Id="x"/><b id="x"/></r>';
  await t.rejects(signed(document, { select: 'a' }), { code: 'ERR_SELECTION', message: /no ID/ });
  await t.rejects(signed(document, { select: '/c' }), { code: 'ERR_SELECTION' });
  await t.rejects(signed(document, { select: '#y' }), { code: 'ERR_ID_NOT_FOUND' });
  await t.rejects(signed(document, { select: 'b' }), { code: 'ERR_DUPLICATE_ID' });
  for (const place of ['in:a', 'in:c', 'after:/r'])
    await t.rejects(signed(document, { place }), { code: 'ERR_SELECTION' });
  await t.rejects(signed(document, { place: 'middle' }), { code: 'ERR_USAGE' });
});

t.test('a key that cannot make the signature is refused before any output', async (t) => {
  await t.rejects(signed('<r/>', { key: CERT }), { code: 'ERR_BAD_KEY', message: /needs a private key/ });
  await t.rejects(signed('<r/>', { cert: RSA_CERT }), { code: 'ERR_BAD_KEY', message: /does not match/ });
  await t.rejects(signed('<r/>', { algorithm: 'hmac-sha256' }), { code: 'ERR_BAD_KEY' });
  await t.rejects(signed('<r/>', { key: generateKeyPairSync('x25519').privateKey }), { code: 'ERR_BAD_KEY' });
  for (const options of [
    { key: undefined },
    { secret: SECRET },
    { key: [KEY, KEY] },
    { digest: 'sha257' },
    { keyInfo: 'name' },
    { keyInfo: 'chain' },
  ]) {
    await t.rejects(signed('<r/>', options), { code: 'ERR_USAGE' });
  }
});

t.test('weak algorithms and short keys need their allow value, to sign and to verify', async (t) => {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
  const weak = [
    ['sha1', { digest: 'sha1' }],
    ['sha1', { algorithm: 'ecdsa-sha1' }],
    ['legacy', { digest: 'md5' }],
    ['legacy', { key: privateKey }],
  ];
  for (const [word, options] of weak) {
    const refusal = { code: 'ERR_NOT_ALLOWED', message: new RegExp(`--allow ${word}`) };
    await t.rejects(signed('<r/>', options), refusal);
    const xml = await signed('<r/>', { ...options, allow: [word] });
    await t.rejects(verify(xml, { key: [CERT, privateKey] }), refusal);
    await t.resolves(verify(xml, { key: [CERT, privateKey], allow: ['legacy'] }));
  }
});

t.test("a caller's text stays text", async (t) => {
  t.match(await signed('<r/>', { key: { name: '</ds:KeyName>&', key: KEY } }), '>&lt;/ds:KeyName&gt;&amp;<');
  for (const options of [{ key: { name: '\0', key: KEY } }, { prefix: 'a b' }, { id: '"' }, { prefixes: ['"/>'] }]) {
    await t.rejects(signed('<r/>', options), { code: 'ERR_USAGE' });
  }
});

t.test('a stream is signed last in one pass without a spool, and first only with one', async (t) => {
  const feed = feedOf(9 * MIB, ' Id="feed"');
  t.equal(await countPasses((onProgress) => signed(asStream(feed), { spool: false, select: '/feed', onProgress })), 1);
  await t.rejects(signed(asStream(feed), { spool: false, place: 'first' }), { code: 'ERR_SPOOL_NEEDED' });
  await t.resolves(verify(await signed(asStream(feed), { place: 'first' }), { key: CERT }));
});
