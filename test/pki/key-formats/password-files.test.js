// Encrypted keys (RFC 8018) and PKCS#12 files (RFC 7292, RFC 9579), put together here with node:crypto.
import { createCipheriv, createHmac, pbkdf2Sync, scryptSync } from 'node:crypto';
import t from 'tap';
import { derivePkcs12, PURPOSE } from '../../../dist/modules/crypto/primitives/pkcs12-kdf.js';
import { loadKey } from '../../../dist/modules/index.js';
import * as x from '../../support/x509.js';

const { der, hex, integer, oid, sequence } = x;
const [password, SALT, IV] = ['word', Buffer.from('saltsalt'), Buffer.alloc(16, 1)];
const [WRONG, UNSUPPORTED, BAD_KEY] = ['PASSWORD', 'UNSUPPORTED', 'BAD_KEY'].map((name) => ({ code: `ERR_${name}` }));
const signer = x.certificate('signer');
const PKCS8 = signer.keys.privateKey.export({ format: 'der', type: 'pkcs8' });
const octets = (bytes) => der(0x04, bytes);
const typed = (id, content) => sequence(oid(id), der(0xa0, content));
const pbkdf2 = (...more) => sequence(oid('1.2.840.113549.1.5.12'), sequence(octets(SALT), integer(1), ...more));
const pbes2 = (derivation = pbkdf2(), cipher = '2.16.840.1.101.3.4.1.2') =>
  sequence(oid('1.2.840.113549.1.5.13'), sequence(derivation, sequence(oid(cipher), octets(IV))));
const byPbkdf2 = (length, hash = 'sha1') => pbkdf2Sync(password, SALT, 1, length, hash);
const opened = (file, options) => loadKey(file, { password, ...options });
const hasKey = async (file, options) => (await opened(file, options)).privateKey.equals(signer.keys.privateKey);

function encrypted(plaintext, { key = byPbkdf2(16), isPadded = false } = {}) {
  const cipher = createCipheriv('aes-128-cbc', key, IV).setAutoPadding(!isPadded);
  return Buffer.concat([cipher.update(plaintext), cipher.final()]);
}

const encryptedKey = (algorithm, ciphertext = encrypted(PKCS8)) => sequence(algorithm, octets(ciphertext));
const data = (content) => typed('1.2.840.113549.1.7.1', octets(content));
const bag = (kind, content) => typed(`1.2.840.113549.1.12.10.1.${kind}`, content);
const keyBag = bag(1, PKCS8);
const certificateBag = (kind, content) => bag(3, typed(`1.2.840.113549.1.9.22.${kind}`, content));

function pfx(parts, macOf) {
  const contents = sequence(...parts);
  return sequence(integer(3), data(contents), macOf?.(contents));
}

const withMac = (algorithm, key) =>
  pfx([data(sequence(keyBag))], (contents) =>
    sequence(sequence(algorithm, octets(createHmac('sha256', key).update(contents).digest())), octets(SALT)),
  );

t.test('an algorithm that is not supported is named as such, and not as a wrong password', async (t) => {
  const unknown = sequence(oid('1.2.3'), sequence(octets(SALT), integer(1)));
  t.ok(await hasKey(encryptedKey(pbes2())));
  for (const algorithm of [unknown, pbes2(unknown), pbes2(pbkdf2(), '1.2.3'), pbes2(pbkdf2(sequence(oid('1.2.3'))))])
    await t.rejects(opened(encryptedKey(algorithm)), UNSUPPORTED);
  await t.rejects(opened(pfx([typed('1.2.840.113549.1.7.3', sequence())])), UNSUPPORTED);
  await t.rejects(opened(withMac(unknown, 'key')), UNSUPPORTED);
});

t.test('padding is from one byte to a block, and each byte of it says how many', async (t) => {
  const padded = (padding) => {
    // Node reads a key whatever follows it, so the key can be filled out to any length.
    const filler = Buffer.alloc(48 - padding.length - (PKCS8.length % 16), 0xff);
    return encryptedKey(pbes2(), encrypted(Buffer.concat([PKCS8, filler, padding]), { isPadded: true }));
  };
  for (const length of [1, 16]) t.ok(await hasKey(padded(Buffer.alloc(length, length))));
  for (const padding of [hex('00'), hex('0102'), Buffer.alloc(17, 17)]) await t.rejects(opened(padded(padding)), WRONG);
});

