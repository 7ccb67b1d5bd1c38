// A hashing thread costs a heap of its own, so the HTTP wrappers and `entities` never start one.
import t from 'tap';
import { HashThread } from '../../../dist/modules/crypto/threads/hash-threads.js';
import { wrapFetch, wrapHandler } from '../../../dist/modules/http.js';
import { sign, verify } from '../../../dist/modules/index.js';
import { entities } from '../../../dist/modules/saml.js';
import { readCorpus } from '../../support/documents.js';

// The question is whether a thread is asked for, so none is ever given.
let requests = 0;
HashThread.acquire = () => void requests++;

async function threadsAskedForBy(work) {
  requests = 0;
  await work();
  return requests;
}

const [key, certificate] = ['key', 'cert'].map((kind) => readCorpus(`keys/rsa.${kind}.pem`));
const entity = (n) =>
  `<EntityDescriptor entityID="${n}"><Extensions>${'x'.repeat(50_000)}</Extensions></EntityDescriptor>`;
const METADATA = `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">${Array.from({ length: 100 }, (_, n) => entity(n)).join('')}</EntitiesDescriptor>`;
const signed = await sign(METADATA, { key, place: 'first' }).bytes();
const POLICY = { sign: { key }, verify: { key: certificate } };
const headers = { 'content-type': 'application/xml' };

t.test('sign and verify ask for a thread for a document of this size', async (t) => {
  t.not(await threadsAskedForBy(() => sign(METADATA, { key }).bytes()), 0);
  t.not(await threadsAskedForBy(() => verify(signed, { key: certificate })), 0);
});

t.test('the HTTP wrappers ask for none, in either direction', async (t) => {
  const handler = wrapHandler(async (request) => new Response(await request.text(), { headers }), POLICY);
  const fetch = wrapFetch(POLICY, (...request) => handler(new Request(...request)));
  const exchange = async () => {
    const response = await fetch('http://127.0.0.1/', { method: 'POST', headers, body: METADATA });
    t.ok((await response.text()) === METADATA);
  };
  t.equal(await threadsAskedForBy(exchange), 0);
});

t.test('entities asks for none', async (t) => {
  const ids = [];
  const list = async () => {
    for await (const { entityId } of entities(signed, { key: certificate })) ids.push(entityId);
  };
  t.equal(await threadsAskedForBy(list), 0);
  t.equal(ids.length, 100);
});
