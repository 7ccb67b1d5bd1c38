// The passes of one verification over its input. Rule 6: digests, coverage and ID uniqueness come from one pass.
import { isAvoidable } from '../../../base/errors.js';
import type { Input } from '../../../io/sources/input.js';
import { Holding } from '../../../io/spool/holding.js';
import type { DigestRequest } from '../../digest/digester-set.js';
import { DocumentPass } from '../../digest/document-pass.js';
import { computeDigest, type ComputedDigest } from '../../references/compute-digest.js';
import { requestsOf } from '../../transforms/pipeline.js';
import type { Policy } from '../policy.js';
import type { CompiledReference } from '../single-reference.js';
import type { Guess } from './guess.js';
import { Release } from './release.js';
import { secondPassNeeded } from './second-pass-error.js';

interface PassPurpose {
  readonly requests: readonly DigestRequest[];
  readonly collectsSignatures: boolean;
  readonly capturesManifests: boolean;
}

/** Equal for copies of one reference in copies of one signature. */
function idOfReference({ signature, manifest, number }: CompiledReference): string {
  return `${signature.fingerprint}/${manifest?.index ?? 'SignedInfo'}/${number}`;
}

export class Passes {
  readonly release: Release;
  /** External data is read once, however many passes the manifests take, and however often a signature is repeated. */
  readonly #externalDigests = new Map<string, Promise<ComputedDigest>>();
  /** For the bytes of transforms that run after a pass, which cannot write to the holding that they read. */
  readonly #heldAfterPass: Holding;
  #heldInPass: Holding | undefined;
  /** What the latest pass digested. It is `nothing` where only the head of the input has been read, for its signatures. */
  #digested: 'nothing' | 'guess' | 'references' = 'nothing';
  #hasSeveralSignatures = false;

  constructor(
    private readonly input: Input,
    private readonly policy: Policy,
  ) {
    this.release = new Release(input, policy);
    this.#heldAfterPass = this.#newHolding();
  }

  /** Collects the signatures, and digests under the guess. If the guess itself is refused, this starts over without it. */
  async *first(guess: Guess): AsyncGenerator<Uint8Array, DocumentPass> {
    if (guess.completePass) return guess.completePass;
    const { checksManifests, settings } = this.policy;
    const requests = [...guess.requests, ...this.release.begin(guess)];
    this.#digested = 'guess';
    try {
      const capturesManifests = checksManifests && guess.isFirm;
      const pass = yield* this.#run({ requests, collectsSignatures: true, capturesManifests });
      this.release.endFirstPass(pass);
      return pass;
    } catch (error) {
      const canStartOver = this.input.canReadAgain && !this.release.streamsContentEarly;
      if (!isAvoidable(error) || !canStartOver) throw error;
      settings.job.resetWork();
      return yield* this.#run({ requests: [], collectsSignatures: true, capturesManifests: false });
    }
  }

  /** Returns a pass that has digested all of the references: the last, or else a new one that digests them all again. */
  async *digest(
    references: readonly CompiledReference[],
    last: DocumentPass,
    { capturesManifests }: Pick<PassPurpose, 'capturesManifests'>,
  ): AsyncGenerator<Uint8Array, DocumentPass> {
    const pipelines = references.map(({ pipeline }) => pipeline);
    const requests = pipelines.flatMap(requestsOf);
    this.#hasSeveralSignatures = references.some(({ signature }) => signature !== references[0]?.signature);

    const hasCoverage = this.#digested !== 'nothing';
    const hasDigests = requests.every((request) => last.digesters.find(this.#withHolding(request)));
    const lacksManifests = capturesManifests && last.uncapturedManifests.length > 0;
    if (hasCoverage && hasDigests && !lacksManifests) return last;

    if (!this.input.canReadAgain) throw secondPassNeeded(references);
    if (this.#digested === 'guess') this.policy.settings.job.resetWork();
    this.#digested = 'references';
    const allRequests = [...requests, ...this.release.requestsToCompare(pipelines)];
    return yield* this.#run({ requests: allRequests, collectsSignatures: false, capturesManifests });
  }

  computeDigest(reference: CompiledReference, pass: DocumentPass): Promise<ComputedDigest> {
    const { pipeline } = reference;
    const isExternal = pipeline.view === undefined;
    const canBeReadAgain = isExternal && this.policy.replaysExternal;
    const holding = this.#keepsBytes && !canBeReadAgain ? this.#heldAfterPass : undefined;
    const compute = (): Promise<ComputedDigest> =>
      computeDigest(pipeline, pass, this.policy.settings, { holding, isCompared: this.#hasSeveralSignatures });
    if (!isExternal) return compute();

    const id = idOfReference(reference);
    const computed = this.#externalDigests.get(id) ?? compute();
    this.#externalDigests.set(id, computed);
    return computed;
  }

  async close(): Promise<void> {
    await Promise.all([this.#heldInPass?.close(), this.#heldAfterPass.close()]);
  }

  get #keepsBytes(): boolean {
    return this.policy.keepsBytes || this.release.holdsContent;
  }

  #newHolding(): Holding {
    return new Holding(this.policy.settings.job, this.policy.settings.mayUseDisk);
  }

  #withHolding(request: DigestRequest): DigestRequest {
    if (!request.digest) return request;
    if (this.policy.keepsBytes) return { ...request, holds: true };
    return this.release.holdsContent ? { ...request, holdsForRelease: true } : request;
  }

  async *#run({
    requests,
    collectsSignatures,
    capturesManifests,
  }: PassPurpose): AsyncGenerator<Uint8Array, DocumentPass> {
    const { settings, signature, required, observed } = this.policy;
    await this.#heldInPass?.close();
    const holding = (this.#heldInPass = this.#newHolding());
    const plan = {
      requests: requests.map((request) => this.#withHolding(request)),
      holding: this.release.holdingOfViews(holding),
      required: required.flatMap(({ selector }) => selector ?? []),
      observed,
      capturesManifests: capturesManifests && ('covered' as const),
      collects: collectsSignatures && (signature ?? true),
    };
    const pass = new DocumentPass(this.input.kind, plan, settings);
    for await (const _ of pass.over(this.release.read(holding))) {
      const early = this.release.takeEarly(pass);
      if (early) yield early;
    }
    return pass;
  }
}
