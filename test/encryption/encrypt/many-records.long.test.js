import t from 'tap';
import { decrypt, encrypt } from '../../../dist/modules/index.js';
import { feedOf } from '../../support/documents.js';
import { AES_KEY, ciphertextsIn } from '../../support/encryption.js';
import { asStream, MIB } from '../../support/streams.js';

t.test('every record of a feed has its own IV and ID', async (t) => {
  const feed = feedOf(MIB);
  const encrypted = await encrypt(asStream(feed), { secret: AES_KEY, select: 'item', id: 'e' }).text();
  const count = feed.split('<item').length - 1;
  t.equal(new Set(ciphertextsIn(encrypted).map((bytes) => bytes.toString('hex', 0, 12))).size, count);
  t.equal(new Set(encrypted.match(/ Id=".*?"/g)).size, count);
  t.ok((await decrypt(encrypted, { secret: AES_KEY }).text()) === feed);
});
