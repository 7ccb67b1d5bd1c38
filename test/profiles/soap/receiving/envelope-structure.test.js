import t from 'tap';
import { open } from '../../../../dist/modules/soap.js';
import { CERT } from '../../../support/documents.js';
import { message, multipart, signedOver, timestamp } from '../../../support/soap-by-hand.js';
import { envelope, opened, secured, SOAP_12 } from '../../../support/soap.js';
import { inChunks } from '../../../support/streams.js';

const [SYNTAX, NOT_COVERED] = [{ code: 'ERR_SYNTAX' }, { code: 'ERR_NOT_COVERED' }];
const good = await signedOver(message());
const read = async (text, options) => (await opened({ text }, options)).xml;
const withHeader = (xml, text = good) => text.replace('<wsse:Security>', `${xml}$&`);

t.test('an Envelope holds a Header, then one Body, and nothing else', async (t) => {
  t.match(await read(good), 'bolts');
  const body = /<s:Body.*<\/s:Body>/;
  const cases = [
    good.replace('<s:Header', '<s:Header/>$&'),
    good.replace('</s:Envelope>', '<s:Header/>$&'),
    good.replaceAll('s:Header', 's:Heading'),
    good.replace('<s:Body', '<other/>$&'),
    good.replace(body, ''),
    withHeader('<s:Body/>'),
    good.replace(/<wsu:Timestamp.*<\/wsu:Timestamp>/, '$&<wsu:Timestamp/>'),
  ];
  for (const text of cases) await t.rejects(read(text, { signed: ['body'] }), SYNTAX);
});

t.test('a Security element counts only as a child of the Header', async (t) => {
  t.match(await read(await signedOver(message({ body: '<wsse:Security/>' }))), '<wsse:Security');
  await t.resolves(read(withHeader('<wrapper><wsse:Security/></wrapper>')));
});

t.test('an unsigned header is refused only if it is for us and must be understood', async (t) => {
  await t.rejects(read(withHeader('<note s:mustUnderstand=" true "/>')), NOT_COVERED);
  for (const attributes of ['s:mustUnderstand="0"', 'mustUnderstand="1"', 's:mustUnderstand="1" s:actor="urn:other"'])
    t.notMatch(await read(withHeader(`<note ${attributes}/>`)), 'note');
  const mandatory = message({ headers: '<note wsu:Id="note" s:mustUnderstand="1"/>' });
  t.match(await read(await signedOver(mandatory, ['#body', '#time', '#note'])), '<note');
});

t.test('a signature over the Header or the Envelope gives all of it, once', async (t) => {
  const xml = message({ headers: '<note wsu:Id="note" s:mustUnderstand="1"/><other s:mustUnderstand="1"/>' });
  for (const references of [['#body', '#header', '#note'], ['']]) {
    const text = await read(await signedOver(xml, references));
    t.strictSame(text.match(/<(note|other|order)\b/g), ['<note', '<other', '<order']);
  }
});

t.test('a header that is signed only in part is left out', async (t) => {
  const xml = message({ headers: '<note wsu:Id="note"><kept/><loose/></note>' });
  const filtered = { uri: '#note', transforms: [{ xpath: 'not(ancestor-or-self::loose)' }] };
  t.notMatch(await read(await signedOver(xml, ['#body', '#time', filtered])), 'note');
});

t.test('a signed element must be a header, a token, in the Body, or within what is signed', async (t) => {
  const part = '<part wsu:Id="part"/>';
  const signedWith = (parts, more = []) => signedOver(message(parts), ['#body', '#time', '#part', ...more]);
  const wrapped = await signedWith({ headers: `<note>${part}</note>` });
  await t.rejects(read(wrapped), NOT_COVERED);
  await t.resolves(read(wrapped, { output: 'document' }));
  await t.rejects(read(await signedWith({ security: part + timestamp() })), NOT_COVERED);
  await t.rejects(read(await signedWith({ headers: '<note><KeyInfo wsu:Id="part"/></note>' })), NOT_COVERED);
  await t.resolves(read(await signedWith({ headers: `<note wsu:Id="note">${part}</note>` }, ['#note'])));
  await t.resolves(read(await signedOver(message({ body: part }), ['#time', '#part']), { signed: ['timestamp'] }));
  const inObject = (xml, id) => signedOver(message(), ['#body', '#time', id], { objects: [{ id: 'object', xml }] });
  await t.resolves(read(await inObject('<part/>', '#object')));
  await t.rejects(read(await inObject('<part Id="part"/>', '#part')), NOT_COVERED);
});

