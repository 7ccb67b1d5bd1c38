import { outcomeOf } from '../harness.js';

const outcomesBySeed = new Map();

/**
 * Throws unless `content` is what `read` gives for the text of a seed. Any seed will do, because the fuzzer splices
 * inputs and swaps their options. `read` must depend on nothing but `seed` and its text.
 */
export async function assertSigned(content, seed, seeds, read) {
  if (!outcomesBySeed.has(seed)) outcomesBySeed.set(seed, []);
  const outcomes = outcomesBySeed.get(seed);
  for (const [index, { text }] of [seed, ...seeds].entries()) {
    outcomes[index] ??= await outcomeOf(() => read(text));
    if (outcomes[index].value === content) return;
  }
  throw new Error(`released what was never signed: ${content}`);
}
