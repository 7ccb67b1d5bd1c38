// Signing while the document passes: what precedes the signature goes out at once, and only what follows it waits.
import type { FoundSignature } from '../syntax/place.js';
import { ChunkQueue, DROP } from '../../io/chunks.js';
import { Holding } from '../../io/spool/holding.js';
import type { Input } from '../../io/sources/input.js';
import { Splicer } from '../../io/outputs/splicer.js';
import { filling } from '../../xml/reader/gap.js';
import { DocumentPass } from '../digest/document-pass.js';
import type { DigestRequest, DigesterSet } from '../digest/digester-set.js';
import { uriOf } from '../syntax/reference-uri.js';
import { completeSignature } from './complete.js';
import { type ReferenceDraft, usualTransforms } from './markup/signature.js';
import { signatureMethodOf, type SignPlan } from './plan.js';
import { findSite, type Site } from './placement.js';
import type { TargetId } from './targets.js';
import { usageError } from '../../base/options.js';
import { plainView } from '../transforms/pipeline.js';
import { assertUnbrokenInRoot, mayCoverRoot } from './existing-signatures.js';

/** The enveloped transform takes the new signature out again, so the document as it stands is what is digested. */
function requestFor(id: TargetId, { rendering, digest }: SignPlan): DigestRequest {
  return { view: plainView(id, rendering), digest };
}

function referenceTo(
  request: DigestRequest,
  digesters: DigesterSet,
  site: Site,
  { ds, rendering, digest }: SignPlan,
): ReferenceDraft {
  const digester = digesters.resolved(request);
  const value = digester.digest(digest);
  if (!digester.apex || !value) throw new Error('a reference was left out of the pass');
  return {
    uri: uriOf(request.view.id, rendering.comments),
    transforms: usualTransforms(ds, rendering, site.ancestors.includes(digester.apex.index)),
    digestUri: digest.uri,
    digestValue: Buffer.from(value).toString('base64'),
  };
}

export async function* signInOnePass(
  input: Input,
  targets: readonly TargetId[],
  plan: SignPlan,
): AsyncGenerator<Uint8Array> {
  const { settings, options } = plan;
  const method = signatureMethodOf(plan);
  settings.job.requireWithin('references', targets.length, 'the number of references');
  if (targets.some((id) => id !== undefined && [options.id, options.keyInfoId].includes(id)))
    throw usageError('the signature may not have the ID of what it signs');
  const requests = targets.map((id) => requestFor(id, plan));
  const holding = new Holding(settings.job, settings.mayUseDisk);
  const rest = input.size === undefined ? holding.open() : undefined;
  const output = new ChunkQueue();
  const keeps = (found: FoundSignature): boolean => pass.root !== undefined && mayCoverRoot(found, pass.root);
  const pass: DocumentPass = new DocumentPass(input.kind, { requests, holding, collects: true, keeps }, settings);
  try {
    const { reader } = pass.walk;
    const splicer = (reader.splicer = new Splicer(reader.decoder, output.push));
    const foundSite = findSite(pass.walk, splicer, options.place ?? 'last', settings.naming, () => {
      splicer.sink = rest?.write ?? DROP;
    });
    for await (const isSegmentEnd of pass.over(input.read(true))) {
      if (isSegmentEnd) splicer.settle(reader.tokenEnd, true);
      if (output.length > 0) yield output.take();
    }
    const site = foundSite();
    if (pass.root) await assertUnbrokenInRoot(pass.collector?.signatures ?? [], pass.root, settings);
    const references = requests.map((request) => referenceTo(request, pass.digesters, site, plan));
    yield filling(site, await completeSignature(references, site.context, method, plan), pass.encoding);
    yield* rest?.read() ?? input.readFrom(site.end);
  } finally {
    pass.walk.close();
    await holding.close();
  }
}
