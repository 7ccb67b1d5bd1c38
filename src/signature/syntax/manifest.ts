// XML Signature 1.1 §5.1.
import { inContext, quote } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { DSIG } from '../../crypto/uris.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import type { Fragment } from '../../xml/elements/fragment.js';
import { Sequence, syntaxError } from '../../xml/elements/schema.js';
import { localNameOf } from '../../xml/names.js';
import type { Place, ReferenceParent } from './place.js';
import { parseReferences, type Reference } from './signature.js';

export interface Manifest extends ReferenceParent {
  readonly id: string | undefined;
  readonly references: readonly Reference[];
}

/** A `Signature` may be left out of the digest that covers the manifest, so anyone could have put it into a transform. */
function refuseSignatures(manifest: XmlElement): void {
  const pending = [manifest];
  for (let element = pending.pop(); element; element = pending.pop()) {
    if (element.is(DSIG, 'Signature')) throw syntaxError('Manifest may not hold a Signature');
    for (const child of element.children) pending.push(child);
  }
}

export function parseManifest(found: Place & { readonly fragment: Fragment }, job: Job): Manifest {
  const { index, path, position, ancestors, fragment } = found;
  const signature = ancestors.findLast(
    ({ name, namespaceURI }) => namespaceURI === DSIG && localNameOf(name) === 'Signature',
  );
  try {
    const element = parseFragment(fragment, job);
    refuseSignatures(element);
    const references = parseReferences(new Sequence(element), job);
    return {
      index,
      path,
      position,
      ancestors,
      fragment,
      localName: 'Manifest',
      signatureIndex: signature?.index,
      id: element.attribute('Id'),
      references,
    };
  } catch (error) {
    throw inContext(error, `the manifest at ${quote(path)}`, position);
  }
}
