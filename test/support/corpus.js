import { canonicalize, decrypt, verify } from '../../dist/modules/index.js';
import { inChunks } from './streams.js';
import { readCorpus, RSA_KEY, SECRET } from './documents.js';

export const trusting = (key) => (key === 'hmac' ? { secret: SECRET } : { key: readCorpus(`keys/${key}.cert.pem`) });

export function signingWith(key) {
  if (key === 'hmac') return { secret: SECRET };
  return { key: readCorpus(`keys/${key}.key.pem`), cert: readCorpus(`keys/${key}.cert.pem`) };
}

/** Changes one letter of a word, in UTF-16 too. */
export function tampered(document, word = 'bolts') {
  const bytes = Buffer.from(document);
  const at = Math.max(bytes.indexOf(word), bytes.indexOf(word, 0, 'utf16le'));
  if (at < 0) throw new Error(`the document does not say ${word}`);
  bytes[at]++;
  return bytes;
}

/** A document that a peer signed must verify, whole or in crumbs, and must not once it is changed. */
export async function assertAccepted(t, signed, { key = 'rsa', options, signedWord }) {
  const policy = { ...trusting(key), ...options };
  const result = await verify(signed, policy);
  t.equal(result.signatures.length, 1);
  t.same((await verify(inChunks(signed, 7), policy)).signatures[0].references, result.signatures[0].references);
  await t.rejects(verify(tampered(signed, signedWord), policy), { code: 'ERR_DIGEST_MISMATCH' });
}

/** Peers serialize XML in their own way, so that is compared in canonical form. */
export async function assertPlaintext(t, actual, { plaintext, shape }) {
  const comparable = (bytes) => (shape === 'octets' ? Buffer.from(bytes).toString('hex') : canonicalize(bytes).text());
  t.equal(await comparable(actual), await comparable(plaintext));
}

export async function assertDecrypted(t, encrypted, details) {
  const options = { ...(details.secret ? { secret: details.secret } : { key: RSA_KEY }), allow: details.allow };
  t.notMatch(encrypted.toString('latin1'), 'bolts');
  for (const source of [encrypted, inChunks(encrypted, 7)])
    await assertPlaintext(t, await decrypt(source, options).bytes(), details);
}
