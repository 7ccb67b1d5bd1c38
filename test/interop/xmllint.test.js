import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import t from 'tap';
import { canonicalize } from '../../dist/modules/index.js';
import { documents, SEED } from '../support/random-xml.js';

for (const method of ['c14n', 'c14n11', 'exc-c14n']) {
  t.test(`random documents are in ${method} as xmllint has them`, (t) =>
    t.resolves(
      fc.assert(
        fc.asyncProperty(documents, async (document) => {
          const expected = execFileSync('xmllint', ['--nonet', `--${method}`, '-'], { input: document, stdio: 'pipe' });
          return expected.equals(await canonicalize(Buffer.from(document), { method, comments: true }).bytes());
        }),
        { seed: SEED, numRuns: 500 },
      ),
    ),
  );
}
