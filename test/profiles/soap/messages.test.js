import { randomBytes } from 'node:crypto';
import t from 'tap';
import { records } from '../../../dist/modules/index.js';
import { faultFor, MemoryReplayCache, open, secure } from '../../../dist/modules/soap.js';
import { CERT, KEY, RSA_CERT, RSA_KEY } from '../../support/documents.js';
import { ACTION, changed, envelope, opened, ORDER, secured, SOAP_12 } from '../../support/soap.js';
import { inChunks, toArray } from '../../support/streams.js';

const NO_KEY = { key: undefined, cert: undefined };
const plain = await secured();

t.test('by default the Body and a Timestamp are signed, and only signed parts come out', async (t) => {
  const wire = await secured(envelope({ header: `${ACTION}<x:Note xmlns:x="urn:x">unsigned</x:Note>` }), {
    signed: ['body', 'timestamp', 'Header/wsa:*'],
  });
  t.equal(wire.contentType, 'text/xml; charset=utf-8');
  const { message, xml } = await opened(changed(wire, 'bolts', 'bol<!--unsigned-->ts'), {}, (bytes) =>
    inChunks(bytes, 7),
  );
  t.match(
    xml,
    /^<soap:Envelope [^>]*><soap:Header><a:Action [^>]*>urn:buy<\/a:Action><\/soap:Header><s:Body [^>]*><o:order[^>]*>Zürich bolts</,
  );
  t.notMatch(xml, /unsigned|Security/);
  t.match(message, { version: '1.1', signers: [{ source: 'key' }], timestamp: { created: Date } });
  t.match((await opened(wire, { output: 'document' })).xml, /Security.*unsigned/);
});

t.test('every order, version and encoding, with headers, tokens and the signature encrypted', async (t) => {
  const source = envelope({ header: ACTION, namespace: SOAP_12 });
  const cases = [
    {
      encrypted: ['body', 'wsa:Action', 'signature', 'username'],
      signed: ['body', 'timestamp', 'wsa:Action', 'username', 'token'],
    },
    {
      encrypted: ['body', 'wsa:Action', 'username'],
      signed: ['body', 'timestamp', 'wsa:Action'],
      order: 'encrypt-then-sign',
    },
    { encrypted: ['order', 'wsa:Action', 'username'], signed: ['body', 'timestamp', 'wsa:Action'], to: CERT },
  ];
  for (const options of cases) {
    for (const bytes of [Buffer.from(source), Buffer.from(`\ufeff${source}`, 'utf16le')]) {
      const wire = await secured(bytes, { to: RSA_CERT, username: { name: 'ada', password: 'pw' }, ...options });
      t.notMatch(wire.text.replaceAll('\0', ''), /bolts|urn:buy|>ada</);
      const { xml, message } = await opened(wire, {
        key: [RSA_KEY, KEY],
        encrypted: options.encrypted,
        password: () => 'pw',
      });
      t.match(xml, /<soap:Header><a:Action.*urn:buy.*Zürich bolts/);
      t.match(message, { version: '1.2', username: 'ada' });
    }
  }
});

t.test('a certificate is named in every way, and found by each', async (t) => {
  for (const how of ['certificate', 'pkipath', 'pkcs7', 'embedded', 'issuer-serial', 'ski', 'thumbprint']) {
    const wire = await secured(envelope(), {
      keyReference: how,
      to: RSA_CERT,
      recipientReference: how,
      signed: ['body', 'timestamp', 'token'],
    });
    const asked = [];
    const key = (hints) => (asked.push(hints), RSA_KEY);
    t.match(
      (await opened(wire, { from: undefined, trust: [RSA_CERT, CERT], key })).message.signers,
      [{ source: 'trust' }],
      how,
    );
    t.equal(
      ['certificates', 'issuerSerials', 'subjectKeyIdentifiers', 'certificateDigests'].flatMap((kind) => asked[0][kind])
        .length,
      1,
    );
  }
});

