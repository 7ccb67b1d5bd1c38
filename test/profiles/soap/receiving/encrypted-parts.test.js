import { publicEncrypt } from 'node:crypto';
import t from 'tap';
import { open } from '../../../../dist/modules/soap.js';
import { RSA_CERT, RSA_KEY, signatureIn, XMLENC } from '../../../support/documents.js';
import { AES_KEY, cbc, encryptedData, encryptedKey, flipped, gcm } from '../../../support/encryption.js';
import { message, multipart, signedOver, SWA, timestamp } from '../../../support/soap-by-hand.js';
import { changed, envelope, opened, secured } from '../../../support/soap.js';

const [NOT_ENCRYPTED, NOT_ALLOWED, SYNTAX] = ['ERR_NOT_ENCRYPTED', 'ERR_NOT_ALLOWED', 'ERR_SYNTAX'].map((code) => ({
  code,
}));
const listing = (...ids) =>
  `<ReferenceList xmlns="${XMLENC}">${ids.map((id) => `<DataReference URI="#${id}"/>`).join('')}</ReferenceList>`;
const sealed = (plaintext, id) => encryptedData(gcm(plaintext), { id });
const SECRET_BODY = { security: listing('data'), body: sealed('<order/>', 'data') };
const UNSIGNED = { secret: AES_KEY, signed: [], encrypted: ['body'] };
const read = async (parts, options) =>
  (await opened({ text: message({ ...SECRET_BODY, ...parts }) }, { ...UNSIGNED, ...options })).xml;

t.test('a Body that must be encrypted holds only listed ciphertext and white space', async (t) => {
  t.match(await read({ body: ` \n${SECRET_BODY.body} ` }), '<order/>');
  for (const body of [
    `a b${SECRET_BODY.body}`,
    SECRET_BODY.body + sealed('<a/>'),
    SECRET_BODY.body + sealed('<a/>', 'other'),
  ])
    await t.rejects(read({ body }), NOT_ENCRYPTED);
});

t.test('a token or a header that must be encrypted may not come in the clear', async (t) => {
  const token = '<wsse:UsernameToken><wsse:Username>ada</wsse:Username></wsse:UsernameToken>';
  await t.rejects(read({ security: token + listing('data') }, { encrypted: ['username'] }), NOT_ENCRYPTED);
  await t.resolves(read({ security: token + listing('data') }));
  await t.resolves(read({ headers: `<note>${token}</note>` }, { encrypted: ['username'] }));
  await t.rejects(read({ headers: '<note>clear</note>' }, { encrypted: ['note'] }), NOT_ENCRYPTED);
});

t.test('a list names data by ID, and only what it names is decrypted', async (t) => {
  await t.rejects(read({ security: listing('data').replace('"#', '"/') }), SYNTAX);
  await t.rejects(read({ security: listing('data', 'missing') }), { code: 'ERR_ID_NOT_FOUND' });
  await t.resolves(read({ security: listing('data').replace('<Data', '<KeyReference URI="#key"/>$&') }));
  await t.rejects(read({ security: listing('data').replaceAll('ReferenceList', 'Other') }), NOT_ENCRYPTED);
  t.notMatch(await read({ headers: `<note>${sealed('<unlisted/>', 'other')}</note>` }), '<unlisted');
  const nested = { security: listing('data', 'inner'), body: sealed(sealed('<order/>', 'inner'), 'data') };
  await t.rejects(read(nested), { code: 'ERR_ID_NOT_FOUND' });
});

t.test('an EncryptedHeader is listed by its own ID, and loses its wrapper only once it is decrypted', async (t) => {
  const wrapped = (id) => `<wsse11:EncryptedHeader wsu:Id="${id}">${sealed(`<${id}/>`)}</wsse11:EncryptedHeader>`;
  const xml = await read({ headers: wrapped('ours') + wrapped('theirs'), security: listing('data', 'ours') });
  t.match(xml, /<s:Header [^>]*><ours\/><wsse11:EncryptedHeader wsu:Id="theirs"><e:EncryptedData/);
  const other = `<note wsu:Id="note">${sealed('<a/>')}</note>`;
  await t.rejects(read({ headers: other, security: listing('data', 'note') }), { code: 'ERR_ID_NOT_FOUND' });
});

t.test('encrypted parts are limited in number and in depth', async (t) => {
  const limited = { code: 'ERR_LIMIT' };
  await t.rejects(read({ security: listing('data', 'b', 'c') }, { limits: { references: 2 } }), limited);
  await t.rejects(
    read({ body: ['data', 'b', 'c'].map((id) => sealed('<a/>', id)).join('') }, { limits: { references: 2 } }),
    limited,
  );
  const security = sealed(sealed(listing('data'), 'inner'), 'outer');
  t.match(await read({ security }), '<order/>');
  await t.rejects(read({ security }, { limits: { nesting: 2 } }), limited);
});

