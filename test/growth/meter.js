// Counts the work of a call without a clock, and without asking the product what it has charged.
import crypto from 'node:crypto';
import { Session } from 'node:inspector/promises';
import { syncBuiltinESMExports } from 'node:module';
import { GCProfiler, getHeapStatistics } from 'node:v8';

/** In rough nanoseconds, so that the kinds can be added up. A byte that is hashed, copied or decoded counts one. */
const BLOCK = 4;
const PUBLIC_KEY_OPERATION = 100_000;
const PRIVATE_KEY_OPERATION = 250_000;
const ITERATION = 500;

let counted = 0;

/** Has each call of a function add what `cost` makes of its result and arguments. */
function count(owner, name, cost) {
  const original = owner[name];
  owner[name] = function (...args) {
    counted += cost.fixed ?? 0;
    const result = original.apply(this, args);
    if (!cost.fixed) counted += cost(result, args) ?? 0;
    return result;
  };
}

function countNativeWork() {
  const ofResult = (result) => result?.length;
  const ofArgument = (_, [data]) => data?.length;
  count(JSON, 'stringify', ofResult);
  count(Buffer, 'concat', ofResult);
  count(Buffer, 'from', (result, [source]) => (source instanceof ArrayBuffer ? 0 : result.length));
  count(Buffer.prototype, 'toString', ofResult);
  count(Buffer.prototype, 'write', ofArgument);
  count(TextDecoder.prototype, 'decode', ofResult);
  // All that the kernel reads comes through here.
  count(Object.getPrototypeOf(Uint8Array.prototype), 'set', ofArgument);
  count(crypto.Hash.prototype, 'update', ofArgument);
  count(crypto.Hmac.prototype, 'update', ofArgument);
  count(crypto.Decipheriv.prototype, 'update', ofArgument);
  count(crypto, 'hash', (_, [, data]) => data.length);
  count(crypto, 'pbkdf2', (_, [, , iterations]) => iterations * ITERATION);
  count(crypto, 'verify', { fixed: PUBLIC_KEY_OPERATION });
  count(crypto, 'privateDecrypt', { fixed: PRIVATE_KEY_OPERATION });
  count(crypto, 'diffieHellman', { fixed: PRIVATE_KEY_OPERATION });
  syncBuiltinESMExports();
}

/**
 * Must be called before the product is loaded, since V8 counts only in code that it compiles afterwards. Resolves to a
 * function that runs a call, and gives its `work` and the bytes of heap that it allocated.
 */
export async function startMeter() {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  countNativeWork();

  async function takeBlocks() {
    const { result } = await session.post('Profiler.takePreciseCoverage');
    const ranges = result
      .filter(({ url }) => /\/(dist|node_modules)\//.test(url))
      .flatMap(({ functions }) => functions.flatMap((each) => each.ranges));
    return ranges.reduce((total, range) => total + range.count, 0);
  }

  return async (call) => {
    const profiler = new GCProfiler();
    profiler.start();
    const heapBefore = getHeapStatistics().used_heap_size;
    counted = 0;
    const outcome = await call();
    const native = counted;
    let memory = getHeapStatistics().used_heap_size - heapBefore;
    for (const { beforeGC, afterGC } of profiler.stop().statistics)
      memory += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
    return { outcome, work: native + BLOCK * (await takeBlocks()), memory };
  };
}
