// XML Encryption 1.1 §5.4 and §5.6. The keys are derived here with node:crypto, as the standard words it.
import {
  createHash,
  createPrivateKey,
  diffieHellman,
  generateKeyPairSync,
  getDiffieHellman,
  hkdfSync,
  pbkdf2Sync,
} from 'node:crypto';
import t from 'tap';
import { decrypt } from '../../../dist/modules/index.js';
import { DSIG, XMLENC, XMLENC11 } from '../../support/documents.js';
import { encryptedData, gcm } from '../../support/encryption.js';
import { checked, sealed } from '../../support/signing.js';
import { der, hex, integer, oid, sequence } from '../../support/x509.js';

const MORE = 'http://www.w3.org/2001/04/xmldsig-more#';
const MASTER = Buffer.alloc(20, 'master');
const [SYNTAX, UNSUPPORTED, NOT_ALLOWED, NO_KEY, DECRYPTION] = [
  'SYNTAX',
  'UNSUPPORTED',
  'NOT_ALLOWED',
  'NO_KEY',
  'DECRYPTION',
].map((name) => ({ code: `ERR_${name}` }));
const base64 = (bytes) => Buffer.from(bytes).toString('base64');
const digestOf = (hash, ...parts) =>
  createHash(hash)
    .update(Buffer.concat(parts.map((part) => Buffer.from(part))))
    .digest();
const digestMethod = (uri = `${XMLENC}sha256`) => `<DigestMethod xmlns="${DSIG}" Algorithm="${uri}"/>`;
const method = (uri, parameters) =>
  `<KeyDerivationMethod xmlns="${XMLENC11}" Algorithm="${uri}">${parameters}</KeyDerivationMethod>`;
const concat = (attributes = '', digest = digestMethod()) =>
  method(`${XMLENC11}ConcatKDF`, `<ConcatKDFParams ${attributes}>${digest}</ConcatKDFParams>`);
const hkdf = (content = '', prf = `${MORE}hmac-sha256`) =>
  method('http://www.w3.org/2021/04/xmldsig-more#hkdf', `<HKDFParams><PRF Algorithm="${prf}"/>${content}</HKDFParams>`);
const pbkdf2 = (count, salt = '') =>
  method(
    `${XMLENC11}pbkdf2`,
    `<PBKDF2-params>${salt}<IterationCount>${count}</IterationCount><PRF Algorithm="${MORE}hmac-sha256"/></PBKDF2-params>`,
  );
const derivedKey = (content) => `<DerivedKey xmlns="${XMLENC11}">${content}</DerivedKey>`;
const byConcat = (secret, otherInfo = '') => digestOf('sha256', hex('00000001'), secret, otherInfo);
const byHkdf = ({ hash = 'sha256', salt = '', info = '', length = 32 } = {}) =>
  Buffer.from(hkdfSync(hash, MASTER, salt, info, length));
const opened = (keyInfo, key, options) => decrypt(encryptedData(gcm('<a/>', key), { keyInfo }), options).text();
const derived = (content, key, options) => opened(derivedKey(content), key, { secret: MASTER, ...options });

t.test('ConcatKDF takes whole bytes in hex, after their count of padding bits', async (t) => {
  t.equal(await derived(concat('PartyUInfo="00AB" AlgorithmID="0001"'), byConcat(MASTER, hex('01ab'))), '<a/>');
  for (const bits of ['00A', '00XY'])
    await t.rejects(derived(concat(`PartyUInfo="${bits}"`), byConcat(MASTER)), SYNTAX);
  await t.rejects(derived(concat('PartyUInfo="03D8"'), byConcat(MASTER, hex('d8'))), UNSUPPORTED);
});

