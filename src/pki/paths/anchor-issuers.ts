// A path ends at the first certificate that the caller trusts. In a bundle that is often an intermediate, which its own
// issuer can revoke, so for revocation the path is continued upwards.
import type { Job } from '../../base/job.js';
import { type Certificate, isSelfIssued } from '../certificates/certificate.js';
import { isCertificateFault, type Path } from './path.js';
import type { PathSearch } from './path-search.js';
import type { SignatureChecker } from './signature-checker.js';

export interface IssuerSources {
  /** The caller's roots and other certificates. */
  readonly known: readonly Certificate[];
  readonly search: PathSearch;
  readonly signatures: SignatureChecker;
  readonly job: Job;
}

const MAX_STEPS = 64;
const WORK_PER_STEP = 256;

async function isSignedBy(
  { signed }: Certificate,
  { publicKey }: Certificate,
  sources: IssuerSources,
): Promise<boolean> {
  try {
    return await sources.signatures.holds(signed, publicKey);
  } catch (error) {
    if (!isCertificateFault(error)) throw error;
    return false;
  }
}

/** The key of a certificate from the document is used only if it chains to a root. */
async function isKnown(certificate: Certificate, { known, search }: IssuerSources): Promise<boolean> {
  if (known.some(({ id }) => id === certificate.id)) return true;
  const firstPath = await search.pathsOf(certificate).next();
  return firstPath.done !== true;
}

/** Empty for a self-signed certificate. */
async function issuersOf(certificate: Certificate, sources: IssuerSources): Promise<Certificate[]> {
  if (isSelfIssued(certificate) && (await isSignedBy(certificate, certificate, sources))) return [];
  const issuers: Certificate[] = [];
  for (const candidate of sources.search.named(certificate.issuerKey)) {
    sources.job.chargeWork(WORK_PER_STEP, 'the search for the issuer of a trusted certificate');
    if (!(await isKnown(candidate, sources))) continue;
    if (await isSignedBy(certificate, candidate, sources)) issuers.push(candidate);
  }
  return issuers;
}

/** Each way to continue a path through the known issuers of its trust anchor. Without any, that is the path itself. */
export async function continuationsOf(path: Path, sources: IssuerSources): Promise<Path[]> {
  const pending = [path];
  const complete: Path[] = [];
  for (const current of pending) {
    const top = current.at(-1);
    const issuers = top && pending.length < MAX_STEPS ? await issuersOf(top, sources) : [];
    const unvisited = issuers.filter((issuer) => !current.some(({ id }) => id === issuer.id));
    if (unvisited.length === 0) complete.push(current);
    pending.push(...unvisited.map((issuer) => [...current, issuer]));
  }
  return complete;
}
