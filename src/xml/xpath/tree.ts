// The XPath 1.0 data model, for the transforms that cannot stream. Its properties are named as the DOM's are, since
// that is what the XPath library reads.
import type { Job } from '../../base/job.js';
import { type Chunks, collect, slices } from '../../io/chunks.js';
import type { TextKind } from '../../io/encodings/sniff.js';
import { Token } from '../kernel/protocol.js';
import type { DeclaredIds } from '../dtd/dtd.js';
import type { IdAttributes } from '../selectors/ids.js';
import { XML_URI, type XmlName } from '../names.js';
import { Reader } from '../reader/reader.js';
import { addTo } from '../../base/groups.js';

export enum NodeType {
  Element = 1,
  Attribute = 2,
  Text = 3,
  Instruction = 7,
  Comment = 8,
  Document = 9,
  /** The DOM has no such node, so this borrows a number that a tree without a DTD does not use. */
  Namespace = 6,
}

const NAMELESS: XmlName = { name: '', prefix: '', localName: '', namespaceURI: '' };
const [PRECEDING, FOLLOWING] = [2, 4];
const BYTES_PER_NAMESPACE_NODE = 64;
const NO_NODES: readonly TreeNode[] = [];

function named(name: string): XmlName {
  return { ...NAMELESS, name, localName: name };
}

export class TreeNode {
  firstChild: TreeNode | null = null;
  lastChild: TreeNode | null = null;
  nextSibling: TreeNode | null = null;
  previousSibling: TreeNode | null = null;
  /** Of an element: its place in document order, from 1, and what it has in scope. */
  index = 0;
  scope: ReadonlyMap<string, string> | undefined;
  /** The namespace URIs that its own tag declares, if any. */
  declaredUris: readonly string[] | undefined;
  attributeNodes = NO_NODES;
  #namespaceNodes: readonly TreeNode[] | undefined;

  constructor(
    readonly nodeType: NodeType,
    readonly xmlName: XmlName,
    public nodeValue: string,
    readonly parentNode: TreeNode | null,
    private readonly order: number,
  ) {}

  /** Made when first asked for, and then kept: each must be the same node every time. */
  get namespaceNodes(): readonly TreeNode[] {
    const bound = (): [string, string][] => [...(this.scope ?? [])].filter(([, uri]) => uri !== '');
    return (this.#namespaceNodes ??= bound().map(
      ([prefix, uri], place, all) =>
        new TreeNode(NodeType.Namespace, named(prefix), uri, this, this.order + (place + 1) / (all.length + 1)),
    ));
  }

  /** The library makes namespace nodes that lack identity, so it is given ours along the attribute axis. */
  get attributes(): { length: number; item(index: number): TreeNode | undefined } {
    const nodes = [...this.namespaceNodes, ...this.attributeNodes];
    return { length: nodes.length, item: (index) => nodes[index] };
  }

  get nodeName(): string {
    return this.xmlName.name;
  }

  get name(): string {
    return this.xmlName.name;
  }

  get localName(): string {
    return this.xmlName.localName;
  }

  get namespaceURI(): string | null {
    return this.xmlName.namespaceURI || null;
  }

  get ownerElement(): TreeNode | null {
    return this.parentNode;
  }

  getAttributeNS(namespaceURI: string, localName: string): string | null {
    return (
      this.attributeNodes.find((node) => node.localName === localName && node.namespaceURI === namespaceURI)
        ?.nodeValue ?? null
    );
  }

  compareDocumentPosition(other: TreeNode): number {
    return other.order < this.order ? PRECEDING : FOLLOWING;
  }
}

export interface Tree {
  readonly document: TreeNode;
  /** In document order. */
  readonly elements: readonly TreeNode[];
  /** All the elements that have each ID. */
  readonly ids: ReadonlyMap<string, readonly TreeNode[]>;
}

class TreeBuilder implements Tree {
  readonly document = new TreeNode(NodeType.Document, NAMELESS, '', null, 0);
  readonly elements: TreeNode[] = [];
  readonly ids = new Map<string, TreeNode[]>();
  #parent = this.document;
  #order = 0;
  /** The node that the next piece belongs to. */
  #unfinished: TreeNode | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly idsOf: () => string[],
  ) {}

  take(token: Token): void {
    const { reader } = this;
    if (token === Token.Start) this.#start();
    else if (token === Token.End) this.#parent = this.#parent.parentNode ?? this.document;
    else if (token === Token.Text) this.#text();
    else {
      const isComment = token === Token.Comment;
      this.#unfinished ??= this.#append(
        isComment ? NodeType.Comment : NodeType.Instruction,
        isComment ? NAMELESS : named(reader.target),
      );
      this.#unfinished.nodeValue += reader.piece;
      if (reader.isLastPiece) this.#unfinished = undefined;
    }
  }

  #text(): void {
    const last = this.#parent.lastChild;
    (last?.nodeType === NodeType.Text ? last : this.#append(NodeType.Text, NAMELESS)).nodeValue += this.reader.piece;
  }

  #start(): void {
    const { name, prefix, localName, namespaceURI, attributes, declarations, index } = this.reader.element;
    const node = this.#append(NodeType.Element, { name, prefix, localName, namespaceURI });
    const inherited = this.#parent.scope ?? new Map([['xml', XML_URI]]);
    const declared = Object.entries(declarations);
    node.index = index;
    node.scope = declared.length > 0 ? new Map([...inherited, ...declared]) : inherited;
    if (declared.length > 0) node.declaredUris = Object.values(declarations);
    // An element has a node for each namespace in scope, which the size of the input does not bound.
    this.reader.job.chargeWork(node.scope.size * BYTES_PER_NAMESPACE_NODE, 'the namespace nodes of this tree');
    if (attributes.length > 0)
      node.attributeNodes = attributes.map(
        (attribute) => new TreeNode(NodeType.Attribute, attribute, attribute.value, node, ++this.#order),
      );
    for (const id of this.idsOf()) addTo(this.ids, id, node);
    this.elements.push(node);
    this.#parent = node;
  }

  #append(type: NodeType, name: XmlName): TreeNode {
    const parent = this.#parent;
    const node = new TreeNode(type, name, '', parent, ++this.#order);
    node.previousSibling = parent.lastChild;
    if (parent.lastChild) parent.lastChild.nextSibling = node;
    parent.firstChild ??= node;
    parent.lastChild = node;
    return node;
  }
}

export function collectForTree(chunks: Chunks, job: Job): Promise<Buffer> {
  return collect(chunks, (length) => {
    job.requireWithin('treeBytes', length, 'the input of a transform that needs a tree');
  });
}

/** `declaredIds` stands in for a DTD that the bytes no longer have. */
export async function buildTree(
  chunks: Chunks,
  kind: TextKind,
  job: Job,
  ids: IdAttributes,
  declaredIds?: DeclaredIds,
): Promise<Tree> {
  const bytes = await collectForTree(chunks, job);
  const reader = new Reader(job, kind);
  try {
    const builder = new TreeBuilder(reader, () => ids.of(reader.element, declaredIds));
    for await (const _ of reader.read(slices(bytes))) {
      for (let token = reader.nextEvent(); token !== undefined; token = reader.nextEvent()) builder.take(token);
    }
    return builder;
  } finally {
    reader.close();
  }
}
