// RFC 5280 §6.1 at the two ends of a path, and the order of the search.
import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import t from 'tap';
import { childrenOf } from '../../../dist/modules/pki/asn1/der.js';
import { workToVerify } from '../../../dist/modules/pki/key-formats/key-cost.js';
import { readCorpus } from '../../support/documents.js';
import * as x from '../../support/x509.js';

const { authority, certificate, critical, integer, oid, sequence, untrusted, VALID, verdictOn } = x;
const [A, B, ANY] = ['1.2.1', '1.2.2', '2.5.29.32.0'];
const policy = (id) => x.extension('2.5.29.32', sequence(sequence(oid(id))));
const explicitAfter = (count) => critical('2.5.29.36', sequence(integer(count, 0x80)));
const mapping = (...ids) => critical('2.5.29.33', sequence(sequence(...ids.map(oid))));
const NO_ANY = critical('2.5.29.54', integer(0));
const POLICY = untrusted('requires a certificate policy');
const root = authority('root');

function below(ofCa, ofLeaf, subject = 'leaf') {
  const ca = authority('ca', root, { extensions: ofCa });
  return verdictOn(certificate(subject, ca, { extensions: ofLeaf }), { trust: [root], cert: [ca] });
}

t.test("mappings in the root and in the signer's certificate do not count", async (t) => {
  const mapper = authority('root', undefined, { extensions: [mapping(ANY, B)] });
  t.match(await verdictOn(certificate('leaf', mapper), { trust: [mapper] }), VALID);
  t.match(await below([], [mapping(ANY, B)]), VALID);
  const noMapping = critical('2.5.29.36', sequence(integer(0, 0x80), integer(0, 0x81)));
  t.match(await below([policy(A), noMapping], [policy(A), mapping(A, B)]), VALID);
});

t.test("the signer's certificate is a step even where it is self-issued", async (t) => {
  t.match(await below([explicitAfter(1)], [], 'ca'), POLICY);
});

t.test('anyPolicy that is inhibited does not hold below anyPolicy', async (t) => {
  t.match(await below([policy(ANY), explicitAfter(0), NO_ANY], [policy(ANY)]), POLICY);
});

t.test('a path holds no certificate twice', async (t) => {
  const ca = authority('ca', root);
  const again = authority('ca', ca, { keys: ca.keys });
  const lengths = [];
  await verdictOn(certificate('leaf', ca), {
    trust: [root],
    cert: [ca, again],
    checkChain: (chain) => lengths.push(chain.length) < 0,
  });
  t.same(lengths, [3, 4]);
});

t.test('signatures that hold count for little work, whatever the key', async (t) => {
  const slow = authority('root', undefined, { keys: generateKeyPairSync('ec', { namedCurve: 'P-521' }) });
  t.match(await verdictOn(certificate('leaf', slow), { trust: [slow], limits: { workBytes: 200_000 } }), VALID);
});

const [keys, otherKeys] = [0, 1].map(() => generateKeyPairSync('dsa', { modulusLength: 1024, divisorLength: 160 }));
const top = authority('top', root, { keys });
const [, number] = childrenOf(keys.publicKey.export({ format: 'der', type: 'spki' }));
const stating = (algorithm, parameters) =>
  certificate('leaf', top, { keys, spki: sequence(sequence(oid(algorithm), parameters), number) });
const DSA = '1.2.840.10040.4.1';

t.test('only a DSA key inherits parameters, where they are null too, and only under legacy', async (t) => {
  const options = { trust: [root], cert: [certificate('other', root, { keys: otherKeys }), top], allow: ['legacy'] };
  t.match(await verdictOn(stating(DSA, x.NULL), options), VALID);
  t.match(await verdictOn(stating('1.2.3.4'), options), untrusted());
  t.match(await verdictOn(stating(DSA), { ...options, allow: [] }), /^ERR_NOT_ALLOWED/);
});

t.test('what a check under a key counts follows its kind', async (t) => {
  const [p256, ed25519, p521] = ['p256', 'ed25519', 'p521'].map((name) =>
    workToVerify(createPublicKey(readCorpus(`keys/${name}.cert.pem`))),
  );
  t.ok(ed25519 >= p256 && p521 > 10 * p256);
});

t.test('a key with the wrong parameters does not pass for the same certificate with the right ones', async (t) => {
  const cert = [top, certificate('other', root, { keys: otherKeys })];
  t.match(await verdictOn(stating(DSA), { trust: [root], cert, allow: ['legacy'] }), VALID);
  t.match(await verdictOn(stating(DSA), { trust: [root], cert: cert.toReversed(), allow: ['legacy'] }), VALID);
});
