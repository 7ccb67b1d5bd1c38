import type { ReferenceParent } from '../syntax/place.js';
import type { Pipeline } from '../transforms/pipeline.js';
import { PipelineBuilder } from '../transforms/pipeline-builder.js';
import type { SignatureSettings } from '../settings.js';
import type { Reference } from '../syntax/signature.js';
import { parseTarget } from '../syntax/reference-uri.js';
import type { TransformContext } from '../transforms/transform.js';
import { addPointer } from '../transforms/xpath.js';

/** Checks all that a URI and its transforms ask for against the settings, and plans it. Nothing is run or resolved yet. */
export async function beginPipeline(
  { uri, transforms }: Pick<Reference, 'uri' | 'transforms'>,
  given: Omit<TransformContext, 'builder'> & { readonly settings: SignatureSettings },
): Promise<PipelineBuilder> {
  const target = parseTarget(uri);
  given.settings.admitTarget(target, uri);
  const context = { ...given, builder: new PipelineBuilder(uri, target) };
  if (target.kind === 'internal' && target.pointer !== undefined) await addPointer(target.pointer, undefined, context);
  for (const method of transforms) await given.settings.transform(method.uri)(method, context);
  return context.builder;
}

export async function compile(
  reference: Reference,
  parent: ReferenceParent,
  settings: SignatureSettings,
): Promise<Pipeline> {
  const digest = settings.digest(reference.digestMethod.uri);
  return (await beginPipeline(reference, { parent, settings })).build(digest);
}
