import { XMLENC } from '../support/documents.js';
import { XML } from './xml-format.js';

export const ENCRYPTED_XML = {
  ...XML,
  tokens: [
    // Plaintext is compared by its bytes, so the encoding stays.
    ...XML.tokens.filter((token) => !token.includes('encoding')),
    ...[`"${XMLENC}Content"`, `"${XMLENC}Element"`, `"${XMLENC}aes256-cbc"`, '<xenc:KeySize>8</xenc:KeySize>', 'AAAA'],
    ...['<xenc:CipherReference URI="#lines"/>', '<xenc:EncryptionProperties/>', '<ds:RetrievalMethod URI=""/>'],
  ],
};

/** What took the place of the one EncryptedData of `encrypted` in `decrypted`. */
export function plaintextIn(decrypted, encrypted, shape) {
  if (shape === 'octets') return decrypted;
  const { index, 0: data } = /<((?:\w+:)?EncryptedData)\b.*<\/\1>/s.exec(encrypted);
  return decrypted.slice(index, decrypted.length - (encrypted.length - index - data.length));
}
