// Rule 7: until SignatureValue is known to be valid, nothing that a reference asks for is run.
import t from 'tap';
import { sign, verify } from '../../../dist/modules/index.js';
import { SECRET } from '../../support/documents.js';

function watching() {
  const calls = [];
  const transform = (input) => calls.push('transform') && input;
  const resolve = () => calls.push('resolve') && 'data';
  return { calls, options: { resolve, algorithms: { transforms: { 'urn:own': transform } } } };
}

const references = [{ uri: '', transforms: ['enveloped', { uri: 'urn:own' }] }, { uri: 'urn:data' }];

// A large document is digested under a guess, which is taken from a signature at its head or its tail.
for (const [size, place] of [
  [0, 'last'],
  [600_000, 'first'],
  [600_000, 'last'],
]) {
  t.test(`no transform or resolver runs for a forged signature, placed ${place} after ${size} bytes`, async (t) => {
    const signedWith = (secret) =>
      sign(`<r>${'x'.repeat(size)}</r>`, { secret, references, place, ...watching().options }).text();
    const { calls, options } = watching();
    const checking = async (secret) => verify(await signedWith(secret), { secret: SECRET, partial: true, ...options });
    await t.rejects(checking('another secret'), { code: 'ERR_SIGNATURE_INVALID' });
    t.same(calls, []);
    await checking(SECRET);
    t.same(calls, ['transform', 'resolve']);
  });
}
