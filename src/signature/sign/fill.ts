// Core generation, XML Signature 1.1 §3.1, on a draft. References are read and digested exactly as a verifier would.
import { asParent } from '../syntax/place.js';
import { randomBytes } from 'node:crypto';
import { inContext } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import { canonicalizeWithin } from '../../xml/c14n/canonical-writer.js';
import { collect, finish } from '../../io/chunks.js';
import { applyEdits, type Edit } from '../../io/outputs/edits.js';
import { UTF_8 } from '../../io/encodings/encodings.js';
import { Holding } from '../../io/spool/holding.js';
import { asDocument } from '../../xml/elements/fragment.js';
import { attachLocator, editOf, locateContent } from '../../xml/reader/gap.js';
import { Walk } from '../../xml/reader/walk.js';
import { compile } from '../references/compile.js';
import { computeDigest } from '../references/compute-digest.js';
import { type Pipeline, requestsOf } from '../transforms/pipeline.js';
import type { SignatureSettings } from '../settings.js';
import { DocumentPass } from '../digest/document-pass.js';
import { nameOfReference, type Signature } from '../syntax/signature.js';
import type { ReferenceDigester } from '../digest/reference-digester.js';
import { assertUnbroken, withSignatures } from './existing-signatures.js';
import { type Draft, edited } from './draft.js';
import { assertCanSign, signatureValue, type SignPlan, unusedData } from './plan.js';
import { readTemplate, slotAt, type Template } from './template.js';

interface Task {
  readonly name: string;
  /** The index of its `DigestValue`. */
  readonly slot: number;
  readonly pipeline: Pipeline;
}

/** The text of elements, by index. */
type Values = Map<number, string>;

async function blaming<Result>(name: string, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => {
    throw inContext(error, name);
  });
}

/** A member of a manifest that has a digest already is someone's statement, and stays. */
async function tasksOf({ signature, manifests }: Template, settings: SignatureSettings): Promise<Task[]> {
  const tasks: Task[] = [];
  for (const [parent, references] of [
    [asParent(signature), signature.references] as const,
    ...manifests.map((each) => [each, each.references] as const),
  ]) {
    for (const [number, reference] of references.entries()) {
      if (parent.localName === 'Manifest' && reference.statedDigest.length > 0) continue;
      const name = nameOfReference(reference, number);
      tasks.push({
        name,
        slot: parent.index + reference.digestValue.ordinal,
        pipeline: await blaming(name, compile(reference, parent, settings)),
      });
    }
  }
  return tasks;
}

function filled(template: Template, values: Values): Draft {
  return edited(
    template.draft,
    [...values].map(([index, text]) => editOf(slotAt(template, index), text, template.encoding)),
  );
}

function coversItself(name: string): Error {
  return usageError(`${name} covers the value of the very signature that it is in. It needs the enveloped transform`);
}

/** Digests the draft as `values` now fill it, and updates them. Returns a task whose digest may not be final, if any. */
async function digestRound(
  template: Template,
  tasks: readonly Task[],
  values: Values,
  settings: SignatureSettings,
): Promise<{ unsettled?: Task; signatures: number }> {
  const valueSlot = template.signature.index + template.signature.valueElement.ordinal;
  const draft = filled(template, new Map([...values, [valueSlot, randomBytes(18).toString('base64')]]));
  const slots = new Set(tasks.map(({ slot }) => slot));
  const holding = new Holding(settings.job, settings.mayUseDisk);
  const pass = new DocumentPass(
    draft.kind,
    { requests: tasks.flatMap(({ pipeline }) => requestsOf(pipeline)), holding },
    settings,
  );
  const [sawSlot, sawValue] = [new Set<ReferenceDigester>(), new Set<ReferenceDigester>()];
  let signatures = 0;
  for (const name of ['DigestValue', 'SignatureValue']) pass.walk.reader.watchName(name);
  pass.walk.visit(({ index, localName }) => {
    if (localName === 'SignatureValue') signatures++;
    if (index !== valueSlot && !slots.has(index)) return;
    for (const digester of pass.digesters.open)
      if (digester.isIncluding) (index === valueSlot ? sawValue : sawSlot).add(digester);
  });
  try {
    await finish(pass.over(draft.read()));
    let [hasChanged, dependent]: [boolean, Task?] = [false];
    for (const task of tasks) {
      const { name, slot, pipeline } = task;
      if (!pipeline.view && values.has(slot)) continue;
      const digest = (
        await blaming(name, computeDigest(pipeline, pass, settings, { external: draft.external }))
      ).digest.toString('base64');
      const digester = requestsOf(pipeline).map((request) => pass.digesters.find(request))[0];
      if (digester && sawValue.has(digester) && pipeline.stages.length === 0) throw coversItself(name);
      if (digester && (sawSlot.has(digester) || sawValue.has(digester))) dependent = task;
      hasChanged ||= values.get(slot) !== digest;
      values.set(slot, digest);
    }
    return { unsettled: hasChanged ? dependent : undefined, signatures };
  } finally {
    await holding.close();
  }
}

/** The canonical `SignedInfo`, once its digests are in it. */
async function canonicalSignedInfo(signature: Signature, values: Values, settings: SignatureSettings): Promise<Buffer> {
  const { fragment, index, signedInfo, canonicalization } = signature;
  const { bytes, depth, start } = asDocument(fragment, settings.job);
  const walk = new Walk(settings.job, 'fragment');
  const edits: Edit[] = [];
  try {
    const splicer = attachLocator(walk.reader);
    walk.reader.watchName('DigestValue');
    walk.visit((element) => {
      const text = values.get(index + element.index - depth);
      if (text !== undefined)
        locateContent(walk, splicer, (gap) =>
          edits.push(editOf({ start: gap.start - start, end: gap.end - start }, text, UTF_8)),
        );
    });
    walk.overAll(bytes);
  } finally {
    walk.close();
  }
  const complete = { ...fragment, bytes: await collect(applyEdits([fragment.bytes], edits)) };
  return canonicalizeWithin(complete, signedInfo.ordinal, settings.rendering(canonicalization), settings.job);
}

/**
 * One reference may cover the digest of another, as with a manifest. So the draft is digested until nothing changes,
 * which for most signatures is known after one round.
 */
export async function* fillTemplate(draft: Draft, plan: SignPlan): AsyncGenerator<Uint8Array> {
  const { settings, signer } = plan;
  const template = await readTemplate(draft, plan);
  const { signature } = template;
  const method = settings.signatureMethod(signature.signatureMethod);
  assertCanSign(signer, method, signature.signatureMethod.uri, settings.job);
  const tasks = await tasksOf(template, settings);
  const takesData = tasks.some(({ pipeline }) => pipeline.uri === undefined);
  if (settings.data !== undefined && !takesData) throw unusedData();
  const values: Values = new Map();
  let round = await digestRound(template, tasks, values, settings);
  for (let count = 1; round.unsettled; count++) {
    if (count > settings.job.limits.nesting + 1) throw coversItself(round.unsettled.name);
    round = await digestRound(template, tasks, values, settings);
  }
  const signedInfo = await canonicalSignedInfo(signature, values, settings);
  values.set(signature.index + signature.valueElement.ordinal, await signatureValue(signedInfo, method, plan));
  const result = filled(template, values);
  if (draft.original && round.signatures > 1)
    await assertUnbroken(
      await withSignatures(draft.original, settings),
      await withSignatures(result, settings),
      settings,
    );
  yield* result.read(true);
}
