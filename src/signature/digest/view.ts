// A view is a part of a document and a way to render it: all that a reference needs from a pass of the reader.
import type { OmittedSignature } from '../syntax/place.js';
import type { Rendering } from '../../xml/c14n/canonical-writer.js';
import type { Condition } from '../../xml/xpath/condition.js';

export interface View {
  /** The ID of the element at its top, or undefined for the whole document. */
  readonly id: string | undefined;
  readonly omit: OmittedSignature;
  /** All of them must hold. */
  readonly conditions: readonly Condition[];
  readonly rendering: Rendering;
  /** The rendering is `text`, and is decoded. */
  readonly decodesBase64: boolean;
}

/** Equal for views that differ at most in `omit`. */
export function keyOf({ id, conditions, rendering, decodesBase64 }: View): string {
  const { method, comments, prefixes } = rendering;
  return JSON.stringify([id, conditions, method, comments, prefixes.toSorted(), decodesBase64]);
}
