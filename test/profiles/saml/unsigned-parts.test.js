import t from 'tap';
import { createMessage, encodeRedirect, signMessage, verifyRedirect } from '../../../dist/modules/saml.js';
import { DSIG, RSA_CERT } from '../../support/documents.js';
import { assertionIn, consumed, issued, SIGNING, unsigned } from '../../support/saml.js';

const response = await issued({ signed: 'assertion' });
const withChild = (xml) => response.replace('<samlp:Status>', `${xml}$&`);
const extensions = (xml) => `<samlp:Extensions>${xml}</samlp:Extensions>`;

t.test('a second assertion is refused, however deep it lies in what is not signed', async (t) => {
  for (const name of ['saml:Assertion', 'saml:EncryptedAssertion']) {
    const hidden = `<${name} xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion"/>`;
    await t.rejects(consumed(withChild(extensions(`<a>${hidden}</a>`))), { code: 'ERR_NOT_COVERED' });
  }
});

t.test('unsigned markup counts towards captureBytes, unless it is never read', async (t) => {
  const [many, options] = ['<a/>'.repeat(1000), { limits: { captureBytes: 100_000 } }];
  await t.rejects(consumed(withChild(many), options), { code: 'ERR_LIMIT' });
  for (const content of [many, `<b>${many}</b>`]) await t.resolves(consumed(withChild(extensions(content)), options));
});

t.test('a signed redirect gives its extensions too', async (t) => {
  const parties = { issuer: 'urn:sp', recipient: 'https://idp.example/sso' };
  const { xml } = await createMessage({ type: 'AuthnRequest', ...parties });
  const url = await encodeRedirect('/', xml.replace('</saml:Issuer>', `$&${extensions('<hint/>')}`), SIGNING);
  const { element } = await verifyRedirect(url, { key: RSA_CERT, ...parties });
  t.equal(element.children.at(-1).children[0].localName, 'hint');
});

t.test("a Signature deep within an assertion is not taken for the assertion's own", async (t) => {
  const advice = `<saml:Advice><Signature xmlns="${DSIG}"/></saml:Advice>`;
  const assertion = unsigned(assertionIn(response)).replace('</saml:Conditions>', `$&${advice}`);
  await t.resolves(consumed(response.replace(assertionIn(response), await signMessage(assertion, SIGNING))));
});
