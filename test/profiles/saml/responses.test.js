import t from 'tap';
import { encrypt, XmlSealError } from '../../../dist/modules/index.js';
import {
  createAssertion,
  MemoryReplayCache,
  SamlStatusError,
  signMessage,
  verifyAssertion,
  verifyResponse,
} from '../../../dist/modules/saml.js';
import { CERT, KEY, RSA_CERT } from '../../support/documents.js';
import { assertionIn, consumed, issued, issuedWith, NAME, PARTIES, SIGNING, unsigned } from '../../support/saml.js';

const VALUES = { nameId: NAME, attributes: { 'urn:a/role': ['one', '<two>'] } };
const valuesOf = ({ nameId, attributes }) => ({ nameId, attributes: { ...attributes } });
const good = await issued();

t.test('a response is read whichever part is signed, in either version, plain or encrypted', async (t) => {
  for (const signed of ['response', 'assertion', 'both']) {
    for (const details of [{}, { encrypt: { to: CERT } }]) {
      const xml = await issued({ signed, ...details });
      t.strictSame(valuesOf(await consumed(xml, { decryptionKey: KEY, signed })), VALUES);
      if (signed !== 'both')
        await t.rejects(consumed(xml, { decryptionKey: KEY, signed: 'both' }), { code: 'ERR_NO_SIGNATURE' });
    }
  }
  const old = await issued({ version: '1.1' });
  t.match(old, /^<samlp:Response [^>]*><ds:Signature .*<\/ds:Signature><\/saml:Assertion>/);
  t.has(await consumed(old), { ...VALUES, version: '1.1', inResponseTo: '_request' });
  t.match(good, /<\/saml:Issuer><ds:Signature .*<\/saml:Issuer><ds:Signature /);
  t.match(await consumed(good, { key: undefined, trust: RSA_CERT }), {
    signer: { source: 'trust' },
    notOnOrAfter: Date,
    sessionIndex: String,
  });
});

t.test('names and attributes may be encrypted, with the key inside or beside the data', async (t) => {
  const wrapped = unsigned(good)
    .replace(/<saml:NameID.*<\/saml:NameID>/, '<saml:EncryptedID>$&</saml:EncryptedID>')
    .replace(/<saml:Attribute .*<\/saml:Attribute>/, '<saml:EncryptedAttribute>$&</saml:EncryptedAttribute>');
  const inside = await encrypt(wrapped, { to: CERT, select: ['NameID', 'Attribute'], cipher: 'aes128-cbc' }).text();
  let count = 0;
  const beside = inside.replace(
    /<xenc:EncryptedKey>(.*?<\/xenc:EncryptedKey>)(.*?<\/xenc:EncryptedData>)/g,
    (_, key, rest) => {
      const declarations = /xmlns:xenc="[^"]*" xmlns:ds="[^"]*"/.exec(inside)[0];
      return `<ds:RetrievalMethod URI="#k${++count}"/>${rest}<xenc:EncryptedKey ${declarations} Id="k${count}">${key}`;
    },
  );
  for (const xml of [inside, beside])
    t.strictSame(valuesOf(await consumed(await signMessage(xml, SIGNING), { decryptionKey: KEY })), VALUES);
  await t.rejects(
    consumed(await issued({ signed: 'assertion', encrypt: { to: CERT, cipher: 'aes128-cbc' } }), {
      decryptionKey: KEY,
    }),
    { code: 'ERR_NOT_ALLOWED' },
  );
});

