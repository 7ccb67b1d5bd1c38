import t from 'tap';
import {
  ca,
  caseOf,
  CRL_CASES,
  crlSigner,
  INDIRECT,
  leaf,
  ONE,
  otherRoot,
  points,
  root,
  rootCrl,
} from '../../support/crl-cases.js';
import * as x from '../../support/x509.js';

const { authority, certificate, crl, entry, REVOKED, unknown, VALID, verdictOn } = x;
const check = (options, signer = leaf) => verdictOn(signer, { trust: [root], cert: [ca], ...options });
const [good, revoking] = [crl(ca), crl(ca, [entry(leaf)])];
const secondKey = crlSigner('ca', root);

t.test('each step of RFC 5280 §6.3.3, with the lists in either order', async (t) => {
  for (const [title, settings] of Object.entries(CRL_CASES)) {
    const { verdict, leaf, trust, cert, lists } = caseOf(settings);
    for (const crl of [lists, lists.toReversed()])
      t.match(await verdictOn(leaf, { trust, cert, crl, requireStatus: 'chain' }), verdict, title);
  }
});

t.test('a revocation outweighs good news, whoever gives it and in any order', async (t) => {
  const [goodAnswer, revokedAnswer] = ['good', 'revoked'].map((status) => x.ocspResponse(ca, [x.answer(leaf, status)]));
  const places = (list, response) => [{ crl: list }, { ocsp: response }, { crls: list }, { responses: response }];
  for (const first of places(good, goodAnswer)) {
    for (const second of places(revoking, revokedAnswer)) {
      for (const pair of [
        [first, second],
        [second, first],
      ]) {
        const all = (place) => pair.flatMap((each) => each[place] ?? []);
        const offered = { crls: all('crls'), responses: all('responses') };
        t.match(await check({ crl: all('crl'), ocsp: all('ocsp'), offered }), REVOKED);
      }
    }
  }
});

t.test('a revocation counts from its date on, however old the list', async (t) => {
  t.match(await check({ crl: crl(ca, [entry(leaf, { since: -4 })], { from: -3, to: -2 }) }), REVOKED);
  t.match(await check({ crl: crl(ca, [entry(leaf, { since: 0.5 })]) }), VALID);
  t.match(await check({ crl: crl(ca, [entry(leaf, { since: 0.003 })]) }), REVOKED, 'within the clock skew');
  t.match(await check({ crl: crl(ca, [entry(leaf, { since: 0.5 }), entry(leaf)]) }), REVOKED, 'a second entry');
  t.match(
    await check({ crl: crl(ca, [entry(leaf, { reason: 0x108 })]) }),
    REVOKED,
    'a reason that ends as removeFromCRL',
  );
  t.match(await check({ crl: crl(ca, [entry(leaf)], { scope: [ONE] }) }), REVOKED, 'on another partition');
  t.match(await check({ crl: crl(root, [entry(ca)]) }), REVOKED, 'of the CA');
});

t.test('a list without a next update lasts a day', async (t) => {
  t.match(await check({ crl: crl(ca, [], { from: -0.9, to: null }) }), VALID);
  t.match(await check({ crl: crl(ca, [], { from: -1.1, to: null }) }), unknown('out of date'));
});

t.test("a list of the caller's that cannot be checked is reported", async (t) => {
  t.match(await check({ crl: [rootCrl, crl(secondKey)] }), unknown('add it to cert'));
  t.match(await check({ crl: [rootCrl, crl(ca, [], { number: 2, base: 1 })] }), unknown('delta'));
  t.match(await check({ crl: [rootCrl, crl(ca, [], { scope: [ONE] })] }), unknown('another distribution point'));
  t.match(await check({ crl: crl(secondKey), offered: { crls: [good] } }), unknown('add it to cert'));
  t.match(await check({ crl: crl(ca, [], { hash: 'sha1' }) }), /^ERR_NOT_ALLOWED/);
  t.match(await check({ crl: crl(ca, [], { hash: 'sha512-256' }) }), /^ERR_UNSUPPORTED/);
});

t.test('beside a good list it matters only if it names the certificate', async (t) => {
  t.match(await check({ crl: [good, crl(secondKey), crl(ca, [], { hash: 'sha512-256' })] }), VALID);
  t.match(await check({ crl: [good, crl(secondKey, [entry(leaf, { reason: x.REASON.remove })])] }), VALID);
  t.match(await check({ crl: [good, crl(secondKey, [entry(leaf)])] }), unknown('add it to cert'));
});

