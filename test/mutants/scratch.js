// A copy of the project whose dist/ holds the mutants, and whose `tap` is tap-stand-in.js.
import { hash } from 'node:crypto';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { transform } from 'esbuild';
import { instrument } from './instrument.js';
import { areaOf, filesUnder, ROOT } from './scope.js';

export const WORK_FOLDER = join(ROOT, '.mutants');
export const versionOf = (text) => hash('sha256', text).slice(0, 12);

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function withMutants(file, text, mutants) {
  const [counts, sourceVersion] = [new Map(), versionOf(text)];
  return instrument(file, text, ({ line, owner, change }) => {
    const scope = `${basename(file)} ${owner}`;
    const stem = `${scope}: ${change}`;
    const count = counts.set(stem, (counts.get(stem) ?? 0) + 1).get(stem);
    const name = count === 1 ? stem : `${stem} (${count})`;
    mutants.push({ id: mutants.length, file, area: areaOf(file), line, scope, name, sourceVersion });
    return mutants.length - 1;
  });
}

export async function buildScratch(mutatedFiles) {
  mkdirSync(WORK_FOLDER, { recursive: true });
  const folder = mkdtempSync(join(WORK_FOLDER, 'run-'));
  for (const name of ['dist', 'test', 'corpus', 'package.json'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  write(join(folder, 'node_modules/tap/package.json'), '{ "type": "module", "exports": "./index.js" }');
  write(join(folder, 'node_modules/tap/index.js'), "export { default } from '../../test/mutants/tap-stand-in.js';");

  const mutants = [];
  for (const file of filesUnder('src', '.ts').filter((each) => !/\.d\.ts$|\/(assembly|page)\//.test(each))) {
    const text = readFileSync(join(ROOT, file), 'utf8');
    const source = mutatedFiles.includes(file) ? withMutants(file, text, mutants) : text;
    const { code } = await transform(source, { loader: 'ts', format: 'esm', target: 'node20', sourcefile: file });
    write(join(folder, file.replace(/^src(.*)ts$/, 'dist/modules$1js')), code);
  }
  return { folder, mutants };
}
