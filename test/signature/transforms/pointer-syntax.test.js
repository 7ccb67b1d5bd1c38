import t from 'tap';
import { sealed } from '../../support/signing.js';

const XPOINTER = 'http://www.w3.org/2001/04/xmldsig-more/xptr';

t.test('a pointer must have an xpointer() part', async (t) => {
  const parameters = `<XPointer xmlns="${XPOINTER}">xmlns(p=urn:p))</XPointer>`;
  const references = [{ uri: '', transforms: [{ uri: XPOINTER, parameters }] }];
  await t.rejects(sealed('<r/>', { references, allow: ['xpath'] }), {
    code: 'ERR_UNSUPPORTED',
    message: /must be one xpointer/,
  });
});
