import { createResponse, signMessage, verifyResponse } from '../../dist/modules/saml.js';
import { RSA_CERT, RSA_KEY } from './documents.js';

export const PARTIES = {
  issuer: 'https://idp.example',
  audience: 'https://sp.example',
  recipient: 'https://sp.example/acs',
  inResponseTo: '_request',
};
export const SIGNING = { key: RSA_KEY, cert: RSA_CERT };
export const NAME = 'ada@example.org.evil.example';

export const issued = (details) =>
  createResponse({ ...SIGNING, ...PARTIES, nameId: NAME, attributes: { 'urn:a/role': ['one', '<two>'] }, ...details });
export const consumed = (xml, options) => verifyResponse(xml, { key: RSA_CERT, ...PARTIES, ...options });
export const assertionIn = (xml) => /<saml:Assertion .*<\/saml:Assertion>/.exec(xml)[0];
export const unsigned = (xml) => xml.replace(/<ds:Signature .*?<\/ds:Signature>/g, '');

/** A response that the provider has signed after a change. */
export async function issuedWith(pattern, replacement, details) {
  const plain = unsigned(await issued(details));
  if (plain.replace(pattern, replacement) === plain) throw new Error(`the response does not have ${pattern}`);
  return signMessage(plain.replace(pattern, replacement), SIGNING);
}