const attachmentData = ({ id = 'part', mimeType, type = 'Content-Only', ...details } = {}) =>
  encryptedData('', { id, type: '', data: '<e:CipherReference URI="cid:a"/>', ...details }).replace(
    '>',
    ` Type="${SWA}Attachment-${type}"${mimeType ? ` MimeType="${mimeType}"` : ''}>`,
  );
const part = (bytes, headers = '') => `Content-ID: <a>\r\n${headers}\r\n${bytes.toString('latin1')}`;
const withAttachment = (security, parts, options) =>
  opened(multipart(message({ security }), parts), { ...UNSIGNED, encrypted: ['attachments'], ...options });

t.test('an unsigned attachment is decrypted once, and its tag is checked before the verdict', async (t) => {
  const ciphertext = gcm('secret');
  t.equal(String((await withAttachment(attachmentData(), [part(ciphertext)])).files.a), 'secret');
  const { text, contentType } = multipart(
    message({ security: attachmentData({ mimeType: 'application/octet-stream' }) }),
    [part(flipped(ciphertext, -1))],
  );
  const options = { ...UNSIGNED, encrypted: ['attachments'], contentType };
  await t.rejects(open(Buffer.from(text, 'latin1'), options), { code: 'ERR_DECRYPTION' });
  await t.rejects(withAttachment(attachmentData(), []), { code: 'ERR_ID_NOT_FOUND' });
  await t.rejects(withAttachment(attachmentData() + attachmentData({ id: 'again' }), [part(gcm(ciphertext))]), {
    code: 'ERR_UNSUPPORTED',
  });
});

t.test('an attachment under CBC needs the allow value', async (t) => {
  const [security, parts] = [attachmentData({ algorithm: `${XMLENC}aes256-cbc` }), [part(cbc('fifteen letters\x01'))]];
  await t.rejects(withAttachment(security, parts), NOT_ALLOWED);
  await t.resolves(withAttachment(security, parts, { allow: ['cbc'] }));
});

t.test('a MimeType is one short line, and takes the place of the Content-Type', async (t) => {
  const parts = [part(gcm('x'), 'Content-Type: a/outer\r\n')];
  const typeUnder = async (mimeType) =>
    (await withAttachment(attachmentData({ mimeType }), parts)).message.attachments[0].contentType;
  t.strictSame([await typeUnder('a/stated'), await typeUnder(undefined)], ['a/stated', 'a/outer']);
  await t.rejects(typeUnder('a/b&#13;&#10;X: y'), SYNTAX);
  await t.rejects(typeUnder(`a/${'b'.repeat(20_000)}`), { code: 'ERR_LIMIT' });
});

t.test('under Attachment-Complete, the protected headers come only from the plaintext', async (t) => {
  const parts = [part(gcm('Content-Type: a/inner\r\n\r\nx'), 'Content-Disposition: forged\r\nX-Note: outer\r\n')];
  const { attachments } = (await withAttachment(attachmentData({ type: 'Complete' }), parts)).message;
  t.strictSame(attachments[0].headers, { 'content-id': '<a>', 'x-note': 'outer', 'content-type': 'a/inner' });
});

t.test('CBC is taken unasked only where its ciphertext, its key and every attachment are signed', async (t) => {
  const body = encryptedData(cbc('<order>b</order>'.padEnd(31) + '\x01'), {
    id: 'data',
    type: 'Content',
    algorithm: `${XMLENC}aes256-cbc`,
  });
  const key = encryptedKey({ attributes: 'Id="key"', after: listing('data') });
  const signedWith = (references) =>
    signedOver(message({ security: key + timestamp(), body }), references, {
      place: 'before:/*/Header/Security/EncryptedKey',
    });
  const text = await signedWith(['#body', '#time', '#key']);
  const policy = { key: RSA_KEY };
  t.match((await opened({ text }, policy)).xml, '<order>b</order>');
  await t.rejects(opened({ text: await signedWith(['#body', '#time']) }, policy), NOT_ALLOWED);
  await t.rejects(opened({ text: text.replace('</wsse:Security>', `${encryptedKey()}$&`) }, policy), NOT_ALLOWED);
  await t.rejects(
    opened({ text: await signedWith(['#time', '#key']) }, { ...policy, signed: ['timestamp'] }),
    NOT_ALLOWED,
  );
  await t.rejects(opened(multipart(text, [part('unsigned')]), { ...policy, signed: ['body'] }), NOT_ALLOWED);
  for (const options of [{ output: 'document' }, { resolve: () => undefined }])
    await t.rejects(opened({ text }, { ...policy, ...options }), NOT_ALLOWED);
});

const include = (href) => `<xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="${href}"/>`;
const mtom = (parts, attachments) => multipart(message(parts), attachments, 'application/xop+xml');

