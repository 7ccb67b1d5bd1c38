import crypto, { createPublicKey, generateKeyPairSync, X509Certificate } from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import t from 'tap';
import { loadKey, verify } from '../../../dist/modules/index.js';
import { childrenOf } from '../../../dist/modules/pki/asn1/der.js';
import { isOversized, workToVerify } from '../../../dist/modules/pki/key-formats/key-cost.js';
import * as x from '../../support/x509.js';

const { authority, certificate, critical, der, hex, oid, pem, sequence, untrusted, VALID, verdictOn } = x;
const root = authority('root');
const ca = authority('ca', root);
const leaf = certificate('leaf', ca);
const trust = [root];
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const encoded = (...all) => all.map((each) => each.der);
const bundle = (...all) => all.map((each) => pem(each.der)).join('');
const spkiOf = (key) => key.export({ format: 'der', type: 'spki' });
const keyInfo = (algorithm, key) => sequence(algorithm, der(0x03, hex('00'), key));
const ones = (bits) => x.integer(2n ** BigInt(bits) - 1n);
const rsaKey = (modulus, exponent) =>
  keyInfo(sequence(oid('1.2.840.113549.1.1.1'), x.NULL), sequence(ones(modulus), ones(exponent)));
const dsaKey = (bits) => keyInfo(sequence(oid('1.2.840.10040.4.1'), sequence(ones(bits), ones(256), ones(8))), ones(8));
const imported = (key) => createPublicKey({ key, format: 'der', type: 'spki' });

const UNKNOWN_KEY = keyInfo(sequence(oid('1.2.3.4')), hex('00'));
const unknownKey = authority('ca', root, { spki: UNKNOWN_KEY });
const garbage = { der: sequence(Buffer.alloc(200, 5)) };

/** The keys with which signatures are checked from now on. */
function watchVerify(t) {
  const [keys, original] = [[], crypto.verify];
  const replace = (verify) => {
    crypto.verify = verify;
    syncBuiltinESMExports();
  };
  replace((hash, data, options, signature) => {
    keys.push(options.key);
    return original(hash, data, options, signature);
  });
  t.teardown(() => replace(original));
  return keys;
}

t.test('an unusable certificate hides no other, wherever it is', async (t) => {
  const unsupported = authority('ca', root, { keys: ca.keys, hash: 'sha512-256' });
  const repeated = authority('ca', root, { keys: ca.keys, extensions: [x.basicConstraints()] });
  for (const bad of [unknownKey, garbage, unsupported, repeated]) {
    t.match(await verdictOn(leaf, { trust: [bundle(bad, root)], cert: [bundle(bad, ca)] }), VALID);
    t.match(await verdictOn(leaf, { trust, offered: { certificates: encoded(bad, leaf, ca) } }), VALID);
  }
  t.match(await verdictOn(leaf, { trust: [unknownKey, root], cert: [new X509Certificate(unknownKey.der), ca] }), VALID);
  const more = '<DEREncodedKeyValue xmlns="http://www.w3.org/2009/xmldsig11#">AAAA</DEREncodedKeyValue>';
  t.match(await verdictOn(leaf, { trust, cert: [ca], offered: { more } }), VALID);

  t.match(await verdictOn(leaf, { trust, cert: [unsupported] }), /^ERR_UNSUPPORTED.*1\.2\.3\.4\.5/);
  t.match(await verdictOn(leaf, { trust, cert: [unknownKey] }), untrusted('"CN=ca" has a key that'));
  t.match(
    await verdictOn(leaf, { trust, offered: { certificates: encoded(leaf, repeated) } }),
    untrusted('"CN=ca" is damaged'),
  );
  t.match(
    await verdictOn(leaf, { trust, offered: { certificates: encoded(leaf, garbage) } }),
    untrusted('cannot be read'),
  );
  t.match(await verdictOn(leaf, { trust, offered: { certificates: encoded(garbage) } }), /^ERR_SYNTAX.*cannot be read/);
  t.match(await verdictOn(leaf, { trust: [unknownKey] }), /^ERR_BAD_KEY.*no root.*"CN=ca"/);
  t.match(await verdictOn(leaf, { trust: [bundle(garbage)] }), /^ERR_BAD_KEY.*damaged/);
});

