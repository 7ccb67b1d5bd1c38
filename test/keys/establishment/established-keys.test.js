// Which of the caller's keys establishes a key, and whether the result can authenticate.
import { createCipheriv, createPublicKey, generateKeyPairSync, publicEncrypt, X509Certificate } from 'node:crypto';
import t from 'tap';
import { decrypt, encrypt } from '../../../dist/modules/index.js';
import { open } from '../../../dist/modules/soap.js';
import { DSIG, readCorpus, RSA_CERT, RSA_KEY, XMLENC } from '../../support/documents.js';
import { AES_KEY, cbc, encryptedData, encryptedKey, gcm } from '../../support/encryption.js';
import { message, signedOver, timestamp } from '../../support/soap-by-hand.js';
import { certificate } from '../../support/x509.js';

const KEK = Buffer.alloc(32, 'kek');
const OTHER_KEY = readCorpus('pki/signer.key');
const keyInfoOf = (content) => `<KeyInfo xmlns="${DSIG}">${content}</KeyInfo>`;
const decrypted = (keyInfo, options) => decrypt(encryptedData(gcm('<a/>'), { keyInfo }), options).text();

function wrapped(keyInfo) {
  const ciphertext = createCipheriv('id-aes256-wrap', KEK, Buffer.alloc(8, 0xa6)).update(AES_KEY);
  return encryptedKey({ algorithm: `${XMLENC}kw-aes256`, ciphertext, keyInfo });
}

t.test('a key value chooses among private keys that have no certificate', async (t) => {
  const naming = (key) => {
    const spki = createPublicKey(key).export({ format: 'der', type: 'spki' }).toString('base64');
    const value = `<DEREncodedKeyValue xmlns="http://www.w3.org/2009/xmldsig11#">${spki}</DEREncodedKeyValue>`;
    return decrypted(encryptedKey({ keyInfo: keyInfoOf(value) }), { key: [OTHER_KEY, RSA_KEY] });
  };
  t.equal(await naming(RSA_KEY), '<a/>');
  await t.rejects(naming(OTHER_KEY), { code: 'ERR_DECRYPTION' });
});

t.test('a wrapped key for which there is no wrapping key is a missing key, and not a wrong one', async (t) => {
  await t.rejects(decrypted(wrapped(), { key: RSA_KEY }), { code: 'ERR_NO_KEY' });
  await t.rejects(decrypted(wrapped(), { secret: AES_KEY }), { code: 'ERR_DECRYPTION' });
});

t.test('a key that unwrap gave for one cipher serves another too', async (t) => {
  const keyInfo = encryptedKey();
  const padded = Buffer.concat([Buffer.from('<b/>'), Buffer.alloc(12, 12)]);
  const underGcm = encryptedData(gcm('<a/>'), { keyInfo });
  const underCbc = encryptedData(cbc(padded), { keyInfo, algorithm: `${XMLENC}aes256-cbc` });
  const options = { unwrap: () => AES_KEY, allow: ['cbc'] };
  t.equal(await decrypt(`<r>${underGcm}${underCbc}</r>`, options).text(), '<r><a/><b/></r>');
});

t.test("a secret is never handed to agree as the originator's key", async (t) => {
  const { publicKey } = generateKeyPairSync('x25519');
  const encrypted = await encrypt('<a/>', { to: publicKey }).text();
  const unstated = encrypted.replace(/(<[\w:]*OriginatorKeyInfo[^>]*>).*(<\/[\w:]*OriginatorKeyInfo>)/s, '$1$2');
  const types = [];
  const agree = ({ type }) => void types.push(type);
  await t.rejects(decrypt(unstated, { key: publicKey, secret: Buffer.alloc(20, 1), agree }).text());
  t.strictSame(types, ['public']);
});

/** The HMAC key is wrapped under the key of `token`. */
async function openedUnder(token, options) {
  const reference = '<wsse:SecurityTokenReference><wsse:Reference URI="#kek"/></wsse:SecurityTokenReference>';
  const signing = { key: undefined, keyInfo: undefined, secret: AES_KEY };
  const signed = await signedOver(message({ security: timestamp() + token }), undefined, signing);
  const keyInfo = `<ds:KeyInfo>${wrapped(keyInfoOf(reference))}</ds:KeyInfo>`;
  const opened = await open(signed.replace('</ds:SignatureValue>', `$&${keyInfo}`), { replayCache: false, ...options });
  await opened.close();
  return opened.signers.map(({ source }) => source);
}

t.test('an HMAC key that is wrapped under an anonymous key is anonymous too', async (t) => {
  const token = encryptedKey({ ciphertext: publicEncrypt(RSA_CERT, KEK), attributes: 'Id="kek"' });
  t.strictSame(await openedUnder(token, { key: RSA_KEY, anonymous: true }), ['embedded']);
  await t.rejects(openedUnder(token, { key: RSA_KEY, from: RSA_CERT }), { code: 'ERR_NO_KEY' });
});

t.test("an HMAC key that is wrapped under the secret of the caller's token authenticates", async (t) => {
  const token = '<c:Context xmlns:c="urn:context" wsu:Id="kek"/>';
  t.strictSame(await openedUnder(token, { token: () => ({ secret: KEK }) }), ['secret']);
});

t.test('a key that is given twice is named by the certificate of either file', async (t) => {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const pem = privateKey.export({ format: 'pem', type: 'pkcs8' });
  const spki = publicKey.export({ format: 'der', type: 'spki' });
  const files = ['old', 'new'].map((name) => pem + new X509Certificate(certificate(name, undefined, { spki }).der));
  const keyInfo = keyInfoOf('<X509Data><X509SubjectName>CN=new</X509SubjectName></X509Data>');
  const key = [...files, RSA_KEY];
  t.equal(await decrypted(encryptedKey({ keyInfo, ciphertext: publicEncrypt(publicKey, AES_KEY) }), { key }), '<a/>');
  await t.rejects(decrypted(encryptedKey({ keyInfo }), { key }), { code: 'ERR_DECRYPTION' });
});
