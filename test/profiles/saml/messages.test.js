import { sign } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import t from 'tap';
import {
  createMessage,
  decodePost,
  decodeRedirect,
  encodePost,
  encodeRedirect,
  MemoryReplayCache,
  signMessage,
  verifyMessage,
  verifyRedirect,
} from '../../../dist/modules/saml.js';
import { RSA_CERT, RSA_KEY } from '../../support/documents.js';
import { issued, SIGNING } from '../../support/saml.js';

const PARTIES = { issuer: 'https://sp.example', recipient: 'https://idp.example/sso?tenant=1' };
const OPTIONS = { key: RSA_CERT, ...PARTIES };
const { xml: request } = await createMessage({ type: 'AuthnRequest', ...PARTIES, replyTo: 'https://sp.example/acs' });

t.test('each message is signed after its Issuer, and checked', async (t) => {
  for (const type of ['AuthnRequest', 'LogoutRequest', 'AttributeQuery', 'LogoutResponse']) {
    const inResponseTo = type === 'LogoutResponse' ? '_asked' : undefined;
    const { id, xml } = await createMessage({
      type,
      ...PARTIES,
      ...SIGNING,
      nameId: 'ada',
      sessionIndex: 's',
      inResponseTo,
    });
    t.match(xml, '</saml:Issuer><ds:Signature ');
    t.has(await verifyMessage(xml, { ...OPTIONS, inResponseTo }), {
      type,
      id,
      nameId: /Query|LogoutRequest/.test(type) ? 'ada' : undefined,
    });
    for (const name of ['issuer', 'recipient', 'inResponseTo'])
      await t.rejects(verifyMessage(xml, { ...OPTIONS, inResponseTo, [name]: 'other' }), { code: 'ERR_MISMATCH' });
    await t.rejects(verifyMessage(xml, { ...OPTIONS, inResponseTo, now: new Date(Date.now() + 400_000) }), {
      code: 'ERR_STALE',
    });
  }
  await t.rejects(verifyMessage(request, OPTIONS), { code: 'ERR_NO_SIGNATURE' });
  await t.rejects(verifyMessage(await issued(), OPTIONS), { code: 'ERR_SYNTAX' });
  const old = `<Request xmlns="urn:oasis:names:tc:SAML:1.0:protocol" RequestID="r" MajorVersion="1" MinorVersion="1" IssueInstant="${new Date().toISOString()}"><RespondWith/><AttributeQuery><Subject xmlns="urn:oasis:names:tc:SAML:1.0:assertion"><NameIdentifier>ada</NameIdentifier></Subject></AttributeQuery></Request>`;
  const signed = await signMessage(old, SIGNING);
  t.match(signed, /<RespondWith\/><ds:Signature .*URI="#r"/);
  const { id, issuer, nameId } = await verifyMessage(signed, OPTIONS);
  t.strictSame([id, issuer, nameId], ['r', undefined, 'ada']);
  await t.rejects(verifyRedirect(await encodeRedirect('/', old, SIGNING), OPTIONS), { code: 'ERR_SYNTAX' });
});

t.test('the POST binding is base64 in one field', async (t) => {
  const fields = encodePost(await issued(), { relayState: '/a b' });
  t.strictSame(Object.keys(fields), ['SAMLResponse', 'RelayState']);
  for (const form of [fields, new URLSearchParams(fields), String(new URLSearchParams(fields))])
    t.match(decodePost(form), { xml: Buffer.from(fields.SAMLResponse, 'base64'), relayState: '/a b' });
  for (const form of [{}, { SAMLResponse: ['AAAA', 'AAAA'] }, { ...fields, ...encodePost(request) }, 'SAMLResponse=!'])
    t.throws(() => decodePost(form), { code: 'ERR_SYNTAX' });
});

