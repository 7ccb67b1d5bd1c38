// Elements that a reference covers, cut from the bytes that it digested and never read again from the input.
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { CanonicalWriter, type Rendering } from '../../xml/c14n/canonical-writer.js';
import type { Held, Holding } from '../../io/spool/holding.js';
import { Walk } from '../../xml/reader/walk.js';
import type { ValidatedReference } from './single-reference.js';

/** All that is around an element in the digested bytes is signed too, so it may inherit from that. */
const IN_ITS_CONTEXT: Rendering = { method: 'c14n', comments: true, prefixes: [] };

/** A filter may leave several elements, or text beside them. */
async function* asOneDocument(held: Held): AsyncGenerator<Uint8Array> {
  yield Buffer.from('<digested>');
  yield* held.read();
  yield Buffer.from('</digested>');
}

async function cutOut(held: Held, byRank: ReadonlyMap<number, Held>, holding: Holding, job: Job): Promise<void> {
  const walk = new Walk(job, 'fragment');
  try {
    walk.reader.watchDepth(Infinity);
    walk.visit((element) => {
      const part = byRank.get(element.index - 1);
      if (!part) return;
      const writer = new CanonicalWriter(walk.reader, IN_ITS_CONTEXT, part.write);
      writer.includeApex();
      walk.onEnd(() => {
        writer.close();
      });
    });
    for await (const _ of walk.over(asOneDocument(held))) {
      await holding.settle();
      await job.yieldToEventLoop();
    }
  } finally {
    walk.close();
  }
}

/** `indexes` ascend, and are of elements that the reference wholly covers, none of them within another. */
export async function digestedElements(
  { held, apex, isWhole, subset }: ValidatedReference,
  indexes: readonly number[],
  holding: Holding,
  job: Job,
): Promise<Map<number, Held>> {
  if (!held) throw new Error('the digested bytes were not held');
  if (isWhole && apex && indexes.includes(apex.index)) return new Map([[apex.index, held]]);
  if (!subset) {
    const problem = 'a reference selects so many separate pieces that the signed elements cannot be found among them';
    throw new XmlSealError('ERR_UNSUPPORTED', problem);
  }
  const ranks = subset.elements.ranksOf(indexes);
  const parts = indexes.map((index, at) => ({ index, rank: ranks[at] ?? NaN, held: holding.open() }));
  await cutOut(held, new Map(parts.map((part) => [part.rank, part.held])), holding, job);
  return new Map(parts.map((part) => [part.index, part.held]));
}
