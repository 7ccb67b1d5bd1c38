import t from 'tap';
import { RSA_CERT, RSA_KEY } from '../../../support/documents.js';
import { envelope, opened, secured } from '../../../support/soap.js';

const inCbc = (order) =>
  secured(envelope(), {
    to: RSA_CERT,
    cipher: 'aes128-cbc',
    order,
    attachments: [{ contentId: 'scan', content: 'the scan' }],
  });

t.test('an attachment under CBC needs no allow value only if its ciphertext is signed', async (t) => {
  const { files } = await opened(await inCbc('encrypt-then-sign'), { key: RSA_KEY });
  t.equal(String(files.scan), 'the scan');
  await t.rejects(opened(await inCbc('sign-then-encrypt'), { key: RSA_KEY }), { code: 'ERR_NOT_ALLOWED' });
});
