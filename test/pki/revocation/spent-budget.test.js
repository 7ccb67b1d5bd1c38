// Wherever workBytes runs out, that is what is reported. It is never taken for a fault of some certificate or list.
import t from 'tap';
import { sign, verify } from '../../../dist/modules/index.js';
import * as x from '../../support/x509.js';

const { answer, authority, certificate, crl, entry, ocspResponse, REVOKED, VALID } = x;
const root = authority('root');
const ca = authority('ca', root);
const leaf = certificate('leaf', ca);
// The signer is only named, so that no other key is tried, whose charge would report the limit instead.
const hint = '<ds:X509Data><ds:X509SubjectName>CN=leaf</ds:X509SubjectName></ds:X509Data>';
const plain = await sign('<r/>', { key: leaf.keys.privateKey, keyInfo: 'none' }).text();
const signed = plain.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${hint}</ds:KeyInfo>`);
const stale = (issuer) => crl(issuer, [], { from: -3, to: -1 });
/** Less than the check of one signature counts, so that each check is the last under some limit. */
const STEP = 12_000;

/** The first verdict other than ERR_LIMIT, as the limit is raised. */
async function firstVerdict({ trust, cert = [], ...evidence }) {
  const options = { trust: trust.map(({ der }) => der), cert: [leaf, ...cert].map(({ der }) => der), ...evidence };
  for (let workBytes = STEP; ; workBytes += STEP) {
    const verdict = await verify(signed, { ...options, limits: { workBytes } }).then(
      () => 'valid',
      ({ code }) => code,
    );
    if (!verdict.startsWith('ERR_LIMIT') || workBytes > 100 * STEP) return verdict;
  }
}

t.test("the limit is reported in the search for the anchor's issuer", async (t) => {
  t.match(await firstVerdict({ trust: [ca], cert: [root], crl: crl(root, [entry(ca)]) }), REVOKED);
});

t.test('the limit is reported on the second way up from the anchor, after the first has failed', async (t) => {
  const [east, west] = [authority('east'), authority('west')];
  const crossed = [east, west].map((issuer) => authority('root', issuer, { keys: root.keys }));
  t.match(await firstVerdict({ trust: [ca], cert: [east, west, ...crossed], crl: [stale(east), crl(west)] }), VALID);
});

t.test('the limit is reported in the check of a responder, after a list has failed', async (t) => {
  const responder = certificate('responder', ca, { extensions: [x.OCSP_SIGNING] });
  const response = ocspResponse(responder, [answer(leaf, 'good')]);
  t.match(await firstVerdict({ trust: [ca], crl: stale(ca), ocsp: () => response }), VALID);
});
