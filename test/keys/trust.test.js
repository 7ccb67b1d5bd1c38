import { X509Certificate } from 'node:crypto';
import t from 'tap';
import { sign, verify } from '../../dist/modules/index.js';
import { formatName, keyOfName, parseName } from '../../dist/modules/pki/certificates/name.js';
import { CERT, readCorpus } from '../support/documents.js';
import { asStream } from '../support/streams.js';

const read = (name) => readCorpus(`pki/${name}`);
const [trust, ca] = [read('root.pem'), read('ca.pem')];
const signedBy = (name, options) =>
  sign('<r/>', { key: read(`${name}.key`), cert: [ca, read(`${name}.pem`)], ...options }).text();
const signed = await signedBy('signer');
const SUBJECT = 'emailAddress=signer@example.org,CN=signer,O=Zürich';

t.test('the result holds the path to the root', async (t) => {
  const { signer } = (await verify(signed, { trust: [CERT, trust] })).signatures[0];
  t.equal(signer.source, 'trust');
  t.strictSame(
    signer.chain.map(({ subject }) => subject.split('CN=')[1].split('\n')[0]),
    ['signer', 'Issuing #1', 'root'],
  );
});

t.test('untrusted, expired and not yet valid have their codes, and a pinned certificate has no dates', async (t) => {
  await t.rejects(verify(signed, { trust: CERT }), { code: 'ERR_UNTRUSTED', message: /does not chain/ });
  await t.rejects(verify(await signedBy('signer', { keyInfo: 'certificate' }), { trust }), { code: 'ERR_UNTRUSTED' });
  await t.rejects(verify(signed, { trust, at: new Date('2300-01-01') }), { code: 'ERR_EXPIRED' });
  await t.rejects(verify(signed, { trust, at: new Date('2000-01-01') }), { code: 'ERR_NOT_YET_VALID' });
  await t.resolves(verify(signed, { key: read('signer.pem'), at: new Date('2300-01-01') }));
});

t.test("a trusted certificate beside another's signature proves nothing", async (t) => {
  const forged = await sign('<r/>', {
    key: readCorpus('keys/rsa.key.pem'),
    cert: readCorpus('keys/rsa.cert.pem'),
  }).text();
  const keyInfo = /<ds:X509Data>.*<\/ds:X509Data>/.exec(signed)[0];
  await t.rejects(verify(forged.replace('<ds:X509Data>', `${keyInfo}$&`), { trust }), { code: 'ERR_UNTRUSTED' });
  await t.rejects(verify(forged.replace(/<ds:X509Data>.*<\/ds:X509Data>/, keyInfo), { trust }), {
    code: 'ERR_SIGNATURE_INVALID',
  });
});

t.test('the caller can require a subject or add a check', async (t) => {
  await t.resolves(
    verify(signed, {
      trust,
      subject: ['CN=other', 'E=signer@example.org, cn=SIGNER, O=Z\\C3\\BCrich'],
      checkChain: (chain) => chain.length === 3,
    }),
  );
  for (const options of [
    { subject: 'CN=signer' },
    { subject: [] },
    { checkChain: async () => false },
    { checkChain: () => {} },
  ]) {
    await t.rejects(verify(signed, { trust, ...options }), { code: 'ERR_UNTRUSTED' });
  }
  await t.rejects(verify(signed, { trust, subject: 'signer' }), { code: 'ERR_USAGE' });
  await t.rejects(verify(signed, { key: read('signer.pem'), subject: SUBJECT }), {
    code: 'ERR_USAGE',
    message: /needs trust/,
  });
});

t.test('status comes from lists and responses, of the caller or the document', async (t) => {
  const revoked = await signedBy('revoked');
  for (const evidence of [
    { crl: read('ca.crl') },
    { ocsp: read('ca.ocsp') },
    { ocsp: ({ issuer }) => (issuer.subject === 'CN=root' ? undefined : read('ca.ocsp')) },
  ]) {
    await t.resolves(verify(signed, { trust, requireStatus: 'signer', ...evidence }));
    await t.rejects(verify(signed, { trust, requireStatus: 'chain', ...evidence }), { code: 'ERR_STATUS_UNKNOWN' });
    await t.rejects(verify(revoked, { trust, ...evidence }), { code: 'ERR_REVOKED' });
  }
  await t.resolves(verify(revoked, { trust }));
  await t.rejects(verify(await signedBy('revoked', { crl: read('ca.crl') }), { trust }), { code: 'ERR_REVOKED' });
  await t.resolves(verify(signed.replace('</ds:X509Data>', '<ds:X509CRL/><ds:X509CRL>AAAA</ds:X509CRL>$&'), { trust }));
});