t.test('the cost of scrypt counts against kdfIterations', async (t) => {
  const scrypt = sequence(oid('1.3.6.1.4.1.11591.4.11'), sequence(octets(SALT), integer(16), integer(2), integer(1)));
  const key = scryptSync(password, SALT, 16, { N: 16, r: 2, p: 1 });
  const file = encryptedKey(pbes2(scrypt), encrypted(PKCS8, { key }));
  t.ok(await hasKey(file, { limits: { kdfIterations: 32 } }));
  await t.rejects(opened(file, { limits: { kdfIterations: 31 } }), { code: 'ERR_LIMIT' });
});

t.test('PBMAC1 needs a key of 16 bytes or more, since a short one would pass for any password', async (t) => {
  const hmac = sequence(oid('1.2.840.113549.2.9'));
  const ofLength = (length) =>
    withMac(
      sequence(oid('1.2.840.113549.1.5.14'), sequence(pbkdf2(integer(length), hmac), hmac)),
      byPbkdf2(length, 'sha256'),
    );
  t.ok(await hasKey(ofLength(16)));
  await t.rejects(opened(ofLength(16), { password: 'other' }), WRONG);
  await t.rejects(opened(ofLength(15)), WRONG);
});

t.test('a password may have been widened byte by byte, and the empty one may lack its terminator', async (t) => {
  const under = (bmp) => {
    const key = derivePkcs12({ hash: 'sha256', password: hex(bmp), salt: SALT, iterations: 1 }, PURPOSE.mac, 32);
    return withMac(sequence(oid('2.16.840.1.101.3.4.2.1')), key);
  };
  for (const bmp of ['00e90000', '00c300a90000']) t.ok(await hasKey(under(bmp), { password: 'é' }));
  for (const bmp of ['0000', '']) t.ok(await hasKey(under(bmp), { password: '' }));
});

t.test('bags may nest, and those of other kinds are passed over', async (t) => {
  const others = [bag(5, octets(SALT)), certificateBag(2, der(0x16, SALT))];
  const file = pfx([data(sequence(...others, bag(6, sequence(keyBag, certificateBag(1, octets(signer.der))))))]);
  t.ok(await hasKey(file));
  t.equal((await opened(file)).certificate.subject, 'CN=signer');
});

t.test('encrypted content may be in pieces', async (t) => {
  const ciphertext = encrypted(sequence(keyBag));
  const pieces = der(0xa0, octets(ciphertext.subarray(0, 20)), octets(ciphertext.subarray(20)));
  const content = sequence(integer(0), sequence(oid('1.2.840.113549.1.7.1'), pbes2(), pieces));
  t.ok(await hasKey(pfx([typed('1.2.840.113549.1.7.6', content)])));
});

t.test('only signed data is a bundle, and only its plain certificates count', async (t) => {
  const bundle = (kind, ...fields) => typed(`1.2.840.113549.1.7.${kind}`, sequence(integer(1), der(0x31), ...fields));
  const certificates = der(0xa0, der(0xa2, x.NULL), signer.der);
  t.equal((await loadKey(bundle(2, certificates))).certificate.subject, 'CN=signer');
  for (const file of [bundle(3, certificates), bundle(2)])
    await t.rejects(loadKey(file), { ...BAD_KEY, message: /no key or certificate/ });
});

t.test('a MAC without a password does not hold under any other', async (t) => {
  const key = derivePkcs12({ hash: 'sha256', password: hex(''), salt: SALT, iterations: 1 }, PURPOSE.mac, 32);
  const mac = (contents) =>
    sequence(
      sequence(sequence(oid('2.16.840.1.101.3.4.2.1')), octets(createHmac('sha256', key).update(contents).digest())),
      octets(SALT),
    );
  await t.rejects(opened(pfx([data(sequence(bag(2, encryptedKey(pbes2()))))], mac)), WRONG);
});
