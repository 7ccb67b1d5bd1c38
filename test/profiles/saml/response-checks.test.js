// Each case breaks one rule and keeps the others, so that no other check can refuse it in that rule's place.
import t from 'tap';
import { createAssertion, MemoryReplayCache, signMessage, verifyAssertion } from '../../../dist/modules/saml.js';
import { RSA_CERT } from '../../support/documents.js';
import { assertionIn, consumed, issued, issuedWith, NAME, PARTIES, SIGNING, unsigned } from '../../support/saml.js';

const [MISMATCH, SYNTAX, STALE] = ['ERR_MISMATCH', 'ERR_SYNTAX', 'ERR_STALE'].map((code) => ({ code }));
const OLD = { version: '1.1' };
const now = new Date();
const after = (seconds) => new Date(now.getTime() + 1000 * seconds);
/** Only its assertion is signed, so anyone can change the response around it. */
const response = await issued({ signed: 'assertion', now });

t.test('a response to another request is refused, whichever part names the request', async (t) => {
  const unnamed = response.replace(/(<samlp:Response [^>]*) InResponseTo="[^"]*"/, '$1');
  const onlyInResponse = await issuedWith(/(<saml:SubjectConfirmationData [^>]*) InResponseTo="[^"]*"/, '$1');
  for (const xml of [unnamed, onlyInResponse]) {
    t.equal((await consumed(xml)).inResponseTo, '_request');
    for (const inResponseTo of ['_other', () => false]) await t.rejects(consumed(xml, { inResponseTo }), MISMATCH);
  }
});

t.test('the response and its assertion must answer the same request', async (t) => {
  await t.rejects(consumed(response.replace('_request', '_other'), { inResponseTo: () => true }), MISMATCH);
});

t.test(
  'an unsolicited response needs allowUnsolicited, and is then taken while a request is awaited too',
  async (t) => {
    const xml = await issued({ inResponseTo: undefined });
    await t.rejects(consumed(xml, { inResponseTo: () => true }), MISMATCH);
    await t.resolves(consumed(xml, { allowUnsolicited: true }));
  },
);

