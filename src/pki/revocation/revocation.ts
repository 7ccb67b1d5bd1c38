// The revocation status of a path, from all the evidence that there is.
import { XmlSealError } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import { type Certificate, isSelfIssued, mayBeUsedFor, USAGE } from '../certificates/certificate.js';
import type { Crl } from './crl.js';
import { type CrlSigner, listsOutOfScope, statusesFromCrls } from './crl-status.js';
import { type Evidence, isEmpty, namesAsRevoked } from './evidence.js';
import { createOcspRequest, type OcspResponse, readOcspResponse, responderUrls } from './ocsp.js';
import type { OcspSource } from './ocsp-client.js';
import { statusesFromOcsp } from './ocsp-status.js';
import { continuationsOf, type IssuerSources } from '../paths/anchor-issuers.js';
import { assertValidPath, isCertificateFault, type Path, preferredFault } from '../paths/path.js';
import { type Status, type StatusQuery, type Unusable, unusable } from './status.js';

export interface RevocationContext extends IssuerSources {
  /** The caller's. If some of it is meant for a certificate and none of that can be relied on, the path fails. */
  readonly given: Evidence;
  /** The document's, which counts where it can be relied on and is otherwise ignored. */
  readonly offered: Evidence;
  readonly source: OcspSource | undefined;
  readonly required: 'signer' | 'chain' | undefined;
  readonly at: number;
}

/** A certificate with the path above it. */
interface Link extends StatusQuery {
  readonly above: Path;
  /** It is the trust anchor or lies above it. Evidence at hand counts, but none is asked for or required. */
  readonly isTrusted: boolean;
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

function revocationError({ title }: Certificate, since: number): XmlSealError {
  return new XmlSealError('ERR_REVOKED', `${title} was revoked on ${new Date(since).toISOString()}`);
}

/** For the paths of one signer, the shortest first. */
export class RevocationChecker {
  /** The IDs of the signers of lists and responses whose own status is being checked. */
  readonly #pending = new Set<string>();
  readonly #acceptedSigners = new Set<string>();
  /** By the IDs of a certificate and its issuer. An answer on one path also counts on the next. */
  readonly #fetched = new Map<string, Status[]>();
  #signerChecks = 0;
  #revokedAnchor: { readonly error: XmlSealError; readonly pathLength: number } | undefined;

  constructor(private readonly context: RevocationContext) {}

