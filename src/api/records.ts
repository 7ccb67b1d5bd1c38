import type { Job } from '../base/job.js';
import { usageError } from '../base/options.js';
import type { Input } from '../io/sources/input.js';
import { itemsOf } from '../io/operations/items.js';
import { runOperation } from '../io/operations/operation.js';
import { READ_OPTIONS, type ReadOptions } from '../io/sources/resolve.js';
import type { Source } from '../io/sources/source.js';
import type { XmlElement } from '../xml/elements/element.js';
import { recordMatches } from '../xml/elements/matches.js';
import { Naming, NAMING_OPTIONS, type NamingOptions } from '../xml/selectors/naming.js';

export interface RecordsOptions extends ReadOptions, NamingOptions {}

/** Signed content is one element for each reference, and so need not be one document. */
const signedContent = new WeakSet<object>();

export function markSignedContent<Stream extends object>(stream: Stream): Stream {
  signedContent.add(stream);
  return stream;
}

export function checkedSelector(selector: unknown, owner: string): string {
  if (typeof selector !== 'string') throw usageError(`${owner} takes a source, a selector and then options`);
  return selector;
}

/**
 * Gives each element that matches, in constant memory. It proves nothing: give it the output of `extractSigned`.
 *
 * @example
 * for await (const item of records(extractSigned(body, { trust }), '/feed/item')) save(item.child('title')?.text);
 */
export function records(source: Source, selector: string, options?: RecordsOptions): AsyncIterableIterator<XmlElement> {
  const isSequence = typeof source === 'object' && signedContent.has(source);
  const run = runOperation(
    {
      name: 'records',
      schema: { ...READ_OPTIONS, ...NAMING_OPTIONS },
      steps: (input: Input, naming: RecordsOptions, job: Job) =>
        recordMatches(
          input,
          { selector: checkedSelector(selector, 'records()'), naming: new Naming(naming), nests: true, isSequence },
          job,
        ),
    },
    source,
    options,
  );
  return itemsOf(run, options);
}
