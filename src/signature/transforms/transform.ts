import type { ProcessingContext } from '../context.js';
import type { ReferenceParent } from '../syntax/place.js';
import type { PipelineBuilder } from './pipeline-builder.js';
import type { Method } from '../syntax/signature.js';

export interface TransformContext {
  readonly builder: PipelineBuilder;
  readonly parent: ReferenceParent;
  readonly settings: ProcessingContext;
  /** No signature vouches for the transforms, so reading them counts as work. */
  readonly isUnsigned?: boolean;
  /** They lead to a key, so nothing costly may be asked for. */
  readonly isForKey?: boolean;
}

/** Adds one `Transform` element to a pipeline. It runs nothing yet. */
export type Transform = (method: Method, context: TransformContext) => void | Promise<void>;
