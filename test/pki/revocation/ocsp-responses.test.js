import t from 'tap';
import { ocspClient } from '../../../dist/modules/index.js';
import * as x from '../../support/x509.js';

const { answer, authority, certificate, crl, entry, ocspResponse, OCSP_SIGNING, REVOKED, unknown, VALID } = x;
const NONCE = '1.3.6.1.5.5.7.48.1.2';
const root = authority('root');
const leaf = certificate('leaf', root);
const [good, revoked] = [answer(leaf, 'good'), answer(leaf, 'revoked')];
const delegate = ({ extensions = [], issuer = root, ...options } = {}) =>
  certificate('responder', issuer, { ...options, extensions: [OCSP_SIGNING, ...extensions] });
const responder = delegate();
const check = (ocsp, options, signer = leaf) =>
  x.verdictOn(signer, { trust: [root], ocsp, requireStatus: 'signer', ...options });
const saying = (...answers) => check(ocspResponse(root, answers));

t.test('every answer about the certificate counts', async (t) => {
  const stale = answer(leaf, 'good', { from: -3, to: -1 });
  const notKnown = answer(leaf, 'unknown');
  for (const [answers, verdict] of [
    [[good, revoked], REVOKED],
    [[notKnown, answer(leaf, 'revoked', { hash: 'sha256', from: -3, to: -1 })], REVOKED],
    [[good, notKnown], unknown('does not know')],
    [[good, stale], VALID],
    [[good, answer({ ...leaf, serial: 1 }, 'revoked')], VALID],
    [[good, answer({ ...leaf, issuer: authority('root') }, 'revoked')], VALID],
    [[good, answer({ ...leaf, issuer: { ...root, subject: 'other' } }, 'revoked')], VALID],
    [[good, answer(leaf, 'revoked', { hash: 'md5' })], unknown('hash')],
    [[good, answer(leaf, 'good', { hash: 'md5' })], VALID],
  ]) {
    t.match(await saying(...answers), verdict);
    t.match(await saying(...answers.toReversed()), verdict);
  }
});

t.test('an answer must be current', async (t) => {
  t.match(await saying(answer(leaf, 'good', { from: -3, to: -1 })), unknown('out of date'));
  t.match(await saying(answer(leaf, 'good', { from: 0.5 })), unknown('not valid before'));
  t.match(await saying(answer(leaf, 'good', { from: -0.5, to: null })), VALID);
  t.match(await saying(answer(leaf, 'good', { from: -1.5, to: null })), unknown('out of date'));
  t.match(await saying(answer(leaf, 'revoked', { since: 0.5 })), VALID);
});

t.test('a response must be successful, basic, of version 1 and understood', async (t) => {
  const withOptions = (options) => check(ocspResponse(root, [good], options));
  t.match(await check(x.hex('30030a0103')), unknown('tryLater'));
  t.match(await withOptions({ status: x.hex('0a020100') }), unknown('error status 256'));
  t.match(await withOptions({ type: '1.2.3' }), unknown('basic'));
  t.match(await withOptions({ version: 1 }), unknown('version'));
  t.match(await withOptions({ extensions: [x.UNKNOWN_CRITICAL] }), unknown('critical'));
  t.match(await withOptions({ extensions: [x.extension('1.2.3', x.NULL), x.critical(NONCE, x.NULL)] }), VALID);
  t.match(await saying(answer(leaf, 'good', { extensions: [x.UNKNOWN_CRITICAL] })), unknown('critical'));
  t.match(await withOptions({ hash: 'sha1' }), /^ERR_NOT_ALLOWED/);
});

t.test('the signer is the issuer or its delegate, as the ResponderID says', async (t) => {
  const from = (signer, options) => check(ocspResponse(signer, [good], options));
  for (const signer of [root, responder]) {
    t.match(await from(signer), VALID);
    t.match(await from(signer, { responder: x.byName(signer) }), VALID);
    for (const id of [x.byKey(leaf), x.byName(leaf)])
      t.match(await from(signer, { responder: id }), unknown('signed neither'));
    t.match(await from({ ...signer, keys: leaf.keys }, { responder: x.byKey(signer) }), unknown('signed neither'));
  }
  const unfit = [
    certificate('responder', root),
    delegate({ issuer: authority('root') }),
    delegate({ issuer: { ...root, subject: 'other' } }),
    delegate({ to: -1 }),
    delegate({ from: 1 }),
    delegate({ extensions: [x.keyUsage(x.KEY_AGREEMENT)] }),
    delegate({ extensions: [x.UNKNOWN_CRITICAL] }),
  ];
  for (const signer of unfit) t.match(await from(signer), unknown('signed neither'));
  t.match(await from(delegate({ hash: 'sha1' })), /^ERR_NOT_ALLOWED/);
  t.match(await check(ocspResponse(responder, [good], { certificates: [] }), { cert: [responder] }), VALID);
});

t.test('certificates in a response that are of no use do not hide the responder', async (t) => {
  const { keys } = responder;
  const useless = [x.hex('3000'), delegate({ keys, hash: 'sha512-256' }).der, delegate({ keys, hash: 'sha1' }).der];
  const certificates = [...useless, ...Array(10).fill(leaf.der), responder.der];
  t.match(await check(ocspResponse(responder, [good], { certificates })), VALID);
  t.match(await check(ocspResponse(responder, [good], { certificates: useless.slice(0, 2) })), /^ERR_UNSUPPORTED/);
});

