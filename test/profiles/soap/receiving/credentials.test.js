import { hash, randomBytes } from 'node:crypto';
import t from 'tap';
import { createAssertion } from '../../../../dist/modules/saml.js';
import { MemoryReplayCache } from '../../../../dist/modules/soap.js';
import { CERT, KEY, readCorpus, RSA_CERT, RSA_KEY } from '../../../support/documents.js';
import { AES_KEY, encryptedKey } from '../../../support/encryption.js';
import { SIGNING, unsigned } from '../../../support/saml.js';
import { message, signedOver, timestamp, WSS10 } from '../../../support/soap-by-hand.js';
import { changed, envelope, opened, secured } from '../../../support/soap.js';

const [AUTHENTICATION, SYNTAX, NO_KEY] = ['ERR_AUTHENTICATION', 'ERR_SYNTAX', 'ERR_NO_KEY'].map((code) => ({ code }));
const UNSIGNED = { key: undefined, cert: undefined };
const password = () => 'pw';
const base64 = (text) => Buffer.from(text).toString('base64');
const userToken = (content, name = 'ada') =>
  `<wsse:UsernameToken><wsse:Username>${name}</wsse:Username>${content}</wsse:UsernameToken>`;
const stated = (type, text) =>
  `<wsse:Password Type="${WSS10}username-token-profile-1.0#${type}">${text}</wsse:Password>`;
const loggedIn = async (token, options) =>
  (await opened({ text: message({ security: token }) }, { signed: [], password, ...options })).message.username;

/** Username Token Profile 1.1 §3.1. An empty nonce or time is left out. */
function digested(nonce, created) {
  return userToken(
    stated('PasswordDigest', hash('sha1', `${nonce}${created}pw`, 'base64')) +
      (nonce && `<wsse:Nonce>${base64(nonce)}</wsse:Nonce>`) +
      (created && `<wsu:Created>${created}</wsu:Created>`),
  );
}

t.test('a password digest needs a nonce and a recent time', async (t) => {
  const now = new Date().toISOString();
  t.equal(await loggedIn(digested('nonce', now)), 'ada');
  t.equal(await loggedIn(digested('nonce', now).replace('</wsse:Password>', '\n$&')), 'ada');
  await t.rejects(loggedIn(digested('', now)), SYNTAX);
  await t.rejects(loggedIn(digested('nonce', '')), SYNTAX);
  await t.rejects(loggedIn(digested('nonce', '2001-01-01T00:00:00Z')), { code: 'ERR_STALE' });
});

t.test('a digest does not come twice by moving a byte from its time to its nonce', async (t) => {
  const [now, replayCache] = [new Date().toISOString(), new MemoryReplayCache()];
  await loggedIn(digested('nonce', ` ${now}`), { replayCache });
  await t.rejects(loggedIn(digested('nonce ', now), { replayCache }), { code: 'ERR_REPLAY' });
});

t.test('a password as text may be sent again, unless it has a nonce and a time', async (t) => {
  const replayCache = new MemoryReplayCache();
  const [nonce, created] = ['<wsse:Nonce>AAAA</wsse:Nonce>', `<wsu:Created>${new Date().toISOString()}</wsu:Created>`];
  const send = (rest) => loggedIn(userToken(`<wsse:Password>pw</wsse:Password>${rest}`), { replayCache });
  for (const rest of ['', '', nonce, nonce, created, created, nonce + created, nonce.replace('A', 'B') + created])
    t.equal(await send(rest), 'ada');
  await t.rejects(send(nonce + created), { code: 'ERR_REPLAY' });
  t.equal(
    await loggedIn(userToken(stated('PasswordText', 'pw') + nonce), { replayCache: { add: () => false } }),
    'ada',
  );
});

t.test('an unknown user and an unknown kind of password are refused', async (t) => {
  for (const text of ['', 'undefined', 'null']) {
    for (const unknown of [undefined, null])
      await t.rejects(loggedIn(userToken(stated('PasswordText', text)), { password: () => unknown }), AUTHENTICATION);
  }
  await t.rejects(loggedIn(userToken(stated('Other', 'pw'))), { code: 'ERR_UNSUPPORTED' });
});

const derived = await secured(envelope(), {
  ...UNSIGNED,
  username: { name: 'ada', password: 'pw', type: 'derived-key' },
});
const BY_USER = { from: undefined, password };

