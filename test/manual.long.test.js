import { readFileSync } from 'node:fs';
import t from 'tap';
import { COMMANDS, EXEMPT, INTEROP_COMMANDS } from './support/manual-commands.js';
import { PROGRAMS } from './support/manual-programs.js';
import { PROTOCOLS } from './support/manual-protocols.js';
import { blocksIn, isEntryFor, manualBlocks, testEntries } from './support/manual.js';

const RUN_HERE = [...COMMANDS, ...PROGRAMS, ...PROTOCOLS];
const blocks = manualBlocks();

t.test('a block is found however it is fenced, and a diagram is passed over', async (t) => {
  t.strictSame(blocksIn('```\na ─ b\n```\n\n- item\n\n  ```js title\n  one;\n  ```\n\n~~~sh\ntwo\n~~~\n'), [
    { line: 7, language: 'js', text: 'one;\n' },
    { line: 11, language: 'sh', text: 'two\n' },
  ]);
});

t.test('every block has one entry in test/support/manual-*.js, and every entry one block', async (t) => {
  const entries = [...RUN_HERE, ...INTEROP_COMMANDS, ...EXEMPT];
  for (const block of blocks)
    t.equal(entries.filter((entry) => isEntryFor(entry, block)).length, 1, `${block.page}:${block.line}`);
  for (const entry of entries)
    t.equal(blocks.filter((block) => isEntryFor(entry, block)).length, 1, `${entry.page}: ${entry.has}`);
});

t.test("an exempt block only calls npm, with this package's scripts and tarball", async (t) => {
  const { name, version, scripts } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const known = ['ci', 'pack', `install path/to/${name}-${version}.tgz`, ...Object.keys(scripts)];
  for (const entry of EXEMPT) {
    const { text } = blocks.find((block) => isEntryFor(entry, block));
    for (const command of text
      .replace(/ *#.*/g, '')
      .trim()
      .split(/\n| && /))
      t.ok(
        known.some((words) => command === `npm ${words}` || command === `npm run ${words}`),
        `${command}: left to ${entry.runBy}`,
      );
  }
});

testEntries(t, RUN_HERE);
