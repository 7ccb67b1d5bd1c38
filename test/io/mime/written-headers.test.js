// Nothing that a caller or a sender supplies can begin another header, or another parameter.
import t from 'tap';
import { secure } from '../../../dist/modules/soap.js';
import { CERT, KEY } from '../../support/documents.js';
import { envelope, SOAP_12 } from '../../support/soap.js';

const securing = (options) => secure(envelope({ namespace: SOAP_12 }), { key: KEY, cert: CERT, ...options });

t.test('a line break in the headers of an attachment is refused', async (t) => {
  for (const field of [
    { contentType: 'text/plain\r\nX-Added: 1' },
    { contentId: 'a\nX-Added: 1' },
    { headers: { 'content-description': 'a\r\nX-Added: 1' } },
    { headers: { 'x-added: 1\r\nx-name': 'a' } },
  ])
    await t.rejects(securing({ attachments: [{ contentId: 'a', content: 'text', ...field }] }), { code: 'ERR_USAGE' });
});

t.test('the action stays one quoted parameter of the content type', async (t) => {
  const action = String.raw`"urn:a\"; added=\"1\\"`;
  const message = await securing({ contentType: `application/soap+xml; action=${action}` });
  t.ok(message.contentType.endsWith(`; action=${action}`), message.contentType);
  await message.body.cancel();
});
