import {
  constants,
  createCipheriv,
  createPrivateKey,
  diffieHellman,
  generateKeyPairSync,
  privateDecrypt,
  publicEncrypt,
  randomBytes,
} from 'node:crypto';
import t from 'tap';
import { decrypt, encrypt } from '../../../dist/modules/index.js';
import { CERT, DSIG, KEY, readCorpus, RSA_CERT, RSA_KEY, XMLENC, XMLENC11 } from '../../support/documents.js';
import { AES_KEY, encryptedData, encryptedKey, gcm } from '../../support/encryption.js';
import { inChunks } from '../../support/streams.js';

const data = (details) => encryptedData(gcm('<a/>'), details);
const roundTrip = async (encrypting, decrypting) =>
  decrypt(await encrypt('<a/>', encrypting).text(), decrypting).text();

const LINKS = {
  RetrievalMethod: [{ keyInfo: `<RetrievalMethod URI="#k" Type="${XMLENC}EncryptedKey"/>` }, { attributes: 'Id="k"' }],
  CarriedKeyName: [{ keyInfo: '<KeyName>day</KeyName>' }, { after: '<e:CarriedKeyName>day</e:CarriedKeyName>' }],
  ReferenceList: [{ id: 'd' }, { after: '<e:ReferenceList><e:DataReference URI="#d"/></e:ReferenceList>' }],
};

for (const [name, [ofData, ofKey]] of Object.entries(LINKS)) {
  t.test(`a key is found by ${name}, before or after its data`, async (t) => {
    const key = encryptedKey(ofKey);
    for (const around of [(x) => `<r>${key}${x}</r>`, (x) => `<r>${x}<p>${'.'.repeat(500)}</p>${key}</r>`]) {
      const document = around(data(ofData));
      for (const source of [document, inChunks(document, 13)])
        t.equal(await decrypt(source, { key: RSA_KEY }).text(), around('<a/>'));
    }
  });
}

t.test('each key is unwrapped once, by a function of the caller if there is one', async (t) => {
  const calls = [];
  const unwrap = async (bytes, { recipient, oaep }) => {
    calls.push([recipient, oaep.hash]);
    return recipient === 'us' ? privateDecrypt(RSA_KEY, bytes) : undefined;
  };
  const keyInfo = encryptedKey({ attributes: 'Recipient="them"' }) + encryptedKey({ attributes: 'Recipient="us"' });
  const feed = `<r>${Array.from({ length: 50 }, (_, n) => data({ keyInfo, id: `d${n}` })).join('')}</r>`;
  t.equal(await decrypt(feed, { unwrap }).text(), `<r>${'<a/>'.repeat(50)}</r>`);
  t.strictSame(calls.splice(0), [
    ['them', 'sha1'],
    ['us', 'sha1'],
  ]);
  await decrypt(feed, { unwrap, recipient: 'us' }).text();
  t.strictSame(calls, [['us', 'sha1']]);
  await t.rejects(decrypt(feed, { unwrap: () => Promise.reject(new Error('down')) }).text(), { code: 'ERR_CALLBACK' });
  await t.rejects(decrypt(feed, { unwrap: () => 'text' }).text(), { code: 'ERR_USAGE' });
});

t.test("RSA 1.5 needs legacy, but not where it is another recipient's", async (t) => {
  const ciphertext = publicEncrypt({ key: RSA_CERT, padding: constants.RSA_PKCS1_PADDING }, AES_KEY);
  const old = encryptedKey({ ciphertext, algorithm: `${XMLENC}rsa-1_5` });
  const rollover = [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey, RSA_KEY];
  await t.rejects(decrypt(data({ keyInfo: old }), { key: RSA_KEY }).text(), {
    code: 'ERR_NOT_ALLOWED',
    message: /legacy/,
  });
  t.equal(await decrypt(data({ keyInfo: old }), { key: rollover, allow: ['legacy'] }).text(), '<a/>');
  t.equal(await decrypt(data({ keyInfo: old + encryptedKey() }), { key: rollover }).text(), '<a/>');
});

t.test('a key may be wrapped as in RFC 3394, or encrypted with a cipher', async (t) => {
  const kek = randomBytes(32);
  const wrapped = createCipheriv('id-aes256-wrap', kek, Buffer.alloc(8, 0xa6)).update(AES_KEY);
  for (const [algorithm, ciphertext] of [
    [`${XMLENC}kw-aes256`, wrapped],
    [`${XMLENC11}aes256-gcm`, gcm(AES_KEY, kek)],
  ]) {
    t.equal(
      await decrypt(data({ keyInfo: encryptedKey({ algorithm, ciphertext }) }), {
        secret: [randomBytes(32), kek],
      }).text(),
      '<a/>',
    );
  }
});

t.test('keys that lead to one another are refused', async (t) => {
  const pointer = '<RetrievalMethod URI="#k"/>';
  const key = encryptedKey({
    algorithm: `${XMLENC}kw-aes256`,
    attributes: 'Id="k"',
    keyInfo: `<KeyInfo xmlns="${DSIG}">${pointer}</KeyInfo>`,
  });
  await t.rejects(decrypt(`<r>${key}${data({ keyInfo: pointer })}</r>`, { secret: AES_KEY }).text(), {
    code: 'ERR_LIMIT',
    message: /nesting/,
  });
});

