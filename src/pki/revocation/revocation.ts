// The revocation status of a path, from all the evidence that there is.
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { usageError } from '../../base/options.js';
import { type Certificate, mayBeUsedFor, USAGE } from '../certificates/certificate.js';
import type { Crl } from './crl.js';
import { type CrlSigner, statusesFromCrls } from './crl-status.js';
import { type Evidence, isForAnotherCa } from './evidence.js';
import { createOcspRequest, type OcspResponse, readOcspResponse, responderUrls } from './ocsp.js';
import type { OcspSource } from './ocsp-client.js';
import { statusesFromOcsp } from './ocsp-status.js';
import { assertValidPath, isCertificateFault, type Path } from '../paths/path.js';
import type { PathSearch } from '../paths/path-search.js';
import type { SignatureChecker } from '../paths/signature-checker.js';
import { type Status, type StatusQuery, type Unusable, unusable } from './status.js';

export interface RevocationContext {
  /** The caller's. If some of it is meant for a certificate and none of that can be relied on, the path fails. */
  readonly given: Evidence;
  /** The document's, which counts where it can be relied on and is otherwise ignored. */
  readonly offered: Evidence;
  readonly source: OcspSource | undefined;
  readonly required: 'signer' | 'chain' | undefined;
  /** The caller's roots and other certificates. */
  readonly known: readonly Certificate[];
  readonly search: PathSearch;
  readonly signatures: SignatureChecker;
  readonly at: number;
  readonly job: Job;
}

/** A certificate with the path above it. */
interface Link extends StatusQuery {
  readonly above: Path;
}

/** The signer of a list or a response has a status of its own, which may rest on another such signer. */
const MAX_SIGNER_DEPTH = 4;
const MAX_SIGNER_CHECKS = 64;
const WORK_PER_EVIDENCE = 1024;

const isGood = ({ kind }: Status): boolean => kind === 'good';
const isConclusive = ({ kind }: Status): boolean => kind !== 'unusable';
const isUnusable = (status: Status): status is Unusable => status.kind === 'unusable';
const claimsRevoked = (status: Status): status is Unusable => isUnusable(status) && status.claimsRevoked?.() === true;

function statusUnknown({ title }: Certificate, { why, error }: Unusable): XmlSealError {
  return error ?? new XmlSealError('ERR_STATUS_UNKNOWN', `it is not known whether ${title} is revoked: ${why}`);
}

/** For the paths of one signer. */
export class RevocationChecker {
  /** The IDs of the signers of lists and responses whose own status is being checked. */
  readonly #pending = new Set<string>();
  readonly #soundSigners = new Set<string>();
  /** By the IDs of a certificate and its issuer. An answer on one path also counts on the next. */
  readonly #fetched = new Map<string, Status[]>();
  #signerChecks = 0;

  constructor(private readonly context: RevocationContext) {}

  async assertNotRevoked(path: Path): Promise<void> {
    const { given, required, known } = this.context;
    let isGivenUsed = given.crls.length + given.responses.length === 0;
    for (const link of this.#linksOf(path)) {
      const isRequired = required === 'chain' || (required === 'signer' && link.certificate === path[0]);
      const statuses = await this.#statusesFrom(given, link);
      isGivenUsed ||= statuses.length > 0;
      await this.#assertStatus(link, statuses, { isRequired });
    }
    const [leaf] = path;
    if (!leaf || isGivenUsed || isForAnotherCa(given, path, known)) return;
    const why = 'none of the revocation lists and OCSP responses that were given is about a certificate of its path';
    throw statusUnknown(leaf, unusable(why));
  }

