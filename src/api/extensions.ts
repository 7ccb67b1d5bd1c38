import type { KeyOptions } from '../keys/key-options.js';
import type { Extension, Extensions } from '../signature/settings.js';

/** The Recommendation of 2002 in its XML mode, and the draft before it. */
const DECRYPTION_TRANSFORMS = ['http://www.w3.org/2002/07/decrypt#XML', 'http://www.w3.org/2001/04/decrypt#'];

/** The transforms that XML Signature gets from XML Encryption, by URI. They are loaded on first use. */
export function transformsFromEncryption(keys: Pick<KeyOptions, 'key' | 'secret'>): Extensions {
  const transform: Extension = async (method, context) => {
    (await import('../encryption/decrypt/decryption-transform.js')).addDecryption(method, context, keys);
  };
  return Object.fromEntries(DECRYPTION_TRANSFORMS.map((uri) => [uri, transform]));
}
