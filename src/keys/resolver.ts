import { createSecretKey, type X509Certificate } from 'node:crypto';
import { XmlSealError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { ANY, BOOLEAN, type OneOrMore, type Schema, toList, usageError } from '../base/options.js';
import type { XmlElement } from '../xml/elements/element.js';
import { type KeyHints, keyNamesIn, readHints, type Retrieve } from './key-info/hints.js';
import { certificateOf, chainOf, type KeyEntry } from './key.js';
import { certificatesOf, keyEntries, type KeyInput, secretEntry, type SecretInput } from './files/key-input.js';
import type { Trust } from './trust.js';
import { TRUST_OPTIONS, type TrustOptions } from './trust-options.js';
import { SIGNATURES } from '../crypto/signatures.js';
import { XMLENC, XMLENC11 } from '../crypto/uris.js';
import type { CarriedKeys, RemoteDecryption } from './establishment/key-establishment.js';

/** Chooses keys for what a document says. Whatever it returns is trusted. */
export type KeyLookup<Input> = (
  hints: KeyHints,
) => OneOrMore<Input> | undefined | Promise<OneOrMore<Input> | undefined>;

export interface KeyOptions extends TrustOptions {
  /** Keys or certificates that the caller vouches for. A certificate counts only for its key. */
  key?: OneOrMore<KeyInput> | KeyLookup<KeyInput>;
  /** Symmetric keys. */
  secret?: OneOrMore<SecretInput> | KeyLookup<SecretInput>;
  /** Accepts a key that the document itself gives, in the clear or encrypted to a public key. That proves nothing about who signed. */
  insecureEmbeddedKey?: boolean;
}

export const KEY_OPTIONS: Schema<KeyOptions> = {
  ...TRUST_OPTIONS,
  key: ANY,
  secret: ANY,
  insecureEmbeddedKey: BOOLEAN,
};

export interface Candidate extends KeyEntry {
  readonly source: 'key' | 'secret' | 'trust' | 'embedded';
  /** Its place in the list that the caller gave. */
  readonly index: number;
}

/** A key worth trying. */
export interface Suspect extends Candidate {
  /** For one that is trusted only through a path, which is looked for once the key has proved to be the right one. */
  readonly vouch?: () => Promise<readonly X509Certificate[]>;
}

/** A profile's own ways to name a key, as those of XML Signature, and the keys that only the profile can find. */
export interface Translation {
  readonly keyInfo: XmlElement | undefined;
  readonly keys: readonly Candidate[];
}

/** `length` is that of the symmetric key that is wanted, if only one will do. */
export type Translate = (keyInfo: XmlElement | undefined, length?: number) => Translation | Promise<Translation>;

const AS_IT_IS: Translate = (keyInfo) => ({ keyInfo, keys: [] });

/** What a key is needed for. */
export interface KeyRequest {
  readonly keyInfo: XmlElement | undefined;
  readonly algorithm: string;
  readonly retrieve: Retrieve;
}

async function candidatesOf(source: 'key' | 'secret', inputs: unknown, job: Job): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const [index, input] of toList(inputs).entries()) {
    for (const entry of source === 'key' ? await keyEntries(input, job) : [secretEntry(input)])
      candidates.push({ ...entry, source, index });
  }
  return candidates;
}

function anonymousKeyError(): XmlSealError {
  const remedy = 'It proves nothing about who signed, so only insecureEmbeddedKey (--insecure-embedded-key) accepts it';
  return new XmlSealError(
    'ERR_NOT_ALLOWED',
    `its HMAC key was encrypted to a public key, which anyone can do. ${remedy}`,
  );
}

/** Without roots these would silently do nothing. */
const ONLY_WITH_TRUST = ['subject', 'checkChain', 'crl', 'ocsp', 'requireStatus'] as const;

/** The one way from a document's hints to the keys worth trying. */
export class KeyResolver {
  #carried: Promise<CarriedKeys> | undefined;
  #known: Promise<KeyEntry[]> | undefined;

  private constructor(
    private readonly given: readonly Candidate[],
    private readonly trust: Trust | undefined,
    private readonly options: KeyOptions & RemoteDecryption,
    private readonly job: Job,
    readonly translate: Translate,
  ) {}

  static async create(options: KeyOptions, job: Job, translate = AS_IT_IS): Promise<KeyResolver> {
    const idle = options.trust === undefined ? ONLY_WITH_TRUST.find((name) => options[name] !== undefined) : undefined;
    if (idle)
      throw usageError(
        `${idle} is checked on the way to a root, so it needs trust. A certificate given as key counts only for its key`,
      );
    const given: Candidate[] = [];
    for (const source of ['key', 'secret'] as const) {
      if (typeof options[source] !== 'function') given.push(...(await candidatesOf(source, options[source], job)));
    }
    const trust =
      options.trust === undefined ? undefined : await (await import('./trust.js')).Trust.create(options, job);
    return new KeyResolver(given, trust, options, job, translate);
  }

