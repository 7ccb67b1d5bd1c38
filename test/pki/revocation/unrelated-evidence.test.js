import t from 'tap';
import { crlSigner, INDIRECT, ONLY_ATTRIBUTES, ONLY_CAS, ONLY_USERS } from '../../support/crl-cases.js';
import * as x from '../../support/x509.js';

const { answer, authority, certificate, crl, entry, ocspResponse, REVOKED, unknown, VALID, verdictOn } = x;
const root = authority('root');
const [ca, sibling] = [authority('ca', root), authority('sibling', root)];
const leaf = certificate('leaf', ca);
const offered = { certificates: [leaf.der, ca.der] };
const check = (options) => verdictOn(leaf, { trust: [root], offered, ...options });
const good = ocspResponse(ca, [answer(leaf, 'good')]);

t.test('evidence about other certificates is passed over', async (t) => {
  const ocsp = ({ certificate }) => (certificate.subject === 'CN=leaf' ? good : undefined);
  t.match(await check({ crl: crl(sibling, [entry(leaf)]) }), VALID);
  t.match(await check({ crl: crl(sibling), ocsp, requireStatus: 'signer' }), VALID);
  t.match(await check({ crl: crl(root), trust: [ca] }), VALID);
  t.match(await check({ ocsp: ocspResponse(ca, [answer(certificate('other', ca), 'revoked')]) }), VALID);
  const onlyCas = crl(root, [entry(sibling)], { scope: [ONLY_CAS] });
  t.match(await verdictOn(certificate('direct', root), { trust: [root], crl: onlyCas }), VALID);
});

t.test('an entry for the certificate is reported even where the list does not cover it', async (t) => {
  const service = crlSigner('service', root);
  for (const list of [
    crl(ca, [entry(leaf)], { scope: [ONLY_CAS] }),
    crl(root, [entry(ca)], { scope: [ONLY_USERS] }),
    crl(service, [entry(leaf, { issuer: ca })], { scope: [INDIRECT] }),
  ])
    t.match(await check({ cert: [service], crl: [crl(root), crl(ca), list] }), unknown('outside the scope'));
  t.match(await check({ crl: crl(ca, [entry(leaf)], { scope: [ONLY_ATTRIBUTES] }) }), VALID);
  t.match(await check({ crl: crl(ca, [entry(leaf, { reason: x.REASON.remove })], { scope: [ONLY_CAS] }) }), VALID);
});

t.test("a response with an error status hides no other, and is reported if the signer's status is open", async (t) => {
  const tryLater = x.hex('30030a0103');
  t.match(await check({ ocsp: [tryLater, good], requireStatus: 'signer' }), VALID);
  t.match(await check({ ocsp: [good, tryLater] }), VALID);
  t.match(await check({ ocsp: [tryLater, ocspResponse(ca, [answer(leaf, 'revoked')])] }), REVOKED);
  t.match(await check({ ocsp: [tryLater, ocspResponse(root, [answer(ca, 'good')])] }), unknown('CN=leaf.*tryLater'));
  t.match(await check({ ocsp: [tryLater, good], requireStatus: 'chain' }), unknown('CN=ca'));
});
