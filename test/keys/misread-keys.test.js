import { createPublicKey, X509Certificate } from 'node:crypto';
import t from 'tap';
import { loadKey, verify } from '../../dist/modules/index.js';
import { CERT, SECRET } from '../support/documents.js';
import { sealed } from '../support/signing.js';
import { authority, certificate, der, extension, pem, signedBy } from '../support/x509.js';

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
