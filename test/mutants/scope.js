// Which code is mutated, and which tests are tried against it.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The folders that decide trust, lowest layer first, each with its folders and files that only write. */
const WRITERS_BY_AREA = {
  pki: ['self-signed.ts'],
  keys: ['writer.ts', 'remote-signer.ts', 'signing-key.ts'],
  signature: ['sign'],
  encryption: ['encrypt'],
  saml: ['issuing'],
  soap: ['sending', 'fault.ts'],
};
const AREAS = Object.keys(WRITERS_BY_AREA);

export const areaOf = (file) => file.split('/').find((part) => AREAS.includes(part));

/** Paths from the root of the project. */
export function filesUnder(path, ending) {
  if (statSync(join(ROOT, path)).isFile()) return [path];
  const names = readdirSync(join(ROOT, path), { recursive: true }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => join(path, name).replaceAll('\\', '/'));
}

function decidesTrust(file) {
  const writers = WRITERS_BY_AREA[areaOf(file)];
  return writers !== undefined && !file.endsWith('.d.ts') && !file.split('/').some((part) => writers.includes(part));
}

export function sourceFiles(selections) {
  const files = filesUnder('src', '.ts').filter(decidesTrust);
  const selected = selections.flatMap((selection) => {
    const found = files.filter((file) => `/${file}/`.includes(`/${selection.replace(/\/$/, '')}/`));
    if (found.length === 0) throw new Error(`${selection} names no code that decides trust`);
    return found;
  });
  return selections.length > 0 ? [...new Set(selected)] : files;
}

export const testFilesIn = (paths) => paths.flatMap((path) => filesUnder(path, '.test.js'));

/** The tests of the mutated folders and of the layers above them. */
export function testFilesFor(mutatedFiles) {
  const lowest = Math.min(...mutatedFiles.map((file) => AREAS.indexOf(areaOf(file))));
  const areas = AREAS.slice(lowest);
  const ofCore = areas.includes('encryption') ? testFilesIn(['test/api', 'test/corpus.test.js']) : [];
  return [...testFilesIn(['test']).filter((file) => areas.includes(areaOf(file))), ...ofCore];
}
