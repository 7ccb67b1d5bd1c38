// From a pipeline and the pass that served it, to a digest.
import { type Digest, DIGESTS } from '../../crypto/digests.js';
import { XmlSealError } from '../../base/errors.js';
import { asBuffer, type Chunks, finish } from '../../io/chunks.js';
import { type Held, Holding } from '../../io/spool/holding.js';
import { readExternal, resolveUri, unresolvedError } from '../../io/sources/resolve.js';
import { type KeptOfTree, type Pipeline, requestsOf, type StageContext } from '../transforms/pipeline.js';
import type { Rules } from '../settings.js';
import { Scan } from '../digest/document-pass.js';
import type { Subset } from '../digest/subset.js';
import { type Apex, Tap } from '../digest/reference-digester.js';
import { encodeAsDeclared } from '../../io/encodings/sniff.js';
import type { Rereadable } from '../../io/sources/input.js';

export interface Evaluation {
  readonly digest: Buffer;
  /** The bytes that were digested, where they were asked for. */
  readonly held: Held | undefined;
  /** Undefined for external data. */
  readonly apex: Apex | undefined;
  /** What the digest vouches for: the elements that a tap held whole, or those with these indexes. */
  readonly vouchesFor: Tap | ReadonlySet<number> | undefined;
  /** That takes in all of the apex, or all of the external data. */
  readonly isWhole: boolean;
  /** No byte was digested. */
  readonly isEmpty: boolean;
  /** The part of the signature's own document that was digested, where the bytes are a canonical form of it. */
  readonly subset: Subset | undefined;
  /** Evaluations that have one of these in common digested the same bytes. */
  readonly identities: readonly (string | Tap)[];
}

async function externalData(uri: string | undefined, { job, data }: Rules): Promise<Chunks> {
  const source = uri === undefined ? data : await resolveUri(uri, job);
  if (source !== undefined) return readExternal(typeof source === 'string' ? encodeAsDeclared(source) : source, job);
  if (uri !== undefined) throw unresolvedError(uri);
  throw new XmlSealError('ERR_UNRESOLVED', 'only the caller can know its data. Supply that as data, or with --data');
}

interface Extras {
  /** Keeps the result of the stages, if there are any. It must not be the one that the scan wrote to. */
  readonly holding?: Holding | undefined;
  /** External data that is at hand, and needs no resolving. */
  readonly external?: ((uri: string | undefined) => Chunks | undefined) | undefined;
  /** Its bytes will be compared with those of another signature, which may use another digest. */
  readonly isCompared?: boolean;
}

interface Digested extends Pick<Evaluation, 'digest' | 'held' | 'isEmpty' | 'identities'> {
  readonly ofTree?: KeptOfTree | undefined;
}

function identityOf({ uri }: Digest, value: Uint8Array): string {
  return `${uri} ${asBuffer(value).toString('base64')}`;
}

function digestedInPass({ stages, digest: method }: Pipeline, tap: Tap | undefined): Digested | undefined {
  const digest = stages.length === 0 ? tap?.digest(method) : undefined;
  if (!tap || !digest) return undefined;
  const identities = [identityOf(method, digest), tap];
  return { digest: asBuffer(digest), held: tap.held, isEmpty: tap.size === 0, identities };
}

async function digestAfterPass(
  pipeline: Pipeline,
  tap: Tap | undefined,
  { rules, declaredIds }: StageContext,
  { holding, external, isCompared }: Extras,
): Promise<Digested> {
  let ofTree: KeptOfTree | undefined;
  const context = { rules, declaredIds, onTreeFiltered: (kept: KeptOfTree): unknown => (ofTree = kept) };
  const input = tap?.held?.read() ?? external?.(pipeline.uri) ?? (await externalData(pipeline.uri, rules));
  const hasher = pipeline.digest.createHasher();
  const common = DIGESTS.named('sha256');
  const commonHasher = isCompared && pipeline.digest.uri !== common.uri ? common.createHasher() : undefined;
  const held = holding?.open();
  let size = 0;
  for await (const chunk of pipeline.stages.reduce<Chunks>((chunks, stage) => stage(chunks, context), input)) {
    size += chunk.length;
    hasher.update(chunk);
    commonHasher?.update(chunk);
    held?.write(chunk);
    await holding?.settle();
  }
  const digest = asBuffer(hasher.digest());
  const identities = [identityOf(pipeline.digest, digest)];
  if (commonHasher) identities.push(identityOf(common, commonHasher.digest()));
  return { digest, held, isEmpty: size === 0, identities, ofTree };
}

function subsetOfTap({ elements, view, hasInherited }: Tap): Subset | undefined {
  return elements && { elements, isByElement: true, rendering: view.rendering, inheritsXmlAttributes: hasInherited };
}

function subsetOf(pipeline: Pipeline, tap: Tap | undefined, ofTree: KeptOfTree | undefined): Subset | undefined {
  if (!tap || !pipeline.isFaithful || pipeline.decrypts) return undefined;
  const subset = pipeline.usesTree ? ofTree?.subset : subsetOfTap(tap);
  const isRenderedAgain = pipeline.stages.length > (pipeline.usesTree ? 1 : 0);
  return subset && isRenderedAgain ? { ...subset, rendering: undefined } : subset;
}

export async function evaluate(pipeline: Pipeline, scan: Scan, rules: Rules, extras: Extras = {}): Promise<Evaluation> {
  const [tap, target = tap] = requestsOf(pipeline).map((request) => scan.taps.resolved(request));
  const apex = target?.apex;
  const context = { rules, declaredIds: scan.walk.reader.element.declaredIds };
  const { ofTree, ...digested } =
    digestedInPass(pipeline, tap) ?? (await digestAfterPass(pipeline, tap, context, extras));

  const taken: Evaluation['vouchesFor'] = pipeline.usesTree ? ofTree?.whole : tap;
  const vouchesFor = pipeline.isFaithful ? taken : undefined;
  const isApexWhole = vouchesFor instanceof Tap ? vouchesFor.isWhole : vouchesFor?.has(apex?.index ?? -1);
  return {
    ...digested,
    apex,
    vouchesFor,
    isWhole: tap ? isApexWhole === true : pipeline.isFaithful,
    subset: subsetOf(pipeline, tap, ofTree),
  };
}

/** What a pipeline gives, in a pass of its own. A document can ask for many of those, so each counts as work. */
export async function* bytesOf(pipeline: Pipeline, input: Rereadable, rules: Rules): AsyncGenerator<Uint8Array> {
  const requests = requestsOf(pipeline).map((request, index) => ({ ...request, holds: index === 0 }));
  const holding = new Holding(rules.job, rules.mayUseDisk);
  try {
    const scan = requests.length > 0 ? new Scan(input.kind, { requests, holding }, rules) : undefined;
    if (scan) await finish(scan.over(input.read()));
    rules.job.chargeWork(scan?.length ?? 0, 'reading the document again for what it points at');
    const [tap] = requests.map((request) => scan?.taps.resolved(request));
    const context = { rules, declaredIds: scan?.walk.reader.element.declaredIds };
    yield* pipeline.stages.reduce<Chunks>(
      (chunks, stage) => stage(chunks, context),
      tap?.held?.read() ?? (await externalData(pipeline.uri, rules)),
    );
  } finally {
    await holding.close();
  }
}
