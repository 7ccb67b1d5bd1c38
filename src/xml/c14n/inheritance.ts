// The xml:* attributes of an element whose parent is not in the output: §2.4 of Canonical XML 1.0 and of 1.1.
import type { CanonicalizationMethod } from '../../crypto/canonicalizations.js';
import { WORK } from '../../base/work.js';
import type { XmlAttributes } from '../reader/ancestry.js';
import { joinUriReferences } from './base-uri.js';

const SIMPLY_INHERITED = new Set(['lang', 'space']);

/**
 * `chain` has the attributes of the ancestors and of the element, which is at `depth`. `outputDepth` is that of its
 * nearest ancestor in the output, or 0. `onWork` is told the cost of each join.
 */
export function apexXmlAttributes(
  method: Exclude<CanonicalizationMethod, 'exc-c14n'>,
  chain: readonly XmlAttributes[],
  { depth, outputDepth }: { depth: number; outputDepth: number },
  onWork: (bytes: number) => void,
): Map<string, string> {
  const result = new Map<string, string>();
  for (const holder of chain) {
    for (const [name, value] of holder.values) {
      onWork(name.length + value.length);
      if (method === 'c14n' || holder.depth === depth || SIMPLY_INHERITED.has(name)) result.set(name, value);
    }
  }
  if (method === 'c14n') return result;

  const bases = chain.filter((holder) => holder.depth > outputDepth && holder.values.has('base'));
  if (!bases.some((holder) => holder.depth < depth)) return result;
  const joined = bases
    .map(({ values }) => values.get('base') ?? '')
    .reduceRight((reference, base) => {
      onWork((base.length + reference.length) * WORK.joinedUriCharacter);
      return joinUriReferences(base, reference);
    });
  if (joined === '') result.delete('base');
  else result.set('base', joined);
  return result;
}
