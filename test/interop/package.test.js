// The package as its users get it: installed outside the checkout, and then run, required, type-checked and bundled.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import t from 'tap';
import { corpusPath } from '../support/documents.js';
import { scratchFolder } from '../support/streams.js';

t.setTimeout(900_000);
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const path = scratchFolder(t);
// Without what npm and tap have set for this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|TAP|_TAPJS|NODE_OPTIONS|NODE_V8)/.test(name)),
);
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** It reaches the kernel, the hashing thread, and each dependency that is loaded on first use. */
const PROGRAM = `
  const key = await xmlseal.loadKey(xmlseal.file(${JSON.stringify(corpusPath('keys/rsa.key.pem'))}));
  const cert = await xmlseal.loadKey(xmlseal.file(${JSON.stringify(corpusPath('keys/rsa.cert.pem'))}));
  const large = await xmlseal.sign('<a>' + '<b>text</b>'.repeat(1e6) + '</a>', { key, cert }).bytes();
  const sealed = await xmlseal.encrypt(large, { to: cert }).bytes();
  const { signers } = await xmlseal.verify(xmlseal.decrypt(sealed, { key }), { trust: cert });
  const xpath = 'count(/*) = 1';
  const filtered = await xmlseal.sign('<a/>', { key, references: [{ uri: '', transforms: ['enveloped', { xpath }] }], allow: ['xpath'] }).text();
  const { needs } = await xmlseal.inspect(filtered);
  console.log(signers[0].source, needs.join(), typeof http.wrapFetch, typeof soap.open, typeof saml.verifyResponse);`;
const EXPECTED = 'trust xpath function function function\n';
const ENTRIES = { xmlseal: 'xmlseal', http: 'xmlseal/http', soap: 'xmlseal/soap', saml: 'xmlseal/saml' };
const heading = (line) =>
  Object.entries(ENTRIES)
    .map(([name, entry]) => line(name, entry))
    .join('\n');
const IMPORTING = `${heading((name, entry) => `import * as ${name} from '${entry}';`)}\nvoid (async () => {${PROGRAM}})();`;
const REQUIRING = `${heading((name, entry) => `const ${name} = require('${entry}');`)}\nvoid (async () => {${PROGRAM}})();`;

function install(name, specifier) {
  const folder = path(name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, 'importing.mjs'), IMPORTING);
  writeFileSync(join(folder, 'requiring.cjs'), REQUIRING);
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', specifier);
  return folder;
}

function assertWorks(t, folder) {
  const command = (...args) => run(folder, join(folder, 'node_modules/.bin/xmlseal'), ...args);
  command('keygen', '--type', 'ec', '-o', 'key.pem');
  command('sign', corpusPath('invoice.xml'), '--key', 'key.pem', '-o', 'signed.xml');
  t.match(command('verify', 'signed.xml', '--key', 'key.pem'), /^valid: signed by CN=xmlseal/);
  for (const program of ['importing.mjs', 'requiring.cjs'])
    t.equal(run(folder, process.execPath, program), EXPECTED, program);
}

/** The working tree as a repository of its own, so that what is not committed yet is tested too. */
function repository() {
  const files = run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard', '-z').split('\0');
  const deleted = run(ROOT, 'git', 'ls-files', '--deleted', '-z').split('\0');
  for (const file of files.filter((each) => !deleted.includes(each)))
    cpSync(join(ROOT, file), path(`repository/${file}`));
  const git = (...args) =>
    run(path('repository'), 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.test', ...args);
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Test']]) git(...args);
  return path('repository');
}

const source = repository();

t.test('from a git URL', async (t) => assertWorks(t, install('from-git', `git+${pathToFileURL(source)}`)));

t.test('from a tarball', async (t) => {
  run(source, 'npm', 'ci', '--prefer-offline', '--no-audit', '--ignore-scripts');
  run(source, 'npm', 'pack', '--pack-destination', path());
  const tarball = path(readdirSync(path()).find((name) => name.endsWith('.tgz')));
  const folder = install('from-tarball', tarball);
  assertWorks(t, folder);

  t.test('it holds only what runs', async (t) => {
    const files = run(ROOT, 'tar', '-tzf', tarball).trim().split('\n');
    const others = files.filter((file) => !/^package\/dist\/.*\.(c?js|d\.ts|html|css)$/.test(file));
    t.same(others.sort(), [
      'package/LICENSE',
      'package/README.md',
      'package/dist/cli/package.json',
      'package/package.json',
    ]);
    t.ok(files.includes('package/dist/page/index.html'));
    t.notOk(files.some((file) => file.startsWith('package/dist/modules/')));
  });

  t.test('its types hold, and catch a wrong option', async (t) => {
    const typed = `${IMPORTING}\n// @ts-expect-error\nvoid xmlseal.verify('<a/>', { keys: '' });`;
    for (const name of ['typed.mts', 'typed.cts']) writeFileSync(join(folder, name), typed);
    const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', ...types];
    t.equal(run(folder, join(ROOT, 'node_modules/.bin/tsc'), ...flags, 'typed.mts', 'typed.cts'), '');
  });

  for (const format of ['esm', 'cjs']) {
    t.test(`bundled as ${format}, it runs where no package is`, async (t) => {
      for (const program of ['importing.mjs', 'requiring.cjs']) {
        const outfile = path(`bundles/${program}.${format === 'esm' ? 'mjs' : 'cjs'}`);
        const settings = {
          bundle: true,
          platform: 'node',
          format,
          minify: program.endsWith('cjs'),
          logLevel: 'silent',
        };
        await build({ entryPoints: [join(folder, program)], outfile, ...settings });
        t.equal(run(path('bundles'), process.execPath, outfile), EXPECTED);
      }
    });
  }
});
