// Joins the compiled modules into the few files that are shipped. Node takes longer to find and link 240 modules than
// to verify a small document.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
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
  const settings = { ...SETTINGS, ...OWN_CODE_ONLY, format: 'cjs', supported: { 'dynamic-import': false } };
  const withOwnUrl = {
    define: { 'import.meta.url': 'ownUrl' },
    banner: { js: "'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename).href;" },
  };
  await build({ ...settings, ...withOwnUrl, entryPoints: [moduleAt('cli/main')], outfile: inDist('command.cjs') });
  writeFileSync(inDist('command.cjs'), readFileSync(inDist('command.cjs'), 'utf8').replace(/^#!.*\n/, ''));
  cpSync(join(ROOT, 'src/cli/launcher.cjs'), inDist('cli/main.js'));
  writeFileSync(inDist('cli/package.json'), '{ "type": "commonjs" }\n');
  chmodSync(inDist('cli/main.js'), 0o755);
  cpSync(inDist(`modules/${PAGE}`), inDist('page'), { recursive: true });
}

/** V8 compiles a function when it is first called, so the cache is taken after the command has signed and verified. */
function cacheCommand() {
  const script = `
    const { compile, CACHE } = require(${JSON.stringify(inDist('cli/main.js'))});
    const { script, run } = compile();
    process.on('exit', () => require('node:fs').writeFileSync(CACHE, script.createCachedData()));
    run();`;
  const key = join(ROOT, 'corpus/keys/rsa.key.pem');
  const certificate = join(ROOT, 'corpus/keys/rsa.cert.pem');
  const run = (input, ...args) => execFileSync(process.execPath, ['--eval', script, 'xmlseal', ...args], { input });
  run(run('<a>b</a>', 'sign', '--key', key, '--cert', certificate), 'verify', '--key', certificate);
}

export async function bundle() {
  await Promise.all([bundleLibrary(), bundleCommand()]);
  cacheCommand();
}
