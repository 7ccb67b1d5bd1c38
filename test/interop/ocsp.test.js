import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import t from 'tap';
import { ocspClient, verify } from '../../dist/modules/index.js';
import { startXmlseal } from '../support/command.js';
import { CA, createPki } from '../support/pki.js';
import { scratchFolder } from '../support/streams.js';

const path = scratchFolder(t);
const pki = createPki(path);

// `openssl ocsp -port` listens on every interface, so it answers through files, behind a server on loopback.
async function respond(request, responder = 'responder', index = 'root.index') {
  writeFileSync(path('request.der'), request);
  const flags = [
    '-index',
    index,
    '-CA',
    'root.pem',
    '-rsigner',
    `${responder}.pem`,
    '-rkey',
    pki.keyOf(responder),
    '-nmin',
    '60',
  ];
  await once(
    spawn('openssl', ['ocsp', ...flags, '-reqin', 'request.der', '-respout', 'response.der'], {
      cwd: path(),
      stdio: 'ignore',
    }),
    'close',
  );
  return pki.read('response.der');
}

let requests = 0;
const server = createServer(async (request, response) => {
  requests++;
  if (request.url === '/down') response.writeHead(503).end();
  else if (request.url !== '/silent') response.end(await respond(await buffer(request)));
}).listen(0, '127.0.0.1');
await once(server, 'listening');
t.teardown(() => server.close().closeAllConnections());

const at = (...paths) => ({
  extensions: [
    `authorityInfoAccess=${paths.map((each) => `OCSP;URI:http://127.0.0.1:${server.address().port}${each}`)}`,
  ],
});
pki.issue('root', undefined, { extensions: CA });
pki.issue('stranger', undefined, { extensions: CA });
pki.issue('responder', 'root', { extensions: ['extendedKeyUsage=OCSPSigning'] });
pki.issue('old-responder', 'root', { extensions: ['extendedKeyUsage=OCSPSigning'], from: -9, to: -1 });
pki.issue('good', 'root', at('/down', '/'));
pki.issue('revoked', 'root', at('/'));
pki.issue('unreachable', 'root', at('/silent'));
pki.issue('unlisted', 'root');
pki.issue('outsider', 'stranger', at('/'));
pki.revoke('revoked', 'root');
writeFileSync(path('empty.index'), '');

const check = async (name, options) => verify(await pki.signedBy(name), { trust: pki.read('root.pem'), ...options });
const unknown = (message) => ({ code: 'ERR_STATUS_UNKNOWN', message });

t.test('the client asks the responders that a certificate names', async (t) => {
  const options = { ocsp: ocspClient({ timeout: 2000 }), requireStatus: 'chain' };
  await t.resolves(check('good', options));
  await t.rejects(check('revoked', options), { code: 'ERR_REVOKED' });
  await t.rejects(check('unreachable', options), { code: 'ERR_CALLBACK' });
  await t.rejects(check('unlisted', options), unknown(/no current/));
  await t.resolves(check('unlisted', { ocsp: ocspClient() }));
});

t.test('nothing is asked without the client, or about a certificate that does not chain', async (t) => {
  requests = 0;
  await t.resolves(check('revoked'));
  await t.rejects(check('outsider', { ocsp: ocspClient() }), { code: 'ERR_UNTRUSTED' });
  t.equal(requests, 0);
});

t.test('a response must be authentic, fresh and to the point', async (t) => {
  const from = (...settings) => ({ ocsp: ({ request }) => respond(request, ...settings) });
  await t.resolves(check('good', from('root')));
  for (const responder of ['good', 'stranger', 'old-responder'])
    await t.rejects(check('good', from(responder)), unknown(/signed neither/));
  await t.rejects(check('good', from('responder', 'empty.index')), unknown(/does not know/));
  await t.rejects(
    check('good', { ocsp: () => respond(Buffer.from('3000', 'hex')).then(() => Buffer.from('30030a0103', 'hex')) }),
    unknown(/error status 3/),
  );
  await check('good', from('responder'));
  const stored = pki.read('response.der');
  await t.rejects(check('good', { ocsp: () => stored }), unknown(/another request/));
  await t.rejects(check('revoked', { ocsp: () => stored }), unknown(/another certificate/));
  await t.resolves(check('good', { ocsp: stored, requireStatus: 'signer' }));
  await t.rejects(check('good', { ocsp: stored, at: new Date(Date.now() + 7_200_000) }), unknown(/out of date/));
});

t.test('the command asks only with --ocsp-fetch', async (t) => {
  writeFileSync(path('signed.xml'), await pki.signedBy('revoked'));
  const run = (...flags) => startXmlseal(['verify', path('signed.xml'), '--trust', path('root.pem'), ...flags]).ended;
  t.match(await run(), { status: 0 });
  t.match(await run('--ocsp-fetch'), { status: 1, stderr: /ERR_REVOKED/ });
  t.match(await run('--ocsp', path('response.der')), { status: 1, stderr: /ERR_REVOKED/ });
});
