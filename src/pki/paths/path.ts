// Certification paths, RFC 5280 §6. A path runs from the signer's certificate up to one of the caller's roots.
import { type ErrorCode, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { type Certificate, EXTENSION, isSelfIssued, mayBeUsedFor, USAGE } from '../certificates/certificate.js';
import { parsing } from '../asn1/der.js';
import { obeysNameConstraints } from './name-constraints.js';
import { mapsAnyPolicy, satisfiesPolicies } from './policies.js';
import { requireStrong } from '../certificates/signed.js';

export type Path = readonly Certificate[];

/** What is wrong with one certificate, path or piece of evidence, and may not be with the next. */
const CERTIFICATE_FAULTS: readonly ErrorCode[] = [
  'ERR_UNTRUSTED',
  'ERR_EXPIRED',
  'ERR_NOT_YET_VALID',
  'ERR_REVOKED',
  'ERR_STATUS_UNKNOWN',
  'ERR_NOT_ALLOWED',
  'ERR_UNSUPPORTED',
  'ERR_BAD_KEY',
];
/** Policies and extensions are walked once for each path that a certificate lies on. */
const WORK_PER_CERTIFICATE_BYTE = 8;

export function isCertificateFault(error: unknown): error is XmlSealError {
  return error instanceof XmlSealError && CERTIFICATE_FAULTS.includes(error.code);
}

/** Which to report when several paths fail: the first, unless a later one shows a revocation. */
export function preferredFault(earlier: XmlSealError | undefined, later: XmlSealError): XmlSealError {
  if (!earlier) return later;
  return later.code === 'ERR_REVOKED' && earlier.code !== 'ERR_REVOKED' ? later : earlier;
}

export function untrusted(message: string): XmlSealError {
  return new XmlSealError('ERR_UNTRUSTED', message);
}

export function notAnIssuerError({ title }: Certificate): XmlSealError {
  return untrusted(`${title} is not one that may issue certificates`);
}

/** Its last second counts whole. */
export function isInDate({ notBefore, notAfter }: Certificate, at: number): boolean {
  return at >= notBefore && at < notAfter + 1000;
}

function assertInDate(certificate: Certificate, at: number): void {
  if (isInDate(certificate, at)) return;
  const { title, notBefore, notAfter } = certificate;
  const remedy = 'To judge it at another time, give at, or --at';
  if (at < notBefore)
    throw new XmlSealError(
      'ERR_NOT_YET_VALID',
      `${title} is not valid before ${new Date(notBefore).toISOString()}. ${remedy}`,
    );
  throw new XmlSealError('ERR_EXPIRED', `${title} expired on ${new Date(notAfter).toISOString()}. ${remedy}`);
}

/** A root may be older than basic constraints, as OpenSSL allows too. */
export function mayIssue(certificate: Certificate, isRoot: boolean): boolean {
  const isCa =
    certificate.isCa ?? (isRoot && (certificate.body.version === undefined || certificate.usage !== undefined));
  return isCa && mayBeUsedFor(certificate, USAGE.keyCertSign);
}

function assertWithinConstraints(authority: Certificate, below: Path, job: Job): void {
  const { title, pathLength = Infinity } = authority;
  const [leaf, ...between] = below;
  // §6.1.3 (b) and §6.1.4 (l): a self-issued intermediate is exempt from name constraints and path length.
  const counted = between.filter((certificate) => !isSelfIssued(certificate));
  if (counted.length > pathLength)
    throw untrusted(`${title} allows only ${pathLength} intermediate certificates below it`);
  for (const certificate of leaf ? [leaf, ...counted] : []) {
    if (!obeysNameConstraints(certificate, certificate === leaf, authority, job))
      throw untrusted(`${certificate.title} has a name that ${title} may not vouch for`);
  }
}

function assertExtensionsUnderstood({ title, extensions }: Certificate): void {
  const unknown = extensions.unknownCritical(Object.values(EXTENSION));
  if (unknown !== undefined) throw untrusted(`${title} has the critical extension ${unknown}, which is not understood`);
}

/**
 * For a path that `PathSearch` has found, whose signatures are valid and whose issuers are CAs. The root's own dates and
 * constraints count too. `usage` is what the first certificate's key is about to be used for.
 */
export function assertValidPath(path: Path, usage: number, at: number, job: Job): void {
  parsing('an extension of a certificate', () => {
    for (const [height, certificate] of path.entries()) {
      const { title, signed } = certificate;
      const issuer = path[height + 1];
      const isLeaf = height === 0;
      const isIntermediate = !isLeaf && issuer !== undefined;
      job.chargeWork(WORK_PER_CERTIFICATE_BYTE * signed.body.length, 'checking a certificate path');
      assertExtensionsUnderstood(certificate);
      if (isLeaf && !mayBeUsedFor(certificate, usage)) throw untrusted(`the key usage of ${title} does not allow this`);
      if (!isLeaf) assertWithinConstraints(certificate, path.slice(0, height), job);
      if (isIntermediate && mapsAnyPolicy(certificate)) throw untrusted(`${title} maps a policy to or from anyPolicy`);
      if (issuer) requireStrong(signed, issuer.publicKey, title, job);
    }
    if (!satisfiesPolicies(path.slice(0, -1).reverse()))
      throw untrusted('the path requires a certificate policy, and none holds all along it');
  });
  for (const certificate of path) assertInDate(certificate, at);
}
