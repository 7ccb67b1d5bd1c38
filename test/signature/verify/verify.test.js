import { createSecretKey, generateKeyPairSync, X509Certificate } from 'node:crypto';
import t from 'tap';
import { extractSigned, sign, verify } from '../../../dist/modules/index.js';
import { CERT, DSIG, KEY, RSA_CERT, RSA_KEY, SECRET, signatureIn } from '../../support/documents.js';

const trusted = { key: CERT };
const whole = await sign('<r><a>pay<!-- not --> 10</a></r>', { key: KEY, cert: CERT, id: 'seal' }).text();
const ASSERTION = '<Assertion ID="a1"><Name>user</Name></Assertion>';
const response = await sign(`<Response>${ASSERTION}</Response>`, { key: KEY, select: '#a1' }).text();
const requiring = { key: CERT, require: '/Response/Assertion' };

t.test('the result says who signed what', async (t) => {
  const { signatures } = await verify(whole, {
    key: [RSA_CERT, generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey, { name: 'new', key: CERT }],
  });
  t.match(signatures, [
    {
      id: 'seal',
      path: '/r/Signature',
      algorithm: /ecdsa-sha256$/,
      references: [{ uri: '', covers: { kind: 'document', path: '/r', whole: true } }],
    },
  ]);
  t.match(signatures[0].signer, { source: 'key', index: 2, name: 'new' });
  t.equal(signatures[0].signer.certificate.fingerprint256, new X509Certificate(CERT).fingerprint256);
  t.ok(whole.includes(`>${signatures[0].references[0].digest}<`));
  t.ok(Object.isFrozen(signatures[0].references[0]));
});

t.test('each way to fail has its code', async (t) => {
  await t.rejects(verify('<r/>', trusted), { code: 'ERR_NO_SIGNATURE' });
  await t.rejects(verify(whole.replace('10', '99'), trusted), {
    code: 'ERR_DIGEST_MISMATCH',
    message: /"seal", reference 1 \(URI=""\)/,
  });
  await t.rejects(verify(whole.replace('URI=""', 'URI="#a"'), trusted), { code: 'ERR_SIGNATURE_INVALID' });
  await t.rejects(verify(whole.replace(/(SignatureValue>)[^<]+/, '$1'), trusted), { code: 'ERR_SIGNATURE_INVALID' });
  await t.rejects(verify(whole, { key: RSA_CERT }), { code: 'ERR_NO_KEY' });
  await t.rejects(verify(whole.replace('ecdsa-sha256', 'none'), trusted), { code: 'ERR_UNSUPPORTED' });
  await t.rejects(verify(whole, {}), { code: 'ERR_NO_KEY' });
  await t.rejects(verify(whole, { ...trusted, requires: '/r' }), { code: 'ERR_USAGE' });
  await t.rejects(verify(whole, { ...trusted, partial: 'no' }), { code: 'ERR_USAGE' });
  await t.rejects(verify(whole, { ...trusted, limits: { dept: 1 } }), { code: 'ERR_USAGE' });
});

t.test("the document's own key is only a hint", async (t) => {
  const forged = await sign('<r/>', { key: RSA_KEY, cert: RSA_CERT }).text();
  await t.rejects(verify(forged, trusted), { code: 'ERR_NO_KEY' });
  t.match((await verify(forged, { insecureEmbeddedKey: true })).signatures[0].signer, { source: 'embedded' });
  const lookUp = async ({ certificates }) => (certificates[0].subject.endsWith('p256') ? CERT : undefined);
  await t.resolves(verify(whole, { key: lookUp }));
  await t.rejects(verify(forged, { key: lookUp }), { code: 'ERR_NO_KEY' });
  await t.rejects(verify(whole, { key: () => Promise.reject(new Error('down')) }), {
    code: 'ERR_CALLBACK',
    message: /down/,
  });
});

t.test('a certificate is never an HMAC secret', async (t) => {
  const forged = await sign('<r/>', { secret: SECRET }).text();
  await t.rejects(verify(forged, trusted), { code: 'ERR_NO_KEY', message: /needs a secret/ });
  const certificate = new X509Certificate(CERT);
  for (const secret of [
    CERT,
    CERT.toString(),
    certificate,
    certificate.raw,
    certificate.publicKey,
    createSecretKey(certificate.raw),
    certificate.publicKey.export({ type: 'spki', format: 'der' }),
  ]) {
    await t.rejects(verify(forged, { secret }), { code: 'ERR_BAD_KEY', message: /never an HMAC secret/ });
  }
});

t.test('a signature over a part needs require or partial', async (t) => {
  await t.rejects(verify(response, trusted), {
    code: 'ERR_NOT_COVERED',
    message: /pass --require \/Response\/Assertion /,
  });
  await t.resolves(verify(response, requiring));
  await t.resolves(verify(response, { ...trusted, require: ['Name', '#a1'] }));
  await t.resolves(verify(response, { ...trusted, partial: true }));
  for (const require of ['/Response', 'Absent', []])
    await t.rejects(verify(response, { ...trusted, require }), { code: 'ERR_NOT_COVERED' });
});

