// The conversions of XML Signature 1.1 §4.4.3.2 between node-sets and octets. A node-set is only described, until a
// transform asks for its bytes; the description then becomes a view if it can, and a tree if it must.
import type { Digest } from '../../crypto/digests.js';
import type { Rendering } from '../../xml/c14n/canonical-writer.js';
import type { Condition } from '../../xml/xpath/condition.js';
import { COPY, type Pipeline, plainView, type Stage, TEXT } from './pipeline.js';
import { decodeBase64, viewStage } from './stages.js';
import type { Target } from '../syntax/reference-uri.js';
import { elementAt, subtreesOf, type TreeFilter, treeStage } from './tree-stage.js';
import type { View } from '../digest/view.js';

/** A transform from a node-set to a part of it. */
export interface Filter {
  readonly onTree: TreeFilter;
  /** The same, where it can stream. */
  readonly condition: Condition | undefined;
}

interface Nodes {
  readonly isOwnDocument: boolean;
  readonly hasComments: boolean;
  readonly filters: Filter[];
}

const IMPLICIT_RENDERING: Rendering = { method: 'c14n', comments: false, prefixes: [] };

export class PipelineBuilder {
  readonly #uri: string | undefined;
  readonly #id: string | undefined;
  readonly #stages: Stage[] = [];
  /** Undefined while the data is octets. */
  #nodes: Nodes | undefined;
  #view: View | undefined;
  #omit: View['omit'];
  #ownTree: { filters: TreeFilter[]; rendering: Rendering } | undefined;
  #isLossless = true;
  #decrypts = false;
  /** Until a transform has made something new of it, the data is the signature's own document or a part of it. */
  #mayHoldSignature: boolean;

  constructor(uri: string | undefined, target: Target) {
    this.#uri = uri;
    this.#mayHoldSignature = target.kind === 'internal';
    if (target.kind === 'external') return;
    this.#id = target.id;
    this.#nodes = { isOwnDocument: true, hasComments: target.keepsComments, filters: [] };
  }

  /** The URI of the reference, while no transform has touched its external data. */
  get untouchedUri(): string | undefined {
    return this.#nodes || this.#view || this.#stages.length > 0 ? undefined : this.#uri;
  }

  /** Whether the next filter sees the signature's own document, so that `here()` has a meaning. */
  get isOnOwnDocument(): boolean {
    return this.#nodes?.isOwnDocument ?? false;
  }

  /** This commutes with canonicalization, so it is done in the pass even where it comes after one. */
  omitSignature(index: View['omit']): void {
    this.#asNodes();
    if (this.#mayHoldSignature) this.#omit = index;
  }

  filter(filter: Filter): void {
    this.#asNodes().filters.push(filter);
  }

  render(rendering: Rendering): void {
    const { isOwnDocument, hasComments, filters } = this.#asNodes();
    const actual = { ...rendering, comments: rendering.comments && hasComments };
    const conditions = filters.flatMap(({ condition }) => condition ?? []);
    const view = conditions.length === filters.length ? { ...plainView(undefined, actual), conditions } : undefined;
    const onTree = filters.map((filter) => filter.onTree);
    this.#nodes = undefined;
    if (isOwnDocument) {
      this.#view = view ? { ...view, id: this.#id } : plainView(undefined, COPY);
      if (!view) this.#ownTree = { filters: onTree, rendering: actual };
    } else {
      this.#stages.push(view ? viewStage(view) : treeStage(onTree, actual, false));
      this.#isLossless &&= filters.length === 0;
    }
  }

  decodeBase64(): void {
    const isText = this.#nodes !== undefined;
    if (isText) this.render(TEXT);
    if (isText && this.#view && this.#stages.length === 0 && !this.#ownTree)
      this.#view = { ...this.#view, decodesBase64: true };
    else this.#stages.push(decodeBase64);
    // Of XML it keeps the text alone.
    this.#isLossless &&= !isText && !this.#view;
    this.#mayHoldSignature = false;
  }

  /** It is faithful to all but the `EncryptedData` elements, and gives a node-set. */
  decrypt(stage: Stage): void {
    this.transformOctets(stage, true);
    this.#decrypts = true;
    this.#asNodes();
  }

  /** A transform that takes and gives octets. It is faithful if its output tells all that its input means. */
  transformOctets(stage: Stage, isLossless = false): void {
    if (this.#nodes) this.render(IMPLICIT_RENDERING);
    this.#stages.push(stage);
    this.#isLossless &&= isLossless;
    this.#mayHoldSignature = false;
  }

  build(digest: Digest): Pipeline {
    if (this.#nodes) this.render(IMPLICIT_RENDERING);
    const tree = this.#ownTree;
    return {
      view: this.#view && !tree ? { ...this.#view, omit: this.#omit } : this.#view,
      uri: this.#uri,
      id: this.#id,
      stages: tree
        ? [treeStage([...this.#startingFilters(), ...tree.filters], tree.rendering, true), ...this.#stages]
        : this.#stages,
      usesTree: tree !== undefined,
      isLossless: this.#isLossless,
      decrypts: this.#decrypts,
      digest,
    };
  }

  #asNodes(): Nodes {
    return (this.#nodes ??= { isOwnDocument: false, hasComments: true, filters: [] });
  }

  /** On a tree, XPath sees the whole document, so the URI and the enveloped transform are filters like any other. */
  #startingFilters(): TreeFilter[] {
    const [id, omit] = [this.#id, this.#omit];
    const filters: TreeFilter[] = id === undefined ? [] : [({ ids }) => subtreesOf(ids.get(id) ?? [])];
    if (typeof omit !== 'number') return filters;
    return filters.concat((tree) => {
      const isInSignature = subtreesOf([elementAt(tree, omit)]);
      return (node) => !isInSignature(node);
    });
  }
}
