import { MessageChannel, type MessagePort } from 'node:worker_threads';

/** Freeing less than this at once costs more than it saves. */
const MIN_BYTES = 16 * 1024;

let nowhere: MessagePort | undefined;

/**
 * Frees a buffer now. `node:crypto` returns a new one for each chunk, and the collector lets tens of MiB of them pile
 * up. Node 20 has no `ArrayBuffer.prototype.transfer`, but sending a buffer through a closed port does the same.
 */
export function discard(bytes: Uint8Array): void {
  const { buffer } = bytes;
  // Only the whole of a buffer is ours to free. A part may be a slice of Node's shared pool.
  if (bytes.length < MIN_BYTES || bytes.length !== buffer.byteLength || !(buffer instanceof ArrayBuffer)) return;
  if (!nowhere) {
    nowhere = new MessageChannel().port1;
    nowhere.close();
  }
  nowhere.postMessage(undefined, [buffer]);
}
