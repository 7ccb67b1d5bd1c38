import { createCipheriv, randomBytes } from 'node:crypto';
import t from 'tap';
import { decrypt, encrypt, extractSigned, sign, verify } from '../../../dist/modules/index.js';
import { CERT, KEY, RSA_CERT, RSA_KEY, XMLENC, XMLENC11 } from '../../support/documents.js';
import { AES_KEY, cbc, encryptedData, encryptedKey, gcm } from '../../support/encryption.js';

const ORDER = '<order><amount>7</amount><card>4111</card></order>';
const DECRYPT = 'http://www.w3.org/2002/07/decrypt#';

t.test('sign then encrypt, and encrypt then sign', async (t) => {
  const [signing, encrypting] = [{ key: KEY }, { to: RSA_CERT, select: 'card' }];
  t.equal(
    await extractSigned(decrypt(encrypt(sign(ORDER, signing), encrypting), { key: RSA_KEY }), { key: CERT }).text(),
    ORDER,
  );
  t.equal(
    await decrypt(extractSigned(sign(encrypt(ORDER, encrypting), signing), { key: CERT }), { key: RSA_KEY }).text(),
    ORDER,
  );
});

t.test('the decryption transform covers the plaintext of what was encrypted afterwards', async (t) => {
  const earlier = encryptedData(gcm('<pin/>', randomBytes(32)), { id: 'earlier' });
  const transforms = ['enveloped', { uri: `${DECRYPT}XML`, parameters: `<Except xmlns="${DECRYPT}" URI="#earlier"/>` }];
  const signed = await sign(ORDER.replace('</order>', `${earlier}$&`), {
    key: KEY,
    references: [{ uri: '', transforms }],
  }).text();
  const sent = (card, after) => signed.replace('<card>4111</card>', encryptedData(gcm(card), { after }));
  const policy = { key: CERT, secret: AES_KEY };
  t.match(await extractSigned(sent('<card>4111</card>'), policy).text(), /<card>4111<\/card><e:EncryptedData/);
  await t.rejects(verify(sent('<card>5555</card>'), policy), { code: 'ERR_DIGEST_MISMATCH' });
  await t.rejects(verify(sent('<card>4111</card>'), { key: CERT }), { code: 'ERR_NO_KEY' });

  const smuggled =
    '<e:EncryptionProperties><e:EncryptionProperty><amount>1</amount></e:EncryptionProperty></e:EncryptionProperties>';
  await t.resolves(verify(sent('<card>4111</card>'), { ...policy, require: 'amount' }));
  await t.rejects(verify(sent('<card>4111</card>', smuggled), { ...policy, require: 'amount' }), {
    code: 'ERR_NOT_COVERED',
  });
});

t.test('an HMAC key may arrive encrypted, but from anyone only under insecureEmbeddedKey', async (t) => {
  const signed = await sign(ORDER, { secret: AES_KEY }).text();
  const carrying = (key) => signed.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${key}</ds:KeyInfo>`);
  const kek = randomBytes(16);
  const ciphertext = createCipheriv('id-aes128-wrap', kek, Buffer.alloc(8, 0xa6)).update(AES_KEY);
  const wrapped = carrying(encryptedKey({ algorithm: `${XMLENC}kw-aes128`, ciphertext }));
  t.equal((await verify(wrapped, { secret: kek })).signatures[0].signer.source, 'secret');
  await t.rejects(verify(wrapped, { secret: randomBytes(16) }), { code: 'ERR_SIGNATURE_INVALID' });
  const forged = carrying(encryptedKey());
  for (const allow of [[], ['legacy', 'dtd', 'xpath', 'xslt']])
    await t.rejects(verify(forged, { key: RSA_KEY, allow }), {
      code: 'ERR_NOT_ALLOWED',
      message: /insecureEmbeddedKey/,
    });
  t.equal((await verify(forged, { key: RSA_KEY, insecureEmbeddedKey: true })).signers[0].source, 'embedded');

  // A key wrap proves nothing where the wrapping key came from anyone.
  const secret = randomBytes(32);
  const inner = createCipheriv('id-aes256-wrap', AES_KEY, Buffer.alloc(8, 0xa6)).update(secret);
  const keyInfo = `<ds:KeyInfo>${encryptedKey()}</ds:KeyInfo>`;
  const nested = (await sign(ORDER, { secret }).text()).replace(
    '</ds:SignatureValue>',
    `$&<ds:KeyInfo>${encryptedKey({ algorithm: `${XMLENC}kw-aes256`, ciphertext: inner, keyInfo })}</ds:KeyInfo>`,
  );
  await t.rejects(verify(nested, { key: RSA_KEY, allow: ['legacy'] }), { code: 'ERR_NOT_ALLOWED' });
  await t.resolves(verify(nested, { key: RSA_KEY, insecureEmbeddedKey: true }));

  const asked = await verify(forged, { key: RSA_KEY, secret: () => AES_KEY });
  t.equal(asked.signers[0].source, 'secret', "the caller's own secret is still tried");
});

t.test('an HMAC key is never taken from a cipher for data', async (t) => {
  const under = async (secret, key) =>
    (await sign(ORDER, { secret }).text()).replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${key}</ds:KeyInfo>`);
  const refuses = async (document) =>
    t.rejects(verify(await document, { secret: AES_KEY, allow: ['legacy'] }), { code: 'ERR_UNSUPPORTED' });

  // One block in 256 unpads to a single byte under any key, and a byte can be guessed.
  const oneByte = cbc(Buffer.alloc(16, 15));
  await refuses(under(Buffer.of(15), encryptedKey({ algorithm: `${XMLENC}aes256-cbc`, ciphertext: oneByte })));

  // Whoever knows what some data says would know the key.
  const known = Buffer.from('<card>411</card>');
  const asKey = encryptedKey({ algorithm: `${XMLENC11}aes256-gcm`, ciphertext: gcm(known) });
  await refuses(under(known, asKey));
  const secret = randomBytes(32);
  const ciphertext = createCipheriv('id-aes128-wrap', known, Buffer.alloc(8, 0xa6)).update(secret);
  const keyInfo = `<ds:KeyInfo>${asKey}</ds:KeyInfo>`;
  await refuses(under(secret, encryptedKey({ algorithm: `${XMLENC}kw-aes128`, ciphertext, keyInfo })));
});
