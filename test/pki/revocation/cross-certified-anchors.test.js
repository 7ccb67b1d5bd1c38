import t from 'tap';
import { authority, certificate, crl, entry, REVOKED, VALID, verdictOn } from '../../support/x509.js';

t.test('a mesh of issuers above the trust anchor is followed for a bounded number of steps', async (t) => {
  const [east, west] = [authority('east'), authority('west')];
  const mesh = Array.from({ length: 5 }).flatMap(() => [
    authority('east', west, { keys: east.keys }),
    authority('west', east, { keys: west.keys }),
  ]);
  const ca = authority('ca', east);
  const leaf = certificate('leaf', ca);
  const options = { trust: [ca], cert: mesh, limits: { workBytes: 2 ** 23 } };
  t.match(await verdictOn(leaf, { ...options, crl: crl(east) }), VALID);
  t.match(await verdictOn(leaf, { ...options, crl: crl(east, [entry(ca)]) }), REVOKED);
});

t.test('two issuers that certify each other count as work once each', async (t) => {
  const [east, west] = [authority('east'), authority('west')];
  const cert = [authority('east', west, { keys: east.keys }), authority('west', east, { keys: west.keys })];
  const ca = authority('ca', east);
  const offered = { crls: Array(20).fill(crl(authority('stranger'))) };
  const options = { trust: [ca], cert, offered, limits: { workBytes: 2 ** 20 } };
  t.match(await verdictOn(certificate('leaf', ca), options), VALID);
});
