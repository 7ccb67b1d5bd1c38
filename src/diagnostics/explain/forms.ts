// The canonical forms that a signer may have used in place of the one that it declares.
import { CANONICALIZATIONS } from '../../crypto/canonicalizations.js';
import type { Rendering } from '../../xml/c14n/canonical-writer.js';
import type { Cause } from './explanation.js';

function nameOf({ method, comments, prefixes }: Rendering): string {
  return `${method}${comments ? ' with comments' : ''}${prefixes.length > 0 ? ' and a prefix list' : ''}`;
}

export function otherForms(declared: Rendering): { cause: Cause; rendering: Rendering }[] {
  if (declared.method === 'text' || declared.method === 'copy') return [];
  const renderings = CANONICALIZATIONS.all.map(({ method, comments }): Rendering => ({
    method,
    comments,
    prefixes: [],
  }));
  const distance = ({ method, comments }: Rendering): number =>
    Number(method !== declared.method) + Number(comments !== declared.comments);
  return renderings
    .filter((rendering) => nameOf(rendering) !== nameOf(declared))
    .sort((a, b) => distance(a) - distance(b))
    .map((rendering) => {
      const forms = `${nameOf(rendering)}, where it stands for ${nameOf(declared)}`;
      const message = `it was signed with another canonical form than it declares: ${forms}. The signer must mend that`;
      return { cause: { kind: 'canonicalization', message }, rendering };
    });
}
