// Runs tests in one long-lived process, which is replaced when a mutant has hung it or left it in a bad state.
import { fork } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { versionOf } from './scratch.js';

// For a loop that never yields. The worker notices other hangs much sooner.
const RUN_MILLISECONDS = 60_000;
const SURVEY_MILLISECONDS = 900_000;

export class Runner {
  #folder;
  #worker;

  constructor(folder) {
    this.#folder = folder;
  }

  async survey(file) {
    const { tests, failure } = await this.#ask({ file }, SURVEY_MILLISECONDS);
    if (!tests) throw new Error(`${file} cannot be run: ${failure}`);
    const text = readFileSync(join(this.#folder, file), 'utf8');
    return tests.map((test, index) => ({ ...test, file, index, version: versionOf(`${index} ${text}`) }));
  }

  /** A failure counts only if the test passes again without the mutant. */
  async kills(test, mutant) {
    if (!(await this.#fails(test, mutant.id))) return false;
    if (!this.#worker || !(await this.#fails(test))) return true;
    // Either the mutant has left something behind, or the test uses up something of its file, such as a stream.
    this.stop();
    if (await this.#fails(test)) return false;
    if (await this.#fails(test)) test.needsReload = true;
    const failsAgain = await this.#fails(test, mutant.id);
    this.stop();
    return failsAgain;
  }

  stop() {
    this.#worker?.kill('SIGKILL');
    this.#worker = undefined;
  }

  async #fails({ file, index, milliseconds, needsReload }, mutant) {
    const request = { file, index, milliseconds, needsReload, mutant };
    const { failure, isStuck } = await this.#ask(request, RUN_MILLISECONDS + 20 * milliseconds);
    if (isStuck) this.stop();
    return failure !== undefined;
  }

  #ask(request, timeout) {
    const stdio = ['ignore', 'ignore', 'ignore', 'ipc'];
    const worker = (this.#worker ??= fork(join(this.#folder, 'test/mutants/worker.js'), { cwd: this.#folder, stdio }));
    return new Promise((resolve) => {
      const finish = (reply) => {
        clearTimeout(timer);
        worker.off('message', finish).off('exit', giveUp);
        resolve(reply);
      };
      const giveUp = () => finish({ failure: 'the process hung or ended', isStuck: true });
      const timer = setTimeout(giveUp, timeout);
      worker.on('message', finish).on('exit', giveUp);
      worker.send(request, (error) => error && giveUp());
    });
  }
}