t.test('what does not meet the policy is refused', async (t) => {
  const body = /<s:Body.*<\/s:Body>/.exec(plain.text)[0];
  const forged = '<s:Body>forged</s:Body>';
  const moved = (wrapper) => changed(changed(plain, body, forged), '</soap:Header>', `${wrapper}$&`);
  const cases = [
    [changed(plain, 'bolts', 'nuts'), 'ERR_DIGEST_MISMATCH'],
    [moved(`<w xmlns="urn:w">${body}</w>`), 'ERR_NOT_COVERED'],
    [moved(body), 'ERR_SYNTAX'],
    [
      changed(
        await secured(envelope({ header: ACTION }), { signed: ['body', 'timestamp', 'wsa:Action'] }),
        /<a:Action.*<\/a:Action>/,
        '<w>$&</w>',
      ),
      'ERR_NOT_COVERED',
    ],
    [changed(plain, body, `$&${forged}`), 'ERR_SYNTAX'],
    [changed(plain, '</soap:Header>', `<w xmlns="urn:w">${body}</w>$&`), 'ERR_DUPLICATE_ID'],
    [
      changed(plain, /<wsu:Timestamp.*<\/wsu:Timestamp>/, (old) => `<w>${old}</w>${old.replace(/Id="/, '$&new')}`),
      'ERR_NOT_COVERED',
    ],
    [changed(plain, /<wsse:Security .*<\/wsse:Security>/, '$&$&'), 'ERR_SYNTAX'],
    [changed(plain, /<ds:Signature .*<\/ds:Signature>/, ''), 'ERR_NO_SIGNATURE'],
    [changed(plain, '</soap:Header>', '<x:Must xmlns:x="urn:x" s:mustUnderstand="1"/>$&'), 'ERR_NOT_COVERED'],
    [{ text: envelope({ body: '' }) }, 'ERR_NO_SIGNATURE'],
    [{ text: '<order/>' }, 'ERR_SYNTAX'],
    [await secured(envelope(), { timestamp: false }), 'ERR_NOT_COVERED'],
    [await secured(envelope(), { signed: ['timestamp'] }), 'ERR_NOT_COVERED'],
    [await secured(envelope(), { key: RSA_KEY, cert: RSA_CERT }), 'ERR_NO_KEY'],
  ];
  for (const [wire, code] of cases) await t.rejects(opened(wire), { code }, code);
  await t.rejects(
    opened(await secured(envelope(), { key: RSA_KEY, cert: RSA_CERT }), { key: RSA_KEY }),
    { code: 'ERR_NO_KEY' },
    'the key that decrypts is no signer',
  );
  await t.rejects(opened(plain, { signed: [] }), { code: 'ERR_USAGE' });
});

t.test('one signature must cover it all', async (t) => {
  const [old, fresh] = [
    await secured(envelope(), { signed: ['body'], timestamp: false }),
    await secured(envelope(), { signed: ['timestamp'] }),
  ];
  const mixed = changed(
    old,
    '</wsse:Security>',
    `${/<wsse:Security [^>]*>(.*)<\/wsse:Security>/.exec(fresh.text)[1]}$&`,
  );
  await t.rejects(opened(mixed), { code: 'ERR_NOT_COVERED', message: /no one signature/ });
});

t.test('what must be encrypted may not come in the clear', async (t) => {
  const options = { key: RSA_KEY, signed: [], encrypted: ['body'] };
  const wire = await secured(envelope(), { ...NO_KEY, to: RSA_CERT });
  t.match((await opened(wire, options)).xml, ORDER);
  const unlisted = changed(wire, /<xenc:ReferenceList.*<\/xenc:ReferenceList>/, '');
  for (const bad of [plain, unlisted, changed(wire, '</s:Body>', 'text$&'), changed(wire, '</s:Body>', '<a/>$&')])
    await t.rejects(opened(bad, options), { code: 'ERR_NOT_ENCRYPTED' });
  await t.rejects(opened(wire, { ...options, encrypted: ['typo'] }), { code: 'ERR_NOT_ENCRYPTED' });
});

t.test('CBC needs its allow value unless the ciphertext is signed', async (t) => {
  const inCbc = (order) => secured(envelope(), { to: RSA_CERT, cipher: 'aes128-cbc', order });
  await t.rejects(opened(await inCbc('sign-then-encrypt'), { key: RSA_KEY }), { code: 'ERR_NOT_ALLOWED' });
  t.match((await opened(await inCbc('encrypt-then-sign'), { key: RSA_KEY })).xml, ORDER);
});

