import { equal, ok } from 'node:assert/strict';
import t from 'tap';
import { ENCRYPTION_CASES } from '../../corpus/encryption-cases.js';
import { decrypt, events, loadKey } from '../../dist/modules/index.js';
import { RSA_KEY } from '../support/documents.js';
import { AES_KEY, encryptedData, gcm } from '../support/encryption.js';
import { inChunks, toArray } from '../support/streams.js';
import { fuzz, outcomeOf } from './checked.js';
import { ENCRYPTED_XML, plaintextIn } from './encrypted-format.js';
import { asText, bytesOf, mutate } from './mutate.js';
import { corpusTexts, mostlyWellFormed, XML } from './xml-format.js';

const key = await loadKey(RSA_KEY);

async function seedOf({ name, text }) {
  const { secret, allow, cipher, shape } = ENCRYPTION_CASES[name.split('.')[0]];
  const options = { ...(secret ? { secret } : { key }), allow };
  const whole = asText(await decrypt(bytesOf(text), options).bytes());
  const plaintext = plaintextIn(whole, text, shape);
  return { name, text, options, plaintext, isAuthentic: cipher.endsWith('gcm') };
}

const SEEDS = await Promise.all(corpusTexts('encrypted').map(seedOf));

// A tag authenticates the plaintext, and nothing around it. CBC authenticates nothing, and must only fail cleanly.
fuzz(t, 'a mutated encrypted document gives the plaintext that its tag was made for, or is refused', {
  runs: 60,
  async generate(random) {
    const { name, text } = random.pick(SEEDS);
    return { name, text: await mostlyWellFormed(() => mutate(text, random, ENCRYPTED_XML)) };
  },
  async check({ name, text }, random) {
    const { options, plaintext, isAuthentic } = SEEDS.find((seed) => seed.name === name);
    const source = random.oneIn(2) ? bytesOf(text) : inChunks(bytesOf(text), ...random.chunkSizes(text));
    const { value } = await outcomeOf(() => decrypt(source, options).bytes());
    if (value && isAuthentic) ok(asText(value).includes(plaintext), asText(value));
    return value !== undefined;
  },
});

const PIECES = ['', '', ']', ']]', '>', ']>', '\r', '\n', 'é', '<a/>', '<p:a p:b="]]>"/>', '<![CDATA[]]]>', '<!--c-->'];
const [BEFORE, AFTER] = ['<r xmlns:p="urn:p">', '</r>'];
const ENCODERS = {
  'UTF-8': Buffer.from,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'ISO-8859-1': bytesOf,
};

/** The content of the root, in a form in which the pieces of a text simply add up. */
async function nodesIn(source) {
  const shown = ({ type, name, attributes, text }) =>
    text === undefined ? JSON.stringify([type, name, attributes]) : text.replace(/[^]/g, `${type[0]}$&`);
  return (await toArray(events(source))).slice(1, -1).map(shown).join('');
}

const isEncrypted = (index) => index % 2 === 1;

fuzz(t, 'any plaintext becomes the nodes that it holds, whatever stands around it, or is refused', {
  runs: 60,
  generate(random) {
    const piece = (_, index) =>
      isEncrypted(index) && random.oneIn(4)
        ? String(bytesOf(mutate(random.pick(PIECES), random, XML)))
        : random.pick(PIECES);
    return { encoding: random.pick(Object.keys(ENCODERS)), pieces: Array.from({ length: 2 + random.below(4) }, piece) };
  },
  async check({ encoding, pieces }, random) {
    const content = pieces.map((piece, index) =>
      isEncrypted(index) ? encryptedData(gcm(piece), { type: 'Content' }) : piece,
    );
    const document = ENCODERS[encoding](
      `<?xml version="1.0" encoding="${encoding}"?>${BEFORE}${content.join('')}${AFTER}`,
    );
    const options = { secret: AES_KEY, ...random.pick([{}, { release: 'early' }]) };
    const { value, refusal } = await outcomeOf(() =>
      decrypt(inChunks(document, ...random.chunkSizes(document)), options).bytes(),
    );
    const expected = await outcomeOf(async () => {
      const bare = pieces.map((piece) => piece.replace(/^\ufeff?<\?xml\s[^>]*>/, ''));
      return (await Promise.all(bare.map((piece) => nodesIn(BEFORE + piece + AFTER)))).join('');
    });
    // A name or a comment cannot be written in an encoding that lacks its characters.
    if (refusal) ok(expected.refusal ?? encoding === 'ISO-8859-1', refusal);
    else equal(await nodesIn(value), expected.value);
    return !refusal;
  },
});
