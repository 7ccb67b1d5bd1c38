// One pass that feeds two parsers: the tolerant one for the outline, and the strict one for its complaint.
import { kindOf, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { type Chunks, finish, NO_BYTES } from '../../io/chunks.js';
import type { Input } from '../../io/sources/input.js';
import type { TextKind } from '../../io/encodings/sniff.js';
import type { IdAttributes } from '../../xml/selectors/ids.js';
import { Walk } from '../../xml/reader/walk.js';
import { Abridger } from './tolerant-reader/abridger.js';
import { Collector, type Parts } from './collector.js';
import { IdIndex } from './id-index.js';
import { LenientDecoder } from './tolerant-reader/lenient-decoder.js';
import type { Omissions } from './outline.js';
import { TolerantReader } from './tolerant-reader/tolerant-reader.js';

export interface Survey extends Parts {
  readonly complaint: XmlSealError | undefined;
  readonly ids: IdIndex;
  readonly hasInternalSubset: boolean;
  readonly omitted: Omissions;
}

/** Passes the chunks on, once the abridger has seen them. */
async function* shownTo(abridger: Abridger, chunks: Chunks, kind: TextKind): AsyncGenerator<Uint8Array, void> {
  const decoder = new LenientDecoder(kind);
  for await (const chunk of chunks) {
    abridger.write(decoder.decode(chunk, false));
    yield chunk;
  }
  abridger.write(decoder.decode(NO_BYTES, true));
}

/** Reads to the end, also past a complaint. A failure of the source itself is none, and is thrown. */
async function complaintAbout(
  chunks: AsyncGenerator<Uint8Array, void>,
  kind: TextKind,
  job: Job,
): Promise<XmlSealError | undefined> {
  let step: ReturnType<typeof chunks.next> | undefined;
  // It has no `return`, so the reader's failure does not end the chunks.
  const keptOpen = { [Symbol.asyncIterator]: () => ({ next: () => (step = chunks.next()) }) };
  const walk = new Walk(job, kind);
  try {
    await finish(walk.over(keptOpen));
    return undefined;
  } catch (error) {
    await step;
    if (!(error instanceof XmlSealError) || kindOf(error) !== 'refusal') throw error;
    await finish(chunks);
    return error;
  } finally {
    walk.close();
    await chunks.return();
  }
}

/** Where there were too many IDs to remember, a second pass looks for only those that are referred to. */
async function findIds(input: Input, wanted: IdIndex): Promise<IdIndex> {
  const abridger = new Abridger(await TolerantReader.open(wanted));
  await finish(shownTo(abridger, input.read(true), input.kind));
  return wanted;
}

export async function survey(input: Input, idAttributes: IdAttributes, job: Job): Promise<Survey> {
  const firstIds = new IdIndex(idAttributes);
  const collector = new Collector(firstIds);
  const reader = await TolerantReader.open(collector);
  const abridger = new Abridger(reader);
  const complaint = await complaintAbout(shownTo(abridger, input.read(true), input.kind), input.kind, job);
  const ids = firstIds.isInDoubt && input.size !== undefined ? await findIds(input, firstIds.narrowed()) : firstIds;
  return {
    ...collector.parts,
    complaint,
    ids,
    hasInternalSubset: abridger.hasInternalSubset,
    omitted: {
      ...collector.omitted,
      elements: collector.omitted.elements + reader.skipped + abridger.shortenedTags,
      ids: ids.isInDoubt ? ids.forgotten : 0,
    },
  };
}