t.test('a message is good for a while, and once', async (t) => {
  const at = (seconds) => new Date(Date.now() + 1000 * seconds);
  for (const seconds of [-50, 340]) await t.resolves(opened(plain, { at: at(seconds) }));
  for (const options of [{ at: at(-90) }, { at: at(400) }, { at: at(30), maxAge: 10, clockSkew: 0 }])
    await t.rejects(opened(plain, options), { code: 'ERR_STALE' });
  await t.rejects(opened(await secured(envelope(), { timestamp: 10 }), { at: at(100) }), { code: 'ERR_STALE' });
  for (const replayCache of [undefined, new MemoryReplayCache()]) {
    await t.rejects(opened(changed(plain, 'bolts', 'nuts'), { replayCache }), { code: 'ERR_DIGEST_MISMATCH' });
    await t.resolves(opened(plain, { replayCache }));
    await t.rejects(opened(changed(plain, '<s:Body', ' $&'), { replayCache }), { code: 'ERR_REPLAY' });
  }
  const full = new MemoryReplayCache(2);
  t.strictSame(
    [full.add('old', 0), full.add('a', 9000), full.add('b', 9000), full.add('a', 9000)],
    [true, true, true, false],
  );
  t.throws(() => full.add('c', 9000), { code: 'ERR_LIMIT' });
});

t.test('a user proves a password as text, as a digest, or by signing with its key', async (t) => {
  const password = (name) => ({ ada: 'pässword' })[name];
  for (const type of ['text', 'digest', 'derived-key']) {
    const options = { from: undefined, password, signed: type === 'derived-key' ? undefined : [] };
    const as = (name, password) => secured(envelope(), { ...NO_KEY, username: { name, password, type } });
    const [good, replayCache] = [await as('ada', 'pässword'), new MemoryReplayCache()];
    t.equal((await opened(good, { ...options, replayCache })).message.username, 'ada');
    await t.rejects(opened(good, { ...options, replayCache }), { code: 'ERR_REPLAY' });
    const code = type === 'derived-key' ? 'ERR_SIGNATURE_INVALID' : 'ERR_AUTHENTICATION';
    for (const bad of [await as('ada', 'guess'), await as('eve', 'undefined')])
      await t.rejects(opened(bad, options), { code });
    if (type === 'derived-key')
      await t.rejects(opened(good, { password }), { code: 'ERR_NO_KEY' }, 'but never in the place of from');
  }
  await t.rejects(opened(plain, { password }), { code: 'ERR_AUTHENTICATION' });
  const claimed = changed(
    plain,
    '</wsse:Security>',
    '<wsse:UsernameToken><wsse:Username>ada</wsse:Username></wsse:UsernameToken>$&',
  );
  await t.rejects(opened(claimed, { password }), { code: 'ERR_AUTHENTICATION' });
});

t.test("a token of another kind goes to the caller's function", async (t) => {
  const secret = randomBytes(32);
  const token = {
    xml: '<wsse:BinarySecurityToken wsu:Id="k" ValueType="urn:kerberos">AAAA</wsse:BinarySecurityToken>',
    reference: '<wsse:Reference URI="#k"/>',
  };
  const wire = await secured(envelope(), { ...NO_KEY, secret, token });
  t.match(
    (
      await opened(wire, {
        from: undefined,
        token: (element) => (element.attribute('ValueType') === 'urn:kerberos' ? { secret } : undefined),
      })
    ).xml,
    ORDER,
  );
  await t.rejects(opened(wire, { token: () => undefined }), { code: 'ERR_NO_KEY' });
});

t.test('a reply confirms its request, and may use its key again', async (t) => {
  const request = await secured(envelope(), { to: RSA_CERT });
  const { message: inReplyTo } = await opened(request, { key: RSA_KEY });
  const reply = await secured(envelope(), { inReplyTo, to: 'request' });
  t.match(reply.text, 'EncryptedKeySHA1');
  t.match((await opened(reply, { inReplyTo: request.message })).xml, ORDER);
  await t.rejects(opened(await secured(envelope(), { inReplyTo }), { inReplyTo: plain.message }), {
    code: 'ERR_NOT_CONFIRMED',
  });
  await t.rejects(opened(plain, { inReplyTo: request.message }), { code: 'ERR_NOT_CONFIRMED' });
});

