import fc from 'fast-check';
import t from 'tap';
import { events, inspect } from '../../../dist/modules/index.js';
import { DSIG, readCorpus } from '../../support/documents.js';
import { asStream, inChunks, MIB, toArray } from '../../support/streams.js';
import {
  cipherValue,
  encryptedData,
  encryptedKey,
  keyInfo,
  kindsIn,
  signature,
  signatureOver,
  targetsIn,
} from './documents.js';

const pathsIn = ({ signatures }) => signatures.map(({ path }) => path);
const declaring = (encoding, xml) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;

async function strictPositions(document) {
  const starts = (await toArray(events(document, { allow: ['dtd'] }))).filter(({ type }) => type === 'start');
  return starts.filter(({ localName }) => localName === 'Signature').map(({ position }) => position);
}

t.test('positions are those of the strict reader, in any encoding and however the input is cut', async (t) => {
  const piece = fc.constantFrom(
    ...['\n', '\r', '\r\n', 'é', '名', '😀', '&amp;', ' ', '<é\r\na="é>\r\n"\n></é\n>', "<b c='\"/>'/>"],
    ...['<!-- <a> - \r😀-->', '<![CDATA[<a>]]]\r\n]]>', '<?p <a>? ??>', `<Signature xmlns="${DSIG}"/>`],
  );
  const prolog = fc.constantFrom('', '\ufeff', `<!DOCTYPE r [<!-- ' -->\r<!ENTITY e "]><a>"><?p "?>]>`);
  const encode = fc.constantFrom(
    (xml) => Buffer.from(xml),
    (xml) => Buffer.from(`\ufeff${xml.replace('\ufeff', '')}`, 'utf16le'),
    (xml) => Buffer.from(`\ufeff${xml.replace('\ufeff', '')}`, 'utf16le').swap16(),
    (xml) => Buffer.from(declaring('ISO-8859-1', xml.replace('\ufeff', '').replace(/名|😀/gu, '\xa9')), 'latin1'),
    (xml) => Buffer.from(declaring('Shift_JIS', xml.replace('\ufeff', '').replace(/é|名|😀/gu, '\x95\x5c')), 'latin1'),
  );
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  const holds = async (head, pieces, toBytes, cuts) => {
    const document = toBytes(`${head}<r>${pieces.join('')}${signature()}</r>`);
    const outline = await inspect(inChunks(document, ...cuts), { allow: ['dtd'] });
    const actual = outline.signatures.map(({ position }) => position);
    const isRight = JSON.stringify(actual) === JSON.stringify(await strictPositions(document));
    return isRight && pathsIn(outline).every((path) => path === '/r/Signature');
  };
  await t.resolves(fc.assert(fc.asyncProperty(prolog, fc.array(piece, { maxLength: 30 }), encode, sizes, holds)));
});

t.test('a document that comes byte by byte has the same outline', async (t) => {
  for (const name of ['signed/utf-16.xmlsec1.xml', 'signed/xpath-here.jdk.xml', 'encrypted/content.santuario.xml'])
    t.strictSame(await inspect(inChunks(readCorpus(name), 1)), await inspect(readCorpus(name)));
});

t.test('a truncated document is outlined as far as it goes', async (t) => {
  const whole = readCorpus('signed/first.xmlsec1.xml');
  const cut = await inspect(whole.subarray(0, whole.indexOf('DigestValue')));
  t.match(cut, { complaint: { code: 'ERR_MALFORMED' }, signatures: [{ references: [{ digestAlgorithm: {} }] }] });
  for (let length = 0; length < whole.length - 2; length += 37)
    t.ok((await inspect(whole.subarray(0, length))).complaint);
});

t.test('the outline goes on after the complaint', async (t) => {
  const faults = ['<a><b></a>', '</z>', '<a b=1 c></a>', '1 < 2 &', '<a b={/>', '<×/>', '<!what>', '<a <b/></a>'];
  for (const fault of faults) {
    const outline = await inspect(inChunks(`<r>\n${fault}${signatureOver('#z')}<z Id="z"/></r>`, 16));
    t.match(outline.complaint, { code: 'ERR_MALFORMED', position: { line: 2 } }, fault);
    t.same([pathsIn(outline), targetsIn(outline)[0].path], [['/r/Signature'], '/r/z'], fault);
  }
});

