import { writeFileSync } from 'node:fs';
import t from 'tap';
import { explain } from '../../dist/modules/index.js';
import { RSA_CERT } from '../support/documents.js';
import { assertExplained, forgeries, mishaps } from '../support/mishaps.js';
import { scratchFolder } from '../support/streams.js';
import { keyFile, run } from './peers.js';

const path = scratchFolder(t);

function signer(template, key) {
  writeFileSync(path('template.xml'), `<?xml version="1.0" encoding="UTF-8"?>${template}`);
  const ids = ['order', 'lines'].flatMap((name) => ['--id-attr:Id', name]);
  const keys = ['--privkey-pem', `${keyFile(key, 'key')},${keyFile(key, 'cert')}`];
  return run('xmlsec1', [
    '--sign',
    ...keys,
    ...ids,
    '--enabled-reference-uris',
    'empty,same-doc',
    path('template.xml'),
  ]).toString();
}

const indent = (xml) => run('xmllint', ['--nonet', '--format', '-'], xml).toString();

for (const [name, mishap] of Object.entries(mishaps(signer, indent)))
  t.test(`signed by xmlsec1, this is named: ${name}`, (t) => assertExplained(t, mishap));

for (const [name, make] of Object.entries(forgeries(signer, indent))) {
  t.test(`signed by xmlsec1, a real change gets no cause: ${name}`, async (t) => {
    const { error, causes, cutShort } = await explain(await make(), { key: RSA_CERT, partial: true });
    t.match(error.code, /ERR_DIGEST_MISMATCH|ERR_SIGNATURE_INVALID/);
    t.same({ causes, cutShort }, { causes: [], cutShort: false });
  });
}
