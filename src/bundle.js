// Joins the compiled modules into the few files that are shipped. Node takes longer to find and link 240 modules than
// to verify a small document.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const ENTRY_POINTS = ['index', 'http', 'soap', 'saml'];
const WORKERS = ['crypto/threads/hash-worker', 'xml/xpath/xslt-worker'];
const PAGE = 'diagnostics/workbench/page';

const inDist = (path) => join(ROOT, 'dist', path);
const moduleAt = (path) => inDist(`modules/${path}.js`);
const SETTINGS = { absWorkingDir: ROOT, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };
const OWN_CODE_ONLY = { packages: 'external', external: ['#asn1'] };

/** Every file is directly in dist/, so a worker's script is beside whichever file starts it. */
async function bundleLibrary() {
  const settings = { ...SETTINGS, ...OWN_CODE_ONLY, format: 'esm', outdir: inDist('.'), entryNames: '[name]' };
  await build({ ...settings, entryPoints: ENTRY_POINTS.map(moduleAt), splitting: true });
  await build({ ...settings, entryPoints: WORKERS.map(moduleAt) });
}

/** As CommonJS, which Node loads faster, and of which Node 20 can use a code cache. */
async function bundleCommand() {
  const settings = {
    ...SETTINGS,
    ...OWN_CODE_ONLY,
    format: 'cjs',
    minifyWhitespace: true,
    lineLimit: 120,
    supported: { 'dynamic-import': false },
  };
  const withOwnUrl = {
    define: { 'import.meta.url': 'ownUrl' },
    banner: { js: "'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename).href;" },
  };
  await build({ ...settings, ...withOwnUrl, entryPoints: [moduleAt('cli/main')], outfile: inDist('command.cjs') });
  cpSync(join(ROOT, 'src/cli/launcher.cjs'), inDist('cli/main.js'));
  writeFileSync(inDist('cli/package.json'), '{ "type": "commonjs" }\n');
  chmodSync(inDist('cli/main.js'), 0o755);
  cpSync(inDist(`modules/${PAGE}`), inDist('page'), { recursive: true });
}

/** V8 compiles a function when it is first called, so the cache is taken after the command has signed and verified. */
function cacheCommand() {
  const [launcher, cache] = [inDist('cli/main.js'), inDist('command.cjs.cache')];
  const program = `
    const { script } = require(${JSON.stringify(launcher)});
    process.on('exit', () => require('node:fs').writeFileSync(${JSON.stringify(cache)}, script.createCachedData()));`;
  const cwd = mkdtempSync(join(tmpdir(), 'xmlseal-build-'));
  const run = (...args) => execFileSync(process.execPath, args, { cwd, input: '<a>b</a>', stdio: 'pipe' });
  try {
    run(launcher, 'keygen', '--type', 'ec', '-o', 'key.pem', '--cert', 'cert.pem');
    writeFileSync(cache, 'none yet');
    run('--eval', program, 'xmlseal', 'sign', '--key', 'key.pem', '--cert', 'cert.pem', '-o', 'signed.xml');
    run('--eval', program, 'xmlseal', 'verify', 'signed.xml', '--key', 'cert.pem');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export async function bundle() {
  await Promise.all([bundleLibrary(), bundleCommand()]);
  cacheCommand();
}