t.test('bytes that are not in the declared encoding do not end the outline', async (t) => {
  const xml = `<r é="é">é${signature()}</r>`;
  for (const [document, code] of [
    [Buffer.from(xml, 'latin1'), 'ERR_ENCODING'],
    [Buffer.from(declaring('UTF-16', xml)), 'ERR_ENCODING'],
    [Buffer.from(declaring('UTF-8', xml), 'utf16le'), 'ERR_ENCODING'],
    [Buffer.from(declaring('klingon', xml)), 'ERR_UNSUPPORTED'],
    [Buffer.from(`\0\0${xml}`), 'ERR_UNSUPPORTED'],
  ]) {
    const outline = await inspect(inChunks(document, 3));
    t.same([outline.complaint.code, pathsIn(outline)], [code, ['/r/Signature']]);
  }
});

t.test('any bytes give an outline', async (t) => {
  for (const document of ['', '{"a": "<b"}', readCorpus('pki/keytool.p12')])
    t.match(await inspect(document), { complaint: { code: /^ERR_/ }, signatures: { length: 0 } });
  const whole = readCorpus('encrypted/element.santuario.xml');
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.constantFrom(...Buffer.from('<>/="\'{!?&\0 é'))));
  const isOutlined = async (changes) => {
    const document = Buffer.from(whole);
    for (const [index, byte] of changes) document[index] = byte;
    return Object.isFrozen(await inspect(document));
  };
  await t.resolves(fc.assert(fc.asyncProperty(damage, isOutlined)));
});

t.test('what is too long for sax-wasm is passed over, and positions stay true', async (t) => {
  const long = 'é'.repeat(2 * MIB);
  for (const part of [long, `<!--${long}-->`, `<![CDATA[${long}]]>`, `<?p ${long}?>`, `<a b="${long}"/>`]) {
    const document = `<r>${part}${signature()}</r>`;
    t.same([(await inspect(document)).signatures[0].position], await strictPositions(document));
  }
  t.equal((await inspect(encryptedData(cipherValue('AAAA'.repeat(MIB))))).encryptedData[0].cipherBytes, 3 * MIB);
});

t.test('what could not be read in full is counted, and may hold an ID', async (t) => {
  const attributes = Array.from({ length: 9000 }, (_, index) => ` a${index}="value"`).join('');
  const deep = `${'<a>'.repeat(9000)}<b/>${'</a>'.repeat(9000)}`;
  for (const part of [`<a${attributes}/>`, `<${'a'.repeat(MIB)}/>`, deep]) {
    const outline = await inspect(`<r>${part}${signatureOver('#x')}</r>`);
    t.same([pathsIn(outline), kindsIn(outline), outline.omitted.elements > 0], [['/r/Signature'], ['unknown'], true]);
  }
  const id = 'x'.repeat(5000);
  t.same(kindsIn(await inspect(`<r Id="${id}">${signatureOver(`#${id}`)}</r>`)), ['unknown']);
  t.equal((await inspect(signature('', `${'<a>'.repeat(40)}${'</a>'.repeat(40)}`))).omitted.elements, 1);
});

t.test('long lists are cut, and say by how much', async (t) => {
  const parts = (signature() + encryptedData('') + encryptedKey('')).repeat(1002);
  const outline = await inspect(`<r>${parts}</r>`);
  t.match(outline, { signatures: { length: 1000 }, omitted: { signatures: 2, encryptedData: 2, keys: 2 } });
  const { signatures, omitted } = await inspect(signatureOver(...Array(1100).fill('')));
  t.same([signatures[0].references.length + omitted.references, omitted.references > 0], [1100, true]);
});

t.test('many keys shared by much data do not multiply', async (t) => {
  const keys = encryptedKey('<CarriedKeyName>n</CarriedKeyName>').repeat(500);
  const outline = await inspect(`<r>${keys}${encryptedData(keyInfo('<KeyName>n</KeyName>')).repeat(500)}</r>`);
  const listed = outline.encryptedData.flatMap(({ recipients }) => recipients).length;
  t.same([listed + outline.omitted.keys, listed < 20_000], [500 * 500, true]);
});

t.test('among too many IDs, an earlier target is unknown in a stream and is found in a file', async (t) => {
  const items = Array.from({ length: 30_000 }, (_, index) => `<a Id="i${index}"/>`).join('');
  const document = `<r>${items}${signatureOver('#i0', '#i29999', '#later', '#none')}<b Id="later"/></r>`;
  const streamed = await inspect(asStream(document));
  t.same([kindsIn(streamed), streamed.omitted.ids > 0], [['element', 'unknown', 'element', 'unknown'], true]);
  const reread = await inspect(document);
  t.same([kindsIn(reread), reread.omitted.ids], [['element', 'element', 'element', 'missing'], 0]);
  t.match(targetsIn(reread), [{}, { relation: 'before' }, { relation: 'after' }]);
});