t.test('a redirect is signed over the raw bytes of its query', async (t) => {
  const url = await encodeRedirect(PARTIES.recipient, request, { key: RSA_KEY, relayState: "it's /a b" });
  t.has(await verifyRedirect(new URL(url).href, OPTIONS), {
    type: 'AuthnRequest',
    replyTo: 'https://sp.example/acs',
    relayState: "it's /a b",
  });
  const lowerCase = (text) => encodeURIComponent(text).replace(/%../g, (escape) => escape.toLowerCase());
  const fields = [
    `SAMLRequest=${lowerCase(deflateRawSync(request).toString('base64'))}`,
    'RelayState=a+b',
    `SigAlg=${lowerCase('http://www.w3.org/2001/04/xmldsig-more#rsa-sha256')}`,
  ];
  const foreign = [
    `Signature=${lowerCase(sign('sha256', Buffer.from(fields.join('&')), RSA_KEY).toString('base64'))}`,
    ...fields.toReversed(),
  ].join('&');
  t.equal((await verifyRedirect(`/sso?${foreign}`, OPTIONS)).relayState, 'a b');
  const cases = [
    [foreign.replace('a+b', 'a%20b'), 'ERR_SIGNATURE_INVALID'],
    [foreign.replace('RelayState=a+b&', ''), 'ERR_SIGNATURE_INVALID'],
    [`${foreign}&%52elayState=evil`, 'ERR_SYNTAX'],
    [fields.join('&'), 'ERR_NO_SIGNATURE'],
    [await encodeRedirect('/', request, { key: RSA_KEY, algorithm: 'rsa-sha1', allow: ['sha1'] }), 'ERR_NOT_ALLOWED'],
  ];
  for (const [query, code] of cases) await t.rejects(verifyRedirect(query, OPTIONS), { code });
});

t.test('inflation is limited', async (t) => {
  t.equal(String(decodeRedirect(await encodeRedirect('/', request)).xml), request);
  const bomb = await encodeRedirect('/', `<a>${' '.repeat(2 ** 21)}</a>`);
  t.throws(() => decodeRedirect(bomb), { code: 'ERR_LIMIT' });
  t.throws(() => decodeRedirect('SAMLRequest=////'), { code: 'ERR_MALFORMED' });
});

t.test('an endless maxAge turns off neither NotOnOrAfter nor the replay cache', async (t) => {
  const options = { ...OPTIONS, maxAge: Infinity, replayCache: new MemoryReplayCache() };
  const ended = await signMessage(request.replace(' ID=', ' NotOnOrAfter="2020-01-01T00:00:00Z"$&'), SIGNING);
  await t.rejects(verifyMessage(ended, options), { code: 'ERR_STALE' });
  const signed = await signMessage(request, SIGNING);
  await verifyMessage(signed, options);
  await t.rejects(verifyMessage(signed, options), { code: 'ERR_REPLAY' });
});

t.test('a logout names someone or answers something, in a version that is known', async (t) => {
  const { xml } = await createMessage({ type: 'LogoutRequest', ...PARTIES, nameId: 'ada' });
  const verified = async (...change) => verifyMessage(await signMessage(xml.replace(...change), SIGNING), OPTIONS);
  await t.rejects(verified('<saml:NameID>ada</saml:NameID>', ''), { code: 'ERR_SYNTAX' });
  await t.rejects(verified('"2.0"', '"3.0"'), { code: 'ERR_UNSUPPORTED' });
  await t.rejects(createMessage({ type: 'LogoutResponse', ...PARTIES }), { code: 'ERR_USAGE' });
});

t.test('a binding carries a message under its own name, in the encoding that it declares', async (t) => {
  const xml = '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!-- <a> --><Response>é</Response>';
  t.strictSame(encodePost(xml), { SAMLResponse: Buffer.from(xml, 'latin1').toString('base64') });
  t.strictSame(decodeRedirect(await encodeRedirect('/', xml)).xml, Buffer.from(xml, 'latin1'));
});

t.test('a relay state may be absent, empty, or hold a question mark', async (t) => {
  t.equal(decodePost({ SAMLRequest: undefined, SAMLResponse: 'AAAA', RelayState: undefined }).relayState, undefined);
  const query = (await encodeRedirect('', request, { relayState: '' })).slice(1);
  t.notMatch(query, 'RelayState');
  t.equal(decodeRedirect(`${query}&RelayState=/a?b`).relayState, '/a?b');
  t.equal(decodeRedirect(`/sso;s=1?${query}&RelayState`).relayState, '');
});

t.test('a wrong argument to a binding is a usage error', async (t) => {
  for (const form of [undefined, Buffer.from('SAMLResponse=AAAA')])
    t.throws(() => decodePost(form), { code: 'ERR_USAGE' });
  t.throws(() => encodePost({ xml: request }), { code: 'ERR_USAGE' });
  await t.rejects(encodeRedirect('/', undefined), { code: 'ERR_USAGE' });
  await t.rejects(encodeRedirect('/', request, { relayState: '\ud800' }), { code: 'ERR_USAGE' });
});
