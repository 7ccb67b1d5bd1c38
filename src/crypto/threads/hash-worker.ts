import { createHash } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';
import { type HashTask, LOW_BACKLOG, Ring, SLOT_BYTES, Word } from './hash-ring.js';

const ring = new Ring(workerData as SharedArrayBuffer);

parentPort?.on('message', ({ serial, hash }: HashTask) => {
  const hasher = createHash(hash);
  if (!ring.claim(serial)) return;
  for (let count = 0, isLast = false; !isLast; count = (count + 1) | 0) {
    while (Atomics.load(ring.control, Word.Filled) === count) Atomics.wait(ring.control, Word.Filled, count);
    const content = ring.content(count);
    hasher.update(content);
    isLast = content.length < SLOT_BYTES;
    if (isLast) Atomics.store(ring.control, Word.DigestLength, hasher.digest().copy(ring.digest));
    Atomics.add(ring.control, Word.Hashed, 1);
    const backlog = (Atomics.load(ring.control, Word.Filled) - count - 1) | 0;
    if (isLast || backlog <= LOW_BACKLOG) Atomics.notify(ring.control, Word.Hashed);
  }
});
