// What is taken as a key, what as a secret, and which certificates of a file are signers.
import { createPrivateKey, createSecretKey, generateKeyPairSync, subtle, X509Certificate } from 'node:crypto';
import t from 'tap';
import { loadKey, sign, verify } from '../../../dist/modules/index.js';
import { certificateFrom } from '../../../dist/modules/keys/files/key-file.js';
import { keyEntries } from '../../../dist/modules/keys/files/key-input.js';
import { CERT, KEY, readCorpus, SECRET } from '../../support/documents.js';
import { sealed } from '../../support/signing.js';
import * as x from '../../support/x509.js';

const { authority, certificate, pem } = x;
const [USAGE, BAD_KEY] = [{ code: 'ERR_USAGE' }, { code: 'ERR_BAD_KEY' }];
const [signed, withMac] = [await sign('<r/>', { key: KEY }).text(), await sealed('<r/>')];
const x509 = new X509Certificate(CERT);
const publicJwk = x509.publicKey.export({ format: 'jwk' });
const secretJwk = { kty: 'oct', k: SECRET.toString('base64url') };
const root = authority('root');
const ca = authority('ca', root);
const leaf = certificate('leaf', ca);
const byRoot = certificate('by root', root);
const bundle = (...all) => all.map((each) => pem(each.der)).join('');
const privatePem = ({ keys }) => keys.privateKey.export({ format: 'pem', type: 'pkcs8' });
const subjects = (chain) => chain.map(({ subject }) => subject.slice(3));
const signersIn = async (file) => (await loadKey(file)).entries.map(({ chain }) => subjects(chain));

t.test('no form of a key or a certificate is a secret', async (t) => {
  const forms = [
    x509,
    x509.raw,
    x509.raw.toString('base64'),
    x509.publicKey,
    x509.publicKey.export({ format: 'der', type: 'spki' }),
    createSecretKey(CERT),
    await loadKey(CERT),
    readCorpus('pki/pkcs1-encrypted.pem'),
    `${pem(x.hex('3000'), 'OTHER')}${pem(x509.raw, '')}`,
    `${pem(x.hex('3000'), '')}${CERT}`,
    JSON.stringify({ keys: [secretJwk, publicJwk] }),
  ];
  for (const secret of forms)
    await t.rejects(verify(withMac, { secret }), { ...BAD_KEY, message: /never an HMAC secret/ });
  await t.rejects(verify(withMac, { secret: '' }), { ...BAD_KEY, message: /empty/ });
  await t.rejects(verify(withMac, { secret: 5 }), USAGE);
});

t.test('a secret may look a little like a key file', async (t) => {
  for (const secret of ['0123456789abcdef', 'MAAA', '{"a":1}', '{"keys":[1]}', JSON.stringify(secretJwk)])
    await t.resolves(verify(await sealed('<r/>', { secret }), { secret }));
});

t.test('a secret is no key', async (t) => {
  for (const key of [createSecretKey(SECRET), secretJwk, 5, {}]) await t.rejects(verify(withMac, { key }), USAGE);
});

t.test('a named key has a name, its key, and nothing else', async (t) => {
  for (const key of [{ key: CERT }, { name: 'a', key: CERT, subject: 'CN=a' }])
    await t.rejects(verify(signed, { key }), USAGE);
  await t.rejects(loadKey(CERT, { name: 5 }), USAGE);
});

t.test('a CryptoKey is a key or a secret, as its kind is', async (t) => {
  const key = await subtle.importKey('jwk', publicJwk, { name: 'ECDSA', namedCurve: 'P-256' }, false, ['verify']);
  const secret = await subtle.importKey('raw', SECRET, { name: 'HMAC', hash: 'SHA-256' }, false, ['verify']);
  await t.resolves(verify(signed, { key }));
  await t.resolves(verify(withMac, { secret }));
});

t.test('trust takes certificates and no bare key', async (t) => {
  for (const trust of [KEY, x509.publicKey]) await t.rejects(verify(signed, { trust }), BAD_KEY);
  await t.resolves(verify(await x.signedBy(byRoot), { trust: await loadKey(privatePem(root) + bundle(root)) }));
});

t.test('a certificate that issued another in its file is no signer', async (t) => {
  const other = certificate('other', root);
  t.same(await signersIn(bundle(root, leaf, ca, other)), [
    ['leaf', 'ca', 'root'],
    ['other', 'root'],
  ]);
  t.same(await signersIn(bundle(root, root)), [['root'], ['root']]);
  t.same(await signersIn(bundle(leaf, authority('ca'))), [['leaf'], ['ca']], 'a namesake of the issuer');
  t.same(await signersIn(bundle(leaf, authority('alias', root, { keys: ca.keys }))), [['leaf'], ['alias']]);
  const renewed = authority('ca', ca);
  t.same(await signersIn(bundle(renewed, ca)), [['ca', 'ca'], ['ca']], 'an old and a new key of one subject');
  const crossed = authority('root', ca, { keys: root.keys });
  await t.rejects(loadKey(bundle(ca, crossed)), { ...BAD_KEY, message: /only issue one another/ });
  t.same(await signersIn(bundle(leaf, ca, crossed)), [['leaf', 'ca', 'root']]);
});

