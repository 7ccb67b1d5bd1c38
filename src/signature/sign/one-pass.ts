// Signing while the document passes: what precedes the signature goes out at once, and only what follows it waits.
import { ChunkQueue, DROP } from '../../io/chunks.js';
import { Holding } from '../../io/spool/holding.js';
import type { Input } from '../../io/sources/input.js';
import { Splicer } from '../../io/outputs/splicer.js';
import { filling } from '../../xml/reader/gap.js';
import { Scan } from '../digest/document-pass.js';
import type { TapRequest, Taps } from '../digest/digester-set.js';
import { uriOf } from '../syntax/reference-uri.js';
import { completeSignature } from './complete.js';
import { type ReferenceDraft, usualTransforms } from './markup/signature.js';
import { signatureMethodOf, type SignPlan } from './plan.js';
import { findSite, type Site } from './placement.js';
import type { TargetId } from './targets.js';
import { usageError } from '../../base/options.js';
import type { FoundSignature } from '../digest/signature-collector.js';
import { plainView } from '../transforms/pipeline.js';
import { assertUnbrokenInRoot, mayCoverRoot } from './existing-signatures.js';

/** The enveloped transform takes the new signature out again, so the document as it stands is what is digested. */
function requestFor(id: TargetId, { rendering, digest }: SignPlan): TapRequest {
  return { view: plainView(id, rendering), digest };
}

function referenceTo(request: TapRequest, taps: Taps, site: Site, { ds, rendering, digest }: SignPlan): ReferenceDraft {
  const tap = taps.resolved(request);
  const value = tap.digest(digest);
  if (!tap.apex || !value) throw new Error('a reference was left out of the pass');
  return {
    uri: uriOf(request.view.id, rendering.comments),
    transforms: usualTransforms(ds, rendering, site.ancestors.includes(tap.apex.index)),
    digestUri: digest.uri,
    digestValue: Buffer.from(value).toString('base64'),
  };
}

export async function* signInOnePass(
  input: Input,
  targets: readonly TargetId[],
  plan: SignPlan,
): AsyncGenerator<Uint8Array> {
  const { rules, options } = plan;
  const method = signatureMethodOf(plan);
  rules.job.requireWithin('references', targets.length, 'the number of references');
  if (targets.some((id) => id !== undefined && [options.id, options.keyInfoId].includes(id)))
    throw usageError('the signature may not have the ID of what it signs');
  const requests = targets.map((id) => requestFor(id, plan));
  const holding = new Holding(rules.job, rules.mayUseDisk);
  const rest = input.size === undefined ? holding.open() : undefined;
  const output = new ChunkQueue();
  const keeps = (found: FoundSignature): boolean => scan.root !== undefined && mayCoverRoot(found, scan.root);
  const scan: Scan = new Scan(input.kind, { requests, holding, collects: true, keeps }, rules);
  try {
    const { reader } = scan.walk;
    const splicer = (reader.splicer = new Splicer(reader.decoder, output.push));
    const foundSite = findSite(scan.walk, splicer, options.place ?? 'last', rules.naming, () => {
      splicer.sink = rest?.write ?? DROP;
    });
    for await (const isSegmentEnd of scan.over(input.read(true))) {
      if (isSegmentEnd) splicer.settle(reader.tokenEnd, true);
      if (output.length > 0) yield output.take();
    }
    const site = foundSite();
    if (scan.root) await assertUnbrokenInRoot(scan.collector?.signatures ?? [], scan.root, rules);
    const references = requests.map((request) => referenceTo(request, scan.taps, site, plan));
    yield filling(site, await completeSignature(references, site.context, method, plan), scan.encoding);
    yield* rest?.read() ?? input.readFrom(site.end);
  } finally {
    scan.walk.close();
    await holding.close();
  }
}
