import t from 'tap';
import { message, multipart, signedOver, SWA } from '../../../support/soap-by-hand.js';
import { opened } from '../../../support/soap.js';

const exclusive = { method: 'exc-c14n' };

t.test('no transform may come before an attachment transform', async (t) => {
  const uri = `${SWA}Attachment-Content-Signature-Transform`;
  const options = { algorithms: { transforms: { [uri]: (input) => input } } };
  for (const [first, content] of [
    ['base64', 'AAAA'],
    ['enveloped', '<a></a>'],
  ]) {
    const references = ['#body', '#time', { uri: 'cid:a', transforms: [first, { uri }] }];
    const text = await signedOver(message(), references, { ...options, resolve: () => content });
    const refusal = { code: 'ERR_SYNTAX', message: /must be the first/ };
    await t.rejects(opened(multipart(text, [`Content-ID: <a>\r\n\r\n${content}`])), refusal, first);
  }
});

t.test('a Body is not looked for among more pieces than are kept track of', async (t) => {
  const filter = [{ subtract: '//x | //ds:Signature | //gone' }];
  const headers = '<note><gone/><k/></note>';
  const text = await signedOver(message({ headers }), [{ uri: '', transforms: [{ filter }, exclusive] }]);
  const scattered = (pieces) => ({ text: text.replace('<k/>', `$&${'<x/>'.repeat(pieces)}`) });
  t.match((await opened(scattered(10))).xml, /bolts/);
  await t.rejects(opened(scattered(132_000)), { code: 'ERR_UNSUPPORTED', message: /separate pieces/ });
});

t.test('a Body that has a reference of its own comes out, however scattered another reference is', async (t) => {
  const scattered = { uri: '#inner', transforms: [{ filter: [{ subtract: '//x' }] }, exclusive] };
  const body = `<order Id="inner">bolts${'<x/>'.repeat(132_000)}</order>`;
  const text = await signedOver(message({ body }), ['#body', '#time', scattered]);
  t.ok((await opened({ text })).xml.includes('bolts'));
});
