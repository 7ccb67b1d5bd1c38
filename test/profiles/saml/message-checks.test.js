import { generateKeyPairSync, sign } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import t from 'tap';
import {
  createMessage,
  decodePost,
  decodeRedirect,
  signMessage,
  verifyMessage,
  verifyRedirect,
} from '../../../dist/modules/saml.js';
import { CERT, KEY, RSA_CERT, RSA_KEY } from '../../support/documents.js';
import { SIGNING } from '../../support/saml.js';

const PARTIES = { issuer: 'https://sp.example', recipient: 'https://idp.example/slo' };
const OPTIONS = { key: RSA_CERT, ...PARTIES };
const RSA_SHA256 = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256';
const { xml: request } = await createMessage({ type: 'AuthnRequest', ...PARTIES });
const { xml: answer } = await createMessage({ type: 'LogoutResponse', ...PARTIES, inResponseTo: '_asked' });
const verified = async (xml, options) => verifyMessage(await signMessage(xml, SIGNING), { ...OPTIONS, ...options });

/** Bindings §3.4.4.1, with node:crypto alone. */
function redirect({ key = RSA_KEY, algorithm = RSA_SHA256, xml = request } = {}) {
  const query = new URLSearchParams({ SAMLRequest: deflateRawSync(xml).toString('base64'), SigAlg: algorithm });
  query.set('Signature', sign('sha256', Buffer.from(String(query)), key).toString('base64'));
  return String(query);
}

t.test('a redirect under a weak key needs legacy', async (t) => {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
  const [query, options] = [redirect({ key: privateKey }), { ...OPTIONS, key: publicKey }];
  await t.rejects(verifyRedirect(query, options), { code: 'ERR_NOT_ALLOWED' });
  await t.resolves(verifyRedirect(query, { ...options, allow: ['legacy'] }));
});

t.test('a redirect needs a SigAlg that is a URI, and that fits the key', async (t) => {
  await t.rejects(verifyRedirect(redirect().replace(/&SigAlg=[^&]*/, ''), OPTIONS), { code: 'ERR_NO_SIGNATURE' });
  await t.rejects(verifyRedirect(redirect({ algorithm: 'a\0b' }), OPTIONS), { code: 'ERR_SYNTAX' });
  await t.rejects(verifyRedirect(redirect({ key: KEY }), { ...OPTIONS, key: CERT }), { code: 'ERR_SIGNATURE_INVALID' });
});

t.test('no check of a message is skipped by forgetting an option', async (t) => {
  for (const wrong of [{ issuer: undefined }, { recipient: undefined }, { issuer: 1 }, { maxage: 1 }]) {
    await t.rejects(verifyRedirect(redirect(), { ...OPTIONS, ...wrong }), { code: 'ERR_USAGE' });
    await t.rejects(verified(request, wrong), { code: 'ERR_USAGE' });
  }
});

t.test('a form may be FormData, and a URL must be the string that was received', async (t) => {
  const form = new FormData();
  form.set('SAMLRequest', Buffer.from(request).toString('base64'));
  t.equal(String(decodePost(form).xml), request);
  t.throws(() => decodeRedirect(new URL(`https://idp.example/?${redirect()}`)), { code: 'ERR_USAGE' });
});

t.test('the answer to a logout must answer a request, with success', async (t) => {
  await t.rejects(verified(answer.replace(/ InResponseTo="[^"]*"/, '')), { code: 'ERR_MISMATCH' });
  await t.rejects(verified(answer.replace(':Success', ':Responder'), { inResponseTo: '_asked' }), {
    code: 'ERR_SAML_STATUS',
  });
});

t.test('only an element of the protocol is a message', async (t) => {
  await t.rejects(verified(request.replaceAll('samlp:AuthnRequest', 'saml:Assertion')), { code: 'ERR_SYNTAX' });
  await t.rejects(verifyRedirect(redirect({ xml: '<AuthnRequest/>' }), OPTIONS), { code: 'ERR_SYNTAX' });
});

t.test('a message that is given as a string is read as its characters, whatever encoding it declares', async (t) => {
  const { xml } = await createMessage({ type: 'LogoutRequest', ...PARTIES, ...SIGNING, nameId: 'Zoë' });
  const { issuer, nameId } = await verifyMessage(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, OPTIONS);
  t.strictSame([issuer, nameId], [PARTIES.issuer, 'Zoë']);
});