t.test('an Include names a part by cid, and means nothing outside MTOM', async (t) => {
  await t.rejects(opened(mtom({ ...SECRET_BODY, headers: include('a') }, [part('x')]), UNSIGNED), SYNTAX);
  const { xml, files } = await opened(
    multipart(message({ ...SECRET_BODY, headers: include('cid:a') }), [part('x')]),
    UNSIGNED,
  );
  t.match(xml, '<xop:Include');
  t.equal(String(files.a), 'x');
});

t.test('an encrypted Body may not include a part that came in the clear', async (t) => {
  await t.rejects(
    opened(mtom({ ...SECRET_BODY, body: sealed(include('cid:a'), 'data') }, [part('x')]), UNSIGNED),
    NOT_ENCRYPTED,
  );
});

t.test('an attachment is signed only by a reference that takes in all of it', async (t) => {
  const signedThrough = (transforms) =>
    signedOver(message(), ['#body', '#time', { uri: 'cid:a', transforms }], { resolve: () => Buffer.from('AAAA') });
  const plain = await signedThrough([]);
  t.match((await opened(multipart(plain, [part('AAAA')]))).message.attachments, [{ signed: 'content' }]);
  await t.rejects(opened(multipart(await signedThrough(['base64']), [part('AA AA')])), { code: 'ERR_NOT_COVERED' });
  const apart = await signedOver(await signedOver(message()), ['cid:a'], { resolve: () => Buffer.from('AAAA') });
  await t.rejects(opened(multipart(apart, [part('AAAA')])), { code: 'ERR_NOT_COVERED' });
  const { message: loose } = await opened(multipart(apart, [part('AAAA')]), { signed: ['body'] });
  t.equal(loose.attachments[0].signed, undefined);
});

t.test('a reply can reuse a key only if the request had exactly one', async (t) => {
  const request = await secured(envelope(), { to: RSA_CERT });
  const { message: inReplyTo } = await opened(changed(request, '</wsse:Security>', `${encryptedKey()}$&`), {
    key: RSA_KEY,
  });
  await t.rejects(secured(envelope(), { inReplyTo, to: 'request' }), { code: 'ERR_USAGE' });
});

t.test('the place of a step in the header says whether it came before the signature or after', async (t) => {
  const [plaintext, ciphertext] = [Buffer.from('secret'), gcm('secret')];
  const references = ['#body', '#time', 'cid:a'];
  const policy = { secret: AES_KEY };
  const inClear = message();
  const body = sealed('<order>bolts</order>', 'data');

  const signedFirst = (await signedOver(inClear, references, { resolve: () => plaintext }))
    .replace('<order>bolts</order>', body)
    .replace('<wsse:Security>', `$&${attachmentData()}${listing('data')}`);
  t.equal(String((await opened(multipart(signedFirst, [part(ciphertext)]), policy)).files.a), 'secret');

  const place = 'before:/*/Header/Security/ReferenceList';
  const security = attachmentData() + timestamp() + listing('data', 'part');
  const encryptedFirst = await signedOver(message({ security, body }), [...references, '#part'], {
    place,
    resolve: () => ciphertext,
  });
  const withHiddenSignature = encryptedFirst.replace(signatureIn(encryptedFirst), (xml) => sealed(xml, 'signature'));
  for (const text of [encryptedFirst, withHiddenSignature]) {
    const { xml, files } = await opened(multipart(text, [part(ciphertext)]), policy);
    t.match(xml, 'bolts');
    t.equal(String(files.a), 'secret');
  }
});

t.test('an EncryptedData for an attachment must be signed whole', async (t) => {
  const ciphertext = gcm('secret');
  const inPart = { uri: '#part', transforms: [{ xpath: "not(ancestor-or-self::*[local-name()='CipherData'])" }] };
  const xml = message({ security: timestamp() + attachmentData() });
  const text = await signedOver(xml, ['#body', '#time', 'cid:a', inPart], {
    place: 'before:/*/Header/Security/Timestamp',
    resolve: () => ciphertext,
  });
  await t.rejects(opened(multipart(text, [part(ciphertext)]), { secret: AES_KEY }), { code: 'ERR_NOT_COVERED' });
});

t.test('an attachment that is XML is not parsed before its tag holds', async (t) => {
  const xml = `<a>${'<b/>'.repeat(100)}</a>`;
  const { files } = await withAttachment(attachmentData({ mimeType: 'text/xml' }), [part(gcm(xml))]);
  t.equal(String(files.a), xml);
  const transform = `${SWA}Attachment-Content-Signature-Transform`;
  const algorithms = { transforms: { [transform]: (input) => input } };
  const signed = await signedOver(message(), ['#body', '#time', { uri: 'cid:a', transforms: [{ uri: transform }] }], {
    algorithms,
    resolve: () => xml,
  });
  const text = signed.replace('<wsse:Security>', `$&${attachmentData({ mimeType: 'text/xml' })}`);
  await t.rejects(opened(multipart(text, [part(flipped(gcm(xml), 12))]), { secret: AES_KEY }), {
    code: 'ERR_DECRYPTION',
  });
});

