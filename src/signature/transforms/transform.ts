import type { Fragment } from '../../xml/elements/fragment.js';
import type { Place } from '../digest/signature-collector.js';
import type { PipelineBuilder } from './pipeline-builder.js';
import type { SignatureSettings } from '../settings.js';
import type { Method } from '../syntax/signature.js';
import type { View } from '../digest/view.js';

/** The captured `Signature` or `Manifest` that a reference is in. */
export interface Owner extends Place {
  readonly fragment: Fragment;
  readonly localName: 'Signature' | 'Manifest';
  /** The index of the nearest `Signature`, itself included. A guess may not know it. */
  readonly signatureIndex: View['omit'];
}

export interface TransformContext {
  readonly builder: PipelineBuilder;
  readonly owner: Owner;
  readonly settings: SignatureSettings;
  /** No signature vouches for the transforms, so reading them counts as work. */
  readonly isUnsigned?: boolean;
  /** They lead to a key, so nothing costly may be asked for. */
  readonly isForKey?: boolean;
}

/** Adds one `Transform` element to a pipeline. It runs nothing yet. */
export type Transform = (method: Method, context: TransformContext) => void | Promise<void>;

/** For transforms that are in no signature, so that there is none for the enveloped transform or `here()` to find. */
export function ownerWithoutSignature(fragment: Fragment): Owner {
  const nowhere = { index: NaN, path: '', position: { line: 1, column: 1 }, ancestors: [] };
  return { ...nowhere, fragment, localName: 'Manifest', signatureIndex: undefined };
}
