import t from 'tap';
import { decrypt } from '../../../dist/modules/index.js';
import { DSIG } from '../../support/documents.js';
import { AES_KEY, encryptedData, gcm } from '../../support/encryption.js';
import { inChunks } from '../../support/streams.js';

const opened = (source, options) => decrypt(source, { secret: AES_KEY, ...options }).text();
const sealed = (plaintext, details) => encryptedData(gcm(plaintext), details);
const content = (plaintext) => sealed(plaintext, { type: 'Content' });
const DECRYPTION = { code: 'ERR_DECRYPTION' };

t.test('data is XML if it is within the root, or if its Type says so', async (t) => {
  await t.rejects(opened(content('<a')), DECRYPTION);
  await t.rejects(opened(`<r>${sealed('<a', { type: '' })}</r>`), DECRYPTION);
});

t.test("an element's byte-order mark and declaration are dropped, in whatever pieces they come", async (t) => {
  for (const preamble of ['\ufeff', '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'])
    t.equal(await opened(inChunks(`<r>${sealed(`${preamble}<a/>`)}</r>`, 7)), '<r><a/></r>');
});

t.test('only texts that would clash are changed where they meet', async (t) => {
  t.equal(await opened(`<r>]${content('\n')}</r>`), '<r>]\n</r>');
  t.equal(await opened(`<r>]]${content('>]]')}></r>`), '<r>]]&gt;]]&gt;</r>');
  t.equal(await opened(`<r>${content(`<![CDATA[${'a]]'.repeat(200)}>`)}</r>`), `<r><![CDATA[${'a]]'.repeat(200)}></r>`);
});

t.test('a second DOCTYPE is refused, however deep and in whatever encoding', async (t) => {
  const [doctype, inner] = ['<!DOCTYPE a>', sealed('<!DOCTYPE a><a/>')];
  await t.rejects(opened(doctype + sealed(`<!--c-->${inner}`)), DECRYPTION);
  await t.rejects(opened(Buffer.from(`\ufeff${sealed(doctype + inner)}`, 'utf16le')), DECRYPTION);
});

t.test('a DOCTYPE is told from a comment or white space that is longer than a piece', async (t) => {
  const doctype = '<!DOCTYPE a>';
  for (const prolog of [`<!--${' <!a'.repeat(150)}-->`, `<?p ${'<a>'.repeat(150)}?>${' '.repeat(300)}`]) {
    const read = (plaintext) => opened(inChunks(doctype + sealed(prolog + plaintext), 5), { release: 'early' });
    t.equal(await read('<a/>'), `${doctype}${prolog}<a/>`);
    await t.rejects(read(`${doctype}<a/>`), DECRYPTION);
  }
});

t.test('a character that the encoding lacks becomes a reference in text and values, and never in a name', async (t) => {
  const inAscii = (plaintext) => opened(`<?xml version="1.0" encoding="US-ASCII"?><r>${content(plaintext)}</r>`);
  for (const plaintext of [`<a b='>"東' c=">'東">東</a>`, "<a b='東'/>", '<![CDATA[<!--]]>東'])
    t.match(await inAscii(plaintext), `<r>${plaintext.replaceAll('東', '&#26481;')}</r>`);
  for (const plaintext of [`<a b='1' 東='2'/>`, '<a b="1" 東="2"/>'])
    await t.rejects(inAscii(plaintext), { code: 'ERR_ENCODING' });
});

t.test('the pieces of one plaintext are joined as they are', async (t) => {
  const sections = '<![CDATA[ab]]>'.repeat(100);
  const document = `<!DOCTYPE r><r>${content(sections)}</r>`;
  t.equal(await opened(document), `<!DOCTYPE r><r>${sections}</r>`);
  t.equal(await opened(inChunks(document, 4), { release: 'early' }), `<!DOCTYPE r><r>${sections}</r>`);
});

t.test('what passes between two plaintexts does not count towards captureBytes', async (t) => {
  const around = (inner) => `<r>${'x'.repeat(100_000)}${inner}${'y'.repeat(100_000)}</r>`;
  t.ok((await opened(around(sealed('<a/>')), { limits: { captureBytes: 10_000 } })) === around('<a/>'));
});

t.test('a root that comes as a stream may refer to ciphertext within itself', async (t) => {
  const base64 = `<e:Transforms><Transform xmlns="${DSIG}" Algorithm="${DSIG}base64"/></e:Transforms>`;
  const document = encryptedData('', {
    data: `<e:CipherReference URI="#store">${base64}</e:CipherReference>`,
    after: `<e:EncryptionProperties Id="store">${gcm('<a/>').toString('base64')}</e:EncryptionProperties>`,
  });
  t.equal(await opened(inChunks(document, 16)), '<a/>');
});
