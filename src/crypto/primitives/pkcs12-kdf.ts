// The key derivation of PKCS#12 (RFC 7292 appendix B.2), which Node lacks.
import { hash as digestOf } from 'node:crypto';

export const PURPOSE = { key: 1, iv: 2, mac: 3 } as const;

export interface Pkcs12Derivation {
  readonly hash: string;
  /** As a BMPString, with its two zero bytes. */
  readonly password: Uint8Array;
  readonly salt: Uint8Array;
  readonly iterations: number;
}

/** Adds `addend` and one to each block, as big-endian numbers. */
function addToBlocks(blocks: Buffer, addend: Buffer): void {
  for (let start = 0; start < blocks.length; start += addend.length) {
    for (let index = addend.length - 1, carry = 1; index >= 0; index--, carry >>= 8) {
      carry += blocks.readUInt8(start + index) + addend.readUInt8(index);
      blocks[start + index] = carry & 0xff;
    }
  }
}

export function derivePkcs12(
  { hash, password, salt, iterations }: Pkcs12Derivation,
  purpose: number,
  length: number,
): Buffer {
  const blockLength = hash === 'sha384' || hash === 'sha512' ? 128 : 64;
  const repeated = (bytes: Uint8Array): Buffer =>
    bytes.length === 0 ? Buffer.alloc(0) : Buffer.alloc(Math.ceil(bytes.length / blockLength) * blockLength, bytes);
  const input = Buffer.concat([repeated(salt), repeated(password)]);
  let output = Buffer.alloc(0);
  while (output.length < length) {
    let digest: Buffer = Buffer.concat([Buffer.alloc(blockLength, purpose), input]);
    for (let round = 0; round < iterations; round++) digest = digestOf(hash, digest, 'buffer');
    output = Buffer.concat([output, digest]);
    addToBlocks(input, repeated(digest));
  }
  return output.subarray(0, length);
}
