// Node ends the process when it is asked about one of these keys.
import { createPublicKey, X509Certificate } from 'node:crypto';
import t from 'tap';
import { decrypt, encrypt, inspect, loadKey, sign, verify } from '../../../dist/modules/index.js';
import { childrenOf, encodeElement, Tag } from '../../../dist/modules/pki/asn1/der.js';
import { CERT, KEY, readCorpus } from '../../support/documents.js';

const DSIG11 = 'http://www.w3.org/2009/xmldsig11#';
const P256 = '06082a8648ce3d030107';
const hex = (text) => Buffer.from(text, 'hex');
const sequence = (...parts) => encodeElement(Tag.Sequence, Buffer.concat(parts));

const AT_INFINITY = sequence(sequence(hex(`06072a8648ce3d0201${P256}`)), hex('03020000'));
const privateKey = (number) => sequence(hex('020101'), encodeElement(Tag.OctetString, number), hex(`a00a${P256}`));

const [body, ...signature] = childrenOf(new X509Certificate(CERT).raw);
const CERTIFICATE = sequence(sequence(...childrenOf(body).with(6, AT_INFINITY)), ...signature);

const [dsa] = childrenOf(createPublicKey(readCorpus('keys/dsa.key.pem')).export({ format: 'der', type: 'spki' }));
const NEGATIVE_DSA = sequence(dsa, hex('030400020180'));

const KEY_INFOS = [
  `<DEREncodedKeyValue xmlns="${DSIG11}">${NEGATIVE_DSA.toString('base64')}</DEREncodedKeyValue>`,
  `<DEREncodedKeyValue xmlns="${DSIG11}">${AT_INFINITY.toString('base64')}</DEREncodedKeyValue>`,
  `<ds:KeyValue><ECKeyValue xmlns="${DSIG11}"><NamedCurve URI="urn:oid:1.2.840.10045.3.1.7"/><PublicKey>AA==</PublicKey></ECKeyValue></ds:KeyValue>`,
  `<ds:X509Data><ds:X509Certificate>${CERTIFICATE.toString('base64')}</ds:X509Certificate></ds:X509Data>`,
];

t.test('a key file with the point at infinity, or a number that is out of range, is refused', async (t) => {
  for (const der of [AT_INFINITY, CERTIFICATE, NEGATIVE_DSA, privateKey(Buffer.alloc(37, 1)), privateKey(Buffer.of(0))])
    await t.rejects(loadKey(der), { code: 'ERR_BAD_KEY' });
});

t.test('so is such a key that the caller has parsed', async (t) => {
  for (const to of [
    createPublicKey({ key: AT_INFINITY, format: 'der', type: 'spki' }),
    new X509Certificate(CERTIFICATE),
  ])
    await t.rejects(encrypt('<r/>', { to }).text(), { code: 'ERR_BAD_KEY' });
});

t.test('so is such a key in a document', async (t) => {
  const signed = await sign('<r/>', { key: KEY, keyInfo: 'none' }).text();
  const encrypted = await encrypt('<r/>', { to: CERT }).text();
  for (const keyInfo of KEY_INFOS) {
    const document = signed.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${keyInfo}</ds:KeyInfo>`);
    for (const options of [{ insecureEmbeddedKey: true }, { trust: readCorpus('pki/root.pem') }])
      await t.rejects(verify(document, options), { code: 'ERR_SYNTAX' });
    t.equal((await inspect(document)).signatures.length, 1);
    const fromInfinity = encrypted.replace(/(?<=OriginatorKeyInfo>).*(?=<\/\w+:OriginatorKeyInfo)/, keyInfo);
    await t.rejects(decrypt(fromInfinity, { key: KEY }).text(), { name: 'XmlSealError' });
  }
});
