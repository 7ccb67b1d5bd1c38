// node job.js JOB FILE CERTIFICATE [RECORD]: one of the jobs that users run on a feed.
import { createReadStream, readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const [name, path, certificate, recordName] = process.argv.slice(2);
const key = readFileSync(certificate);
let seen = 0;

const signedRecords = ({ records, extractSigned, file }) => records(extractSigned(file(path), { key }), recordName);

const JOBS = {
  async extract({ extractSigned, file }) {
    for await (const { length } of extractSigned(file(path), { key })) seen += length;
  },
  pipeline({ VerifyStream }) {
    const write = ({ length }, _encoding, done) => ((seen += length), done());
    return pipeline(createReadStream(path), new VerifyStream({ key }), new Writable({ write }));
  },
  async records(xmlseal) {
    for await (const { attributes, text } of signedRecords(xmlseal)) seen += attributes.length + text.length;
  },
  async objects(xmlseal) {
    for await (const record of signedRecords(xmlseal)) seen += Object.keys(record.toObject()).length;
  },
  async events({ events, file }) {
    for await (const event of events(file(path))) seen += (event.attributes ?? event.text ?? '').length;
  },
};

/** It parses with namespaces, verifies nothing and builds no record. */
async function saxes() {
  const parser = new (await import('saxes')).SaxesParser({ xmlns: true });
  parser.on('opentag', () => seen++);
  parser.on('text', ({ length }) => (seen += length));
  for await (const text of createReadStream(path, 'utf8')) parser.write(text);
  parser.close();
}

await (name === 'saxes' ? saxes() : JOBS[name](await import('../../dist/index.js')));
if (seen === 0) throw new Error(`${name} found nothing in ${path}`);
