// Transforms on bytes, for what cannot happen in the pass over the signature's own document.
import { decodeBase64Chunks } from '../../io/encodings/base64.js';
import { ChunkQueue } from '../../io/chunks.js';
import type { Stage } from './pipeline.js';
import { DocumentPass } from '../digest/document-pass.js';
import type { View } from '../digest/view.js';

export const decodeBase64: Stage = (input) => decodeBase64Chunks(input, 'the input of the base64 transform');

/** Reads the bytes as a document, and gives a view of it. */
export function viewStage(view: View): Stage {
  return async function* (input, { settings }) {
    const queue = new ChunkQueue();
    const pass = new DocumentPass('document', { requests: [{ view, sink: queue.push }] }, settings);
    for await (const _ of pass.over(input)) yield queue.take();
    pass.digesters.resolved({ view });
  };
}