t.test('the hash of a derivation must be stated, and may be SHA-1 but not MD5', async (t) => {
  const bySha1 = Buffer.concat(['00000001', '00000002'].map((counter) => digestOf('sha1', hex(counter), MASTER)));
  t.equal(await derived(concat('', digestMethod(`${DSIG}sha1`)), bySha1.subarray(0, 32)), '<a/>');
  t.equal(await derived(concat('', digestMethod(`${DSIG}sha256`)), byConcat(MASTER)), '<a/>', 'a known misspelling');
  await t.rejects(derived(concat('', digestMethod(`${MORE}md5`))), NOT_ALLOWED);
  await t.rejects(derived(concat('', '')), SYNTAX);
  t.equal(await derived(hkdf('', `${DSIG}hmac-sha1`), byHkdf({ hash: 'sha1' })), '<a/>');
  await t.rejects(derived(hkdf('', `${MORE}hmac-md5`), byHkdf({ hash: 'md5' })), NOT_ALLOWED);
  for (const prf of [`${MORE}rsa-sha256`, 'urn:prf']) await t.rejects(derived(hkdf('', prf), byHkdf()), UNSUPPORTED);
});

t.test('HKDF takes a salt, and up to 1,024 bytes of Info', async (t) => {
  const withInfo = (info) => hkdf(`<Salt>${base64('salt')}</Salt><Info>${base64(info)}</Info>`);
  const info = Buffer.alloc(1024, 'i');
  t.equal(await derived(withInfo(info), byHkdf({ salt: 'salt', info })), '<a/>');
  await t.rejects(derived(withInfo(`${info}i`)), UNSUPPORTED);
  await t.rejects(derived(method(`${XMLENC11}pbkdf2`, '')), SYNTAX);
});

t.test('a password is the master key of PBKDF2 alone, and gives way to a secret that is named', async (t) => {
  const byPbkdf2 = (master, salt = '') => pbkdf2Sync(master, salt, 1, 32, 'sha256');
  const password = 'word';
  const salt = `<Salt><Specified>${base64('salt')}</Specified></Salt>`;
  t.equal(await derived(pbkdf2(1, salt), byPbkdf2(password, 'salt'), { password }), '<a/>');
  t.equal(await derived(pbkdf2(1), byPbkdf2(MASTER)), '<a/>');
  t.equal(await derived(hkdf(), byHkdf(), { password }), '<a/>');
  const named = { password, secret: { name: 'm', secret: MASTER } };
  t.equal(await derived(`${pbkdf2(1)}<MasterKeyName>m</MasterKeyName>`, byPbkdf2(MASTER), named), '<a/>');
  await t.rejects(derived(pbkdf2(0)), SYNTAX);
  await t.rejects(opened(derivedKey(hkdf()), byHkdf(), { password }), NO_KEY);
  await t.rejects(derived(hkdf(), byHkdf({ salt: 'other' })), DECRYPTION);
});

t.test('KeyLength is that of the cipher, or for an HMAC from 16 to 128 bytes', async (t) => {
  const ofLength = (length) => hkdf(`<KeyLength>${length}</KeyLength>`);
  t.equal(await derived(ofLength(32), byHkdf()), '<a/>');
  await t.rejects(derived(ofLength(16), byHkdf()), SYNTAX);
  async function hmacUnder(length) {
    const signed = await sealed('<r/>', { secret: byHkdf({ length }) });
    const keyInfo = `<ds:KeyInfo>${derivedKey(ofLength(length))}</ds:KeyInfo>`;
    return checked(signed.replace('</ds:SignatureValue>', `$&${keyInfo}`), { secret: MASTER });
  }
  for (const length of [16, 128]) t.equal((await hmacUnder(length)).signers[0].source, 'secret');
  for (const length of [15, 129]) await t.rejects(hmacUnder(length), SYNTAX);
});

const agreement = (uri, content, originator = '') =>
  `<e:AgreementMethod Algorithm="${uri}">${content}<e:OriginatorKeyInfo>${originator}</e:OriginatorKeyInfo></e:AgreementMethod>`;
const encodedKey = (key) =>
  `<DEREncodedKeyValue xmlns="http://www.w3.org/2009/xmldsig11#">${base64(key.export({ format: 'der', type: 'spki' }))}</DEREncodedKeyValue>`;
const dhValue = (y) => `<KeyValue><e:DHKeyValue><e:Public>${base64(y)}</e:Public></e:DHKeyValue></KeyValue>`;
const [ours, theirs, stranger] = [0, 1, 2].map(() => generateKeyPairSync('x25519'));
const agreed = byConcat(diffieHellman({ privateKey: theirs.privateKey, publicKey: ours.publicKey }));
const ecdh = (originator, options) => opened(agreement(`${XMLENC11}ECDH-ES`, concat(), originator), agreed, options);