t.test('each way to name a certificate is written, and finds it', async (t) => {
  const written = {
    'issuer-serial': '<ds:X509IssuerName>CN=Issuing #1,O=Example\\, Inc.</ds:X509IssuerName><ds:X509SerialNumber>4098<',
    'subject-name': `<ds:X509SubjectName>${SUBJECT}<`,
    ski: '<ds:X509SKI>',
    digest: Buffer.from(new X509Certificate(read('signer.pem')).fingerprint256.replaceAll(':', ''), 'hex').toString(
      'base64',
    ),
    value: '<ds:Modulus>',
  };
  for (const [keyInfo, text] of Object.entries(written)) {
    const xml = await signedBy('signer', { keyInfo });
    // With a certificate in KeyInfo, only those that a hint names are tried beside it.
    const withDecoy = xml.replace(
      '</ds:KeyInfo>',
      `<ds:X509Data><ds:X509Certificate>${new X509Certificate(ca).raw.toString('base64')}</ds:X509Certificate></ds:X509Data>$&`,
    );
    t.match(xml, text);
    await t.resolves(verify(withDecoy, { trust, cert: read('signer.pem') }), keyInfo);
    await t.rejects(verify(withDecoy, { trust }), { code: 'ERR_NO_KEY' });
  }
  await t.resolves(verify(await signedBy('signer', { keyInfo: 'none' }), { trust, cert: read('bundle.p7b') }));
});

t.test('a function of the hints sees them all', async (t) => {
  let seen;
  await verify(await signedBy('signer', { keyInfo: ['issuer-serial', 'subject-name', 'der'] }), {
    key: async (hints) => (seen = hints).publicKeys,
  });
  t.match(seen, {
    algorithm: /rsa-sha256$/,
    issuerSerials: [{ serialNumber: '4098' }],
    subjectNames: [SUBJECT],
    certificates: { length: 0 },
  });
});

t.test('KeyInfo may point elsewhere, but not in a loop or through a costly transform', async (t) => {
  const data = /<ds:X509Data>.*<\/ds:X509Data>/.exec(signed)[0];
  const reference = (uri) => `<KeyInfoReference xmlns="http://www.w3.org/2009/xmldsig11#" URI="${uri}"/>`;
  const pointing = (pointer, objects = '') =>
    signed.replace(data, pointer).replace('</ds:Signature>', `<ds:Object>${objects}</ds:Object>$&`);
  const twoSteps = pointing(
    reference('#a'),
    `<ds:KeyInfo Id="a"><ds:RetrievalMethod URI="#b"/></ds:KeyInfo>${data.replace('>', ' Id="b">')}`,
  );
  await t.resolves(verify(asStream(twoSteps), { trust }));
  await t.rejects(verify(twoSteps, { trust, limits: { nesting: 1 } }), { code: 'ERR_LIMIT' });
  await t.rejects(verify(twoSteps.replace('"#b"', '"#a"'), { trust }), { code: 'ERR_SYNTAX', message: /loop/ });
  await t.rejects(verify(twoSteps.replace('"#a"', '"#b"'), { trust }), {
    code: 'ERR_SYNTAX',
    message: /must lead to a KeyInfo/,
  });
  const raw = pointing(
    '<ds:RetrievalMethod URI="signer.der" Type="http://www.w3.org/2000/09/xmldsig#rawX509Certificate"/>',
  );
  await t.resolves(verify(raw, { trust, cert: ca, resolve: () => read('certificate.der') }));
  await t.rejects(verify(raw, { trust }), { code: 'ERR_UNRESOLVED' });
  await t.resolves(
    verify(raw, { key: read('signer.pem'), trust, resolve: () => t.fail('a key that holds needs no hint') }),
  );
  const xpath =
    '<ds:Transforms><ds:Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"><ds:XPath>//*</ds:XPath></ds:Transform></ds:Transforms>';
  await t.rejects(
    verify(pointing(`<ds:RetrievalMethod URI="">${xpath}</ds:RetrievalMethod>`), { trust, allow: ['xpath'] }),
    { code: 'ERR_UNSUPPORTED' },
  );
});

t.test('names are compared parsed, and written as RFC 4514 says', async (t) => {
  const same = [
    ['CN=Con\\09trol,C=US', ' cn = con\ttrol ; c=US\n'],
    ['CN=Trailing\\20\\20,O=a=b', 'CN=Trailing\\ ,O=a\\=b'],
    ['CN="a, b"+OU=x', 'OU=x+OID.2.5.4.3=a\\, b'],
    ['1.2.840.113549.1.9.1=#1603614062', 'emailAddress=a@b'],
  ];
  for (const [a, b] of same) t.equal(keyOfName(parseName(a)), keyOfName(parseName(b)));
  t.not(keyOfName(parseName('CN=a\\,O=b')), keyOfName(parseName('CN=a,O=b')));
  t.equal(formatName(parseName('CN=\\#\\00\\+é\\ ,O=b')), 'CN=\\#\\00\\+é\\ ,O=b');
  for (const text of ['', 'CN', 'XX=a', 'CN=a,', 'CN=#0c05', `${'C=a,'.repeat(64)}C=a`])
    t.equal(parseName(text), undefined);
});
