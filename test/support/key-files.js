import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PRIVATE_FILES, PUBLIC_FILES } from '../../corpus/remake-pki.js';
import { file, loadKey, sign, verify } from '../../dist/modules/index.js';

/** Each private key in a folder that `makePki` filled must sign, and each public one verify. */
export function testKeyFiles(t, folder) {
  const read = (name) => readFileSync(join(folder, name));
  for (const [name, [, password, owner = 'signer']] of Object.entries(PRIVATE_FILES)) {
    t.test(`${name} loads and signs`, async (t) => {
      const key = await loadKey(file(join(folder, name)), { password: password || undefined });
      await t.resolves(verify(await sign('<r/>', { key }).text(), { key: read(`${owner}.pem`) }));
      if (name.endsWith('.p12'))
        t.strictSame(
          key.chain.map(({ raw }) => raw),
          ['signer', 'ca', 'root'].map((each) => new X509Certificate(read(`${each}.pem`)).raw),
        );
      if (!password) return;
      await t.rejects(loadKey(read(name)), { code: 'ERR_PASSWORD', message: /needs a password/ });
      await t.rejects(loadKey(read(name), { password: 'wrong' }), {
        code: 'ERR_PASSWORD',
        message: /password is wrong/,
      });
    });
  }
  for (const name of Object.keys(PUBLIC_FILES)) {
    t.test(`${name} verifies`, async (t) => {
      await t.resolves(verify(await sign('<r/>', { key: read('signer.key') }).text(), { key: read(name) }));
    });
  }
}
