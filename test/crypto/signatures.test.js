import {
  constants,
  createHmac,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  sign as signBytes,
  verify as verifyBytes,
} from 'node:crypto';
import t from 'tap';
import { signPss, verifyPss } from '../../dist/modules/crypto/primitives/pss.js';
import { methodOf } from '../../dist/modules/crypto/signature-schemes.js';
import { SIGNATURES } from '../../dist/modules/crypto/signatures.js';
import { canonicalize, sign, verify } from '../../dist/modules/index.js';
import { signingWith } from '../support/corpus.js';
import { RSA_KEY, SECRET } from '../support/documents.js';
import { checked, sealed } from '../support/signing.js';

const message = Buffer.from('message');

t.test('our PSS padding and that of OpenSSL accept each other, at any length of modulus', async (t) => {
  const keys = [createPrivateKey(RSA_KEY), generateKeyPairSync('rsa', { modulusLength: 1025 }).privateKey];
  for (const key of keys) {
    for (const saltLength of [0, 20, 32]) {
      const parameters = { hash: 'sha256', maskHash: 'sha256', saltLength };
      const settings = { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength };
      const theirs = signBytes('sha256', message, settings);
      t.ok(verifyBytes('sha256', message, settings, signPss(message, key, parameters)));
      t.ok(verifyPss(message, key, theirs, parameters));
      for (const other of [{ saltLength: 1 }, { saltLength: 9999 }, { maskHash: 'sha1' }])
        t.notOk(verifyPss(message, key, theirs, { ...parameters, ...other }));
      t.notOk(verifyPss(Buffer.from('massage'), key, theirs, parameters));
    }
  }
});

t.test('an HMAC may be truncated only so far', async (t) => {
  const signed = await sealed('<r/>', { outputLength: 128 });
  const valueOf = async (xml, length) =>
    createHmac('sha256', SECRET)
      .update(await canonicalize(xml, { method: 'exc-c14n', select: 'SignedInfo' }).bytes())
      .digest()
      .subarray(0, length)
      .toString('base64');
  const withValue = async (xml, length) => xml.replace(/(?<=SignatureValue>)[^<]+/, await valueOf(xml, length));
  t.equal(await withValue(signed, 16), signed);
  await t.rejects(checked(await withValue(signed, 15)), { code: 'ERR_SIGNATURE_INVALID' });
  for (const bits of [0, 8, 120, 129, 264, -8]) {
    await t.rejects(checked(await withValue(signed.replace('>128<', `>${bits}<`), bits >> 3)), {
      code: 'ERR_UNSUPPORTED',
      message: /HMACOutputLength/,
    });
  }
});

t.test('a P-521 value whose halves have lost a leading zero is padded', async (t) => {
  const key = createPrivateKey(signingWith('p521').key);
  const method = methodOf(SIGNATURES.named('ecdsa-sha512'));
  let value;
  do value = method.sign(message, key);
  while (value[0] !== 0 || value[66] !== 0);
  t.ok(method.verify(message, key, Buffer.concat([value.subarray(1, 66), value.subarray(67)])));
});

for (const [name, keyInfo] of [
  ['rsa', 'value'],
  ['dsa', 'value'],
  ['p521', 'value'],
  ['brainpool', 'value'],
  ['ed25519', 'der'],
  ['rsa', 'der'],
]) {
  t.test(`a key ${name} is written as ${keyInfo} and read back as itself`, async (t) => {
    const { key } = signingWith(name);
    const signed = await sign('<r/>', {
      key,
      keyInfo,
      allow: ['legacy'],
      algorithm: name === 'dsa' ? 'dsa-sha1' : undefined,
    }).text();
    const options = { insecureEmbeddedKey: true, allow: ['legacy'] };
    t.ok((await verify(signed, options)).signatures[0].signer.publicKey.equals(createPublicKey(key)));
    await t.rejects(verify(signed.replace(/(Modulus|:Y|PublicKey|DEREncodedKeyValue[^>]*)>..../, '$1>!'), options), {
      code: 'ERR_SYNTAX',
    });
  });
}

t.test('an RFC 4050 key is read from its decimal coordinates', async (t) => {
  const { key } = signingWith('p384');
  const { x, y } = createPublicKey(key).export({ format: 'jwk' });
  const [X, Y] = [x, y].map((coordinate) => BigInt(`0x${Buffer.from(coordinate, 'base64url').toString('hex')}`));
  const value = `<ECDSAKeyValue xmlns="http://www.w3.org/2001/04/xmldsig-more#"><DomainParameters><NamedCurve URN="urn:oid:1.3.132.0.34"/></DomainParameters>
    <PublicKey><X Value="${X}"/><Y Value="${Y}"/></PublicKey></ECDSAKeyValue>`;
  const signed = (await sign('<r/>', { key, keyInfo: 'value' }).text()).replace(/<ECKeyValue.*ECKeyValue>/, value);
  await t.resolves(verify(signed, { insecureEmbeddedKey: true }));
  await t.rejects(verify(signed.replace(String(X), String(X + 1n)), { insecureEmbeddedKey: true }), {
    code: 'ERR_SYNTAX',
  });
});