  /** From the top, so that nothing is asked on the word of a CA that is itself revoked. */
  #linksOf(path: Path): Link[] {
    const { at, signatures, job } = this.context;
    const links = path.flatMap((certificate, height) => {
      const issuer = path[height + 1];
      return issuer ? [{ certificate, issuer, above: path.slice(height + 1), at, signatures, job }] : [];
    });
    return links.reverse();
  }

  async #assertStatus(link: Link, given: readonly Status[], { isRequired }: { isRequired: boolean }): Promise<void> {
    const { certificate } = link;
    const offered = await this.#statusesFrom(this.context.offered, link);
    // A signer would offer the last list on which it was not yet revoked, so only the caller's own word spares the question.
    const own = given.some(isConclusive) ? given : [...given, ...(await this.#fetch(link))];

    const revoked = [...own, ...offered].find((status) => status.kind === 'revoked');
    if (revoked)
      throw new XmlSealError(
        'ERR_REVOKED',
        `${certificate.title} was revoked on ${new Date(revoked.since).toISOString()}`,
      );
    const claim = own.find(claimsRevoked);
    if (claim) throw statusUnknown(certificate, claim);
    if (own.some(isGood)) return;
    const fault = own.find(isUnusable);
    if (fault) throw statusUnknown(certificate, fault);
    if (isRequired && !offered.some(isGood))
      throw statusUnknown(certificate, unusable('no current revocation list or OCSP response covers it'));
  }

  async #statusesFrom({ crls, responses }: Evidence, link: Link): Promise<Status[]> {
    const isOffered = crls === this.context.offered.crls;
    if (isOffered) link.job.chargeWork(WORK_PER_EVIDENCE * (crls.length + responses.length), 'checking revocation');
    let statuses = await statusesFromCrls(crls, link, (list) => this.#signerOf(list, link));
    for (const response of responses) statuses = statuses.concat(await this.#statusesFromOcsp(response, link));
    return statuses;
  }

  #statusesFromOcsp(response: OcspResponse, link: Link, nonce?: Buffer): Promise<Status[]> {
    const isRevoked = (responder: Certificate): Promise<boolean> =>
      this.#isResponderRevoked({ ...link, certificate: responder });
    return statusesFromOcsp(response, { ...link, certificates: this.context.known, isRevoked, nonce });
  }

  async #fetch(link: Link): Promise<Status[]> {
    const { certificate, issuer } = link;
    const { source } = this.context;
    if (!source) return [];
    const key = `${certificate.id} ${issuer.id}`;
    const statuses = this.#fetched.get(key) ?? (await this.#ask(source, link));
    this.#fetched.set(key, statuses);
    return statuses;
  }

  async #ask(source: OcspSource, link: Link): Promise<Status[]> {
    const { certificate, issuer, job } = link;
    const { request, nonce } = createOcspRequest(certificate, issuer);
    const judge = async (der: Uint8Array): Promise<Status[]> =>
      this.#statusesFromOcsp(readOcspResponse(der), link, nonce);
    const question = {
      certificate: certificate.x509,
      issuer: issuer.x509,
      request,
      urls: responderUrls(certificate),
      isConclusive: async (der: Uint8Array) => (await judge(der)).some(isConclusive),
    };
    const response: unknown = await job.call('asking for the status of a certificate', (signal) =>
      source({ ...question, signal: signal() }),
    );
    if (response === undefined) return [];
    if (!(response instanceof Uint8Array)) throw usageError('the ocsp function must give bytes or undefined');
    return judge(response);
  }

  /** RFC 6960 §4.2.2.2.1 leaves this to local policy. Ours is to use the evidence at hand, and to ask for no more. */
  async #isResponderRevoked(link: Link): Promise<boolean> {
    if (this.#pending.has(link.certificate.id)) return false;
    return this.#checkingSigner(link.certificate, async () => {
      const given = await this.#statusesFrom(this.context.given, link);
      const offered = await this.#statusesFrom(this.context.offered, link);
      return [...given, ...offered].some(({ kind }) => kind === 'revoked') || given.some(claimsRevoked);
    });
  }

  /** RFC 5280 §6.3.3 (f): a certificate with the name of the list's issuer, and a valid path to the same root. */
  async #signerOf(list: Crl, { certificate, issuer, above, signatures }: Link): Promise<CrlSigner | Unusable> {
    const { issuerKey } = list.scope;
    const hasSigned = async (signer: Certificate): Promise<boolean> =>
      signer.subjectKey === issuerKey && signatures.holds(list.signed, signer.publicKey);
    const maySign = (signer: Certificate): boolean => mayBeUsedFor(signer, USAGE.crlSign);
    // The issuer's own key is believed about a revocation even where it was not meant to sign lists.
    for (const signer of [issuer, ...above.slice(1).filter(maySign)])
      if (await hasSigned(signer)) return { kind: 'signer', certificate: signer, isCircular: false };

    let fault = unusable(
      `${list.title} is not signed by the issuer, nor under another certificate that may sign it. If there is one, add it to cert`,
    );
    for (const signer of this.context.search.named(issuerKey).filter(maySign)) {
      for await (const path of this.context.search.pathsOf(signer)) {
        if (path.at(-1)?.id !== above.at(-1)?.id) continue;
        if (!(await hasSigned(signer))) break;
        const isItself = signer.id === certificate.id;
        // A CA that names the holder of a certificate as that certificate's cRLIssuer has chosen to take its word.
        const isDelegated = isItself && issuerKey !== certificate.issuerKey;
        const isCircular = isItself || this.#pending.has(signer.id);
        const refusal = await this.#whyNotSigner(path, { isCircular });
        if (!refusal) return { kind: 'signer', certificate: signer, isCircular: isCircular && !isDelegated };
        fault = unusable(`the signer of ${list.title} is not accepted: ${refusal.message}`);
      }
    }
    return fault;
  }

  async #whyNotSigner(path: Path, { isCircular }: { isCircular: boolean }): Promise<XmlSealError | undefined> {
    const { given, required, at, job } = this.context;
    const [signer] = path;
    const key = path.map(({ id }) => id).join(' ');
    if (!signer || this.#soundSigners.has(key)) return undefined;
    try {
      assertValidPath(path, USAGE.crlSign, at, job);
      if (isCircular) return undefined;
      await this.#checkingSigner(signer, async () => {
        for (const link of this.#linksOf(path))
          await this.#assertStatus(link, await this.#statusesFrom(given, link), { isRequired: required === 'chain' });
      });
      // A result that was reached while another signer was pending may rest on that signer.
      if (this.#pending.size === 0) this.#soundSigners.add(key);
      return undefined;
    } catch (error) {
      if (!isCertificateFault(error)) throw error;
      return error;
    }
  }

  async #checkingSigner<Result>(signer: Certificate, check: () => Promise<Result>): Promise<Result> {
    if (this.#pending.size >= MAX_SIGNER_DEPTH || ++this.#signerChecks > MAX_SIGNER_CHECKS)
      throw statusUnknown(signer, unusable('that rests on too many other signers of lists and responses'));
    this.#pending.add(signer.id);
    try {
      return await check();
    } finally {
      this.#pending.delete(signer.id);
    }
  }
}