t.test("the response's own Issuer and Destination may be absent, but not wrong", async (t) => {
  await t.rejects(consumed(response.replace(PARTIES.issuer, 'urn:other')), MISMATCH);
  await t.rejects(consumed(response.replace(PARTIES.recipient, 'urn:other')), MISMATCH);
  await t.resolves(
    consumed(response.replace(/<saml:Issuer.*?<\/saml:Issuer>/, '').replace(/ Destination="[^"]*"/, '')),
  );
});

t.test('a 1.1 response must name its recipient', async (t) => {
  await t.rejects(consumed(await issuedWith(/ Recipient="[^"]*"/, '', OLD)), MISMATCH);
  await t.rejects(consumed(await issued(OLD), { recipient: 'urn:other' }), MISMATCH);
});

t.test('the root must be a Response, and its one assertion its child', async (t) => {
  const assertion = assertionIn(response);
  const cases = [
    '<Response/>',
    response.replaceAll('samlp:Response', 'samlp:LogoutResponse'),
    response.replace(assertion, ''),
    response.replace(assertion, '<samlp:Extensions>$&</samlp:Extensions>'),
  ];
  for (const xml of cases) await t.rejects(consumed(xml), SYNTAX);
  await t.rejects(
    consumed(await issuedWith(/<saml:Assertion .*<\/saml:Assertion>/, '<samlp:Extensions>$&</samlp:Extensions>')),
    SYNTAX,
  );
  await t.rejects(consumed(await issuedWith(/<saml:Assertion .*<\/saml:Assertion>/, '$&$&')), {
    code: 'ERR_NOT_COVERED',
  });
});

t.test("signed: 'assertion' is not met by the signature of the response", async (t) => {
  await t.rejects(consumed(await issued({ signed: 'response' }), { signed: 'assertion' }), {
    code: 'ERR_NO_SIGNATURE',
  });
});

t.test('a response needs a Status, and in 2.0 only the standard URI is success', async (t) => {
  await t.rejects(consumed(response.replace(/<samlp:Status>.*<\/samlp:Status>/, '')), SYNTAX);
  const failed = { code: 'ERR_SAML_STATUS' };
  await t.rejects(consumed(response.replace(/"[^"]*:Success"/, '"other:Success"')), failed);
  await t.rejects(consumed(await issuedWith(':Success', ':Responder', OLD)), failed);
});

t.test('an assertion needs its Issuer, its version and one Subject with one name', async (t) => {
  await t.rejects(
    consumed(await issuedWith(/(<saml:Assertion [^>]*>)<saml:Issuer>.*?<\/saml:Issuer>/, '$1')),
    MISMATCH,
  );
  await t.rejects(consumed(await issuedWith(/(?<=<saml:Assertion [^>]*Version=")2/, '3')), { code: 'ERR_UNSUPPORTED' });
  const [subject, name] = [/<saml:Subject>.*<\/saml:Subject>/, /<saml:NameID.*<\/saml:NameID>/];
  for (const change of [
    [subject, ''],
    [subject, '$&$&'],
    [name, '$&$&'],
  ])
    await t.rejects(consumed(await issuedWith(...change)), SYNTAX);
});

t.test('each time of an assertion is checked on its own', async (t) => {
  const changes = [
    [/(?<=<saml:Conditions [^>]*NotBefore=")\d+/, '2999'],
    [/(?<=<saml:Conditions [^>]*NotOnOrAfter=")\d+/, '2001'],
    [/(?<=<saml:Assertion [^>]*IssueInstant=")\d+/, '2999'],
    ['<saml:SubjectConfirmationData', '$& NotBefore="2999-01-01T00:00:00Z"'],
  ];
  for (const change of changes) await t.rejects(consumed(await issuedWith(...change)), STALE);
  await t.rejects(consumed(await issuedWith(/ NotOnOrAfter="[^"]*"/, '', OLD)), SYNTAX);
});

// Core §2.5.1.2.
t.test('NotBefore is the first instant that is valid, and NotOnOrAfter the first that is not', async (t) => {
  const at = (seconds) => consumed(response, { now: after(seconds), clockSkew: 0 });
  for (const seconds of [0, 299.999]) await t.resolves(at(seconds));
  for (const seconds of [-0.001, 300]) await t.rejects(at(seconds), STALE);
});

t.test('an assertion ends at its earliest end, and is remembered until its latest', async (t) => {
  for (const name of ['Conditions', 'SubjectConfirmationData']) {
    const end = new RegExp(`(?<=<saml:${name} [^>]*NotOnOrAfter=")[^"]*`);
    const kept = [];
    const replayCache = { add: (_, milliseconds) => kept.push(milliseconds) > 0 };
    const xml = await issuedWith(end, after(900).toISOString(), { now });
    t.strictSame((await consumed(xml, { now, replayCache, clockSkew: 0 })).notOnOrAfter, after(300));
    t.strictSame(kept, [900_000]);
  }
});

t.test('only the conditions of SAML are understood', async (t) => {
  const withCondition = (xml) => issuedWith('</saml:Conditions>', `${xml}$&`);
  await t.resolves(consumed(await withCondition('<saml:ProxyRestriction/>')));
  await t.resolves(consumed(await withCondition('<saml:OneTimeUse/>'), { replayCache: new MemoryReplayCache() }));
  for (const xml of ['<ProxyRestriction xmlns="urn:other"/>', '<saml:Condition/>'])
    await t.rejects(consumed(await withCondition(xml), { replayCache: new MemoryReplayCache() }), {
      code: 'ERR_UNSUPPORTED',
    });
});

t.test('only the attributes of SAML are read', async (t) => {
  const foreign = '<Attribute xmlns="urn:other" Name="admin"/>';
  const { attributes } = await consumed(await issuedWith('</saml:AttributeStatement>', `${foreign}$&`));
  t.strictSame(Object.keys(attributes), ['urn:a/role']);
});

t.test('a confirmation that fails is passed over for one that is usable', async (t) => {
  const confirmation = /<saml:SubjectConfirmation .*<\/saml:SubjectConfirmation>/;
  const forOthers = (xml) => xml.replace('/acs', '/other').replace('_request', '_other');
  t.equal((await consumed(await issuedWith(confirmation, (xml) => forOthers(xml) + xml))).inResponseTo, '_request');
});

t.test('in 1.1, only statements say who the subject is', async (t) => {
  const advice =
    '<saml:Advice><saml:Subject><saml:NameIdentifier>root</saml:NameIdentifier></saml:Subject></saml:Advice>';
  t.equal((await consumed(await issuedWith('</saml:Conditions>', `$&${advice}`, OLD))).nameId, NAME);
  const qualified = await issuedWith('<saml:NameIdentifier', '$& NameQualifier="other"', OLD);
  await t.rejects(consumed(qualified), SYNTAX);
});

t.test('a bare assertion is checked for its request, its recipient and replay', async (t) => {
  const { issuer, audience } = PARTIES;
  const made = (details) => createAssertion({ ...SIGNING, issuer, audience, nameId: NAME, ...details });
  const options = { key: RSA_CERT, issuer, audience };
  const xml = await made();
  await t.rejects(verifyAssertion(xml, { ...options, inResponseTo: () => true }), MISMATCH);
  await t.resolves(verifyAssertion(xml, { ...options, recipient: 'urn:any' }));
  await t.rejects(
    verifyAssertion(await made({ recipient: 'urn:other' }), { ...options, recipient: 'urn:us' }),
    MISMATCH,
  );
  const replayCache = new MemoryReplayCache();
  await verifyAssertion(xml, { ...options, replayCache });
  await t.rejects(verifyAssertion(xml, { ...options, replayCache }), { code: 'ERR_REPLAY' });
  for (const wrong of [{ audience: undefined }, { issuer: undefined }, { audiance: audience }])
    await t.rejects(verifyAssertion(xml, { ...options, ...wrong }), { code: 'ERR_USAGE' });
});

t.test('only an Assertion is an assertion', async (t) => {
  const plain = unsigned(assertionIn(response));
  const renamed = await signMessage(plain.replaceAll('saml:Assertion', 'saml:Evidence'), SIGNING);
  await t.rejects(verifyAssertion(renamed, { key: RSA_CERT, ...PARTIES }), SYNTAX);
  const foreign = '<samlp:Extensions><Assertion xmlns="urn:other"/></samlp:Extensions>';
  await t.resolves(consumed(response.replace('<samlp:Status>', `${foreign}$&`)));
});

t.test('a message is held only up to captureBytes', async (t) => {
  const padded = response.replace('</samlp:Response>', `$&${' '.repeat(200_000)}`);
  await t.rejects(consumed(padded, { limits: { captureBytes: 100_000 } }), { code: 'ERR_LIMIT' });
});

t.test('the context of authentication is read in either version', async (t) => {
  for (const version of ['2.0', '1.1'])
    t.equal((await consumed(await issued({ version, authnContext: 'urn:password' }))).authnContext, 'urn:password');
});
