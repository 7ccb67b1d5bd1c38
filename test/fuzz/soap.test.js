import { deepStrictEqual } from 'node:assert/strict';
import t from 'tap';
import { loadKey } from '../../dist/modules/index.js';
import { RSA_KEY } from '../support/documents.js';
import { ACTION, envelope, opened, secured, SOAP_12 } from '../support/soap.js';
import { inChunks } from '../support/streams.js';
import { fuzz, outcomeOf } from './checked.js';
import { MIME } from './mime-format.js';
import { mutate } from './mutate.js';
import { SIGNED_XML } from './signed-corpus.js';
import { PROTECTIONS } from './soap-messages.js';

const policy = { key: await loadKey(RSA_KEY), at: new Date() };

async function contentOf(wire, wrap) {
  const { xml, files } = await opened(wire, policy, wrap);
  return { xml, files };
}

const SEEDS = [];
for (const source of [envelope(), envelope({ header: ACTION, namespace: SOAP_12 })]) {
  for (const options of PROTECTIONS) {
    const { text, contentType } = await secured(source, options);
    SEEDS.push({ text, contentType, content: await contentOf({ text, contentType }) });
  }
}

// IDs, keys and times are new in each run, so the seed repeats the changes, and only the printed input the bytes.
fuzz(t, 'a mutated SOAP message gives exactly the envelope and the attachments that were signed, or is refused', {
  runs: 80,
  generate(random) {
    const seed = random.below(SEEDS.length);
    const { text, contentType } = SEEDS[seed];
    if (random.oneIn(20)) return { seed, text, contentType: mutate(contentType, random, MIME) };
    const format = contentType.startsWith('multipart') && random.oneIn(2) ? MIME : SIGNED_XML;
    return { seed, text: mutate(text, random, format), contentType };
  },
  async check(wire, random) {
    const { value } = await outcomeOf(() => contentOf(wire, (bytes) => inChunks(bytes, ...random.chunkSizes(bytes))));
    if (value) deepStrictEqual(value, SEEDS[wire.seed].content);
    return value !== undefined;
  },
});
