// What the manual's examples take for granted.
import { sign } from '../../dist/index.js';
import { DSIG, readCorpus, RSA_CERT, RSA_KEY, XMLENC, XMLENC11 } from './documents.js';

export const KEY_FILES = { 'key.pem': RSA_KEY, 'cert.pem': RSA_CERT };
export const SUBJECT = 'CN=xmlseal test key rsa';

/** A key with its path, which ends at `ROOTS`. */
export const CERTIFIED = ['signer.key', 'signer.pem', 'ca.pem'].map((name) => readCorpus(`pki/${name}`)).join('');
export const CERTIFIED_CERT = readCorpus('pki/signer.pem');
export const ROOTS = readCorpus('pki/root.pem');

// These are in canonical form, so each is also its own signed content.
export const ORDER = '<order><item>bolts</item><Payment>4111</Payment></order>';
export const FEED = '<feed><item sku="A"><price>3</price></item><item sku="B"></item></feed>';
export const EVENTS = '<feed><event id="a">opened</event><event id="b">closed</event></feed>';
export const ASSERTION = '<Assertion ID="assertion"><Issuer>idp</Issuer><Subject>user</Subject></Assertion>';
export const RESPONSE = `<Response>${ASSERTION}</Response>`;

export const SIGNED_ORDER = await sign(ORDER, { key: RSA_KEY, cert: RSA_CERT }).text();
export const REINDENTED_ORDER = SIGNED_ORDER.replace(/<item>|<Payment>|<ds:Signature /g, '\n  $&').replace(
  '</order>',
  '\n$&',
);

const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
export const SIGNATURE_TEMPLATE = `<Response>${ASSERTION}<Signature xmlns="${DSIG}">
  <SignedInfo>
    <CanonicalizationMethod Algorithm="${EXCLUSIVE}"/>
    <SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
    <Reference URI="#assertion">
      <Transforms><Transform Algorithm="${EXCLUSIVE}"/></Transforms>
      <DigestMethod Algorithm="${XMLENC}sha256"/><DigestValue/>
    </Reference>
  </SignedInfo>
  <SignatureValue/><KeyInfo><X509Data/></KeyInfo>
</Signature></Response>`;

export const CIPHER_TEMPLATE = `<EncryptedData xmlns="${XMLENC}" Type="${XMLENC}Element">
  <EncryptionMethod Algorithm="${XMLENC11}aes256-gcm"/>
  <KeyInfo xmlns="${DSIG}"><EncryptedKey xmlns="${XMLENC}">
    <EncryptionMethod Algorithm="${XMLENC}rsa-oaep-mgf1p"/><CipherData><CipherValue/></CipherData>
  </EncryptedKey></KeyInfo>
  <CipherData><CipherValue/></CipherData>
</EncryptedData>`;
