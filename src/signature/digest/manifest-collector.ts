// Finding the manifests of a document as it passes, and noting which references cover them.
import { DSIG } from '../../crypto/uris.js';
import type { Place } from '../syntax/place.js';
import { captureElement, type Fragment } from '../../xml/elements/fragment.js';
import { localNameOf } from '../../xml/names.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import type { Walk } from '../../xml/reader/walk.js';
import { bytesOfPlace, placeOf } from './signature-collector.js';
import { type ElementCoverage, whenCovered } from './coverage.js';
import type { DigesterSet } from './digester-set.js';

export interface FoundManifest extends Place, ElementCoverage {
  readonly fragment: Fragment;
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