t.test('what must be encrypted may hold data for others once it is decrypted', async (t) => {
  t.match(
    await read({
      body: sealed(`<order>${sealed('<a/>', 'theirs')}</order>`, 'data'),
      headers: `<note>${sealed('<a/>')}</note>`,
    }),
    '<order>',
  );
  await t.rejects(read({ body: `${SECRET_BODY.body}<order Id="clear"/>` }), NOT_ENCRYPTED);
  const twoIds = sealed('<a/>', 'other').replace(' Id=', ' wsu:Id="second"$&');
  await t.rejects(read({ body: SECRET_BODY.body + twoIds }), NOT_ENCRYPTED);
});

t.test('under MTOM, an encrypted Body may include an encrypted part', async (t) => {
  const href = include('cid:a')
    .replace(' href', ' other="cid:b"$&')
    .replace('/>', `>${include('cid:ignored')}</xop:Include>`);
  const parts = { security: attachmentData() + listing('data'), body: sealed(`<doc>${href}</doc>`, 'data') };
  t.match((await opened(mtom(parts, [part(gcm('abc'))]), UNSIGNED)).xml, '<doc>YWJj</doc>');
});

t.test('only a header that is an EncryptedHeader is unwrapped', async (t) => {
  const wrapper = (id, content) => `<wsse11:EncryptedHeader wsu:Id="${id}">${content}</wsse11:EncryptedHeader>`;
  const others = `<note>kept</note><wsse11:EncryptedHeader/><note>${wrapper('deep', sealed('<a/>', 'inner'))}</note>`;
  const headers = wrapper('ours', sealed('<ours/>')) + others;
  const xml = await read({ headers, security: listing('data', 'ours', 'inner') });
  t.match(xml, `<ours/><note>kept</note><wsse11:EncryptedHeader/><note>${wrapper('deep', '<a/>')}</note>`);
});

t.test('what must be encrypted is judged by its place, and not by its name alone', async (t) => {
  const fault = `<s:Fault>${SECRET_BODY.body}</s:Fault>`;
  for (const parts of [{ body: fault }, { body: '', headers: `<note>${fault}</note>` }])
    await t.resolves(read(parts, { encrypted: ['Fault'] }));
  const token = '<wsse:BinarySecurityToken>AAAA</wsse:BinarySecurityToken>';
  const body = encryptedData(gcm('<order Id="data"/>'), { id: 'data', keyInfo: token });
  const security = `<wrapper>${token}</wrapper><order>clear</order><other Type="${SWA}Attachment-Complete"/>${listing('data')}`;
  await t.resolves(read({ body, security }, { encrypted: ['body', 'token', 'Body/order'] }));
});

t.test('ciphertext may be in a part only under MTOM, and there within other ciphertext too', async (t) => {
  const key = encryptedKey({ ciphertext: include('cid:a'), after: listing('data') });
  const parts = [part(publicEncrypt(RSA_CERT, AES_KEY))];
  for (const security of [key, sealed(key, 'outer')]) {
    const [xml, policy] = [message({ ...SECRET_BODY, security }), { ...UNSIGNED, key: RSA_KEY }];
    t.match((await opened(multipart(xml, parts, 'application/xop+xml'), policy)).xml, '<order/>');
    await t.rejects(opened(multipart(xml, parts), policy), SYNTAX);
  }
});

t.test('a reply cannot reuse a key that decrypted nothing', async (t) => {
  const { message: inReplyTo } = await opened(changed(await secured(), '</wsse:Security>', `${encryptedKey()}$&`));
  await t.rejects(secured(envelope(), { inReplyTo, to: 'request' }), { code: 'ERR_USAGE' });
});

t.test('an encrypted header may be listed by both of its IDs', async (t) => {
  const headers = `<wsse11:EncryptedHeader wsu:Id="wrapper">${sealed('<ours/>', 'inner')}</wsse11:EncryptedHeader>`;
  t.match(await read({ headers, security: listing('data', 'wrapper') + sealed(listing('inner'), 'later') }), '<ours/>');
});

t.test('a reply cannot reuse a key where several were tried', async (t) => {
  const text = message({ ...SECRET_BODY, security: encryptedKey() + listing('data') });
  const { message: inReplyTo } = await opened({ text }, { ...UNSIGNED, secret: [Buffer.alloc(32), AES_KEY] });
  await t.rejects(secured(envelope(), { inReplyTo, to: 'request' }), { code: 'ERR_USAGE' });
});
