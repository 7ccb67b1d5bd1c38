// node test/growth/main.js [--quick] [--entry NAME] [--dist FOLDER] [--cpu [--only TEXT]]
//
// Fails where counted work or memory grows faster than the input. With --cpu it decides nothing, and lists the
// documents of about a MiB that take the most CPU time under the default limits.
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { entryPoints } from './entry-points.js';
import { combinationsFor, documentWith, findFaults, labelOf } from './growth.js';
import { startMeter } from './meter.js';

const MIB = 2 ** 20;
const SHOWN = 5;

const text = { type: 'string', default: '' };
const { values } = parseArgs({
  options: { quick: { type: 'boolean' }, cpu: { type: 'boolean' }, entry: text, only: text, dist: text },
});
const form = values.quick ? 'quick' : 'full';
const dist = values.dist ? pathToFileURL(`${values.dist}/`) : new URL('../../dist/modules/', import.meta.url);

async function listCostliest(entry) {
  const rows = [];
  for (const names of combinationsFor(entry, form).filter((each) => labelOf(each).includes(values.only))) {
    const xml = documentWith(entry, names, names.length > 2 ? MIB / 5 : MIB / names.length);
    const before = process.cpuUsage();
    const outcome = await entry.run(xml);
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6;
    rows.push({ seconds, text: `${seconds.toFixed(2)} s  ${labelOf(names)}, ${xml.length >> 10} KiB, ${outcome}` });
  }
  for (const row of rows.sort((a, b) => b.seconds - a.seconds).slice(0, SHOWN))
    console.log(`${entry.name}: ${row.text}`);
}

const measure = values.cpu ? undefined : await startMeter();
for (const entry of (await entryPoints(dist)).filter(({ name }) =>
  [name, name.split(',')[0], ''].includes(values.entry),
)) {
  if (measure) {
    const faults = await findFaults(entry, form, measure, (fault) => console.log(`  FAIL ${entry.name}: ${fault}`));
    console.log(`${entry.name}: ${faults.length} of ${combinationsFor(entry, form).length} shapes grow too fast`);
    if (faults.length > 0) process.exitCode = 1;
  } else {
    await listCostliest(entry);
  }
}
