import { equal } from 'node:assert/strict';
import t from 'tap';
import { extractSigned } from '../../dist/modules/index.js';
import { inChunks, readUntilError } from '../support/streams.js';
import { fuzz, outcomeOf } from './checked.js';
import { asText, bytesOf, mutate } from './mutate.js';
import { SIGNED, SIGNED_XML } from './signed-corpus.js';
import { mostlyWellFormed } from './xml-format.js';

const seeds = new Map();
for (const { name, text, trust, options } of SIGNED) {
  const policy = { ...trust, ...options };
  seeds.set(name, { policy, content: asText(await extractSigned(bytesOf(text), policy).bytes()) });
}
const DONORS = SIGNED.map(({ text }) => text);

fuzz(t, 'a mutated signed document gives exactly what was signed, or nothing', {
  runs: 80,
  async generate(random) {
    const { name, text } = random.pick(SIGNED);
    return {
      name,
      text: await mostlyWellFormed(() => mutate(text, random, SIGNED_XML, random.oneIn(2) ? DONORS : [text])),
    };
  },
  async check({ name, text }, random) {
    const { policy, content } = seeds.get(name);
    const source = random.oneIn(2) ? bytesOf(text) : inChunks(bytesOf(text), ...random.chunkSizes(text));
    const { bytes, error } = await readUntilError(extractSigned(source, policy));
    if (error) await outcomeOf(() => Promise.reject(error));
    equal(asText(bytes), error ? '' : content);
    return !error;
  },
});
