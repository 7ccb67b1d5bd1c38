// Messages that `secure` would not write, put together from the profiles' own markup.
import { sign } from '../../dist/modules/index.js';
import { KEY } from './documents.js';
import { SOAP_11 } from './soap.js';

const WSS = 'http://docs.oasis-open.org/wss/';
export const WSS10 = `${WSS}2004/01/oasis-200401-wss-`;
export const SWA = `${WSS}oasis-wss-SwAProfile-1.1#`;
const DECLARATIONS = [
  `xmlns:s="${SOAP_11}"`,
  `xmlns:wsse="${WSS10}wssecurity-secext-1.0.xsd"`,
  `xmlns:wsse11="${WSS}oasis-wss-wssecurity-secext-1.1.xsd"`,
  `xmlns:wsu="${WSS10}wssecurity-utility-1.0.xsd"`,
].join(' ');

export const timestamp = (created = new Date()) =>
  `<wsu:Timestamp wsu:Id="time"><wsu:Created>${created.toISOString()}</wsu:Created></wsu:Timestamp>`;

/** The Header has the ID `header`, and the Body `body`. */
export const message = ({ security = timestamp(), headers = '', body = '<order>bolts</order>' } = {}) =>
  `<s:Envelope ${DECLARATIONS}><s:Header wsu:Id="header">${headers}<wsse:Security>${security}</wsse:Security></s:Header><s:Body wsu:Id="body">${body}</s:Body></s:Envelope>`;

/** Adds a signature at the end of the Security header. A reference may be just its URI. */
export function signedOver(xml, references = ['#body', '#time'], options = {}) {
  return sign(xml, {
    key: KEY,
    keyInfo: 'none',
    place: 'in:/*/Header/Security',
    references: references.map((reference) => (typeof reference === 'string' ? { uri: reference } : reference)),
    ...options,
  }).text();
}

/** A message as it travels, for `opened`. Each part is its headers, an empty line and its content. */
export function multipart(xml, parts, rootType = 'text/xml') {
  const root = `Content-ID: <root>\r\nContent-Type: ${rootType}\r\n\r\n${xml}`;
  return {
    contentType: 'multipart/related; boundary=b',
    text: `${[root, ...parts].map((part) => `--b\r\n${part}\r\n`).join('')}--b--\r\n`,
  };
}