t.test('each part that the policy names must be there, and signed', async (t) => {
  const tokens = {
    username: '<wsse:UsernameToken wsu:Id="token"/>',
    token: '<wsse:BinarySecurityToken wsu:Id="token"/>',
  };
  for (const [name, token] of Object.entries(tokens)) {
    const [xml, policy] = [message({ security: token }), { signed: ['body', name] }];
    await t.resolves(read(await signedOver(xml, ['#body', '#token']), policy));
    await t.rejects(read(await signedOver(xml, ['#body']), policy), NOT_COVERED);
    await t.rejects(read(good, policy), NOT_COVERED);
  }
  await t.rejects(read(good, { signed: ['body', 'signature'] }), { code: 'ERR_USAGE' });
});

t.test('signers are only those whose signature meets the policy', async (t) => {
  const twice = await signedOver(good, ['#time']);
  const {
    message: { signatures, signers },
  } = await opened({ text: twice });
  t.strictSame([signatures.length, signers.length], [2, 1]);
});

t.test('the number of headers counts towards captureBytes', async (t) => {
  await t.rejects(read(withHeader('<a/>'.repeat(1000)), { limits: { captureBytes: 100_000 } }), { code: 'ERR_LIMIT' });
});

t.test('a message is fresh from the instant of its creation until its end', async (t) => {
  const created = new Date('2030-01-01T00:00:00Z');
  const text = await signedOver(message({ security: timestamp(created) }));
  const at = (milliseconds) => read(text, { at: new Date(created.getTime() + milliseconds), clockSkew: 0 });
  for (const milliseconds of [0, 299_999]) await t.resolves(at(milliseconds));
  for (const milliseconds of [-1, 300_000]) await t.rejects(at(milliseconds), { code: 'ERR_STALE' });
});

t.test('a package needs its start, and a Content-ID on each attachment', async (t) => {
  const wire = multipart(good, []);
  await t.resolves(opened(wire));
  const malformed = { code: 'ERR_MALFORMED' };
  await t.rejects(opened({ ...wire, contentType: `${wire.contentType}; start="<other>"` }), malformed);
  await t.rejects(opened(multipart(good, ['\r\nnameless']), { signed: ['body'] }), malformed);
});

t.test('a MIME entity gives its own content type and charset', async (t) => {
  const { text, contentType } = await secured(envelope({ namespace: SOAP_12 }), {
    attachments: [{ contentId: 'a', content: 'x' }],
  });
  t.equal(String((await opened({ text: `Content-Type: ${contentType}\r\n\r\n${text}` })).files.a), 'x');
  const accented = await signedOver(message({ body: 'é' }));
  const latin1 = 'text/xml; charset=iso-8859-1';
  t.match((await opened({ text: accented, contentType: latin1 })).xml, '>é<');
  const fromString = await open(accented, { from: CERT, contentType: latin1, replayCache: false });
  t.match(await fromString.envelope.text(), '>é<');
});

t.test('the headers of an entity may come in pieces, and count only where no contentType is given', async (t) => {
  const text = `Content-Type: text/xml\r\n\r\n${good}`;
  await t.resolves(opened({ text }, {}, (bytes) => inChunks(bytes, 5)));
  await t.rejects(opened({ text, contentType: 'text/xml' }), { code: 'ERR_MALFORMED' });
});

t.test('a policy that needs nothing signed gives the whole message', async (t) => {
  const user =
    '<wsse:UsernameToken><wsse:Username>ada</wsse:Username><wsse:Password>pw</wsse:Password></wsse:UsernameToken>';
  const text = withHeader('<note/>').replace('</wsse:Security>', `${user}$&`);
  t.match(await read(text, { signed: [], password: () => 'pw' }), '<note/>');
});

t.test('a signed Envelope or Header comes out with its own tags', async (t) => {
  t.match(await read(await signedOver(message(), [''])), /^<s:Envelope /);
  t.match(await read(await signedOver(message(), ['#body', '#header'])), /^<soap:Envelope [^>]*><s:Header /);
});

t.test('a header without an ID comes out if a filter has signed all of it', async (t) => {
  const filtered = { uri: '', transforms: ['enveloped', { xpath: 'not(ancestor-or-self::other)' }] };
  t.match(
    await read(await signedOver(message({ headers: '<note>kept</note><other/>' }), ['#body', '#time', filtered])),
    'kept',
  );
});
