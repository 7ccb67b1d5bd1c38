import t from 'tap';
import { ENCRYPTION_CASES } from '../../corpus/encryption-cases.js';
import { encrypt } from '../../dist/modules/index.js';
import { assertDecrypted, assertPlaintext } from '../support/corpus.js';
import { RSA_CERT } from '../support/documents.js';
import { encryptersOf } from './encryption-peers.js';

t.setTimeout(900_000);

const SHAPES = {
  root: {},
  element: { select: 'lines' },
  content: { select: 'lines', content: true },
  octets: { binary: true },
};

for (const [name, details] of Object.entries(ENCRYPTION_CASES)) {
  const { plaintext, shape, secret, cipher, keyTransport, oaep, allow } = details;
  const recipient = secret ? { secret: { name: 'shared', secret } } : { to: RSA_CERT };
  for (const peer of encryptersOf(details)) {
    t.test(`${name} goes both ways with ${peer.name}`, async (t) => {
      const ours = await encrypt(plaintext, {
        ...recipient,
        ...SHAPES[shape],
        cipher,
        keyTransport,
        oaep,
        allow,
      }).bytes();
      await assertPlaintext(t, await peer.decrypt(ours, details), details);
      await assertDecrypted(t, await peer.encrypt(details), details);
    });
  }
}
