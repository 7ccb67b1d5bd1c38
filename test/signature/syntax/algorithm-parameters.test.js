// The parameters of a SignatureMethod decide how the value is checked. The values here are made by node:crypto.
import { constants, createHash, createHmac, sign as signBytes } from 'node:crypto';
import t from 'tap';
import { canonicalize, sign, verify } from '../../../dist/modules/index.js';
import { DSIG, RSA_CERT, RSA_KEY, SECRET, XMLENC } from '../../support/documents.js';
import { checked, digestedText, sealed, sha256 } from '../../support/signing.js';

const MORE = 'http://www.w3.org/2007/05/xmldsig-more#';
const RSA_SHA256 = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256';
const HMAC_SHA256 = 'http://www.w3.org/2001/04/xmldsig-more#hmac-sha256';
const [INVALID, UNSUPPORTED, SYNTAX] = ['SIGNATURE_INVALID', 'UNSUPPORTED', 'SYNTAX'].map((name) => ({
  code: `ERR_${name}`,
}));
const original = await sealed('<r/>');

async function verifiedAs(algorithm, parameters, valueOf) {
  const method = `<ds:SignatureMethod Algorithm="${algorithm}">${parameters}</ds:SignatureMethod>`;
  const xml = original.replace(/<ds:SignatureMethod.*?(?=<ds:Reference)/s, method);
  const value = valueOf(await canonicalize(xml, { method: 'exc-c14n', select: 'SignedInfo' }).bytes());
  return checked(xml.replace(/(?<=SignatureValue>)[^<]+/, value.toString('base64')), { key: RSA_CERT });
}

const pssValue = (hash, saltLength) => (signedInfo) =>
  signBytes(hash, signedInfo, { key: RSA_KEY, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength });
const hmacValue = (length) => (signedInfo) =>
  createHmac('sha256', SECRET).update(signedInfo).digest().subarray(0, length);
const pssParameters = (content) => `<RSAPSSParams xmlns="${MORE}">${content}</RSAPSSParams>`;
const pss = (content, hash, saltLength) =>
  verifiedAs(`${MORE}rsa-pss`, pssParameters(content), pssValue(hash, saltLength));
const digest = (name) => `<ds:DigestMethod Algorithm="${name === 'sha1' ? DSIG : XMLENC}${name}"/>`;
const mask = (content = '', algorithm = `${MORE}MGF1`) =>
  `<MaskGenerationFunction Algorithm="${algorithm}">${content}</MaskGenerationFunction>`;
const salt = (length) => `<SaltLength>${length}</SaltLength>`;
const trailer = (number) => `<TrailerField>${number}</TrailerField>`;

t.test('RSA-PSS is by default SHA-256, with the same hash for the mask and a salt of its length', async (t) => {
  await t.resolves(verifiedAs(`${MORE}rsa-pss`, '', pssValue('sha256', 32)));
  for (const content of ['', mask(), '<MaskGenerationFunction/>', trailer(1)])
    await t.resolves(pss(content, 'sha256', 32));
  await t.resolves(pss(digest('sha512') + mask(), 'sha512', 64));
  await t.rejects(pss('', 'sha256', 20), INVALID);
});

t.test('RSA-PSS holds only under the parameters that are stated', async (t) => {
  for (const content of [mask() + salt(20), salt(20) + mask()]) await t.resolves(pss(content, 'sha256', 20));
  await t.resolves(pss(salt(0), 'sha256', 0));
  for (const content of [salt(20), digest('sha512') + salt(32), mask(digest('sha512'))])
    await t.rejects(pss(content, 'sha256', 32), INVALID);
  const options = { key: RSA_KEY, algorithm: 'rsa-pss', pss: { maskDigest: 'sha512' } };
  await t.resolves(verify(await sign('<r/>', options).text(), { key: RSA_CERT }));
});

t.test('RSA-PSS takes no other mask or trailer, no weak hash, and no salt that OpenSSL would guess', async (t) => {
  for (const content of [mask('', 'urn:mask'), trailer(2), salt(-1), salt(-2)])
    await t.rejects(pss(content, 'sha256', 32), UNSUPPORTED);
  await t.rejects(pss(digest('sha1'), 'sha1', 20), { code: 'ERR_NOT_ALLOWED' });
});

t.test('HMACOutputLength says how long the value is', async (t) => {
  const length = '<ds:HMACOutputLength>128</ds:HMACOutputLength>';
  await t.resolves(verifiedAs(HMAC_SHA256, length, hmacValue(16)));
  await t.rejects(verifiedAs(HMAC_SHA256, length, hmacValue(32)), INVALID);
  await t.rejects(verifiedAs(HMAC_SHA256, '', hmacValue(16)), INVALID);
});

t.test('an algorithm takes only its own parameters', async (t) => {
  const rsaValue = (signedInfo) => signBytes('sha256', signedInfo, RSA_KEY);
  await t.resolves(verifiedAs(RSA_SHA256, '', rsaValue));
  for (const parameters of ['<ds:HMACOutputLength>256</ds:HMACOutputLength>', pssParameters('')])
    await t.rejects(verifiedAs(RSA_SHA256, parameters, rsaValue), SYNTAX);
});

t.test('a prefix list counts in exclusive form alone', async (t) => {
  const parameters = '<InclusiveNamespaces xmlns="http://www.w3.org/2001/10/xml-exc-c14n#" PrefixList="u"/>';
  for (const uri of ['http://www.w3.org/2001/10/xml-exc-c14n#', 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315'])
    t.equal(await digestedText('<r xmlns:u="urn:u"/>', ['enveloped', { uri, parameters }]), '<r xmlns:u="urn:u"></r>');
});

t.test("an algorithm of the caller's is one that it lists, and nothing that every object has", async (t) => {
  const xml = original.replace(/(?<=SignatureMethod Algorithm=")[^"]+/, 'constructor');
  await t.rejects(checked(xml, { algorithms: { signatures: {} } }), UNSUPPORTED);
});

t.test('algorithms and accept take no unknown option', async (t) => {
  for (const options of [{ algorithms: { digest: {} } }, { accept: { signature: ['rsa-sha256'] } }])
    await t.rejects(checked(original, options), { code: 'ERR_USAGE' });
  await t.resolves(
    checked(original, { accept: { transforms: ['enveloped', 'exc-c14n', 'http://www.w3.org/2002/07/decrypt#XML'] } }),
  );
});

t.test("a transform of the caller's is given a node-set in canonical form", async (t) => {
  const options = { algorithms: { transforms: { 'urn:same': (input) => input } } };
  const references = [{ uri: '#a', transforms: [{ uri: 'urn:same' }] }];
  t.match(await sealed('<r><a Id="a"/></r>', { ...options, references }), sha256('<a Id="a"></a>'));
});

t.test("a digest of the caller's serves a reference that streams", async (t) => {
  const algorithms = { digests: { 'urn:digest': () => createHash('blake2s256') } };
  const signed = await sealed('<r/>', { algorithms, digest: 'urn:digest' });
  t.match(signed, createHash('blake2s256').update('<r></r>').digest('base64'));
  await t.resolves(checked(signed, { algorithms }));
});

t.test('accept.uris admits each kind of URI by its own name alone', async (t) => {
  const uris = { document: '', id: '#r', xpointer: '#xpointer(/)', external: 'urn:data' };
  const resolve = () => 'data';
  for (const [kind, uri] of Object.entries(uris)) {
    const signed = await sealed('<r Id="r"/>', { references: [{ uri }], resolve });
    await t.resolves(checked(signed, { partial: true, resolve, accept: { uris: [kind] } }), kind);
  }
});
