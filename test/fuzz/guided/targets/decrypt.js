import { ENCRYPTION_CASES } from '../../../../corpus/encryption-cases.js';
import { canonicalize, decrypt, encrypt, loadKey } from '../../../../dist/modules/index.js';
import { CERT, KEY, RSA_KEY } from '../../../support/documents.js';
import { AES_KEY, encryptedData, gcm } from '../../../support/encryption.js';
import { ENCRYPTED_XML, plaintextIn } from '../../encrypted-format.js';
import { asText, bytesOf, mutate } from '../../mutate.js';
import { corpusTexts } from '../../xml-format.js';

export const { tokens } = ENCRYPTED_XML;
export const reshape = (text, random) => mutate(text, random, ENCRYPTED_XML);

const key = await Promise.all([RSA_KEY, KEY].map((each) => loadKey(each)));
const ORDER = '<r xmlns:p="urn:p"><p:a b="c">bolts<![CDATA[<]]><!--c--></p:a></r>';

function optionsOf({ name }) {
  const { secret, allow } = ENCRYPTION_CASES[name.split('.')[0]] ?? {};
  return { ...(secret ? { secret } : { key }), allow };
}

export async function makeSeeds() {
  const agreed = { name: 'key agreement', text: await encrypt(ORDER, { to: CERT, select: 'a' }).text() };
  const seeds = [...corpusTexts('encrypted'), agreed];
  for (const seed of seeds) {
    const whole = asText(await decrypt(bytesOf(seed.text), optionsOf(seed)).bytes());
    seed.plaintext = plaintextIn(whole, seed.text, ENCRYPTION_CASES[seed.name.split('.')[0]]?.shape);
  }
  return [...seeds, ...['Element', 'Content'].map((type) => ({ type, text: ORDER }))];
}

/** The text is encrypted after the change, which reaches the parser that lies behind the tag. */
async function checkPlaintext(text, type, feed) {
  const document = `<r xmlns:q="urn:q">]${encryptedData(gcm(bytesOf(text)), { type })}></r>`;
  const plain = await decrypt(feed(Buffer.from(document)), { secret: AES_KEY }).bytes();
  await canonicalize(plain)
    .bytes()
    .catch((cause) => {
      if (cause.code === 'ERR_MALFORMED') throw new Error(`released malformed XML: ${asText(plain)}`, { cause });
    });
}

// A tag authenticates the plaintext, and nothing around it. CBC authenticates nothing, and must only fail cleanly.
export async function check(seed, text, feed, seeds) {
  if (seed.type) return checkPlaintext(text, seed.type, feed);
  const options = optionsOf(seed);
  const output = asText(await decrypt(feed(bytesOf(text)), options).bytes());
  const mayBeCbc = options.allow !== undefined && text.includes('-cbc');
  const mayBeTranscoded = /^[^>]*encoding\s*=\s*["'](?!UTF-8["'])/.test(text);
  if (mayBeCbc || mayBeTranscoded) return;
  if (!seeds.some(({ plaintext }) => plaintext && output.includes(plaintext)))
    throw new Error(`released what was never encrypted: ${output}`);
}
