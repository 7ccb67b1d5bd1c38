// A key file or a KeyInfo may hold a certificate whose key Node cannot read.
import t from 'tap';
import { loadKey, sign, verify } from '../../../dist/modules/index.js';
import { RSA_CERT, RSA_KEY } from '../../support/documents.js';
import * as x from '../../support/x509.js';

const BAD_KEY = { code: 'ERR_BAD_KEY' };
const spki = x.sequence(x.sequence(x.oid('1.2.3.4')), x.der(0x03, x.hex('0000')));
const authority = x.authority('authority');
const unusable = x.pem(x.certificate('unusable', authority, { spki }).der);
const loaded = (...parts) => loadKey(Buffer.from(parts.join('\n')));

t.test('the issuer of an unusable certificate does not become a signer in its place', async (t) => {
  await t.rejects(loaded(unusable, x.pem(authority.der)), BAD_KEY);
});

t.test('an unusable certificate is ignored only beside a key that has its own certificate', async (t) => {
  t.equal((await loaded(unusable, RSA_CERT)).publicKey.asymmetricKeyType, 'rsa');
  t.equal((await loaded(RSA_KEY, unusable, RSA_CERT)).chain.length, 1);
  await t.rejects(loaded(RSA_KEY, unusable), BAD_KEY);
});

t.test('many unreadable certificates in a KeyInfo fail as one does', async (t) => {
  const signed = await sign('<r/>', { secret: Buffer.alloc(32, 1) }).text();
  for (const count of [1, 6]) {
    const certificates = '<ds:X509Certificate>AAAA</ds:X509Certificate>'.repeat(count);
    const keyInfo = `<ds:KeyInfo><ds:X509Data>${certificates}</ds:X509Data></ds:KeyInfo>`;
    const hinted = signed.replace('</ds:SignatureValue>', `$&${keyInfo}`);
    await t.rejects(verify(hinted, { insecureEmbeddedKey: true }), { code: 'ERR_SYNTAX' });
  }
});
