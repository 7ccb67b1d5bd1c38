// Key transport and key wrap: XML Encryption 1.1 §5.5 and §5.7.
import { createCipheriv, createDecipheriv } from 'node:crypto';
import { type Algorithm, AlgorithmTable } from './table.js';
import { XMLENC, XMLENC11 } from './uris.js';

interface Wrap {
  readonly nodeName: string;
  readonly keyLength: number;
}

type KeyEncryptionFields = { readonly kind: 'oaep' | 'pkcs1' } | ({ readonly kind: 'wrap' } & Wrap);
export type KeyEncryption = Algorithm<KeyEncryptionFields>;

export const KEY_ENCRYPTIONS = new AlgorithmTable<KeyEncryptionFields>('key encryption', {
  'rsa-oaep-mgf1p': { uri: `${XMLENC}rsa-oaep-mgf1p`, kind: 'oaep' },
  'rsa-oaep': { uri: `${XMLENC11}rsa-oaep`, kind: 'oaep' },
  'rsa-1_5': { uri: `${XMLENC}rsa-1_5`, kind: 'pkcs1', needs: 'legacy' },
  'kw-aes256': { uri: `${XMLENC}kw-aes256`, kind: 'wrap', nodeName: 'id-aes256-wrap', keyLength: 32 },
  'kw-aes192': { uri: `${XMLENC}kw-aes192`, kind: 'wrap', nodeName: 'id-aes192-wrap', keyLength: 24 },
  'kw-aes128': { uri: `${XMLENC}kw-aes128`, kind: 'wrap', nodeName: 'id-aes128-wrap', keyLength: 16 },
  'kw-tripledes': { uri: `${XMLENC}kw-tripledes`, kind: 'wrap', nodeName: 'des3-wrap', keyLength: 24, needs: 'legacy' },
});

/** RFC 3394 §2.2.3.1. The triple DES wrap has its own. */
const ivOf = ({ nodeName }: Wrap): Buffer | null => (nodeName === 'des3-wrap' ? null : Buffer.alloc(8, 0xa6));

export function wrapKey(key: Uint8Array, wrap: Wrap, wrappingKey: Uint8Array): Buffer {
  const cipher = createCipheriv(wrap.nodeName, wrappingKey, ivOf(wrap));
  return Buffer.concat([cipher.update(key), cipher.final()]);
}

/** Undefined where its check fails. Node passes empty input, and gives an empty key. */
export function unwrapKey(wrapped: Uint8Array, wrap: Wrap, wrappingKey: Uint8Array): Buffer | undefined {
  try {
    const decipher = createDecipheriv(wrap.nodeName, wrappingKey, ivOf(wrap));
    const key = Buffer.concat([decipher.update(wrapped), decipher.final()]);
    return key.length > 0 ? key : undefined;
  } catch {
    return undefined;
  }
}
