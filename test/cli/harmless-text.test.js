// Messages withhold what may be a misplaced secret, but not the IDs, element paths and file paths that resemble one.
import { createHash } from 'node:crypto';
import t from 'tap';
import { encrypt, file, sign, verify } from '../../dist/modules/index.js';

const secret = Buffer.alloc(32, 1);
const messageOf = (failing) => failing.then(t.fail, ({ message }) => message);

t.test('an ID of the document is shown, whatever it looks like', async (t) => {
  for (const id of [
    'd41d8cd98f00b204e9800998ecf8427e',
    'ONELOGIN_4fee3b046395c4e751011e97f8900b5273d56685',
    'id-Xk3vB9qLm2ZpR7sTwQ4yH',
  ]) {
    const signed = await sign(`<r><a Id="${id}"/></r>`, { secret, select: '//a' }).text();
    const verifying = (xml) => messageOf(verify(xml, { secret, partial: true }));
    t.match(await verifying(signed.replace('<r>', `<r><b Id="${id}"/>`)), `"${id}"`);
    t.match(await verifying(signed.replace(`Id="${id}"`, '')), `"${id}"`);
  }
});

t.test('a selector in capitals and digits is shown', async (t) => {
  for (const select of ['/IDOC/E1EDK01/E1EDKA1/Name1', '/enviNFe/NFe/infNFe/NFref'])
    t.match(await messageOf(encrypt('<a/>', { secret, select }).text()), `"${select}"`);
});

t.test('an ordinary file path is shown', async (t) => {
  for (const path of ['/missing/ci/B2B/EDI/INV2024/out', 'B2B/EDI/INV2024/out/Batch1', 'Invoice_2024_Q1_ACME_GmbH'])
    t.match(await messageOf(verify(file(path), { secret })), `"${path}"`);
});

t.test('a secret in an option is withheld, though it has slashes, dashes or underscores', async (t) => {
  for (let seed = 0; seed < 100; seed++) {
    const digest = createHash('sha256').update(String(seed)).digest();
    for (const text of [
      digest.toString('base64url'),
      digest.toString('base64').slice(0, -1),
      digest.toString('hex', 16),
    ])
      t.notMatch(await messageOf(sign('<a/>', { secret, digest: text }).text()), text);
  }
});
