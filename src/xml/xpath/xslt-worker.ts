// A stylesheet can run for ever, so each has a thread of its own that can be ended.
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../base/errors.js';
import { Libxslt } from './libxslt.js';

export interface XsltTask {
  readonly stylesheet: Uint8Array;
  readonly document: Uint8Array;
}

export type XsltOutcome = { readonly output: Uint8Array } | { readonly failure: string };

function outcome({ stylesheet, document }: XsltTask): XsltOutcome {
  try {
    return { output: new Libxslt().transform(stylesheet, document) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

parentPort?.postMessage(outcome(workerData as XsltTask));