t.test('a signed element cannot be moved, twinned or shadowed', async (t) => {
  const evil = '<Assertion ID="a2"><Name>admin</Name></Assertion>';
  const attacks = {
    ERR_NOT_COVERED: [
      `<Extensions>${ASSERTION}</Extensions>`,
      `<Extensions>${ASSERTION}</Extensions>${evil}`,
      evil + ASSERTION,
      ASSERTION + evil,
    ],
    ERR_DUPLICATE_ID: ['ID', 'Id', 'id', 'xml:id'].flatMap((name) => [
      `<x ${name}="a1"/>${ASSERTION}`,
      `${ASSERTION}<x ${name}=" &#97;1"/>`,
    ]),
    ERR_ID_NOT_FOUND: [evil],
  };
  for (const [code, replacements] of Object.entries(attacks)) {
    for (const replacement of replacements)
      await t.rejects(verify(response.replace(ASSERTION, replacement), requiring), { code }, replacement);
  }
});

t.test('only signed bytes come out', async (t) => {
  const stuffed = whole.replace('</ds:Signature>', '<ds:Object><a>pay 99</a></ds:Object></ds:Signature>');
  t.equal(await extractSigned(stuffed, trusted).text(), '<r><a>pay 10</a></r>');
  t.equal(await extractSigned(stuffed, { ...trusted, output: 'document' }).text(), stuffed);
  await t.rejects(verify(stuffed, { ...trusted, require: 'a' }), { code: 'ERR_NOT_COVERED' });
  t.equal(await extractSigned(response.replace('<Response>', '<Response><Extra/>'), requiring).text(), ASSERTION);
});

t.test('all signatures must hold, unless one is selected', async (t) => {
  const document = '<r><a Id="a"><c Id="c"/></a><b Id="b"/></r>';
  const once = await sign(document, { key: KEY, select: ['#b', '#c', '#a'], id: 'first' }).text();
  const twice = await sign(once, { secret: SECRET, select: '#b' }).text();
  const both = { key: CERT, secret: SECRET, partial: true };
  t.equal((await verify(twice, both)).signatures.length, 2);
  t.equal(await extractSigned(twice, both).text(), '<b Id="b"></b><a Id="a"><c Id="c"></c></a>');
  await t.rejects(verify(twice, { key: CERT, require: 'a' }), { code: 'ERR_NO_KEY' });
  await t.resolves(verify(twice, { key: CERT, require: 'a', signature: '#first' }));
  await t.rejects(verify(twice, { secret: SECRET, require: 'a', signature: 'Signature[2]' }), {
    code: 'ERR_NOT_COVERED',
  });
  await t.rejects(verify(twice, { ...both, signature: '#third' }), { code: 'ERR_NO_SIGNATURE', message: /#third/ });
  await t.rejects(verify(twice, { ...both, limits: { signatures: 1 } }), { code: 'ERR_LIMIT' });
  await t.rejects(verify(twice, { ...both, limits: { references: 2 } }), { code: 'ERR_LIMIT' });
});

t.test('the enveloped transform removes only its own signature', async (t) => {
  const doubled = whole.replace('</r>', `${signatureIn(whole)}</r>`);
  await t.rejects(verify(doubled, trusted), { code: 'ERR_DIGEST_MISMATCH' });
});

t.test('signature syntax is read strictly', async (t) => {
  const signedInfo = /<ds:SignedInfo>.*<\/ds:SignedInfo>/.exec(whole)[0];
  const edits = [
    ['<ds:SignatureValue>', `${signedInfo}$&`],
    ['</ds:Signature>', `<ds:Object/>${signedInfo}$&`],
    ['<ds:SignedInfo>', '<ds:Object/>$&'],
    ['<ds:SignedInfo>', 'text$&'],
    ['</ds:Signature>', '<other/>$&'],
    ['</ds:SignatureValue>', '<b/>$&'],
    ['</ds:SignatureValue>', '!$&'],
    ['</ds:Reference>', '<ds:DigestValue/>$&'],
    [/<ds:Reference.*Reference>/, ''],
    [/ Algorithm="[^"]*"/, ''],
  ];
  for (const [from, to] of edits) await t.rejects(verify(whole.replace(from, to), trusted), { code: 'ERR_SYNTAX' }, to);
});

t.test('a comment inside a value does not change its reading', async (t) => {
  const changed = whole.replace('10', '99');
  const [, digest] = /DigestValue>([^<]+)/.exec(await sign('<r><a>pay 99</a></r>', { key: KEY }).text());
  await t.rejects(verify(changed.replace('<ds:DigestValue>', `$&<!--${digest}-->`), trusted), {
    code: 'ERR_DIGEST_MISMATCH',
  });
  await t.resolves(verify(whole.replace(/<ds:(Digest|Signature)Value>..../g, '$&<!-- x -->'), trusted));
});

t.test('elements of XML Signature outside a Signature are payload', async (t) => {
  const xml = await sign(`<r><Reference xmlns="${DSIG}" URI="#x"/><Signature/></r>`, { key: KEY }).text();
  t.equal((await verify(xml, trusted)).signatures.length, 1);
});

t.test('a signature is held in memory only up to captureBytes', async (t) => {
  const padded = whole.replace('<ds:SignatureValue>', `${' '.repeat(100_000)}$&`);
  await t.resolves(verify(padded, trusted));
  await t.rejects(verify(padded, { ...trusted, limits: { captureBytes: 50_000 } }), {
    code: 'ERR_LIMIT',
    message: /captureBytes/,
  });
});
