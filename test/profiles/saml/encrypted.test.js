import { createCipheriv, publicEncrypt, randomBytes } from 'node:crypto';
import t from 'tap';
import { encrypt } from '../../../dist/modules/index.js';
import { signMessage, verifyAssertion } from '../../../dist/modules/saml.js';
import { RSA_CERT, RSA_KEY, XMLENC } from '../../support/documents.js';
import { assertionIn, consumed, issued, NAME, PARTIES, SIGNING, unsigned } from '../../support/saml.js';

const KEYS = { decryptionKey: RSA_KEY, allow: ['cbc'] };
const response = await issued({ signed: 'assertion' });
const assertion = assertionIn(response);

/** CBC data, and then a key that nothing points at. */
function sealed(plaintext) {
  const [key, iv] = [randomBytes(16), randomBytes(16)];
  const cipher = createCipheriv('aes-128-cbc', key, iv);
  const part = (name, algorithm, bytes) =>
    `<${name} xmlns="${XMLENC}"><EncryptionMethod Algorithm="${XMLENC}${algorithm}"/><CipherData><CipherValue>${bytes.toString('base64')}</CipherValue></CipherData></${name}>`;
  return (
    part('EncryptedData', 'aes128-cbc', Buffer.concat([iv, cipher.update(plaintext), cipher.final()])) +
    part('EncryptedKey', 'rsa-oaep-mgf1p', publicEncrypt(RSA_CERT, key))
  );
}
const inline = (xml, cipher = 'aes128-cbc') => encrypt(xml, { to: RSA_CERT, cipher }).text();
const holder = (content) =>
  `<saml:EncryptedAssertion xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion">${content}</saml:EncryptedAssertion>`;
const holding = (content) => response.replace(assertion, holder(content));

t.test('a key beside the data need not be pointed at', async (t) => {
  t.equal((await consumed(holding(sealed(assertion)), KEYS)).nameId, NAME);
  const parts = unsigned(response)
    .replace(/<saml:NameID.*<\/saml:NameID>/, (xml) => `<saml:EncryptedID>${sealed(xml)}</saml:EncryptedID>`)
    .replace(
      /<saml:Attribute .*<\/saml:Attribute>/,
      (xml) => `<saml:EncryptedAttribute>${sealed(xml)}</saml:EncryptedAttribute>`,
    );
  t.has(await consumed(await signMessage(parts, SIGNING), KEYS), {
    nameId: NAME,
    attributes: { 'urn:a/role': ['one', '<two>'] },
  });
});

t.test('unsigned CBC fails one way until the signature within it holds', async (t) => {
  const failure = async (plaintext, cipher) => {
    const data = await inline(plaintext, cipher);
    const errors = [
      await consumed(holding(data), KEYS).catch((error) => error),
      await verifyAssertion(holder(data), { key: RSA_CERT, ...PARTIES, ...KEYS }).catch((error) => error),
    ];
    return errors.map(({ code }) => code);
  };
  const altered = assertion.replace(NAME, 'root');
  for (const plaintext of ['<secret/>', unsigned(assertion), altered])
    t.strictSame(await failure(plaintext), ['ERR_DECRYPTION', 'ERR_DECRYPTION']);
  t.strictSame(await failure(altered, 'aes128-gcm'), ['ERR_DIGEST_MISMATCH', 'ERR_DIGEST_MISMATCH']);
  const errorOf = (plaintext) => consumed(holding(sealed(plaintext)), KEYS).catch((error) => error);
  const [malformed, wellFormed] = [await errorOf('<a>'), await errorOf('<a/>')];
  t.strictSame([wellFormed.message, wellFormed.position], [malformed.message, malformed.position]);
  const faultAfter = `<EncryptedKey xmlns="${XMLENC}"><CarriedKeyName/><CarriedKeyName/></EncryptedKey>`;
  await t.rejects(consumed(holding((await inline('<a/>')) + faultAfter), KEYS), { code: 'ERR_DECRYPTION' });
  await t.rejects(consumed(holding(await inline(assertion)), { ...KEYS, audience: 'other' }), { code: 'ERR_MISMATCH' });
});

t.test('only the one EncryptedData of a holder is decrypted, and nothing else may be in it', async (t) => {
  const real = await inline(assertion, 'aes128-gcm');
  for (const content of [assertion, real + (await inline(`<a xmlns="${XMLENC}"/>`)), `${real}text`])
    await t.rejects(consumed(holding(content), KEYS), { code: 'ERR_SYNTAX' });
  const other = `<EncryptedAssertion xmlns="urn:other">${await encrypt('<a/>', { secret: randomBytes(32) }).text()}</EncryptedAssertion>`;
  t.equal((await consumed(holding(real).replace('</samlp:Response>', `${other}$&`), KEYS)).nameId, NAME);
  const stray = `<saml:EncryptedAttribute>${await inline('<other/>')}</saml:EncryptedAttribute>`;
  await t.rejects(
    consumed(await signMessage(unsigned(response).replace('</saml:AttributeStatement>', `${stray}$&`), SIGNING), KEYS),
    { code: 'ERR_SYNTAX' },
  );
});

t.test('a plaintext may use xsi as the response declares it, but no unsigned meaning', async (t) => {
  const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
  const typed = unsigned(response)
    .replace(' ID=', ` xmlns:xsi="${XSI}"$&`)
    .replace('<saml:AttributeValue', '$& xsi:nil="false"');
  for (const name of ['Assertion', 'Attribute']) {
    const wrapped = typed.replace(
      new RegExp(`<saml:${name} .*</saml:${name}>`),
      `<saml:Encrypted${name}>$&</saml:Encrypted${name}>`,
    );
    const xml = await signMessage(await encrypt(wrapped, { to: RSA_CERT, select: name }).text(), SIGNING);
    t.strictSame((await consumed(xml, KEYS)).attributes['urn:a/role'], ['one', '<two>']);
    const outcome = await consumed(xml.replace(XSI, 'urn:forged'), KEYS).catch((error) => error);
    t.notMatch(outcome.element?.xml ?? '', 'urn:forged');
  }
});
