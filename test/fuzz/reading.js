import { deepStrictEqual, equal } from 'node:assert/strict';
import { Job } from '../../dist/modules/base/job.js';
import { canonicalizeNodeSet } from '../../dist/modules/xml/c14n/node-set.js';
import { canonicalize } from '../../dist/modules/index.js';
import { collect } from '../../dist/modules/io/chunks.js';
import { Naming } from '../../dist/modules/xml/selectors/naming.js';
import { buildTree } from '../../dist/modules/xml/xpath/tree.js';
import { inChunks } from '../support/streams.js';
import { outcomeOf } from './harness.js';

async function onTree(bytes, rendering, options) {
  const job = new Job(options);
  const { document } = await buildTree([bytes], 'document', job, new Naming({}).ids);
  return String(await collect(canonicalizeNodeSet(document, () => true, { prefixes: [], ...rendering }, job)));
}

/**
 * What must hold of any bytes, without another parser to ask: chunks make no difference, not even to an error; the
 * kernel's canonical form is the tree's; and that form is its own. Resolves to whether they are accepted.
 */
export async function checkReading(bytes, random, options = {}) {
  const rendering = { method: random.pick(['c14n', 'c14n11', 'exc-c14n']), comments: random.oneIn(2) };
  const canonical = (source) => outcomeOf(() => canonicalize(source, { ...rendering, ...options }).text());
  const whole = await canonical(bytes);
  deepStrictEqual(await canonical(inChunks(bytes, ...random.chunkSizes(bytes))), whole);
  const tree = await outcomeOf(() => onTree(bytes, rendering, options));
  equal(tree.value, whole.value, tree.refusal ?? whole.refusal);
  if (whole.refusal) return false;
  deepStrictEqual(await canonical(Buffer.from(whole.value)), whole);
  return true;
}
