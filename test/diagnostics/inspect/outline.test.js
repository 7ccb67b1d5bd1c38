import { generateKeyPairSync, X509Certificate } from 'node:crypto';
import t from 'tap';
import { CASES } from '../../../corpus/cases.js';
import { ENCRYPTION_CASES } from '../../../corpus/encryption-cases.js';
import { encrypt, inspect, sign } from '../../../dist/modules/index.js';
import { encryptersOf } from '../../interop/encryption-peers.js';
import { peersOf } from '../../interop/peers.js';
import { CERT, DSIG, KEY, readCorpus, RSA_CERT, XMLENC, XMLENC11 } from '../../support/documents.js';
import { asStream } from '../../support/streams.js';
import {
  cipherValue,
  encryptedData,
  encryptedKey,
  keyInfo,
  kindsIn,
  reference,
  signature,
  signatureOver,
  targetsIn,
} from './documents.js';

const WSSE = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd';
const base64Of = (pem) => new X509Certificate(pem).raw.toString('base64');
const keyInfoOf = async (content) => (await inspect(signature('', keyInfo(content)))).signatures[0].keyInfo;

t.test('it names the words that each document of the corpus is accepted with', async (t) => {
  const needsOf = async (name) => (await inspect(readCorpus(name))).needs;
  // The JDK wrote these out without their DTD.
  const cases = Object.entries(CASES).filter(([name]) => !name.startsWith('dtd-'));
  for (const [name, details] of cases)
    for (const peer of peersOf(details))
      t.same(await needsOf(`signed/${name}.${peer.name}.xml`), details.options?.allow ?? [], name);
  for (const [name, details] of Object.entries(ENCRYPTION_CASES))
    for (const peer of encryptersOf(details))
      t.same(await needsOf(`encrypted/${name}.${peer.name}.xml`), details.allow, name);
});

t.test('a signature is outlined with its algorithms and certificate, as frozen plain data', async (t) => {
  const outline = await inspect(sign('<order>\n</order>', { key: KEY, cert: CERT }));
  const x509 = new X509Certificate(CERT);
  t.match(outline, { notice: /proves nothing/, complaint: undefined });
  t.match(outline.signatures, [
    {
      path: '/order/Signature',
      position: { line: 2, column: 1 },
      canonicalization: { name: 'exc-c14n' },
      algorithm: { name: 'ecdsa-sha256', uri: 'http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256' },
      references: [
        {
          target: { kind: 'document' },
          transforms: [{ name: 'enveloped' }, { name: 'exc-c14n' }],
          digestAlgorithm: { name: 'sha256' },
        },
      ],
    },
  ]);
  const { certificates } = outline.signatures[0].keyInfo;
  t.same(certificates, [
    {
      subject: x509.subject.split('\n').reverse().join(','),
      issuer: x509.issuer.split('\n').reverse().join(','),
      serialNumber: String(BigInt(`0x${x509.serialNumber}`)),
      notBefore: new Date(x509.validFrom).toISOString(),
      notAfter: new Date(x509.validTo).toISOString(),
      key: 'ec prime256v1',
      fingerprint256: x509.fingerprint256,
    },
  ]);
  t.ok([outline, certificates, certificates[0], outline.omitted].every(Object.isFrozen));
});

t.test('a reference is followed to its element, wherever that is', async (t) => {
  const uris = ['#root', '#early', '#own', "#xpointer(id('object'))", '#l%C3%A4te'];
  const signed = signature(uris.map((uri) => reference(uri)).join(''), '<Object Id="object"/>', ' Id="own"');
  const outline = await inspect(`<r ID="root"><a xml:id=" early "/>${signed}\n<b id="l&#xE4;te"/></r>`);
  t.match(targetsIn(outline), [
    { path: '/r', relation: 'ancestor' },
    { path: '/r/a', relation: 'before', position: { line: 1, column: 14 } },
    { path: '/r/Signature', relation: 'self' },
    { path: '/r/Signature/Object', relation: 'descendant' },
    { path: '/r/b', relation: 'after', position: { line: 2, column: 1 } },
  ]);
});

t.test('a reference that leads to no single element says why', async (t) => {
  const signed = signatureOver('#thrice', '#none', 'a.xml', undefined, '#a b', '#xpointer(//a)');
  const outline = await inspect(`<r><a Id="thrice"/>${signed}<b id="thrice"/><c ID="thrice"/></r>`);
  t.same(kindsIn(outline), ['duplicate', 'missing', 'external', 'external', 'invalid', 'expression']);
  t.match(targetsIn(outline)[0], { count: 3, elements: [{ path: '/r/a' }, { path: '/r/b' }] });
  t.same(outline.needs, []);
});