t.test('lists of other CAs may be in a bundle', async (t) => {
  const foreign = crl(otherRoot);
  t.match(await check({ crl: [foreign, good].map((list) => x.pem(list, 'X509 CRL')).join('') }), VALID);
  t.match(await check({ crl: [foreign, rootCrl] }), VALID);
  t.match(await check({ crl: foreign, trust: [root, otherRoot] }), VALID);
  t.match(await check({ crl: foreign }), VALID);
  t.match(await check({ crl: foreign, requireStatus: 'signer' }), unknown('no current'));
});

t.test("the document's lists count where they can be checked, and are otherwise ignored", async (t) => {
  const unchecked = [crl(secondKey, [entry(leaf)]), x.hex('3000'), good.subarray(0, 40), crl(ca, [], { hash: 'sha1' })];
  t.match(await check({ offered: { crls: unchecked } }), VALID);
  t.match(await check({ offered: { crls: unchecked }, requireStatus: 'signer' }), unknown('no current'));
  t.match(await check({ offered: { crls: [...unchecked, good] }, requireStatus: 'signer' }), VALID);
  t.match(await check({ offered: { crls: unchecked, certificates: [leaf.der, secondKey.der] } }), REVOKED);
  const lifting = crl(ca, [entry(leaf, { reason: x.REASON.remove })], { number: 2, base: 1 });
  t.match(
    await check({ crl: crl(ca, [entry(leaf, { reason: x.REASON.hold })]), offered: { crls: [lifting] } }),
    REVOKED,
  );
});

t.test('a key that may not sign lists is believed only about a certificate that it issued and revokes', async (t) => {
  const old = authority('ca', root, { usage: [x.CERT_SIGN] });
  const renewed = authority('ca', old);
  const [direct, below] = [certificate('leaf', old), certificate('leaf', renewed)];
  t.match(await check({ cert: [old], crl: crl(old, [entry(direct)]) }, direct), REVOKED);
  t.match(await check({ cert: [old, renewed], offered: { crls: [crl(old, [entry(below)])] } }, below), VALID);
  const hold = crl(old, [entry(direct, { reason: x.REASON.hold })]);
  const lifting = crl(old, [entry(direct, { reason: x.REASON.remove })], { number: 2, base: 1 });
  t.match(await check({ cert: [old], crl: [hold, lifting] }, direct), REVOKED);
});

t.test("a CA's new key needs no list of the old one unless the whole chain's status is required", async (t) => {
  const renewed = authority('ca', ca);
  const options = { cert: [ca, renewed], crl: [rootCrl, crl(renewed)] };
  for (const signer of [leaf, certificate('leaf', renewed)]) {
    t.match(await check({ ...options, requireStatus: 'signer' }, signer), VALID);
    t.match(await check({ ...options, requireStatus: 'chain' }, signer), unknown());
  }
});

t.test('signers of lists that rest on one another are followed only so far', async (t) => {
  const namingIssuer = (number) => ({ extensions: [points([x.der(0xa2, x.directoryName(`service ${number}`))])] });
  const signer = certificate('leaf', ca, namingIssuer(0));
  const among = (services) => ({
    cert: [ca, ...services],
    crl: [rootCrl, ...services.map((service) => crl(service, [], { scope: [INDIRECT] }))],
    requireStatus: 'chain',
  });
  const line = (length) =>
    Array.from({ length }, (_, n) =>
      crlSigner(`service ${n}`, ...(n + 1 < length ? [ca, namingIssuer(n + 1)] : [root])),
    );
  t.match(await check(among(line(4)), signer), VALID);
  t.match(await check(among(line(5)), signer), unknown('too many'));
  const loop = [0, 1].map((n) => crlSigner(`service ${n}`, ca, namingIssuer(1 - n)));
  t.match(await check(among(loop), signer), unknown('no current'));
});

t.test('many lists under one other key need its status only once', async (t) => {
  const lists = Array.from({ length: 70 }, (_, number) =>
    crl(secondKey, number === 69 ? [entry(leaf)] : [], { number }),
  );
  t.match(await check({ cert: [ca, secondKey], crl: lists }), REVOKED);
});
