import t from 'tap';
import { sign, verify } from '../../../dist/modules/index.js';
import { CERT, KEY } from '../../support/documents.js';
import { AES_KEY, encryptedData, gcm } from '../../support/encryption.js';

t.test('what stands in an EncryptedData is not covered, though XPath on a tree kept it', async (t) => {
  const transforms = ['enveloped', { xpath: '1 = 1' }, { uri: 'http://www.w3.org/2002/07/decrypt#XML' }];
  const [card, allow] = ['<card>4111</card>', ['xpath']];
  const references = [{ uri: '', transforms }];
  const signed = await sign(`<order><amount>7</amount>${card}</order>`, { key: KEY, references, allow }).text();
  const checking = (after) =>
    verify(signed.replace(card, encryptedData(gcm(card), { after })), {
      key: CERT,
      secret: AES_KEY,
      require: 'amount',
      allow,
    });
  await t.resolves(checking());
  const added =
    '<e:EncryptionProperties><e:EncryptionProperty><amount>1</amount></e:EncryptionProperty></e:EncryptionProperties>';
  await t.rejects(checking(added), { code: 'ERR_NOT_COVERED' });
});
