// Whom the OCSP client asks and what it takes for an answer, and which certificates in a response may sign it.
import t from 'tap';
import { ocspClient } from '../../../dist/modules/index.js';
import * as x from '../../support/x509.js';

const { answer, authority, certificate, crl, der, entry, hex, ocspResponse, oid, sequence, unknown, VALID } = x;
const [OCSP, CA_ISSUERS] = ['1.3.6.1.5.5.7.48.1', '1.3.6.1.5.5.7.48.2'];
const root = authority('root');
const other = authority('other');
const ca = authority('ca', root);
const leaf = certificate('leaf', root);
const good = answer(leaf, 'good');
const check = (options, signer = leaf) => x.verdictOn(signer, { trust: [root], ...options });
const accesses = (...all) => ({
  extensions: [
    x.extension('1.3.6.1.5.5.7.1.1', sequence(...all.map(([method, location]) => sequence(oid(method), location)))),
  ],
});

t.test('only a URI that is given for OCSP is asked', async (t) => {
  const url = 'http://ocsp.invalid/';
  const signer = certificate('leaf', root, accesses([CA_ISSUERS, x.uri(url)], [OCSP, der(0x82, Buffer.from(url))]));
  t.match(await check({ ocsp: ocspClient({ fetch: () => t.fail('asked') }) }, signer), VALID);
  t.throws(() => ocspClient({ timeOut: 1 }), { code: 'ERR_USAGE' });
});

t.test('an answer has a status of success and a body of up to 1 MiB', async (t) => {
  const signer = certificate('leaf', root, accesses([OCSP, x.uri('http://ocsp.invalid/')]));
  const replying = (body, status) =>
    check({ ocsp: ocspClient({ fetch: async () => new Response(body, { status }) }) }, signer);
  t.match(await replying(ocspResponse(root, [answer(signer, 'good')]), 500), /^ERR_CALLBACK.*status 500/);
  t.match(await replying(null, 204), /^ERR_CALLBACK.*status 204/);
  t.match(await replying(Buffer.alloc(2 ** 20), 200), /^ERR_BAD_KEY.*damaged/);
});

t.test('each certificate in a response beyond the fourth counts as work', async (t) => {
  const responder = certificate('responder', root, { extensions: [x.OCSP_SIGNING] });
  const holding = (count) => {
    const certificates = [...Array(count - 1).fill(leaf.der), responder.der];
    return check({ ocsp: ocspResponse(responder, [good], { certificates }), limits: { workBytes: 150_000 } });
  };
  t.match(await holding(4), VALID);
  t.match(await holding(5), /^ERR_LIMIT/);
});

t.test('a response may not supply a huge key', async (t) => {
  const ones = (bits) => x.integer(2n ** BigInt(bits) - 1n);
  const spki = sequence(
    sequence(oid('1.2.840.113549.1.1.1'), x.NULL),
    der(0x03, hex('00'), sequence(ones(16_392), ones(17))),
  );
  const responder = certificate('responder', root, { spki, hash: 'sha1', extensions: [x.OCSP_SIGNING] });
  // Were it looked at, its weak signature would be the cause.
  t.match(
    await check({ ocsp: ocspResponse(responder, [good], { responder: x.byName(responder) }) }),
    unknown('signed neither'),
  );
});

t.test('an issuer that answers for itself is not judged by its own lists', async (t) => {
  t.match(await check({ offered: { crls: [crl(root, [entry(root)])] }, ocsp: ocspResponse(root, [good]) }), VALID);
});

t.test('evidence that is about no certificate of the path is passed over', async (t) => {
  const stranger = authority('stranger');
  const about = (issuer, options) => ocspResponse(issuer, [answer(certificate('leaf', issuer), 'good', options)]);
  const trust = [root, other];
  t.match(await check({ trust, crl: [crl(stranger), crl(other)] }), VALID);
  for (const ocsp of [about(stranger), about(other, { hash: 'md5' })]) t.match(await check({ trust, ocsp }), VALID);
  t.match(
    await check({ cert: [ca], ocsp: about(ca) }, certificate('leaf', ca)),
    VALID,
    'another certificate of its CA',
  );
  t.match(await check({ trust: [leaf], ocsp: hex('30030a0103') }), VALID);
});

