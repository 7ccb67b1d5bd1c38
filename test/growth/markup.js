// Signatures that nobody made, and data that anyone who knows a public key can encrypt.
import { generateKeyPairSync, publicEncrypt } from 'node:crypto';
import { DSIG, RSA_CERT, XMLENC, XMLENC11 } from '../support/documents.js';
import { AES_KEY, gcm } from '../support/encryption.js';

export const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
export const INCLUSIVE = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';
export const FILTER2 = 'http://www.w3.org/2002/06/xmldsig-filter2';
export const MORE = 'http://www.w3.org/2001/04/xmldsig-more#';
const WSS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-';

/** Every document declares these on its root. */
export const PREFIXES = ` xmlns:d="${DSIG}" xmlns:e="${XMLENC}" xmlns:n="${XMLENC11}" xmlns:f="${FILTER2}" xmlns:w="${WSS}wssecurity-secext-1.0.xsd" xmlns:x="http://www.w3.org/2004/08/xop/include"`;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

export const reference = (transforms = '') =>
  `<d:Reference URI="">${transforms && `<d:Transforms>${transforms}</d:Transforms>`}<d:DigestMethod Algorithm="${XMLENC}sha256"/><d:DigestValue>AAAA</d:DigestValue></d:Reference>`;

const VALUE = Buffer.alloc(64, 1).toString('base64');

export function signature({ keyInfo = '', references = '', inclusive = '', method = 'ecdsa-sha256', form } = {}) {
  const list = inclusive && `<InclusiveNamespaces xmlns="${EXCLUSIVE}" PrefixList="${inclusive}"/>`;
  return `<d:Signature><d:SignedInfo><d:CanonicalizationMethod Algorithm="${form ?? EXCLUSIVE}">${list}</d:CanonicalizationMethod><d:SignatureMethod Algorithm="${MORE}${method}"/>${reference()}${references}</d:SignedInfo><d:SignatureValue>${VALUE}</d:SignatureValue><d:KeyInfo>${keyInfo}</d:KeyInfo></d:Signature>`;
}

export const cipherValue = (bytes) => `<e:CipherValue>${bytes.toString('base64')}</e:CipherValue>`;

export const CIPHERTEXT = gcm('<a/>');
const TRANSPORTED = publicEncrypt(RSA_CERT, AES_KEY);

export function encryptedKey({
  attributes = '',
  algorithm = 'rsa-oaep-mgf1p',
  keyInfo = '',
  value = TRANSPORTED,
  after = '',
} = {}) {
  return `<e:EncryptedKey${attributes}><e:EncryptionMethod Algorithm="${XMLENC}${algorithm}"/>${keyInfo && `<d:KeyInfo>${keyInfo}</d:KeyInfo>`}<e:CipherData>${cipherValue(value)}</e:CipherData>${after}</e:EncryptedKey>`;
}

export const POINTER_TO_KEY = '<d:RetrievalMethod URI="#key"/>';

export function encryptedData({ id, keyInfo = POINTER_TO_KEY, data = cipherValue(CIPHERTEXT) } = {}) {
  return `<e:EncryptedData${id ? ` Id="${id}"` : ''} Type="${XMLENC}Element"><e:EncryptionMethod Algorithm="${XMLENC11}aes256-gcm"/><d:KeyInfo>${keyInfo}</d:KeyInfo><e:CipherData>${data}</e:CipherData></e:EncryptedData>`;
}

export const cipherReference = (uri, transforms = '') =>
  `<e:CipherReference URI="${uri}"><e:Transforms>${transforms}<d:Transform Algorithm="${DSIG}base64"/></e:Transforms></e:CipherReference>`;

export const filter = (...expressions) =>
  `<d:Transform Algorithm="${FILTER2}">${expressions.map((each) => `<f:XPath Filter="subtract">${each}</f:XPath>`).join('')}</d:Transform>`;

const ORIGINATOR = generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey.export({ type: 'spki', format: 'der' });

export const PUBLIC_KEY = `<DEREncodedKeyValue xmlns="http://www.w3.org/2009/xmldsig11#">${ORIGINATOR.toString('base64')}</DEREncodedKeyValue>`;

export const agreement = (index, originators) =>
  `<e:AgreementMethod Algorithm="${XMLENC11}ECDH-ES" i="${index}"><n:KeyDerivationMethod Algorithm="${XMLENC11}ConcatKDF"><n:ConcatKDFParams><d:DigestMethod Algorithm="${XMLENC}sha256"/></n:ConcatKDFParams></n:KeyDerivationMethod><e:OriginatorKeyInfo>${PUBLIC_KEY.repeat(originators)}</e:OriginatorKeyInfo></e:AgreementMethod>`;

export const derivedKey = (salt, iterations) =>
  `<n:DerivedKey><n:KeyDerivationMethod Algorithm="${XMLENC11}pbkdf2"><n:PBKDF2-params><n:Salt><n:Specified>${btoa(String(salt))}</n:Specified></n:Salt><n:IterationCount>${iterations}</n:IterationCount><n:KeyLength>32</n:KeyLength><n:PRF Algorithm="${MORE}hmac-sha256"/></n:PBKDF2-params></n:KeyDerivationMethod></n:DerivedKey>`;
