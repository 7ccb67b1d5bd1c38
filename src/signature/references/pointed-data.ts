// What a RetrievalMethod, KeyInfoReference or CipherReference points at. No signature vouches for these, and a
// document may have thousands, so they share passes where they can, and each pass counts against `workBytes`.

import { XmlSealError } from '../../base/errors.js';
import { WORK } from '../../base/work.js';
import { type Chunks, finish } from '../../io/chunks.js';
import { Holding } from '../../io/spool/holding.js';
import type { Rereadable } from '../../io/sources/input.js';
import { Walk } from '../../xml/reader/walk.js';
import { termsOf } from '../../xml/xpath/condition.js';
import { bytesOf } from './compute-digest.js';
import { type Pipeline, requestsOf } from '../transforms/pipeline.js';
import type { Rules } from '../settings.js';
import { Scan, type ScanPlan } from '../digest/document-pass.js';
import { keyOf, type View } from '../digest/view.js';

const POINTERS = ['RetrievalMethod', 'KeyInfoReference', 'CipherReference'];

/** Sharing takes two passes itself, which a document with only a few pointers is spared. */
const OWN_PASSES = 2;
const MAX_SHARED_BYTES = 8 * 2 ** 20;
const MAX_SHARED_ID = 256;
/** Views that differ in more than their ID need a pass each. */
const MAX_SHARED_PASSES = 4;

const WHAT = 'reading the document again for what it points at';

async function scanned(input: Rereadable, plan: ScanPlan, rules: Rules): Promise<Scan> {
  const { job } = rules;
  const terms = termsOf(plan.requests?.flatMap(({ view }) => view.conditions) ?? []);
  const scan = new Scan(input.kind, plan, rules);
  const { walk } = scan;
  let [length, elementCount] = [0, 0];
  if (terms > 0) {
    walk.visit(({ attributes }) => {
      job.chargeWork(Math.ceil(terms * (1 + attributes.length) * WORK.xpathTerm), 'matching XPath');
    });
  }
  for await (const _ of scan.over(input.read())) {
    job.chargeWork(scan.length - length + (walk.reader.elementCount - elementCount) * WORK.elementReadAgain, WHAT);
    [length, elementCount] = [scan.length, walk.reader.elementCount];
  }
  return scan;
}

/** The IDs that the pointers of a document name, or the first of them. */
async function idsPointedAt(input: Rereadable, { job }: Rules): Promise<Set<string>> {
  const ids = new Set<string>();
  const walk = new Walk(job, input.kind);
  try {
    for (const name of POINTERS) walk.reader.watchName(name);
    walk.visit((element) => {
      if (ids.size >= job.limits.references || !POINTERS.includes(element.localName)) return;
      const uri = element.attributes.find(({ name }) => name === 'URI')?.value;
      if (uri?.startsWith('#') && uri.length <= MAX_SHARED_ID) ids.add(uri.slice(1));
    });
    await finish(walk.over(input.read()));
    return ids;
  } finally {
    walk.close();
  }
}

interface SharedPass {
  readonly scan: Scan;
  /** By ID. What did not fit is missing. */
  readonly data: ReadonlyMap<string, readonly Uint8Array[]>;
}

/** The shared passes over one document. */
class SharedPasses {
  /** By what their views have in common. Undefined for a pass that failed. */
  readonly #passes = new Map<string, SharedPass | undefined>();
  #ids: Set<string> | undefined;
  #requests = 0;
  #keptBytes = 0;

  constructor(private readonly input: Rereadable) {}

  /** Undefined where the view needs a pass of its own. */
  async find(view: View, rules: Rules): Promise<readonly Uint8Array[] | undefined> {
    const isPlainElement = view.omit === undefined && view.conditions.length === 0;
    if (view.id === undefined || !isPlainElement || ++this.#requests <= OWN_PASSES) return undefined;
    const form = keyOf({ ...view, id: undefined });
    if (!this.#passes.has(form) && this.#passes.size < MAX_SHARED_PASSES)
      this.#passes.set(form, await this.#run(view, rules).catch(unlessOfDocument));
    const pass = this.#passes.get(form);
    const data = pass?.data.get(view.id);
    if (data) pass?.scan.taps.resolved({ view });
    return data;
  }

  async #run(form: View, rules: Rules): Promise<SharedPass> {
    const ids = (this.#ids ??= await idsPointedAt(this.input, rules));
    rules.job.chargeWork(ids.size * (WORK.sharedView + keyOf(form).length * WORK.contextEntryRead), WHAT);
    const data = new Map(Array.from(ids, (id): [string, Uint8Array[]] => [id, []]));
    const requests = Array.from(ids, (id) => ({
      view: { ...form, id },
      sink: (bytes: Uint8Array): void => {
        const pieces = data.get(id);
        if (pieces && this.#keptBytes + bytes.length <= MAX_SHARED_BYTES) {
          this.#keptBytes += bytes.length;
          pieces.push(Buffer.from(bytes));
        } else {
          data.delete(id);
        }
      },
    }));
    return { scan: await scanned(this.input, { requests }, rules), data };
  }
}

/** An element that cannot be canonicalized must fail only the pointer that leads to it. */
function unlessOfDocument(error: unknown): undefined {
  if (error instanceof XmlSealError && error.code === 'ERR_UNSUPPORTED') return undefined;
  throw error;
}

const sharedByInput = new WeakMap<Rereadable, SharedPasses>();

export async function* pointedData(pipeline: Pipeline, input: Rereadable, rules: Rules): AsyncGenerator<Uint8Array> {
  const { view, stages, usesTree } = pipeline;
  if (!view) {
    yield* bytesOf(pipeline, input, rules);
    return;
  }
  const shared = sharedByInput.get(input) ?? new SharedPasses(input);
  sharedByInput.set(input, shared);
  const known = usesTree || stages.length > 0 ? undefined : await shared.find(view, rules);
  if (known) {
    for (const piece of known) {
      rules.job.chargeWork(piece.length, WHAT);
      yield piece;
    }
    return;
  }
  const holding = new Holding(rules.job, rules.mayUseDisk);
  try {
    rules.job.chargeWork(WORK.ownPass, WHAT);
    const requests = requestsOf(pipeline).map((request, index) => ({ ...request, holds: index === 0 }));
    const scan = await scanned(input, { requests, holding }, rules);
    const [tap] = requests.map((request) => scan.taps.resolved(request));
    const context = { rules, declaredIds: scan.walk.reader.element.declaredIds, onWhollyIncluded: () => undefined };
    yield* stages.reduce<Chunks>((chunks, stage) => stage(chunks, context), tap?.held?.read() ?? []);
  } finally {
    await holding.close();
  }
}
