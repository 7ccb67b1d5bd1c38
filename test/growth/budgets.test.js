// What unauthenticated input is refused for, and the large honest documents that must not be.
import { createPublicKey, publicEncrypt, randomBytes } from 'node:crypto';
import { brotliCompressSync, constants, deflateRawSync, gzipSync } from 'node:zlib';
import t from 'tap';
import { wrapHandler } from '../../dist/modules/http.js';
import { decrypt, records, verify, verifyRecords } from '../../dist/modules/index.js';
import { decodeRedirect } from '../../dist/modules/saml.js';
import { CERT, RSA_CERT, RSA_KEY, SECRET } from '../support/documents.js';
import { AES_KEY, gcm } from '../support/encryption.js';
import { consumed, issuedWith, NAME } from '../support/saml.js';
import { sealed } from '../support/signing.js';
import { MIB } from '../support/streams.js';
import {
  cipherReference,
  cipherValue,
  derivedKey,
  encryptedData,
  encryptedKey,
  filter,
  PREFIXES,
  signature,
  times,
} from './markup.js';

const inRoot = (content, attributes = '') => `<f${PREFIXES}${attributes}>${content}</f>`;
const MANY_PREFIXES = times(3000, (index) => ` xmlns:p${index}="urn:${index}"`);

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

t.test('XPath of any length or depth fails as an error of ours', async (t) => {
  const check = (expression) => {
    const keyInfo = `<d:RetrievalMethod URI=""><d:Transforms>${filter(expression)}</d:Transforms></d:RetrievalMethod>`;
    return verify(inRoot(signature({ keyInfo })), { trust: CERT });
  };
  for (const count of [1500, 2500, 4000])
    await t.rejects(check(Array(count).fill('/a').join('|')), { code: 'ERR_SIGNATURE_INVALID' });
  await t.rejects(check(`/a[${'not('.repeat(2000)}@a${')'.repeat(2000)}]`), { code: 'ERR_LIMIT', message: /nested/ });
  await t.rejects(check(`/a${'|/a'.repeat(100_000)}`), { code: 'ERR_LIMIT', message: /workBytes/ });
});

t.test('each of many CipherReferences gets its own data, without a pass of its own', async (t) => {
  const values = times(300, (index) => `<v Id="v${index}">${gcm(`<a>${index}</a>`).toString('base64')}</v>`);
  const data = times(300, (index) => encryptedData({ keyInfo: '', data: cipherReference(`#v${index}`) }));
  let passes = 0;
  const options = { secret: AES_KEY, onProgress: ({ pass }) => (passes = Math.max(passes, pass)) };
  t.equal(
    await decrypt(inRoot(data + values), options).text(),
    inRoot(times(300, (index) => `<a>${index}</a>`) + values),
  );
  t.ok(passes < 10);
  await t.rejects(decrypt(inRoot(`${data}${values}<v Id="v200"/>`), options).text(), { code: 'ERR_DUPLICATE_ID' });
  await t.rejects(decrypt(inRoot(data + values.replace('v200', 'w')), options).text(), { code: 'ERR_ID_NOT_FOUND' });
});

t.test('records under thousands of prefixes have their namespaces, nested records too', async (t) => {
  const content = times(
    2000,
    (index) => `<s xmlns:p1="urn:s${index}"><p1:r p2:a="p3:T"><r xmlns:p2="urn:own"/></p1:r></s>`,
  );
  const found = await all(records(inRoot(content, MANY_PREFIXES), 'r'));
  t.equal(found.length, 4000);
  const [outer, inner] = found.slice(-2);
  t.equal(outer.namespaceURI, 'urn:s1999');
  t.equal(outer.attribute('a', 'urn:2'), 'p3:T');
  t.equal(
    outer.xml,
    '<p1:r xmlns:p1="urn:s1999" xmlns:p2="urn:2" xmlns:p3="urn:3" p2:a="p3:T"><r xmlns:p2="urn:own"></r></p1:r>',
  );
  t.strictSame(
    ['p1', 'p2', 'p2999', 'q'].map((prefix) => inner.lookupNamespace(prefix)),
    ['urn:s1999', 'urn:own', 'urn:2999', undefined],
  );
});

t.test('hundreds of signatures under thousands of prefixes are verified', async (t) => {
  const document = await sealed(
    inRoot(
      times(200, (index) => `<p7:r Id="r${index}"/>`),
      MANY_PREFIXES,
    ),
    { each: 'r' },
  );
  const { signatures } = await verify(document, { secret: SECRET, require: 'r', limits: { workBytes: 8 * MIB } });
  t.equal(signatures.length, 200);
});

