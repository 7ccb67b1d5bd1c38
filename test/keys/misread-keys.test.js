import { createPublicKey, X509Certificate } from 'node:crypto';
import t from 'tap';
import { loadKey, verify } from '../../dist/index.js';
import { CERT, SECRET } from '../support/documents.js';
import { sealed } from '../support/signing.js';
import { authority, certificate, crl, der, extension, pem, signedBy } from '../support/x509.js';

t.test('a certificate is not read as another that one of its extensions quotes', async (t) => {
  const root = authority('Root');
  const outer = certificate('Outer', root, { extensions: [extension('1.2.3.4', der(0x0c, Buffer.from(`\n${CERT}`)))] });
  for (const file of [outer.der, pem(outer.der)]) t.same((await loadKey(file)).certificate.raw, outer.der);
  const { signers } = await verify(await signedBy(outer), { trust: root.der });
  t.same(signers[0].certificate.raw, outer.der);
});

t.test('a set of public JWKs is no HMAC secret, whatever else is in it', async (t) => {
  const jwk = createPublicKey(new X509Certificate(CERT).publicKey.export({ type: 'spki', format: 'pem' })).export({
    format: 'jwk',
  });
  const set = JSON.stringify({ keys: [{}, jwk] });
  await t.rejects(verify(await sealed('<r/>'), { secret: [set, SECRET] }), { code: 'ERR_BAD_KEY' });
  t.equal((await loadKey(set)).publicKey.asymmetricKeyType, 'ec');
});

t.test("revocation evidence that does not cover the signer's certificate is reported", async (t) => {
  const [root, other] = [authority('Root'), authority('Other')];
  const issuing = authority('Issuing', root);
  const signed = await signedBy(certificate('Signer', issuing));
  const isUnchecked = async (options) =>
    (await verify(signed, { trust: root.der, cert: issuing.der, ...options })).signers[0].revocationUnchecked;
  t.equal(await isUnchecked({ crl: crl(other) }), true);
  t.equal(await isUnchecked({ crl: crl(root) }), true);
  t.equal(await isUnchecked({ ocsp: () => undefined }), true);
  t.equal(await isUnchecked({ crl: [crl(other), crl(issuing)] }), false);
  t.equal(await isUnchecked({}), false);
});
