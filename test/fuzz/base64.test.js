import { equal } from 'node:assert/strict';
import t from 'tap';
import { Job } from '../../dist/modules/base/job.js';
import { decodeBase64, decodeBase64Chunks } from '../../dist/modules/io/encodings/base64.js';
import { ChunkQueue, collect } from '../../dist/modules/io/chunks.js';
import { Form } from '../../dist/modules/xml/kernel/protocol.js';
import { Walk } from '../../dist/modules/xml/reader/walk.js';
import { inChunks } from '../support/streams.js';
import { fuzz, outcomeOf } from './checked.js';
import { bytesOf, mutate, spansMatching } from './mutate.js';

const BASE64 = {
  spans: spansMatching(/[^]{1,4}/g),
  tokens: [...'=-_+/ \t\r\n\f\0,.:@[`{\x7f\xa0\xc1', '==', '====', 'QQ==', 'QUI=', 'QUJD', '\r\n'],
};

/** RFC 4648 §4, with the whitespace of XML. */
function byTheStandard(text) {
  const compact = text.replace(/[ \t\r\n]/g, '');
  const isValid = compact.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(compact);
  return isValid ? Buffer.from(compact, 'base64') : undefined;
}

async function inKernel(text, sizes) {
  const document = `<r>${text.replace(/[<&>]/g, (character) => `&#${character.charCodeAt(0)};`)}</r>`;
  const [walk, decoded] = [new Walk(new Job(), 'document'), new ChunkQueue()];
  try {
    const writer = walk.reader.openWriter(Form.Base64, false, [], decoded.push);
    writer.setActive(true);
    for await (const _ of walk.over(inChunks(document, ...sizes))) writer.flush();
    return writer.isWholeBase64 ? decoded.take() : undefined;
  } finally {
    walk.close();
  }
}

const DECODERS = {
  whole: decodeBase64,
  inPieces: (text, sizes) => collect(decodeBase64Chunks(inChunks(bytesOf(text), ...sizes), 'this')),
  inKernel,
};

fuzz(t, 'each base64 decoder takes exactly what the standard does', {
  runs: 500,
  generate(random) {
    const bytes = Buffer.from(Array.from({ length: random.size(8) }, () => random.below(256)));
    return mutate(bytes.toString('base64'), random, BASE64);
  },
  async check(text, random) {
    const expected = byTheStandard(text)?.toString('hex');
    for (const [name, decode] of Object.entries(DECODERS)) {
      const { value } = await outcomeOf(() => decode(text, random.chunkSizes(text)));
      equal(value?.toString('hex'), expected, name);
    }
    return expected !== undefined;
  },
});
