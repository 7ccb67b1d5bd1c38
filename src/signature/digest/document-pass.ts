// One pass over a document: it digests the views that it is given, notes coverage, and collects signatures.
import type { ProcessingContext } from '../context.js';
import type { FoundSignature } from '../syntax/place.js';
import { DSIG } from '../../crypto/uris.js';
import type { Encoding } from '../../io/encodings/encodings.js';
import type { Chunks } from '../../io/chunks.js';
import type { TextKind } from '../../io/encodings/sniff.js';
import { copyOfStartTag } from '../../xml/markup.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import type { Selector } from '../../xml/selectors/selector.js';
import { Walk } from '../../xml/reader/walk.js';
import { SignatureCollector } from './signature-collector.js';
import { type ElementCoverage, trackCoverage } from './coverage.js';
import { type DigestRequest, DigesterSet, type ViewHolding } from './digester-set.js';
import { captureManifests, type FoundManifest, includedManifests } from './manifest-collector.js';

/** Sets up what it needs the reader to stop at, and then says of each element whether it is wanted. */
export type ElementChooser = (walk: Walk) => (element: OpenElement) => boolean;

/** Beyond these, one manifest stands for all that lie in the same references. */
const MANIFESTS_NOTED_SINGLY = 100;

export interface PassPlan {
  readonly requests?: readonly DigestRequest[];
  readonly holding?: ViewHolding | undefined;
  readonly required?: readonly Selector[];
  /** Elements whose coverage is noted, though they need not be signed. */
  readonly observed?: ElementChooser | undefined;
  /** Those that some view includes, or those that stand directly in an `Object`. */
  readonly capturesManifests?: false | 'covered' | 'in objects';
  /** Collects signatures: all, or those that a selector matches. */
  readonly collects?: boolean | Selector;
  readonly keeps?: (found: FoundSignature) => boolean;
}

export interface Root {
  readonly name: string;
  readonly startTag: string;
  readonly isSignature: boolean;
  readonly ids: readonly string[];
}

export class DocumentPass {
  readonly walk: Walk;
  readonly digesters: DigesterSet;
  readonly collector: SignatureCollector | undefined;
  readonly coverage: ReadonlyMap<Selector, readonly ElementCoverage[]>;
  readonly manifests: readonly FoundManifest[];
  /** The manifests that some view includes, where the plan did not ask to capture those. */
  readonly uncapturedManifests: readonly ElementCoverage[];
  readonly observed: readonly ElementCoverage[];
  root: Root | undefined;
  /** How much has been read, as UTF-8. */
  length = 0;
  readonly #holding: ViewHolding | undefined;

  /** It holds a kernel until `over` has ended, so call that at once. */
  constructor(
    kind: TextKind,
    { requests = [], holding, required = [], observed, collects = false, keeps, capturesManifests }: PassPlan,
    { job, naming }: ProcessingContext,
  ) {
    const walk = new Walk(job, kind);
    this.walk = walk;
    this.#holding = holding;
    try {
      this.digesters = new DigesterSet(walk, requests, naming, holding);
      // What a tree keeps is known by index, so there no element can stand for another.
      const hasTree = requests.some(({ isForTree }) => isForTree);
      const track = (matches: ReturnType<ElementChooser>, keptSingly: number): ElementCoverage[] =>
        trackCoverage(walk, this.digesters, matches, hasTree ? Infinity : keptSingly);
      this.coverage = new Map(
        required.map((selector) => {
          const matcher = naming.matcher(selector, walk.reader);
          return [selector, track((element) => matcher.matches(element), 0)];
        }),
      );
      this.observed = observed ? track(observed(walk), Infinity) : [];
      this.uncapturedManifests = capturesManifests
        ? []
        : track(includedManifests(walk, this.digesters), MANIFESTS_NOTED_SINGLY);
      this.manifests = capturesManifests ? captureManifests(walk, this.digesters, capturesManifests) : [];
      const selection = typeof collects === 'object' ? naming.matcher(collects, walk.reader) : undefined;
      this.collector = collects ? new SignatureCollector(walk, selection, keeps) : undefined;
      walk.visit((element) => {
        this.root ??= {
          name: element.name,
          startTag: copyOfStartTag(element),
          isSignature: element.is(DSIG, 'Signature'),
          ids: naming.ids.of(element),
        };
      });
    } catch (error) {
      walk.close();
      throw error;
    }
  }

  get encoding(): Encoding {
    return this.walk.reader.decoder.encoding;
  }

  /** Yields as `Walk.over` does. The caller may stop early. */
  async *over(chunks: Chunks): AsyncGenerator<boolean> {
    try {
      for await (const isSegmentEnd of this.walk.over(chunks)) {
        this.length = this.walk.reader.tokenEnd;
        await this.digesters.hashes.settle();
        await this.#holding?.settle();
        yield isSegmentEnd;
      }
    } finally {
      this.walk.close();
      await this.digesters.hashes.close();
    }
  }
}