t.test('in a bundle of keys, an unusable certificate does not make its issuer a signer', async (t) => {
  const byRoot = await x.signedBy(root);
  await t.resolves(verify(await x.signedBy(leaf), { key: bundle(unknownKey, leaf, root) }));
  await t.rejects(verify(byRoot, { key: bundle(unknownKey, leaf, root) }), { code: 'ERR_SIGNATURE_INVALID' });
  for (const bad of [unknownKey, garbage])
    await t.rejects(verify(byRoot, { key: bundle(bad, root) }), { code: 'ERR_BAD_KEY' });
  const own = leaf.keys.privateKey.export({ format: 'pem', type: 'pkcs8' });
  t.equal((await loadKey(own + bundle(unknownKey, leaf))).certificate.subject, 'CN=leaf');
  await t.rejects(loadKey(own + bundle(unknownKey)), { code: 'ERR_BAD_KEY' });
  await t.resolves(verify(byRoot, { key: { keys: [{ kty: 'new' }, root.keys.publicKey.export({ format: 'jwk' })] } }));
});

t.test('an element of KeyInfo is known by its namespace and its name together', async (t) => {
  for (const more of [
    '<__proto__/>',
    '<constructor/>',
    '<IssuerSerial xmlns="http://www.w3.org/2000/09/xmldsig#X509"/>',
  ])
    t.match(await verdictOn(leaf, { trust, cert: [ca], offered: { more } }), VALID);
});

t.test('no certificate is checked with a key that does not chain to a root', async (t) => {
  const decoys = times(40, () => authority('ca', { subject: 'root', keys: leaf.keys }));
  const notACa = certificate('ca', root);
  const certificates = encoded(leaf, ...decoys, notACa, ca);
  const used = watchVerify(t);
  t.match(await verdictOn(leaf, { trust, offered: { certificates } }), VALID);
  t.equal(used.filter((key) => [...decoys, notACa].some(({ keys }) => keys.publicKey.equals(key))).length, 0);
  t.equal(used.filter((key) => root.keys.publicKey.equals(key)).length, 42, 'and each only once');
});

t.test("the signer's key is tried before those of its issuers", async (t) => {
  const used = watchVerify(t);
  t.match(await verdictOn(leaf, { trust, offered: { certificates: encoded(root, ca, leaf) } }), VALID);
  t.ok(used[0].equals(leaf.keys.publicKey));
});

t.test('a document may not supply a huge key', async (t) => {
  for (const key of [rsaKey(16_384, 17), rsaKey(3072, 256), dsaKey(4096)]) t.notOk(isOversized(imported(key)));
  for (const spki of [rsaKey(16_392, 17), rsaKey(3072, 257), rsaKey(2048, 40_000), dsaKey(4104)]) {
    const certificates = encoded(certificate('leaf', ca, { spki }));
    const more = `<DEREncodedKeyValue xmlns="http://www.w3.org/2009/xmldsig11#">${spki.toString('base64')}</DEREncodedKeyValue>`;
    for (const offered of [{ certificates }, { certificates: [], more }])
      await t.rejects(verify(await x.signedBy(leaf, offered), { insecureEmbeddedKey: true }), {
        code: 'ERR_UNSUPPORTED',
      });
  }
  const [small, large] = [rsaKey(2048, 17), rsaKey(16_384, 64)].map(imported).map(workToVerify);
  t.ok(large > 64 * small);
});

t.test('certificates that are of no use count as work', async (t) => {
  const limits = { workBytes: 512 * 1024 };
  const slow = generateKeyPairSync('ec', { namedCurve: 'P-521' });
  const offering = (...all) => ({ trust, cert: [ca], limits, offered: { certificates: encoded(...all) } });
  t.match(await verdictOn(leaf, offering(leaf, ca, root)), VALID);
  t.match(await verdictOn(leaf, offering(leaf, ...times(12, () => ca))), /^ERR_LIMIT.*reading the keys/);
  t.match(await verdictOn(leaf, offering(leaf, ...times(12, () => garbage))), /^ERR_LIMIT.*reading the keys/);
  t.match(
    await verdictOn(leaf, offering(certificate('leaf', ca, { keys: slow }), leaf)),
    /^ERR_LIMIT.*trying the keys/,
  );
  const large = certificate('large', ca, { extensions: [x.extension('1.2.3', sequence(...times(600, () => x.NULL)))] });
  t.match(await verdictOn(leaf, offering(leaf, large)), /^ERR_LIMIT.*reading the certificates/);
  const responses = [
    x.ocspResponse(
      ca,
      times(50, () => x.answer(leaf, 'good')),
    ),
  ];
  t.match(await verdictOn(leaf, { ...offering(), offered: { responses } }), /^ERR_LIMIT.*OCSP responses/);
  const slowRoot = authority('root', undefined, { keys: slow });
  t.match(await verdictOn(leaf, { ...offering(leaf), trust: [slowRoot] }), /^ERR_LIMIT.*checking certificates/);
});