t.test('other ID attributes can be named, and one that a DTD may declare is not called missing', async (t) => {
  const document = `<r key="k">${signatureOver('#k')}</r>`;
  t.same(kindsIn(await inspect(document, { idAttributes: ['key'] })), ['element']);
  const withDtd = `<!DOCTYPE r [<!ATTLIST r key ID #IMPLIED>]>${document}`;
  t.match(await inspect(withDtd), { needs: ['dtd'], complaint: { code: 'ERR_NOT_ALLOWED' } });
  const allowed = await inspect(withDtd, { allow: ['dtd'] });
  t.same([kindsIn(allowed), allowed.complaint], [['unknown'], undefined]);
  t.same((await inspect(`<!DOCTYPE r SYSTEM "[>" [ ]>${document}`)).needs, []);
});

t.test('a Signature counts only in its namespace, and also within another', async (t) => {
  const decoys = `<Signature/><ds:Signature xmlns:ds="urn:other"/><!--${signature()}--><![CDATA[${signature()}]]>`;
  const nested = signature('', `<Object>${reference('')}${signature()}</Object>`);
  const { signatures } = await inspect(`<r xmlns:ds="${DSIG}">${decoys}<ds:Signature/>${nested}</r>`);
  t.same(
    signatures.map(({ path, references }) => [path, references.length]),
    ['/r/Signature', '/r/Signature', '/r/Signature/Object/Signature'].map((path) => [path, 0]),
  );
});

t.test('XPath needs its allow value only where it is valid and cannot be streamed', async (t) => {
  const needsOf = async (uri, algorithm, xpath) => {
    const transforms = `<Transforms><Transform Algorithm="${algorithm}"><XPath>${xpath}</XPath></Transform></Transforms>`;
    return (await inspect(signature(reference(uri, transforms)))).needs;
  };
  const filter2 = 'http://www.w3.org/2002/06/xmldsig-filter2';
  t.same(await needsOf('', filter2, 'here()/ancestor::ds:Signature[1]'), []);
  t.same(await needsOf('a.xml', filter2, 'here()/ancestor::ds:Signature[1]'), ['xpath']);
  t.same(await needsOf('', filter2, 'here()/ancestor::ds:Reference[1]'), ['xpath']);
  t.same(await needsOf('', filter2, '(('), []);
  t.same(await needsOf('', 'http://www.w3.org/2001/04/xmldsig-more/xptr', 'xpointer(//a[b])'), ['xpath']);
  t.same(await needsOf('#xpointer(//a[b])', 'urn:unknown', ''), ['xpath']);
});

t.test('every hint in a KeyInfo is listed, readable or not', async (t) => {
  const serial = '<X509IssuerName>CN=A &amp; B</X509IssuerName><X509SerialNumber> 7 </X509SerialNumber>';
  const data = `<X509IssuerSerial>${serial}</X509IssuerSerial><X509Certificate>AAAA</X509Certificate><X509CRL>${'A'.repeat(999)}</X509CRL>`;
  const name = '<KeyName>Zü<!-- -->rich <![CDATA[&lt;]]]>&#x110000;&other;</KeyName>';
  t.same(await keyInfoOf(`${name}<X509Data>${data}</X509Data><RetrievalMethod URI="#k"/><RSAKeyValue/>`), {
    names: ['Zürich &lt;]&#x110000;&other;'],
    certificates: [],
    issuerSerials: [{ issuer: 'CN=A & B', serialNumber: '7' }],
    otherHints: [
      { element: 'X509Certificate', value: 'cannot be read' },
      { element: 'X509CRL', value: `${'A'.repeat(256)}…` },
      { element: 'RetrievalMethod', value: '#k' },
      { element: 'RSAKeyValue', value: 'cannot be read' },
    ],
  });
});

