import t from 'tap';
import { discard } from '../../dist/modules/io/discard.js';

t.test('a whole buffer is freed and a slice of the pool is not, however large the pool is', async (t) => {
  t.intercept(Buffer, 'poolSize', { value: 2 ** 20 });
  const [whole, pooled] = [Buffer.allocUnsafeSlow(65_536), Buffer.allocUnsafe(65_536)];
  discard(whole);
  discard(pooled);
  t.strictSame([whole.length, pooled.length], [0, 65_536]);
});
