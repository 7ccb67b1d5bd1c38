// The XPath library searches a whole node-set for each node that it adds, which makes `//item` quadratic.
import type { TreeNode } from './tree.js';

export interface LibraryNodeSet {
  readonly nodes: TreeNode[];
  size: number;
  /** The nodes in document order, made when needed. */
  tree: unknown;
  add: (this: LibraryNodeSet, node: TreeNode) => void;
  stringForNode(node: TreeNode): string;
}

/** Below this size a search is cheaper than an index. */
const INDEXED_SIZE = 32;
const indexes = new WeakMap<readonly TreeNode[], Set<TreeNode>>();

function isNewTo(nodes: readonly TreeNode[], node: TreeNode): boolean {
  if (nodes.length < INDEXED_SIZE) return !nodes.includes(node);
  let index = indexes.get(nodes);
  if (!index) indexes.set(nodes, (index = new Set(nodes)));
  return index.add(node).size > nodes.length;
}

function add(this: LibraryNodeSet, node: TreeNode): void {
  if (!isNewTo(this.nodes, node)) return;
  this.size = this.nodes.push(node);
  this.tree = null;
}

/** Evaluation is synchronous, so other users of the library never see the change. */
export function withIndexedNodeSets<Result>(prototype: LibraryNodeSet, evaluate: () => Result): Result {
  const original = prototype.add;
  prototype.add = add;
  try {
    return evaluate();
  } finally {
    prototype.add = original;
  }
}
