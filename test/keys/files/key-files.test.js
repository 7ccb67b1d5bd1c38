import { createPrivateKey, X509Certificate } from 'node:crypto';
import t from 'tap';
import { PASSWORD } from '../../../corpus/remake-pki.js';
import { decryptRc2Cbc } from '../../../dist/modules/crypto/primitives/rc2.js';
import { loadKey, sign, verify } from '../../../dist/modules/index.js';
import { corpusPath, readCorpus } from '../../support/documents.js';
import { testKeyFiles } from '../../support/key-files.js';

const read = (name) => readCorpus(`pki/${name}`);
const certificate = new X509Certificate(read('signer.pem'));
const isSigner = async (source, options) => (await loadKey(source, options)).publicKey.equals(certificate.publicKey);

testKeyFiles(t, corpusPath('pki'));

t.test('PEM is read as people save it', async (t) => {
  const bundle = ['root.pem', 'signer.key', 'ca.pem', 'signer.pem'].map(read).join('Bag Attributes: none\n');
  const crlf = bundle.replaceAll('\n', '\r\n');
  const bare = certificate.raw.toString('base64').replace(/.{60}/g, '\n    $&');
  for (const saved of [
    crlf,
    `\ufeff${bundle}`,
    Buffer.from(`\ufeff${crlf}`, 'utf16le'),
    bundle.replaceAll('\n', '\\n'),
    bundle.replaceAll('\n', ' '),
    bare,
  ]) {
    t.ok(await isSigner(saved));
  }
  t.equal((await loadKey(bundle)).chain.length, 3);
  await t.rejects(loadKey(bundle.replace('MII', 'M!I')), { code: 'ERR_BAD_KEY', message: /damaged/ });
  await t.rejects(loadKey('signer.pem'), { code: 'ERR_BAD_KEY', message: /never a path/ });
});

t.test('a chain given as a key pins its signer, and not its issuers', async (t) => {
  const { entries } = await loadKey(read('bundle.p7b'));
  t.strictSame(
    entries.map(({ chain }) => chain[0].subject),
    [certificate.subject],
  );
});

t.test('a JWK is read as text, as an object, and in a set', async (t) => {
  const jwk = {
    ...createPrivateKey(read('signer.key')).export({ format: 'jwk' }),
    x5c: [certificate.raw.toString('base64')],
  };
  const signed = await sign('<r/>', { key: JSON.stringify(jwk) }).text();
  const publicJwk = certificate.publicKey.export({ format: 'jwk' });
  t.match(signed, 'X509Certificate');
  for (const key of [
    publicJwk,
    { keys: [new X509Certificate(read('root.pem')).publicKey.export({ format: 'jwk' }), publicJwk] },
  ])
    await t.resolves(verify(signed, { key }));
  await t.rejects(loadKey('{"kty":"RSA"}'), { code: 'ERR_BAD_KEY' });
  await t.rejects(verify(signed, { secret: JSON.stringify(publicJwk) }), { message: /never an HMAC secret/ });
});

t.test('a password is asked for only when needed, and its accents may be composed or not', async (t) => {
  let calls = 0;
  const password = () => (calls++, PASSWORD.normalize('NFD'));
  t.ok(await isSigner(read('empty-password.p12'), { password }));
  t.equal(calls, 0);
  t.ok(await isSigner(read('legacy.p12'), { password }));
  await t.rejects(loadKey(read('openssl3.p12'), { password, limits: { kdfIterations: 5000 } }), {
    code: 'ERR_LIMIT',
    message: /kdfIterations/,
  });
});

t.test('the MAC of a PKCS#12 file is checked', async (t) => {
  const changed = Buffer.from(read('legacy.p12'));
  changed[changed.length - 20] ^= 1;
  await t.rejects(loadKey(changed, { password: PASSWORD }), { code: 'ERR_PASSWORD', message: /has been changed/ });
});

t.test('a PKCS#12 file may be in BER, with indefinite lengths and its content in pieces', async (t) => {
  const der = read('legacy.p12');
  // The PFX and its ContentInfo, [0] and OCTET STRING each have a header of four bytes.
  const [version, type, length] = [der.subarray(4, 7), der.subarray(11, 22), der.readUInt16BE(28)];
  const [content, mac] = [der.subarray(30, 30 + length), der.subarray(30 + length)];
  const piece = (bytes) => [Buffer.of(0x04, 0x82, bytes.length >> 8, bytes.length & 0xff), bytes];
  const open = (tag, ...parts) => Buffer.concat([Buffer.of(tag, 0x80), ...parts, Buffer.of(0, 0)]);
  const pieces = open(0x24, ...piece(content.subarray(0, 1000)), ...piece(content.subarray(1000)));
  t.ok(await isSigner(open(0x30, version, open(0x30, type, open(0xa0, pieces)), mac), { password: PASSWORD }));
});

t.test('RC2 decrypts the vectors of RFC 2268 §5', async (t) => {
  const hex = (text) => Buffer.from(text, 'hex');
  const vectors = [
    ['ffffffffffffffff', 'ffffffffffffffff', '278b27e42e2f0d49'],
    ['3000000000000000', '1000000000000001', '30649edf9be7d2c2'],
    ['88bca90e90875a7f0f79c384627bafb2', '0000000000000000', '2269552ab0f85ca6'],
  ];
  for (const [key, plaintext, ciphertext] of vectors)
    t.equal(decryptRc2Cbc(hex(key), Buffer.alloc(8), hex(ciphertext)).toString('hex'), plaintext);
});
