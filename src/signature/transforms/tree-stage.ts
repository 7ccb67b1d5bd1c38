// The transforms that need a tree, from the bytes of a document to the canonical form of what they leave of it.
import { DSIG } from '../../crypto/uris.js';
import { XmlSealError } from '../../base/errors.js';
import type { Rendering } from '../../xml/c14n/canonical-writer.js';
import { canonicalizeNodeSet, type NodeSet, traverse } from '../../xml/c14n/node-set.js';
import { buildTree, NodeType, type Tree, type TreeNode } from '../../xml/xpath/tree.js';
import { IndexRanges } from '../digest/index-ranges.js';
import type { Stage } from './pipeline.js';
import type { Subset } from '../digest/subset.js';

/** One transform, as the nodes that it keeps. */
export type TreeFilter = (tree: Tree) => NodeSet;

/** The nodes that are, or lie within, any of these. */
export function subtreesOf(roots: Iterable<TreeNode>): NodeSet {
  const set = new Set(roots);
  return (node) => {
    for (let next: TreeNode | null = node; next; next = next.parentNode) if (set.has(next)) return true;
    return false;
  };
}

export function elementAt({ elements }: Tree, index: number | undefined): TreeNode {
  const element = index === undefined ? undefined : elements[index - 1];
  if (element) return element;
  throw new XmlSealError('ERR_TRANSFORM', 'here() has a meaning only in the document that holds the signature');
}

function isSignature({ namespaceURI, localName }: TreeNode): boolean {
  return namespaceURI === DSIG && localName === 'Signature';
}

/** The indexes of the elements of which nothing is left out, but for comments and what is in a `Signature` within. */
function whollyIncluded(document: TreeNode, isLeftOut: ReadonlySet<TreeNode>): Set<number> {
  const whole = new Set<number>();
  const holed = new Set<TreeNode | null>();
  for (const [node, isStart] of traverse(document)) {
    if (node.nodeType === NodeType.Comment || (node.nodeType === NodeType.Element && isStart)) continue;
    if (!holed.has(node) && !isLeftOut.has(node)) whole.add(node.index);
    else if (!isSignature(node)) holed.add(node.parentNode);
  }
  return whole;
}

function isBySubtree({ elements }: Tree, kept: ReadonlySet<number>): boolean {
  const belowKept = new Set<TreeNode | null>();
  for (const element of elements) {
    const isKept = kept.has(element.index);
    const isParentKept = kept.has(element.parentNode?.index ?? 0);
    if (isParentKept && !isKept && !isSignature(element)) return false;
    if (!isParentKept && isKept && belowKept.has(element.parentNode)) return false;
    if (isParentKept || belowKept.has(element.parentNode)) belowKept.add(element);
  }
  return true;
}

/** By the index of an element, or 0 for the document: whether any of its own nodes were kept, and any left out. */
class OwnNodes {
  readonly #kept = new Set<number>();
  readonly #leftOut = new Set<number>();
  readonly #keptTags = new Set<number>();

  constructor(private readonly rendering: Rendering) {}

  note(node: TreeNode, isKept: boolean): void {
    if (node.nodeType === NodeType.Comment && !this.rendering.comments) return;
    const isElement = node.nodeType === NodeType.Element;
    const index = isElement ? node.index : (node.parentNode?.index ?? 0);
    (isKept ? this.#kept : this.#leftOut).add(index);
    if (isElement && isKept) this.#keptTags.add(index);
  }

  /** The document has no tag of its own, so that of its root stands for it. */
  #isKeptWhole(index: number): boolean {
    return this.#keptTags.has(index === 0 ? 1 : index) && !this.#leftOut.has(index);
  }

  subsetOf(tree: Tree): Subset {
    const { length } = tree.elements;
    const elements = new IndexRanges();
    elements.setFrom(0, this.#isKeptWhole(0));
    for (let index = 1; index <= length + 1; index++) elements.setFrom(index, this.#keptTags.has(index));
    return {
      elements,
      isByElement: [...this.#kept].every((index) => this.#isKeptWhole(index)),
      isBySubtree: isBySubtree(tree, this.#keptTags),
      rendering: this.rendering,
      inheritsXmlAttributes: this.rendering.method !== 'exc-c14n',
    };
  }
}

export function treeStage(filters: readonly TreeFilter[], rendering: Rendering, isOwnDocument: boolean): Stage {
  return async function* (input, { settings: { job, naming }, declaredIds, onTreeFiltered }) {
    const tree = await buildTree(input, 'document', job, naming.ids, isOwnDocument ? declaredIds : undefined);
    const sets = filters.map((filter) => filter(tree));
    const isLeftOut = new Set<TreeNode>();
    const ownNodes = new OwnNodes(rendering);
    const has: NodeSet = (node) => {
      const isKept = sets.every((set) => set(node));
      const belongsToElement = node.nodeType === NodeType.Attribute || node.nodeType === NodeType.Namespace;
      if (!isKept) isLeftOut.add((belongsToElement && node.parentNode) || node);
      ownNodes.note(node, isKept);
      return isKept;
    };
    yield* canonicalizeNodeSet(tree.document, has, rendering, job);
    if (isOwnDocument && rendering.method !== 'text')
      onTreeFiltered?.({ whole: whollyIncluded(tree.document, isLeftOut), subset: ownNodes.subsetOf(tree) });
  };
}
