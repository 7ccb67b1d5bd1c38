// Rule 5, "nothing comes out before its verdict": what a verification holds back, and when it is let go.
import { ChunkQueue, type Sink } from '../../../io/chunks.js';
import type { Input } from '../../../io/sources/input.js';
import { PinnedInput } from '../../../io/sources/pinned.js';
import type { Holding } from '../../../io/spool/holding.js';
import type { DigestRequest, ViewHolding } from '../../digest/digester-set.js';
import type { DocumentPass } from '../../digest/document-pass.js';
import type { Pipeline } from '../../transforms/pipeline.js';
import type { Policy } from '../policy.js';
import type { ValidatedReference } from '../single-reference.js';
import { EarlyDocument } from './early-document.js';
import { EarlyRelease } from './early-release.js';
import type { Guess } from './guess.js';
import { PinnedViews } from './pinned-views.js';

async function* copying(chunks: AsyncIterable<Uint8Array>, sink: Sink): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    sink(chunk);
    yield chunk;
  }
}

/** The output of one verification: the signed content or the document's own bytes, after the verdict or early. */
export class Release {
  /** Bytes on their way out before the verdict. Only `release: 'early'` puts any here. */
  readonly #early = new ChunkQueue();
  readonly #earlyDocument: EarlyDocument | undefined;
  #earlyContent: EarlyRelease | undefined;
  #pinnedViews: PinnedViews | undefined;
  #readDocument: (() => AsyncIterable<Uint8Array>) | undefined;

  constructor(
    private readonly input: Input,
    private readonly policy: Policy,
  ) {
    if (policy.output === 'document' && policy.releasesEarly)
      this.#earlyDocument = new EarlyDocument(this.#early.push, { canChange: input.size !== undefined });
  }

  get streamsContentEarly(): boolean {
    return this.#earlyContent !== undefined;
  }

  /** Whether the digested bytes of the references must be kept until the verdict. */
  get holdsContent(): boolean {
    return this.policy.output === 'signed' && !this.streamsContentEarly;
  }

  /** Before the first pass. Returns what that must render, if the content is to be streamed early. */
  begin(guess: Guess): DigestRequest[] {
    const { output, releasesEarly, requiresDocument } = this.policy;
    // A stream cannot be looked ahead in, and the default guess is the only one that covers a whole document.
    const isDefaultLikely = requiresDocument && this.input.size === undefined;
    const isGuessLikely = guess.isFirm || isDefaultLikely;
    if (output === 'signed' && releasesEarly && isGuessLikely)
      this.#earlyContent = EarlyRelease.of(guess.requests, this.#early.push);
    return this.#earlyContent ? [this.#earlyContent.request] : [];
  }

  endFirstPass({ digesters }: DocumentPass): void {
    this.#earlyContent?.finish(digesters);
  }

  /** What a later pass must digest too, to show that the bytes released early were the signed ones. */
  requestsToCompare(pipelines: readonly Pipeline[]): DigestRequest[] {
    return this.#earlyContent?.requestsToCompare(pipelines) ?? [];
  }

  /** Where one pass keeps the views that it is asked to hold. */
  holdingOfViews(holding: Holding): ViewHolding {
    const { input, policy } = this;
    const mayPin = this.holdsContent && PinnedViews.suit(input, policy.settings);
    this.#pinnedViews = mayPin ? new PinnedViews(input, holding, policy.settings) : undefined;
    return this.#pinnedViews ?? holding;
  }

  /** The input for one pass. Under `output: 'document'`, what is released is what this pass has read. */
  read(holding: Holding): AsyncIterable<Uint8Array> {
    const { input } = this;
    if (this.#earlyDocument) return this.#earlyDocument.watch(input.read());
    // A stream's recording cannot change, and needs no second copy.
    const isRecorded = input.size === undefined && input.mayUseDisk;
    if (this.policy.output !== 'document' || isRecorded) return input.read();
    const { size = 0 } = input;
    if (input.isFile && size > this.policy.settings.job.memoryMode.spoolMemoryBytes) {
      const pinned = new PinnedInput(input);
      this.#readDocument = () => pinned.range(0, size);
      return pinned.read();
    }
    const held = holding.open();
    this.#readDocument = () => held.read();
    return copying(input.read(), held.write);
  }

  /** During a pass: the bytes that are ready to go out early, if any are. */
  takeEarly({ digesters }: DocumentPass): Uint8Array | undefined {
    if (this.#earlyContent) for (const digester of digesters.open) digester.flush();
    return this.#early.length > 0 ? this.#early.take() : undefined;
  }

  /** Throws unless what was released early, if anything, is the signed content. */
  assertEarlyWas(content: readonly ValidatedReference[], { digesters }: DocumentPass): void {
    this.#earlyContent?.assertWas(content, digesters);
  }

  /** Only after the verdict: all that was held back. */
  async *held(content: readonly ValidatedReference[]): AsyncGenerator<Uint8Array> {
    if (this.holdsContent) {
      if (!this.#pinnedViews?.needInput) await this.input.stopRecording();
      for (const { held } of content) {
        // Rendering a view again is no more work than the pass that stayed within the limit.
        this.policy.settings.job.resetWork();
        if (held) yield* held.read();
      }
    } else if (this.policy.output === 'document' && !this.#earlyDocument) {
      yield* this.#readDocument?.() ?? this.input.read(true);
    }
  }
}
