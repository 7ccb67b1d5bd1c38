import t from 'tap';
import {
  authority,
  certificate,
  critical,
  der,
  extension,
  sequence,
  untrusted,
  VALID,
  verdictOn,
} from '../../support/x509.js';

t.test('an excluded name that BER has split into pieces is not passed over', async (t) => {
  const root = authority('root');
  const host = (text) => der(0x82, Buffer.from(text));
  const excluding = (base) => {
    const ca = authority('ca', root, { extensions: [critical('2.5.29.30', sequence(der(0xa1, sequence(base))))] });
    const leaf = certificate('leaf', ca, { extensions: [extension('2.5.29.17', sequence(host('a.example')))] });
    return verdictOn(leaf, { trust: [root], cert: [ca] });
  };
  const pieces = ['a.', 'example'].map((text) => der(0x04, Buffer.from(text)));
  t.match(await excluding(host('b.example')), VALID);
  t.match(await excluding(der(0xa2, ...pieces)), untrusted('may not vouch'));
});
