import type { Verification } from '../../../signature/verify/result.js';
import type { ValidatedReference } from '../../../signature/verify/single-reference.js';
import type { EnvelopeReferences } from './signed-envelope.js';

/** What the signatures of the `Security` header have proved. */
export interface VerifiedHeader {
  readonly verification: Verification;
  /** Those of the one signature that covers what the policy needs. */
  readonly references: readonly ValidatedReference[];
  readonly envelope: EnvelopeReferences;
  /** Of every signature. */
  readonly all: readonly ValidatedReference[];
}
