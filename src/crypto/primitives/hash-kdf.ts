// The two derivations that hash a counter with a secret, which Node lacks.
import { hash as digestOf } from 'node:crypto';

function stretch(hash: string, length: number, partsFor: (counter: number) => Uint8Array[]): Buffer {
  let output = Buffer.alloc(0);
  for (let counter = 1; output.length < length; counter++)
    output = Buffer.concat([output, digestOf(hash, Buffer.concat(partsFor(counter)), 'buffer')]);
  return output.subarray(0, length);
}

/** NIST SP 800-56A §5.8.1. */
export function concatKdf(hash: string, secret: Uint8Array, otherInfo: Uint8Array, length: number): Buffer {
  return stretch(hash, length, (counter) => [Buffer.of(0, 0, 0, counter), secret, otherInfo]);
}

/** XML Encryption 1.1 §5.6.2.2. `algorithm` is the URI of what the key is for. */
export function legacyDhKdf(
  hash: string,
  secret: Uint8Array,
  algorithm: string,
  nonce: Uint8Array,
  length: number,
): Buffer {
  const twoDigits = (counter: number): string => counter.toString(16).toUpperCase().padStart(2, '0');
  return stretch(hash, length, (counter) => [
    secret,
    Buffer.from(twoDigits(counter) + algorithm),
    nonce,
    Buffer.from(String(8 * length)),
  ]);
}
