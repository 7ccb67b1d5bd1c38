// Trust through certificates. It is loaded only when the caller gives roots.
import type { X509Certificate } from 'node:crypto';
import { messageOf, quoteOption, type XmlSealError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { toList, usageError } from '../base/options.js';
import { RecentMap } from '../base/recent-map.js';
import { type Certificate, fieldsOf, idOf, readable, USAGE } from '../pki/certificates/certificate.js';
import { Crl } from '../pki/revocation/crl.js';
import { workToDecode } from '../pki/asn1/der.js';
import { type Evidence, isEmpty, readOffered } from '../pki/revocation/evidence.js';
import { withInheritedKeys } from '../pki/paths/inherited-parameters.js';
import { workToVerify } from '../pki/key-formats/key-cost.js';
import { isSpeltAs, parseName } from '../pki/certificates/name.js';
import { readOcspResponse } from '../pki/revocation/ocsp.js';
import { assertValidPath, isCertificateFault, preferredFault, untrusted } from '../pki/paths/path.js';
import { PathSearch } from '../pki/paths/path-search.js';
import { RevocationChecker } from '../pki/revocation/revocation.js';
import { SignatureChecker } from '../pki/paths/signature-checker.js';
import { hasUsableKey } from '../pki/key-formats/usable-key.js';
import type { ValidPath } from './candidate.js';
import { isHintedAt } from './key-info/certificate-hints.js';
import type { KeyHints } from './key-info/hints.js';
import { badKey, whyKeyIsUnusable } from './files/key-file.js';
import { allCertificatesOf, crlsIn } from './files/key-input.js';
import type { TrustOptions } from './trust-options.js';

const MILLISECONDS_PER_VERDICT = 60_000;
const REMEMBERED_SIGNERS = 1024;
const REMEMBERED_CERTIFICATE_BYTES = 256 * 1024;
const SIGNING_USAGE = USAGE.digitalSignature | USAGE.nonRepudiation;

type Chain = readonly X509Certificate[];

interface PreparedSearch {
  readonly paths: PathSearch;
  /** Why a certificate was left out of the search, if one was. */
  readonly unusable: string | undefined;
}

/** What is worked out once for a `KeyInfo`, however many of its certificates are tried. */
interface KeyInfoState {
  /** DSA certificates, completed with the parameters that they inherit. */
  readonly inheriting: readonly Certificate[];
  search?: Promise<PreparedSearch>;
  offered?: Promise<Evidence>;
}

/** The reason for the first certificate that cannot be used, if there is one. */
function whyUnusable(certificates: readonly X509Certificate[]): string | undefined {
  for (const x509 of certificates) {
    if (!hasUsableKey(x509)) return whyKeyIsUnusable(x509);
    try {
      fieldsOf(x509);
    } catch (error) {
      return messageOf(error);
    }
  }
  return undefined;
}

export class Trust {
  #at: number;
  readonly #roots: readonly Certificate[];
  readonly #others: readonly Certificate[];
  readonly #evidence: Evidence;
  readonly #signatures: SignatureChecker;
  readonly #states = new WeakMap<KeyHints, KeyInfoState>();
  /** Many signatures of one document have the same signer, or at least the same intermediates. */
  #accepted = new RecentMap<string, ValidPath>(REMEMBERED_SIGNERS);
  readonly #parsed = new RecentMap<string, Certificate>(REMEMBERED_CERTIFICATE_BYTES);

  private constructor(
    private readonly given: { readonly roots: Chain; readonly others: Chain },
    private readonly options: TrustOptions,
    private readonly job: Job,
  ) {
    const { at, crl, ocsp, subject } = options;
    const notAName = toList(subject).find((text) => !parseName(text));
    if (notAName !== undefined)
      throw usageError(`the subject ${quoteOption(notAName)} is not a distinguished name, such as CN=Feeds,O=Example`);
    // A root has no issuer to inherit from.
    this.#roots = readable(given.roots).filter(({ inheritsParameters }) => !inheritsParameters);
    this.#others = readable(given.others);
    const whyNoRoot = this.#roots.length === 0 ? whyUnusable(given.roots) : undefined;
    if (whyNoRoot !== undefined) throw badKey(`trust has no root that can be used: ${whyNoRoot}`);
    this.#at = at?.getTime() ?? Date.now();
    this.#signatures = new SignatureChecker(job);
    this.#evidence = {
      crls: crlsIn(crl).map((der) => Crl.read(der)),
      responses: (typeof ocsp === 'function' ? [] : toList(ocsp)).map(readOcspResponse),
    };
  }

  static async create(options: TrustOptions, job: Job): Promise<Trust> {
    const [roots, others] = [await allCertificatesOf(options.trust, job), await allCertificatesOf(options.cert, job)];
    return new Trust({ roots, others }, options, job);
  }

  /**
   * The certificates that may be the signer's: those that the hints give or name, or if there are none, all we know.
   * When the next is asked for, the last was tried in vain, and that is charged if the document supplied its key.
   */
  *candidateSigners(hints: KeyHints): Generator<X509Certificate> {
    const known = [...this.#others, ...this.#roots];
    const named = known.filter((certificate) => isHintedAt(certificate, hints));
    const inheriting = this.#stateOf(hints).inheriting.map(({ x509 }) => x509);
    for (const certificate of [...this.#likeliestFirst(hints.certificates), ...inheriting]) {
      yield certificate;
      this.job.chargeWork(workToVerify(certificate.publicKey), 'trying the keys in KeyInfo');
    }
    const isHinted = hints.certificates.length > 0 || named.length > 0;
    for (const { x509 } of isHinted ? named : known) yield x509;
  }

  /** Resolves to a path from a signer's certificate to a root that passes every check. */
  async findValidPath(x509: X509Certificate, hints: KeyHints): Promise<ValidPath> {
    this.#advanceClock();
    // Evidence in a KeyInfo can change the verdict either way, so such a verdict is not shared with other signatures.
    const offersEvidence = hints.crls.length > 0 || hints.ocspResponses.length > 0;
    if (offersEvidence) return this.#searchValidPath(x509, hints);
    const accepted = this.#accepted.get(idOf(x509));
    if (accepted) return accepted;
    const path = await this.#searchValidPath(x509, hints);
    this.#accepted.set(idOf(x509), path);
    return path;
  }

  async #searchValidPath(x509: X509Certificate, hints: KeyHints): Promise<ValidPath> {
    const state = this.#stateOf(hints);
    const { paths, unusable } = await (state.search ??= this.#prepareSearch(hints));
    const leaf = this.#parsed.get(idOf(x509)) ?? fieldsOf(x509);
    let revocation: RevocationChecker | undefined;
    let fault: XmlSealError | undefined;
    for await (const path of paths.pathsOf(leaf)) {
      try {
        const chain = Object.freeze(path.map((certificate) => certificate.x509));
        assertValidPath(path, SIGNING_USAGE, this.#at, this.job);
        this.#assertRequiredSubject(leaf);
        await this.#assertCallerAccepts(leaf, chain);
        // The document's evidence is read only once there is a path that is otherwise valid.
        state.offered ??= readOffered(hints.crls, hints.ocspResponses, this.job);
        revocation ??= this.#revocationChecker(paths, await state.offered);
        const { isSignerGood } = await revocation.assertNotRevoked(path);
        // Rule 14: evidence that says nothing about the signer is reported.
        const expectsCheck = !isEmpty(this.#evidence) || typeof this.options.ocsp === 'function';
        return { chain, revocationUnchecked: expectsCheck && !isSignerGood };
      } catch (error) {
        if (!isCertificateFault(error)) throw error;
        fault = preferredFault(fault, error);
      }
    }
    throw fault ?? paths.noPathError(leaf, unusable);
  }

  /** A signer that was accepted before, then those that issued none of the others. */
  #likeliestFirst(certificates: Chain): Chain {
    if (certificates.length < 2) return certificates;
    const issuers = new Set(certificates.map(({ issuer }) => issuer));
    const rank = (x509: X509Certificate): number => {
      if (this.#accepted.get(idOf(x509))) return 0;
      return issuers.has(x509.subject) ? 2 : 1;
    };
    return certificates.toSorted((a, b) => rank(a) - rank(b));
  }

  #stateOf(hints: KeyHints): KeyInfoState {
    const known = this.#states.get(hints);
    if (known) return known;
    const keyless = [
      ...hints.unusable.flatMap(({ certificate }) => certificate ?? []),
      ...this.given.others.filter((x509) => !hasUsableKey(x509)),
    ];
    const sources = [...[...this.#roots, ...this.#others].map(({ x509 }) => x509), ...hints.certificates];
    const state = { inheriting: withInheritedKeys(keyless, sources, this.job) };
    this.#states.set(hints, state);
    return state;
  }

  async #prepareSearch(hints: KeyHints): Promise<PreparedSearch> {
    const { job } = this;
    const others = [...this.#others, ...this.#stateOf(hints).inheriting];
    let unusable = hints.unusable[0]?.error.message;
    for (const x509 of hints.certificates) {
      let certificate = this.#parsed.get(idOf(x509));
      if (!certificate) {
        job.chargeWork(workToDecode(x509.raw), 'reading the certificates in KeyInfo');
        await job.yieldToEventLoop();
        [certificate] = readable([x509]);
      }
      if (certificate) {
        this.#parsed.set(certificate.id, certificate, x509.raw.length);
        others.push(certificate);
      } else unusable ??= whyUnusable([x509]);
    }
    unusable ??= whyUnusable([...this.given.roots, ...this.given.others]);
    return { paths: new PathSearch(this.#roots, others, this.#signatures, job), unusable };
  }

  /** A long stream may outlast a certificate or its revocation status, so accepted signers are checked again. */
  #advanceClock(): void {
    if (this.options.at || Date.now() - this.#at < MILLISECONDS_PER_VERDICT) return;
    this.#at = Date.now();
    this.#accepted = new RecentMap(REMEMBERED_SIGNERS);
  }

  #assertRequiredSubject(leaf: Certificate): void {
    const { subject } = this.options;
    if (subject === undefined) return;
    if (toList(subject).some((text) => isSpeltAs(leaf.subject, text))) return;
    throw untrusted(`${leaf.title} chains to a trusted root, but does not have the required subject`);
  }

  async #assertCallerAccepts(leaf: Certificate, chain: Chain): Promise<void> {
    const { checkChain } = this.options;
    if (!checkChain) return;
    const answer: unknown = await this.job.call('checkChain', () => checkChain(chain));
    if (answer !== true) throw untrusted(`checkChain did not accept ${leaf.title}`);
  }

  #revocationChecker(search: PathSearch, offered: Evidence): RevocationChecker {
    const { ocsp, requireStatus } = this.options;
    return new RevocationChecker({
      given: this.#evidence,
      offered,
      source: typeof ocsp === 'function' ? ocsp : undefined,
      required: requireStatus,
      known: [...this.#others, ...this.#roots],
      search,
      signatures: this.#signatures,
      at: this.#at,
      job: this.job,
    });
  }
}
