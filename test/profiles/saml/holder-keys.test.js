import { X509Certificate } from 'node:crypto';
import t from 'tap';
import { createAssertion, signMessage, verifyAssertion } from '../../../dist/modules/saml.js';
import { CERT, readCorpus, RSA_CERT } from '../../support/documents.js';
import { NAME, SIGNING, unsigned } from '../../support/saml.js';

const PARTIES = { issuer: 'urn:sts', audience: 'urn:service' };
const OTHER = readCorpus('keys/p384.cert.pem');
const CONFIRMATION = /<saml:SubjectConfirmation .*<\/saml:SubjectConfirmation>/;
const heldBy = async (holder) => unsigned(await createAssertion({ ...SIGNING, ...PARTIES, nameId: NAME, holder }));
const [first, [second]] = [await heldBy(CERT), CONFIRMATION.exec(await heldBy(OTHER))];
const asBearer = (xml) => xml.replace('cm:holder-of-key', 'cm:bearer');
const exported = (key) => key.export({ format: 'pem', type: 'spki' });
const keysOf = (...certificates) => certificates.map((pem) => exported(new X509Certificate(pem).publicKey));

async function holderKeysIn(xml) {
  const options = { key: RSA_CERT, ...PARTIES, confirmation: ['holder-of-key', 'bearer'] };
  return (await verifyAssertion(await signMessage(xml, SIGNING), options)).holderKeys.map(exported);
}
const withSecond = (confirmation) => holderKeysIn(first.replace('</saml:Subject>', `${confirmation}$&`));

t.test('two holders may have keys of one kind', async (t) => {
  t.strictSame(await withSecond(second), keysOf(CERT, OTHER));
});

t.test('a key in a bearer confirmation is no holder key', async (t) => {
  t.strictSame(await holderKeysIn(asBearer(first)), []);
  t.strictSame(await withSecond(asBearer(second)), keysOf(CERT));
});

t.test('a key that is confirmed for another request is no holder key', async (t) => {
  t.strictSame(await withSecond(second.replace(' NotOnOrAfter', ' InResponseTo="_other"$&')), keysOf(CERT));
});

t.test('a holder-of-key confirmation needs a key', async (t) => {
  await t.rejects(holderKeysIn(first.replace(/<ds:KeyInfo.*<\/ds:KeyInfo>/, '')), { code: 'ERR_SYNTAX' });
});

t.test("an issuer does not pass for the holder where the holder's certificate is unreadable", async (t) => {
  const damaged = first.replace(
    /(<saml:SubjectConfirmation .*?<ds:X509Data>)/,
    '$1<ds:X509Certificate>AAAA</ds:X509Certificate>',
  );
  await t.rejects(holderKeysIn(damaged), { code: 'ERR_SYNTAX' });
});
