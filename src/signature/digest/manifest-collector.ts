// XML Signature 1.1 §5.1. A manifest speaks for a signer only if a reference that has proved true covers all of it.
import { DSIG } from '../../crypto/uris.js';
import { inContext, quote } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { parseFragment, type XmlElement } from '../../xml/elements/element.js';
import { captureElement, type Fragment } from '../../xml/elements/fragment.js';
import { localNameOf } from '../../xml/names.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { Sequence, syntaxError } from '../../xml/elements/schema.js';
import type { Walk } from '../../xml/reader/walk.js';
import { bytesOfPlace, type Place, placeOf } from './signature-collector.js';
import { type ElementCoverage, whenCovered } from './coverage.js';
import { parseReferences, type Reference } from '../syntax/signature.js';
import type { DigesterSet } from './digester-set.js';
import type { Owner } from '../transforms/transform.js';

export interface FoundManifest extends Place, ElementCoverage {
  readonly fragment: Fragment;
}

export interface Manifest extends Owner {
  readonly id: string | undefined;
  readonly references: readonly Reference[];
}

export function includedManifests(walk: Walk, digesters: DigesterSet): (element: OpenElement) => boolean {
  walk.reader.watchName('Manifest');
  return (element) => element.is(DSIG, 'Manifest') && digesters.open.some((digester) => digester.isIncluding);
}

function manifestsInObjects(walk: Walk): (element: OpenElement) => boolean {
  walk.reader.watchName('Manifest');
  return (element) =>
    element.is(DSIG, 'Manifest') && element.depth > 1 && localNameOf(element.nameAt(element.depth - 1)) === 'Object';
}

/** Keeps manifests, up to `captureBytes` in all. */
export function captureManifests(walk: Walk, digesters: DigesterSet, which: 'covered' | 'in objects'): FoundManifest[] {
  const { job } = walk.reader;
  const manifests: FoundManifest[] = [];
  let keptBytes = 0;
  const isWanted = which === 'covered' ? includedManifests(walk, digesters) : manifestsInObjects(walk);
  walk.visit((element) => {
    if (!isWanted(element)) return;
    const place = placeOf(walk);
    const { isInEncryptedData } = digesters;
    keptBytes += bytesOfPlace(place);
    let covering: ElementCoverage['digesters'] = [];
    captureElement(walk, {
      what: 'this Manifest',
      weighsMarkup: true,
      onGrowth: (bytes) => {
        job.requireWithin('captureBytes', (keptBytes += bytes), 'the size of all manifests', place.position);
      },
      onCaptured: (fragment) => manifests.push({ ...place, digesters: covering, isInEncryptedData, fragment }),
    });
    whenCovered(walk, digesters, (found) => (covering = found));
  });
  return manifests;
}

/** A `Signature` may be left out of the digest that covers the manifest, so anyone could have put it into a transform. */
function refuseSignatures(manifest: XmlElement): void {
  const pending = [manifest];
  for (let element = pending.pop(); element; element = pending.pop()) {
    if (element.is(DSIG, 'Signature')) throw syntaxError('Manifest may not hold a Signature');
    for (const child of element.children) pending.push(child);
  }
}

export function parseManifest(found: FoundManifest, job: Job): Manifest {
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
