import { privateDecrypt, randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { decrypt, encrypt } from '../../../dist/modules/index.js';
import { RSA_CERT, RSA_KEY } from '../../support/documents.js';
import { AES_KEY, ciphertextsIn, fromGcm } from '../../support/encryption.js';
import { asStream, inChunks } from '../../support/streams.js';

const sealed = (source, options) => encrypt(source, { secret: AES_KEY, ...options }).text();
const plaintextsIn = (xml) => ciphertextsIn(xml).map((ciphertext) => String(fromGcm(ciphertext)));
const outline = (xml) => xml.replace(/<xenc:EncryptedData .*?<\/xenc:EncryptedData>/g, '#');

t.test('by default the root goes under AES-256-GCM and RSA-OAEP', async (t) => {
  const encrypted = await encrypt('<!--c--><a>x</a>\n', { to: RSA_CERT }).text();
  const [key, data] = ciphertextsIn(encrypted);
  t.equal(outline(encrypted), '<!--c-->#\n');
  t.match(encrypted, /#Element.*#aes256-gcm.*#rsa-oaep-mgf1p.*X509IssuerSerial/);
  t.equal(String(fromGcm(data, privateDecrypt(RSA_KEY, key))), '<a>x</a>');
});

t.test('selected elements, or their content, are replaced and nothing else', async (t) => {
  const document = "<r>\r\n<a  k='1'>é<a/></a><b/><a/></r>";
  for (const size of [1, 3, 1000]) {
    const elements = await sealed(inChunks(document, size), { select: 'a' });
    t.strictSame([outline(elements), plaintextsIn(elements)], ['<r>\r\n#<b/>#</r>', ["<a  k='1'>é<a/></a>", '<a/>']]);
    const content = await sealed(inChunks(document, size), { select: 'a', content: true });
    t.strictSame([outline(content), plaintextsIn(content)], ["<r>\r\n<a  k='1'>#</a><b/><a>#</a></r>", ['é<a/>', '']]);
  }
});

t.test('plaintext is UTF-8 in a document of any encoding, and decrypting restores the bytes', async (t) => {
  const saved = [
    Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><r>ü<a>é</a></r>', 'latin1'),
    Buffer.from('\ufeff<r>ü<a>é</a></r>', 'utf16le'),
    Buffer.from('\ufeff<r>ü<a>é</a></r>', 'utf16le').swap16(),
  ];
  for (const document of saved) {
    const encrypted = await encrypt(inChunks(document, 3), { secret: AES_KEY, select: 'a' }).bytes();
    t.strictSame(plaintextsIn(await sealed(document, { select: 'a' })), ['<a>é</a>']);
    t.ok(document.equals(await decrypt(inChunks(encrypted, 3), { secret: AES_KEY }).bytes()));
  }
});

t.test('octets carry their type, encoding and properties, all escaped', async (t) => {
  const octets = randomBytes(300_001);
  const encrypted = await sealed(asStream(octets), {
    binary: true,
    mimeType: 'a/"b"',
    encoding: 'urn:<',
    properties: '<at>noon</at>',
  });
  t.ok(fromGcm(ciphertextsIn(encrypted)[0]).equals(octets));
  t.match(encrypted, /MimeType="a\/&quot;b&quot;" Encoding="urn:&lt;".*<xenc:EncryptionProperty><at>noon<\/at>/);
  t.notMatch(encrypted, ' Type=');
  await t.rejects(sealed('<a/>', { properties: '</xenc:EncryptionProperty>' }), { code: 'ERR_MALFORMED' });
});

t.test('the ciphertext may be kept outside', async (t) => {
  for (const base64 of [false, true]) {
    let stored;
    const write = async (chunks) => (stored = await buffer(chunks));
    const encrypted = await sealed('<r><a/></r>', { select: 'a', cipherReference: { uri: 'a.bin', write, base64 } });
    t.equal(String(fromGcm(base64 ? Buffer.from(String(stored), 'base64') : stored)), '<a/>');
    t.equal(await decrypt(encrypted, { secret: AES_KEY, resolve: () => stored }).text(), '<r><a/></r>');
  }
  await t.rejects(sealed('<a/>', { cipherReference: { uri: 'a.bin', write: () => {} } }), { code: 'ERR_USAGE' });
  await t.rejects(sealed('<r><a/><a/></r>', { select: 'a', cipherReference: { uri: 'a.bin', write: buffer } }), {
    code: 'ERR_USAGE',
  });
});

t.test('what would stay readable is an error', async (t) => {
  await t.rejects(sealed('<r><a/></r>', { select: ['a', 'typo'] }), { code: 'ERR_SELECTION', message: /typo/ });
  await t.rejects(sealed('<!DOCTYPE r [<!ENTITY pin "1234">]><r>&pin;</r>', { allow: ['dtd'] }), {
    code: 'ERR_SELECTION',
  });
  await t.rejects(sealed('<r><a></r>'), { code: 'ERR_MALFORMED' });
  await t.rejects(encrypt('<a/>', {}).text(), { code: 'ERR_USAGE' });
  await t.rejects(sealed('<a/>', { binary: true, select: 'a' }), { code: 'ERR_USAGE' });
  await t.rejects(encrypt('<a/>', { to: RSA_CERT, cipher: 'tripledes-cbc' }).text(), { code: 'ERR_NOT_ALLOWED' });
});

t.test('what could not be decrypted again is refused', async (t) => {
  await t.rejects(sealed('<!DOCTYPE r [<!ENTITY pin "1">]><r><a b="&pin;"/></r>', { select: 'a', allow: ['dtd'] }), {
    code: 'ERR_SELECTION',
  });
  await t.rejects(sealed(Buffer.from('<?xml version="1.0" encoding="ISO-2022-JP"?><r><!--\x1b$B$"\x1b(B--></r>')), {
    code: 'ERR_ENCODING',
  });
});

t.test('a ciphertext that an abort cut short does not end as a whole one would', async (t) => {
  const controller = new AbortController();
  let storing;
  const store = async (chunks) => {
    for await (const _ of chunks) await setTimeout(5, controller.abort());
  };
  const cipherReference = { uri: 'a.bin', write: (chunks) => (storing = store(chunks)) };
  await t.rejects(
    sealed(inChunks(`<a>${'x'.repeat(1000)}</a>`, 100), { content: true, cipherReference, signal: controller.signal }),
    { name: 'AbortError' },
  );
  await t.rejects(storing);
});
