import { createCipheriv, publicEncrypt, randomBytes } from 'node:crypto';
import t from 'tap';
import { decrypt, encrypt } from '../../../dist/modules/index.js';
import { DSIG, RSA_CERT, RSA_KEY, XMLENC } from '../../support/documents.js';
import { AES_KEY, encryptedData, encryptedKey, gcm } from '../../support/encryption.js';
import { inChunks, readUntilError } from '../../support/streams.js';

const data = (details) => encryptedData(gcm('<a/>'), details);
const opened = (source, options) => decrypt(source, { key: RSA_KEY, ...options }).text();
const pointer = (uri) => `<RetrievalMethod URI="${uri}"/>`;
const NAME = '<KeyName>day</KeyName>';
const named = (key) =>
  encryptedKey({ ciphertext: publicEncrypt(RSA_CERT, key), after: '<e:CarriedKeyName>day</e:CarriedKeyName>' });
/** Keeps what follows out of the part that has been read when the data is met. */
const far = (content) => `<p>${'.'.repeat(500)}</p>${content}`;

t.test('a later key of the same name is tried too', async (t) => {
  t.match(await opened(`<r>${named(randomBytes(32))}${data({ keyInfo: NAME })}${far(named(AES_KEY))}</r>`), '<a/>');
});

t.test('a key that stands apart is preferred to a secret that merely fits', async (t) => {
  const secret = randomBytes(32);
  t.match(await opened(`<r>${data({ keyInfo: NAME })}${far(named(AES_KEY))}</r>`, { secret }), '<a/>');
  const second = `<r>${data({ keyInfo: pointer('#k') + pointer('#l') })}${far(encryptedKey({ attributes: 'Id="l"' }))}</r>`;
  const theirs = encryptedKey({ attributes: 'Id="k"', ciphertext: Buffer.alloc(256, 1) });
  t.match(await opened(inChunks(second.replace('<r>', `$&${theirs}`), 64), { secret }), '<a/>');
});

t.test('the key that unwraps an inline key may follow the data', async (t) => {
  const kek = randomBytes(32);
  const inline = encryptedKey({
    algorithm: `${XMLENC}kw-aes256`,
    ciphertext: createCipheriv('id-aes256-wrap', kek, Buffer.alloc(8, 0xa6)).update(AES_KEY),
    keyInfo: `<KeyInfo xmlns="${DSIG}">${pointer('#kek')}</KeyInfo>`,
  });
  const outer = encryptedKey({ attributes: 'Id="kek"', ciphertext: publicEncrypt(RSA_CERT, kek) });
  t.match(await opened(`<r>${data({ keyInfo: inline })}${far(outer)}</r>`), '<a/>');
});

t.test('a key is pointed at only by a RetrievalMethod with an ID of this document', async (t) => {
  const key = encryptedKey({ attributes: 'Id="k"' });
  for (const keyInfo of [pointer('other.xml#k'), '<Other URI="#k"/>'])
    await t.rejects(opened(`<r>${key}${data({ keyInfo })}</r>`), { code: 'ERR_NO_KEY' });
  const foreign = key.replace('<e:EncryptedKey', '<EncryptedKey').replace('</e:EncryptedKey', '</EncryptedKey');
  await t.rejects(opened(`<r>${foreign}${data({ keyInfo: pointer('#k') })}</r>`), { code: 'ERR_NO_KEY' });
});

t.test('a key inside other data is found by its ID, and one in any other KeyInfo by its name', async (t) => {
  const shared =
    data({ keyInfo: encryptedKey({ attributes: 'Id="k" Recipient="us"' }) }) + data({ keyInfo: pointer('#k') });
  t.equal(await opened(`<r>${shared}</r>`), '<r><a/><a/></r>');
  for (const [outer, inner] of [
    ['keys', 'KeyInfo'],
    ['EncryptedThing', 'keys'],
  ])
    t.match(
      await opened(`<r><${outer}><${inner}>${named(AES_KEY)}</${inner}></${outer}>${data({ keyInfo: NAME })}</r>`),
      '<a/>',
    );
});

