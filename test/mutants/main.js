// Mutation testing of the code that decides trust. docs/contributing.md says how to read the results.
//
//   npm run test:mutants                            all of it
//   npm run test:mutants -- saml keys/trust.ts      folders or files of src/
//     --tests test/saml,test/api/records.test.js    only these tests, which starts sooner (default: its layer and above)
//     --match TEXT                                  only mutants whose name has this text
//     --slow SECONDS                                leaves out tests that take more processor time (default 2)
//     --budget SECONDS                              test time for one mutant; a rerun goes on from there (default 3)
//     --fresh                                       forgets the results of earlier runs
//
// It needs a dist/ for the kernel, and compiles src/ itself. It works on a copy, so you can go on editing.
// Results are kept in .mutants/, so a rerun tries only changed files, and survivors against new tests.
// A survivor is shown with (tests passed/tests in which it changes a value). A test that starts a process sees no mutant.
// For each survivor, add a test. If it changes no verdict, copy its name into a file of examined/, under a reason.
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { readExamined } from './examined.js';
import { Results } from './results.js';
import { Runner } from './runner.js';
import { areaOf, sourceFiles, testFilesFor, testFilesIn } from './scope.js';
import { buildScratch } from './scratch.js';

const { values: options, positionals } = parseArgs({
  options: {
    tests: { type: 'string' },
    match: { type: 'string', default: '' },
    slow: { type: 'string', default: '2' },
    budget: { type: 'string', default: '3' },
    fresh: { type: 'boolean', default: false },
  },
  allowPositionals: true,
});

/** Runs each test without a mutant, to learn what it costs and which mutants would change a value in it. */
async function usableTests(runner, files) {
  const usable = [];
  for (const file of files) {
    for (const test of await runner.survey(file)) {
      const isSlow = test.milliseconds > 1000 * Number(options.slow);
      const problem = test.failure ?? (isSlow ? `it takes ${Math.round(test.milliseconds)} ms` : undefined);
      if (problem) console.error(`Left out ${file} "${test.name}": ${problem}`);
      else usable.push({ ...test, affectedBy: new Set(test.affectedBy) });
    }
  }
  return usable;
}

/** Fastest first. A test of the mutant's own folder, or one that killed a neighbouring mutant, counts as faster. */
function inOrderOfPromise(tests, mutant, killers, formerKiller) {
  const promiseOf = (test) => (killers.has(test) ? 10 : 1) * (areaOf(test.file) === mutant.area ? 5 : 1);
  const costOf = (test) => (test.name === formerKiller ? 0 : test.milliseconds / promiseOf(test));
  return tests.toSorted((one, other) => costOf(one) - costOf(other));
}

/** Resolves to nothing if a test kills the mutant, and otherwise to the number of tests that it has passed. */
async function testsSurvived(mutant, tests, { runner, results, killers }) {
  const { killer, passed, formerKiller } = results.of(mutant);
  if (tests.some(({ version }) => version === killer)) return undefined;
  const untried = tests.filter(({ version }) => !passed.includes(version));
  let budget = 1000 * Number(options.budget);
  for (const test of inOrderOfPromise(untried, mutant, killers, formerKiller)) {
    if (await runner.kills(test, mutant)) {
      killers.add(test);
      results.keep(mutant, { killer: test });
      return undefined;
    }
    passed.push(test.version);
    budget -= test.milliseconds;
    if (budget <= 0) break;
  }
  if (untried.length > 0) results.keep(mutant, { passed });
  return tests.filter(({ version }) => passed.includes(version)).length;
}

const mutatedFiles = sourceFiles(positionals);
const { folder, mutants: allMutants } = await buildScratch(mutatedFiles);
const runner = new Runner(folder);
process.on('exit', () => {
  runner.stop();
  rmSync(folder, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(2));

const mutants = allMutants.filter(({ name }) => name.includes(options.match));
const isExamined = readExamined();
const results = new Results(options);
const tests = await usableTests(
  runner,
  options.tests ? testFilesIn(options.tests.split(',')) : testFilesFor(mutatedFiles),
);
console.error(`Trying ${mutants.length} mutants against ${tests.length} tests.`);

const totals = {};
const killersByFile = new Map(mutants.map(({ file }) => [file, new Set()]));
for (const mutant of mutants) {
  const total = (totals[mutant.area] ??= { mutants: 0, killed: 0, examined: 0, survived: 0 });
  const affected = tests.filter(({ affectedBy }) => affectedBy.has(mutant.id));
  total.mutants++;
  if (isExamined(mutant)) {
    total.examined++;
    continue;
  }
  const passed = await testsSurvived(mutant, affected, { runner, results, killers: killersByFile.get(mutant.file) });
  total[passed === undefined ? 'killed' : 'survived']++;
  if (passed !== undefined) console.log(`${mutant.file}:${mutant.line} (${passed}/${affected.length})\t${mutant.name}`);
}
console.table(totals);
process.exit(Object.values(totals).some(({ survived }) => survived > 0) ? 1 : 0);
