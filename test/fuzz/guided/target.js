// A target is a module in targets/ that exports:
//   makeSeeds()               a list of { text, ... } that JSON can hold; text has one character to a byte
//   check(seed, text, ...)    gives text to the product under the seed's options, and throws at a wrong result
//   reshape(text, random)     a change that keeps the syntax, which libFuzzer's changes to bytes seldom do
//   tokens                    words for the dictionary
//
// An input is four bytes and a document. The bytes choose the seed whose options apply, the size of the chunks,
// and, in the last two, a change for `reshape`. Zero means in one piece, and no change.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inChunks } from '../../support/streams.js';
import { outcomeOf } from '../harness.js';
import { asText, bytesOf } from '../mutate.js';
import { Random } from '../random.js';

export const TARGETS = ['verify', 'decrypt', 'soap', 'saml', 'der'];
const HEADER_BYTES = 4;

export const inputOf = (seedIndex, text) => Buffer.concat([Buffer.of(seedIndex, 0, 0, 0), bytesOf(text)]);

/** IDs, keys and times are new in each message that is made, so the seeds are kept with the inputs that grew from them. */
async function keptSeeds(folder, makeSeeds) {
  const file = join(folder, 'seeds.json');
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, JSON.stringify(await makeSeeds()));
  }
  return JSON.parse(readFileSync(file, 'utf8'));
}

export async function loadTarget(name) {
  if (!TARGETS.includes(name)) throw new Error(`there is no target ${name}. Choose from ${TARGETS.join(', ')}`);
  const { makeSeeds, check, reshape, tokens } = await import(`./targets/${name}.js`);
  const folder = fileURLToPath(new URL(`../../../.fuzz/${name}`, import.meta.url));
  const seeds = await keptSeeds(folder, makeSeeds);

  async function run(input, show) {
    if (input.length <= HEADER_BYTES) return 'too short';
    const [seed, chunkBytes, change] = [seeds[input[0] % seeds.length], 8 * input[1], input.readUInt16BE(2)];
    const given = asText(input.subarray(HEADER_BYTES));
    const text = change === 0 ? given : reshape(given, new Random(String(change)));
    show?.(text);
    const feed = (bytes) => (chunkBytes === 0 ? bytes : inChunks(bytes, chunkBytes + 1));
    const { refusal } = await outcomeOf(() => check(seed, text, feed, seeds));
    return refusal ?? 'accepted';
  }
  return { name, folder, seeds, tokens, run };
}
