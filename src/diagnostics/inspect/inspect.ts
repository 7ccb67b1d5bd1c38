import { BOOLEAN } from '../../base/options.js';
import { finish } from '../../io/chunks.js';
import { type Operation, runOperation } from '../../io/operations/operation.js';
import { READ_OPTIONS, type ReadOptions } from '../../io/sources/resolve.js';
import type { Source } from '../../io/sources/source.js';
import { Naming, NAMING_OPTIONS, type NamingOptions } from '../../xml/selectors/naming.js';
import type { Outline } from './outline.js';

export interface InspectOptions extends ReadOptions, NamingOptions {
  /** Accepted as everywhere, though a stream is read only once and never spooled. */
  spool?: boolean;
}

const INSPECT: Operation<InspectOptions, never, Outline> = {
  name: 'inspect',
  schema: { ...READ_OPTIONS, ...NAMING_OPTIONS, spool: BOOLEAN },
  async *steps(input, options, job) {
    const { ids } = new Naming(options);
    const [{ survey }, { describe }] = await Promise.all([import('./survey.js'), import('./describe.js')]);
    return describe(await survey(input, ids, job), job);
  },
};

/**
 * Outlines a document's signatures and encrypted parts, even where it is truncated or malformed. It takes no key and
 * **proves nothing**: never decide anything on what it says.
 *
 * @example
 * const { signatures, needs, complaint } = await inspect(file('response.xml'));
 */
export function inspect(source: Source, options?: InspectOptions): Promise<Outline> {
  return finish(runOperation(INSPECT, source, options).items);
}
