// The search for certification paths. A document can supply any graph of certificates, so signatures are checked from
// the roots down: a key is used only once it is known to chain to a root.
import { quote, type XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Certificate } from '../certificates/certificate.js';
import { hasParametersFrom } from './inherited-parameters.js';
import { formatName } from '../certificates/name.js';
import { isCertificateFault, mayIssue, notAnIssuerError, type Path, untrusted } from './path.js';
import type { SignatureChecker } from './signature-checker.js';

const MAX_LENGTH = 12;
const MAX_STEPS = 256;
const WORK_PER_STEP = 256;
const WHAT = 'the search for a certificate path';

function groupBy(certificates: Iterable<Certificate>, name: 'subjectKey' | 'issuerKey'): Map<string, Certificate[]> {
  const groups = new Map<string, Certificate[]>();
  for (const certificate of certificates) {
    const group = groups.get(certificate[name]) ?? [];
    group.push(certificate);
    groups.set(certificate[name], group);
  }
  return groups;
}

export class PathSearch {
  readonly #rootIds: ReadonlySet<string>;
  readonly #bySubject: ReadonlyMap<string, readonly Certificate[]>;
  /** By the ID of a certificate: the certificates that chain to a root and have signed it. */
  readonly #issuers = new Map<string, Set<Certificate>>();
  /** By the ID of a certificate: why a possible issuer of it was passed over. */
  readonly #obstacles = new Map<string, XmlSealError>();
  readonly #searchedSubjects = new Set<string>();

  constructor(
    roots: readonly Certificate[],
    others: readonly Certificate[],
    private readonly signatures: SignatureChecker,
    private readonly job: Job,
  ) {
    this.#rootIds = new Set(roots.map(({ id }) => id));
    const distinct = new Map([...roots, ...others].map((certificate) => [certificate.id, certificate]));
    this.#bySubject = groupBy(distinct.values(), 'subjectKey');
  }

  isRoot({ id }: Certificate): boolean {
    return this.#rootIds.has(id);
  }

  /** Every certificate with this subject, trusted or not. */
  named(subjectKey: string): readonly Certificate[] {
    return this.#bySubject.get(subjectKey) ?? [];
  }

  /** Every path whose signatures hold, the shortest first, as far as the bounds on the search let it go. */
  async *pathsOf(target: Certificate): AsyncGenerator<Path> {
    await this.#linkFromRoots(target.subjectKey);
    const pending: Path[] = [[target]];
    for (const path of pending) {
      await this.job.yieldToEventLoop();
      const top = path.at(-1) ?? target;
      if (this.#rootIds.has(top.id)) yield path;
      for (const issuer of this.#issuers.get(top.id) ?? []) {
        if (path.length >= MAX_LENGTH || pending.length > MAX_STEPS) break;
        this.job.chargeWork(WORK_PER_STEP, WHAT);
        if (!path.some(({ id }) => id === issuer.id)) pending.push([...path, issuer]);
      }
    }
  }

  /** For a certificate without a path. `unusable` says why certificates were left out of the search, if any were. */
  noPathError(target: Certificate, unusable: string | undefined): XmlSealError {
    for (const { id } of [target, ...this.#possibleAncestors(target.issuerKey)]) {
      const obstacle = this.#obstacles.get(id);
      if (obstacle) return obstacle;
    }
    const problem = `${target.title}, issued by ${quote(formatName(target.issuer))}, does not chain to a trusted root`;
    const remedy = 'Add the root to trust, or the intermediate certificates to cert';
    return untrusted(`${problem}. ${remedy}${unusable === undefined ? '' : `. One was passed over: ${unusable}`}`);
  }

  /** Going by names alone: the certificates with this subject, and all that may lie above them. */
  #possibleAncestors(subjectKey: string): Certificate[] {
    const names = new Set([subjectKey]);
    for (const name of names) for (const { issuerKey } of this.named(name)) names.add(issuerKey);
    const certificates = [...names].flatMap((name) => this.named(name));
    this.job.chargeWork(WORK_PER_STEP * certificates.length, WHAT);
    return certificates;
  }

  async #linkFromRoots(subjectKey: string): Promise<void> {
    if (this.#searchedSubjects.has(subjectKey)) return;
    const candidates = this.#possibleAncestors(subjectKey);
    const anchored = new Set(candidates.filter(({ id }) => this.#rootIds.has(id)));
    const byIssuer = groupBy(
      candidates.filter((candidate) => !anchored.has(candidate)),
      'issuerKey',
    );
    for (const issuer of anchored) {
      for (const certificate of byIssuer.get(issuer.subjectKey) ?? []) {
        if (!(await this.#isIssuedBy(certificate, issuer))) continue;
        this.#issuers.set(certificate.id, (this.#issuers.get(certificate.id) ?? new Set<Certificate>()).add(issuer));
        anchored.add(certificate);
      }
    }
    this.#searchedSubjects.add(subjectKey);
  }

  async #isIssuedBy(certificate: Certificate, issuer: Certificate): Promise<boolean> {
    this.job.chargeWork(WORK_PER_STEP, WHAT);
    if (!mayIssue(issuer, this.#rootIds.has(issuer.id))) {
      if (!this.#obstacles.has(certificate.id)) this.#obstacles.set(certificate.id, notAnIssuerError(issuer));
      return false;
    }
    try {
      const isSigned = await this.signatures.holds(certificate.signed, issuer.publicKey);
      return isSigned && hasParametersFrom(certificate, issuer);
    } catch (error) {
      if (!isCertificateFault(error)) throw error;
      this.#obstacles.set(certificate.id, error);
      return false;
    }
  }
}
