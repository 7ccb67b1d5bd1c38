import { createCipheriv, hash, X509Certificate } from 'node:crypto';
import t from 'tap';
import { canonicalize } from '../../../../dist/modules/index.js';
import { createAssertion, signMessage } from '../../../../dist/modules/saml.js';
import { CERT, DSIG, readCorpus, RSA_CERT, RSA_KEY, XMLENC, XMLENC11 } from '../../../support/documents.js';
import { AES_KEY, ciphertextsIn, encryptedData, encryptedKey, gcm } from '../../../support/encryption.js';
import { SIGNING, unsigned } from '../../../support/saml.js';
import { message, signedOver, timestamp, WSS10 } from '../../../support/soap-by-hand.js';
import { opened } from '../../../support/soap.js';

const WSSE = `${WSS10}wssecurity-secext-1.0.xsd`;
const WSS11 = 'http://docs.oasis-open.org/wss/oasis-wss-soap-message-security-1.1#';
const STR_TRANSFORM = `${WSS10}soap-message-security-1.0#STR-Transform`;
const [NO_KEY, NO_SIGNATURE] = [{ code: 'ERR_NO_KEY' }, { code: 'ERR_NO_SIGNATURE' }];
const reference = (pointer, id = '') =>
  `<wsse:SecurityTokenReference${id && ` wsu:Id="${id}"`}>${pointer}</wsse:SecurityTokenReference>`;
const identifier = (type, value) => `<wsse:KeyIdentifier ValueType="${WSS11}${type}">${value}</wsse:KeyIdentifier>`;
const withKeyInfo = (xml, content) => xml.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${content}</ds:KeyInfo>`);

/** SOAP Message Security 1.1 §8.3: what is digested is the token, with its default namespace declared. */
async function throughStr(security, token, { uri = '#str', then = [], headers } = {}) {
  const digested = (await canonicalize(token, { method: 'exc-c14n' }).text()).replace(/^<[\w:]+/, '$& xmlns=""');
  const parameters = `<TransformationParameters xmlns="${WSSE}"><CanonicalizationMethod xmlns="${DSIG}" Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/></TransformationParameters>`;
  const references = ['#body', '#time', { uri, transforms: [{ uri: STR_TRANSFORM, parameters }, ...then] }];
  const algorithms = { transforms: { [STR_TRANSFORM]: () => digested } };
  return { text: await signedOver(message({ security: security + timestamp(), headers }), references, { algorithms }) };
}

function certificateToken(pem, attributes = '') {
  const value = new X509Certificate(pem).raw.toString('base64');
  return `<wsse:BinarySecurityToken xmlns:wsse="${WSSE}"${attributes} ValueType="${WSS10}x509-token-profile-1.0#X509v3">${value}</wsse:BinarySecurityToken>`;
}
const TOKEN = certificateToken(CERT, ' Id="token"');
const TO_TOKEN = reference('<wsse:Reference URI="#token"/>', 'str');

t.test('the STR transform signs the token that a reference points at, or embeds', async (t) => {
  for (const security of [TOKEN + TO_TOKEN, reference(`<wsse:Embedded>${TOKEN}</wsse:Embedded>`, 'str')]) {
    const { text } = await throughStr(security, TOKEN);
    await t.resolves(opened({ text }));
    const swapped = text.replace(TOKEN, certificateToken(RSA_CERT, ' Id="token"'));
    await t.rejects(opened({ text: swapped }), { code: 'ERR_DIGEST_MISMATCH' });
  }
});

t.test('the STR transform signs a certificate that is only named, if the caller has it', async (t) => {
  const naming = (pem) =>
    throughStr(
      reference(identifier('ThumbprintSHA1', hash('sha1', new X509Certificate(pem).raw, 'base64')), 'str'),
      certificateToken(pem),
    );
  for (const from of [CERT, () => CERT]) await t.resolves(opened(await naming(CERT), { from }));
  await t.rejects(opened(await naming(RSA_CERT)), NO_KEY);
});

t.test('the STR transform takes only a SecurityTokenReference', async (t) => {
  await t.rejects(opened(await throughStr(TOKEN, TOKEN, { uri: '#token' })), { code: 'ERR_UNSUPPORTED' });
});

const PARTIES = { issuer: 'urn:sts', audience: 'urn:service' };
const assertionOf = (details) => createAssertion({ ...PARTIES, nameId: 'ada', ...details });
const confirmedBy = (wire, confirmation, options) =>
  opened(wire, { saml: { key: RSA_CERT, ...PARTIES, confirmation }, ...options });
const idOf = (assertion) => / ID="([^"]*)"/.exec(assertion)[1];
const pointerTo = (assertion) => `<wsse:Reference URI="#${idOf(assertion)}"/>`;

t.test('a sender vouches through the STR transform only for the assertion that it points at', async (t) => {
  const assertion = await assertionOf({ confirmation: 'sender-vouches' });
  const security = assertion + reference(pointerTo(assertion), 'str');
  t.equal((await confirmedBy(await throughStr(security, assertion), 'sender-vouches')).message.assertion.nameId, 'ada');
  const inPart = [{ xpath: "not(ancestor-or-self::*[local-name()='NameID'])" }];
  const cases = [
    await throughStr(assertion + TOKEN + TO_TOKEN, TOKEN),
    await throughStr(security, assertion, { then: inPart }),
    {
      text: await signedOver(message({ security: security + timestamp() }), [
        '#body',
        '#time',
        { uri: '#str', transforms: ['base64'] },
      ]),
    },
  ];
  for (const wire of cases) await t.rejects(confirmedBy(wire, 'sender-vouches'), NO_SIGNATURE);
});

t.test('a vouched assertion keeps the prefixes that its reference has signed', async (t) => {
  const assertion = (await assertionOf({ confirmation: 'sender-vouches' })).replace(' ID=', ' xmlns:t="urn:types"$&');
  const references = ['#body', '#time', { uri: `#${idOf(assertion)}`, prefixes: ['t'] }];
  const text = await signedOver(message({ security: assertion + timestamp() }), references);
  t.match((await confirmedBy({ text }, 'sender-vouches')).message.assertion.element.xml, 'urn:types');
});

