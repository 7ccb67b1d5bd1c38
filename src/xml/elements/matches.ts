// The elements that a selector matches, each as soon as it has ended.
import type { Position } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Input } from '../../io/sources/input.js';
import type { OpenElement } from '../reader/open-element.js';
import { type Visitor, Walk } from '../reader/walk.js';
import type { Naming } from '../selectors/naming.js';
import { descendantsOf, type XmlElement } from './element.js';
import { captureElement, type Fragment } from './fragment.js';
import { Recorder } from './recorder.js';
import { Scope } from '../reader/scope.js';

export interface Matching {
  readonly selector: string;
  readonly naming: Naming;
  /** The input may be several elements, one after another. */
  readonly isSequence?: boolean;
}

export interface ElementMatching extends Matching {
  /** The matches within another follow it. Otherwise they are only a part of that one. */
  readonly nests: boolean;
  /** Has the last word on each match. */
  readonly accepts?: (element: OpenElement) => boolean;
}

/** Few enough to be collected young, and for the event loop to turn while a caller works through them. */
const ELEMENTS_PER_BATCH = 64;

/** Shows a visitor only the elements that match. */
function visitMatches(walk: Walk, { selector, naming, isSequence }: Matching, visitor: Visitor): void {
  const matcher = naming.matcher(naming.selector(selector), walk.reader);
  if (isSequence) walk.reader.allowRoots();
  walk.visit((element) => {
    if (matcher.matches(element)) visitor(element);
  });
}

/** As bytes, one by one. A match within another is only a part of that one. */
export async function* captureMatches(
  input: Input,
  matching: Matching,
  job: Job,
): AsyncGenerator<{ readonly fragment: Fragment; readonly position: Position }, void> {
  const walk = new Walk(job, input.kind);
  const ended: { fragment: Fragment; position: Position }[] = [];
  let isOpen = false;
  try {
    visitMatches(walk, matching, () => {
      if (isOpen) return;
      isOpen = true;
      const { position } = walk.reader;
      captureElement(walk, {
        what: 'this record',
        onCaptured: (fragment) => {
          ended.push({ fragment, position });
          isOpen = false;
          walk.interrupt();
        },
      });
    });
    for await (const _ of walk.over(input.read(true))) {
      const match = ended.pop();
      if (match) {
        yield match;
        job.throwIfAborted();
      }
    }
  } finally {
    walk.close();
  }
}

/** Records the matches of a walk, until they are taken. */
class MatchRecorder {
  readonly #recorder: Recorder;
  #ended: XmlElement[] = [];
  /** Of the match that is open: its index, the scope around it, and the ordinals of the matches within it. */
  #index: number | undefined;
  #outer = Scope.EMPTY;
  readonly #inner: number[] = [];

  constructor(
    private readonly walk: Walk,
    matching: ElementMatching,
  ) {
    const { nests, accepts } = matching;
    this.#recorder = new Recorder(walk, walk.reader.job.limits.captureBytes);
    visitMatches(walk, matching, (element) => {
      if ((this.#index !== undefined && !nests) || accepts?.(element) === false) return;
      if (this.#index === undefined) this.#begin(element);
      else this.#inner.push(element.index - this.#index);
    });
  }

  drain(): void {
    this.#recorder.drain();
  }

  *take(): Generator<XmlElement[]> {
    const ended = this.#ended;
    this.#ended = [];
    for (let at = 0; at < ended.length; at += ELEMENTS_PER_BATCH) yield ended.slice(at, at + ELEMENTS_PER_BATCH);
  }

  #begin(element: OpenElement): void {
    this.#index = element.index;
    this.#outer = element.ancestry.scopeTo(element.depth - 1);
    this.#recorder.begin();
    this.walk.onEnd(this.#end);
  }

  readonly #end = (): void => {
    const root = this.#recorder.end(this.#outer);
    this.#index = undefined;
    this.#ended.push(root);
    if (this.#inner.length > 0) {
      const all = descendantsOf(root);
      for (const ordinal of this.#inner.splice(0)) if (all[ordinal]) this.#ended.push(all[ordinal]);
    }
    if (this.#ended.length >= ELEMENTS_PER_BATCH) this.walk.interrupt();
  };
}

/** As elements, in batches. Those that precede a failure are still given. */
export async function* recordMatches(
  input: Input,
  matching: ElementMatching,
  job: Job,
): AsyncGenerator<readonly XmlElement[], void> {
  const walk = new Walk(job, input.kind);
  let matches: MatchRecorder | undefined;
  try {
    matches = new MatchRecorder(walk, matching);
    for await (const _ of walk.over(input.read(true))) {
      matches.drain();
      for (const batch of matches.take()) {
        yield batch;
        await job.yieldToEventLoop();
      }
    }
  } catch (error) {
    job.throwIfAborted();
    yield* matches?.take() ?? [];
    throw error;
  } finally {
    walk.close();
  }
}
