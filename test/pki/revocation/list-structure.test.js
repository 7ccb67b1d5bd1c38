// RFC 5280 §5: the fields of a revocation list, and which list may speak for which.
import { sign } from 'node:crypto';
import t from 'tap';
import { childrenOf } from '../../../dist/modules/pki/asn1/der.js';
import { ca, crlSigner, INDIRECT, leaf, ONE, points, root, rootCrl, TWO } from '../../support/crl-cases.js';
import * as x from '../../support/x509.js';

const { certificate, crl, der, directoryName, entry, hex, REASON, REVOKED, sequence, unknown, VALID } = x;
const check = (options, signer = leaf) => x.verdictOn(signer, { trust: [root], cert: [ca], ...options });
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const service = crlSigner('service', root);
const BY_SERVICE = der(0xa2, directoryName('service'));
const leafWith = (...all) => certificate('leaf', ca, { extensions: [points(...all)] });

function rewritten(list, change) {
  const [original, algorithm] = childrenOf(list);
  const body = sequence(...change(childrenOf(original)));
  return sequence(body, algorithm, der(0x03, hex('00'), sign('sha256', body, ca.keys.privateKey)));
}

t.test('a list of version 1 has neither a version nor extensions', async (t) => {
  t.match(await check({ crl: rewritten(crl(ca, [entry(leaf)]), (fields) => fields.slice(1, -1)) }), REVOKED);
});

t.test('a list has no other fields, and states the algorithm that signs it', async (t) => {
  for (const change of [
    (fields) => [...fields, x.NULL],
    (fields) => [...fields, x.integer(1)],
    (fields) => fields.with(1, sequence(x.oid('1.2.3'))),
    (fields) => fields.slice(0, 3),
  ])
    t.match(await check({ crl: rewritten(crl(ca), change) }), /^ERR_BAD_KEY.*damaged/);
});

const held = entry(leaf, { reason: REASON.hold });
const removed = entry(leaf, { reason: REASON.remove });

t.test('a hold stays unless a delta removes it', async (t) => {
  const withDelta = (entries) => check({ crl: [crl(ca, [held]), crl(ca, entries, { number: 2, base: 1 })] });
  t.match(await withDelta([removed]), VALID);
  t.match(await withDelta([]), REVOKED);
  const heldAgain = await withDelta([entry(leaf, { reason: REASON.hold, since: -1 })]);
  t.match(heldAgain, `revoked on ${x.daysFromNow(-2).toISOString()}`, 'since the first hold');
});

t.test("a delta under the same key but another name does not lift the issuer's hold", async (t) => {
  const alias = crlSigner('service', root, { keys: ca.keys });
  const signer = leafWith([ONE], [BY_SERVICE]);
  const [hold, removal] = [REASON.hold, REASON.remove].map((reason) => [entry(signer, { reason, issuer: ca })]);
  const lists = [crl(ca, hold, { scope: [INDIRECT] }), crl(alias, removal, { scope: [INDIRECT], number: 2, base: 1 })];
  t.match(await check({ cert: [ca, alias], crl: lists }, signer), REVOKED);
});

t.test('a list whose own signer is in question cannot lift a hold on that signer', async (t) => {
  const signer = certificate('ca', ca, { extensions: [x.keyUsage(x.DIGITAL_SIGNATURE, x.CRL_SIGN)] });
  const [hold, removal] = [REASON.hold, REASON.remove].map((reason) => [entry(signer, { reason })]);
  t.match(
    await check({ crl: [crl(ca), crl(signer, hold), crl(signer, removal, { number: 2, base: 1 })] }, signer),
    REVOKED,
  );
});

t.test('only in an indirect list does an entry name another issuer', async (t) => {
  const naming = x.extension('2.5.29.29', sequence(directoryName('other')));
  t.match(await check({ crl: crl(ca, [entry(leaf, { extensions: [naming] })]) }), REVOKED);
});

t.test('a point without a cRLIssuer is served by the issuer alone, and one with it by an indirect list', async (t) => {
  const options = { cert: [ca, service], requireStatus: 'signer' };
  const indirect = crl(service, [], { scope: [INDIRECT] });
  t.match(await check({ ...options, crl: [rootCrl, indirect] }, leafWith([ONE])), unknown('no current'));
  const namingItself = leafWith([TWO, der(0xa2, directoryName('ca'))]);
  t.match(
    await check({ ...options, crl: crl(ca, [], { scope: [TWO] }) }, namingItself),
    unknown('another distribution point'),
  );
});

t.test("decoding a document's list counts as work, and the limit is not taken for damage", async (t) => {
  const large = x.extension('1.2.3', sequence(...times(1000, () => x.NULL)));
  const offered = { crls: [crl(ca, [], { extensions: [large] })] };
  t.match(await check({ offered }), VALID);
  t.match(await check({ offered, limits: { workBytes: 2 ** 20 } }), /^ERR_LIMIT/);
});

t.test('nor is the limit taken for a list or a response that is wrongly signed', async (t) => {
  const forger = { ...ca, keys: leaf.keys };
  const response = () => x.ocspResponse(forger, [x.answer(leaf, 'good')], { responder: x.byKey(ca), certificates: [] });
  for (const offered of [{ crls: times(30, () => crl(forger)) }, { responses: times(30, response) }]) {
    t.match(await check({ offered }), VALID);
    t.match(await check({ offered, limits: { workBytes: 2 ** 20 } }), /^ERR_LIMIT/);
  }
});

t.test('a certificate does not vouch for itself by a list under its own key', async (t) => {
  const signer = certificate('ca', ca, { extensions: [x.keyUsage(x.DIGITAL_SIGNATURE, x.CRL_SIGN)] });
  t.match(await check({ offered: { crls: [crl(signer)] }, requireStatus: 'signer' }, signer), unknown('no current'));
});

t.test('a limit that is passed while the signer of a list is checked is not taken for its fault', async (t) => {
  const signer = crlSigner('ca', root, { extensions: [x.extension('1.2.3', der(0x0c, Buffer.alloc(100_000)))] });
  const options = { cert: [ca, signer], offered: { crls: [crl(signer, [entry(leaf)])] } };
  t.match(await check(options), REVOKED);
  t.match(await check({ ...options, limits: { workBytes: 500_000 } }), /^ERR_LIMIT.*certificate path/);
});