t.test('a key is derived in 1,000 iterations or more, and only where passwords are accepted', async (t) => {
  await t.resolves(opened(changed(derived, /<wsse11:Iteration>.*?<\/wsse11:Iteration>/, ''), BY_USER));
  await t.rejects(opened(changed(derived, '>1000<', '>999<'), BY_USER), SYNTAX);
  await t.rejects(opened(derived, { from: undefined }), NO_KEY);
});

t.test("one user's key does not log another in", async (t) => {
  const other = userToken('<wsse11:Salt>AAAA</wsse11:Salt>', 'root');
  const wire = changed(derived, /<wsse:UsernameToken.*<\/wsse:UsernameToken>/, `<wrapper>$&</wrapper>${other}`);
  await t.rejects(opened(wire, BY_USER), AUTHENTICATION);
});

t.test('a token reference holds one pointer, to an ID that is unique', async (t) => {
  const wire = await secured();
  await t.rejects(opened(changed(wire, /<wsse:Reference [^>]*>/, '')), SYNTAX);
  await t.rejects(opened(changed(wire, /<wsse:Reference [^>]*>/, '$&$&')), SYNTAX);
  const twice = changed(wire, /<wsse:BinarySecurityToken.*<\/wsse:BinarySecurityToken>/, '$&$&');
  await t.rejects(opened(twice), { code: 'ERR_DUPLICATE_ID' });
});

t.test('a reference may lead to another that embeds the token', async (t) => {
  const wire = changed(
    await secured(),
    /<wsse:BinarySecurityToken(.*?)( wsu:Id="[^"]*")(.*<\/wsse:BinarySecurityToken>)/,
    '<wsse:SecurityTokenReference$2><wsse:Embedded><wsse:BinarySecurityToken$1$3</wsse:Embedded></wsse:SecurityTokenReference>',
  );
  await t.resolves(opened(wire, { from: ({ certificates }) => certificates[0] }));
});

t.test('the token function gives a key, a secret or nothing, for what is not in the header', async (t) => {
  const seen = [];
  const answering = async (reference, found) =>
    opened(await secured(envelope(), { token: { xml: '<x wsu:Id="k"/>', reference } }), {
      from: undefined,
      token: ({ localName }) => (seen.push(localName), found),
    });
  for (const reference of [
    '<wsse:Reference URI="/k"/>',
    '<other URI="#k"><x/></other>',
    '<other ValueType="a#SAMLID">k</other>',
    '<wsse:KeyIdentifier ValueType="urn:other">k</wsse:KeyIdentifier>',
  ])
    await t.resolves(answering(reference, { key: CERT }));
  t.strictSame([...new Set(seen)], ['Reference', 'other', 'KeyIdentifier']);
  for (const found of ['secret', {}, null]) await t.rejects(answering('<other/>', found), { code: 'ERR_USAGE' });
});

t.test('a key that the sender made up signs only under anonymous', async (t) => {
  const token = { xml: encryptedKey({ attributes: 'Id="k"' }), reference: '<wsse:Reference URI="#k"/>' };
  const wire = await secured(envelope(), { ...UNSIGNED, secret: AES_KEY, token });
  await t.resolves(opened(wire, { key: RSA_KEY, anonymous: true }));
  await t.rejects(opened(wire, { key: RSA_KEY }), NO_KEY);
});

t.test('a reply must confirm exactly what its request signed, under its own signature', async (t) => {
  const confirming = (value) =>
    `${timestamp()}<wsse11:SignatureConfirmation wsu:Id="ok"${value ? ` Value="${value}"` : ''}/>`;
  const request = await secured();
  const [, value] = /SignatureValue>([^<]+)</.exec(request.text);
  const reply = async (security, references, inReplyTo = request.message) =>
    opened({ text: await signedOver(message({ security }), ['#body', '#time', ...references]) }, { inReplyTo });
  await t.resolves(reply(confirming(value), ['#ok']));
  await t.rejects(reply(confirming(value), []), { code: 'ERR_NOT_COVERED' });
  await t.resolves(opened({ text: await signedOver(message({ security: confirming(value) })) }));
  const { message: unsignedRequest } = await secured(envelope(), { ...UNSIGNED, to: RSA_CERT });
  await t.resolves(reply(confirming(), ['#ok'], unsignedRequest));
  await t.rejects(reply(timestamp(), [], unsignedRequest), { code: 'ERR_NOT_CONFIRMED' });
  for (const wrong of [{}, null, '']) await t.rejects(reply(confirming(value), ['#ok'], wrong), { code: 'ERR_USAGE' });
});

