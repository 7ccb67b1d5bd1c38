import type { Pipeline } from '../transforms/pipeline.js';
import { PipelineBuilder } from '../transforms/pipeline-builder.js';
import type { SignatureSettings } from '../settings.js';
import type { Reference } from '../syntax/signature.js';
import { parseTarget } from '../syntax/reference-uri.js';
import type { Owner, TransformContext } from '../transforms/transform.js';
import { addPointer } from '../transforms/xpath.js';

/** Checks all that a URI and its transforms ask for against the rules, and plans it. Nothing is run or resolved yet. */
export async function beginPipeline(
  { uri, transforms }: Pick<Reference, 'uri' | 'transforms'>,
  setting: Omit<TransformContext, 'builder'>,
): Promise<PipelineBuilder> {
  const target = parseTarget(uri);
  setting.settings.admitTarget(target, uri);
  const context = { ...setting, builder: new PipelineBuilder(uri, target) };
  if (target.kind === 'internal' && target.pointer !== undefined) await addPointer(target.pointer, undefined, context);
  for (const method of transforms) await setting.settings.transform(method.uri)(method, context);
  return context.builder;
}

export async function compile(reference: Reference, owner: Owner, settings: SignatureSettings): Promise<Pipeline> {
  const digest = settings.digest(reference.digestMethod.uri);
  return (await beginPipeline(reference, { owner, settings })).build(digest);
}
