import { deepStrictEqual } from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import t from 'tap';
import { loadKey } from '../../dist/modules/index.js';
import { RSA_CERT, RSA_KEY } from '../support/documents.js';
import { assertionIn, consumed, issued, unsigned } from '../support/saml.js';
import { fuzz, outcomeOf } from './checked.js';
import { bytesOf, mutate } from './mutate.js';
import { SIGNED_XML } from './signed-corpus.js';
import { mostlyWellFormed } from './xml-format.js';

const policy = { decryptionKey: await loadKey(RSA_KEY), now: new Date() };
const claimsIn = async (text) => JSON.parse(JSON.stringify(await consumed(bytesOf(text), policy)));

const SEEDS = [];
for (const signed of ['assertion', 'response', 'both']) {
  for (const encryption of [{}, { encrypt: { to: RSA_CERT } }]) {
    const text = await issued({ signed, ...encryption });
    // Either signature suffices. The assertion's own is part of it only as the response's covers it.
    const forms = signed === 'both' ? [text, text.replace(/<ds:Signature .*?<\/ds:Signature>/, '')] : [text];
    SEEDS.push({ text, claims: await Promise.all(forms.map(claimsIn)) });
  }
}
const forged = unsigned(assertionIn(SEEDS[0].text)).replace('ada@', 'eve@');

// IDs, keys and times are new in each run, so the seed repeats the changes, and only the printed input the bytes.
fuzz(t, 'a mutated SAML response gives exactly the claims that were signed, or is refused', {
  runs: 80,
  async generate(random) {
    const seed = random.below(SEEDS.length);
    const { text } = SEEDS[seed];
    return { seed, text: await mostlyWellFormed(() => mutate(text, random, SIGNED_XML, [text, forged])) };
  },
  async check({ seed, text }) {
    const { value } = await outcomeOf(() => claimsIn(text));
    const { claims } = SEEDS[seed];
    if (value) deepStrictEqual(value, claims.find((each) => isDeepStrictEqual(each, value)) ?? claims[0]);
    return value !== undefined;
  },
});
