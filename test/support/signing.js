import { createHash } from 'node:crypto';
import { sign, verify } from '../../dist/modules/index.js';
import { SECRET } from './documents.js';

export const sha256 = (data) => createHash('sha256').update(data).digest('base64');
export const sealed = (source, options) => sign(source, { secret: SECRET, ...options }).text();
export const checked = (source, options) => verify(source, { secret: SECRET, ...options });

/** The bytes that a reference with these transforms digests. */
export async function digestedText(document, transforms, { uri = '', ...options } = {}) {
  const signed = await sealed(document, { references: [{ uri, transforms }], ...options });
  const { signatures } = await checked(signed, {
    partial: true,
    digestedBytes: true,
    allow: options.allow,
    resolve: options.resolve,
  });
  return Buffer.from(signatures[0].references[0].bytes).toString();
}
