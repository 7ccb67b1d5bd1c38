// What a set of revocation lists says about a certificate: RFC 5280 §6.3.3.
import { type Certificate, mayBeUsedFor, USAGE } from '../certificates/certificate.js';
import type { Crl, CrlEntry } from './crl.js';
import { parsing } from '../asn1/der.js';
import { ALL_REASONS, reasonsCovered } from './distribution-points.js';
import { isCertificateFault } from '../paths/path.js';
import { requireStrong } from '../certificates/signed.js';
import { GOOD, hasHappened, type Status, type StatusQuery, type Unusable, unusable, whyNotCurrent } from './status.js';

export interface CrlSigner {
  readonly kind: 'signer';
  readonly certificate: Certificate;
  /** Its own status is what is being asked, so its list can revoke but cannot show that a certificate is good. */
  readonly isCircular: boolean;
}

/** §6.3.3 (f) and (g). */
export type FindCrlSigner = (list: Crl) => Promise<CrlSigner | Unusable>;

interface AuthenticCrl {
  readonly kind: 'authentic';
  readonly list: Crl;
  readonly signer: CrlSigner;
  readonly reasons: number;
  readonly entries: readonly CrlEntry[];
}

function entriesInEffect(list: Crl, { certificate, at }: StatusQuery): CrlEntry[] {
  return list.entriesFor(certificate).filter(({ since }) => hasHappened(since, at));
}

async function authenticate(
  list: Crl,
  reasons: number,
  query: StatusQuery,
  findSigner: FindCrlSigner,
): Promise<AuthenticCrl | Unusable> {
  try {
    const signer = await findSigner(list);
    if (signer.kind === 'unusable') return signer;
    requireStrong(list.signed, signer.certificate.publicKey, list.title, query.job);
    if (!list.isUnderstood()) return unusable(`${list.title} has a critical extension that is not understood`);
    return { kind: 'authentic', list, signer, reasons, entries: entriesInEffect(list, query) };
  } catch (error) {
    if (!isCertificateFault(error)) throw error;
    return { ...unusable(error.message), error };
  }
}

/** §5.2.4, and §6.3.3 (c) and (h): whether `delta` is a current delta that brings `earlier` up to date. */
function updates(delta: AuthenticCrl, earlier: AuthenticCrl, at: number): boolean {
  const { number, baseNumber, title } = delta.list;
  const earlierNumber = earlier.list.number;
  if (number === undefined || baseNumber === undefined || earlierNumber === undefined) return false;
  if (earlierNumber < baseNumber || earlierNumber >= number) return false;
  if (!delta.list.hasScopeOf(earlier.list)) return false;
  if (!delta.signer.certificate.keyBits.equals(earlier.signer.certificate.keyBits)) return false;
  return whyNotCurrent(delta.list, at, title) === undefined;
}

const mayShowGood = ({ signer }: AuthenticCrl): boolean =>
  !signer.isCircular && mayBeUsedFor(signer.certificate, USAGE.crlSign);

/** Only a hold can be lifted, and only by a delta's removeFromCRL. */
function revocationsIn(crl: AuthenticCrl, deltas: readonly AuthenticCrl[]): Status[] {
  const isLifted = deltas.some(
    (delta) => mayShowGood(delta) && delta.entries.some(({ effect }) => effect === 'remove'),
  );
  return crl.entries
    .filter(({ effect }) => effect === 'revoke' || (effect === 'hold' && !isLifted))
    .map(({ since }) => ({ kind: 'revoked', since }));
}

/** Undefined where a certificate that is not on the list is good, for the reasons that the list covers. */
function whyNoProof(crl: AuthenticCrl, deltas: readonly AuthenticCrl[], at: number): Unusable | undefined {
  const { list, reasons } = crl;
  if (!mayShowGood(crl)) return unusable(`the issuer's key usage does not let it sign ${list.title}`);
  if (reasons === 0) return unusable(`${list.title} is for another distribution point`);
  if (list.baseNumber !== undefined) return unusable(`${list.title} is a delta, and needs its complete list`);
  return deltas.length > 0 ? undefined : whyNotCurrent(list, at, list.title);
}

function combine(crls: readonly AuthenticCrl[], at: number): Status[] {
  const statuses: Status[] = [];
  let covered = 0;
  for (const crl of crls) {
    const deltas = crls.filter((delta) => updates(delta, crl, at));
    statuses.push(...revocationsIn(crl, deltas));
    if (crl.signer.isCircular) continue;
    const fault = whyNoProof(crl, deltas, at);
    if (fault) statuses.push(fault);
    else covered |= crl.reasons;
  }
  if (covered === ALL_REASONS) return [GOOD, ...statuses];
  return covered === 0 ? statuses : [unusable('the revocation lists cover only some reasons'), ...statuses];
}

function reasonsFor({ scope }: Crl, certificate: Certificate): number | undefined {
  return parsing('an extension of a certificate', () => reasonsCovered(scope, certificate));
}

/** Those that `statusesFromCrls` passes over: of another issuer, or for another kind of certificate. */
export function listsOutOfScope(lists: readonly Crl[], certificate: Certificate): Crl[] {
  return lists.filter((list) => reasonsFor(list, certificate) === undefined);
}

/** Empty where none of the lists is meant for the certificate. */
export async function statusesFromCrls(
  lists: readonly Crl[],
  query: StatusQuery,
  findSigner: FindCrlSigner,
): Promise<Status[]> {
  const authentic: AuthenticCrl[] = [];
  const unchecked: Status[] = [];
  for (const list of lists) {
    const reasons = reasonsFor(list, query.certificate);
    if (reasons === undefined) continue;
    const result = await authenticate(list, reasons, query, findSigner);
    const claimsRevoked = (): boolean => entriesInEffect(list, query).some(({ effect }) => effect !== 'remove');
    if (result.kind === 'authentic') authentic.push(result);
    else unchecked.push({ ...result, claimsRevoked });
  }
  return [...unchecked, ...combine(authentic, query.at)];
}
