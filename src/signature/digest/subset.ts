// A document subset, as Canonical XML calls it: the nodes that a reference digested, and the form that it gave them.
import type { Rendering } from '../../xml/c14n/canonical-writer.js';
import type { IndexRanges } from './index-ranges.js';

export interface Subset {
  /** The elements whose tags are in the digested bytes. */
  readonly elements: IndexRanges;
  /** Each element is either in with all of its attributes, namespaces and text, or out with all of them. */
  readonly isByElement: boolean;
  /** An element that is in has all of its descendants with it, except for whole `Signature` elements. */
  readonly isBySubtree: boolean;
  /** Undefined where a further transform rendered the bytes again. */
  readonly rendering: Rendering | undefined;
  /** An element may have been given the xml:* attributes of ancestors that are left out. */
  readonly inheritsXmlAttributes: boolean;
}

/** Exclusive form leaves out the namespaces that no name uses, which values such as xsi:type may still rely on. */
function hasNamespacesOf(outer: Rendering, inner: Rendering): boolean {
  if (outer.method !== 'exc-c14n') return true;
  return inner.method === 'exc-c14n' && inner.prefixes.every((prefix) => outer.prefixes.includes(prefix));
}

/** Whether the canonical form of `inner` says nothing that the canonical form of `outer` does not. */
export function saysAllOf(outer: Subset, inner: Subset): boolean {
  if (!outer.rendering || !inner.rendering) return false;
  if (!outer.isByElement || !inner.isByElement) return false;
  if (!outer.elements.contains(inner.elements)) return false;
  // Cutting a word or a wrapper out of an element changes what the element says.
  if (!inner.isBySubtree && !inner.elements.contains(outer.elements)) return false;
  if (inner.rendering.comments && !outer.rendering.comments) return false;
  if (!hasNamespacesOf(outer.rendering, inner.rendering)) return false;
  // Each canonical form merges inherited attributes with an element's own in a way of its own.
  const inherits = outer.inheritsXmlAttributes || inner.inheritsXmlAttributes;
  return !inherits || outer.rendering.method === inner.rendering.method;
}