  /** The symmetric keys that a document carries for the caller's own to open. */
  carried(): Promise<CarriedKeys> {
    return (this.#carried ??= import('./establishment/key-establishment.js').then(
      ({ CarriedKeys }) => new CarriedKeys(this, this.options, this.job),
    ));
  }

  /** The caller's keys or secrets: those that were given, with their certificates, or what the function makes of the hints. */
  async own(source: 'key' | 'secret', hints: KeyHints): Promise<readonly Candidate[]> {
    const { job } = this;
    const lookup = this.options[source];
    if (typeof lookup === 'function')
      return candidatesOf(source, await job.call<unknown>(`the ${source} function`, () => lookup(hints)), job);
    const certificates = source === 'key' ? (await this.known()).flatMap(({ chain }) => chain) : [];
    return this.given
      .filter((each) => each.source === source)
      .map((each) => ({ ...each, chain: each.chain.length > 0 ? each.chain : chainOf(each.key, certificates) }));
  }

  /** Every asymmetric key that the caller gave, trusted or not. */
  known(): Promise<KeyEntry[]> {
    return (this.#known ??= certificatesOf(this.options.cert, this.job).then((certificates) => [
      ...this.given.filter(({ source }) => source === 'key'),
      ...certificates.map((certificate) => ({ key: certificate.publicKey, name: undefined, chain: [certificate] })),
    ]));
  }

  /** An HMAC key that arrives in the document. One that anyone could have sent is the document's own word. */
  async *#arriving({ keyInfo, algorithm }: KeyRequest): AsyncGenerator<Candidate | XmlSealError> {
    const isHmac = SIGNATURES.find(algorithm)?.scheme === 'hmac';
    const mayCarryKey = keyInfo?.children.some(({ namespaceURI }) => [XMLENC, XMLENC11].includes(namespaceURI));
    if (!isHmac || !mayCarryKey) return;
    const { keys } = await (await this.carried()).find(keyInfo, { algorithm }, () => []);
    for (const { bytes, via, isAnonymous } of keys) {
      const source = isAnonymous ? 'embedded' : 'secret';
      // A profile hands over an anonymous key only where its own option admits one.
      const isAdmitted = this.options.insecureEmbeddedKey === true || via?.source === 'embedded';
      if (isAnonymous && !isAdmitted) yield anonymousKeyError();
      else yield { key: createSecretKey(bytes), name: via?.name, chain: [], index: via?.index ?? 0, source };
    }
  }

  /**
   * Resolves to the first key for which `isRight` holds and that is trusted, or to undefined if it holds for none.
   * Throws where the right key is not trusted.
   */
  async find(request: KeyRequest, isRight: (candidate: Candidate) => Promise<boolean>): Promise<Candidate | undefined> {
    let refusal: XmlSealError | undefined;
    for await (const suspect of this.#suspects(request)) {
      await this.job.yieldToEventLoop();
      if (suspect instanceof XmlSealError) {
        refusal ??= suspect;
      } else if (await isRight(suspect)) {
        try {
          return suspect.vouch ? { ...suspect, chain: await suspect.vouch() } : suspect;
        } catch (error) {
          // The same key may have another certificate.
          if (!(error instanceof XmlSealError) || error.code === 'ERR_LIMIT' || error.code === 'ERR_CALLBACK')
            throw error;
          refusal ??= error;
        }
      }
    }
    if (refusal) throw refusal;
    return undefined;
  }

  /** The caller's keys come first, and hints are read only if those do not settle it. Last comes why one was of no use. */
  async *#suspects(request: KeyRequest): AsyncGenerator<Suspect | XmlSealError> {
    const { algorithm, retrieve } = request;
    const { keyInfo, keys } = await this.translate(request.keyInfo);
    yield* keys;
    const { given, trust, options, job } = this;
    const names = given.some(({ name }) => name !== undefined) ? keyNamesIn(keyInfo) : [];
    const isNamed = ({ name }: Candidate): boolean => name !== undefined && names.includes(name);
    yield* given.filter(isNamed);
    yield* given.filter((candidate) => !isNamed(candidate));
    yield* this.#arriving(request);
    if (
      !trust &&
      !options.insecureEmbeddedKey &&
      typeof options.key !== 'function' &&
      typeof options.secret !== 'function'
    )
      return;

    const { hints, deadEnd } = await readHints(keyInfo, algorithm, retrieve, job);
    for (const source of ['key', 'secret'] as const) {
      if (typeof options[source] === 'function') yield* await this.own(source, hints);
    }
    for (const certificate of trust?.candidateSigners(hints) ?? []) {
      yield {
        key: certificate.publicKey,
        name: undefined,
        chain: [],
        source: 'trust',
        index: 0,
        vouch: trust && (() => trust.findValidPath(certificate, hints)),
      };
    }
    if (options.insecureEmbeddedKey) {
      for (const key of [...hints.certificates.map(({ publicKey }) => publicKey), ...hints.publicKeys]) {
        yield {
          key,
          name: undefined,
          chain: toList(certificateOf(key, hints.certificates)),
          source: 'embedded',
          index: 0,
        };
      }
    }
    if (deadEnd) yield deadEnd;
  }
}
