import t from 'tap';
import { canonicalize } from '../../dist/modules/index.js';
import { createCheckedKernel, usage, useCheckedKernel, violations } from './checked-kernel.js';

const host = new Proxy({}, { get: () => () => undefined });
const OUT_OF_BOUNDS = /out of bounds/;

t.test('each kind of access may reach the ends of a block, and not a byte further', async (t) => {
  const kernel = createCheckedKernel({ host });
  const [other, start] = [kernel.allocate(1000), kernel.allocate(100), kernel.allocate(100)];
  const end = start + 100 + kernel.slack();
  const accesses = [
    ['a load', 1, kernel.tryLoad],
    ['a store with an offset', 4, kernel.tryStore],
    ['a vector', 16, kernel.tryVector],
    ['a fill', 50, (at) => kernel.tryFill(at, 50)],
    ['a copy to it', 50, (at) => kernel.tryCopy(at, other, 50)],
    ['a copy from it', 50, (at) => kernel.tryCopy(other, at, 50)],
  ];
  for (const [name, length, access] of accesses) {
    for (const at of [start, end - length]) t.doesNotThrow(() => access(at), name);
    for (const at of [start - 1, end - length + 1]) t.throws(() => access(at), OUT_OF_BOUNDS, name);
  }
  t.throws(() => kernel.tryFill(other, end - other), OUT_OF_BOUNDS, 'from one block into another');
});

t.test('address zero and the room between regions are out of bounds', async (t) => {
  const kernel = createCheckedKernel({ host });
  for (const at of [0, kernel.stateStart() - 1, kernel.stateEnd(), kernel.dataStart() - 1, kernel.dataEnd()])
    t.throws(() => kernel.tryLoad(at), OUT_OF_BOUNDS);
  t.throws(() => kernel.tryVector(1), OUT_OF_BOUNDS);
});

t.test('wiping ends every block, and must leave no trace', async (t) => {
  const kernel = createCheckedKernel({ host });
  const block = kernel.allocate(8);
  kernel.wipe();
  t.throws(() => kernel.tryLoad(block), OUT_OF_BOUNDS);
  new Uint8Array(kernel.memory.buffer)[block] = 1;
  t.throws(() => kernel.wipe(), /left a trace/);
});

t.test('the library runs on the checked kernel', async (t) => {
  violations.length = 0;
  useCheckedKernel();
  t.equal(await canonicalize("<a z='1' b='2'/>").text(), '<a b="2" z="1"></a>');
  t.equal(usage.instances, 1);
  t.strictSame(violations, []);
});
