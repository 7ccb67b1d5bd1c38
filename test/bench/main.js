// Usage: npm run bench [-- MEBIBYTES [WORD]]. With a word, only the feeds that have it in their name.
// Without arguments it also draws docs/performance.svg.
// In a command, "@" marks the process that is measured.
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { classPathOf } from '../interop/peers.js';
import { SHIPPED_COMMAND as COMMAND } from '../support/command.js';
import { corpusPath } from '../support/documents.js';
import { envelope } from '../support/soap.js';
import { chartOf } from './chart.js';
import { REAL_FEEDS, realFeed, xmlsec1 } from './downloads.js';
import { feed } from './feeds.js';
import { compare, run } from './measure.js';
import { aggregate, smallResponse } from './saml.js';

const SIZE = Number(process.argv[2] ?? 1024);
/** The peers need ten times a document's size in memory, and xml-crypto far more. */
const PEER_SIZE = Math.min(SIZE, 128);
const READING_SIZE = SIZE / 4;
const DOM_SIZE = Math.min(SIZE, 2);
const [KEY, CERT] = [corpusPath('keys/rsa.key.pem'), corpusPath('keys/rsa.cert.pem')];
const NODE = `"${process.execPath}"`;
const XMLSEAL = `${NODE} "${COMMAND}"`;
const SIGN = `${XMLSEAL} sign --key "${KEY}"`;
const VERIFY = `${XMLSEAL} verify --key "${CERT}"`;
const ENCRYPT = `${XMLSEAL} encrypt --to "${CERT}"`;
const DECRYPT = `${XMLSEAL} decrypt --key "${KEY}"`;

const cwd = mkdtempSync(join(tmpdir(), 'xmlseal-bench-'));
process.once('exit', () => rmSync(cwd, { recursive: true }));
process.once('SIGINT', () => process.exit(130));

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

const isWanted = (name) => name.includes(process.argv[3] ?? '');

function writeFeed(name, size) {
  const [shape] = name.split(/[ ,]/);
  const chunks = shape === 'saml' ? aggregate(size) : shape in REAL_FEEDS ? realFeed(shape, size) : feed(shape, size);
  return writeFile(join(cwd, 'feed.xml'), chunks);
}

function printHeading(peer) {
  console.log();
  printRow('feed', 'work', 'time', 'CPU time', `to ${peer}`, 'peak memory');
  printRow(...Array(6).fill('---'));
}

/** Prints a row for each command, of which the first is the peer, and returns their figures in that order. */
async function section(name, size, rowsOf, { sealing = `${SIGN} feed.xml`, rounds = size > SIZE ? 1 : 3 } = {}) {
  if (!isWanted(name)) return [];
  const rows = typeof rowsOf === 'function' ? rowsOf() : rowsOf;
  await writeFeed(name, size);
  run(`@${sealing} -o sealed.xml`, cwd);
  // What is still being written out, or crowds the page cache, would be measured too.
  if (!Object.values(rows).some((command) => command.includes('feed.xml'))) rmSync(join(cwd, 'feed.xml'));
  run('@sync && cat sealed.xml', cwd);
  const actual = statSync(join(cwd, 'sealed.xml')).size / 2 ** 20;
  const labels = Object.keys(rows);
  return compare(Object.values(rows), { cwd, rounds }).map(({ seconds, cpu, ratio, mebibytes }, index) => {
    printRow(
      size > 0 ? `${name}, ${Math.round(actual)} MiB` : name,
      labels[index],
      `${seconds.toFixed(2)} s`,
      `${cpu.toFixed(2)} s`,
      `${ratio.toFixed(ratio < 10 ? 2 : 0)} ×`,
      `${mebibytes.toFixed(0)} MiB`,
    );
    return { label: labels[index], size: actual, seconds, mebibytes };
  });
}

const job = (name, record = '') => `@${NODE} "${import.meta.dirname}/job.js" ${name} sealed.xml "${CERT}" ${record}`;

