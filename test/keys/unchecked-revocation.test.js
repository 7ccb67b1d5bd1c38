import t from 'tap';
import { verify } from '../../dist/modules/index.js';
import { authority, certificate, crl, signedBy } from '../support/x509.js';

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
