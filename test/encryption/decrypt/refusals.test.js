import { randomBytes } from 'node:crypto';
import t from 'tap';
import { decrypt, sign } from '../../../dist/modules/index.js';
import { DSIG, KEY, XMLENC } from '../../support/documents.js';
import { AES_KEY, cbc, encryptedData, flipped, gcm } from '../../support/encryption.js';
import { inChunks, readUntilError } from '../../support/streams.js';

const [DECRYPTION, SYNTAX, LIMIT] = ['ERR_DECRYPTION', 'ERR_SYNTAX', 'ERR_LIMIT'].map((code) => ({ code }));
const opened = (source, options) => decrypt(source, { secret: AES_KEY, ...options }).text();
const sealed = (plaintext, details) => encryptedData(gcm(plaintext), details);
const referring = (content = '') =>
  encryptedData('', { data: `<e:CipherReference URI="data">${content}</e:CipherReference>` });

function inCbc(plaintext) {
  const padding = 16 - (plaintext.length % 16);
  return encryptedData(cbc(plaintext + String.fromCharCode(padding).repeat(padding)), {
    algorithm: `${XMLENC}aes256-cbc`,
  });
}

t.test('octets wait for their tag too', async (t) => {
  const changed = encryptedData(flipped(gcm('secret'.repeat(100)), -1), { type: '' });
  const { bytes, error } = await readUntilError(decrypt(changed, { secret: AES_KEY }));
  t.strictSame([bytes.length, error.code], [0, 'ERR_DECRYPTION']);
});

t.test('under CBC, nothing about the plaintext shows in the error', async (t) => {
  for (const plaintext of ['<a>'.repeat(1100), sealed('<a/>', { algorithm: 'urn:unknown' })])
    await t.rejects(opened(`<r>${inCbc(plaintext)}</r>`, { allow: ['cbc'] }), DECRYPTION);
});

t.test('nor does it when the plaintext is released before its tag', async (t) => {
  for (const plaintext of ['<a>'.repeat(1100), '<a></b>'])
    await t.rejects(opened(`<r>${sealed(plaintext)}</r>`, { release: 'early' }), DECRYPTION);
});

t.test('a failing source is not reported as a wrong key', async (t) => {
  const resolve = () => Promise.reject(new Error('down'));
  for (const options of [{}, { release: 'early' }, { others: 'keep' }])
    await t.rejects(opened(referring(), { resolve, ...options }), { code: 'ERR_CALLBACK' });
});

t.test("others: 'keep' keeps only what cannot be opened, and not what is malformed", async (t) => {
  await t.rejects(
    opened(`<r>${sealed('<a/>').replace(/<e:EncryptionMethod.*?>/, '')}</r>`, { others: 'keep' }),
    SYNTAX,
  );
  await t.rejects(opened(`<r>${encryptedData('!!!!')}</r>`, { others: 'keep' }), SYNTAX);
});

t.test('if none of several keys opens the data, it fails', async (t) => {
  await t.rejects(opened(`<r>${sealed('<a/>')}</r>`, { secret: [randomBytes(32), randomBytes(32)] }), DECRYPTION);
});

t.test('what a selected element holds is decrypted, whatever the selector', async (t) => {
  t.equal(
    await opened(`<r>${sealed(`<n>${sealed('<a/>')}</n>`, { id: 'd' })}</r>`, { select: '#d' }),
    '<r><n><a/></n></r>',
  );
});

t.test('each child of EncryptedData has its place', async (t) => {
  const good = sealed('<a/>');
  const cases = [
    good.replace('<e:CipherData>', '$&<e:EncryptionProperties/>'),
    good.replace('</e:CipherData>', '<e:EncryptionProperties/>$&'),
    good.replace(/<e:CipherData>(.*)<\/e:CipherData>/, '<e:CipherData/>$1'),
    good.replace(/<e:CipherData>.*<\/e:CipherData>/, ''),
    good.replaceAll('e:CipherValue', 'CipherValue'),
    sealed('<a/>', { after: '<e:EncryptionProperties/><stray/>' }),
  ];
  for (const document of cases) await t.rejects(opened(document), SYNTAX);
});

t.test('the transforms of a CipherReference, and what precedes the root, are limited', async (t) => {
  const transforms = `<e:Transforms>${`<Transform xmlns="${DSIG}" Algorithm="${DSIG}base64"/>`.repeat(9)}</e:Transforms>`;
  await t.rejects(opened(referring(transforms), { resolve: () => Buffer.alloc(0) }), LIMIT);
  const comments = '<!-- -->'.repeat(100_000);
  await t.rejects(opened(inChunks(comments + sealed('<a/>'), 65536), { limits: { captureBytes: 100_000 } }), LIMIT);
});

t.test('the decryption transform excepts each listed ID, and takes nothing but IDs', async (t) => {
  const uri = 'http://www.w3.org/2002/07/decrypt#';
  const theirs = encryptedData(gcm('<a/>', randomBytes(32)), { id: 'theirs' }).replace(' Id=', ' xml:id="second"$&');
  const excepting = (target) => {
    const parameters = `<Except xmlns="${uri}" URI="${target}"/>`;
    return sign(`<r>${theirs}</r>`, {
      key: KEY,
      references: [{ uri: '', transforms: ['enveloped', { uri: `${uri}XML`, parameters }] }],
    }).text();
  };
  await t.resolves(excepting('#theirs'));
  for (const target of ['', 'other.xml#theirs']) await t.rejects(excepting(target), { code: 'ERR_UNSUPPORTED' });
});

t.test("only release: 'early' gives plaintext before a tag that fails", async (t) => {
  for (const type of ['', 'Element']) {
    const changed = encryptedData(flipped(gcm(`<a>${'<b/>'.repeat(200)}</a>`), -1), { type });
    const { bytes, error } = await readUntilError(
      decrypt(inChunks(changed, 64), { secret: AES_KEY, release: 'early' }),
    );
    t.strictSame([String(bytes).slice(0, 7), error.code], ['<a><b/>', 'ERR_DECRYPTION']);
  }
});

t.test('EncryptionProperties may hold anything', async (t) => {
  const after = `<e:EncryptionProperties><e:EncryptionProperty>${sealed('<other/>')}</e:EncryptionProperty></e:EncryptionProperties>`;
  t.equal(await opened(sealed('<a/>', { after })), '<a/>');
});

t.test('the decryption transform needs a key for what it does not except', async (t) => {
  const uri = 'http://www.w3.org/2002/07/decrypt#';
  const transforms = ['enveloped', { uri: `${uri}XML`, parameters: `<Except xmlns="${uri}" URI="#other"/>` }];
  const signing = sign(`<r>${sealed('<a/>', { id: 'data' })}</r>`, { key: KEY, references: [{ uri: '', transforms }] });
  await t.rejects(signing.text(), { code: 'ERR_NO_KEY' });
});
