// The elements that a selector matches, each as soon as it has ended.
import type { Position } from '../../base/errors.js';
import { addTo } from '../../base/groups.js';
import type { Job } from '../../base/job.js';
import type { Input } from '../../io/sources/input.js';
import type { OpenElement } from '../reader/open-element.js';
import { Walk } from '../reader/walk.js';
import type { Matcher } from '../selectors/matcher.js';
import type { Naming } from '../selectors/naming.js';
import { descendantsOf, type XmlElement } from './element.js';
import { captureElement, type Fragment } from './fragment.js';
import { Recorder } from './recorder.js';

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

function matcherFor({ reader }: Walk, { selector, naming, isSequence }: Matching): Matcher {
  if (isSequence) reader.allowRoots();
  return naming.matcher(naming.selector(selector), reader);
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
    const matcher = matcherFor(walk, matching);
    walk.visit((element) => {
      if (!matcher.matches(element) || isOpen) return;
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
  /** By the index of a match, the ordinals of the matches within it. */
  readonly #inner = new Map<number, number[]>();

  constructor(walk: Walk, matching: ElementMatching) {
    const { nests, accepts } = matching;
    const { reader } = walk;
    const matcher = matcherFor(walk, matching);
    this.#recorder = new Recorder(reader, { maxBytes: reader.job.limits.captureBytes, onElement: this.#add });
    walk.visit((element) => {
      if (!matcher.matches(element)) return;
      const outerDepth = reader.batch.openRecordDepth;
      if ((outerDepth > 0 && !nests) || accepts?.(element) === false) return;
      if (outerDepth > 0) {
        const outerIndex = element.indexAt(outerDepth);
        addTo(this.#inner, outerIndex, element.index - outerIndex);
      } else {
        const repeats = !accepts && matcher.decidesByName(element);
        this.#recorder.begin(element.ancestry.scopeTo(element.depth - 1), { repeats });
      }
    });
  }

  drain(): void {
    this.#recorder.drain();
  }

  /** Drains what preceded a failure, and returns the first failure in document order. */
  drainBefore(failure: unknown): unknown {
    try {
      this.drain();
      return failure;
    } catch (earlier) {
      return earlier;
    }
  }

  *take(): Generator<XmlElement[]> {
    const ended = this.#ended;
    this.#ended = [];
    for (let at = 0; at < ended.length; at += ELEMENTS_PER_BATCH) yield ended.slice(at, at + ELEMENTS_PER_BATCH);
  }

  readonly #add = (root: XmlElement, index: number): void => {
    this.#ended.push(root);
    const inner = this.#inner.size > 0 ? this.#inner.get(index) : undefined;
    if (!inner) return;
    this.#inner.delete(index);
    const all = descendantsOf(root);
    for (const ordinal of inner) if (all[ordinal]) this.#ended.push(all[ordinal]);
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
    if (!matches) throw error;
    const failure = matches.drainBefore(error);
    yield* matches.take();
    throw failure;
  } finally {
    walk.close();
  }
}