t.test('any one holder of the assertion may sign, but not the holder of a hidden one', async (t) => {
  const other = { key: readCorpus('keys/p384.key.pem'), cert: readCorpus('keys/p384.cert.pem') };
  const [ours, theirs] = await Promise.all([CERT, other.cert].map((holder) => assertionOf({ ...SIGNING, holder })));
  const [confirmation] = /<saml:SubjectConfirmation .*<\/saml:SubjectConfirmation>/.exec(theirs);
  const shared = await signMessage(unsigned(ours).replace('</saml:Subject>', `${confirmation}$&`), SIGNING);
  const signedWith = async (security, named) => {
    const xml = await signedOver(message({ security: timestamp() }));
    return { text: withKeyInfo(xml, reference(pointerTo(named))).replace('<wsse:Security>', `$&${security}`) };
  };
  await t.resolves(confirmedBy(await signedWith(shared, shared), 'holder-of-key', { from: undefined }));
  const hidden = await signedWith(`${ours}<wrapper>${theirs}</wrapper>`, theirs);
  await t.rejects(confirmedBy(hidden, 'holder-of-key', { from: undefined }), NO_KEY);
  await t.resolves(opened(await signedWith(ours, ours), { from: undefined, token: () => ({ key: CERT }) }));
});

const LIST = `<ReferenceList xmlns="${XMLENC}"><DataReference URI="#data"/></ReferenceList>`;
const ONLY_ENCRYPTED = { from: undefined, signed: [], encrypted: ['body'] };

