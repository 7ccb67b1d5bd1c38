import { generateKeyPairSync } from 'node:crypto';
import t from 'tap';
import { verify } from '../../dist/modules/index.js';
import { authority, certificate, crl, der, hex, oid, sequence, signedBy, VALID, verdictOn } from '../support/x509.js';

const root = authority('root');
const leaf = certificate('leaf', root);

t.test('an option that is checked on the way to a root is refused without trust', async (t) => {
  const signed = await signedBy(leaf);
  const options = {
    subject: 'CN=leaf',
    checkChain: () => true,
    crl: crl(root),
    ocsp: () => undefined,
    requireStatus: 'signer',
  };
  for (const [name, value] of Object.entries(options))
    await t.rejects(verify(signed, { key: leaf.der, [name]: value }), { code: 'ERR_USAGE', message: /needs trust/ });
});

t.test('a root that cannot be used does not spoil the others', async (t) => {
  const unusable = authority('odd', undefined, { spki: sequence(sequence(oid('1.2.3.4')), der(0x03, hex('0001'))) });
  t.match(await verdictOn(leaf, { trust: [unusable] }), /^ERR_BAD_KEY.*no root/);
  t.match(await verdictOn(leaf, { trust: [unusable, root] }), VALID);
});

t.test('a certificate whose key is complete costs no search for DSA parameters', async (t) => {
  const keys = generateKeyPairSync('dsa', { modulusLength: 1024, divisorLength: 160 });
  const cert = [certificate('dsa', root, { keys }), certificate('other', root)];
  t.match(await verdictOn(leaf, { trust: [root], cert, allow: ['legacy'], limits: { workBytes: 200_000 } }), VALID);
});
