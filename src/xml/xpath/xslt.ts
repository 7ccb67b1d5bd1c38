import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { printable, wrapError, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { encodeAsDeclared } from '../../io/encodings/sniff.js';
import type { XsltOutcome, XsltTask } from './xslt-worker.js';
import { fileBeside } from '../../base/own-files.js';

function workerScript(): URL {
  const script = fileBeside(import.meta.url, 'xslt-worker.js');
  if (script) return script;
  throw new XmlSealError(
    'ERR_UNSUPPORTED',
    'XSLT needs files that a bundle leaves behind. Keep xmlseal out of the bundle',
  );
}

/** Both inputs are canonical XML, so they have no DTD, and our reader has accepted them. */
export async function applyXslt(task: XsltTask, job: Job): Promise<Uint8Array> {
  const worker = new Worker(workerScript(), {
    workerData: task,
    env: {},
    execArgv: [],
    resourceLimits: { stackSizeMb: 16 },
  });
  try {
    const [outcome] = (await job.wait(once(worker, 'message'))) as [XsltOutcome];
    if ('failure' in outcome) throw new XmlSealError('ERR_TRANSFORM', `XSLT failed: ${printable(outcome.failure)}`);
    job.requireWithin('treeBytes', outcome.output.length, 'the output of XSLT');
    // It comes as UTF-8, whatever `xsl:output` has it declare.
    const encoded = encodeAsDeclared(Buffer.from(outcome.output).toString());
    return typeof encoded === 'string' ? outcome.output : encoded;
  } catch (error) {
    job.throwIfAborted();
    throw wrapError('ERR_TRANSFORM', 'XSLT could not be run', error);
  } finally {
    await worker.terminate();
  }
}
