// What is streamed before the verdict must turn out to be the signed content, or the stream fails.
import t from 'tap';
import { extractSigned } from '../../dist/index.js';
import { SECRET } from '../support/documents.js';
import { sealed } from '../support/signing.js';

const A = '<a Id="a">QUJD<!--c--></a>';
const DOCUMENT = `<r xmlns:u="urn:u">${A}<b Id="b"/></r>`;
const NOT_CONTENT = { code: 'ERR_NOT_COVERED', message: /released early/ };

async function early(references, expect, options) {
  const signed = await sealed(DOCUMENT, { references, allow: ['xpath'] });
  return extractSigned(signed, {
    secret: SECRET,
    partial: true,
    release: 'early',
    expect,
    allow: ['xpath'],
    ...options,
  }).text();
}

t.test('plain exclusive form is signed by any canonical form of the same nodes', async (t) => {
  for (const form of [{ method: 'c14n' }, { prefixes: ['u'] }, { comments: true }, { digest: 'sha512' }])
    t.equal(await early([{ select: '#a', ...form }], { uri: '#a' }), '<a Id="a">QUJD</a>');
});

t.test('a form that says more is not', async (t) => {
  for (const expect of [{ method: 'c14n' }, { prefixes: ['u'] }, { uri: "#xpointer(id('a'))", comments: true }])
    await t.rejects(early([{ uri: '#a' }], { uri: '#a', ...expect }), NOT_CONTENT);
});

t.test('nor is markup where only its text, or what a later transform made of it, is signed', async (t) => {
  const exclusive = { method: 'exc-c14n' };
  for (const transforms of [['base64'], [exclusive, { filter: [{ subtract: '//a' }] }]])
    await t.rejects(early([{ uri: '#a', transforms }], { uri: '#a' }), NOT_CONTENT);
});

t.test('one part does not pass for content of several, for another part, or for external data', async (t) => {
  await t.rejects(early([{ uri: '#a' }, { uri: '#b' }], { uri: '#a' }), NOT_CONTENT);
  await t.rejects(early([{ uri: '#a' }], { uri: '#b' }), NOT_CONTENT);
  await t.rejects(early([{ uri: '#a' }], { uri: '#absent' }), NOT_CONTENT);
  const resolve = () => 'data';
  const signed = await sealed(DOCUMENT, { references: [{ uri: 'urn:data' }], resolve });
  const options = { secret: SECRET, partial: true, release: 'early', expect: {}, resolve };
  await t.rejects(extractSigned(signed, options).text(), NOT_CONTENT);
});

t.test('where several parts are expected, they wait for the verdict', async (t) => {
  const parts = [{ uri: '#a' }, { uri: '#b' }];
  t.equal(await early(parts, parts), '<a Id="a">QUJD</a><b Id="b"></b>');
});

t.test('an inclusive form that inherits is released where that very form was expected', async (t) => {
  const signed = await sealed(`<r xml:lang="en">${A}</r>`, { select: '#a', method: 'c14n' });
  const options = { secret: SECRET, require: 'a', release: 'early', expect: { uri: '#a', method: 'c14n' } };
  t.equal(await extractSigned(signed, options).text(), '<a Id="a" xml:lang="en">QUJD</a>');
});
