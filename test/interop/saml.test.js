import { SAML } from '@node-saml/node-saml';
import samlify from 'samlify';
import t from 'tap';
import { createMessage, decodePost, encodePost, encodeRedirect, verifyRedirect } from '../../dist/modules/saml.js';
import { RSA_CERT, RSA_KEY } from '../support/documents.js';
import { consumed, issued, NAME, PARTIES } from '../support/saml.js';
import { python } from './peers.js';

const [key, cert] = [RSA_KEY, RSA_CERT].map(String);
const ATTRIBUTES = { 'urn:a/role': ['one', '<two>'] };
const SSO = `${PARTIES.issuer}/sso`;
const nodeSaml = new SAML({
  idpCert: cert,
  idpIssuer: PARTIES.issuer,
  issuer: PARTIES.audience,
  callbackUrl: PARTIES.recipient,
  decryptionPvk: key,
  entryPoint: SSO,
  privateKey: key,
  signatureAlgorithm: 'sha256',
});
const BINDINGS = 'urn:oasis:names:tc:SAML:2.0:bindings:';

for (const isEncrypted of [false, true]) {
  const kind = isEncrypted ? 'an encrypted' : 'a plain';
  const ours = async () => encodePost(await issued({ encrypt: isEncrypted ? { to: cert } : undefined }));

  t.test(`node-saml accepts ${kind} response`, async (t) => {
    t.has((await nodeSaml.validatePostResponseAsync(await ours())).profile, { nameID: NAME, attributes: ATTRIBUTES });
  });

  t.test(`python3-saml accepts ${kind} response`, async (t) => {
    t.strictSame(JSON.parse(python('saml_peer', [], JSON.stringify({ ...PARTIES, key, cert, ...(await ours()) }))), {
      nameId: NAME,
      attributes: ATTRIBUTES,
    });
  });

  t.test(`we accept ${kind} response from samlify`, async (t) => {
    const services = [{ Binding: `${BINDINGS}HTTP-POST`, Location: SSO }];
    const idp = samlify.IdentityProvider({
      entityID: PARTIES.issuer,
      privateKey: key,
      signingCert: cert,
      isAssertionEncrypted: isEncrypted,
      singleSignOnService: services,
      singleLogoutService: services,
    });
    for (const wantAssertionsSigned of [true, false]) {
      const sp = samlify.ServiceProvider({
        entityID: PARTIES.audience,
        encryptCert: cert,
        wantAssertionsSigned,
        assertionConsumerService: [{ ...services[0], Location: PARTIES.recipient }],
      });
      const { context } = await idp.createLoginResponse(
        sp,
        { extract: { request: { id: PARTIES.inResponseTo } } },
        'post',
        { email: NAME },
        undefined,
        true,
      );
      t.equal(
        (await consumed(decodePost({ SAMLResponse: context }).xml, { decryptionKey: key, allow: ['cbc'] })).nameId,
        NAME,
      );
    }
  });
}

t.test('signed redirects go both ways with node-saml', async (t) => {
  const theirs = await nodeSaml.getAuthorizeUrlAsync('/page', undefined, {});
  t.has(await verifyRedirect(theirs, { key: cert, issuer: PARTIES.audience, recipient: SSO }), {
    replyTo: PARTIES.recipient,
    relayState: '/page',
  });
  const { xml } = await createMessage({
    type: 'LogoutRequest',
    issuer: PARTIES.issuer,
    recipient: PARTIES.audience,
    nameId: NAME,
  });
  const { search, searchParams } = new URL(await encodeRedirect(PARTIES.audience, xml, { key, relayState: 'a b' }));
  t.has(await nodeSaml.validateRedirectAsync(Object.fromEntries(searchParams), search.slice(1)), {
    loggedOut: true,
    profile: { nameID: NAME },
  });
});
