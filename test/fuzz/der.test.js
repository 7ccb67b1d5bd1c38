import { ok } from 'node:assert/strict';
import t from 'tap';
import { mutatedDer } from './der-format.js';
import { USES } from './der-uses.js';
import { fuzz, outcomeOf } from './harness.js';

fuzz(t, 'mutated DER gives a result or a refusal, and is trusted only as it was signed', {
  runs: 200,
  generate(random) {
    const { name, der } = random.pick(USES);
    return { name, base64: mutatedDer(der, random).toString('base64') };
  },
  async check({ name, base64 }) {
    const { use, vouched } = USES.find((each) => each.name === name);
    const der = Buffer.from(base64, 'base64');
    const { refusal } = await outcomeOf(() => use(der));
    if (!refusal && vouched) ok(der.includes(vouched), 'what the issuer signed has changed');
    return !refusal;
  },
});