function santuario() {
  const jars = [
    'xmlsec',
    'woodstox-core',
    'stax2-api',
    'jaxb-api',
    'jaxb-runtime',
    'commons-codec',
    'slf4j-api',
    'slf4j-nop',
  ];
  return `java -cp "${classPathOf(new URL('SantuarioStream.java', import.meta.url), jars)}" SantuarioStream`;
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
const hashing = { 'openssl dgst -sha256': '@openssl dgst -sha256 sealed.xml' };
const verifying = { ...hashing, 'xmlseal verify': `@${VERIFY} sealed.xml` };
const releasing = { '`extractSigned`': job('extract'), '`VerifyStream` in a pipeline': job('pipeline') };

printHeading('saxes');
for (const [name, { record }] of Object.entries({ ...REAL_FEEDS, catalog: { record: 'product' } })) {
  await section(`${name}, read`, READING_SIZE, {
    saxes: job('saxes'),
    '`records`, verified': job('records', record),
    '`records`, verified, with `toObject`': job('objects', record),
    '`events`': job('events'),
  });
}

printHeading('openssl');
const real = [];
for (const name of Object.keys(REAL_FEEDS)) real.push(await section(name, SIZE, verifying, { rounds: 5 }));
await section('catalog', SIZE, {
  ...verifying,
  ...releasing,
  'xmlseal verify, from a pipe, `--no-spool`': `cat sealed.xml | @${VERIFY} --no-spool`,
  'xmlseal verify, from a pipe': `cat sealed.xml | @${VERIFY}`,
  'xmlseal sign, to a pipe': `@${SIGN} feed.xml | cat`,
});
await section('prose', SIZE, verifying);
await section('dense', SIZE, verifying);
await section('catalog, tenfold', 10 * SIZE, { ...verifying, ...releasing });
await section('catalog, tenfold, read', 10 * READING_SIZE, {
  ...hashing,
  '`records`, verified': job('records', 'product'),
  '`events`': job('events'),
});
const peers = await section('gir, for the peers', PEER_SIZE, () => ({
  ...verifying,
  'xmlsec1 --verify': `@"${xmlsec1()}" --verify --lax-key-search --enabled-reference-uris empty --pubkey-cert-pem "${CERT}" sealed.xml`,
  'Santuario StAX': `@${santuario()} sealed.xml "${CERT}"`,
}));
const [, , xmlCrypto] = await section('gir, for xml-crypto', DOM_SIZE, {
  ...verifying,
  'xml-crypto': `@${NODE} "${import.meta.dirname}/xml-crypto.js" sealed.xml "${CERT}"`,
});
if (process.argv.length === 2)
  writeFileSync(
    new URL('../../docs/performance.svg', import.meta.url),
    chartOf([...real.at(-1), ...peers.slice(1), xmlCrypto]),
  );

printHeading('bare Node');
await section(
  'catalog, without records',
  0,
  { 'node -e 0': `@${NODE} -e 0`, 'xmlseal verify': verifying['xmlseal verify'] },
  { rounds: 15 },
);

/** Base64 makes a document a third larger than its plaintext. */
const plaintextFor = (size) => (size * 3) / 4;
const asOctets = { sealing: `${ENCRYPT} --binary feed.xml` };
const decrypting = {
  'xmlseal decrypt `--release early`': `@${DECRYPT} sealed.xml --release early`,
  'xmlseal decrypt': `@${DECRYPT} sealed.xml`,
};
const bothWays = { ...hashing, 'xmlseal encrypt': `@${asOctets.sealing}`, ...decrypting };
printHeading('openssl');
await section('catalog as octets', plaintextFor(SIZE), bothWays, asOctets);
await section(
  'catalog as an element',
  plaintextFor(SIZE),
  { ...hashing, ...decrypting },
  { sealing: `${ENCRYPT} feed.xml` },
);
await section('catalog as octets', 5 * SIZE, bothWays, asOctets);
await section(
  'catalog as octets',
  plaintextFor(PEER_SIZE),
  () => ({
    ...hashing,
    'xmlseal decrypt': decrypting['xmlseal decrypt'],
    'xmlsec1 --decrypt': `@"${xmlsec1()}" --decrypt --lax-key-search --privkey-pem "${KEY}" sealed.xml`,
  }),
  asOctets,
);

writeFileSync(join(cwd, 'envelope.xml'), envelope());
const SECURE = `${XMLSEAL} soap secure envelope.xml --key "${KEY}" --to "${CERT}" --attach feed=feed.xml`;
const OPEN = `${XMLSEAL} soap open sealed.xml --key "${KEY}" --from "${CERT}" --max-age 3600 --attachments received`;
await section(
  'catalog as an attachment',
  4 * SIZE,
  { ...hashing, 'xmlseal soap secure': `@${SECURE}`, 'xmlseal soap open': `@${OPEN}` },
  { sealing: SECURE },
);
await section('saml metadata', Math.min(SIZE, 200), {
  ...hashing,
  '`entities`': `@${NODE} "${import.meta.dirname}/list-entities.js" sealed.xml "${CERT}"`,
});

if (isWanted('saml response')) {
  const { bytes, works } = await smallResponse();
  console.log();
  printRow(`a SAML response of ${bytes} bytes`, 'time', 'as fast as xml-crypto');
  printRow(...Array(3).fill('---'));
  for (const { name, milliseconds } of works)
    printRow(name, `${milliseconds.toFixed(2)} ms`, `${(works[0].milliseconds / milliseconds).toFixed(1)} ×`);
}
