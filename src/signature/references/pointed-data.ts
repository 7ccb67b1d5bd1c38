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
import type { SignatureSettings } from '../settings.js';
import { DocumentPass, type PassPlan } from '../digest/document-pass.js';
import { keyOf, type View } from '../digest/view.js';

const POINTERS = ['RetrievalMethod', 'KeyInfoReference', 'CipherReference'];

/** Sharing takes two passes itself, which a document with only a few pointers is spared. */
const OWN_PASSES = 2;
const MAX_SHARED_BYTES = 8 * 2 ** 20;
const MAX_SHARED_ID = 256;
/** Views that differ in more than their ID need a pass each. */
const MAX_SHARED_PASSES = 4;

const WHAT = 'reading the document again for what it points at';

async function runPass(input: Rereadable, plan: PassPlan, settings: SignatureSettings): Promise<DocumentPass> {
  const { job } = settings;
  const terms = termsOf(plan.requests?.flatMap(({ view }) => view.conditions) ?? []);
  const pass = new DocumentPass(input.kind, plan, settings);
  const { walk } = pass;
  let [length, elementCount] = [0, 0];
  if (terms > 0) {
    walk.visit(({ attributes }) => {
      job.chargeWork(Math.ceil(terms * (1 + attributes.length) * WORK.xpathTerm), 'matching XPath');
    });
  }
  for await (const _ of pass.over(input.read())) {
    job.chargeWork(pass.length - length + (walk.reader.elementCount - elementCount) * WORK.elementReadAgain, WHAT);
    [length, elementCount] = [pass.length, walk.reader.elementCount];
  }
  return pass;
}

/** The IDs that the pointers of a document name, or the first of them. */
async function idsPointedAt(input: Rereadable, { job }: SignatureSettings): Promise<Set<string>> {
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
  readonly pass: DocumentPass;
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
  async find(view: View, settings: SignatureSettings): Promise<readonly Uint8Array[] | undefined> {
    const isPlainElement = view.omit === undefined && view.conditions.length === 0;
    if (view.id === undefined || !isPlainElement || ++this.#requests <= OWN_PASSES) return undefined;
    const form = keyOf({ ...view, id: undefined });
    if (!this.#passes.has(form) && this.#passes.size < MAX_SHARED_PASSES)
      this.#passes.set(form, await this.#run(view, settings).catch(unlessOfDocument));
    const pass = this.#passes.get(form);
    const data = pass?.data.get(view.id);
    if (data) pass?.pass.digesters.resolved({ view });
    return data;
  }

  async #run(form: View, settings: SignatureSettings): Promise<SharedPass> {
    const ids = (this.#ids ??= await idsPointedAt(this.input, settings));
    settings.job.chargeWork(ids.size * (WORK.sharedView + keyOf(form).length * WORK.contextEntryRead), WHAT);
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
    return { pass: await runPass(this.input, { requests }, settings), data };
  }
}

/** An element that cannot be canonicalized must fail only the pointer that leads to it. */
function unlessOfDocument(error: unknown): undefined {
  if (error instanceof XmlSealError && error.code === 'ERR_UNSUPPORTED') return undefined;
  throw error;
}

const sharedByInput = new WeakMap<Rereadable, SharedPasses>();

export async function* pointedData(
  pipeline: Pipeline,
  input: Rereadable,
  settings: SignatureSettings,
): AsyncGenerator<Uint8Array> {
  const { view, stages, usesTree } = pipeline;
  if (!view) {
    yield* bytesOf(pipeline, input, settings);
    return;
  }
  const shared = sharedByInput.get(input) ?? new SharedPasses(input);
  sharedByInput.set(input, shared);
  const known = usesTree || stages.length > 0 ? undefined : await shared.find(view, settings);
  if (known) {
    for (const piece of known) {
      settings.job.chargeWork(piece.length, WHAT);
      yield piece;
    }
    return;
  }
  const holding = new Holding(settings.job, settings.mayUseDisk);
  try {
    settings.job.chargeWork(WORK.ownPass, WHAT);
    const requests = requestsOf(pipeline).map((request, index) => ({ ...request, holds: index === 0 }));
    const pass = await runPass(input, { requests, holding }, settings);
    const [digester] = requests.map((request) => pass.digesters.resolved(request));
    const context = { settings, declaredIds: pass.walk.reader.element.declaredIds };
    yield* stages.reduce<Chunks>((chunks, stage) => stage(chunks, context), digester?.held?.read() ?? []);
  } finally {
    await holding.close();
  }
}
