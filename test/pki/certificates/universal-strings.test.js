import t from 'tap';
import { decodeName, keyOfName } from '../../../dist/modules/pki/certificates/name.js';
import { der, hex, oid, sequence } from '../../support/x509.js';

const textOf = (content) =>
  decodeName(sequence(der(0x31, sequence(oid('2.5.4.3'), der(0x1c, hex(content))))))[0][0].text;

t.test('a UniversalString is text only if it is whole code points of Unicode', async (t) => {
  t.equal(textOf('000000610010ffff'), 'a\u{10ffff}');
  t.equal(textOf('0000006100'), undefined);
  t.equal(textOf('0000006100110000'), undefined);
});

t.test('a value of another type is not read as a UniversalString', async (t) => {
  const keyOf = (tag, content) =>
    keyOfName(decodeName(sequence(der(0x31, sequence(oid('2.5.4.3'), der(tag, hex(content)))))));
  const [OCTET_STRING, UTF8_STRING, UNIVERSAL_STRING] = [0x04, 0x0c, 0x1c];
  t.equal(keyOf(UNIVERSAL_STRING, '00000061'), keyOf(UTF8_STRING, '61'));
  t.not(keyOf(OCTET_STRING, '00000061'), keyOf(UTF8_STRING, '61'));
});
