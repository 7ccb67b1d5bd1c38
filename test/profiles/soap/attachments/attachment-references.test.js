import t from 'tap';
import { CERT, RSA_CERT, RSA_KEY } from '../../../support/documents.js';
import { message, multipart, signedOver, SWA } from '../../../support/soap-by-hand.js';
import { opened } from '../../../support/soap.js';

const CONTENT = { uri: `${SWA}Attachment-Content-Signature-Transform` };
const algorithms = { transforms: { [CONTENT.uri]: (input) => input } };
const signedWith = (reference, content = 'AAAA') =>
  signedOver(message(), ['#body', '#time', reference], { algorithms, resolve: () => content });
const part = (content, headers = '') => `Content-ID: <a>\r\n${headers}\r\n${content}`;

t.test('a cid: URI names a part, and only other URIs go to resolve', async (t) => {
  const resolve = () => 'AAAA';
  await t.rejects(opened({ text: await signedWith('cid:a') }, { resolve }), { code: 'ERR_ID_NOT_FOUND' });
  await t.resolves(opened({ text: await signedWith('urn:terms') }, { resolve }));
});

t.test('an attachment transform stands alone on a cid: URI', async (t) => {
  const opening = async (reference) =>
    opened(multipart(await signedWith(reference), [part('AAAA')]), { resolve: () => 'AAAA' });
  await t.resolves(opening({ uri: 'cid:a', transforms: [CONTENT] }));
  await t.rejects(opening({ uri: 'urn:terms', transforms: [CONTENT] }), { code: 'ERR_SYNTAX' });
  await t.rejects(opening({ uri: 'cid:a', transforms: [CONTENT, 'base64'] }), { code: 'ERR_NOT_COVERED' });
});

t.test('an attachment without a transform comes out as its bytes were digested', async (t) => {
  const text = await signedWith({ uri: 'cid:a', transforms: [] }, 'one\ntwo');
  const headers = 'Content-Type: text/plain\r\nContent-Length: 7\r\nContent-Transfer-Encoding: binary\r\n';
  const {
    files,
    message: { attachments },
  } = await opened(multipart(text, [part('one\ntwo', headers)]));
  t.equal(String(files.a), 'one\ntwo');
  t.strictSame(Object.keys(attachments[0].headers), ['content-id', 'content-type']);
});

t.test('a signer must have signed each attachment that comes out as signed, but no outside data', async (t) => {
  const signersAfter = async (uri, parts) => {
    const text = await signedOver(await signedWith({ uri, transforms: [] }), undefined, { key: RSA_KEY });
    return (await opened(multipart(text, parts), { from: [CERT, RSA_CERT], signed: ['body'], resolve: () => 'AAAA' }))
      .message.signers.length;
  };
  t.equal(await signersAfter('cid:a', [part('AAAA')]), 1);
  t.equal(await signersAfter('urn:terms', []), 2);
});
