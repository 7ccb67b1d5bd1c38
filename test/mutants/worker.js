// Loads each test file once, and runs single tests of it on request, with one mutant on or none.
import { pathToFileURL } from 'node:url';
import { mutation } from './switches.js';
import { collectTests, runTest } from './tap-stand-in.js';

globalThis.mutation = mutation;

const SPARE_MILLISECONDS = 3000;
const testsByFile = new Map();
let loads = 0;
let failCurrentTest;

async function testsIn(file, needsReload) {
  if (needsReload || !testsByFile.has(file))
    testsByFile.set(file, await collectTests(() => import(`${pathToFileURL(file)}?${loads++}`)));
  return testsByFile.get(file);
}

/** Time spent working or waiting for an event. Unlike the clock, it does not grow when the machine is busy. */
function ownMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000 + performance.eventLoopUtilization().idle;
}

async function attempt(test, mutant, limit) {
  const start = ownMilliseconds();
  const affectedBy = mutation.turnOn(mutant);
  let watchdog;
  const outcome = await new Promise((resolve) => {
    failCurrentTest = (error) => resolve({ failure: String(error?.message ?? error).slice(0, 200) });
    watchdog = setInterval(
      () => ownMilliseconds() - start > limit && resolve({ failure: 'it hangs', isStuck: true }),
      200,
    );
    runTest(test).then(() => resolve({}), failCurrentTest);
  });
  clearInterval(watchdog);
  mutation.turnOn(undefined);
  return { ...outcome, milliseconds: ownMilliseconds() - start, affectedBy: [...affectedBy] };
}

async function survey(file) {
  const tests = [];
  for (const test of await testsIn(file)) tests.push({ name: test.name, ...(await attempt(test, undefined, 60_000)) });
  return { tests };
}

async function answer({ file, index, mutant, milliseconds, needsReload }) {
  if (index === undefined) return survey(file);
  const test = (await testsIn(file, needsReload))[index];
  const { failure, isStuck } = await attempt(test, mutant, SPARE_MILLISECONDS + 10 * milliseconds);
  return { failure, isStuck };
}

process.on('uncaughtException', (error) => failCurrentTest?.(error));
process.on('disconnect', () => process.exit());
process.on('message', async (request) => {
  process.send(await answer(request).catch((error) => ({ failure: String(error?.stack), isStuck: true })));
});
