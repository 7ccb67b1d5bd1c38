import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const SHIPPED_COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
/** Coverage and mutants are counted in the separate modules. `test/run.js` gives the other suites what is shipped. */
export const COMMAND = process.env.XMLSEAL_SHIPPED
  ? SHIPPED_COMMAND
  : fileURLToPath(new URL('../../dist/modules/cli/main.js', import.meta.url));

export function xmlseal(args, options = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], {
    encoding: 'utf8',
    input: '',
    maxBuffer: 2 ** 28,
    ...options,
  });
}

/** For a test that acts while the command runs. */
export function startXmlseal(args, options) {
  const child = spawn(process.execPath, [COMMAND, ...args], options);
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  child.stdin?.on('error', () => {});
  return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, stderr })) };
}
