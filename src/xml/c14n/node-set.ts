// The canonical forms of any set of nodes, written as the standards word them. It is slow and general, and the
// property tests hold the kernel against it.
import { quote, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { declarationName, escapeText, renderAttribute } from '../markup.js';
import { byCodePoint, XML_URI } from '../names.js';
import type { XmlAttributes } from '../reader/ancestry.js';
import { NodeType, type TreeNode } from '../xpath/tree.js';
import type { Rendering } from './canonical-writer.js';
import { apexXmlAttributes } from './inheritance.js';

export type NodeSet = (node: TreeNode) => boolean;

/** What an element's descendants need to know of the output around them. */
interface Surrounding {
  readonly depth: number;
  /** That of the nearest ancestor in the set, or 0. */
  readonly outputDepth: number;
  /** The namespace nodes in the set of that ancestor. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** By prefix, what the nearest ancestor in the set that visibly utilizes it has for it in the set. */
  readonly utilized: ReadonlyMap<string, string | undefined>;
  readonly xmlAttributes: readonly XmlAttributes[];
}

interface Attribute {
  readonly name: string;
  readonly localName: string;
  readonly namespaceURI: string;
  readonly value: string;
}

const TOP: Surrounding = { depth: 0, outputDepth: 0, namespaces: new Map(), utilized: new Map(), xmlAttributes: [] };

/** Every node but attributes and namespaces, in document order; an element comes again, as `false`, at its end. */
export function* traverse(document: TreeNode): Generator<[node: TreeNode, isStart: boolean]> {
  for (let node = document.firstChild; node; node = node.nextSibling) {
    yield [node, true];
    while (node.firstChild) yield [(node = node.firstChild), true];
    if (node.nodeType === NodeType.Element) yield [node, false];
    while (!node.nextSibling && node.parentNode && node.parentNode !== document)
      yield [(node = node.parentNode), false];
  }
}

/** Canonical XML §2.1. As in the kernel, this is asked of what an output element declares, and of what is rendered. */
function requireAbsolute(uri: string): void {
  if (uri === '' || /^[a-z][a-z\d+.-]*:/i.test(uri)) return;
  throw new XmlSealError(
    'ERR_UNSUPPORTED',
    `canonical XML is not defined for the relative namespace URI ${quote(uri)}. Give it a scheme, such as urn:`,
  );
}

class NodeSetWriter {
  readonly #open: { isInSet: boolean; inner: Surrounding }[] = [];
  readonly #listed: ReadonlySet<string>;
  #isAfterRoot = false;

  constructor(
    private readonly has: NodeSet,
    private readonly rendering: Rendering,
    private readonly job: Job,
  ) {
    this.#listed = new Set(rendering.prefixes.map((prefix) => (prefix === '#default' ? '' : prefix)));
  }

  write(node: TreeNode, isStart: boolean): string {
    if (this.rendering.method === 'text')
      return node.nodeType === NodeType.Text && this.has(node) ? node.nodeValue : '';
    if (node.nodeType !== NodeType.Element) return this.has(node) ? this.#leaf(node) : '';
    this.#isAfterRoot = true;
    if (isStart) return this.#startTag(node);
    return this.#open.pop()?.isInSet ? `</${node.name}>` : '';
  }

  #leaf({ nodeType, nodeValue, name }: TreeNode): string {
    if (nodeType === NodeType.Text) return escapeText(nodeValue);
    if (nodeType === NodeType.Comment && !this.rendering.comments) return '';
    const markup = nodeType === NodeType.Comment ? `<!--${nodeValue}-->` : `<?${name}${nodeValue && ' '}${nodeValue}?>`;
    if (this.#open.length > 0) return markup;
    return this.#isAfterRoot ? `\n${markup}` : `${markup}\n`;
  }

  /** An element that is not in the set still gives those of its namespaces and attributes that are. */
  #startTag(element: TreeNode): string {
    const outer = this.#open.at(-1)?.inner ?? TOP;
    const depth = outer.depth + 1;
    const isInSet = this.has(element);
    if (isInSet) element.declaredUris?.forEach(requireAbsolute);
    // Canonical XML 1.1 §2.4 works out xml:base from the attribute "whether or not" it is in the set.
    const isForced = (node: TreeNode): boolean =>
      isInSet && this.rendering.method === 'c14n11' && node.name === 'xml:base';
    const attributes = element.attributeNodes.filter((node) => this.has(node) || isForced(node));
    const namespaces = new Map(
      element.namespaceNodes
        .filter((node) => node.name !== 'xml' && this.has(node))
        .map((node) => [node.name, node.nodeValue]),
    );
    const used = isInSet
      ? [element.xmlName.prefix, ...attributes.map((node) => node.xmlName.prefix).filter((prefix) => prefix !== '')]
      : [];
    const own = element.attributeNodes
      .filter((node) => node.namespaceURI === XML_URI)
      .map((node) => [node.localName, node.nodeValue] as const);
    const inner: Surrounding = {
      depth,
      outputDepth: isInSet ? depth : outer.outputDepth,
      namespaces: isInSet ? namespaces : outer.namespaces,
      utilized: new Map([...outer.utilized, ...used.map((prefix) => [prefix, namespaces.get(prefix)] as const)]),
      xmlAttributes: own.length > 0 ? [...outer.xmlAttributes, { depth, values: new Map(own) }] : outer.xmlAttributes,
    };
    this.#open.push({ isInSet, inner });
    const given = attributes.map(({ xmlName, nodeValue }) => ({ ...xmlName, value: nodeValue }));
    const isApex = isInSet && outer.outputDepth < outer.depth;
    const axes =
      this.#declarations(namespaces, isInSet, used, outer) +
      renderAttributes(isApex ? this.#withInherited(given, outer, inner) : given);
    return isInSet ? `<${element.name}${axes}>` : axes;
  }

  /** Canonical XML §2.3 and Exclusive Canonical XML §3. */
  #declarations(
    namespaces: ReadonlyMap<string, string>,
    isInSet: boolean,
    used: readonly string[],
    outer: Surrounding,
  ): string {
    const prefixes = new Set(isInSet ? ['', ...namespaces.keys()] : namespaces.keys());
    let rendered = '';
    for (const prefix of [...prefixes].sort(byCodePoint)) {
      const uri = namespaces.get(prefix);
      const isInclusive = this.rendering.method !== 'exc-c14n' || this.#listed.has(prefix);
      if (!isInclusive && !used.includes(prefix)) continue;
      if (uri === (isInclusive ? outer.namespaces : outer.utilized).get(prefix)) continue;
      requireAbsolute(uri ?? '');
      rendered += renderAttribute(declarationName(prefix), uri ?? '');
    }
    return rendered;
  }

  /** An attribute that the element has, but that is not in the set, hides its ancestors' and is still left out. */
  #withInherited(
    given: readonly Attribute[],
    outer: Surrounding,
    { depth, xmlAttributes }: Surrounding,
  ): readonly Attribute[] {
    const { method } = this.rendering;
    if (method !== 'c14n' && method !== 'c14n11') return given;
    const own = xmlAttributes.find((holder) => holder.depth === depth)?.values;
    const isGiven = (localName: string): boolean =>
      given.some((found) => found.namespaceURI === XML_URI && found.localName === localName);
    const values = apexXmlAttributes(method, xmlAttributes, { depth, outputDepth: outer.outputDepth }, (bytes) => {
      this.job.chargeWork(bytes, 'canonicalization');
    });
    const kept = [...values].filter(([localName]) => !own?.has(localName) || isGiven(localName));
    return [
      ...given.filter(({ namespaceURI }) => namespaceURI !== XML_URI),
      ...kept.map(([localName, value]) => ({ name: `xml:${localName}`, localName, namespaceURI: XML_URI, value })),
    ];
  }
}

function renderAttributes(attributes: readonly Attribute[]): string {
  return attributes
    .toSorted((a, b) => byCodePoint(a.namespaceURI, b.namespaceURI) || byCodePoint(a.localName, b.localName))
    .map(({ name, value }) => renderAttribute(name, value))
    .join('');
}

const NODES_PER_CHUNK = 256;

export async function* canonicalizeNodeSet(
  document: TreeNode,
  has: NodeSet,
  rendering: Rendering,
  job: Job,
): AsyncGenerator<Uint8Array> {
  const writer = new NodeSetWriter(has, rendering, job);
  let text = '';
  let count = 0;
  for (const [node, isStart] of traverse(document)) {
    const part = writer.write(node, isStart);
    job.chargeWork(part.length, 'canonicalization');
    text += part;
    if (++count % NODES_PER_CHUNK !== 0) continue;
    yield Buffer.from(text);
    text = '';
    await job.yieldToEventLoop();
  }
  yield Buffer.from(text);
}