// Username Token Profile 1.1 §4.
t.test("a user's key is the password and the salt, hashed as often as Iteration says", async (t) => {
  const salt = Buffer.alloc(16, 1);
  let key = Buffer.concat([Buffer.from('pw'), salt]);
  for (let round = 0; round < 1001; round++) key = hash('sha1', key, 'buffer');
  const token = `<wsse:UsernameToken wsu:Id="user"><wsse:Username>ada</wsse:Username><wsse11:Salt>${salt.toString('base64')}</wsse11:Salt><wsse11:Iteration>1001</wsse11:Iteration></wsse:UsernameToken>`;
  const keyInfo = reference('<wsse:Reference URI="#user"/>');
  const iv = Buffer.alloc(12);
  const cipher = createCipheriv('aes-128-gcm', key.subarray(0, 16), iv);
  const ciphertext = Buffer.concat([iv, cipher.update('<order/>'), cipher.final(), cipher.getAuthTag()]);
  const body = encryptedData(ciphertext, { id: 'data', algorithm: `${XMLENC11}aes128-gcm`, keyInfo });
  const xml = message({ security: token + timestamp() + LIST, body });
  const place = 'before:/*/Header/Security/ReferenceList';
  const text = withKeyInfo(await signedOver(xml, undefined, { key: undefined, secret: key, place }), keyInfo);
  t.match((await opened({ text }, { from: undefined, password: () => 'pw' })).xml, '<order');
});

t.test('an EncryptedKeySHA1 names a key of the header, or one that the token function knows', async (t) => {
  const key = encryptedKey();
  const keyInfo = reference(identifier('EncryptedKeySHA1', hash('sha1', ciphertextsIn(key)[0], 'base64')));
  const body = encryptedData(gcm('<order/>'), { id: 'data', keyInfo });
  const read = async (security, options) =>
    (await opened({ text: message({ security, body }) }, { ...ONLY_ENCRYPTED, ...options })).xml;
  t.match(await read(key + LIST, { key: RSA_KEY }), '<order/>');
  t.match(await read(LIST, { token: () => ({ secret: AES_KEY }) }), '<order/>');
});

t.test('other children of KeyInfo are hints, and only a token has a ValueType', async (t) => {
  const signed = await signedOver(message());
  const asked = [];
  const from = ({ names }) => (asked.push(...names), CERT);
  const token = ({ localName }) => void asked.push(localName);
  const keyInfo = `<ds:KeyName>ours</ds:KeyName>${reference(`<other ValueType="${WSS11}ThumbprintSHA1">not base64!</other>`)}`;
  await opened({ text: withKeyInfo(signed, keyInfo) }, { from, token });
  t.strictSame([...new Set(asked)].sort(), ['other', 'ours']);
});

t.test('the input of the STR transform is held only up to captureBytes', async (t) => {
  const { text } = await throughStr('', TOKEN, { uri: '#note', headers: '<note wsu:Id="note">small</note>' });
  const large = { text: text.replace('small', ' '.repeat(200_000)) };
  await t.rejects(opened(large, { limits: { captureBytes: 100_000 } }), { code: 'ERR_LIMIT', message: /STR/ });
});

t.test("only a user's key is cut to the length of a cipher's", async (t) => {
  const body = encryptedData(Buffer.alloc(40), {
    id: 'data',
    algorithm: `${XMLENC11}aes128-gcm`,
    keyInfo: reference('<other/>'),
  });
  const token = () => ({ secret: AES_KEY });
  await t.rejects(opened({ text: message({ security: LIST, body }) }, { ...ONLY_ENCRYPTED, token }), NO_KEY);
});

t.test('the STR transform takes no other certificate in place of one that cannot be read', async (t) => {
  const certificates = ['AAAA', new X509Certificate(CERT).raw.toString('base64')];
  const data = `<X509Data xmlns="${DSIG}">${certificates.map((each) => `<X509Certificate>${each}</X509Certificate>`).join('')}</X509Data>`;
  await t.rejects(opened(await throughStr(reference(data, 'str'), certificateToken(CERT))), { code: 'ERR_SYNTAX' });
});