t.test("a request's key opens only a reply that names it", async (t) => {
  const request = await secured(envelope(), { to: RSA_CERT });
  const { message: inReplyTo } = await opened(request, { key: RSA_KEY });
  const reply = await secured(envelope(), { inReplyTo, to: 'request' });
  const renamed = changed(reply, /(?<=EncryptedKeySHA1">)[^<]*/, randomBytes(20).toString('base64'));
  await t.rejects(opened(renamed, { inReplyTo: request.message }), NO_KEY);
});

const PARTIES = { issuer: 'urn:sts', audience: 'urn:service' };
const assertionOf = (details) => createAssertion({ ...PARTIES, nameId: 'ada', ...details });
const confirmedBy = (wire, confirmation, options) =>
  opened(wire, { saml: { key: RSA_CERT, ...PARTIES, confirmation }, ...options });

t.test('a bearer assertion needs no signature over the message, and must be the only one', async (t) => {
  const assertion = await assertionOf(SIGNING);
  await t.resolves(confirmedBy({ text: message({ security: assertion }) }, 'bearer', { signed: [] }));
  const two = message({ security: assertion + (await assertionOf(SIGNING)) });
  await t.rejects(confirmedBy({ text: two }, 'bearer', { signed: [] }), AUTHENTICATION);
});

t.test('a sender can vouch only for an assertion that says sender-vouches, and that it has signed whole', async (t) => {
  const signedWith = async (assertion, transforms) => {
    const uri = `#${/ ID="([^"]*)"/.exec(assertion)[1]}`;
    return {
      text: await signedOver(message({ security: assertion + timestamp() }), ['#body', '#time', { uri, transforms }]),
    };
  };
  const [vouched, notSigned] = [await assertionOf({ confirmation: 'sender-vouches' }), { code: 'ERR_NO_SIGNATURE' }];
  await t.resolves(confirmedBy(await signedWith(vouched), 'sender-vouches'));
  await t.rejects(
    confirmedBy(await signedWith(unsigned(await assertionOf(SIGNING))), ['bearer', 'sender-vouches']),
    notSigned,
  );
  const withoutName = [{ xpath: "not(ancestor-or-self::*[local-name()='NameID'])" }];
  await t.rejects(confirmedBy(await signedWith(vouched, withoutName), 'sender-vouches'), notSigned);
  const byAnother = await signedWith(await assertionOf({ confirmation: 'sender-vouches', key: KEY }));
  await t.rejects(confirmedBy(byAnother, 'sender-vouches'), NO_KEY);
});

t.test('a holder may sign only where holder-of-key is accepted, and only with the key that is named', async (t) => {
  const assertion = await assertionOf({ ...SIGNING, holder: CERT });
  await t.rejects(confirmedBy(await secured(envelope(), { assertion }), 'bearer', { from: undefined }), NO_KEY);
  const xml = message({ security: assertion + timestamp() });
  await t.resolves(confirmedBy({ text: await signedOver(xml) }, 'holder-of-key'));
  const byAnother = { text: await signedOver(xml, undefined, { key: readCorpus('keys/p384.key.pem') }) };
  await t.rejects(confirmedBy(byAnother, 'holder-of-key', { from: readCorpus('keys/p384.cert.pem') }), AUTHENTICATION);
  await t.rejects(confirmedBy({ text: xml }, 'holder-of-key', { signed: [] }), AUTHENTICATION);
});

t.test("the holder's signature must cover the whole Body, or the Timestamp", async (t) => {
  const assertion = await assertionOf({ ...SIGNING, holder: CERT });
  const xml = message({ security: assertion, body: '<order wsu:Id="order"/>' });
  const confirmed = async (reference) =>
    confirmedBy({ text: await signedOver(xml, [reference]) }, 'holder-of-key', { signed: [] });
  await t.resolves(confirmed(''));
  const empty = await signedOver(message({ security: assertion, body: '' }), ['#body']);
  await t.resolves(confirmedBy({ text: empty }, 'holder-of-key', { signed: [] }));
  await t.rejects(confirmed('#order'), AUTHENTICATION);
  await t.rejects(confirmed({ uri: '#body', transforms: [{ xpath: 'not(ancestor-or-self::order)' }] }), AUTHENTICATION);
});
