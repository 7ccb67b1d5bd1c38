// The verdict on a signer is kept for its next signature, but only while nothing that it rests on can differ.
import t from 'tap';
import { sign, verify } from '../../dist/modules/index.js';
import { signatureIn } from '../support/documents.js';
import * as x from '../support/x509.js';

const { answer, authority, certificate, crl, entry, ocspResponse } = x;
const root = authority('root');
const leaf = certificate('leaf', root, { to: 1 });
const signed = await sign('<r><a Id="a"/></r>', { key: leaf.keys.privateKey, cert: leaf.der, select: '#a' }).text();
const list = (bytes) => `<ds:X509CRL>${bytes.toString('base64')}</ds:X509CRL>`;
const response = (bytes) =>
  `<OCSPResponse xmlns="http://www.w3.org/2009/xmldsig11#">${bytes.toString('base64')}</OCSPResponse>`;

/** One signature for each of these additions to its X509Data. */
function verifyEach(additions, options) {
  const signature = signatureIn(signed);
  const all = additions.map((addition) => signature.replace('</ds:X509Data>', `${addition}$&`));
  return verify(signed.replace(signature, all.join('')), { trust: root.der, require: 'a', ...options });
}

t.test('a signer is judged once', async (t) => {
  let calls = 0;
  await verifyEach(['', '', ''], { checkChain: () => ++calls > 0 });
  t.equal(calls, 1);
});

t.test('evidence counts for the signature that brings it, and for no other', async (t) => {
  for (const revoking of [list(crl(root, [entry(leaf)])), response(ocspResponse(root, [answer(leaf, 'revoked')]))])
    await t.rejects(verifyEach(['', revoking]), { code: 'ERR_REVOKED' });
  const good = list(crl(root));
  await t.resolves(verifyEach([good, good], { requireStatus: 'signer' }));
  await t.rejects(verifyEach([good, ''], { requireStatus: 'signer' }), { code: 'ERR_STATUS_UNKNOWN' });
});

t.test('a certificate that expires during the work is noticed, unless the time is given', async (t) => {
  const { now } = Date;
  t.teardown(() => (Date.now = now));
  const checkChain = () => Boolean((Date.now = () => +x.daysFromNow(2)));
  await t.rejects(verifyEach(['', ''], { checkChain }), { code: 'ERR_EXPIRED' });
  await t.resolves(verifyEach(['', ''], { at: x.daysFromNow(0) }));
});

t.test('a failure of checkChain is not made up for by another path', async (t) => {
  const twin = authority('root', undefined, { keys: root.keys });
  let calls = 0;
  const checkChain = () => ++calls > 1 || Promise.reject(new Error('down'));
  await t.rejects(verifyEach([''], { trust: [root.der, twin.der], checkChain }), { code: 'ERR_CALLBACK' });
});

t.test('the time is a valid Date, and evidence is bytes', async (t) => {
  for (const options of [{ at: '2024-01-01' }, { at: new Date(NaN) }, { ocsp: 'text' }])
    await t.rejects(verifyEach([''], options), { code: 'ERR_USAGE' });
});
