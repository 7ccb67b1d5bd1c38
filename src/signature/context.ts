import type { Job } from '../base/job.js';
import type { Naming } from '../xml/selectors/naming.js';

/** What a pass over a document, or a transform, needs of the call that it is part of. */
export interface ProcessingContext {
  readonly job: Job;
  readonly naming: Naming;
  readonly mayUseDisk: boolean;
}
