// A draft is the output with an unfilled signature in it. It is never stored, but derived from the input on each read.
import { randomBytes } from 'node:crypto';
import { DSIG } from '../../crypto/uris.js';
import { usageError } from '../../base/options.js';
import { encodeBase64 } from '../../io/encodings/base64.js';
import type { Chunks } from '../../io/chunks.js';
import { applyEdits, type Edit } from '../../io/outputs/edits.js';
import type { Input, Rereadable } from '../../io/sources/input.js';
import type { Splicer } from '../../io/outputs/splicer.js';
import { attachLocator, editOf, type Gap, gapAt } from '../../xml/reader/gap.js';
import { Markup, startTag } from '../../xml/markup.js';
import { DocumentPass } from '../digest/document-pass.js';
import { plainView, TEXT } from '../transforms/pipeline.js';
import type { DigestRequest } from '../digest/digester-set.js';
import { parseTarget, uriOf } from '../syntax/reference-uri.js';
import type { DetachedOptions, EnvelopingOptions } from './options.js';
import type { SignPlan } from './plan.js';
import type { ReferenceOptions } from './reference-options.js';
import { findSite } from './placement.js';
import { resolveTargets, type TargetId } from './targets.js';
import { allReferenceOptions, type Setting, templateMarkup } from './markup/template.js';

export interface Draft extends Rereadable {
  /** The index of the template, where we put it there. */
  readonly index?: number;
  /** The document before the signature, which may have signatures of its own. */
  readonly original?: Rereadable;
  /** Data that is the input itself. */
  readonly external?: (uri: string | undefined) => Chunks | undefined;
}

export function edited<Document extends Rereadable>(document: Document, edits: readonly Edit[]): Document {
  return { ...document, read: (isLast) => applyEdits(document.read(isLast), edits) };
}

/** Reads the input for where things are. `watch` sets up the visitors, and its result is returned after the pass. */
export async function survey<Result>(
  document: Rereadable,
  pass: DocumentPass,
  watch: (splicer: Splicer) => Result,
  isDone?: () => boolean,
): Promise<Result> {
  const { reader } = pass.walk;
  const splicer = attachLocator(reader);
  try {
    const result = watch(splicer);
    for await (const isSegmentEnd of pass.over(document.read())) {
      if (isSegmentEnd) splicer.settle(reader.tokenEnd, false);
      if (isDone?.()) break;
    }
    return result;
  } finally {
    pass.walk.close();
  }
}

async function selections(input: Input | undefined, { options, settings }: SignPlan): Promise<Map<string, TargetId[]>> {
  const selectors = allReferenceOptions(options).flatMap(({ select }) => select ?? []);
  if (!input && selectors.length > 0)
    throw usageError('select is for a signature that goes into or around an XML document');
  const targets = input ? await resolveTargets(input, selectors, settings) : [];
  return new Map(selectors.map((selector, index) => [selector, targets[index] ?? []]));
}

export function templateDraft(input: Input): Draft {
  const original: Rereadable = { kind: input.kind, read: (isLast) => input.read(isLast) };
  return { ...original, original };
}

export async function envelopedDraft(input: Input, plan: SignPlan): Promise<Draft> {
  const { options, settings } = plan;
  const selected = await selections(input, plan);
  const named = allReferenceOptions(options).map(({ uri }) => parseTarget(uri));
  const ids = [
    ...[...selected.values()].flat(),
    ...named.map((target) => (target.kind === 'internal' ? target.id : undefined)),
  ];
  const requestFor = (id: TargetId): DigestRequest => ({ view: plainView(id, TEXT) });
  const pass = new DocumentPass(
    input.kind,
    { requests: ids.filter((id) => id !== undefined).map(requestFor) },
    settings,
  );
  const site = (
    await survey(input, pass, (splicer) => findSite(pass.walk, splicer, options.place ?? 'last', settings.naming))
  )();
  const { ancestors, index } = site;
  const setting: Setting = {
    selected,
    encloses: (id) => id === undefined || ancestors.includes(pass.digesters.find(requestFor(id))?.apex?.index ?? 0),
  };
  const own =
    options.select === undefined && options.references === undefined
      ? [{ uri: uriOf(undefined, plan.rendering.comments) }]
      : [];
  return { ...edited(templateDraft(input), [editOf(site, templateMarkup(own, plan, setting), pass.encoding)]), index };
}

const OWN_DOCUMENT: Setting['encloses'] = (id) => id === undefined;

export async function detachedDraft(input: Input, { uri }: DetachedOptions, plan: SignPlan): Promise<Draft> {
  if (parseTarget(uri).kind === 'internal')
    throw usageError('the URI of detached data may not be empty, or begin with "#"');
  const own: ReferenceOptions = { uri, method: plan.options.method };
  const bytes = Buffer.from(
    templateMarkup([own], plan, { selected: await selections(undefined, plan), encloses: OWN_DOCUMENT }),
  );
  return {
    kind: 'document',
    read: () => [bytes],
    index: 1,
    external: (asked) => (asked === uri ? input.read(true) : undefined),
  };
}

/** The template's text before and after the content of its last `Object`. */
function aroundContent(
  { id, mimeType, base64 }: EnvelopingOptions,
  selected: Setting['selected'],
  plan: SignPlan,
): [string, string] {
  const objectId = id ?? `object-${randomBytes(6).toString('hex')}`;
  const uri = uriOf(objectId, !base64 && plan.rendering.comments);
  const own: ReferenceOptions = { uri, type: `${DSIG}Object`, transforms: base64 ? ['base64'] : undefined };
  const name = plan.prefix === '' ? 'Object' : `${plan.prefix}:Object`;
  const opening = new Markup(
    startTag(name, { Id: objectId, MimeType: mimeType, Encoding: base64 ? `${DSIG}base64` : undefined }),
  );
  const xml = templateMarkup([own], plan, { selected, encloses: OWN_DOCUMENT }, opening);
  const signatureEnd = xml.lastIndexOf('</');
  return [xml.slice(0, signatureEnd), `</${name}>${xml.slice(signatureEnd)}`];
}

export async function envelopingDraft(input: Input, options: EnvelopingOptions, plan: SignPlan): Promise<Draft> {
  const [before, after] = aroundContent(options, await selections(options.base64 ? undefined : input, plan), plan);
  if (options.base64) {
    const read = async function* (isLast?: boolean): AsyncGenerator<Uint8Array> {
      yield Buffer.from(before);
      yield* encodeBase64(input.read(isLast));
      yield Buffer.from(after);
    };
    return { kind: 'document', read, index: 1 };
  }
  const pass = new DocumentPass(input.kind, {}, plan.settings);
  const { walk } = pass;
  const edits: Edit[] = [];
  const insert = (gap: Gap, markup: string): unknown => edits.push(editOf(gap, markup, pass.encoding));
  await survey(input, pass, (splicer) => {
    walk.visit((element) => {
      if (element.depth > 1) return;
      if (plan.prefix === '' && !('' in element.declarations)) {
        throw usageError(
          "an enveloping signature needs a prefix here, or the document's elements would fall into its namespace",
        );
      }
      insert(gapAt(walk.reader, splicer, 'tokenStart'), before);
      walk.onEnd(() => insert(gapAt(walk.reader, splicer, 'tokenEnd'), after));
    });
  });
  return { ...edited(templateDraft(input), edits), index: 1 };
}