t.test('an element with its own RSA key earns the work of opening it', async (t) => {
  const recipient = createPublicKey(RSA_CERT);
  const content = times(100, () => {
    const key = randomBytes(32);
    return encryptedData({
      keyInfo: encryptedKey({ value: publicEncrypt(recipient, key) }),
      data: cipherValue(gcm('<a/>', key)),
    });
  });
  const limits = { workBytes: 64 * content.length };
  t.equal(await decrypt(inRoot(content), { key: RSA_KEY, limits }).text(), inRoot('<a/>'.repeat(100)));
});

t.test('a KeyInfo of nothing but tags is refused before it becomes a tree, and a wordy one is not', async (t) => {
  const check = (keyInfo) => verify(inRoot(signature({ keyInfo })), { key: CERT });
  await t.rejects(check('<a/>'.repeat(150_000)), { code: 'ERR_LIMIT', message: /workBytes/ });
  await t.rejects(check('<e:DataReference URI="#a"/>'.repeat(40_000)), { code: 'ERR_SIGNATURE_INVALID' });
});

t.test('records that fail share one budget', async (t) => {
  const codesOf = async (content, limits) => {
    const codes = [];
    await all(
      verifyRecords(inRoot(content), 'r', { secret: SECRET, limits, onInvalid: ({ code }) => codes.push(code) }),
    );
    return codes;
  };
  const costly = (salt) => `<r>${signature({ keyInfo: derivedKey(salt, 10_000), method: 'hmac-sha256' })}</r>`;
  const limits = { kdfIterations: 15_000 };
  t.strictSame(await codesOf(times(3, costly), limits), ['ERR_SIGNATURE_INVALID', 'ERR_LIMIT', 'ERR_LIMIT']);
  const spaced = times(3, (salt) => costly(salt).replace('<r>', `<r>${' '.repeat(40_000)}`));
  t.strictSame(await codesOf(spaced, limits), Array(3).fill('ERR_SIGNATURE_INVALID'));
  await t.rejects(codesOf('<r/>'.repeat(50_000)), { code: 'ERR_LIMIT', message: /workBytes/ });
});

t.test('a SAML message becomes a whole tree only once it is signed', async (t) => {
  const filler = '<a/>'.repeat(100_000);
  const large = await issuedWith('</saml:Conditions>', `$&<saml:Advice>${filler}</saml:Advice>`);
  t.has(await consumed(large), { nameId: NAME });
  const unsigned = `<Response xmlns="urn:oasis:names:tc:SAML:2.0:protocol" Version="2.0">${filler}</Response>`;
  await t.rejects(consumed(unsigned), { code: 'ERR_LIMIT', message: /captureBytes/ });
});

t.test('what is compressed earns by the bytes that were received', async (t) => {
  const outcomeOf = async (body, coding) => {
    let code = 'accepted';
    const handler = wrapHandler(() => new Response(), {
      verify: { secret: SECRET },
      onError: (error) => (code = error.code),
    });
    await handler(new Request('http://localhost/', { method: 'POST', body, headers: { 'content-encoding': coding } }));
    return code;
  };
  const text = `<r>${'x'.repeat(80 * MIB)}</r>`;
  t.equal(await outcomeOf(gzipSync(await sealed(text)), 'gzip'), 'accepted');
  t.equal(
    await outcomeOf(brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } }), 'br'),
    'ERR_LIMIT',
  );

  const query = (length) =>
    `SAMLRequest=${encodeURIComponent(deflateRawSync(`<a>${' '.repeat(length)}</a>`).toString('base64'))}`;
  t.equal(decodeRedirect(query(100_000)).xml.length, 100_007);
  t.throws(() => decodeRedirect(query(1_000_000)), { code: 'ERR_LIMIT' });
});

t.test('a signal ends a pass within one chunk of costly elements', async (t) => {
  const controller = new AbortController();
  const keyInfo = `<d:RetrievalMethod URI=""><d:Transforms>${filter(times(500, () => '//*'))}</d:Transforms></d:RetrievalMethod>`;
  const onProgress = ({ pass }) => pass === 1 && setImmediate(() => controller.abort());
  const document = inRoot('<a/>'.repeat(15_000) + signature({ keyInfo }));
  await t.rejects(verify(document, { trust: CERT, signal: controller.signal, onProgress }), { name: 'AbortError' });
});
