// A document's text, cut into ranges by what protects each.
import { DSIG, XMLENC } from '../../crypto/uris.js';
import type { Job } from '../../base/job.js';
import type { ReferenceCheck, SignatureCheck } from '../explain/examine.js';
import { finish } from '../../io/chunks.js';
import { Token } from '../../xml/kernel/protocol.js';
import type { SignatureSettings } from '../../signature/settings.js';
import { DocumentPass } from '../../signature/digest/document-pass.js';
import { ReferenceDigester } from '../../signature/digest/reference-digester.js';
import type { View } from '../../signature/digest/view.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { Reader } from '../../xml/reader/reader.js';
import type { Range, RangeKind } from './protocol.js';

/** Which parts of an element a reference takes in, its child elements aside. */
enum Part {
  Text = 1,
  Markup = 2,
  Comments = 4,
}

/** By the index of each element, which for the document is 0. */
type Reach = number[];

function partsIn({ rendering: { method, comments } }: View): number {
  return method === 'text' ? Part.Text : Part.Text | Part.Markup | (comments ? Part.Comments : 0);
}

async function reachOf(
  checks: readonly ReferenceCheck[],
  document: Buffer,
  settings: SignatureSettings,
): Promise<Reach> {
  const reach: Reach = [];
  const add = (index: number, parts: number): unknown => (reach[index] = (reach[index] ?? 0) | parts);
  const views: View[] = [];
  for (const { pipeline, computed } of checks) {
    const vouched = computed?.covered;
    if (pipeline?.view && (pipeline.stages.length === 0 || vouched instanceof ReferenceDigester))
      views.push(pipeline.view);
    else if (vouched && !(vouched instanceof ReferenceDigester))
      for (const index of vouched) add(index, Part.Text | Part.Markup);
  }
  for (const view of views) if (view.id === undefined && view.conditions.length === 0) add(0, partsIn(view));
  const pass = new DocumentPass('string', { requests: views.map((view) => ({ view })) }, settings);
  pass.walk.reader.watchDepth(Infinity);
  pass.walk.visit(({ index }) => {
    settings.job.chargeWork(pass.digesters.open.length, 'marking what is signed');
    for (const digester of pass.digesters.open) if (digester.isIncluding) add(index, partsIn(digester.view));
  });
  await finish(pass.over([document]));
  return reach;
}

function apparatusOf(element: OpenElement, outer: RangeKind | undefined): RangeKind | undefined {
  if (outer === 'encrypted' || element.is(XMLENC, 'EncryptedData')) return 'encrypted';
  if (element.is(DSIG, 'Signature')) return 'signature';
  return element.is(DSIG, 'Object') ? undefined : outer;
}

async function cut(document: Buffer, signed: Reach, failing: Reach, job: Job): Promise<Range[]> {
  const ranges: { kind: RangeKind; start: number; end: number }[] = [];
  const extend = (kind: RangeKind, end: number): void => {
    const last = ranges.at(-1);
    const start = last?.end ?? 0;
    if (end <= start) return;
    if (last?.kind === kind) last.end = end;
    else ranges.push({ kind, start, end });
  };
  const open: { index: number; apparatus?: RangeKind | undefined }[] = [];
  const reader = new Reader(job, 'string');
  // The reader counts from after a byte-order mark.
  const mark = document.toString('utf8', 0, 3) === '\ufeff' ? 3 : 0;
  try {
    for await (const _ of reader.read([document])) {
      for (let token = reader.nextEvent(); token !== undefined; token = reader.nextEvent()) {
        const { element } = reader;
        if (token === Token.Start)
          open.push({ index: element.index, apparatus: apparatusOf(element, open.at(-1)?.apparatus) });
        const { index = 0, apparatus } = (token === Token.End ? open.pop() : open.at(-1)) ?? {};
        if (reader.isInEntity) continue;
        const part = token === Token.Text ? Part.Text : token === Token.Comment ? Part.Comments : Part.Markup;
        const protection =
          (signed[index] ?? 0) & part ? 'signed' : (failing[index] ?? 0) & part ? 'failing' : undefined;
        if (index === 0 || (token === Token.Start && index === 1)) extend('unsigned', mark + reader.tokenStart);
        extend(apparatus === 'encrypted' ? apparatus : (protection ?? apparatus ?? 'unsigned'), mark + reader.tokenEnd);
      }
    }
  } finally {
    reader.close();
  }
  extend('unsigned', document.length);
  return ranges.map(({ kind, start, end }) => ({ kind, text: document.toString('utf8', start, end) }));
}

/** Only what a trusted key has signed, with a digest that holds, is `signed`. */
export async function rangesOf(
  text: string,
  checks: readonly SignatureCheck[],
  settings: SignatureSettings,
): Promise<Range[]> {
  const document = Buffer.from(text);
  const proved = new Set(checks.flatMap(({ error, references }) => references.filter((each) => !error && !each.error)));
  const others = checks.flatMap(({ references }) => references.filter((each) => !proved.has(each)));
  return cut(
    document,
    await reachOf([...proved], document, settings),
    await reachOf(others, document, settings),
    settings.job,
  );
}