t.test('a stream is not read ahead for data whose key is at hand', async (t) => {
  const cases = [
    [data({ id: 'd', keyInfo: NAME }), { secret: AES_KEY }],
    [named(AES_KEY) + data({ id: 'd', keyInfo: NAME }), { key: RSA_KEY }],
    [encryptedKey({ attributes: 'Id="k"' }) + data({ keyInfo: pointer('#k') }), { key: RSA_KEY }],
  ];
  for (const [content, options] of cases) {
    // A search for keys would fail at the end tag before any plaintext came out.
    const { bytes } = await readUntilError(decrypt(inChunks(`<r>${content}${far('</wrong>')}`, 64), options));
    t.match(String(bytes), '<a/>');
  }
});

t.test('a secret does not stand in for a key that failed to unwrap, which would tell that it failed', async (t) => {
  const keyInfo = encryptedKey({ ciphertext: Buffer.alloc(256, 1) });
  await t.rejects(opened(data({ keyInfo }), { secret: AES_KEY }), { code: 'ERR_DECRYPTION' });
});

t.test('a DerivedKey may stand apart', async (t) => {
  const encrypted = await encrypt('<a/>', { password: 'pw', iterations: 10 }).text();
  const [derived] = /<(\w+:)?DerivedKey\b.*DerivedKey>/.exec(encrypted);
  const declarations = /<\S+( xmlns:xenc="[^"]*" xmlns:ds="[^"]*")/.exec(encrypted)[1];
  const apart = `<r${declarations}>${derived.replace(' ', ' Id="k" ')}${encrypted.replace(derived, '<ds:RetrievalMethod URI="#k"/>')}</r>`;
  t.match(await opened(apart, { password: 'pw' }), '<a/>');
});

t.test('of a named secret and a carried key, the carried key counts if it opens', async (t) => {
  const secretNamed = (secret) => ({ secret: { name: 'day', secret } });
  t.equal(await opened(data({ keyInfo: NAME + encryptedKey() }), secretNamed(randomBytes(32))), '<a/>');
  const theirs = encryptedKey({ ciphertext: Buffer.alloc(256, 1) });
  t.equal(await opened(data({ keyInfo: NAME + theirs }), secretNamed(AES_KEY)), '<a/>');
});

t.test('data within an early plaintext finds its key in the document around it', async (t) => {
  const outer = encryptedData(gcm(`<n>${data({ keyInfo: pointer('#k') })}</n>`), { keyInfo: encryptedKey() });
  const document = `<r>${outer}${far(encryptedKey({ attributes: 'Id="k"' }))}</r>`;
  t.match(await opened(document, { release: 'early' }), '<n><a/></n>');
});

t.test('looking ahead in a stream that reuses its buffer changes nothing of what was read', async (t) => {
  const around = (inner) => `<r>${inner}${far(encryptedKey({ attributes: 'Id="k"' })).repeat(3)}</r>`;
  const bytes = Buffer.from(around(data({ keyInfo: pointer('#k') })));
  async function* reusing() {
    const buffer = Buffer.alloc(1000);
    for (let at = 0; at < bytes.length; at += buffer.length) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
  }
  t.equal(await opened(reusing()), String(bytes).replace(/<e:EncryptedData.*<\/e:EncryptedData>/, '<a/>'));
});

t.test('a key within the KeyInfo of another key is found by its ID', async (t) => {
  const outer = encryptedKey({
    algorithm: `${XMLENC}kw-aes256`,
    ciphertext: Buffer.alloc(40),
    keyInfo: ` <KeyInfo xmlns="${DSIG}">${encryptedKey({ attributes: 'Id="k"' })}</KeyInfo> `,
  });
  t.match(await opened(`<r>${outer}${data({ keyInfo: pointer('#k') })}</r>`), '<a/>');
});

t.test('what else has an ID within a key is no key', async (t) => {
  const key = encryptedKey({ attributes: 'Id="k"', after: '<e:EncryptionProperties Id="other"/>' });
  await t.rejects(opened(`<r>${key}${data({ keyInfo: pointer('#other') })}</r>`), { code: 'ERR_NO_KEY' });
});
