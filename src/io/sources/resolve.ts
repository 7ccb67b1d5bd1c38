import { quote, XmlSealError } from '../../base/errors.js';
import { COMMON_OPTIONS, type CommonOptions, type Job } from '../../base/job.js';
import { FUNCTION, type Schema } from '../../base/options.js';
import { readOnce } from './input.js';
import { openSource, type Source } from './source.js';
import { GivenSources } from './given-sources.js';

/** Gives the bytes behind a URI, as the document spells it, or undefined to refuse it. */
export type Resolver = (uri: string) => Source | undefined | Promise<Source | undefined>;

/** What every operation on a document takes. */
export interface ReadOptions extends CommonOptions {
  /** The only way to anything outside the document: nothing is fetched or opened on its word. */
  resolve?: Resolver;
}

export const READ_OPTIONS: Schema<ReadOptions> = { ...COMMON_OPTIONS, resolve: FUNCTION };

/** Calls a function of the caller's that gives a source. That is freed with the job, even if it comes after the job's end. */
export function callForSource<Given>(
  job: Job,
  what: string,
  callback: () => Given | PromiseLike<Given>,
): Promise<Given> {
  return job.call(what, async () => {
    const source = await callback();
    GivenSources.of(job)?.add(source);
    return source;
  });
}

/** Rule 8: a URI that a document names goes to the caller's `resolve`, and without one it leads nowhere. */
export async function resolveUri(uri: string, job: Job): Promise<Source | undefined> {
  const { resolve } = job;
  if (!resolve) return undefined;
  return ((await callForSource(job, `resolving ${quote(uri)}`, () => resolve(uri))) ?? undefined) as Source | undefined;
}

export function unresolvedError(uri: string): XmlSealError {
  const remedy = 'Supply its bytes through resolve, or with --map URI=FILE';
  return new XmlSealError('ERR_UNRESOLVED', `${quote(uri)} is outside the document, and nothing is fetched. ${remedy}`);
}

/** Reads a source other than the operation's own, once. */
export async function* readExternal(source: Source, job: Job): AsyncGenerator<Uint8Array> {
  const opened = await openSource(source, job);
  try {
    for await (const chunk of readOnce(opened)) {
      job.countInput(chunk.length);
      yield chunk;
      await job.yieldToEventLoop();
    }
  } finally {
    await opened.close();
  }
}
