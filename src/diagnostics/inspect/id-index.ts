import { XmlSealError } from '../../base/errors.js';
import { parseTarget, type Target } from '../../signature/syntax/reference-uri.js';
import type { IdAttributes } from '../../xml/selectors/ids.js';
import type { ElementSink, Place, SeenElement } from './tolerant-reader/tolerant-reader.js';

export interface Occurrences {
  count: number;
  /** The first two. */
  readonly places: Place[];
  /** It was first asked for after IDs had been forgotten, so it may have been among them. */
  readonly mayBeMore: boolean;
}

const ENTRY_WEIGHT = 400;
const MAX_WEIGHT = 8 * 2 ** 20;

/** Undefined for a URI that a verifier would refuse. */
export function targetOf(uri: string | undefined): Target | undefined {
  try {
    return parseTarget(uri);
  } catch (error) {
    if (error instanceof XmlSealError) return undefined;
    throw error;
  }
}

export function idIn(uri: string | undefined): string | undefined {
  const target = targetOf(uri);
  return target?.kind === 'internal' ? target.id : undefined;
}

/** Where each ID is: all of them while there is room, and after that those that have been asked for. */
export class IdIndex implements ElementSink {
  forgotten = 0;
  readonly #byId = new Map<string, Occurrences>();
  readonly #wanted = new Set<string>();
  #weight = 0;

  constructor(private readonly idAttributes: IdAttributes) {}

  /** Whether an ID that was asked for may be among those forgotten. */
  get isInDoubt(): boolean {
    return [...this.#wanted].some((id) => this.#byId.get(id)?.mayBeMore);
  }

  want(id: string): void {
    this.#wanted.add(id);
    if (!this.#byId.has(id)) this.#byId.set(id, { count: 0, places: [], mayBeMore: this.forgotten > 0 });
  }

  find(id: string): Occurrences | undefined {
    return this.#byId.get(id);
  }

  /** An empty index, for another pass, that knows from the start what will be asked for. */
  narrowed(): IdIndex {
    const index = new IdIndex(this.idAttributes);
    index.#weight = Infinity;
    for (const id of this.#wanted) index.want(id);
    return index;
  }

  start({ attributes, path, position, span }: SeenElement): void {
    if (attributes.length === 0) return;
    for (const id of this.idAttributes.among(attributes)) {
      const known = this.#byId.get(id);
      if (known) {
        if (++known.count <= 2) known.places.push({ path, position, span });
      } else if (this.#weight < MAX_WEIGHT) {
        this.#weight += ENTRY_WEIGHT + id.length + path.length;
        this.#byId.set(id, { count: 1, places: [{ path, position, span }], mayBeMore: false });
      } else this.forgotten++;
    }
  }
}
