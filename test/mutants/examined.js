// Each file of examined/ is a list of paragraphs: a reason in lines that start with "#", and the names of the mutants
// that it excuses. "FILE FUNCTION: *" excuses a whole function, such as one that only writes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder, ROOT } from './scope.js';

/** Returns a test of whether a mutant is known to change no verdict. */
export function readExamined() {
  const names = new Set();
  for (const file of filesUnder('test/mutants/examined', '.txt')) {
    for (const paragraph of readFileSync(join(ROOT, file), 'utf8').trim().split(/\n\n+/)) {
      if (!paragraph.startsWith('#')) throw new Error(`${file} gives no reason for ${paragraph}`);
      for (const line of paragraph.split('\n')) names.add(line);
    }
  }
  return ({ name, scope }) => names.has(name) || names.has(`${scope}: *`);
}