t.test('each actor has its own header', async (t) => {
  const both = await secured(Buffer.from(plain.text, 'latin1'), { key: RSA_KEY, cert: RSA_CERT, actor: 'urn:gateway' });
  t.equal((await toArray(records(Buffer.from(both.text, 'latin1'), 'Security'))).length, 2);
  for (const options of [{}, { actor: 'urn:gateway', from: RSA_CERT }])
    t.match((await opened(both, options)).xml, ORDER);
  await t.rejects(opened(both, { actor: 'urn:other' }), { code: 'ERR_NO_SIGNATURE' });
  await t.rejects(secured(Buffer.from(plain.text, 'latin1')), { code: 'ERR_USAGE' });
});

t.test('every failed check is the same fault', async (t) => {
  const wire = await secured(envelope({ namespace: SOAP_12 }), { to: RSA_CERT });
  const faultOf = (bad, options) => opened(bad, { key: RSA_KEY, ...options }).catch(faultFor);
  const failures = [
    await faultOf(changed(wire, /(?<=<xenc:CipherValue>.{20})..../g, 'AAAA')),
    await faultOf(wire, { from: RSA_CERT }),
    await faultOf(wire, { at: new Date(0) }),
    await faultOf(changed(wire, 'ecdsa-sha256', 'unknown')),
  ];
  t.equal(new Set(failures.map((fault) => JSON.stringify(fault))).size, 1);
  t.match(failures[0], { status: 400, contentType: /soap\+xml/, text: /soap:Sender.*wsse:FailedCheck/ });
  t.match(await faultOf(changed(plain, 'ecdsa-sha256', 'unknown')), {
    status: 500,
    text: /<faultcode>wsse:UnsupportedAlgorithm/,
  });
  t.match((await faultOf({ text: '<' })).text, 'wsse:InvalidSecurity');
  t.match(faultFor(new Error('secret')).text, /^(?!.*secret).*soap:Server/);
});

t.test('mistakes in the options are refused', async (t) => {
  const cases = [
    {},
    { to: RSA_CERT, signed: ['body'] },
    { key: KEY, encrypted: ['body'] },
    { key: KEY, keyReference: 'ski' },
    { key: KEY, to: 'request' },
    { to: RSA_CERT, encrypted: ['Header'] },
  ];
  for (const options of cases) await t.rejects(secure(envelope({ header: ACTION }), options), { code: 'ERR_USAGE' });
  await t.rejects(secure(envelope(), { key: KEY, signed: ['typo'] }), { code: 'ERR_SELECTION' });
  await t.rejects(open(plain.text, { form: CERT }), { code: 'ERR_USAGE' });
});

t.test('a signed Timestamp cannot be hidden, even where none is required', async (t) => {
  for (const output of ['signed', 'document'])
    await t.rejects(
      opened(changed(plain, /<wsu:Timestamp.*<\/wsu:Timestamp>/, '<w>$&</w>'), { signed: ['body'], output }),
      { code: 'ERR_NOT_COVERED' },
    );
});

t.test('encrypting first keeps the default namespace, and signs the key', async (t) => {
  const wire = await secured(envelope({ body: '<order/>' }).replace('>', ' xmlns="urn:app">'), {
    to: RSA_CERT,
    order: 'encrypt-then-sign',
  });
  const [order] = await toArray(records((await opened(wire, { key: RSA_KEY })).xml, 'order'));
  t.equal(order.namespaceURI, 'urn:app');
  await t.rejects(opened(changed(wire, /(?<=<xenc:CipherValue>.{20})..../, 'AAAA'), { key: RSA_KEY }), {
    code: 'ERR_DIGEST_MISMATCH',
  });
  await t.rejects(secured(envelope(), { to: RSA_CERT, order: 'encrypt-then-sign', encrypted: ['timestamp'] }), {
    code: 'ERR_USAGE',
  });
});

t.test('a digest does not come twice under another spelling of its user', async (t) => {
  const wire = await secured(envelope(), { ...NO_KEY, username: { name: 'ada', password: 'pw' } });
  const options = { signed: [], password: () => 'pw', replayCache: new MemoryReplayCache() };
  await opened(wire, options);
  await t.rejects(opened(changed(wire, '>ada<', '>Ada<'), options), { code: 'ERR_REPLAY' });
});
