import type { KeyObject } from 'node:crypto';
import type { Job } from '../../base/job.js';
import { workToVerify } from '../key-formats/key-cost.js';
import { isSignedBy } from '../certificates/signed.js';
import type { SignedParts } from '../asn1/structures.js';

/** A valid signature was made with a key that chains to a root, so it counts for little against `workBytes`. */
const WORK_PER_VALID_SIGNATURE = 16 * 1024;

/** Checks the signatures of certificates and of their status, each once, within the job's budget. */
export class SignatureChecker {
  readonly #results = new WeakMap<SignedParts, WeakMap<KeyObject, boolean>>();

  constructor(private readonly job: Job) {}

  /** `key` must be one that chains to a root. */
  async holds(signed: SignedParts, key: KeyObject): Promise<boolean> {
    await this.job.yieldToEventLoop();
    const byKey = this.#results.get(signed) ?? new WeakMap<KeyObject, boolean>();
    const known = byKey.get(key);
    if (known !== undefined) return known;
    const holds = isSignedBy(signed, key);
    this.#results.set(signed, byKey.set(key, holds));
    this.job.chargeWork(holds ? WORK_PER_VALID_SIGNATURE : workToVerify(key), 'checking certificates');
    return holds;
  }
}
