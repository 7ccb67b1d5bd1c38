import { writeFileSync } from 'node:fs';
import t from 'tap';
import { records, sign } from '../../dist/modules/index.js';
import { RSA_KEY } from '../support/documents.js';
import { scratchFolder } from '../support/streams.js';
import { jdk, xmlsec1 } from './peers.js';

const path = scratchFolder(t);
const signed = await sign('<feed xmlns="urn:f"><order>one</order><order Id="two">two</order></feed>', {
  key: RSA_KEY,
  each: 'order',
}).text();

for (const peer of [xmlsec1, jdk]) {
  t.test(`${peer.name} accepts signed records, with an ID or without, in their feed and out of it`, async (t) => {
    const documents = [signed];
    for await (const { xml } of records(signed, 'order')) documents.push(xml);
    for (const document of documents) {
      writeFileSync(path('signed.xml'), document);
      t.doesNotThrow(() => peer.verify(path('signed.xml'), { key: 'rsa' }));
    }
  });
}
