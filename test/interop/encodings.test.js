// Documents as editors save them.
import { writeFileSync } from 'node:fs';
import t from 'tap';
import { decrypt, encrypt, extractSigned, sign, verify } from '../../dist/modules/index.js';
import { signingWith, trusting } from '../support/corpus.js';
import { RSA_CERT, RSA_KEY } from '../support/documents.js';
import { inChunks, scratchFolder } from '../support/streams.js';
import { xmlsec1 } from './peers.js';

const MARK = '\ufeff';
const ORDER = '<order note="two\nlines">\n  <item>Zürich bolts, 5 €</item>\n</order>';
const CANONICAL = '<order note="two lines">\n  <item>Zürich bolts, 5 €</item>\n</order>';

const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${ORDER}\n`;
const utf8 = (text) => Buffer.from(text);
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');

const SAVED = {
  'UTF-8': [utf8, declared('UTF-8')],
  'UTF-8 with a mark': [utf8, MARK + declared('utf-8')],
  'UTF-8 with a mark and no declaration': [utf8, MARK + ORDER],
  'UTF-16LE with a mark': [utf16le, MARK + declared('UTF-16')],
  'UTF-16BE with a mark': [utf16be, MARK + declared('UTF-16')],
  'UTF-16 with a mark and no declaration': [utf16le, MARK + ORDER],
  'UTF-16LE without a mark': [utf16le, declared('UTF-16LE')],
  'UTF-16BE without a mark': [utf16be, declared('UTF-16BE')],
  'windows-1252': [windows1252, declared('windows-1252')],
};

for (const [name, [encode, text]] of Object.entries(SAVED)) {
  for (const [ends, lineEnd] of Object.entries({ LF: '\n', CRLF: '\r\n' })) {
    t.test(`${name} and ${ends} is signed in its own bytes, and verifies here and in xmlsec1`, async (t) => {
      const document = encode(text.replaceAll('\n', lineEnd));
      const path = scratchFolder(t)('signed.xml');
      for (const place of ['first', 'last']) {
        const signed = Buffer.from(await sign(inChunks(document, 7), { ...signingWith('rsa'), place }).bytes());
        const [start, end] = [encode('<ds:Signature '), encode('</ds:Signature>')];
        const around = [signed.subarray(0, signed.indexOf(start)), signed.subarray(signed.indexOf(end) + end.length)];
        t.strictSame(Buffer.concat(around), document);
        t.equal(await extractSigned(signed, trusting('rsa')).text(), CANONICAL);
        writeFileSync(path, signed);
        t.doesNotThrow(() => xmlsec1.verify(path, { key: 'rsa' }));
        writeFileSync(
          path,
          signed.fill(encode('nuts!'), signed.indexOf(encode('bolts')), signed.indexOf(encode(', 5'))),
        );
        t.throws(() => xmlsec1.verify(path, { key: 'rsa' }));
      }
    });
  }
}

const BLANK_LINES = ['ERR_MALFORMED', /remove the blank lines/];
const UNMARKED = ['ERR_ENCODING', /UTF-16 without a byte-order mark.*blank lines/];
const CONTRADICTIONS = {
  'UTF-8 that declares UTF-16': [utf8(declared('UTF-16')), 'ERR_ENCODING', /declares .* UTF-16, but .* one byte/],
  'a UTF-8 mark before UTF-16': [utf8(MARK + declared('UTF-16')), 'ERR_ENCODING', /UTF-16, but .* as UTF-8/],
  'a UTF-8 mark before ISO-8859-1': [utf8(MARK + declared('ISO-8859-1')), 'ERR_ENCODING', /8859-1, but .* as UTF-8/],
  'UTF-16 that declares UTF-8': [utf16le(MARK + declared('UTF-8')), 'ERR_ENCODING', /UTF-8, but .* as UTF-16LE/],
  'UTF-16 in the other order': [utf16be(declared('UTF-16LE')), 'ERR_ENCODING', /UTF-16LE, but .* as UTF-16BE/],
  'windows-1252 that declares UTF-8': [windows1252(declared('UTF-8')), 'ERR_ENCODING', /not valid UTF-8.*declar/],
  'windows-1252 that declares nothing': [windows1252(ORDER), 'ERR_ENCODING', /not valid UTF-8.*declar/],
  'UTF-8 that declares US-ASCII': [utf8(declared('US-ASCII')), 'ERR_ENCODING', /not valid US-ASCII.*declar/i],
  'a mark that was added twice': [utf8(MARK + MARK + declared('UTF-8')), 'ERR_ENCODING', /two byte-order marks/],
  'a UTF-16 mark that was added twice': [utf16be(MARK + MARK + ORDER), 'ERR_ENCODING', /two byte-order marks/],
  'blank lines before the declaration': [utf8(`\r\n\r\n${declared('UTF-8')}`), ...BLANK_LINES],
  'blank lines after a mark': [utf8(`${MARK}\n${declared('UTF-8')}`), ...BLANK_LINES],
  'blank lines before windows-1252': [windows1252(`\n${declared('windows-1252')}`), ...BLANK_LINES],
  'blank lines in UTF-16': [utf16le(`${MARK}\r\n${declared('UTF-16')}`), ...BLANK_LINES],
  'blank lines in UTF-16LE without a mark': [utf16le(`\r\n${declared('UTF-16')}`), ...UNMARKED],
  'blank lines in UTF-16BE without a mark': [utf16be(`\n${declared('UTF-16')}`), ...UNMARKED],
};

for (const [name, [document, code, message]] of Object.entries(CONTRADICTIONS)) {
  t.test(`every operation names the cause for ${name}`, async (t) => {
    for (const source of [() => document, () => inChunks(document, 1)]) {
      await t.rejects(sign(source(), signingWith('rsa')).bytes(), { code, message });
      await t.rejects(verify(source(), trusting('rsa')), { code, message });
      await t.rejects(encrypt(source(), { to: RSA_CERT }).bytes(), { code, message });
      await t.rejects(decrypt(source(), { key: RSA_KEY }).bytes(), { code, message });
    }
  });
}
