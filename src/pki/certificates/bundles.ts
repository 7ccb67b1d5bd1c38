// Several certificates as one value. A chain begins with its leaf.
import type { X509Certificate } from 'node:crypto';
import { childrenOf, encodeElement, parsing, Tag } from '../asn1/der.js';

const SIGNED_DATA = Buffer.from('06092a864886f70d010702', 'hex');
const DATA = Buffer.from('06092a864886f70d010701', 'hex');
const VERSION_1 = Buffer.from('020101', 'hex');
const EMPTY_SET = Buffer.from('3100', 'hex');
const FIRST_TAGGED = 0xa0;

const constructed = (tag: number, ...parts: Buffer[]): Buffer => encodeElement(tag, Buffer.concat(parts));

/** RFC 6066 §10.1: the leaf comes last. */
export function encodePkiPath(chain: readonly X509Certificate[]): Buffer {
  return constructed(Tag.Sequence, ...chain.map(({ raw }) => raw).reverse());
}

export function decodePkiPath(der: Buffer): Buffer[] {
  return parsing('a PKIPath', () => childrenOf(der).reverse());
}

/** RFC 2315 §9.1, with no content and no signers. */
export function encodePkcs7(chain: readonly X509Certificate[]): Buffer {
  const certificates = constructed(FIRST_TAGGED, ...chain.map(({ raw }) => raw));
  const signedData = constructed(
    Tag.Sequence,
    VERSION_1,
    EMPTY_SET,
    constructed(Tag.Sequence, DATA),
    certificates,
    EMPTY_SET,
  );
  return constructed(Tag.Sequence, SIGNED_DATA, constructed(FIRST_TAGGED, signedData));
}
