import t from 'tap';
import { sign } from '../../../../dist/modules/index.js';
import { open } from '../../../../dist/modules/soap.js';
import { CERT, DSIG, KEY, RSA_CERT, RSA_KEY } from '../../../support/documents.js';
import { envelope, secured, SOAP_11 } from '../../../support/soap.js';

const WSS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-';
const timestamp = `<u:Timestamp xmlns:u="${WSS}utility-1.0.xsd" Id="t"><u:Created>${new Date().toISOString()}</u:Created></u:Timestamp>`;
const HEADERS = `<To xmlns="urn:h" Id="to">bank</To><o:Security xmlns:o="${WSS}secext-1.0.xsd">${timestamp}</o:Security><Note xmlns="urn:h">free</Note>`;
const MESSAGE = envelope({ header: HEADERS, body: '<pay>10</pay>' }).replace('<s:Body', '$& Id="b"');
const BODY = `<s:Body xmlns:s="${SOAP_11}" Id="b"><pay>10</pay></s:Body>`;
const TO = '<To xmlns="urn:h" Id="to">bank</To>';

const allow = ['xpath'];
const exclusive = { method: 'exc-c14n' };
const named = (name) => `//*[local-name()='${name}']`;
const filtered = (...filter) => ({ uri: '', transforms: [{ filter }, exclusive] });
const signedWith = (references, { key = KEY, message = MESSAGE } = {}) =>
  sign(message, { key, place: 'in://Security', references: [{ uri: '#t' }, ...references], allow }).text();
const opening = (xml, options) => open(xml, { from: [CERT, RSA_CERT], replayCache: false, allow, ...options });
const inEnvelope = (content) => `<soap:Envelope xmlns:soap="${SOAP_11}">${content}</soap:Envelope>`;
const withUnsignedContext = (xml) => xml.replace('<s:Envelope ', '$&xml:base="urn:unsigned" xmlns:t="urn:unsigned" ');

t.test('the Body is the bytes that were digested, however it is covered', async (t) => {
  const forms = {
    'by ID': { uri: '#b' },
    'canonicalized twice': { uri: '#b', transforms: [exclusive, exclusive] },
    'by a filter': filtered({ intersect: named('Body') }),
    'after other elements': filtered({ intersect: `${named('Created')} | ${named('Body')}` }),
    'by a filter, and twice': {
      uri: '',
      transforms: [{ filter: [{ intersect: named('Body') }] }, exclusive, exclusive],
    },
    'in an Envelope without its Header': filtered({ subtract: named('Header') }),
    'on a tree': { uri: '', transforms: [{ xpath: 'ancestor-or-self::*[pay = 10]' }, exclusive] },
    'on a tree, after stray text': {
      uri: '',
      transforms: [{ xpath: "ancestor-or-self::*[pay = 10] or self::text()[. = 'bank']" }, exclusive],
    },
  };
  for (const [name, reference] of Object.entries(forms)) {
    const xml = withUnsignedContext(await signedWith([reference]));
    const isEnvelopeSigned = name.startsWith('in an Envelope');
    for (const signed of [undefined, ['timestamp']]) {
      const opened = opening(isEnvelopeSigned ? await signedWith([reference]) : xml, { signed });
      t.equal(await (await opened).envelope.text(), inEnvelope(BODY), name);
    }
  }
});

t.test('a Signature that the filter leaves out of the Body does not come out', async (t) => {
  const xml = await signedWith([filtered({ intersect: named('Body') }, { subtract: '//ds:Signature' })]);
  const stuffed = xml.replace('<pay>', `$&<Signature xmlns="${DSIG}">99</Signature>`);
  t.equal(await (await opening(stuffed)).envelope.text(), inEnvelope(BODY));
});

t.test('of two signed elements called Body, that of the Envelope comes out', async (t) => {
  const message = MESSAGE.replace('free', '<s:Body><pay>99</pay></s:Body>');
  const xml = await signedWith([filtered({ intersect: named('Body') })], { message });
  t.equal(await (await opening(xml)).envelope.text(), inEnvelope(BODY));
});

t.test('headers are the bytes that were digested too', async (t) => {
  const expected = inEnvelope(`<soap:Header>${TO}</soap:Header>${BODY}`);
  for (const references of [
    [filtered({ intersect: `${named('To')} | ${named('Body')}` })],
    [{ uri: '#to', transforms: [exclusive, exclusive] }, { uri: '#b' }],
  ]) {
    const xml = withUnsignedContext(await signedWith(references));
    t.equal(await (await opening(xml, { signed: ['body', 'To'] })).envelope.text(), expected);
  }
});

t.test('a signer who did not sign a header that comes out is not listed', async (t) => {
  const twice = async (first, second) =>
    opening(await signedWith(second, { key: RSA_KEY, message: await signedWith(first) }));
  const [narrow, wide] = [[{ uri: '#b' }], [{ uri: '#b' }, { uri: '#to' }]];
  const outcome = async (message) => [
    (await message.envelope.text()).includes('bank'),
    message.signers.map(({ index }) => index),
  ];
  t.same(await outcome(await twice(wide, narrow)), [true, [0]]);
  t.same(await outcome(await twice(narrow, wide)), [false, [0, 1]]);
});

t.test("an attachment is not read from the caller's buffer once that has changed", async (t) => {
  const content = Buffer.alloc(600_000, 'a');
  const { text, contentType } = await secured(envelope(), { attachments: [{ contentId: 'a', content }] });
  const openOver = (bytes) => open(bytes, { from: CERT, contentType, replayCache: false });
  const change = (bytes) => bytes.fill('b', bytes.indexOf('aaaaaaaa'), bytes.lastIndexOf('aaaaaaaa'));

  const before = Buffer.from(text, 'latin1');
  const [{ content: changed }] = (await openOver(before)).attachments;
  change(before);
  await t.rejects(changed.bytes(), { code: 'ERR_SOURCE_CHANGED' });

  // Whenever the change comes, the bytes are the signed ones or the read fails.
  for (let ticks = 0; ticks < 60; ticks++) {
    const bytes = Buffer.from(text, 'latin1');
    const message = await openOver(bytes);
    const reader = message.attachments[0].content.getReader();
    const reading = reader.read().catch((error) => ({ value: Buffer.from(error.code) }));
    for (let tick = 0; tick < ticks; tick++) await undefined;
    change(bytes);
    if (Buffer.from((await reading).value).includes('b')) t.fail(`changed bytes came out after ${ticks} ticks`);
    await message.close();
  }
});
