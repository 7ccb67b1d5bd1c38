// Anyone can encrypt to the receiver, so no way of decrypting may give the key of a signature.
import { createCipheriv, createPublicKey, privateDecrypt, publicEncrypt, randomBytes } from 'node:crypto';
import t from 'tap';
import { sign } from '../../dist/modules/index.js';
import { verifyResponse } from '../../dist/modules/saml.js';
import { open } from '../../dist/modules/soap.js';
import { CERT, RSA_KEY, XMLENC } from '../support/documents.js';
import { issued, PARTIES, unsigned } from '../support/saml.js';
import { message, signedOver } from '../support/soap-by-hand.js';

const secret = randomBytes(32);
const forUs = (bytes) => publicEncrypt(createPublicKey(RSA_KEY), bytes);
const unwrap = (bytes) => privateDecrypt(RSA_KEY, bytes);
const encryptedKey = (algorithm, bytes, keyInfo = '') =>
  `<x:EncryptedKey xmlns:x="${XMLENC}" Id="${algorithm}"><x:EncryptionMethod Algorithm="${XMLENC}${algorithm}"/>${keyInfo}` +
  `<x:CipherData><x:CipherValue>${bytes.toString('base64')}</x:CipherValue></x:CipherData></x:EncryptedKey>`;
const carrying = (xml, key) => xml.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${key}</ds:KeyInfo>`);
const envelope = await signedOver(message({ body: '<pay>forged</pay>' }), undefined, { key: undefined, secret });

t.test('what unwrap opens verifies nothing, whatever algorithm the sender names', async (t) => {
  const response = await sign(unsigned(await issued()), { secret }).text();
  for (const algorithm of ['rsa-oaep-mgf1p', 'kw-aes256']) {
    const key = encryptedKey(algorithm, forUs(secret));
    await t.rejects(verifyResponse(carrying(response, key), { key: CERT, unwrap, ...PARTIES }), { code: 'ERR_NO_KEY' });
    await t.rejects(open(carrying(envelope, key), { from: CERT, unwrap, replayCache: false }), { code: 'ERR_NO_KEY' });
  }
});

t.test("a key wrapped under an anonymous sender's key does not pass for the receiver's secret", async (t) => {
  const wrapping = randomBytes(32);
  const wrapped = createCipheriv('id-aes256-wrap', wrapping, Buffer.alloc(8, 0xa6)).update(secret);
  const pointer = '<wsse:SecurityTokenReference><wsse:Reference URI="#rsa-oaep-mgf1p"/></wsse:SecurityTokenReference>';
  const xml = carrying(envelope, encryptedKey('kw-aes256', wrapped, `<ds:KeyInfo>${pointer}</ds:KeyInfo>`)).replace(
    '<wsse:Security>',
    `$&${encryptedKey('rsa-oaep-mgf1p', forUs(wrapping))}`,
  );
  const options = { key: RSA_KEY, secret: randomBytes(32), replayCache: false };
  t.same(
    (await open(xml, { ...options, anonymous: true })).signers.map(({ source }) => source),
    ['embedded'],
  );
  await t.rejects(open(xml, options), { code: 'ERR_SIGNATURE_INVALID' });
});
