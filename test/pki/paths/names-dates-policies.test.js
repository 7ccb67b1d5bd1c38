import t from 'tap';
import { AS_IN_OPENSSL, BY_THE_STANDARD, pathOf, REVOCATIONS, root } from '../../support/path-cases.js';
import { verdictOn } from '../../support/x509.js';

t.test('names, dates and policies are judged by RFC 5280', async (t) => {
  for (const [title, [verdict, ...steps]] of Object.entries({ ...AS_IN_OPENSSL, ...BY_THE_STANDARD })) {
    const { leaf, cert } = pathOf(steps);
    t.match(await verdictOn(leaf, { trust: [root], cert }), verdict, title);
  }
});

t.test('revocation works for unusual serial numbers and dates, and across a change of root key', async (t) => {
  for (const [title, [verdict, { leaf, ...options }]] of Object.entries(REVOCATIONS))
    t.match(await verdictOn(leaf, { trust: [root], requireStatus: 'chain', ...options }), verdict, title);
});
