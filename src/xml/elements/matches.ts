import type { Position } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Input } from '../../io/sources/input.js';
import { captureElement, type Fragment } from './fragment.js';
import type { Naming } from '../selectors/naming.js';
import type { OpenElement } from '../reader/open-element.js';
import { Walk } from '../reader/walk.js';

export interface Match {
  readonly fragment: Fragment;
  readonly position: Position;
  /** Under `nests`, the ordinals of the matches within it: see `XmlElement.ordinal`. */
  readonly inner: readonly number[];
}

export interface Matching {
  readonly selector: string;
  readonly naming: Naming;
  /** The matches within another are listed with it. Otherwise they are only a part of that one. */
  readonly nests: boolean;
  /** Has the last word on each match. */
  readonly accepts?: (element: OpenElement) => boolean;
  /** The input may be several elements, one after another. */
  readonly isSequence?: boolean;
}

/** Gives each element that matches, as soon as it has ended. */
export async function* captureMatches(
  input: Input,
  { selector, naming, nests, accepts, isSequence }: Matching,
  job: Job,
): AsyncGenerator<Match, void> {
  const walk = new Walk(job, input.kind);
  let open: { readonly index: number; readonly inner: number[] } | undefined;
  const ended: Match[] = [];
  try {
    const matcher = naming.matcher(naming.selector(selector), walk.reader);
    if (isSequence) walk.reader.allowRoots();
    walk.visit((element) => {
      if (!matcher.matches(element) || (open && !nests) || accepts?.(element) === false) return;
      if (open) {
        open.inner.push(element.index - open.index);
        return;
      }
      const { position } = walk.reader;
      const { inner } = (open = { index: element.index, inner: [] });
      captureElement(walk, {
        what: 'this record',
        onCaptured: (fragment) => {
          ended.push({ fragment, position, inner });
          open = undefined;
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
