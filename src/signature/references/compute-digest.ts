// From a pipeline and the pass that served it, to a digest.
import { type Digest, DIGESTS } from '../../crypto/digests.js';
import { XmlSealError } from '../../base/errors.js';
import { asBuffer, type Chunks, finish } from '../../io/chunks.js';
import { type HeldWhole, Holding } from '../../io/spool/holding.js';
import { readExternal, resolveUri, unresolvedError } from '../../io/sources/resolve.js';
import { type KeptOfTree, type Pipeline, requestsOf, type StageContext } from '../transforms/pipeline.js';
import type { SignatureSettings } from '../settings.js';
import { DocumentPass } from '../digest/document-pass.js';
import type { Subset } from '../digest/subset.js';
import { type Apex, ReferenceDigester } from '../digest/reference-digester.js';
import { encodeAsDeclared } from '../../io/encodings/sniff.js';
import type { Rereadable } from '../../io/sources/input.js';

export interface ComputedDigest {
  readonly digest: Buffer;
  /** The bytes that were digested, where they were asked for. */
  readonly held: HeldWhole | undefined;
  /** Undefined for external data. */
  readonly apex: Apex | undefined;
  /** What the digest covers: the elements that this digester held whole, or those with these indexes. */
  readonly covered: ReferenceDigester | ReadonlySet<number> | undefined;
  /** That takes in all of the apex, or all of the external data. */
  readonly isWhole: boolean;
  /** No byte was digested. */
  readonly isEmpty: boolean;
  /** The part of the signature's own document that was digested, where the bytes are a canonical form of it. */
  readonly subset: Subset | undefined;
  /** Digests that have one of these in common digested the same bytes. */
  readonly identities: readonly (string | ReferenceDigester)[];
}

async function externalData(uri: string | undefined, { job, data }: SignatureSettings): Promise<Chunks> {
  const source = uri === undefined ? data : await resolveUri(uri, job);
  if (source !== undefined) return readExternal(typeof source === 'string' ? encodeAsDeclared(source) : source, job);
  if (uri !== undefined) throw unresolvedError(uri);
  throw new XmlSealError('ERR_UNRESOLVED', 'only the caller can know its data. Supply that as data, or with --data');
}

interface Extras {
  /** Keeps the result of the stages, if there are any. It must not be the one that the pass wrote to. */
  readonly holding?: Holding | undefined;
  /** External data that is at hand, and needs no resolving. */
  readonly external?: ((uri: string | undefined) => Chunks | undefined) | undefined;
  /** Its bytes will be compared with those of another signature, which may use another digest. */
  readonly isCompared?: boolean;
}

interface Digested extends Pick<ComputedDigest, 'digest' | 'held' | 'isEmpty' | 'identities'> {
  readonly ofTree?: KeptOfTree | undefined;
}

/** External data has no name among its bytes, so equal bytes under another URI are other data. */
function identityOf({ view, uri }: Pipeline, method: Digest, value: Uint8Array): string {
  return `${method.uri} ${asBuffer(value).toString('base64')} ${view ? '' : uri}`;
}

function digestedInPass(pipeline: Pipeline, digester: ReferenceDigester | undefined): Digested | undefined {
  const digest = pipeline.stages.length === 0 ? digester?.digest(pipeline.digest) : undefined;
  if (!digester || !digest) return undefined;
  const identities = [identityOf(pipeline, pipeline.digest, digest), digester];
  return { digest: asBuffer(digest), held: digester.held, isEmpty: digester.size === 0, identities };
}

async function digestAfterPass(
  pipeline: Pipeline,
  digester: ReferenceDigester | undefined,
  { settings, declaredIds }: StageContext & { readonly settings: SignatureSettings },
  { holding, external, isCompared }: Extras,
): Promise<Digested> {
  let ofTree: KeptOfTree | undefined;
  const context = { settings, declaredIds, onTreeFiltered: (kept: KeptOfTree): unknown => (ofTree = kept) };
  const input = digester?.held?.read() ?? external?.(pipeline.uri) ?? (await externalData(pipeline.uri, settings));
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
  const identities = [identityOf(pipeline, pipeline.digest, digest)];
  if (commonHasher) identities.push(identityOf(pipeline, common, commonHasher.digest()));
  return { digest, held, isEmpty: size === 0, identities, ofTree };
}

function subsetOfDigester({
  elements,
  view,
  holes,
  hasLiftedElement,
  hasInherited,
}: ReferenceDigester): Subset | undefined {
  if (!elements) return undefined;
  const isBySubtree = holes === 0 && !hasLiftedElement;
  return { elements, isByElement: true, isBySubtree, rendering: view.rendering, inheritsXmlAttributes: hasInherited };
}

function subsetOf(
  pipeline: Pipeline,
  digester: ReferenceDigester | undefined,
  ofTree: KeptOfTree | undefined,
): Subset | undefined {
  if (!digester || !pipeline.isLossless || pipeline.decrypts) return undefined;
  const subset = pipeline.usesTree ? ofTree?.subset : subsetOfDigester(digester);
  const isRenderedAgain = pipeline.stages.length > (pipeline.usesTree ? 1 : 0);
  return subset && isRenderedAgain ? { ...subset, rendering: undefined } : subset;
}

export async function computeDigest(
  pipeline: Pipeline,
  pass: DocumentPass,
  settings: SignatureSettings,
  extras: Extras = {},
): Promise<ComputedDigest> {
  const [digester, target = digester] = requestsOf(pipeline).map((request) => pass.digesters.resolved(request));
  const apex = target?.apex;
  const context = { settings, declaredIds: pass.walk.reader.element.declaredIds };
  const { ofTree, ...digested } =
    digestedInPass(pipeline, digester) ?? (await digestAfterPass(pipeline, digester, context, extras));

  const taken: ComputedDigest['covered'] = pipeline.usesTree ? ofTree?.whole : digester;
  const covered = pipeline.isLossless ? taken : undefined;
  const isApexWhole = covered instanceof ReferenceDigester ? covered.isWhole : covered?.has(apex?.index ?? -1);
  return {
    ...digested,
    apex,
    covered,
    isWhole: digester ? isApexWhole === true : pipeline.isLossless,
    subset: subsetOf(pipeline, digester, ofTree),
  };
}

/** What a pipeline gives, in a pass of its own. A document can ask for many of those, so each counts as work. */
export async function* bytesOf(
  pipeline: Pipeline,
  input: Rereadable,
  settings: SignatureSettings,
): AsyncGenerator<Uint8Array> {
  const requests = requestsOf(pipeline).map((request, index) => ({ ...request, holds: index === 0 }));
  const holding = new Holding(settings.job, settings.mayUseDisk);
  try {
    const pass = requests.length > 0 ? new DocumentPass(input.kind, { requests, holding }, settings) : undefined;
    if (pass) await finish(pass.over(input.read()));
    settings.job.chargeWork(pass?.length ?? 0, 'reading the document again for what it points at');
    const [digester] = requests.map((request) => pass?.digesters.resolved(request));
    const context = { settings, declaredIds: pass?.walk.reader.element.declaredIds };
    yield* pipeline.stages.reduce<Chunks>(
      (chunks, stage) => stage(chunks, context),
      digester?.held?.read() ?? (await externalData(pipeline.uri, settings)),
    );
  } finally {
    await holding.close();
  }
}