t.test('a revoked responder is not believed, unless it has id-pkix-ocsp-nocheck', async (t) => {
  const exempt = delegate({ extensions: [x.critical('1.3.6.1.5.5.7.48.1.5', x.NULL)] });
  const offered = { crls: [crl(root, [entry(responder), entry(exempt)])] };
  t.match(await check(ocspResponse(responder, [good]), { offered }), unknown('responder that is revoked'));
  t.match(await check(ocspResponse(exempt, [good]), { offered }), VALID);
  for (const signer of [root, responder, leaf]) {
    const responses = [ocspResponse(responder, [good]), ocspResponse(signer, [answer(responder, 'revoked')])];
    t.match(await check(responses), unknown('responder that is revoked'));
  }
});

t.test("a response of the caller's that cannot be used is reported", async (t) => {
  const lax = { requireStatus: undefined };
  const other = authority('other');
  const foreign = ocspResponse(other, [answer(certificate('leaf', other), 'good')]);
  t.match(await check([ocspResponse(root, [good]), ocspResponse(leaf, [revoked])], lax), unknown('signed neither'));
  t.match(await check([ocspResponse(root, [good]), ocspResponse(leaf, [good])], lax), VALID);
  t.match(await check(foreign), unknown('no current'));
  t.match(await check(foreign, { ...lax, trust: [root, other] }), VALID);
});

t.test('the request has a nonce of 32 bytes, which a response may leave out but not change', async (t) => {
  const nonces = [];
  const echoing =
    (answers, change) =>
    ({ request }) => {
      nonces.push(request.subarray(-34).toString('hex'));
      t.same(request.subarray(-47, -32), x.hex('06092b060105050730010204220420'));
      return ocspResponse(root, answers, { extensions: [x.extension(NONCE, change(request.subarray(-34)))] });
    };
  t.match(await check(echoing([good], (nonce) => nonce)), VALID);
  t.match(await check(echoing([good], () => x.hex(nonces[0]))), unknown('another request'));
  t.match(await check(echoing([revoked], () => x.hex(nonces[0]))), REVOKED);
  t.match(await check(() => ocspResponse(root, [good])), VALID);
  t.match(await check(() => ocspResponse(root, [answer(responder, 'good')])), unknown('another certificate'));
});

t.test("only the caller's own evidence spares the question", async (t) => {
  const source = () => ocspResponse(root, [revoked]);
  t.match(await check(source, { crl: crl(root) }), VALID);
  t.match(await check(source, { crl: crl(root, [], { from: -3, to: -1 }) }), REVOKED);
  t.match(await check(source, { offered: { crls: [crl(root)] } }), REVOKED);
  t.match(await check(() => 'text'), /^ERR_USAGE/);
});

t.test('the client goes on to the next responder until one can be relied on', async (t) => {
  const replies = {
    down: () => new Response(null, { status: 503 }),
    silent: () => new Promise(() => {}),
    large: () => new Response(Buffer.alloc(2 ** 20 + 1)),
    page: () => new Response('<html/>'),
    busy: () => new Response(x.hex('30030a0103')),
    forged: (signer) => new Response(ocspResponse(leaf, [answer(signer, 'good')])),
    good: (signer) => new Response(ocspResponse(root, [answer(signer, 'good')])),
    revoked: (signer) => new Response(ocspResponse(root, [answer(signer, 'revoked')])),
  };
  async function asking(...hosts) {
    const urls = hosts.map((host) => (host.includes(':') ? host : `http://${host}.invalid/`));
    const accesses = urls.map((url) => x.sequence(x.oid('1.3.6.1.5.5.7.48.1'), x.uri(url)));
    const signer = certificate('leaf', root, {
      extensions: [x.extension('1.3.6.1.5.5.7.1.1', x.sequence(...accesses))],
    });
    const asked = [];
    const fetch = async (url, { redirect }) => {
      t.equal(redirect, 'error');
      asked.push(/\/\/([a-z]+)/.exec(url)[1]);
      return replies[asked.at(-1)](signer);
    };
    return {
      verdict: await check(ocspClient({ fetch, timeout: hosts.includes('silent') ? 20 : 60_000 }), {}, signer),
      asked,
    };
  }
  const failing = ['down', 'large', 'page', 'busy', 'forged'];
  t.match(await asking('ldap://good.invalid/', 'down', ...failing, 'revoked', 'good'), {
    verdict: REVOKED,
    asked: [...failing, 'revoked'],
  });
  t.match((await asking('busy', 'good')).verdict, VALID);
  t.match((await asking('busy', 'down')).verdict, unknown('tryLater'));
  t.match((await asking('large')).verdict, /^ERR_CALLBACK.*1 MiB/);
  t.match((await asking('down', 'silent')).verdict, /^ERR_CALLBACK.*within 20 ms/);
  t.equal((await asking(...Array.from({ length: 10 }, (_, n) => `down${n}`))).asked.length, 8);
});
