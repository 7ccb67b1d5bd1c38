import t from 'tap';
import { loadKey } from '../../../dist/modules/index.js';
import { CERT, KEY } from '../../support/documents.js';

t.test('a private key is not taken for the name of a key, which documents would show', async (t) => {
  const error = await loadKey(CERT, { name: KEY.toString() }).catch((refusal) => refusal);
  t.equal(error.code, 'ERR_USAGE');
  t.notMatch(error.message, KEY.toString().split('\n')[1]);
});