t.test("the originator's key is the one that is stated, or else one of the caller's", async (t) => {
  const key = [ours.privateKey, { name: 'them', key: theirs.publicKey }, { name: 'other', key: stranger.publicKey }];
  for (const originator of ['', '<KeyName>them</KeyName>']) t.equal(await ecdh(originator, { key }), '<a/>');
  for (const originator of [encodedKey(stranger.publicKey), '<KeyName>other</KeyName>', dhValue('y')])
    await t.rejects(ecdh(originator, { key }), DECRYPTION);
  await t.rejects(ecdh(encodedKey(theirs.publicKey), { key: ours.publicKey }), NO_KEY);
});

t.test('a function that agrees is asked only about a key, and may decline', async (t) => {
  await t.rejects(ecdh(dhValue('y'), { agree: () => Buffer.alloc(32) }), NO_KEY);
  await t.rejects(ecdh(encodedKey(theirs.publicKey), { agree: () => undefined }), NO_KEY);
  await t.rejects(ecdh(encodedKey(theirs.publicKey), { agree: () => Buffer.alloc(32) }), DECRYPTION);
});

const numberOf = (bytes) => BigInt(`0x${bytes.toString('hex')}`);

/**
 * Our key in a group of RFC 3526, with a generator of order (p - 1) / 2 by which OpenSSL does not know it.
 * Only the form of X9.42 states that order.
 */
function dhKey(group, { isX942 = false, privateBits } = {}) {
  const prime = getDiffieHellman(group).getPrime();
  const p = numberOf(prime);
  const algorithm = isX942
    ? sequence(oid('1.2.840.10046.2.1'), sequence(integer(p), integer(4), integer((p - 1n) / 2n)))
    : sequence(oid('1.2.840.113549.1.3.1'), sequence(integer(p), integer(4), privateBits && integer(privateBits)));
  const key = sequence(integer(0), algorithm, der(0x04, integer(3)));
  const padded = (number) => hex(number.toString(16).padStart(2 * prime.length, '0'));
  return {
    key: createPrivateKey({ key, format: 'der', type: 'pkcs8' }),
    p,
    padded,
    secretWith: (y) => padded(y ** 3n % p),
  };
}

function byDh({ key, padded, secretWith }, y, options) {
  const keyInfo = agreement(`${XMLENC11}dh-es`, concat(), dhValue(padded(y)));
  return opened(keyInfo, byConcat(secretWith(y)), { key, ...options });
}

t.test("a Diffie-Hellman number must lie in the group of the recipient's key", async (t) => {
  const [plain, x942] = [dhKey('modp14'), dhKey('modp14', { isX942: true })];
  for (const own of [plain, x942]) {
    t.equal(await byDh(own, 2n), '<a/>');
    for (const y of [1n, own.p - 1n]) await t.rejects(byDh(own, y), DECRYPTION);
  }
  t.equal(await byDh(plain, plain.p - 2n), '<a/>');
  await t.rejects(byDh(x942, x942.p - 2n), DECRYPTION);
});

t.test('a short Diffie-Hellman key needs legacy', async (t) => {
  const short = dhKey('modp5', { isX942: true });
  await t.rejects(byDh(short, 4n), NOT_ALLOWED);
  t.equal(await byDh(short, 4n, { allow: ['legacy'] }), '<a/>');
});

t.test('Diffie-Hellman with the legacy derivation of §5.6.2.2 takes a nonce', async (t) => {
  const { key, padded, secretWith } = dhKey('modp14');
  for (const nonce of ['', 'nonce']) {
    const content = (nonce && `<e:KA-Nonce>${base64(nonce)}</e:KA-Nonce>`) + digestMethod();
    const material = digestOf('sha256', secretWith(4n), `01${XMLENC11}aes256-gcm${nonce}256`);
    t.equal(await opened(agreement(`${XMLENC}dh`, content, dhValue(padded(4n))), material, { key }), '<a/>');
  }
});

t.test('the third parameter of a PKCS#3 key is a length, and not the order of its group', async (t) => {
  t.equal(await byDh(dhKey('modp14', { privateBits: 256 }), 4n), '<a/>');
});