t.test('every check refuses', async (t) => {
  const at = (seconds) => new Date(Date.now() + 1000 * seconds);
  const cases = [
    ...Object.keys(PARTIES).map((name) => [good, { [name]: 'other' }, 'ERR_MISMATCH']),
    [good, { inResponseTo: () => 'yes' }, 'ERR_MISMATCH'],
    [good, { inResponseTo: undefined, allowUnsolicited: true }, 'ERR_MISMATCH'],
    [await issued({ inResponseTo: undefined }), {}, 'ERR_MISMATCH'],
    [
      (await issued({ inResponseTo: undefined, signed: 'assertion' })).replace(' ID=', ' InResponseTo="_request"$&'),
      {},
      'ERR_MISMATCH',
    ],
    [
      (await issued({ signed: 'assertion' })).replace('/acs', '/other'),
      { recipient: 'https://sp.example/other' },
      'ERR_MISMATCH',
    ],
    [good, { now: at(-120) }, 'ERR_STALE'],
    [good, { now: at(400) }, 'ERR_STALE'],
    [good, { key: CERT }, 'ERR_NO_KEY'],
    [unsigned(good), {}, 'ERR_NO_SIGNATURE'],
    [await issuedWith(/<saml:Conditions.*<\/saml:Conditions>/, ''), {}, 'ERR_MISMATCH'],
    [
      await issuedWith(
        '</saml:Conditions>',
        '<saml:AudienceRestriction><saml:Audience>x</saml:Audience></saml:AudienceRestriction>$&',
      ),
      {},
      'ERR_MISMATCH',
    ],
    [await issuedWith('</saml:Conditions>', '<saml:Condition/>$&'), {}, 'ERR_UNSUPPORTED'],
    [await issuedWith('</saml:Conditions>', '<saml:OneTimeUse/>$&'), {}, 'ERR_UNSUPPORTED'],
    [await issuedWith(/ Recipient="[^"]*"/, ''), {}, 'ERR_MISMATCH'],
    [await issuedWith(/(?<=ConfirmationData) NotOnOrAfter="[^"]*"/, ''), {}, 'ERR_SYNTAX'],
    [await issuedWith(/(?<=ConfirmationData NotOnOrAfter=")\d+/, '2001'), {}, 'ERR_STALE'],
    [await issuedWith('cm:bearer', 'cm:sender-vouches'), {}, 'ERR_MISMATCH'],
    [await issuedWith(/(?<=<saml:Assertion [^>]*><saml:Issuer>)/, 'other'), {}, 'ERR_MISMATCH'],
    [await issuedWith(NAME, 'other', { version: '1.1' }), {}, 'ERR_SYNTAX'],
  ];
  for (const [xml, options, code] of cases)
    await t.rejects(consumed(xml, options), { code }, `${code} ${Object.keys(options)}`);
  await t.resolves(
    consumed(await issued({ inResponseTo: undefined }), { inResponseTo: undefined, allowUnsolicited: true }),
  );
  await t.resolves(consumed(good, { now: at(330), inResponseTo: async (id) => id === '_request' }));
  const replayCache = new MemoryReplayCache();
  await consumed(good, { replayCache });
  await t.rejects(consumed(good, { replayCache }), { code: 'ERR_REPLAY' });
});

t.test('no check is skipped by forgetting an option', async (t) => {
  for (const name of Object.keys(PARTIES))
    await t.rejects(consumed(good, { [name]: undefined }), { code: 'ERR_USAGE' });
  await t.rejects(consumed(good, { audience: '' }), { code: 'ERR_USAGE' });
  await t.rejects(verifyResponse(good), { code: 'ERR_USAGE' });
  const bare = await createAssertion({ ...SIGNING, ...PARTIES, nameId: NAME, encrypt: { to: CERT } });
  const options = { key: RSA_CERT, decryptionKey: KEY, ...PARTIES };
  t.equal((await verifyAssertion(bare, options)).nameId, NAME);
  for (const name of ['recipient', 'inResponseTo'])
    await t.rejects(verifyAssertion(bare, { ...options, [name]: undefined }), { code: 'ERR_MISMATCH' });
});

t.test("a provider's failure is its own error", async (t) => {
  const xml = await issued({ status: ['Responder', 'AuthnFailed'] });
  const statusCodes = ['Responder', 'AuthnFailed'].map((code) => `urn:oasis:names:tc:SAML:2.0:status:${code}`);
  for (const isSigned of [true, false]) {
    const error = await consumed(isSigned ? xml : unsigned(xml)).catch((thrown) => thrown);
    t.ok(error instanceof SamlStatusError && error instanceof XmlSealError);
    t.has(error, { code: 'ERR_SAML_STATUS', statusCodes, isSigned });
  }
});

t.test('a comment inside NameID cuts nothing off', async (t) => {
  for (let at = 0; at <= NAME.length; at += 3)
    t.equal((await consumed(good.replace(NAME, `${NAME.slice(0, at)}<!---->${NAME.slice(at)}`))).nameId, NAME);
  await t.rejects(consumed(good.replace('.evil', '<?cut .evil?>')), { code: 'ERR_DIGEST_MISMATCH' });
});

t.test('the recipient of a 1.1 assertion is not taken from an unsigned response unasked', async (t) => {
  const details = { version: '1.1', signed: 'assertion', inResponseTo: undefined, recipient: 'https://other.example' };
  const old = await issued(details);
  const options = { inResponseTo: undefined, allowUnsolicited: true };
  const redirected = old.replace(details.recipient, PARTIES.recipient);
  await t.rejects(consumed(redirected, options), { code: 'ERR_NO_SIGNATURE' });
  await t.resolves(consumed(redirected, { ...options, signed: 'assertion' }));
  const newer = await issued({ signed: 'assertion', inResponseTo: undefined });
  await t.rejects(consumed(newer.replace(assertionIn(newer), assertionIn(old)), options), { code: 'ERR_SYNTAX' });
  await t.rejects(consumed(await issuedWith('Version="2.0"', 'Version="3.0"')), { code: 'ERR_UNSUPPORTED' });
});

t.test('an empty name is neither read nor issued', async (t) => {
  for (const blank of ['', ' ']) {
    await t.rejects(consumed(await issuedWith(NAME, blank)), { code: 'ERR_SYNTAX' });
    for (const name of ['nameId', ...Object.keys(PARTIES)])
      await t.rejects(issued({ [name]: blank }), { code: 'ERR_USAGE' });
  }
});

t.test('what is issued keeps to the schema', async (t) => {
  await t.rejects(issued({ status: [] }), { code: 'ERR_USAGE' });
  await t.rejects(issued({ version: '1.1', attributes: { 'urn:a/': 'x' } }), { code: 'ERR_USAGE' });
  t.notMatch(await issued({ version: '1.1', attributes: { 'urn:a/role': [] } }), 'AttributeStatement');
  t.equal((await consumed(await issued({ lifetime: Infinity }))).notOnOrAfter.getUTCFullYear(), 9999);
  const typed = `<saml:AttributeValue xmlns:i="urn:i" xmlns:t="urn:t" i:type = 't:string'`;
  t.match(await issuedWith('<saml:AttributeValue', typed), 'PrefixList="t"');
});

t.test('an assertion that ends while it is being checked is not taken again', async (t) => {
  const now = new Date();
  const slowly = () => now.setTime(now.getTime() + 400_000) > 0;
  await t.rejects(consumed(good, { now, replayCache: { add: () => true }, inResponseTo: slowly }), {
    code: 'ERR_STALE',
  });
});

t.test('each of several holders may confirm a subject, but nameless subjects are not merged', async (t) => {
  const { issuer, audience } = PARTIES;
  const options = { key: RSA_CERT, issuer, audience, confirmation: 'holder-of-key' };
  const made = (holder, version) => createAssertion({ ...SIGNING, issuer, audience, nameId: NAME, holder, version });
  const keysOf = async (xml) => (await verifyAssertion(await signMessage(unsigned(xml), SIGNING), options)).holderKeys;
  const [confirmation] = /<saml:SubjectConfirmation .*<\/saml:SubjectConfirmation>/.exec(await made(RSA_CERT));
  t.equal((await keysOf((await made(CERT)).replace('</saml:Subject>', `${confirmation}$&`))).length, 2);
  const nameless = async (holder) =>
    (await made(holder, '1.1')).replace(/<saml:NameIdentifier.*?<\/saml:NameIdentifier>/, '');
  const statementOf = async (holder) => /<saml:AuthenticationStatement.*Statement>/.exec(await nameless(holder))[0];
  const joined = async (holder) =>
    (await nameless(CERT)).replace('</saml:Assertion>', `${await statementOf(holder)}$&`);
  t.equal((await keysOf(await joined(CERT))).length, 1);
  await t.rejects(keysOf(await joined(RSA_CERT)), { code: 'ERR_SYNTAX' });
});
