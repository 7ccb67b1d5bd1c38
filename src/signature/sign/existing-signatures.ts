// Whether adding a signature breaks one that is there: each old reference is digested without it and with it.
import type { FoundSignature } from '../syntax/place.js';
import { asParent } from '../syntax/place.js';
import { DIGESTS } from '../../crypto/digests.js';
import { DSIG } from '../../crypto/uris.js';
import { inContext, XmlSealError } from '../../base/errors.js';
import { finish } from '../../io/chunks.js';
import { Holding } from '../../io/spool/holding.js';
import type { Rereadable } from '../../io/sources/input.js';
import { element } from '../../xml/markup.js';
import { compile } from '../references/compile.js';
import { computeDigest } from '../references/compute-digest.js';
import { COPY, type Pipeline, plainView, requestsOf } from '../transforms/pipeline.js';
import type { SignatureSettings } from '../settings.js';
import { type Root, DocumentPass } from '../digest/document-pass.js';
import {
  nameOfReference,
  nameOfSignature,
  parseSignature,
  type Reference,
  type Signature,
} from '../syntax/signature.js';
import { parseTarget } from '../syntax/reference-uri.js';

interface Signed extends Rereadable {
  readonly signatures: readonly FoundSignature[];
}

interface Probe<Part> {
  readonly name: string;
  readonly signature: Signature;
  /** Of all that the URI names, and of what the transforms make of that. */
  readonly whole: Part;
  readonly transformed: Part | XmlSealError;
}

const SHA256 = DIGESTS.named('sha256');

async function orError<Result>(work: () => Result | Promise<Result>): Promise<Result | XmlSealError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof XmlSealError) return error;
    throw error;
  }
}

async function probeOf(
  signature: Signature,
  reference: Reference,
  number: number,
  settings: SignatureSettings,
): Promise<Probe<Pipeline> | undefined> {
  const target = await orError(() => parseTarget(reference.uri));
  if (target instanceof XmlSealError || target.kind === 'external') return undefined;
  const { uri } = reference;
  const { id } = target;
  const digestMethod = { ...reference.digestMethod, uri: SHA256.uri };
  return {
    name: `${nameOfSignature(signature)}, ${nameOfReference(reference, number)}`,
    signature,
    whole: {
      view: plainView(id, COPY),
      uri,
      id,
      stages: [],
      usesTree: false,
      isLossless: true,
      decrypts: false,
      digest: SHA256,
    },
    transformed: await orError(() => compile({ ...reference, digestMethod }, asParent(signature), settings)),
  };
}

/** By the signature's value and the reference's number. A signature that cannot be read cannot be broken. */
async function measure(document: Signed, settings: SignatureSettings): Promise<Map<string, Probe<string>>> {
  const probes = new Map<string, Probe<Pipeline>>();
  for (const found of document.signatures) {
    const signature = await orError(() => parseSignature(found, settings.job));
    if (signature instanceof XmlSealError || signature.value.length === 0) continue;
    for (const [number, reference] of signature.references.entries()) {
      const probe = await probeOf(signature, reference, number, settings);
      if (probe) probes.set(`${signature.value.toString('base64')} ${number}`, probe);
    }
  }
  const pipelines = [...probes.values()].flatMap(({ whole, transformed }) =>
    transformed instanceof XmlSealError ? [whole] : [whole, transformed],
  );
  const holding = new Holding(settings.job, settings.mayUseDisk);
  try {
    const pass = new DocumentPass(document.kind, { requests: pipelines.flatMap(requestsOf), holding }, settings);
    await finish(pass.over(document.read()));
    const digestOf = (pipeline: Pipeline): Promise<string | XmlSealError> =>
      orError(async () => (await computeDigest(pipeline, pass, settings)).digest.toString('base64'));
    const measured = new Map<string, Probe<string>>();
    for (const [key, probe] of probes) {
      const whole = await digestOf(probe.whole);
      const transformed =
        probe.transformed instanceof XmlSealError ? probe.transformed : await digestOf(probe.transformed);
      measured.set(key, { ...probe, whole: typeof whole === 'string' ? whole : whole.code, transformed });
    }
    return measured;
  } finally {
    await holding.close();
  }
}

export async function withSignatures(document: Rereadable, settings: SignatureSettings): Promise<Signed> {
  const pass = new DocumentPass(document.kind, { collects: true }, settings);
  await finish(pass.over(document.read()));
  return { ...document, signatures: pass.collector?.signatures ?? [] };
}

export async function assertUnbroken(before: Signed, after: Signed, settings: SignatureSettings): Promise<void> {
  const later = await measure(after, settings);
  for (const [key, { name, signature, whole, transformed }] of await measure(before, settings)) {
    const now = later.get(key);
    if (!now || now.whole === whole || now.transformed === transformed) continue;
    if (transformed instanceof XmlSealError)
      throw inContext(transformed, `to tell whether the new signature breaks ${name}`, signature.position);
    const remedy =
      'Place the new signature outside what that covers, for example in an Object of the first, or detach it';
    throw new XmlSealError('ERR_BREAKS_SIGNATURE', `the new signature would break ${name}. ${remedy}`, {
      position: signature.position,
    });
  }
}

/** Only a reference to the document, to its root or by XPointer can take in a new child of the root. */
export function mayCoverRoot({ fragment }: FoundSignature, { ids }: Root): boolean {
  const uris = Buffer.from(fragment.bytes)
    .toString()
    .matchAll(/ URI="(?:#([^"]*))?"/g);
  return [...uris].some(([, id]) => id === undefined || ids.includes(id) || /[%(&]/.test(id));
}

/** For a signature in the root of a document that cannot be read again: the root alone stands in for it. */
export async function assertUnbrokenInRoot(
  found: readonly FoundSignature[],
  root: Root,
  settings: SignatureSettings,
): Promise<void> {
  if (found.length === 0) return;
  const NOWHERE = Number.MAX_SAFE_INTEGER;
  const relocate = (index: number): number => (index === 1 ? index : NOWHERE);
  const signatures = found.map((each) => ({
    ...each,
    index: relocate(each.index),
    ancestors: each.ancestors.map((ancestor) => ({ ...ancestor, index: relocate(ancestor.index) })),
  }));
  const rootWith = (content: string): Signed => ({
    kind: 'string',
    read: () => [Buffer.from(`${root.startTag}${content}</${root.name}>`)],
    signatures,
  });
  await assertUnbroken(rootWith(''), rootWith(element('Signature', { xmlns: DSIG }).xml), settings);
}