t.test('so do name constraints', async (t) => {
  const hosts = (count) => times(count, (n) => der(0x82, Buffer.from(`host${n}.example`)));
  const constraints = critical('2.5.29.30', sequence(der(0xa0, ...hosts(300).map((host) => sequence(host)))));
  const constrained = authority('ca', root, { extensions: [constraints] });
  const named = (count) =>
    certificate('leaf', constrained, { extensions: [x.extension('2.5.29.17', sequence(...hosts(count)))] });
  const options = { trust, cert: [constrained] };
  t.match(await verdictOn(named(100), options), VALID);
  t.match(await verdictOn(named(100), { ...options, limits: { workBytes: 2 ** 20 } }), /^ERR_LIMIT.*name constraints/);
  t.match(await verdictOn(named(300), options), untrusted('may not vouch'));
});

t.test('the search ends when the signal fires', async (t) => {
  const controller = new AbortController();
  const xml = await x.signedBy(leaf, { certificates: encoded(leaf, ...times(20, () => authority('ca', root)), ca) });
  const used = watchVerify(t);
  used.push = (key) => Array.prototype.push.call(used, key) === 3 && controller.abort(new Error('enough'));
  await t.rejects(verify(xml, { trust: root.der, signal: controller.signal }), { message: 'enough' });
  t.equal(used.length, 3);
});

t.test('a path has at most 12 certificates, and a mesh is searched only so far', async (t) => {
  const line = [root];
  while (line.length < 12) line.push(authority(`ca ${line.length}`, line.at(-1)));
  t.match(await verdictOn(certificate('leaf', line[10]), { trust, cert: line }), VALID);
  t.match(await verdictOn(certificate('leaf', line[11]), { trust, cert: line }), untrusted('does not chain'));
  let paths = 0;
  const mesh = times(12, () => authority('ca', ca, { keys: ca.keys }));
  t.match(
    await verdictOn(leaf, { trust, cert: [ca, ...mesh], checkChain: () => ++paths < 0 }),
    untrusted('checkChain'),
  );
  t.ok(paths > 1 && paths <= 256);
});

t.test('a policy may not be mapped to or from anyPolicy', async (t) => {
  const mapping = (...ids) => {
    const mapper = authority('ca', root, { extensions: [critical('2.5.29.33', sequence(sequence(...ids.map(oid))))] });
    return verdictOn(certificate('leaf', mapper), { trust, cert: [mapper] });
  };
  t.match(await mapping('1.2.1', '1.2.2'), VALID);
  t.match(await mapping('2.5.29.32.0', '1.2.2'), untrusted('anyPolicy'));
  t.match(await mapping('1.2.1', '2.5.29.32.0'), untrusted('anyPolicy'));
});

t.test("a DSA key inherits its issuer's parameters, and no others", async (t) => {
  const [keys, otherKeys] = times(2, () => generateKeyPairSync('dsa', { modulusLength: 1024, divisorLength: 160 }));
  const withoutParameters = ({ publicKey }) =>
    sequence(sequence(oid('1.2.840.10040.4.1')), childrenOf(spkiOf(publicKey))[1]);
  const inheriting = { keys, spki: withoutParameters(keys) };
  const top = authority('top', root, { keys });
  const middle = authority('middle', top, inheriting);
  const signer = certificate('leaf', middle, inheriting);
  const options = { trust, cert: [top, middle], allow: ['legacy'] };
  t.match(await verdictOn(signer, options), VALID);
  t.match(
    await verdictOn(signer, { ...options, cert: [], offered: { certificates: encoded(signer, middle, top) } }),
    VALID,
  );
  t.match(await verdictOn(signer, { ...options, crl: x.crl(middle, [x.entry(signer)]) }), x.REVOKED);

  const foreign = { keys: otherKeys, spki: withoutParameters(otherKeys) };
  const cert = [top, ca, certificate('parameters', undefined, { keys: otherKeys })];
  for (const issuer of [top, ca])
    t.match(await verdictOn(certificate('leaf', issuer, foreign), { ...options, cert }), untrusted('does not chain'));
});