t.test('a key has the certificate that holds it, and the private key of a file comes first', async (t) => {
  const publicPem = root.keys.publicKey.export({ format: 'pem', type: 'spki' });
  const file = publicPem + privatePem(leaf) + bundle(ca, leaf);
  t.same(await signersIn(file), [[], ['leaf', 'ca']]);
  t.ok((await loadKey(file)).privateKey.equals(leaf.keys.privateKey));
  t.equal((await loadKey(publicPem)).privateKey, undefined);
  const ed25519 = generateKeyPairSync('ed25519');
  t.same(await signersIn(privatePem({ keys: ed25519 }) + bundle(leaf)), [[], ['leaf']]);
});

t.test('blocks that hold no key are passed over, and a damaged key or list is not', async (t) => {
  const list = pem(x.crl(root), 'X509 CRL');
  t.same(await signersIn(list + pem(root.der, 'CERTIFICATE REQUEST') + bundle(leaf)), [['leaf']]);
  const key = createPrivateKey(KEY).export({ format: 'der', type: 'pkcs8' });
  const damaged = [
    pem(x.hex('3000'), 'PUBLIC KEY'),
    pem(key, 'OPENSSH PRIVATE KEY'),
    bundle(ca).replace('END ', 'END X'),
  ];
  for (const block of [...damaged, pem(key)]) await t.rejects(loadKey(block + bundle(leaf)), BAD_KEY);
  const trust = [root];
  t.match(await x.verdictOn(byRoot, { trust: [damaged[0] + bundle(root)] }), /^ERR_BAD_KEY/);
  t.match(await x.verdictOn(byRoot, { trust, crl: bundle(root) + list }), x.VALID);
  for (const crl of [bundle(root), list + list.replace('END ', 'END X')])
    t.match(await x.verdictOn(byRoot, { trust, crl }), /^ERR_BAD_KEY/);
});

t.test('a key file is read only up to captureBytes', async (t) => {
  await t.rejects(loadKey(CERT, { limits: { captureBytes: 100 } }), { code: 'ERR_LIMIT' });
});

t.test('a file without a password opens whatever password is given', async (t) => {
  t.ok((await loadKey(readCorpus('pki/empty-password.p12'), { password: 'unneeded' })).privateKey);
});

t.test('a file of certificates may hold a key and a damaged certificate too', async (t) => {
  const file = privatePem(root) + pem(x.hex('3000')) + bundle(root);
  t.match(await x.verdictOn(byRoot, { trust: [file] }), x.VALID);
  await t.rejects(verify(signed, { key: CERT, trust: CERT, cert: KEY }), { ...BAD_KEY, message: /only a key/ });
});

t.test('a certificate that a profile finds in a message must have a key that can be used', async (t) => {
  const spki = x.sequence(x.sequence(x.oid('1.2.3.4')), x.der(0x03, x.hex('0000')));
  t.throws(() => certificateFrom(certificate('leaf', root, { spki }).der), BAD_KEY);
});

t.test('a block that says it is encrypted is not read as plain', async (t) => {
  const headers = 'Proc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00000000000000000000000000000000\n\n';
  await t.rejects(loadKey(privatePem(leaf).replace('\n', `\n${headers}`)), { code: 'ERR_PASSWORD' });
});

t.test('a file with a private key is not remembered', async (t) => {
  const isRemembered = async (file) => (await keyEntries(file))[0].key === (await keyEntries(file))[0].key;
  t.same([await isRemembered(CERT), await isRemembered(KEY + bundle(leaf))], [true, false]);
});

t.test(
  'PEM may be in big-endian UTF-16 or follow text that begins as DER does, but what begins as BER is not PEM',
  async (t) => {
    t.same(await signersIn(Buffer.from(`\ufeff${bundle(leaf)}`, 'utf16le').swap16()), [['leaf']]);
    t.same(await signersIn(`0 s:CN=leaf\n${bundle(leaf, ca)}`), [['leaf', 'ca']]);
    const endless = Buffer.concat([x.hex('3080'), Buffer.from(bundle(ca))]);
    await t.rejects(loadKey(endless), BAD_KEY);
    t.match(await x.verdictOn(byRoot, { trust: [root], crl: 'path' }), /^ERR_BAD_KEY.*never a path/);
  },
);
