import t from 'tap';
import { signMessage } from '../../../dist/modules/saml.js';
import { RSA_CERT, RSA_KEY, XMLENC } from '../../support/documents.js';
import { encryptedData, encryptedKey, gcm } from '../../support/encryption.js';
import { assertionIn, consumed, issued, NAME, SIGNING, unsigned } from '../../support/saml.js';

const KEYS = { decryptionKey: RSA_KEY };
const response = await issued({ signed: 'assertion' });
const plain = unsigned(response);
const NAME_ID = /<saml:NameID.*<\/saml:NameID>/;
const sealed = (plaintext, details) => encryptedData(gcm(plaintext), { keyInfo: encryptedKey(), ...details });
const withName = (holder) =>
  signMessage(
    plain.replace(NAME_ID, (xml) => `<saml:EncryptedID>${holder(xml)}</saml:EncryptedID>`),
    SIGNING,
  );

t.test('CBC needs no allow value where the response has signed the ciphertext', async (t) => {
  const xml = await issued({ signed: 'response', encrypt: { to: RSA_CERT, cipher: 'aes128-cbc' } });
  t.equal((await consumed(xml, KEYS)).nameId, NAME);
  await t.rejects(consumed(xml, { ...KEYS, signed: 'both' }), { code: 'ERR_NO_SIGNATURE' });
});

t.test('a holder gives exactly one element, and is decrypted only once', async (t) => {
  await t.rejects(consumed(await withName((xml) => sealed(xml + xml)), KEYS), { code: 'ERR_SYNTAX' });
  await t.rejects(consumed(await withName((xml) => sealed(sealed(xml))), KEYS), { code: 'ERR_SYNTAX' });
});

t.test('a key that the data names is used, whatever stands beside the data', async (t) => {
  const stranger = encryptedKey({ ciphertext: Buffer.alloc(256, 1) });
  const inline = (xml) => sealed(xml, { keyInfo: `<KeyName>ours</KeyName>${encryptedKey()}` }) + stranger;
  t.equal((await consumed(await withName(inline), KEYS)).nameId, NAME);
  const pointed = (xml) =>
    sealed(xml, { keyInfo: '<RetrievalMethod URI="#k"/>' }) + stranger.replace(' >', ' Id="k">') + encryptedKey();
  await t.rejects(consumed(await withName(pointed), KEYS), { code: 'ERR_DECRYPTION' });
});

t.test('an encrypted assertion may use only the prefixes that were in scope for its holder', async (t) => {
  const assertion = assertionIn(plain);
  const data = sealed(assertion.replace('<saml:AttributeValue', '$& xsi:nil="false"'));
  const xml = await signMessage(
    plain.replace(assertion, `<saml:EncryptedAssertion>${data}</saml:EncryptedAssertion>`),
    SIGNING,
  );
  await t.rejects(consumed(xml, KEYS), { code: 'ERR_DECRYPTION' });
});

t.test('data within a decrypted attribute is left as it is', async (t) => {
  const value = `<EncryptedData xmlns="${XMLENC}"/>`.repeat(60);
  const data = sealed(`<saml:Attribute Name="a"><saml:AttributeValue>${value}</saml:AttributeValue></saml:Attribute>`);
  const xml = plain.replace(
    '</saml:AttributeStatement>',
    `<saml:EncryptedAttribute>${data}</saml:EncryptedAttribute>$&`,
  );
  t.strictSame((await consumed(await signMessage(xml, SIGNING), KEYS)).attributes.a, ['']);
});
