import t from 'tap';
import { canonicalize, extractSigned, sign } from '../../../dist/modules/index.js';
import { SECRET } from '../../support/documents.js';
import { inChunks } from '../../support/streams.js';

const bytesOf = (text) => Buffer.from(text, 'latin1');
const declared = (encoding, root) => bytesOf(`<?xml version="1.0" encoding="${encoding}"?>${root}`);
const read = (source) => canonicalize(source).text();

// The second byte of ソ is a backslash in Shift_JIS, and 実 holds "<" in ISO-2022-JP.
const SAMPLES = [
  ['ISO-8859-1', '\x80\xe9', '\x80é'],
  ['windows-1252', '\x80\xe9', '€é'],
  ['ISO-8859-9', '\x80\xf0', '\x80ğ'],
  ['ISO-8859-15', '\xa4', '€'],
  ['KOI8-R', '\xc4\xc1', 'да'],
  ['US-ASCII', 'a', 'a'],
  ['Shift_JIS', '\x83\x5c', 'ソ'],
  ['GB18030', '\x94\x39\xfc\x36', '😀'],
  ['ISO-2022-JP', '\x1b$B<B\x1b(B', '実'],
];

for (const [encoding, encoded, text] of SAMPLES) {
  t.test(`${encoding} is read, and signed in its own bytes`, async (t) => {
    const document = declared(encoding, `<a>${encoded}<b/>${encoded}</a>`);
    t.equal(await read(inChunks(document, 1)), `<a>${text}<b></b>${text}</a>`);
    for (const place of ['last', 'after:b']) {
      const signed = Buffer.from(
        await sign(inChunks(document, 3), { secret: { name: '𝄞', secret: SECRET }, place }).bytes(),
      );
      t.equal(signed.toString('latin1').replace(/<ds:Signature.*Signature>/, ''), document.toString('latin1'));
      t.match(signed.toString('latin1'), '<ds:KeyName>&#119070;</ds:KeyName>');
      t.equal(await extractSigned(signed, { secret: SECRET }).text(), `<a>${text}<b></b>${text}</a>`);
    }
  });
}

t.test('UTF-16 is read in either order, with or without a mark', async (t) => {
  for (const start of ['\ufeff', '<?xml version="1.0" encoding="UTF-16"?>']) {
    const bytes = Buffer.from(`${start}<a>😀\u3c3c</a>`, 'utf16le');
    t.equal(await read(inChunks(bytes, 1)), '<a>😀\u3c3c</a>');
    t.equal(await read(inChunks(bytes.swap16(), 3)), '<a>😀\u3c3c</a>');
  }
});

t.test('an empty root in UTF-16 is opened for the signature', async (t) => {
  const signed = Buffer.from(await sign(inChunks(Buffer.from('\ufeff<é/>', 'utf16le'), 1), { secret: SECRET }).bytes());
  t.match(signed.toString('utf16le'), /^\ufeff<é><ds:Signature .*<\/ds:Signature><\/é>$/);
});

t.test('bytes that contradict the encoding are refused at their place', async (t) => {
  const refusal = (line, column) => ({ code: 'ERR_ENCODING', position: { line, column }, message: /not valid/ });
  await t.rejects(read(bytesOf('<a>\nZ\xfcrich</a>')), refusal(2, 2));
  await t.rejects(read(bytesOf('<a>\xed\xa0\x80</a>')), refusal(1, 4));
  await t.rejects(read(bytesOf('<a/>\xe6\x9d')), refusal(1, 5));
  await t.rejects(read(declared('US-ASCII', '\n<a>\xe9</a>')), refusal(2, 4));
  await t.rejects(read(Buffer.from('\ufeff<a>\ud800</a>', 'utf16le')), refusal(1, 4));
});

t.test('a declaration that contradicts the first bytes is refused', async (t) => {
  await t.rejects(read(declared('UTF-16', '<a/>')), { code: 'ERR_ENCODING', message: /declares the encoding UTF-16/ });
  await t.rejects(read(Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-8"?><a/>', 'utf16le')), {
    message: /saved as UTF-16LE/,
  });
  await t.rejects(read(Buffer.from('\ufeff<?xml version="1.0" encoding="latin1"?><a/>')), {
    message: /saved as UTF-8/,
  });
  await t.rejects(read(declared('x-unknown', '<a/>')), { code: 'ERR_UNSUPPORTED' });
  await t.rejects(read(bytesOf('<\0\0\0a\0\0\0')), { code: 'ERR_UNSUPPORTED', message: /UTF-32/ });
});

t.test('a string is text whatever it declares, and is signed into the encoding that it declares', async (t) => {
  const document = '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>';
  t.equal(await read(document), '<a>é</a>');
  t.match(await sign(document, { secret: SECRET }).text(), '<a>é<ds:Signature');
  t.ok(Buffer.from(await sign(document, { secret: SECRET }).bytes()).includes(bytesOf('<a>\xe9<')));
  await t.rejects(sign(document.replace('é', '€'), { secret: SECRET }).text(), { code: 'ERR_ENCODING' });
  await t.rejects(read('<a>\ud800</a>'), { code: 'ERR_ENCODING' });
});
