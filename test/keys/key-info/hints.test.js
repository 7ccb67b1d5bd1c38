// What is read from a KeyInfo, and which of the caller's keys and certificates it leads to.
import { createHash, createPublicKey, publicEncrypt } from 'node:crypto';
import t from 'tap';
import { loadKey, verify } from '../../../dist/modules/index.js';
import { RSA_CERT, RSA_KEY, SECRET } from '../../support/documents.js';
import { encryptedKey } from '../../support/encryption.js';
import { sealed } from '../../support/signing.js';
import * as x from '../../support/x509.js';

const { authority, certificate, der, hex, oid, sequence, VALID } = x;
const DSIG11 = 'xmlns="http://www.w3.org/2009/xmldsig11#"';
const root = authority('root');
const [leaf, other] = ['leaf', 'other'].map((subject) => certificate(subject, root));
const withMac = await sealed('<r/>');
const withKeyInfo = (content) => withMac.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${content}</ds:KeyInfo>`);
const spkiOf = ({ keys }) => keys.publicKey.export({ format: 'der', type: 'spki' });
const encodedKey = (spki) => `<DEREncodedKeyValue ${DSIG11}>${spki.toString('base64')}</DEREncodedKeyValue>`;
const holding = (bytes) => `<ds:X509Certificate>${bytes.toString('base64')}</ds:X509Certificate>`;
const issuerSerial = (issuer, serial) =>
  `<ds:X509IssuerSerial><ds:X509IssuerName>CN=${issuer}</ds:X509IssuerName><ds:X509SerialNumber>${serial}</ds:X509SerialNumber></ds:X509IssuerSerial>`;
const ones = (bits) => x.integer(2n ** BigInt(bits) - 1n);
const rsaKey = (bits) =>
  sequence(sequence(oid('1.2.840.113549.1.1.1'), x.NULL), der(0x03, hex('00'), sequence(ones(bits), ones(17))));

async function hintsIn(content, options) {
  let seen;
  await verify(withKeyInfo(content), { secret: (hints) => (seen = hints) && SECRET, ...options });
  return seen;
}

t.test('a key that is too large, and an element that is empty, are no hints', async (t) => {
  const spki = rsaKey(16_392);
  const { publicKeys, certificates, crls } = await hintsIn(
    `${encodedKey(spki)}${holding(certificate('large', root, { spki }).der)}<ds:X509CRL/>`,
  );
  t.same([publicKeys, certificates, crls], [[], [], []]);
});

t.test('KeyInfo has up to 128 parts, and a serial number is decimal', async (t) => {
  t.equal((await hintsIn('<ds:KeyName/>'.repeat(128))).names.length, 128);
  await t.rejects(hintsIn('<ds:KeyName/>'.repeat(129)), { code: 'ERR_LIMIT' });
  await t.rejects(hintsIn(issuerSerial('root', '0x10')), { code: 'ERR_SYNTAX' });
});

t.test('each key beyond the fourth counts as work, by its size', async (t) => {
  const reading = (count, bits, workBytes) =>
    hintsIn(encodedKey(rsaKey(bits)).repeat(count), { limits: { workBytes } });
  await t.resolves(reading(4, 2048, 100_000));
  await t.rejects(reading(5, 2048, 100_000), { code: 'ERR_LIMIT' });
  await t.resolves(reading(5, 2048, 500_000));
  await t.rejects(reading(5, 16_384, 500_000), { code: 'ERR_LIMIT' });
});

t.test('a key value that cannot be read gives no key', async (t) => {
  const { x: X, y: Y } = leaf.keys.publicKey.export({ format: 'jwk' });
  const numberOf = (coordinate) => `0x${Buffer.from(coordinate, 'base64url').toString('hex')}`;
  const rfc4050 = (parameters, spell = BigInt) =>
    `<ECDSAKeyValue xmlns="http://www.w3.org/2001/04/xmldsig-more#"><DomainParameters>${parameters}</DomainParameters><PublicKey><X Value="${spell(numberOf(X))}"/><Y Value="${spell(numberOf(Y))}"/></PublicKey></ECDSAKeyValue>`;
  const curve = (id) => `<NamedCurve URN="urn:oid:${id}"/>`;
  const embedded = async (more) =>
    verify(await x.signedBy(leaf, { certificates: [], more }), { insecureEmbeddedKey: true });
  await t.resolves(embedded(rfc4050(curve('1.2.840.10045.3.1.7'))));
  await t.rejects(embedded(rfc4050(curve('1.2.840.10045.3.1.7'), String)), { code: 'ERR_SYNTAX' });
  for (const parameters of ['', curve('P-256'), curve('1.2.3')])
    await t.rejects(embedded(rfc4050(parameters)), {
      code: 'ERR_UNSUPPORTED',
      message: parameters.includes('1.2.3') ? /not supported/ : /must be named/,
    });
});

t.test('a hint at one certificate is no hint at another', async (t) => {
  const digest = ({ der: bytes }, algorithm = 'http://www.w3.org/2001/04/xmlenc#sha256') =>
    `<X509Digest ${DSIG11} Algorithm="${algorithm}">${createHash('sha256').update(bytes).digest('base64')}</X509Digest>`;
  const keyId = (holder) => `<ds:X509SKI>${createHash('sha1').update(spkiOf(holder)).digest('base64')}</ds:X509SKI>`;
  // Beside a certificate in KeyInfo, only those of the caller's are tried that a hint names.
  const verdictWith = (more) =>
    x.verdictOn(leaf, { trust: [root], cert: [leaf, other], offered: { certificates: [other.der], more } });
  for (const hintAt of [
    digest,
    keyId,
    (holder) => issuerSerial('root', holder.serial),
    (holder) => encodedKey(spkiOf(holder)),
  ]) {
    t.match(await verdictWith(hintAt(other) + hintAt(leaf)), VALID);
    t.match(await verdictWith(hintAt(other)), /^ERR_SIGNATURE_INVALID/);
  }
  for (const hint of [issuerSerial('other', leaf.serial), digest(leaf, 'urn:digest')])
    t.match(await verdictWith(hint), /^ERR_SIGNATURE_INVALID/);
  const naming = { trust: [root], cert: [leaf, other], offered: { certificates: [], more: digest(other) } };
  t.match(await x.verdictOn(leaf, naming), /^ERR_SIGNATURE_INVALID/);
});

t.test('of two names for one key, the signer has the one in KeyName', async (t) => {
  const secret = [SECRET, { name: 'ann', secret: SECRET }, { name: 'bob', secret: SECRET }];
  const signerFor = async (content) => (await verify(withKeyInfo(content), { secret })).signers[0].index;
  t.equal(await signerFor('<ds:KeyName>bob</ds:KeyName>'), 2);
  t.equal(await signerFor('<ds:MgmtData>bob</ds:MgmtData>'), 0);
  const key = await loadKey(leaf.der, { name: 'leaf' });
  t.equal((await verify(await x.signedBy(leaf), { key })).signers[0].name, 'leaf');
});

t.test('a key or certificate in the document counts only under insecureEmbeddedKey', async (t) => {
  const signed = await x.signedBy(leaf, { more: encodedKey(spkiOf(leaf)) });
  for (const options of [{ key: () => undefined }, { secret: () => undefined }])
    await t.rejects(verify(signed, options), { code: 'ERR_NO_KEY' });
  const [signer] = (await verify(signed, { insecureEmbeddedKey: true })).signers;
  t.equal(signer.source, 'embedded');
  t.ok(signer.publicKey.equals(createPublicKey(leaf.keys.privateKey)));
});

t.test('without a use for hints, a KeyInfo that is malformed is not read', async (t) => {
  await t.rejects(verify(withKeyInfo(issuerSerial('root', 'x')), { secret: 'other' }), {
    code: 'ERR_SIGNATURE_INVALID',
  });
});

t.test('a key is tried once, though KeyName names it', async (t) => {
  const secret = ['ann', 'bob'].map((name) => ({ name, secret: name }));
  await t.rejects(verify(withKeyInfo('<ds:KeyName>bob</ds:KeyName>'), { secret }), { message: /any of the 2 keys/ });
});

t.test('a key is looked for in KeyInfo only for an HMAC, and there beside any other part', async (t) => {
  const more = encryptedKey({ ciphertext: publicEncrypt(RSA_CERT, SECRET) });
  await t.rejects(verify(await x.signedBy(leaf, { more }), { key: RSA_KEY }), { code: 'ERR_NO_KEY' });
  await t.resolves(verify(withKeyInfo(`<ds:KeyName/>${more}`), { key: RSA_KEY, insecureEmbeddedKey: true }));
});

t.test('a failure of checkChain is not made up for by another certificate of the key', async (t) => {
  const certificates = [leaf.der, certificate('twin', root, { keys: leaf.keys }).der];
  const options = { trust: [root], offered: { certificates } };
  const failingFirst =
    (fail) =>
    ([{ subject }]) =>
      subject === 'CN=twin' || fail();
  t.match(await x.verdictOn(leaf, { ...options, checkChain: failingFirst(() => false) }), VALID);
  t.match(
    await x.verdictOn(leaf, { ...options, checkChain: failingFirst(() => Promise.reject(new Error('down'))) }),
    /^ERR_CALLBACK/,
  );
  const controller = new AbortController();
  const checkChain = failingFirst(() => controller.abort(new Error('enough')));
  t.match(await x.verdictOn(leaf, { ...options, checkChain, signal: controller.signal }), /enough$/);
});
