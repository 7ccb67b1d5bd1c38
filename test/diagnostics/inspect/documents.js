import { DSIG, XMLENC } from '../../support/documents.js';

export const reference = (uri, content = '') =>
  `<Reference${uri === undefined ? '' : ` URI="${uri}"`}>${content}<DigestMethod Algorithm="${XMLENC}sha256"/></Reference>`;

export const signature = (references = '', rest = '', attributes = '') =>
  `<Signature xmlns="${DSIG}"${attributes}><SignedInfo>${references}</SignedInfo>${rest}</Signature>`;

export const signatureOver = (...uris) => signature(uris.map((uri) => reference(uri)).join(''));

export const keyInfo = (content) => `<KeyInfo xmlns="${DSIG}">${content}</KeyInfo>`;

export const cipherValue = (text) => `<CipherData><CipherValue>${text}</CipherValue></CipherData>`;

export const encryptedData = (content, attributes = '') =>
  `<EncryptedData xmlns="${XMLENC}"${attributes}>${content}</EncryptedData>`;

export const encryptedKey = (content, attributes = '') =>
  `<EncryptedKey xmlns="${XMLENC}"${attributes}><EncryptionMethod Algorithm="${XMLENC}rsa-oaep-mgf1p"/>${content}</EncryptedKey>`;

export const targetsIn = ({ signatures }) => signatures[0].references.map(({ target }) => target);
export const kindsIn = (outline) => targetsIn(outline).map(({ kind }) => kind);
