// Jazzer.js ships its libFuzzer addon only as a binary, which on Linux needs glibc 2.38. Debian 12 has 2.36.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const RUNTIME = fileURLToPath(new URL('../../../.fuzz/runtime', import.meta.url));
const GLIBC = join(RUNTIME, 'x86_64-conda-linux-gnu/sysroot/lib64');
const INSTALL = `micromamba create -y -p ${RUNTIME} -c conda-forge 'sysroot_linux-64>=2.38' libstdcxx`;

/** The command that starts Jazzer.js: on the libraries in .fuzz/runtime if they are there, or else on the system's. */
export function jazzerCommand() {
  const loader = [join(GLIBC, 'ld-linux-x86-64.so.2'), '--library-path', `${GLIBC}:${join(RUNTIME, 'lib')}`];
  const [program, ...words] = [...(existsSync(GLIBC) ? loader : []), process.execPath];
  const cli = createRequire(import.meta.url).resolve('@jazzer.js/core/dist/cli.js');
  const { status, stderr } = spawnSync(program, [...words, cli, '--help'], { encoding: 'utf8' });
  if (status === 0) return [program, ...words, cli];
  const remedy = /GLIBC/.test(stderr)
    ? `It needs a newer glibc. To install one for it alone, run:\n  ${INSTALL}`
    : stderr;
  console.error(`Jazzer.js does not start. ${remedy}`);
  process.exit(2);
}
