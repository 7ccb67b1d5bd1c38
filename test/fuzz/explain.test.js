import { equal } from 'node:assert/strict';
import t from 'tap';
import { explain, verify } from '../../dist/modules/index.js';
import { inChunks } from '../support/streams.js';
import { fuzz, outcomeOf } from './checked.js';
import { bytesOf, mutate } from './mutate.js';
import { SIGNED, SIGNED_XML } from './signed-corpus.js';
import { mostlyWellFormed } from './xml-format.js';

const POLICIES = new Map(SIGNED.map(({ name, trust, options }) => [name, { ...trust, ...options }]));

fuzz(t, 'a mutated signed document is explained with the verdict that verifying gives', {
  runs: 40,
  async generate(random) {
    const { name, text } = random.pick(SIGNED);
    const mutated = () => mutate(text, random, SIGNED_XML);
    return { name, text: random.oneIn(10) ? text : await mostlyWellFormed(mutated) };
  },
  async check({ name, text }, random) {
    const [bytes, policy, sizes] = [bytesOf(text), POLICIES.get(name), random.chunkSizes(text)];
    const isWhole = random.oneIn(2);
    const source = () => (isWhole ? bytes : inChunks(bytes, ...sizes));
    const { refusal } = await outcomeOf(() => verify(source(), policy));
    const explained = await outcomeOf(async () => {
      const { error } = await explain(source(), policy);
      if (error) throw error;
    });
    equal(explained.refusal, refusal);
    return !refusal;
  },
});
