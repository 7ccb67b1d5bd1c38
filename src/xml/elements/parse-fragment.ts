// From the bytes of a captured element to an element that can be read.
import { randomUUID } from 'node:crypto';
import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';

import type { XmlName } from '../names.js';
import type { OpenElement } from '../reader/open-element.js';
import { Scope } from '../reader/scope.js';
import { Walk } from '../reader/walk.js';
import type { XmlElement } from './element.js';
import { asDocument, type Fragment, neededNamespaces } from './fragment.js';
import { Recorder } from './recorder.js';

/**
 * Says whether an element below the root goes into the tree. One that does goes under `parent`, the nearest that did.
 * Namespaces are reliable only in a fragment without a context, both here and in an element whose parent is left out.
 */
export type Keeps = (element: OpenElement, parent: Pick<XmlName, 'localName'>, isChild: boolean) => boolean;

export interface FragmentOptions {
  readonly keeps?: Keeps | undefined;
  /** Further properties for the root. */
  readonly extras?: object;
}

/** A long context is not read again. The kernel only needs to know that the prefixes which are used are declared. */
function namespacesToRead(fragment: Fragment, inherited: Scope): Map<string, string> | Scope {
  const needed = neededNamespaces(fragment);
  return needed ? new Map(Array.from(needed.keys(), (prefix) => [prefix, `${STAND_IN_URI}${prefix}`])) : inherited;
}

/** No document can know it, and so none can declare a URI that begins with it. */
const STAND_IN_URI = `urn:uuid:${randomUUID()}:`;

class FragmentWalk {
  readonly bytes: Uint8Array;
  readonly walk: Walk;
  readonly #recorder: Recorder;
  /** The open elements that are in the tree. */
  readonly #kept: { readonly localName: string; readonly depth: number }[] = [];
  #root: XmlElement | undefined;
  #chargedElements = 0;

  constructor(fragment: Fragment, job: Job, { keeps, extras }: FragmentOptions) {
    const inherited = Scope.of(fragment.context.namespaces);
    const context = { namespaces: namespacesToRead(fragment, inherited), xmlAttributes: [] };
    const { bytes, depth } = asDocument({ bytes: fragment.bytes, context }, job);
    const walk = new Walk(job, 'fragment');
    this.bytes = bytes;
    this.walk = walk;
    this.#recorder = new Recorder(walk.reader, {
      maxBytes: Infinity,
      extras,
      onElement: (root) => (this.#root ??= root),
    });
    walk.reader.watchDepth(keeps ? Infinity : depth);
    walk.visit((element) => {
      if (element.depth > depth && keeps) this.#decide(element, keeps);
      if (element.depth !== depth) return;
      if (keeps) this.#kept.push({ localName: element.localName, depth });
      this.#recorder.begin(inherited, { repeats: false });
    });
  }

  get root(): XmlElement {
    if (!this.#root) throw new Error('a fragment must hold an element');
    return this.#root;
  }

  /** Call this whenever the walk pauses. */
  drain(): void {
    const { elementCount, job } = this.walk.reader;
    this.#recorder.drain();
    // Elements that `keeps` decides on have been charged as visits.
    if (this.#kept.length === 0)
      job.chargeWork((elementCount - this.#chargedElements) * WORK.treeElement, 'reading captured elements');
    this.#chargedElements = elementCount;
  }

  #decide(element: OpenElement, keeps: Keeps): void {
    const parent = this.#kept.at(-1);
    if (!parent) return;
    const { depth, localName } = element;
    const isChild = parent.depth === depth - 1;
    const recorder = this.#recorder;
    if (keeps(element, parent, isChild)) {
      this.#kept.push({ localName, depth });
      if (!isChild) recorder.lift();
      this.walk.onEnd(() => {
        this.#kept.pop();
        if (!isChild) recorder.exclude();
      });
    } else if (isChild) {
      recorder.exclude();
      this.walk.onEnd(() => {
        recorder.resume();
      });
    }
  }
}

export function parseFragment(fragment: Fragment, job: Job): XmlElement {
  const reading = new FragmentWalk(fragment, job, {});
  try {
    for (const _ of reading.walk.overWhole(reading.bytes)) reading.drain();
  } finally {
    reading.walk.close();
  }
  return reading.root;
}

/** As `parseFragment`, for one that may be large: the event loop turns meanwhile. */
export async function readFragment(fragment: Fragment, job: Job, options: FragmentOptions = {}): Promise<XmlElement> {
  const reading = new FragmentWalk(fragment, job, options);
  try {
    for (const _ of reading.walk.overWhole(reading.bytes)) {
      reading.drain();
      await job.yieldToEventLoop();
    }
  } finally {
    reading.walk.close();
  }
  return reading.root;
}
