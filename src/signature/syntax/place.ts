// Where the captured elements of XML Signature stood in their document.
import type { Position } from '../../base/errors.js';
import type { Fragment } from '../../xml/elements/fragment.js';
import type { Ancestor } from '../../xml/reader/ancestry.js';

export interface Place {
  /** Its place among all elements in document order, from 1. */
  readonly index: number;
  readonly path: string;
  readonly position: Position;
  /** Outermost first. */
  readonly ancestors: readonly Ancestor[];
}

export interface FoundSignature extends Place {
  /** The element without its `Object` children. */
  readonly fragment: Fragment;
  /** What is wrong with the part that was not kept. */
  readonly flaw: { message?: string };
}

/**
 * What the enveloped transform leaves out: the `Signature` with this index. A guess does not know the index, and leaves
 * out each `Signature` that is a `child` of the top element, or `any` within it.
 */
export type OmittedSignature = number | 'child' | 'any' | undefined;

/** The captured `Signature` or `Manifest` that a reference is in. */
export interface ReferenceParent extends Place {
  readonly fragment: Fragment;
  readonly localName: 'Signature' | 'Manifest';
  /** The nearest `Signature`, itself included. */
  readonly signatureIndex: OmittedSignature;
}

export function asParent({ index, path, position, ancestors, fragment }: FoundSignature): ReferenceParent {
  return { index, path, position, ancestors, fragment, localName: 'Signature', signatureIndex: index };
}

/** For transforms that are in no signature, so that there is none for the enveloped transform or `here()` to find. */
export function parentOutsideSignature(fragment: Fragment): ReferenceParent {
  const nowhere = { index: NaN, path: '', position: { line: 1, column: 1 }, ancestors: [] };
  return { ...nowhere, fragment, localName: 'Manifest', signatureIndex: undefined };
}
