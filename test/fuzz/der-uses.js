// Each place where DER enters, with an input that is accepted there.
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { PASSWORD } from '../../corpus/remake-pki.js';
import { encrypt, loadKey, sign, verify } from '../../dist/modules/index.js';
import { childrenOf } from '../../dist/modules/pki/asn1/der.js';
import { readCorpus } from '../support/documents.js';

const read = (name) => readCorpus(`pki/${name}`);
const derOf = (name) => Buffer.from(String(read(name)).replace(/-----.*-----/g, ''), 'base64');

const [trust, ca, leaf, crl] = [read('root.pem'), read('ca.pem'), derOf('signer.pem'), derOf('ca.crl')];
const ocsp = read('ca.ocsp');
const key = read('signer.key');
const signed = await sign('<r/>', { key, cert: [read('signer.pem'), ca], keyInfo: 'chain' }).text();
const bare = await sign('<r/>', { key, keyInfo: 'none' }).text();

async function signWith(der) {
  const key = await loadKey(der, { password: PASSWORD, limits: { kdfIterations: 20_000 } });
  return sign('<r/>', { key, allow: ['legacy'], keyInfo: key.certificate && 'issuer-serial' }).text();
}

const at = (der, ...path) => path.reduce((parent, index) => childrenOf(parent)[index], der);
const KEY_FILES = ['unprotected.p12', 'legacy.p12', 'openssl3.p12', 'pkcs8-3des.der', 'pkcs8.der', 'sec1.der'];

/** Node takes more for a key than it can work with, and each kind of key has its own ways to be wrong. */
async function usesOfKey(name) {
  const key = createPrivateKey(readCorpus(`keys/${name}.key.pem`));
  const spki = createPublicKey(key).export({ format: 'der', type: 'spki' });
  const document = await sign('<r/>', { key, keyInfo: 'none', allow: ['legacy'] }).text();
  const embedding = (der) =>
    document.replace(
      '</ds:SignatureValue>',
      `$&<ds:KeyInfo><DEREncodedKeyValue xmlns="http://www.w3.org/2009/xmldsig11#">${der.toString('base64')}</DEREncodedKeyValue></ds:KeyInfo>`,
    );
  return [
    { name: `${name} as a signer`, der: key.export({ format: 'der', type: 'pkcs8' }), use: signWith },
    { name: `${name} as a recipient`, der: spki, use: (to) => encrypt('<r/>', { to }).text() },
    {
      name: `${name} in KeyInfo`,
      der: spki,
      use: (der) => verify(embedding(der), { insecureEmbeddedKey: true, allow: ['legacy'] }),
    },
  ];
}

/** `vouched` is the part that an issuer has signed, without which nothing may be accepted. */
export const USES = [
  ...(await Promise.all(['rsa', 'dsa', 'p256', 'ed25519'].map(usesOfKey))).flat(),
  ...KEY_FILES.map((name) => ({ name, der: read(name), use: signWith })),
  ...['bundle.p7c', 'spki.der'].map((name) => ({ name, der: read(name), use: (key) => verify(bare, { key }) })),
  {
    name: 'a certificate in KeyInfo',
    der: leaf,
    vouched: at(leaf, 0),
    use: (der) => verify(signed.replace(leaf.toString('base64'), der.toString('base64')), { trust }),
  },
  { name: 'a certificate that is its own root', der: leaf, use: (trust) => verify(bare, { trust, subject: 'CN=a' }) },
  { name: 'an issuer that is a root', der: derOf('ca.pem'), use: (trust) => verify(signed, { trust, crl, ocsp }) },
  {
    name: 'a revocation list',
    der: crl,
    vouched: at(crl, 0),
    use: (crl) => verify(signed, { trust, crl, requireStatus: 'signer' }),
  },
  {
    name: 'an OCSP response',
    der: ocsp,
    vouched: at(ocsp, 1, 0, 1, 0, 0),
    use: (ocsp) => verify(signed, { trust, ocsp, requireStatus: 'signer' }),
  },
];
