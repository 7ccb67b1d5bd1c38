// The part of tap that the tests use. tap runs a test once and to its end; here a test can be run any number of times,
// and stops at its first failure. Values are compared by tap's own library.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { has, hasStrict, match, same, strict } from 'tcompare';

function isExpected(error, wanted) {
  if (wanted === undefined || typeof wanted === 'string') return true;
  if (typeof wanted === 'function') return error instanceof wanted;
  if (wanted instanceof RegExp) return wanted.test(error?.message);
  const pattern = wanted instanceof Error ? { ...wanted, name: wanted.name, message: wanted.message } : wanted;
  return Object.entries(pattern).every(([name, value]) => match(error?.[name], value).match);
}

function thrownBy(work) {
  try {
    work();
    return undefined;
  } catch (error) {
    return { error };
  }
}

const settled = (work) => Promise.resolve(typeof work === 'function' ? work() : work);

const ASSERTIONS = {
  pass: () => true,
  fail: () => false,
  ok: (value) => value,
  notOk: (value) => !value,
  equal: (found, wanted) => found === wanted,
  not: (found, wanted) => found !== wanted,
  same: (found, wanted) => same(found, wanted).match,
  notSame: (found, wanted) => !same(found, wanted).match,
  strictSame: (found, wanted) => strict(found, wanted).match,
  strictNotSame: (found, wanted) => !strict(found, wanted).match,
  has: (found, wanted) => has(found, wanted).match,
  hasStrict: (found, wanted) => hasStrict(found, wanted).match,
  match: (found, wanted) => match(found, wanted).match,
  notMatch: (found, wanted) => !match(found, wanted).match,
  type: (found, type) =>
    typeof type === 'function' ? found instanceof type : [typeof found, found?.constructor?.name].includes(type),
  doesNotThrow: (work) => !thrownBy(work),
  throws(work, wanted) {
    const thrown = thrownBy(work);
    return thrown && isExpected(thrown.error, wanted);
  },
};

function writeTree(folder, entries) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(entries)) {
    if (typeof content === 'string' || content instanceof Uint8Array) writeFileSync(join(folder, name), content);
    else writeTree(join(folder, name), content);
  }
}

function createTest(addSubtest) {
  const state = { pending: [], teardowns: [], failure: undefined };
  // The failure is also kept, in case the test catches it.
  const assert = (isTrue, name) => {
    if (!isTrue) throw (state.failure ??= new Error(`t.${name} failed`));
    return true;
  };
  const awaited = (promise) => {
    promise.catch(() => {});
    state.pending.push(promise);
    return promise;
  };
  const assertions = Object.entries(ASSERTIONS).map(([name, holds]) => [
    name,
    (...values) => assert(holds(...values), name),
  ]);
  const t = {
    ...Object.fromEntries(assertions),
    test(name, ...rest) {
      const isSkipped = rest.length > 1 && rest[0].skip;
      return awaited(Promise.resolve(isSkipped || addSubtest({ name, body: rest.at(-1) })));
    },
    resolves: (work) => awaited(settled(work).then(() => true)),
    resolveMatch: (work, wanted) => awaited(settled(work).then((found) => t.match(found, wanted))),
    rejects: (work, wanted) =>
      awaited(
        settled(work).then(
          () => assert(false, 'rejects'),
          (error) => assert(isExpected(error, wanted), 'rejects') && error,
        ),
      ),
    teardown: (work) => state.teardowns.unshift(work),
    testdir(entries = {}) {
      t.testdirName = resolve(mkdtempSync('testdir-'));
      writeTree(t.testdirName, entries);
      t.teardown(() => rmSync(t.testdirName, { recursive: true, force: true }));
      return t.testdirName;
    },
    capture(object, name, replacement = () => {}) {
      const [original, calls] = [object[name], []];
      object[name] = function (...args) {
        calls.push({ args });
        return replacement.apply(this, args);
      };
      const restore = () => (object[name] = original);
      t.teardown(restore);
      return Object.assign(() => calls.splice(0), { calls, restore });
    },
    comment() {},
    setTimeout() {},
    plan() {},
    end() {},
  };
  return { t, state };
}

/** Rejects at the first failure. */
export async function runTest({ body }) {
  let lastSubtest = Promise.resolve();
  const { t, state } = createTest((subtest) => (lastSubtest = lastSubtest.then(() => runTest(subtest))));
  try {
    await body(t);
    for (const promise of state.pending) await promise;
    if (state.failure) throw state.failure;
  } finally {
    for (const work of state.teardowns) await work();
  }
}

let collected = [];

/** The tests that `load` declares, not yet run. */
export async function collectTests(load) {
  collected = [];
  await load();
  return collected;
}

export default createTest((test) => collected.push(test)).t;
