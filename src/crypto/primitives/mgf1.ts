import { createHash } from 'node:crypto';

/** XORs the mask of RFC 8017 §B.2.1 onto `target`. */
export function applyMgf1(hash: string, seed: Uint8Array, target: Uint8Array): void {
  const counter = Buffer.alloc(4);
  for (let done = 0, block = 0; done < target.length; block++) {
    counter.writeUInt32BE(block);
    const mask = createHash(hash).update(seed).update(counter).digest();
    for (const byte of mask.subarray(0, target.length - done)) target[done] = (target[done++] ?? 0) ^ byte;
  }
}
