import { RSA_CERT } from '../support/documents.js';

const attachments = [
  { contentId: 'a', content: 'one\ntwo', contentType: 'text/plain' },
  { contentId: 'b', content: "<a  b='1'/>", contentType: 'application/xml' },
  { contentId: 'c', content: Buffer.of(0, 13, 255) },
];

/** Options of `secure`. */
export const PROTECTIONS = [
  {},
  { to: RSA_CERT },
  { attachments },
  { attachments, attachmentMode: 'complete' },
  { attachments, attachmentMode: 'complete', to: RSA_CERT },
  { attachments, to: RSA_CERT, order: 'encrypt-then-sign' },
];
