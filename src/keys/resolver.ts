// Rule 2, "the caller supplies trust": which keys may verify a signature, and in which order they are tried.
import type { ValidPath } from './candidate.js';
import { createSecretKey } from 'node:crypto';
import { XmlSealError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { toList, usageError } from '../base/options.js';
import { SIGNATURES } from '../crypto/signatures.js';
import { XMLENC, XMLENC11 } from '../crypto/uris.js';
import type { XmlElement } from '../xml/elements/element.js';
import { CallerKeys } from './caller-keys.js';
import type { Candidate, Translate } from './candidate.js';
import type { EstablishedKey } from './establishment/established-key.js';
import type { KeyEstablishment } from './establishment/key-establishment.js';
import type { RemoteDecryption } from './establishment/remote-keys.js';
import { type KeyHints, keyNamesIn, readHints, type Retrieve } from './key-info/hints.js';
import type { KeyOptions } from './key-options.js';
import { certificateOf } from './key.js';
import type { Trust } from './trust.js';

/** What a key is needed for. */
export interface KeyRequest {
  readonly keyInfo: XmlElement | undefined;
  readonly algorithm: string;
  readonly retrieve: Retrieve;
}

interface UnvalidatedCandidate extends Candidate {
  /** Present where the key is trusted only through a certification path. It throws unless there is a valid one. */
  readonly validatePath?: () => Promise<ValidPath>;
}

/** Notes why a key cannot be used. The first reason is thrown if no other key verifies the signature. */
type NoteRefusal = (reason: XmlSealError) => void;

const UNTRANSLATED: Translate = (keyInfo) => ({ keyInfo, keys: [] });

/** Without roots these would silently do nothing. */
const ONLY_WITH_TRUST = ['subject', 'checkChain', 'crl', 'ocsp', 'requireStatus'] as const;

function anonymousKeyError(): XmlSealError {
  const remedy = 'It proves nothing about who signed, so only insecureEmbeddedKey (--insecure-embedded-key) accepts it';
  return new XmlSealError(
    'ERR_NOT_ALLOWED',
    `its HMAC key was encrypted to a public key, which anyone can do. ${remedy}`,
  );
}

/** Rule 2: anyone can encrypt a key to a public key, so an HMAC under such a key says nothing about who signed. */
function isAcceptedForHmac({ isAnonymous, callerKey }: EstablishedKey, options: KeyOptions): boolean {
  if (!isAnonymous) return true;
  // A profile hands over an embedded key only where an option of its own accepts one.
  const isAcceptedByProfile = callerKey?.source === 'embedded';
  return options.insecureEmbeddedKey === true || isAcceptedByProfile;
}

/** Such an error leaves the search open, since the same key may have another certificate. */
function isRefusedPath(error: unknown): error is XmlSealError {
  return error instanceof XmlSealError && !['ERR_LIMIT', 'ERR_CALLBACK'].includes(error.code);
}

function namedFirst(keys: readonly Candidate[], keyInfo: XmlElement | undefined): Candidate[] {
  const names = keys.some(({ name }) => name !== undefined) ? keyNamesIn(keyInfo) : [];
  const isNamed = ({ name }: Candidate): boolean => name !== undefined && names.includes(name);
  return [...keys.filter(isNamed), ...keys.filter((key) => !isNamed(key))];
}

function* certifiedKeys(trust: Trust, hints: KeyHints): Generator<UnvalidatedCandidate> {
  for (const certificate of trust.candidateSigners(hints)) {
    const validatePath = (): Promise<ValidPath> => trust.findValidPath(certificate, hints);
    yield { key: certificate.publicKey, name: undefined, chain: [], source: 'trust', index: 0, validatePath };
  }
}

function* embeddedKeys({ certificates, publicKeys }: KeyHints): Generator<Candidate> {
  for (const key of [...certificates.map(({ publicKey }) => publicKey), ...publicKeys])
    yield { key, name: undefined, chain: toList(certificateOf(key, certificates)), source: 'embedded', index: 0 };
}

/** The one way from a document's `KeyInfo` to a key. */
export class KeyResolver {
  #keyEstablishment: Promise<KeyEstablishment> | undefined;

  private constructor(
    readonly callerKeys: CallerKeys,
    private readonly trust: Trust | undefined,
    private readonly options: KeyOptions & RemoteDecryption,
    private readonly job: Job,
    private readonly translate: Translate,
  ) {}

  static async create(options: KeyOptions, job: Job, translate = UNTRANSLATED): Promise<KeyResolver> {
    const hasRoots = options.trust !== undefined;
    const unused = hasRoots ? undefined : ONLY_WITH_TRUST.find((name) => options[name] !== undefined);
    if (unused)
      throw usageError(
        `${unused} is checked on the way to a root, so it needs trust. A certificate given as key counts only for its key`,
      );
    const callerKeys = await CallerKeys.load(options, job);
    const trust = hasRoots ? await (await import('./trust.js')).Trust.create(options, job) : undefined;
    return new KeyResolver(callerKeys, trust, options, job, translate);
  }

  /** For the symmetric keys that a document transports, wraps, agrees or derives. */
  keyEstablishment(): Promise<KeyEstablishment> {
    return (this.#keyEstablishment ??= import('./establishment/key-establishment.js').then(
      ({ KeyEstablishment }) => new KeyEstablishment(this.callerKeys, this.translate, this.options, this.job),
    ));
  }

  /**
   * Resolves to the first trusted key that `verifies` the signature. Without one, it throws the first reason for which
   * a key was refused, or resolves to undefined if none was.
   */
  async find(
    request: KeyRequest,
    verifies: (candidate: Candidate) => Promise<boolean>,
  ): Promise<Candidate | undefined> {
    let refusal: XmlSealError | undefined;
    const noteRefusal: NoteRefusal = (reason) => (refusal ??= reason);
    for await (const candidate of this.#candidates(request, noteRefusal)) {
      await this.job.yieldToEventLoop();
      if (!(await verifies(candidate))) continue;
      if (!candidate.validatePath) return candidate;
      try {
        return { ...candidate, ...(await candidate.validatePath()) };
      } catch (error) {
        if (!isRefusedPath(error)) throw error;
        noteRefusal(error);
      }
    }
    if (refusal) throw refusal;
    return undefined;
  }

  /** Rule 2: every key that may verify a signature. Each rests on an option, and the hints only choose among them. */
  async *#candidates(request: KeyRequest, noteRefusal: NoteRefusal): AsyncGenerator<UnvalidatedCandidate> {
    const { callerKeys, trust, options, job } = this;
    const { keyInfo, keys: profileKeys } = await this.translate(request.keyInfo);
    yield* profileKeys;
    yield* namedFirst(callerKeys.given, keyInfo);
    yield* this.#establishedHmacKeys(request, noteRefusal);

    const usesHints = callerKeys.lookups.length > 0 || trust !== undefined || options.insecureEmbeddedKey;
    if (!usesHints) return;
    const { hints, firstFailure } = await readHints(keyInfo, request.algorithm, request.retrieve, job);
    for (const source of callerKeys.lookups) yield* await callerKeys.from(source, hints);
    if (trust) yield* certifiedKeys(trust, hints);
    if (options.insecureEmbeddedKey) yield* embeddedKeys(hints);
    if (firstFailure) noteRefusal(firstFailure);
  }

  /** The HMAC keys that the `KeyInfo` transports, wraps, agrees or derives. */
  async *#establishedHmacKeys({ keyInfo, algorithm }: KeyRequest, noteRefusal: NoteRefusal): AsyncGenerator<Candidate> {
    const isHmac = SIGNATURES.find(algorithm)?.scheme === 'hmac';
    const usesXmlEncryption = keyInfo?.children.some(({ namespaceURI }) => [XMLENC, XMLENC11].includes(namespaceURI));
    if (!isHmac || !usesXmlEncryption) return;
    const { keys } = await (await this.keyEstablishment()).find(keyInfo, { algorithm }, () => []);
    for (const established of keys) {
      if (!isAcceptedForHmac(established, this.options)) {
        noteRefusal(anonymousKeyError());
        continue;
      }
      const { bytes, callerKey, isAnonymous } = established;
      const source = isAnonymous ? 'embedded' : 'secret';
      yield { key: createSecretKey(bytes), name: callerKey?.name, chain: [], index: callerKey?.index ?? 0, source };
    }
  }
}
