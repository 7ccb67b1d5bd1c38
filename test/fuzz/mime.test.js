import { deepStrictEqual, equal } from 'node:assert/strict';
import t from 'tap';
import { Job } from '../../dist/modules/base/job.js';
import { collect } from '../../dist/modules/io/chunks.js';
import { Input } from '../../dist/modules/io/sources/input.js';
import { canonicalHeaderBytes } from '../../dist/modules/io/mime/canonical.js';
import { readParts } from '../../dist/modules/io/mime/multipart.js';
import { inChunks } from '../support/streams.js';
import { fuzz, outcomeOf } from './harness.js';
import { MIME } from './mime-format.js';
import { asText, bytesOf, mutate } from './mutate.js';

const LINES = [
  ...[
    'preamble',
    '--b \t',
    'Content-Type: Text/XML (note); name="a \\"b\\"";',
    '\tcharset=utf-8',
    '',
    'one --b',
    '--bb',
  ],
  ...['--b', 'Content-Transfer-Encoding: base64', 'Content-Description: =?iso-8859-1?q?Z=FCrich?=', '', 'dH', 'dv'],
  ...['--b', 'Content-Transfer-Encoding: quoted-printable', '', 'Z=C3=BC=', 'rich=20 ', '=3D'],
  ...['--b', "Content-Disposition: inline; title*1=end; title*0*=utf-8''%C3%A9", 'Content-ID: <empty>', ''],
  ...['--b', '', 'bare', '--b--', 'epilogue'],
];
const SEEDS = ['\r\n', '\n'].map((end) => LINES.join(end));

async function partsOf(source) {
  const [job, parts] = [new Job(), []];
  const input = await Input.open(source, job);
  try {
    for (const { headers, read } of await readParts(input, 'b', 0, job)) {
      const isEncoded = headers.has('content-transfer-encoding');
      parts.push({ isEncoded, head: asText(canonicalHeaderBytes(headers)), content: asText(await collect(read())) });
    }
    return parts;
  } finally {
    await input.close();
  }
}

/** RFC 2046 §5.1.1 on the whole text, with the line end of the first boundary. */
function bodiesOf(text) {
  const first = /(?:^|\n)--b[ \t]*(\r?\n)/.exec(text);
  const rest = text.slice(first.index + first[0].length - first[1].length);
  const parts = rest
    .slice(0, rest.search(`${first[1]}--b--(?![^ \t\r\n])`))
    .split(new RegExp(`${first[1]}--b[ \t]*(?=\r?\n)`));
  return parts.map((part) => /\n\r?\n([^]*)/.exec(part)?.[1] ?? '');
}

fuzz(t, 'a mutated multipart message is cut where the standard says, or refused', {
  runs: 150,
  generate: (random) => mutate(random.pick(SEEDS), random, MIME, SEEDS),
  async check(text, random) {
    const whole = await outcomeOf(() => partsOf(bytesOf(text)));
    deepStrictEqual(await outcomeOf(() => partsOf(inChunks(bytesOf(text), ...random.chunkSizes(text)))), whole);
    if (whole.refusal) return false;
    const bodies = bodiesOf(text);
    equal(whole.value.length, bodies.length);
    for (const [index, { isEncoded, content }] of whole.value.entries()) if (!isEncoded) equal(content, bodies[index]);
    return true;
  },
});
