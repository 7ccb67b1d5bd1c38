// The passes of one verification, and what they hold back or release.
import { isDueToPlan, XmlSealError } from '../../../base/errors.js';
import { ChunkQueue, type Sink } from '../../../io/chunks.js';
import { type Held, Holding } from '../../../io/spool/holding.js';
import type { Input } from '../../../io/sources/input.js';
import { EarlyDocument } from './early-document.js';
import { EarlyRelease } from './early-release.js';
import { computeDigest, type ComputedDigest } from '../../references/compute-digest.js';
import { expectationOf } from './expectation.js';
import type { Guess } from './guess.js';
import { requestsOf } from '../../transforms/pipeline.js';
import type { Policy } from '../policy.js';
import type { CompiledReference, ValidatedReference } from '../validated-reference.js';
import { DocumentPass } from '../../digest/document-pass.js';
import type { DigestRequest } from '../../digest/digester-set.js';

const MAX_EXPECTATIONS_SHOWN = 8;

/** As `printable`, in escapes that JSON reads back. */
function printableJson(value: unknown): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => character.replace(/./gs, escape));
}

function secondPassNeeded(compiled: readonly CompiledReference[]): XmlSealError {
  const expectations = compiled.flatMap(({ pipeline, signature }) =>
    requestsOf(pipeline).map((request) => expectationOf(request, signature.ancestors.length > 1)),
  );
  const canBeExpected = expectations.length <= MAX_EXPECTATIONS_SHOWN && !expectations.includes(undefined);
  const remedy = canBeExpected
    ? `To digest it in one pass, give expect (or --expect) the value ${printableJson(expectations)}`
    : 'Allow the spool, or give a file';
  return new XmlSealError(
    'ERR_SPOOL_NEEDED',
    `the signature needs a second pass over the stream, and spooling is off. ${remedy}`,
  );
}

async function* copying(chunks: AsyncIterable<Uint8Array>, sink: Sink): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    sink(chunk);
    yield chunk;
  }
}

export class Passes {
  readonly #input: Input;
  readonly #policy: Policy;
  /** Bytes on their way out before the verdict. */
  readonly #released = new ChunkQueue();
  readonly #earlyDocument: EarlyDocument | undefined;
  readonly #external = new Map<string, Promise<ComputedDigest>>();
  readonly #afterStages: Holding;
  #early: EarlyRelease | undefined;
  #holding: Holding | undefined;
  #heldDocument: Held | undefined;
  #isGuess = true;
  #hasSeveralSignatures = false;

  constructor(input: Input, policy: Policy) {
    const { output, releasesEarly, settings } = policy;
    this.#input = input;
    this.#policy = policy;
    this.#afterStages = new Holding(settings.job, settings.mayUseDisk);
    if (output === 'document' && releasesEarly)
      this.#earlyDocument = new EarlyDocument(this.#released.push, input.size !== undefined);
  }

  get hasReleasedEarly(): boolean {
    return this.#early !== undefined;
  }

