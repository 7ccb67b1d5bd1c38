// What to digest before it is known what the signatures ask for. A guess saves a pass; it never decides a result.
// Only a signature whose value holds may make one, so that a forged one cannot set us to work.
import type { FoundSignature } from '../../syntax/place.js';
import { asParent } from '../../syntax/place.js';
import { XmlSealError } from '../../../base/errors.js';
import { collect, finish } from '../../../io/chunks.js';
import type { Input } from '../../../io/sources/input.js';
import { SPOOL_MEMORY_BYTES } from '../../../io/spool/spool.js';
import { expectedRequests } from './expectation.js';
import { compile } from '../../references/compile.js';
import { requestsOf } from '../../transforms/pipeline.js';
import type { Policy } from '../policy.js';
import { DocumentPass } from '../../digest/document-pass.js';
import type { DigestRequest } from '../../digest/digester-set.js';
import type { View } from '../../digest/view.js';

const HEAD_BYTES = 128 * 1024;
const TAIL_BYTES = 128 * 1024;
/** A signature that has begun is followed this far, which a stream's recording still holds in memory. */
const MAX_HEAD_BYTES = SPOOL_MEMORY_BYTES - 2 ** 20;
/** Where output must not wait for a slow stream, the head ends after this many elements. */
const EARLY_HEAD_ELEMENTS = 32;

/** Verification ends at the first signature that fails, so a guess must not try forged ones without end. */
const MAX_FAILURES = 3;

export interface Guess {
  readonly requests: readonly DigestRequest[];
  /** It comes from a signature or from the caller, and is not just the default. */
  readonly isFirm: boolean;
  /** Where the head turned out to be the whole document: its signatures are then known, and need no guess. */
  readonly completePass?: DocumentPass;
}

async function readHead(input: Input, policy: Policy): Promise<{ pass: DocumentPass; isWhole: boolean }> {
  let bytes = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.peek()) {
      bytes += chunk.length;
      yield chunk;
    }
  }
  const mustNotWait = policy.releasesEarly && input.size === undefined;
  const pass = new DocumentPass(input.kind, { collects: policy.signature ?? true }, policy.settings);
  let awaited: number | undefined;
  for await (const isSegmentEnd of pass.over(counted())) {
    if (!isSegmentEnd || bytes === input.size) continue;
    const hasEnough =
      bytes >= HEAD_BYTES ||
      (mustNotWait && (pass.root?.isSignature || pass.walk.reader.elementCount > EARLY_HEAD_ELEMENTS));
    if (!hasEnough) continue;
    // In a feed of signed records nearly every chunk ends in some signature, so only the first such is waited for.
    const unfinished = pass.collector?.unfinished;
    awaited ??= unfinished;
    if (unfinished === undefined || unfinished !== awaited || bytes >= MAX_HEAD_BYTES) return { pass, isWhole: false };
  }
  return { pass, isWhole: true };
}

/** The last `Signature` element in some text, if it is there whole, and whether only the root's end tag follows it. */
function lastSignatureIn(text: string): { xml: string; isInRoot: boolean } | undefined {
  const end = [...text.matchAll(/<\/([\w.-]{1,64}:|)Signature\s{0,64}>/g)].at(-1);
  const start =
    end &&
    [...text.slice(0, end.index).matchAll(new RegExp(`<${end[1]?.replaceAll('.', '\\.')}Signature[\\s>]`, 'g'))].at(-1);
  if (!start) return undefined;
  const after = end.index + end[0].length;
  return { xml: text.slice(start.index, after), isInRoot: text.slice(after).split('</').length === 2 };
}

async function requestsOfSignatures(
  signatures: readonly FoundSignature[],
  policy: Policy,
  omit?: View['omit'],
): Promise<DigestRequest[]> {
  const requests: DigestRequest[] = [];
  let failures = 0;
  for (const found of signatures) {
    await policy.settings.job.yieldToEventLoop();
    const signature = await policy.authenticator.authenticateAhead(found);
    if (!signature && ++failures >= MAX_FAILURES) break;
    const parent = { ...asParent(found), signatureIndex: omit ?? found.index };
    try {
      for (const reference of signature?.references ?? [])
        requests.push(...requestsOf(await compile(reference, parent, policy.settings)));
    } catch (error) {
      if (!(error instanceof XmlSealError)) throw error;
    }
  }
  return requests;
}

/** Reads the last signature as if it were the root's only child. Where that is not its context, its value will not hold. */
async function requestsFromTail(
  input: Input,
  { root, encoding }: DocumentPass,
  policy: Policy,
): Promise<DigestRequest[]> {
  if (input.size === undefined || !root || root.isSignature) return [];
  const tail = await collect(input.peek(Math.max(input.size - TAIL_BYTES, 0)));
  const last = lastSignatureIn(new TextDecoder(encoding.name).decode(tail));
  if (!last) return [];
  const pass = new DocumentPass('string', { collects: policy.signature ?? true }, policy.settings);
  try {
    await finish(pass.over([Buffer.from(`${root.startTag}${last.xml}</${root.name}>`)]));
  } catch (error) {
    if (!(error instanceof XmlSealError)) throw error;
  }
  return requestsOfSignatures(pass.collector?.signatures ?? [], policy, last.isInRoot ? 'child' : 'any');
}

export async function guessPlan(input: Input, policy: Policy): Promise<Guess> {
  if (policy.expected.length > 0) return { requests: policy.expected, isFirm: true };
  const { pass, isWhole } = await readHead(input, policy);
  if (isWhole) return { requests: [], isFirm: false, completePass: pass };
  const requests = [
    ...(await requestsOfSignatures(pass.collector?.signatures ?? [], policy)),
    ...(await requestsFromTail(input, pass, policy)),
  ];
  return requests.length > 0
    ? { requests, isFirm: true }
    : { requests: expectedRequests({}, policy.settings), isFirm: false };
}
