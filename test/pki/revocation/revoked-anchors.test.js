import t from 'tap';
import { crlSigner } from '../../support/crl-cases.js';
import * as x from '../../support/x509.js';

const { answer, authority, certificate, crl, entry, ocspResponse, REVOKED, unknown, VALID, verdictOn } = x;
const [root, otherRoot] = [authority('root'), authority('other root')];
const ca = authority('ca', root);
const leaf = certificate('leaf', ca);
const [revokingCa, revokingLeaf] = [crl(root, [entry(ca)]), crl(ca, [entry(leaf)])];
const check = (trust, options) => verdictOn(leaf, { trust, ...options });
const offering = (...all) => ({ certificates: [leaf, ...all].map(({ der }) => der) });

t.test('a certificate in trust can be revoked by its issuer', async (t) => {
  t.match(await check([root, ca], { crl: revokingCa }), REVOKED);
  t.match(await check([ca, root], { crl: [revokingCa, crl(ca)], requireStatus: 'chain' }), REVOKED);
  t.match(await check([root, ca], { ocsp: ocspResponse(root, [answer(ca, 'revoked')]) }), REVOKED);
  t.match(await check([ca], { cert: [root], crl: revokingCa }), REVOKED, 'the issuer is in cert');
  t.match(await check([ca, leaf], { crl: revokingLeaf }), REVOKED, 'the signer');
  t.match(await check([root, leaf], { offered: offering(ca), crl: revokingLeaf }), REVOKED, 'an offered issuer');
  t.match(await check([root, ca, leaf], { crl: revokingCa }), REVOKED, 'two steps up');
  t.match(await check([root, ca], { crl: crl(root, [], { from: -3, to: -1 }) }), unknown('out of date'));
});

t.test('without its issuer, only evidence that would revoke it is reported', async (t) => {
  t.match(await check([ca], { crl: revokingCa }), unknown("issuer's certificate"));
  t.match(await check([ca], { ocsp: ocspResponse(root, [answer(ca, 'revoked')]) }), unknown("issuer's certificate"));
  t.match(await check([ca], { crl: revokingCa, offered: offering(root) }), unknown("issuer's certificate"));
  t.match(await check([ca], { crl: revokingCa, cert: [authority('root')] }), unknown("issuer's certificate"));
  t.match(await check([ca], { crl: crl(root, [entry(leaf), entry(ca, { since: 1 })]) }), VALID);
  t.match(await check([ca], { ocsp: ocspResponse(root, [answer({ ...ca, serial: 1 }, 'revoked')]) }), VALID);
  t.match(await check([ca], { ocsp: [x.hex('30030a0103'), ocspResponse(ca, [answer(leaf, 'good')])] }), VALID);
  t.match(await check([ca], { crl: crl(otherRoot, [entry(ca)]) }), VALID);
  t.match(await check([ca], { ocsp: ocspResponse(root, [answer(ca, 'good')]) }), VALID);
  t.match(await check([ca], { ocsp: ocspResponse(root, [answer({ ...ca, issuer: otherRoot }, 'revoked')]) }), VALID);
});

t.test('its status is neither required nor asked for, and a self-signed one has none', async (t) => {
  t.match(await check([root, ca], { crl: crl(ca), requireStatus: 'chain' }), VALID);
  t.match(await check([root, ca], { crl: crl(ca), ocsp: () => t.fail('asked') }), VALID);
  t.match(await check([root], { cert: [ca], crl: crl(root, [entry(root)]) }), VALID);
});

t.test('a revoked anchor ends the search, unless its reissue is trusted too', async (t) => {
  const cross = authority('ca', otherRoot, { keys: ca.keys });
  const reissued = authority('ca', root, { keys: ca.keys });
  t.match(await check([root, otherRoot, ca], { offered: offering(cross), crl: revokingCa }), REVOKED);
  t.match(await check([root, ca, reissued], { crl: revokingCa }), VALID);
  t.match(await check([root, reissued, ca], { crl: revokingCa }), VALID);
  t.match(await check([root, leaf], { cert: [ca, reissued], crl: revokingCa }), VALID);
});

t.test('a self-issued anchor can be revoked under the old key, and a self-signed one cannot', async (t) => {
  const renewed = authority('root', root);
  const selfSigned = authority('root', undefined, { keys: renewed.keys });
  const twin = authority('root', undefined, { keys: root.keys });
  const signer = certificate('leaf', renewed);
  const options = { cert: [root], crl: crl(root, [entry(renewed)]) };
  t.match(await verdictOn(signer, { trust: [renewed], ...options }), REVOKED);
  t.match(
    await verdictOn(signer, { trust: [selfSigned], cert: [root, renewed], crl: [options.crl, crl(renewed)] }),
    VALID,
  );
  t.match(await check([root], { cert: [ca, twin], crl: crl(root, [entry(root)]) }), VALID);
});

t.test('a revocation is reported before the fault of another path', async (t) => {
  const expired = authority('ca', root, { keys: ca.keys, to: -1 });
  t.match(await check([root], { cert: [expired, ca], crl: revokingLeaf }), REVOKED);
});

t.test('CAs that certify each other are followed once', async (t) => {
  const crossed = [authority('root', otherRoot, { keys: root.keys }), authority('other root', root, otherRoot)];
  t.match(await check([ca], { cert: crossed, crl: crl(root) }), VALID);
  t.match(await check([ca], { cert: crossed, crl: revokingCa }), REVOKED);
  t.match(await check([ca], { cert: crossed, crl: crl(otherRoot, [entry(crossed[0])]) }), REVOKED);
});

t.test('a separate key for lists works when the bundle is in trust', async (t) => {
  const signer = crlSigner('ca', root);
  const lists = { crl: crl(signer), requireStatus: 'chain' };
  t.match(await check([root, ca, signer], lists), VALID);
  t.match(await check([root, ca], { cert: [signer], crl: crl(signer, [entry(leaf)]) }), REVOKED);
  t.match(await check([root, ca, signer], { crl: [crl(signer), crl(root, [entry(signer)])] }), unknown('was revoked'));
});

t.test("the document's own list can revoke the anchor", async (t) => {
  t.match(await check([root, ca], { offered: { crls: [revokingCa] } }), REVOKED);
});

t.test('a longer path is still tried after a revoked intermediate, or an anchor of unknown status', async (t) => {
  const bridge = authority('bridge', root);
  const bridged = authority('ca', bridge, { keys: ca.keys });
  t.match(await check([root], { cert: [ca, bridge, bridged], crl: revokingCa }), VALID);
  const cross = authority('ca', otherRoot, { keys: ca.keys });
  const stale = crl(root, [], { from: -3, to: -1 });
  t.match(await check([root, otherRoot, ca], { cert: [cross], crl: stale }), VALID);
});