  /** Collects the signatures, digesting under the guess. If the guess itself is refused, this starts over without one. */
  async *first(guess: Guess): AsyncGenerator<Uint8Array, DocumentPass> {
    if (guess.survey) return guess.survey;
    const { output, releasesEarly, requiresDocument, checksManifests, settings } = this.#policy;
    const isSureEnough = guess.isFirm || (requiresDocument && this.#input.size === undefined);
    if (output === 'signed' && releasesEarly && isSureEnough)
      this.#early = EarlyRelease.of(guess.requests, this.#released.push);
    try {
      const pass = yield* this.#run(
        [...guess.requests, ...(this.#early ? [this.#early.request] : [])],
        true,
        checksManifests && guess.isFirm,
      );
      this.#early?.finish(pass.digesters);
      return pass;
    } catch (error) {
      if (!isDueToPlan(error) || !this.#input.canReadAgain || this.#early) throw error;
      settings.job.resetWork();
      return yield* this.#run([], true, false);
    }
  }

  /**
   * Returns a scan that has digested all of these: the last, or else a new one. That digests them all again, and not
   * just those that were missed, so that every verdict rests on the same reading of the input.
   */
  async *digest(
    compiled: readonly CompiledReference[],
    last: DocumentPass,
    needsManifests: boolean,
  ): AsyncGenerator<Uint8Array, DocumentPass> {
    const pipelines = compiled.map(({ pipeline }) => pipeline);
    const requests = pipelines.flatMap(requestsOf);
    this.#hasSeveralSignatures = compiled.some(({ signature }) => signature !== compiled[0]?.signature);
    const isServed =
      requests.every((request) => last.digesters.find(this.#withHolding(request))) &&
      !(needsManifests && last.uncapturedManifests.length > 0);
    if (isServed && this.#holding) return last;
    if (!this.#input.canReadAgain) throw secondPassNeeded(compiled);
    if (this.#isGuess && this.#holding) this.#policy.settings.job.resetWork();
    this.#isGuess = false;
    return yield* this.#run([...requests, ...(this.#early?.twinsOf(pipelines) ?? [])], false, needsManifests);
  }

  /** External data is read once, however many passes the manifests take, and however often a signature is repeated. */
  computeDigest(
    { pipeline, signature, manifest, number }: CompiledReference,
    pass: DocumentPass,
  ): Promise<ComputedDigest> {
    const key = pipeline.view ? undefined : [signature.fingerprint, manifest?.index, number].join();
    const holding =
      this.#keepsBytes && (pipeline.view || !this.#policy.replaysExternal) ? this.#afterStages : undefined;
    const extras = { holding, isCompared: this.#hasSeveralSignatures };
    const computed = this.#external.get(key ?? '') ?? computeDigest(pipeline, pass, this.#policy.settings, extras);
    if (key !== undefined) this.#external.set(key, computed);
    return computed;
  }

  /** Throws unless what was released early, if anything, is the signed content. */
  assertReleasedWas(content: readonly ValidatedReference[], pass: DocumentPass): void {
    this.#early?.assertWas(content, pass.digesters);
  }

  /** After the verdict. */
  async *release(content: readonly ValidatedReference[]): AsyncGenerator<Uint8Array> {
    if (this.#policy.output === 'signed' && !this.#early) {
      await this.#input.stopRecording();
      for (const { held } of content) if (held) yield* held.read();
    } else if (this.#policy.output === 'document' && !this.#earlyDocument) {
      yield* this.#heldDocument?.read() ?? this.#input.read(true);
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#holding?.close(), this.#afterStages.close()]);
  }

  get #keepsBytes(): boolean {
    return this.#policy.keepsBytes || (this.#policy.output === 'signed' && !this.#early);
  }

  #withHolding(request: DigestRequest): DigestRequest {
    return this.#keepsBytes && request.digest ? { ...request, holds: true } : request;
  }

  /** The input, on its way to the output too where that is asked for. A stream's recording needs no second copy. */
  #read(holding: Holding): AsyncIterable<Uint8Array> {
    const input = this.#input;
    if (this.#earlyDocument) return this.#earlyDocument.watch(input.read());
    if (this.#policy.output !== 'document' || (input.size === undefined && input.mayUseDisk)) return input.read();
    this.#heldDocument = holding.open();
    return copying(input.read(), this.#heldDocument.write);
  }

  async *#run(
    requests: readonly DigestRequest[],
    collects: boolean,
    needsManifests: boolean,
  ): AsyncGenerator<Uint8Array, DocumentPass> {
    const { settings, signature, required, observed } = this.#policy;
    await this.#holding?.close();
    const holding = (this.#holding = new Holding(settings.job, settings.mayUseDisk));
    const pass = new DocumentPass(
      this.#input.kind,
      {
        requests: requests.map((request) => this.#withHolding(request)),
        holding,
        required: required.flatMap(({ selector }) => selector ?? []),
        observed,
        capturesManifests: needsManifests && 'covered',
        collects: collects && (signature ?? true),
      },
      settings,
    );
    for await (const _ of pass.over(this.#read(holding))) {
      if (this.#early) for (const digester of pass.digesters.open) digester.flush();
      if (this.#released.length > 0) yield this.#released.take();
    }
    return pass;
  }
}