  /** Rule 14: the result tells whether any evidence spoke for the signer's certificate, so that its lack can be reported. */
  async assertNotRevoked(path: Path): Promise<{ isSignerGood: boolean }> {
    // A revoked anchor ends the search. Only another anchor in its place, such as its reissue, is still tried.
    if (this.#revokedAnchor && path.length > this.#revokedAnchor.pathLength) throw this.#revokedAnchor.error;
    const continued = await this.#assertAnchorStatus(path);
    const { given, required } = this.context;
    // A response with an error status names no certificate. It stands in for the signer's, and hides no other.
    const errorResponses = given.responses.filter((response) => response.kind === 'unusable');
    let isSignerGood = false;
    for (const link of this.#linksOf(path, continued).filter(({ isTrusted }) => !isTrusted)) {
      const isSigner = link.certificate === path[0];
      const isRequired = required === 'chain' || (required === 'signer' && isSigner);
      const statuses = [...(await this.#givenStatuses(link)), ...(isSigner ? errorResponses : [])];
      const status = await this.#assertStatus(link, statuses, { isRequired });
      if (isSigner) isSignerGood = status === 'good';
    }
    return { isSignerGood };
  }

  /** Resolves to a continuation of the path on which neither the anchor nor a certificate above it is revoked. */
  async #assertAnchorStatus(path: Path): Promise<Path> {
    const { given, offered } = this.context;
    if (isEmpty(given) && isEmpty(offered)) return path;
    let fault: XmlSealError | undefined;
    for (const continued of await continuationsOf(path, this.context)) {
      try {
        for (const link of this.#linksOf(path, continued).filter(({ isTrusted }) => isTrusted))
          await this.#assertStatus(link, await this.#givenStatuses(link), { isRequired: false });
        this.#assertTopNotListed(continued);
        return continued;
      } catch (error) {
        if (!isCertificateFault(error)) throw error;
        fault = preferredFault(fault, error);
      }
    }
    if (fault?.code === 'ERR_REVOKED') this.#revokedAnchor = { error: fault, pathLength: path.length };
    if (fault) throw fault;
    return path;
  }

  /** Without its issuer no evidence can be authenticated, so only evidence that would revoke it is reported. */
  #assertTopNotListed(continued: Path): void {
    const { given, at } = this.context;
    const top = continued.at(-1);
    if (!top || isSelfIssued(top) || !namesAsRevoked(given, top, at)) return;
    const why = "a list or response names it as revoked, and cannot be checked. Add its issuer's certificate to cert";
    throw statusUnknown(top, unusable(why));
  }

  /** From the top, so that nothing is asked on the word of a CA that is itself revoked. */
  #linksOf(path: Path, continued: Path): Link[] {
    const { at, signatures, job } = this.context;
    const links = continued.flatMap((certificate, height) => {
      const above = continued.slice(height + 1);
      const [issuer] = above;
      const isTrusted = height >= path.length - 1;
      return issuer ? [{ certificate, issuer, above, isTrusted, at, signatures, job }] : [];
    });
    return links.reverse();
  }

  async #assertStatus(
    link: Link,
    given: readonly Status[],
    { isRequired }: { isRequired: boolean },
  ): Promise<'good' | 'unknown'> {
    const { certificate, isTrusted } = link;
    const offered = await this.#statusesFrom(this.context.offered, link);
    // A signer would offer the last list on which it was not yet revoked, so only the caller's evidence saves asking.
    const needsAsking = !isTrusted && !given.some(isConclusive);
    const own = needsAsking ? [...given, ...(await this.#fetch(link))] : given;

    const revoked = [...own, ...offered].find((status) => status.kind === 'revoked');
    if (revoked) throw revocationError(certificate, revoked.since);
    const claim = own.find(claimsRevoked);
    if (claim) throw statusUnknown(certificate, claim);
    if (own.some(isGood)) return 'good';
    const fault = own.find(isUnusable);
    if (fault) throw statusUnknown(certificate, fault);
    if (offered.some(isGood)) return 'good';
    if (isRequired) throw statusUnknown(certificate, unusable('no current revocation list or OCSP response covers it'));
    return 'unknown';
  }

  /** A list whose scope leaves the certificate out says nothing about it, unless it has an entry for it all the same. */
  async #givenStatuses(link: Link): Promise<Status[]> {
    const { certificate, at } = link;
    const { given } = this.context;
    const statuses = await this.#statusesFrom(given, link);
    const outOfScope = { crls: listsOutOfScope(given.crls, certificate), responses: [] };
    if (!namesAsRevoked(outOfScope, certificate, at)) return statuses;
    const fault = unusable('a revocation list names it as revoked, although it is outside the scope of that list');
    return [...statuses, { ...fault, claimsRevoked: () => true }];
  }

  async #statusesFrom({ crls, responses }: Evidence, link: Link): Promise<Status[]> {
    const isOffered = crls === this.context.offered.crls;
    if (isOffered) link.job.chargeWork(WORK_PER_EVIDENCE * (crls.length + responses.length), 'checking revocation');
    let statuses = await statusesFromCrls(crls, link, (list) => this.#signerOf(list, link));
    for (const response of responses.filter(({ kind }) => kind === 'basic'))
      statuses = statuses.concat(await this.#statusesFromOcsp(response, link));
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
      const given = await this.#givenStatuses(link);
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
    // The issuer's own key can revoke even where it was not meant to sign lists.
    for (const signer of [issuer, ...above.slice(1).filter(maySign)])
      if (await hasSigned(signer)) return { kind: 'signer', certificate: signer, isCircular: false };

    let fault = unusable(
      `${list.title} is not signed by the issuer, nor under another certificate that may sign it. If there is one, add it to cert`,
    );
    for (const signer of this.context.search.named(issuerKey).filter(maySign)) {
      for await (const { path, continued } of this.#pathsToSameRoot(signer, above)) {
        if (!(await hasSigned(signer))) break;
        const isItself = signer.id === certificate.id;
        // A CA that names the holder of a certificate as that certificate's cRLIssuer has chosen to take its word.
        const isDelegated = isItself && issuerKey !== certificate.issuerKey;
        const isCircular = isItself || this.#pending.has(signer.id);
        const refusal = await this.#whyNotSigner(path, continued, { isCircular });
        if (!refusal) return { kind: 'signer', certificate: signer, isCircular: isCircular && !isDelegated };
        fault = unusable(`the signer of ${list.title} is not accepted: ${refusal.message}`);
      }
    }
    return fault;
  }

  async *#pathsToSameRoot(signer: Certificate, other: Path): AsyncGenerator<{ path: Path; continued: Path }> {
    const { search } = this.context;
    const isSharedRoot = (certificate: Certificate): boolean =>
      search.isRoot(certificate) && other.some(({ id }) => id === certificate.id);
    for await (const path of search.pathsOf(signer)) {
      const continued = (await continuationsOf(path, this.context)).find((each) => each.some(isSharedRoot));
      if (continued) yield { path, continued: continued.slice(0, continued.findIndex(isSharedRoot) + 1) };
    }
  }

  async #whyNotSigner(
    path: Path,
    continued: Path,
    { isCircular }: { isCircular: boolean },
  ): Promise<XmlSealError | undefined> {
    const { required, at, job } = this.context;
    const [signer] = path;
    const key = continued.map(({ id }) => id).join(' ');
    if (!signer || this.#acceptedSigners.has(key)) return undefined;
    try {
      assertValidPath(path, USAGE.crlSign, at, job);
      if (isCircular) return undefined;
      await this.#checkingSigner(signer, async () => {
        for (const link of this.#linksOf(path, continued)) {
          const isRequired = required === 'chain' && !link.isTrusted;
          await this.#assertStatus(link, await this.#givenStatuses(link), { isRequired });
        }
      });
      // A result that was reached while another signer was pending may rest on that signer.
      if (this.#pending.size === 0) this.#acceptedSigners.add(key);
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
