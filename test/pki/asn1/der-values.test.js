// Different encodings must never be read as one value.
import asn1 from 'asn1.js';
import t from 'tap';
import { childrenOf, decode, isPlainElement, timeOf } from '../../../dist/modules/pki/asn1/der.js';
import { decodeName, keyOfName } from '../../../dist/modules/pki/certificates/name.js';
import {
  AnySequence,
  ExtensionEntry,
  leadingBits,
  ObjectIdentifier,
} from '../../../dist/modules/pki/asn1/structures.js';
import * as x from '../../support/x509.js';

const { authority, certificate, critical, hex, oid, sequence, untrusted, VALID } = x;
const UUID = '2.25.329800735698586629295641978511506172918';
const root = authority('root');
const withExtensions = (...extensions) => x.verdictOn(certificate('leaf', root, { extensions }), { trust: [root] });

t.test('an arc has any size', async (t) => {
  // As `openssl asn1parse -genstr OID:…` writes them.
  const encodings = {
    0.39: '060127',
    '1.0': '060128',
    1.39: '06014f',
    '2.0': '060150',
    '2.999.3': '0603883703',
    '2.5.29.4294967328': '0607551d9080808020',
    [UUID]: '06146983f09da7ebcfdee0c7a1a7b2c0948cc8f9d776',
  };
  for (const [id, encoding] of Object.entries(encodings)) {
    t.equal(decode(ObjectIdentifier, hex(encoding)), id);
    t.equal(ObjectIdentifier.encode(id, 'der').toString('hex'), encoding);
  }
  for (const id of ['0.42.840', '1.40', '3.1']) t.throws(() => ObjectIdentifier.encode(id, 'der'), RangeError);
});

t.test('an identifier that is padded, cut short, empty or endless is refused', async (t) => {
  for (const content of ['551d8020', '80551d20', '551da0', '', '55'.repeat(513)])
    t.throws(() => decode(ObjectIdentifier, x.der(0x06, hex(content))), RangeError);
});

t.test('identifiers that agree in 32 bits stay distinct', async (t) => {
  const wrapped = (id) => id.replace(/\d+$/, (arc) => BigInt(arc) + 2n ** 32n);
  t.match(await withExtensions(critical(wrapped('2.5.29.32'), sequence())), untrusted('2.5.29.4294967328'));
  t.match(await withExtensions(x.extension(UUID, x.NULL), x.extension(wrapped(UUID), x.NULL)), VALID);

  const policy = (id) => x.extension('2.5.29.32', sequence(sequence(oid(id))));
  const ca = authority('ca', root, { extensions: [policy(UUID), critical('2.5.29.36', sequence(hex('800100')))] });
  const under = (id) =>
    x.verdictOn(certificate('leaf', ca, { extensions: [policy(id)] }), { trust: [root], cert: [ca] });
  t.match(await under(UUID), VALID);
  for (const id of [UUID, '2.5.29.32.0']) t.match(await under(wrapped(id)), untrusted('policy'));

  const purposes = x.extension('2.5.29.37', sequence(oid(wrapped('1.3.6.1.5.5.7.3.9'))));
  const leaf = certificate('leaf', root, { extensions: [purposes] });
  const ocsp = x.ocspResponse(leaf, [x.answer(leaf, 'good')]);
  t.match(await x.verdictOn(leaf, { trust: [root], ocsp }), x.unknown('signed neither'));

  const nameWith = (id, value) => keyOfName(decodeName(sequence(x.der(0x31, sequence(oid(id), hex(value))))));
  t.not(nameWith('2.5.4.3', '0c0161'), nameWith(wrapped('2.5.4.3'), '0c0161'));
  t.not(nameWith('2.5.4.3', '0c01fe'), nameWith('2.5.4.3', '0c01ff'), 'as do values that are not UTF-8');
});

t.test('a negative path length is not a large one', async (t) => {
  const ca = authority('ca', root, { pathLength: hex('0201ff') });
  t.match(await x.verdictOn(certificate('leaf', ca), { trust: [root], cert: [ca] }), untrusted('damaged'));
});

t.test('a tag has a class and a form, and a boolean one byte', async (t) => {
  const entry = (flag, value) => decode(ExtensionEntry, sequence(oid('1.2'), hex(flag), hex(value)));
  t.match(entry('0101ff', '0400'), { id: '1.2', critical: true });
  for (const parts of [
    ['8101ff', '0400'],
    ['0101ff', '4400'],
    ['010200ff', '0400'],
    ['2100', '0400'],
  ])
    t.throws(() => entry(...parts), RangeError);
  t.throws(() => decode(AnySequence, hex('1000')), RangeError);
});

t.test('unused bits are no flags', async (t) => {
  t.equal(leadingBits({ unused: 7, data: hex('ff') }), 0x8000);
  t.equal(leadingBits({ unused: 7, data: hex('ffff') }), 0xff80);
  t.equal(leadingBits({ unused: 0, data: hex('ffffff') }), 0xffff);
  t.match(await withExtensions(critical('2.5.29.15', hex('03020740'))), untrusted('key usage'));
});

t.test('a day that does not exist is no time', async (t) => {
  const timeIn = (text) => timeOf(x.der(0x17, Buffer.from(text)));
  t.equal(timeIn('240229000000Z'), Date.UTC(2024, 1, 29));
  for (const text of ['230229000000Z', '230101240000Z']) t.throws(() => timeIn(text), RangeError);
});

t.test('an element stays within its parent', async (t) => {
  t.same(decode(AnySequence, hex('308024800401610401620000' + '0000')), [hex('04026162')]);
  for (const encoding of ['300630020402' + '6162', '3006' + '30023080' + '0000'])
    t.throws(() => decode(AnySequence, hex(encoding)), RangeError);
  t.throws(() => childrenOf(hex('300405000500'), 1), RangeError);
  t.same(['30020500', '30800000', '30022400', '30'].map(hex).map(isPlainElement), [true, false, false, false]);
});

t.test('asn1.js is as it was for the rest of the process', async (t) => {
  const Theirs = asn1.define('Theirs', function () {
    this.objid();
  });
  t.same(Theirs.decode(oid('1.2.3'), 'der'), [1, 2, 3]);
});
