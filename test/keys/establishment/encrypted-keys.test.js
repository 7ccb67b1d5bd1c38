// Which of the caller's keys opens an EncryptedKey, and what is refused on the way.
import {
  constants,
  createCipheriv,
  createPublicKey,
  generateKeyPairSync,
  publicEncrypt,
  X509Certificate,
} from 'node:crypto';
import t from 'tap';
import { decrypt, encrypt, sign, verify } from '../../../dist/modules/index.js';
import { open } from '../../../dist/modules/soap.js';
import { DSIG, readCorpus, RSA_CERT, RSA_KEY, XMLENC, XMLENC11 } from '../../support/documents.js';
import { AES_KEY, cbc, encryptedData, encryptedKey, gcm } from '../../support/encryption.js';
import { message, signedOver } from '../../support/soap-by-hand.js';
import * as x from '../../support/x509.js';

const [DECRYPTION, NO_KEY, NOT_ALLOWED, SYNTAX] = ['DECRYPTION', 'NO_KEY', 'NOT_ALLOWED', 'SYNTAX'].map((name) => ({
  code: `ERR_${name}`,
}));
const [OTHER_KEY, OTHER_CERT] = ['signer.key', 'signer.pem'].map((name) => readCorpus(`pki/${name}`));
const KEK = Buffer.alloc(32, 'kek');
const data = (keyInfo) => encryptedData(gcm('<a/>'), { keyInfo });
const opened = (keyInfo, options) => decrypt(data(keyInfo), { key: RSA_KEY, ...options }).text();
const hinting = (content) => `<KeyInfo xmlns="${DSIG}">${content}</KeyInfo>`;
const withMethod = (key, content) => key.replace(/(<e:EncryptionMethod[^>]*)\/>/, `$1>${content}</e:EncryptionMethod>`);
const spkiOf = (key) => createPublicKey(key).export({ format: 'der', type: 'spki' });
const encodedKey = (key) =>
  `<DEREncodedKeyValue xmlns="http://www.w3.org/2009/xmldsig11#">${spkiOf(key).toString('base64')}</DEREncodedKeyValue>`;
const FOR_ANOTHER = encryptedKey({ ciphertext: publicEncrypt(OTHER_CERT, AES_KEY) });

function wrapped(keyInfo) {
  const ciphertext = createCipheriv('id-aes256-wrap', KEK, Buffer.alloc(8, 0xa6)).update(AES_KEY);
  return encryptedKey({ algorithm: `${XMLENC}kw-aes256`, ciphertext, keyInfo });
}

function byRsa15(recipient, keyInfo) {
  const ciphertext = publicEncrypt({ key: recipient, padding: constants.RSA_PKCS1_PADDING }, AES_KEY);
  return encryptedKey({ algorithm: `${XMLENC}rsa-1_5`, ciphertext, keyInfo });
}

t.test('where a hint names one of the keys, no other is tried', async (t) => {
  const options = { key: [OTHER_KEY, RSA_KEY], cert: [OTHER_CERT, RSA_CERT] };
  const subject = (pem) =>
    `<X509Data><X509SubjectName>${new X509Certificate(pem).subject.replaceAll('\n', ',')}</X509SubjectName></X509Data>`;
  for (const hintAt of [encodedKey, subject]) {
    t.equal(await opened(encryptedKey({ keyInfo: hinting(hintAt(RSA_CERT)) }), options), '<a/>');
    await t.rejects(opened(encryptedKey({ keyInfo: hinting(hintAt(OTHER_CERT)) }), options), DECRYPTION);
  }
  const atOther = encryptedKey({ keyInfo: hinting(encodedKey(OTHER_CERT)) });
  await t.rejects(opened(atOther, { key: options.key }), DECRYPTION, 'though it has no certificate');
});

t.test('a certificate whose key cannot be used is passed over, unless it is the only one', async (t) => {
  const spki = x.sequence(x.sequence(x.oid('1.2.3.4')), x.der(0x03, x.hex('0000')));
  const unusable = x.certificate('unusable', undefined, { spki }).der;
  t.equal(await opened(encryptedKey(), { cert: [unusable, RSA_CERT] }), '<a/>');
  await t.rejects(opened(encryptedKey(), { cert: unusable }), { code: 'ERR_BAD_KEY' });
});

t.test('a key without a Recipient is for any recipient', async (t) => {
  t.equal(await opened(encryptedKey(), { recipient: 'us' }), '<a/>');
});

