// Makes dist/: the types, one module for each source file in dist/modules, and from those the files that are shipped.
// WebAssembly is embedded in modules, so that a bundler carries it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundle } from './bundle.js';
import { buildKernel } from './xml/kernel/build.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const { resolve } = createRequire(import.meta.url);

function emit(path, text) {
  mkdirSync(dirname(join(ROOT, 'dist', path)), { recursive: true });
  writeFileSync(join(ROOT, 'dist', path), text);
}

function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

function noticeOf(folder) {
  const { name, version } = manifestOf(folder);
  return `/*! ${name} ${version}\n\n${readFileSync(join(folder, 'LICENSE'), 'utf8')}*/\n`;
}

function embedSax() {
  const binary = fileURLToPath(import.meta.resolve('sax-wasm/lib/sax-wasm.wasm'));
  const notice = noticeOf(join(binary, '../..'));
  emit(
    'modules/diagnostics/inspect/tolerant-reader/sax-binary.js',
    `${notice}export const SAX_BASE64 = '${readFileSync(binary, 'base64')}';\n`,
  );
}

/** asn1.js requires modules of Node, which a bundle in ES module form cannot. `imports` gives bundlers this copy. */
async function copyAsn1ForBundlers() {
  const builtIns = {
    name: 'built-ins as imports',
    setup(bundler) {
      bundler.onResolve({ filter: /^(buffer|util)$/ }, ({ path }) => ({ path, namespace: 'built-in' }));
      bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
        contents: `export * from 'node:${path}';`,
      }));
    },
  };
  const { outputFiles, metafile } = await build({
    entryPoints: [resolve('asn1.js')],
    absWorkingDir: ROOT,
    ...{ bundle: true, platform: 'node', format: 'esm', write: false, metafile: true, plugins: [builtIns] },
  });
  const folders = new Set(Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  emit(
    'asn1-for-bundlers.js',
    [...folders].map((folder) => noticeOf(join(ROOT, folder))).join('') + outputFiles[0].text,
  );
}

async function compileTypeScript(project) {
  const compiler = spawn(process.execPath, [resolve('typescript/bin/tsc'), '-p', project], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  const [status] = await once(compiler, 'exit');
  if (status !== 0) throw new Error(`the TypeScript of ${project} does not compile`);
}

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
// The compiler is a process of its own, and works while the kernel is built here.
const compiling = compileTypeScript('.');
emit('modules/xml/kernel/binary.js', `export const KERNEL_BASE64 = '${(await buildKernel()).toString('base64')}';\n`);
emit('modules/cli/version.js', `export const VERSION = '${manifestOf(ROOT).version}';\n`);
embedSax();
await copyAsn1ForBundlers();
await Promise.all([compiling, compileTypeScript('src/diagnostics/workbench/page')]);
for (const name of ['index.html', 'page.css'])
  cpSync(
    join(ROOT, 'src/diagnostics/workbench/page', name),
    join(ROOT, 'dist/modules/diagnostics/workbench/page', name),
  );
await bundle();
