// A pass that fails because of its guess is made again without it, where the input can be read again.
import t from 'tap';
import { checked, sealed } from '../../support/signing.js';
import { asStream } from '../../support/streams.js';

const PADDING = `<p>${'.'.repeat(600_000)}</p>`;
/** More than is kept in memory without a spool. */
const LARGE = PADDING.repeat(16);
const signed = await sealed(`<r>${LARGE}<x xmlns="relative"/><a Id="a"/></r>`, { select: '#a' });
const options = { require: 'a', expect: { uri: '' } };

t.test('without a spool, the refusal of the guess stands', async (t) => {
  await t.resolves(checked(asStream(signed), options));
  await t.rejects(checked(asStream(signed), { ...options, spool: false }), {
    code: 'ERR_UNSUPPORTED',
    message: /relative namespace/,
  });
});

t.test("a failure of the caller's function is not taken for a refusal of the guess", async (t) => {
  const plain = await sealed(`<r>${PADDING}</r>`);
  let calls = 0;
  await checked(plain, { expect: {}, onProgress: () => calls++ });
  const onProgress = () => {
    if (--calls === 0) throw new Error('once');
  };
  await t.rejects(checked(plain, { expect: {}, onProgress }), /once/);
});
