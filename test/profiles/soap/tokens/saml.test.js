import { publicEncrypt, randomBytes } from 'node:crypto';
import t from 'tap';
import { encrypt } from '../../../../dist/modules/index.js';
import { createAssertion, signMessage } from '../../../../dist/modules/saml.js';
import { CERT, KEY, readCorpus, RSA_CERT, RSA_KEY, XMLENC } from '../../../support/documents.js';
import { SIGNING, unsigned } from '../../../support/saml.js';
import { changed, envelope, opened, secured } from '../../../support/soap.js';

const PARTIES = { issuer: 'urn:sts', audience: 'urn:service' };
const OTHER = { key: readCorpus('keys/p384.key.pem'), cert: readCorpus('keys/p384.cert.pem') };

for (const version of ['2.0', '1.1']) {
  const carrying = async (details, options) =>
    secured(envelope(), {
      assertion: await createAssertion({ version, ...PARTIES, nameId: 'ada', ...details }),
      ...options,
    });
  const subjectOf = async (wire, confirmation, options) =>
    (await opened(wire, { saml: { key: RSA_CERT, ...PARTIES, confirmation }, ...options })).message.assertion.nameId;

  t.test(`SAML ${version}: a bearer assertion must be signed by its issuer`, async (t) => {
    const wire = await carrying(SIGNING);
    t.equal(await subjectOf(wire), 'ada');
    await t.rejects(subjectOf(changed(wire, '>ada<', '>eve<')), { code: 'ERR_DIGEST_MISMATCH' });
    await t.rejects(subjectOf(await secured()), { code: 'ERR_AUTHENTICATION' });
    await t.rejects(subjectOf(wire, 'holder-of-key'), { code: 'ERR_MISMATCH' });
  });

  t.test(`SAML ${version}: the holder of the key must sign the message`, async (t) => {
    const details = { ...SIGNING, holder: CERT };
    t.equal(await subjectOf(await carrying(details), 'holder-of-key', { from: undefined }), 'ada');
    await t.rejects(subjectOf(await carrying(details, OTHER), 'holder-of-key', { from: undefined }), {
      code: 'ERR_SIGNATURE_INVALID',
    });
    await t.rejects(subjectOf(await carrying(details, OTHER), 'holder-of-key', { from: OTHER.cert }), {
      code: 'ERR_AUTHENTICATION',
    });
    await t.rejects(subjectOf(await carrying({ key: KEY, holder: CERT }), 'holder-of-key', { from: undefined }), {
      code: 'ERR_NO_KEY',
    });
  });

  t.test(`SAML ${version}: a sender vouches by signing the assertion with the message`, async (t) => {
    const details = { confirmation: 'sender-vouches' };
    const wire = await carrying(details);
    t.equal(await subjectOf(wire, 'sender-vouches'), 'ada');
    await t.rejects(subjectOf(changed(wire, '>ada<', '>eve<'), 'sender-vouches'), { code: 'ERR_DIGEST_MISMATCH' });
    const added = async (signing) =>
      changed(
        await secured(),
        '</wsse:Security>',
        `${await createAssertion({ version, ...PARTIES, nameId: 'eve', ...details, ...signing })}$&`,
      );
    await t.rejects(subjectOf(await added(), 'sender-vouches'), { code: 'ERR_NO_SIGNATURE' });
    await t.rejects(subjectOf(await added(SIGNING), 'sender-vouches'), { code: 'ERR_AUTHENTICATION' });
  });
}

const ADA = { ...PARTIES, nameId: 'ada' };
const assertionOf = async (wire, confirmation, options, saml) =>
  (await opened(wire, { saml: { key: RSA_CERT, ...PARTIES, confirmation, ...saml }, ...options })).message.assertion;
const vouched = await createAssertion({ ...ADA, confirmation: 'sender-vouches' });

t.test('an anonymous sender cannot vouch for anyone', async (t) => {
  const secret = randomBytes(32);
  const token = {
    xml: `<EncryptedKey xmlns="${XMLENC}" Id="k"><EncryptionMethod Algorithm="${XMLENC}rsa-oaep-mgf1p"/><CipherData><CipherValue>${publicEncrypt(RSA_CERT, secret).toString('base64')}</CipherValue></CipherData></EncryptedKey>`,
    reference: '<wsse:Reference URI="#k"/>',
  };
  const wire = await secured(envelope(), { key: undefined, cert: undefined, secret, token, assertion: vouched });
  const options = { key: RSA_KEY, anonymous: true };
  await t.resolves(opened(wire, options));
  await t.rejects(assertionOf(wire, 'sender-vouches', options), { code: 'ERR_NO_SIGNATURE' });
});

t.test('an assertion that is vouched for comes out as it was signed', async (t) => {
  const wire = changed(
    await secured(envelope(), { assertion: vouched }),
    '>ada<',
    ' xmlns:x="urn:forged">a<!--forged-->da<',
  );
  const { nameId, element } = await assertionOf(wire, 'sender-vouches');
  t.equal(nameId, 'ada');
  t.notMatch(element.xml, 'forged');
});

t.test('a signature confirms a subject only if it covers the Body or the Timestamp', async (t) => {
  const held = await createAssertion({ ...ADA, ...SIGNING, holder: CERT });
  for (const [confirmation, assertion] of [
    ['holder-of-key', held],
    ['sender-vouches', vouched],
  ]) {
    const confirmed = async (part) =>
      assertionOf(
        await secured(envelope({ header: '<Note xmlns="urn:n"/>' }), { assertion, signed: [part] }),
        confirmation,
        {
          signed: [],
        },
      );
    for (const part of ['body', 'timestamp']) await t.resolves(confirmed(part));
    await t.rejects(confirmed('Header/Note'), { code: 'ERR_AUTHENTICATION' });
  }
});

t.test('an assertion whose name is encrypted can be sent', async (t) => {
  const plain = unsigned(await createAssertion({ ...ADA, ...SIGNING }));
  const wrapped = plain.replace(/<saml:NameID.*<\/saml:NameID>/, '<saml:EncryptedID>$&</saml:EncryptedID>');
  const assertion = await signMessage(await encrypt(wrapped, { to: CERT, select: 'NameID' }).text(), SIGNING);
  const wire = await secured(envelope(), { assertion });
  t.equal((await assertionOf(wire, 'bearer', {}, { decryptionKey: KEY })).nameId, 'ada');
});
