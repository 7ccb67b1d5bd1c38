// Grows dimensions of a document tenfold, and finds where counted work or memory grows faster than the input.
import { CONTENTS, countFor, DIMENSIONS, slotsFor, SURROUNDINGS } from './dimensions.js';

/** What each dimension adds to the larger document. */
const BYTES = 32 * 1024;
/** Linear cost gives 1, and quadratic cost 10. */
const MAX_GROWTH_PER_BYTE = 2.5;
/** For each byte of input. Below this, the growth is that of a cost which `workBytes` holds to a small factor. */
const TOLERATED = { work: 400, memory: 800 };
/** What the default of `workBytes` gives each byte of a MiB. Its fixed part would hide all else in a small document. */
const WORK_BYTES_PER_BYTE = 128;

function documentOf(entry, counts) {
  return Buffer.from(entry.document(slotsFor(counts)));
}

/** A document with these dimensions, each of about that many bytes, or a fraction of it. */
export function documentWith(entry, names, bytes, fraction = 1) {
  const counts = names.map((name) => [name, Math.ceil(countFor(name, bytes) * fraction)]);
  return documentOf(entry, Object.fromEntries(counts));
}

/**
 * The sets of dimensions to grow together. `quick` has each alone, and each content within all surroundings at once.
 * `full` adds every pair, except for an entry point that only wraps another.
 */
export function combinationsFor(entry, form) {
  const emptyLength = documentOf(entry, {}).length;
  const names = Object.keys(DIMENSIONS).filter((name) => documentOf(entry, { [name]: 1 }).length > emptyLength);
  const alone = names.map((name) => [name]);
  const surrounded = names.filter((name) => name in CONTENTS).map((name) => [...Object.keys(SURROUNDINGS), name]);
  if (form === 'quick') return entry.isWrapper ? alone : [...alone, ...surrounded];
  const pairs = names.flatMap((first, index) => names.slice(index + 1).map((second) => [first, second]));
  return [...alone, ...surrounded, ...(entry.isWrapper ? [] : pairs)];
}

export function labelOf(names) {
  return names.length > 2 ? `${names.at(-1)} × all surroundings` : names.join(' × ');
}

/** Resolves to what is wrong, or to undefined. `measure` comes from `startMeter`. */
export async function findFault(entry, names, measure) {
  const bytes = names.length > 2 ? BYTES / 2 : BYTES;
  const [small, large] = [0.1, 1].map((fraction) => documentWith(entry, names, bytes, fraction));
  const common = { limits: { workBytes: WORK_BYTES_PER_BYTE * Math.max(large.length, BYTES) } };
  const ofLarge = await measure(() => entry.run(large, common));
  if (ofLarge.outcome.startsWith('crash') || ofLarge.outcome === 'ERR_USAGE') return ofLarge.outcome;
  const costly = Object.keys(TOLERATED).filter(
    (kind) => ofLarge[kind] > TOLERATED[kind] * Math.max(large.length, BYTES),
  );
  if (costly.length === 0) return undefined;

  const ofSmall = await measure(() => entry.run(small, common));
  const faults = costly.flatMap((kind) => {
    const [before, after] = [ofSmall[kind] / small.length, ofLarge[kind] / large.length];
    return after > MAX_GROWTH_PER_BYTE * before ? `${kind} per byte ${Math.round(before)} → ${Math.round(after)}` : [];
  });
  return faults.length > 0 ? `${faults.join(', ')} (${ofLarge.outcome})` : undefined;
}

/** Resolves to the faults of one entry point, and tells `onFault` of each at once. */
export async function findFaults(entry, form, measure, onFault = () => {}) {
  const faults = [];
  // What is loaded on first use is no cost of a document.
  await measure(() => entry.run(documentWith(entry, ['XPath terms', 'KeyInfo parts'], 100)));
  for (const names of combinationsFor(entry, form)) {
    const fault = await findFault(entry, names, measure);
    if (fault === undefined) continue;
    faults.push(`${labelOf(names)}: ${fault}`);
    onFault(faults.at(-1));
  }
  return faults;
}