t.test('a short key needs legacy, and no value of allow admits an HMAC key that anyone could have sent', async (t) => {
  const { privateKey: key } = generateKeyPairSync('rsa', { modulusLength: 1024 });
  const modulus = Buffer.from(key.export({ format: 'jwk' }).n, 'base64url').toString('base64');
  const value = `<KeyValue><RSAKeyValue><Modulus>${modulus}</Modulus><Exponent>AQAB</Exponent></RSAKeyValue></KeyValue>`;
  t.same((await keyInfoOf(value)).otherHints, [{ element: 'RSAKeyValue', value: '1024-bit rsa' }]);
  t.same((await inspect(signature('', keyInfo(value)))).needs, ['legacy']);
  t.same((await inspect(signature('', keyInfo(encryptedKey(''))))).needs, []);
});

t.test('a token reference leads to its certificate', async (t) => {
  const token = `<w:BinarySecurityToken Id="t">${base64Of(RSA_CERT)}</w:BinarySecurityToken>`;
  const pointer = (uri) => `<w:SecurityTokenReference><w:Reference URI="${uri}"/></w:SecurityTokenReference>`;
  const signed = signature('', keyInfo(pointer('#t') + pointer('#none')));
  const { signatures } = await inspect(`<r xmlns:w="${WSSE}">${signed}${token}</r>`);
  t.match(signatures[0].keyInfo, { certificates: [{ key: /-bit rsa/ }], otherHints: [{ value: '#none' }] });
});

t.test('encrypted data is outlined with its size and each recipient', async (t) => {
  const plaintext = '<r>Zürich</r>';
  const outline = await inspect(encrypt(plaintext, { to: [RSA_CERT, CERT] }));
  t.match(outline.encryptedData, [
    {
      path: '/EncryptedData',
      type: `${XMLENC}Element`,
      cipher: { name: 'aes256-gcm' },
      cipherBytes: 12 + Buffer.byteLength(plaintext) + 16,
      recipients: [
        { keyEncryption: { name: 'rsa-oaep-mgf1p' }, keyInfo: { issuerSerials: [{ issuer: /rsa/ }] } },
        {
          keyEncryption: { name: 'kw-aes256' },
          keyAgreement: { name: 'ecdh-es' },
          keyDerivation: { uri: `${XMLENC11}ConcatKDF` },
          keyInfo: { issuerSerials: [{ issuer: /p256/ }] },
        },
      ],
    },
  ]);
  t.same(outline.unlinkedKeys, []);
});

t.test('a recipient that stands apart is found by URI, by name or by its list', async (t) => {
  const keys = [
    encryptedKey('', ' Id="k" Recipient="uri"'),
    encryptedKey('<CarriedKeyName>n</CarriedKeyName>', ' Recipient="name"'),
    encryptedKey('<ReferenceList><DataReference URI="#d"/></ReferenceList>', ' Recipient="list"'),
    encryptedKey('', ' Recipient="nobody"'),
  ];
  const derived = `<DerivedKey xmlns="${XMLENC11}"><MasterKeyName>password</MasterKeyName></DerivedKey>`;
  const hints = keyInfo(`${derived}<RetrievalMethod URI="#k"/><KeyName>n</KeyName>`);
  const data = encryptedData(`${hints}<CipherData><CipherReference URI="cid:a"/></CipherData>`, ' Id="d"');
  const outline = await inspect(`<r>${keys[0]}${data}${keys.slice(1).join('')}</r>`);
  const namesOf = (list) => list.map(({ recipient, keyInfo }) => recipient ?? keyInfo.names[0]);
  t.same(namesOf(outline.encryptedData[0].recipients), ['password', 'uri', 'name', 'list']);
  t.same(namesOf(outline.unlinkedKeys), ['nobody']);
  t.equal(outline.encryptedData[0].cipherReference, 'cid:a');
});

t.test('whitespace, references and padding are not cipher data', async (t) => {
  const { encryptedData: found } = await inspect(encryptedData(cipherValue('AA&#13;\nA&#65;<![CDATA[AA]]> A=')));
  t.equal(found[0].cipherBytes, 5);
});

t.test('wrong usage, an abort and a failing source are errors, and no complaint', async (t) => {
  await t.rejects(inspect('<r/>', { key: KEY }), { code: 'ERR_USAGE' });
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await t.rejects(inspect(asStream('<r/>'), options), { name: 'AbortError' });
  await t.rejects(inspect(sign('<r><broken></r>', { key: KEY })), { code: 'ERR_MALFORMED' });
  async function* failingLate() {
    yield Buffer.from('<r></wrong>');
    throw new Error('cable cut');
  }
  await t.rejects(inspect(failingLate()), { code: 'ERR_IO' });
});
