import type { Job } from '../base/job.js';
import { toList } from '../base/options.js';
import type { Input } from '../io/sources/input.js';
import { type Operation, runOperation } from '../io/operations/operation.js';
import { createOutput, type Output } from '../io/outputs/output.js';
import { encodeAsDeclared } from '../io/encodings/sniff.js';
import type { Source } from '../io/sources/source.js';
import { detachedDraft, type Draft, envelopedDraft, envelopingDraft, templateDraft } from '../signature/sign/draft.js';
import { signEach } from '../signature/sign/each.js';
import { fillTemplate } from '../signature/sign/fill.js';
import { signInOnePass } from '../signature/sign/one-pass.js';
import { SIGN_OPTIONS, type SignOptions } from '../signature/sign/options.js';
import { resolvePlan, type SignPlan } from '../signature/sign/plan.js';
import { resolveTargets } from '../signature/sign/targets.js';
import { transformsFromEncryption } from './extensions.js';

/** Elements of the document, signed as they are, by a child of the root. */
function isPlain({ template, enveloping, detached, references, objects, place = 'last' }: SignOptions): boolean {
  return !template && !enveloping && !detached && !references && !objects && (place === 'first' || place === 'last');
}

function draftOf(input: Input, plan: SignPlan): Draft | Promise<Draft> {
  const { template, enveloping, detached } = plan.options;
  if (template) return templateDraft(input);
  if (enveloping) return envelopingDraft(input, enveloping === true ? {} : enveloping, plan);
  return detached ? detachedDraft(input, detached === true ? {} : detached, plan) : envelopedDraft(input, plan);
}

async function* signSteps(input: Input, options: SignOptions, job: Job): AsyncGenerator<Uint8Array, void> {
  const plan = await resolvePlan(options, job, transformsFromEncryption(options));
  if (options.each !== undefined) {
    yield* input.paced(signEach(input, options.each, plan));
  } else if (isPlain(options)) {
    const selected = (await resolveTargets(input, toList(options.select), plan.settings)).flat();
    yield* signInOnePass(input, selected.length > 0 ? [...new Set(selected)] : [undefined], plan);
  } else {
    yield* fillTemplate(await draftOf(input, plan), plan);
  }
}

export const SIGN: Operation<SignOptions, Uint8Array, void> = {
  name: 'sign',
  schema: SIGN_OPTIONS,
  prepare: (source) => (typeof source === 'string' ? encodeAsDeclared(source) : source),
  steps: signSteps,
};

/**
 * Adds a signature to a document. All else comes out byte for byte as it went in, in its own encoding.
 *
 * @example
 * await sign(file('feed.xml'), { key }).toFile('signed.xml');
 */
export function sign(source: Source, options: SignOptions): Output {
  return createOutput(runOperation(SIGN, source, options), options);
}
