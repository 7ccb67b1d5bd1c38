// How names are read (RFC 5280 §4.1.2.4, RFC 4514), and which of them a name constraint applies to (§4.2.1.10).
import { sign } from 'node:crypto';
import t from 'tap';
import { childrenOf } from '../../../dist/modules/pki/asn1/der.js';
import { decodeName, formatName, keysOfSpelling, parseName } from '../../../dist/modules/pki/certificates/name.js';
import * as x from '../../support/x509.js';

const { authority, certificate, critical, der, hex, oid, sequence, VALID } = x;
const root = authority('root');
const OUTSIDE = x.untrusted('may not vouch');
const [email, dns] = [0x81, 0x82].map((tag) => (text) => der(tag, Buffer.from(text)));
const named = (...names) => ({ extensions: [x.extension('2.5.29.17', sequence(...names))] });
const [permitting, excluding] = [0xa0, 0xa1].map(
  (tag) =>
    (...bases) =>
      authority('ca', root, {
        extensions: [critical('2.5.29.30', sequence(der(tag, ...bases.map((base) => sequence(base)))))],
      }),
);
const verdictOn = (leaf, ...cert) => x.verdictOn(leaf, { trust: [root], cert });
const under = (ca, options) => verdictOn(certificate('leaf', ca, options), ca);

t.test('a value is text in the encoding of its type, and otherwise hex', async (t) => {
  const formatted = (value) => formatName(decodeName(sequence(der(0x31, sequence(oid('2.5.4.3'), hex(value))))));
  t.same(['0c02c3a9', '1e0200e9', '1401e9', '040161'].map(formatted), ['CN=é', 'CN=é', 'CN=é', 'CN=#040161']);
});

t.test('a name as text has up to 4,096 characters', async (t) => {
  t.ok(parseName('CN='.padEnd(4096, 'a')));
  t.equal(parseName('CN='.padEnd(4097, 'a')), undefined);
  t.same(keysOfSpelling('no name'), []);
});

t.test('a constraint on the host of a mailbox takes any mailbox there', async (t) => {
  for (const base of ['a.example', '@a.example'])
    t.match(await under(permitting(email(base)), named(email('x@a.example'))), VALID);
  t.match(await under(excluding(email('a.example')), named(email('@b.example'))), VALID);
});

t.test('a directory name must begin with all of its base', async (t) => {
  t.match(await under(permitting(x.directoryName('leaf', 'below'))), OUTSIDE);
});

t.test("a common name is a host only in the signer's certificate, and only where that has no other", async (t) => {
  const ca = permitting(dns('a.example'));
  const between = authority('b.example', ca);
  t.match(await verdictOn(certificate('leaf', between), ca, between), VALID);
  t.match(await verdictOn(certificate('b.example', ca, named(email('x@y'))), ca), OUTSIDE);
});

t.test('an empty subject is no directory name', async (t) => {
  const ca = permitting(x.directoryName('other'));
  const leaf = certificate('leaf', ca, named(email('x@y')));
  const [original, algorithm] = childrenOf(leaf.der);
  const body = sequence(...childrenOf(original).with(5, sequence()));
  const signature = der(0x03, hex('00'), sign('sha256', body, ca.keys.privateKey));
  t.match(await verdictOn({ ...leaf, der: sequence(body, algorithm, signature) }, ca), VALID);
});
