// Decrypted XML goes back through the reader, between context tags: dummy elements that declare the namespaces
// in scope at its place. If it closed one of those, or left anything open, the whole would not be well-formed.
import { XMLENC } from '../../crypto/uris.js';
import type { Job } from '../../base/job.js';
import { type Chunks, NO_BYTES } from '../../io/chunks.js';
import type { Context } from '../../xml/reader/open-element.js';
import { type Surroundings, surroundings } from '../../xml/elements/surroundings.js';
import { Walk } from '../../xml/reader/walk.js';

const PREAMBLE = /^(?:\xef\xbb\xbf)?(?:<\?xml[ \t\r\n][^>]*>)?/;
const DECLARED_PREAMBLE = /^(?:(?:\xef\xbb\xbf)?<\?xml[ \t\r\n][^>]*>)?/;
const MAX_PREAMBLE = 256;

/** Some producers encrypt an element as a document, with a byte-order mark or a declaration. In content a mark is text. */
export async function* withoutDeclaration(
  plaintext: Chunks,
  { isElement }: { isElement: boolean },
): AsyncGenerator<Uint8Array> {
  const preamble = isElement ? PREAMBLE : DECLARED_PREAMBLE;
  const stripped = (start: Buffer): Buffer =>
    start.subarray(preamble.exec(start.toString('latin1', 0, MAX_PREAMBLE))?.[0].length);
  let start: Buffer | undefined = NO_BYTES;
  for await (const chunk of plaintext) {
    if (!start) yield chunk;
    else start = Buffer.concat([start, chunk]);
    if (!start || start.length < MAX_PREAMBLE) continue;
    yield stripped(start);
    start = undefined;
  }
  if (start) yield stripped(start);
}

function contextTags(context: Context | undefined, job: Job): Surroundings {
  if (!context) return { before: NO_BYTES, after: NO_BYTES, depth: 0 };
  return surroundings({ ...context, xmlAttributes: [] }, job);
}

async function* between({ before, after }: Surroundings, plaintext: Chunks): AsyncGenerator<Uint8Array> {
  yield before;
  yield* plaintext;
  yield after;
}

/** Throws unless it is well-formed in its context. Returns whether there is more in it to decrypt, or keys for that. */
export async function* checkPlaintext(
  plaintext: Chunks,
  context: Context | undefined,
  job: Job,
): AsyncGenerator<never, boolean> {
  const tags = contextTags(context, job);
  const walk = new Walk(job, 'string');
  let hasNestedEncryption = false;
  try {
    for (const name of ['EncryptedData', 'EncryptedKey']) walk.reader.watchName(name);
    walk.visit(({ namespaceURI }) => (hasNestedEncryption ||= namespaceURI === XMLENC));
    for await (const _ of walk.over(between(tags, plaintext)));
    return hasNestedEncryption;
  } finally {
    walk.close();
  }
}

/** `contextDepth` is the number of context tags around the plaintext. `again` rereads it all, where that can be done. */
export type DecryptNested = (document: Chunks, contextDepth: number, again: (() => Chunks) | undefined) => Chunks;

/** Has `decryptNested` read the plaintext between its context tags, and takes those off the result again. */
export async function* withNestedDecrypted(
  plaintext: Chunks,
  context: Context | undefined,
  job: Job,
  decryptNested: DecryptNested,
  again?: () => Chunks,
): AsyncGenerator<Uint8Array> {
  const tags = contextTags(context, job);
  let toSkip = tags.before.length;
  let tail = NO_BYTES;
  const reread = again && (() => between(tags, again()));
  for await (const chunk of decryptNested(between(tags, plaintext), tags.depth, reread)) {
    const fresh = chunk.subarray(toSkip);
    toSkip -= chunk.length - fresh.length;
    const body = fresh.subarray(0, Math.max(fresh.length - tags.after.length, 0));
    const ends = Buffer.concat([tail, fresh.subarray(body.length)]);
    const safeLength = Math.max(ends.length - tags.after.length, 0);
    tail = ends.subarray(safeLength);
    yield* [ends.subarray(0, safeLength), body];
  }
}
