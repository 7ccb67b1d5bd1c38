import type { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Certificate } from '../certificates/certificate.js';
import type { SignatureChecker } from '../paths/signature-checker.js';

/** What evidence says about a certificate. */
export type Status = { readonly kind: 'good' } | { readonly kind: 'revoked'; readonly since: number } | Unusable;

/** The evidence is meant for this certificate, but cannot be relied on. */
export interface Unusable {
  readonly kind: 'unusable';
  readonly why: string;
  /** Where the cause has a code of its own, such as an algorithm that is not allowed. */
  readonly error?: XmlSealError;
  /** Whether it would revoke the certificate if it could be relied on. Other evidence cannot outweigh that. */
  readonly claimsRevoked?: () => boolean;
}

export interface StatusQuery {
  readonly certificate: Certificate;
  readonly issuer: Certificate;
  readonly at: number;
  readonly signatures: SignatureChecker;
  readonly job: Job;
}

export interface Period {
  readonly thisUpdate: number;
  /** Without one, it counts for a day. */
  readonly nextUpdate?: number | undefined;
}

const CLOCK_SKEW = 5 * 60_000;
const DAY = 86_400_000;

export const GOOD: Status = { kind: 'good' };

export function unusable(why: string): Unusable {
  return { kind: 'unusable', why };
}

/** A revocation stays true however old the news of it, but one that lies after `at` has not happened yet. */
export function hasHappened(time: number, at: number): boolean {
  return time <= at + CLOCK_SKEW;
}

/** Undefined where the evidence, which `what` names, is current. */
export function whyNotCurrent(
  { thisUpdate, nextUpdate = thisUpdate + DAY }: Period,
  at: number,
  what: string,
): Unusable | undefined {
  if (!hasHappened(thisUpdate, at))
    return unusable(`${what} is not valid before ${new Date(thisUpdate).toISOString()}`);
  return at > nextUpdate ? unusable(`${what} went out of date on ${new Date(nextUpdate).toISOString()}`) : undefined;
}