t.test('a short RSA key needs legacy, and a key under CBC needs cbc', async (t) => {
  const { privateKey: key, publicKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
  const short = encryptedKey({ ciphertext: publicEncrypt(publicKey, AES_KEY) });
  await t.rejects(opened(short, { key }), NOT_ALLOWED);
  t.equal(await opened(short, { key, allow: ['legacy'] }), '<a/>');
  const underCbc = encryptedKey({
    algorithm: `${XMLENC}aes256-cbc`,
    ciphertext: cbc(Buffer.concat([AES_KEY, Buffer.alloc(16, 16)]), KEK),
  });
  await t.rejects(opened(underCbc, { secret: KEK }), NOT_ALLOWED);
  t.equal(await opened(underCbc, { secret: KEK, allow: ['cbc'] }), '<a/>');
});

t.test('KeySize must agree with the key wrap', async (t) => {
  const ofSize = (bits) => opened(withMethod(wrapped(), `<e:KeySize>${bits}</e:KeySize>`), { secret: KEK });
  t.equal(await ofSize(256), '<a/>');
  await t.rejects(ofSize(128), SYNTAX);
});

t.test('OAEP has the hash, the mask and the label that it states', async (t) => {
  const ciphertext = publicEncrypt({ key: RSA_CERT, oaepHash: 'sha256', oaepLabel: Buffer.from('label') }, AES_KEY);
  const withMask = (mask) => {
    const parameters = `<e:OAEPparams>${btoa('label')}</e:OAEPparams><DigestMethod Algorithm="${XMLENC}sha256"/><MGF xmlns="${XMLENC11}" Algorithm="${XMLENC11}${mask}"/>`;
    return opened(withMethod(encryptedKey({ ciphertext, algorithm: `${XMLENC11}rsa-oaep` }), parameters));
  };
  t.equal(await withMask('mgf1sha256'), '<a/>');
  await t.rejects(withMask('mgf1md5'), { code: 'ERR_UNSUPPORTED' });
});

t.test('RSA 1.5 always gives some key, so the search goes on unless one key alone was named', async (t) => {
  const allow = ['legacy'];
  const named = hinting('<KeyName>us</KeyName>');
  t.equal(await opened(byRsa15(OTHER_CERT) + byRsa15(RSA_CERT), { allow }), '<a/>');
  const key = [OTHER_KEY, RSA_KEY].map((each) => ({ name: 'us', key: each }));
  t.equal(await opened(byRsa15(RSA_CERT, named), { allow, key }), '<a/>');
  t.equal(await opened(byRsa15(RSA_CERT, named), { allow, key: key[1], unwrap: () => t.fail('asked') }), '<a/>');
  t.equal(await opened(byRsa15(OTHER_CERT), { allow, unwrap: () => AES_KEY }), '<a/>');
});

t.test('unwrap is asked where the own key has failed, and its failure ends the search', async (t) => {
  t.equal(await opened(FOR_ANOTHER, { unwrap: () => AES_KEY }), '<a/>');
  await t.rejects(opened(FOR_ANOTHER, { key: undefined, unwrap: () => undefined }), NO_KEY);
  await t.rejects(opened(FOR_ANOTHER + encryptedKey(), { unwrap: () => Promise.reject(new Error('down')) }), {
    code: 'ERR_CALLBACK',
  });
});

t.test('once a key has been tried, at any depth, the failure is the usual one', async (t) => {
  await t.rejects(opened(byRsa15(RSA_CERT) + FOR_ANOTHER), DECRYPTION);
  await t.rejects(opened(wrapped(hinting(FOR_ANOTHER))), DECRYPTION);
});

t.test('a key that had nothing to open it is tried again', async (t) => {
  const key = encryptedKey();
  let calls = 0;
  const options = { key: () => (++calls > 1 ? RSA_KEY : undefined), others: 'keep' };
  t.match(await decrypt(`<r>${data(key)}${data(key)}</r>`, options).text(), /<a\/><\/r>$/);
});

t.test('a key that was opened stands in for no other, in text or in namespace', async (t) => {
  const key = encryptedKey().replace('<e:CipherData', `$& xmlns:e="${XMLENC}"`);
  const after = (other) => decrypt(`<r>${data(key)}${data(other)}</r>`, { key: RSA_KEY }).text();
  await t.rejects(after(FOR_ANOTHER), DECRYPTION);
  await t.rejects(after(key.replace(/(?<=CipherData xmlns:e=")[^"]+/, 'urn:other')), SYNTAX);
});

t.test('an HMAC key that arrives is not empty', async (t) => {
  const keyInfo = `<ds:KeyInfo>${encryptedKey({ ciphertext: publicEncrypt(RSA_CERT, Buffer.alloc(0)) })}</ds:KeyInfo>`;
  // HMAC pads its key with zeros, so this value holds under the empty one.
  const signed = await sign('<r/>', { secret: Buffer.alloc(32) }).text();
  await t.rejects(
    verify(signed.replace('</ds:SignatureValue>', `$&${keyInfo}`), { key: RSA_KEY, insecureEmbeddedKey: true }),
    NO_KEY,
  );
});

t.test(
  "agreeing with more than one of a document's bare keys counts as much work, and with the caller's own does not",
  async (t) => {
    const [ours, ...others] = Array.from({ length: 5 }, () => generateKeyPairSync('x25519').privateKey);
    const encrypted = await encrypt('<a/>', { to: createPublicKey(ours) }).text();
    const limits = { workBytes: 400_000 };
    const stating = (count) => {
      const more = others
        .slice(0, count - 1)
        .map(encodedKey)
        .join('');
      return decrypt(encrypted.replace(/<[\w:]*OriginatorKeyInfo[^>]*>/, `$&${more}`), { key: ours, limits }).text();
    };
    t.equal(await stating(1), '<a/>');
    await t.rejects(stating(2), { code: 'ERR_LIMIT' });
    const unstated = encrypted.replace(/(<[\w:]*OriginatorKeyInfo[^>]*>).*(<\/[\w:]*OriginatorKeyInfo>)/s, '$1$2');
    await t.rejects(
      decrypt(unstated, { key: [ours, ...others.map((key) => createPublicKey(key))], limits }).text(),
      DECRYPTION,
    );
  },
);

t.test('unwrap gives no key for a signature', async (t) => {
  const signed = await signedOver(message(), undefined, { key: undefined, keyInfo: undefined, secret: AES_KEY });
  const arriving = (key) =>
    open(signed.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${key}</ds:KeyInfo>`), {
      from: RSA_CERT,
      unwrap: () => AES_KEY,
      replayCache: false,
    });
  for (const key of [encryptedKey(), wrapped()]) await t.rejects(arriving(key), NO_KEY);
});