t.test('a key is used only with an algorithm of its kind and length', async (t) => {
  for (const options of [{ secret: AES_KEY.subarray(16) }, { key: RSA_KEY }, {}])
    await t.rejects(decrypt(data(), options).text(), { code: 'ERR_NO_KEY' });
  for (const key of [KEY, RSA_CERT])
    await t.rejects(decrypt(data({ keyInfo: encryptedKey() }), { key }).text(), { code: 'ERR_NO_KEY' });
  const unfit = [
    { secret: 'short' },
    { secret: AES_KEY, cipher: 'aes128-gcm' },
    { secret: AES_KEY, keyTransport: 'kw-aes128' },
    { to: readCorpus('keys/ed25519.cert.pem') },
  ];
  for (const options of unfit) await t.rejects(encrypt('<a/>', options).text(), { code: 'ERR_BAD_KEY' });
  for (const options of [
    { to: CERT, keyTransport: 'rsa-oaep' },
    { to: RSA_CERT, keyTransport: 'kw-aes128' },
    { to: CERT, oaep: {} },
    { to: RSA_CERT, derivation: 'hkdf' },
  ]) {
    await t.rejects(encrypt('<a/>', options).text(), { code: 'ERR_USAGE' });
  }
});

t.test('secrets are chosen by name, and failing that each is tried', async (t) => {
  const secret = [
    { name: 'old', secret: randomBytes(32) },
    { name: 'new', secret: AES_KEY },
  ];
  for (const keyInfo of ['<KeyName>new</KeyName>', '<KeyName>unknown</KeyName>', undefined])
    t.equal(await decrypt(data({ keyInfo }), { secret }).text(), '<a/>');
  const lookup = ({ names }) => (names[0] === 'new' ? AES_KEY : undefined);
  t.equal(await decrypt(data({ keyInfo: '<KeyName>new</KeyName>' }), { secret: lookup }).text(), '<a/>');
});

const PAIRS = [
  ['ec', { namedCurve: 'P-256' }],
  ['ec', { namedCurve: 'P-384' }],
  ['ec', { namedCurve: 'P-521' }],
  ['x25519'],
  ['x448'],
  ['dh', { group: 'modp14' }],
];

for (const [type, details] of PAIRS) {
  t.test(`a key is agreed with ${type} ${details?.namedCurve ?? ''}`, async (t) => {
    const [ours, other] = [0, 1].map(() => generateKeyPairSync(type, details));
    for (const derivation of ['concat-kdf', 'hkdf'])
      t.equal(
        await roundTrip({ to: ours.publicKey, derivation }, { key: [other.privateKey, ours.privateKey] }),
        '<a/>',
      );
    await t.rejects(roundTrip({ to: ours.publicKey }, { key: other.privateKey }), { code: 'ERR_DECRYPTION' });
  });
}

t.test('a function of the caller may agree', async (t) => {
  const agree = async (publicKey) => diffieHellman({ publicKey, privateKey: createPrivateKey(KEY) });
  t.equal(await roundTrip({ to: CERT }, { agree }), '<a/>');
});

t.test('a password can be the key, within the limit on iterations', async (t) => {
  const encrypting = { password: 'pässword', iterations: 1000 };
  t.equal(await roundTrip(encrypting, { password: 'pässword' }), '<a/>');
  await t.rejects(roundTrip(encrypting, { password: 'other' }), { code: 'ERR_DECRYPTION' });
  await t.rejects(roundTrip(encrypting, { password: 'pässword', limits: { kdfIterations: 999 } }), {
    code: 'ERR_LIMIT',
  });
});

t.test('each of several recipients decrypts alone', async (t) => {
  const encrypted = await encrypt('<a/>', {
    to: [RSA_CERT, CERT],
    secret: AES_KEY,
    password: 'pw',
    iterations: 10,
  }).text();
  for (const options of [{ key: RSA_KEY }, { key: KEY }, { secret: AES_KEY }, { password: 'pw' }])
    t.equal(await decrypt(encrypted, options).text(), '<a/>');
});

t.test('a password is tried alone, whatever secrets there are', async (t) => {
  for (const secret of [[AES_KEY, randomBytes(32)], () => undefined]) {
    t.equal(
      await roundTrip({ password: 'pw', iterations: 100 }, { password: 'pw', secret, limits: { kdfIterations: 100 } }),
      '<a/>',
    );
  }
});

t.test('looking for a key is bounded, and says what it lacked', async (t) => {
  const pointer = '<RetrievalMethod URI="#k"/>';
  const large = encryptedKey({
    attributes: 'Id="k"',
    algorithm: `${XMLENC}kw-aes128`,
    ciphertext: randomBytes(200_000),
  });
  await t.rejects(decrypt(`<r>${large}${data({ keyInfo: pointer.repeat(1000) })}</r>`, { secret: AES_KEY }).text(), {
    code: 'ERR_LIMIT',
    message: /more than 128 parts/,
  });
  const late = `<r>${data({ keyInfo: pointer })}${' '.repeat(9 * 2 ** 20)}${encryptedKey({ attributes: 'Id="k"' })}</r>`;
  await t.rejects(decrypt(inChunks(late, 65536), { key: RSA_KEY, spool: false }).text(), { code: 'ERR_SPOOL_NEEDED' });
  const pairs = Array.from(
    { length: 40 },
    (_, n) => data({ keyInfo: pointer.replace('#k', `#k${n}`) }) + encryptedKey({ attributes: `Id="k${n}"` }),
  );
  await t.rejects(decrypt(`<r>${pairs.join('')}</r>`, { key: RSA_KEY, limits: { captureBytes: 8000 } }).text(), {
    code: 'ERR_LIMIT',
  });
});

t.test('a key that does not open causes no look ahead, which would tell', async (t) => {
  const document = `<r>${data({ id: 'd', keyInfo: encryptedKey({ ciphertext: Buffer.alloc(256, 1) }) })}</oops>`;
  await t.rejects(decrypt(document, { key: RSA_KEY }).text(), { code: 'ERR_DECRYPTION' });
});
