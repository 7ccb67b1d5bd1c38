// The framing of X.690 §8, and the integers and times of RFC 5280 §4.1.2.
import t from 'tap';
import { decode, encodeElement, integerOf, timeOf, workToDecode } from '../../../dist/modules/pki/asn1/der.js';
import { Any, AnySequence, ObjectIdentifier } from '../../../dist/modules/pki/asn1/structures.js';
import { der, hex, NULL, sequence } from '../../support/x509.js';

const nested = (depth) => (depth === 0 ? NULL : sequence(nested(depth - 1)));

t.test('a tag is one byte, a length up to four, and only a constructed element may lack one', async (t) => {
  t.same(decode(AnySequence, hex('3084000000020500')), [NULL]);
  for (const encoding of [
    '308500000000020500',
    '30031f0100',
    '3006048005000000',
    '3080048000000000',
    '300404800000',
    '300005',
  ])
    t.throws(() => decode(AnySequence, hex(encoding)), RangeError, encoding);
});

t.test('elements nest 32 deep', async (t) => {
  t.same(decode(Any, nested(32)), nested(32));
  t.throws(() => decode(Any, nested(33)), RangeError);
});

t.test('an element of definite length may hold one without', async (t) => {
  t.same(decode(AnySequence, hex('3006' + '30800000' + '0500')), [hex('3000'), NULL]);
});

t.test('a length takes the long form from 128 on', async (t) => {
  const headerFor = (length) => encodeElement(0x04, Buffer.alloc(length)).toString('hex', 0, 3);
  t.same([headerFor(127), headerFor(128)], ['047f00', '048180']);
});

t.test('an integer has its tag, and up to 128 bytes', async (t) => {
  t.equal(integerOf(der(0x02, Buffer.alloc(128, 0xff))), -1n);
  for (const bytes of [der(0x02, Buffer.alloc(129, 1)), hex('040101')]) t.throws(() => integerOf(bytes), RangeError);
});

t.test('an identifier has up to 512 bytes, and its first two arcs share a number', async (t) => {
  t.match(decode(ObjectIdentifier, der(0x06, Buffer.alloc(512, 1))), /^0\.1(\.1){511}$/);
  t.equal(ObjectIdentifier.encode('2.40', 'der').toString('hex'), '060178');
});

t.test('a time has one of two tags and one form, and a short year lies from 1950 to 2049', async (t) => {
  const timeIn = (tag, text) => timeOf(der(tag, Buffer.from(text)));
  t.equal(timeIn(0x17, '491231235959Z'), Date.UTC(2049, 11, 31, 23, 59, 59));
  t.equal(timeIn(0x17, '500101000000Z'), Date.UTC(1950, 0));
  t.throws(() => timeIn(0x0c, '20240101000000Z'), RangeError);
  t.throws(() => timeIn(0x18, '2024-01-01'), RangeError);
});

t.test('decoding counts as work by the element, in a structure within a string too', async (t) => {
  const many = Buffer.concat(Array(1000).fill(NULL));
  const asText = workToDecode(sequence(der(0x0c, sequence(many))));
  t.equal(workToDecode(sequence(der(0x04, der(0x31, many)))), asText);
  for (const tag of [0x30, 0x04]) t.ok(workToDecode(sequence(der(tag, sequence(many)))) > 50 * asText);
  t.equal(workToDecode(Buffer.concat(Array(20).fill(der(0x0c, many.subarray(0, 100))))), 8 * 20 * 102);
  const long = der(0x0c, Buffer.alloc(300));
  t.ok(workToDecode(Buffer.concat([long, hex('3080'), many.subarray(0, 600)])) >= 2048 * 46, 'after a long element');
  t.ok(workToDecode(Buffer.concat([hex('3080'), many.subarray(0, 600)])) > 2048 * 44, 'after an indefinite length');
  const headers = Array.from({ length: 20_000 }, () => hex('3083ffffff'));
  t.ok(workToDecode(Buffer.concat(headers)) > 2048 * 20_000, 'however deep');
});
