// Finding the signatures of a document as it passes. An Object may be gigabytes, so only what precedes it is kept.
import type { FoundSignature, Place } from '../syntax/place.js';
import { DSIG } from '../../crypto/uris.js';
import { quote } from '../../base/errors.js';
import { captureElement } from '../../xml/elements/fragment.js';
import type { Matcher } from '../../xml/selectors/matcher.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import type { Walk } from '../../xml/reader/walk.js';

/** What each signature may take beyond their common share of `captureBytes`, so that many ordinary ones fit. */
const BYTES_PER_SIGNATURE = 8192;
const BYTES_PER_PLACE = 256;

export function placeOf(walk: Walk): Place {
  const { element, position } = walk.reader;
  const ancestors = element.ancestry.elementsTo(element.depth - 1);
  return { index: element.index, path: element.path, position, ancestors };
}

/** Roughly what keeping it costs. Its ancestors are shared, and are counted by the capture that first keeps them. */
export function bytesOfPlace({ path }: Place): number {
  return BYTES_PER_PLACE + path.length;
}

interface OpenSignature {
  readonly index: number;
  readonly depth: number;
  readonly flaw: FoundSignature['flaw'];
  readonly endCapture: () => void;
  hasObject: boolean;
}

export class SignatureCollector {
  /** Whether there was a `Signature` that the selector passed over. */
  hasUnselected = false;
  readonly #walk: Walk;
  readonly #keeps: (found: FoundSignature) => boolean;
  readonly #found: FoundSignature[] = [];
  readonly #open: OpenSignature[] = [];
  #begun = 0;
  #keptBytes = 0;

  /** A signature that `keeps` turns down is forgotten, and counts against no limit. */
  constructor(walk: Walk, selection: Matcher | undefined, keeps: (found: FoundSignature) => boolean = () => true) {
    this.#walk = walk;
    this.#keeps = keeps;
    walk.reader.watchName('Signature');
    walk.visit((element) => {
      const isSelected = selection?.matches(element) ?? true;
      const parent = this.#open.at(-1);
      if (parent?.depth === element.depth - 1) meetChild(parent, element);
      if (!element.is(DSIG, 'Signature')) return;
      if (isSelected) this.#begin(element);
      else this.hasUnselected = true;
    });
  }

  /** In document order. */
  get signatures(): FoundSignature[] {
    return this.#found.toSorted((a, b) => a.index - b.index);
  }

  get isCapturing(): boolean {
    return this.#begun > this.#found.length;
  }

  /** The index of the signature that is being captured, if any is. */
  get unfinished(): number | undefined {
    return this.#open.find(({ hasObject }) => !hasObject)?.index;
  }

  get isInSignature(): boolean {
    return this.#open.length > 0;
  }

  #begin(element: OpenElement): void {
    const walk = this.#walk;
    const { job } = walk.reader;
    const place = placeOf(walk);
    const flaw = {};
    let ownBytes = 0;
    const keep = (bytes: number): void => {
      ownBytes += bytes;
      this.#keptBytes += bytes;
      job.requireWithin(
        'captureBytes',
        this.#keptBytes - this.#begun * BYTES_PER_SIGNATURE,
        'the size of all signatures',
        place.position,
      );
    };
    job.requireWithin('signatures', ++this.#begun, 'the number of signatures', place.position);

    keep(bytesOfPlace(place));
    const endCapture = captureElement(walk, {
      what: 'this Signature, without its objects,',
      weighsMarkup: true,
      onGrowth: keep,
      onCaptured: (fragment) => {
        const found = { ...place, fragment, flaw };
        if (this.#keeps(found)) {
          this.#found.push(found);
        } else {
          this.#begun--;
          this.#keptBytes -= ownBytes;
        }
      },
    });
    this.#open.push({ index: place.index, depth: element.depth, flaw, endCapture, hasObject: false });
    walk.onEnd(walk.reader.watchChildren());
    walk.onEnd(() => this.#open.pop());
  }
}

function meetChild(signature: OpenSignature, child: OpenElement): void {
  if (child.is(DSIG, 'Object')) {
    signature.hasObject = true;
    signature.endCapture();
  } else if (signature.hasObject) {
    signature.flaw.message ??= `Signature may not hold ${quote(child.name)} after an Object`;
  }
}