t.test("a document's evidence counts only in DER", async (t) => {
  const list = crl(root, [entry(leaf)]);
  const indefinite = Buffer.concat([hex('3080'), list.subarray(2 + (list[1] & 0x7f)), hex('0000')]);
  t.match(await check({ crl: indefinite }), x.REVOKED);
  t.match(await check({ offered: { crls: [indefinite] } }), VALID);
});

t.test(
  'a response has a ResponderID of one of two kinds, may state its version, and has its nonce among any extensions',
  async (t) => {
    for (const responder of [der(0xa1), der(0xa3, x.byKey(root).subarray(2))])
      t.match(await check({ ocsp: ocspResponse(root, [good], { responder }) }), /^ERR_BAD_KEY.*damaged/);
    t.match(await check({ ocsp: ocspResponse(root, [good], { version: '0' }) }), VALID);
    t.match(
      await check({ ocsp: () => ocspResponse(root, [good], { extensions: [x.extension('1.2.3', x.NULL)] }) }),
      VALID,
    );
  },
);

t.test('one answer that can be relied on ends the asking', async (t) => {
  const signer = certificate(
    'leaf',
    root,
    accesses(...['a', 'b'].map((host) => [OCSP, x.uri(`http://${host}.invalid/`)])),
  );
  const body = ocspResponse(root, [answer(signer, 'good'), answer(signer, 'good', { from: -3, to: -1 })]);
  let calls = 0;
  t.match(await check({ ocsp: ocspClient({ fetch: async () => ++calls && new Response(body) }) }, signer), VALID);
  t.equal(calls, 1);
});

t.test('a responder may be known to be good, on its own word too', async (t) => {
  const responder = certificate('responder', root, { extensions: [x.OCSP_SIGNING] });
  const ocsp = ocspResponse(responder, [good, answer(responder, 'good')]);
  t.match(await check({ ocsp, requireStatus: 'signer' }), VALID);
});

t.test('the status of signers of responses is checked up to 64 times', async (t) => {
  const responder = certificate('responder', root, { extensions: [x.OCSP_SIGNING] });
  const [fine, revoking] = [good, answer(leaf, 'revoked')].map((each) =>
    ocspResponse(responder, [each], { certificates: [] }),
  );
  const after = (count) => check({ cert: [responder], ocsp: [...Array(count).fill(fine), revoking] });
  t.match(await after(63), x.REVOKED);
  t.match(await after(64), unknown('too many'));
});

t.test('evidence is current from five minutes before its date until its next update', async (t) => {
  const at = (days, milliseconds) =>
    check({ ocsp: ocspResponse(root, [good]), at: new Date(+x.daysFromNow(days) + milliseconds) });
  t.match([await at(-1, -300_001), await at(-1, -300_000)], [unknown('not valid before'), VALID]);
  t.match([await at(1, 0), await at(1, 1)], [VALID, unknown('out of date')]);
});

t.test("the document's evidence counts as work for each certificate, and the caller's does not", async (t) => {
  const [lists, limits] = [Array(60).fill(crl(other)), { workBytes: 100_000 }];
  t.match(await check({ trust: [root, other], crl: [...lists, ...lists], limits }), VALID);
  const line = [root];
  while (line.length < 10) line.push(authority(`ca ${line.length}`, line.at(-1)));
  const options = { cert: line, limits: { workBytes: 600_000 } };
  const signer = certificate('leaf', line.at(-1));
  t.match(await check(options, signer), VALID);
  t.match(await check({ ...options, offered: { crls: lists } }, signer), /^ERR_LIMIT.*checking revocation/);
});

t.test('a responder that answers for itself is checked once for each response', async (t) => {
  const responder = certificate('responder', root, { extensions: [x.OCSP_SIGNING] });
  const [fine, revoking] = [good, answer(leaf, 'revoked')].map((each) =>
    ocspResponse(responder, [each, answer(responder, 'good')], { certificates: [] }),
  );
  t.match(await check({ cert: [responder], ocsp: [fine, fine, revoking] }), x.REVOKED);
});
