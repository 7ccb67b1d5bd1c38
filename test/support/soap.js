import { open, secure } from '../../dist/modules/soap.js';
import { CERT, KEY } from './documents.js';

export const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';
export const ORDER = '<o:order xmlns:o="urn:order">Zürich bolts</o:order>';
export const ACTION = '<a:Action xmlns:a="http://www.w3.org/2005/08/addressing">urn:buy</a:Action>';

export function envelope({ body = ORDER, header = '', namespace = SOAP_11 } = {}) {
  return `<s:Envelope xmlns:s="${namespace}">${header && `<s:Header>${header}</s:Header>`}<s:Body>${body}</s:Body></s:Envelope>`;
}

/** A message as it travels. Its text has one character to a byte, so that a test can change it. */
export async function secured(source = envelope(), options = {}) {
  const message = await secure(source, { key: KEY, cert: CERT, ...options });
  return {
    message,
    contentType: message.contentType,
    text: Buffer.from(await message.body.bytes()).toString('latin1'),
  };
}

/** Reads all of it. A replay is no matter unless the test gives a cache. */
export async function opened({ text, contentType }, options = {}, wrap = (bytes) => bytes) {
  const message = await open(wrap(Buffer.from(text, 'latin1')), {
    from: CERT,
    contentType,
    replayCache: false,
    ...options,
  });
  const files = {};
  for (const { contentId, content } of message.attachments) files[contentId] = Buffer.from(await content.bytes());
  return { message, files, xml: await message.envelope.text() };
}

export function changed(wire, pattern, replacement) {
  const text = wire.text.replace(pattern, replacement);
  if (text === wire.text) throw new Error(`the message does not have ${pattern}`);
  return { ...wire, text };
}
