// The manual's shell examples. `testEntries` in manual.js says what an entry is.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { readCorpus } from './documents.js';
import * as fixtures from './manual-fixtures.js';

const { ASSERTION, EVENTS, KEY_FILES, ORDER, SUBJECT } = fixtures;

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** These install or test the project, so `npm test` cannot run them from within itself. */
export const EXEMPT = [
  { page: 'README.md', has: 'npm pack', runBy: 'test/interop/package.test.js' },
  { page: 'README.md', has: 'npm start', runBy: '.ci/run, and test/examples.long.test.js for what npm start runs' },
];

export const COMMANDS = [
  {
    page: 'README.md',
    has: 'xmlseal keygen',
    name: 'the first commands work in an empty folder',
    async run(t, example) {
      const { printed, read } = await example();
      t.match(printed[2], 'CN=xmlseal');
      t.match(read('signed.xml'), /^<order><item>bolts<\/item><ds:Signature /);
      t.match(printed[3], '{"#text":"bolts"}\n');
      t.equal(printed[4], read('signed.xml'));
    },
  },
  {
    page: 'docs/command.md',
    has: 'produce-events',
    name: 'an element, an image and records are signed, and an element is encrypted',
    async run(t, example) {
      const { printed, read } = await example({
        files: { ...KEY_FILES, 'response.xml': fixtures.RESPONSE, 'image.iso': '\0\xff<', 'order.xml': ORDER },
        programs: { 'produce-events': `echo '${EVENTS}'` },
      });
      t.match(read('signed.xml'), '</Issuer><ds:Signature ');
      t.equal(read('assertion.xml'), ASSERTION);
      t.has(JSON.parse(read('assertion.jsonl')), { '@ID': 'assertion' });
      t.match(read('image.sig.xml'), /^<ds:Signature .*URI="image.iso"/);
      t.match(printed[3], SUBJECT);
      t.match(printed[4], /<event id="a">opened<\/event>.*<event id="b">closed<\/event>/s);
      t.match(read('sealed.xml'), /^<order><item>bolts<\/item><xenc:EncryptedData /);
      t.equal(read('opened.xml'), ORDER);
    },
  },
  {
    page: 'docs/inspect.md',
    has: '$ xmlseal inspect',
    name: 'the outline is as shown',
    run: (t, example) =>
      example({ files: { 'corpus/signed/siblings.jdk.xml': readCorpus('signed/siblings.jdk.xml') } }),
  },
  {
    page: 'docs/troubleshooting.md',
    has: '--dump',
    name: 'a failure is explained, and its bytes are dumped',
    async run(t, example) {
      const files = { ...KEY_FILES, 'rejected.xml': fixtures.REINDENTED_ORDER };
      const { printed, read } = await example({ files, status: 1 });
      t.match(printed[0], /^xmlseal: ERR_DIGEST_MISMATCH: /m);
      t.match(printed[0], /whitespace|indent/);
      t.match(read('out/signature-1.signed-info'), /^<ds:SignedInfo /);
      t.match(read('out/signature-1.reference-1'), /^<order>\n {2}<item>/);
    },
  },
];

/** These need curl or xmlsec1. */
export const INTEROP_COMMANDS = [
  {
    page: 'docs/troubleshooting.md',
    has: '$ curl',
    name: 'the workbench answers curl',
    async run(t, example) {
      const files = { ...KEY_FILES, 'signed.xml': fixtures.SIGNED_ORDER };
      const { read } = await example({ files, port: await freePort() });
      t.has(JSON.parse(read('verdict.json')), { valid: true, trusted: true });
    },
  },
  {
    page: 'docs/migrating.md',
    has: 'xmlsec1 --sign',
    name: 'xmlsec1 and xmlseal each take what the other wrote',
    async run(t, example) {
      const templates = {
        'template.xml': fixtures.SIGNATURE_TEMPLATE,
        'cipher-template.xml': fixtures.CIPHER_TEMPLATE,
      };
      const { printed, read } = await example({ files: { ...KEY_FILES, ...templates, 'order.xml': ORDER } });
      t.match(printed[2], /^OK$/m);
      t.match(printed[3], SUBJECT);
      for (const name of ['theirs.enc.xml', 'ours.enc.xml']) t.notMatch(read(name), '<item>');
      for (const decrypted of printed.slice(6)) t.match(decrypted, ORDER);
    },
  },
];
