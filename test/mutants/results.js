// What earlier runs found. A result lasts while the mutant's source file and the test's file stay the same.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WORK_FOLDER } from './scratch.js';

const FILE = join(WORK_FOLDER, 'results.jsonl');
const keyOf = ({ area, name }) => `${area} ${name}`;

export class Results {
  #entries;

  constructor({ fresh }) {
    const lines = fresh || !existsSync(FILE) ? [] : readFileSync(FILE, 'utf8').split('\n').slice(0, -1);
    this.#entries = new Map(lines.map((line) => JSON.parse(line)));
  }

  /** `killer` and `passed` are versions of tests. `formerKiller` is a name, and only says what to try first. */
  of(mutant) {
    const { sourceVersion, killer, passed = [], formerKiller } = this.#entries.get(keyOf(mutant)) ?? {};
    return sourceVersion === mutant.sourceVersion ? { killer, passed, formerKiller } : { passed: [], formerKiller };
  }

  keep(mutant, { killer, passed }) {
    const entry = { sourceVersion: mutant.sourceVersion, killer: killer?.version, formerKiller: killer?.name, passed };
    appendFileSync(FILE, `${JSON.stringify([keyOf(mutant), entry])}\n`);
  }
}
