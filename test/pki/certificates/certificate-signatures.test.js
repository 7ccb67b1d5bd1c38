// What is made of the outside of a certificate: its algorithm, its signature, and the fields that must agree.
import { constants, createPrivateKey, createPublicKey, generateKeyPairSync, sign } from 'node:crypto';
import t from 'tap';
import { childrenOf } from '../../../dist/modules/pki/asn1/der.js';
import { readCorpus } from '../../support/documents.js';
import * as x from '../../support/x509.js';

const { authority, certificate, der, hex, integer, oid, sequence, untrusted, VALID, verdictOn } = x;
const root = authority('root');
const NO_CHAIN = untrusted('does not chain');
const ECDSA_SHA256 = sequence(oid('1.2.840.10045.4.3.2'));
const RSA_SHA256 = sequence(oid('1.2.840.113549.1.1.11'), x.NULL);
const spkiOf = (key) => createPublicKey(key).export({ format: 'der', type: 'spki' });
const keyNamed = (name) => createPrivateKey(readCorpus(`keys/${name}.key.pem`));
const RSA = keyNamed('rsa');

/** The certificate with other fields, signed again. */
function rewritten(original, { key = root.keys.privateKey, algorithm = ECDSA_SHA256, ...options }) {
  const { hash = 'sha256', settings, stated = algorithm, unused = 0, change = (fields) => fields } = options;
  const body = sequence(...change(childrenOf(childrenOf(original.der)[0]).with(2, stated)));
  let signature;
  do signature = sign(hash, body, { key, ...settings });
  while (unused > 0 && signature.at(-1) & 1);
  return { ...original, der: sequence(body, algorithm, der(0x03, Buffer.of(unused), signature)) };
}

function verdictUnder(key, options, allow) {
  const trust = [authority('root', root, { spki: spkiOf(key) })];
  return verdictOn(rewritten(certificate('leaf', root), { key, ...options }), { trust, allow });
}

t.test('a signature counts only under a key of the kind that its algorithm names', async (t) => {
  t.match(await verdictUnder(RSA, { algorithm: RSA_SHA256 }), VALID);
  t.match(await verdictUnder(RSA, { algorithm: ECDSA_SHA256 }), NO_CHAIN);
  t.match(await verdictUnder(keyNamed('ed25519'), { algorithm: sequence(oid('1.3.101.112')), hash: null }), VALID);
});

t.test('a signature is whole bytes, and its algorithm is the one that is signed', async (t) => {
  t.match(await verdictUnder(root.keys.privateKey, { unused: 1 }), NO_CHAIN);
  t.match(await verdictUnder(root.keys.privateKey, { stated: RSA_SHA256 }), /^ERR_BAD_KEY.*damaged/);
});

t.test('RSA-PSS has the hash and the salt of its parameters, by default SHA-1 and 20 bytes', async (t) => {
  const pss = (fields, hash, saltLength, allow) => {
    const algorithm = sequence(oid('1.2.840.113549.1.1.10'), sequence(...fields));
    const settings = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength };
    return verdictUnder(RSA, { algorithm, hash, settings }, allow);
  };
  const hashed = (id) => der(0xa0, sequence(oid(id)));
  const sha256 = [hashed('2.16.840.1.101.3.4.2.1'), der(0xa2, integer(32))];
  t.match(await pss(sha256, 'sha256', 32), VALID);
  t.match(await pss(sha256, 'sha256', 20), NO_CHAIN);
  t.match(await pss([], 'sha1', 20), /^ERR_NOT_ALLOWED/);
  t.match(await pss([], 'sha1', 20, ['sha1']), VALID);
  t.match(await pss([hashed('1.2.3')], 'sha256', 20), /^ERR_UNSUPPORTED/);
});

t.test('an issuer with a short key or with DSA needs legacy', async (t) => {
  const weak = [
    [generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey, RSA_SHA256],
    [keyNamed('dsa2048'), sequence(oid('2.16.840.1.101.3.4.3.2'))],
  ];
  for (const [key, algorithm] of weak) {
    t.match(await verdictUnder(key, { algorithm }), /^ERR_NOT_ALLOWED.*legacy/);
    t.match(await verdictUnder(key, { algorithm }, ['legacy']), VALID);
  }
});

t.test('only a root may issue without basic constraints: one of version 1, or one with a key usage', async (t) => {
  const ofVersion1 = (original) => rewritten(original, { change: (fields) => fields.slice(1, -1) });
  const plain = certificate('ca', root);
  const withUsage = certificate('ca', root, { keys: plain.keys, extensions: [x.keyUsage(x.CERT_SIGN)] });
  const leaf = certificate('leaf', plain);
  for (const ca of [ofVersion1(plain), withUsage]) {
    t.match(await verdictOn(leaf, { trust: [ca] }), VALID);
    t.match(await verdictOn(leaf, { trust: [root], cert: [ca] }), untrusted('may issue'));
  }
  t.match(await verdictOn(leaf, { trust: [plain] }), untrusted('may issue'));
});

t.test('an extension may not be repeated', async (t) => {
  const extensions = [x.extension('1.2.3', hex('0500')), x.extension('1.2.3', hex('0500'))];
  t.match(await verdictOn(certificate('leaf', root, { extensions }), { trust: [root] }), /^ERR_BAD_KEY/);
});
