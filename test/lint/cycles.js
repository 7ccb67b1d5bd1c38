// The lint rule that no files import each other in a cycle. Imports of types, and those made on first use, count too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';
import { onEachImport } from './imports.js';

/** The kernel's imports have no ending, and the others end in ".js". */
function fileOf(importer, specifier) {
  const path = `${resolve(dirname(importer), specifier).replace(/\.js$/, '')}.ts`;
  return specifier.startsWith('.') && existsSync(path) ? path : undefined;
}

const parsed = new Map();

function importsOf(path) {
  const text = readFileSync(path, 'utf8');
  if (parsed.get(path)?.text !== text) {
    const specifiers = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    parsed.set(path, { text, imports: specifiers.flatMap((specifier) => fileOf(path, specifier) ?? []) });
  }
  return parsed.get(path).imports;
}

/** `seen` has the files from which no chain of imports leads to `end`, or that are being searched. */
function chainOfImports(start, end, seen) {
  if (start === end) return [end];
  if (seen.has(start)) return undefined;
  seen.add(start);
  for (const next of importsOf(start)) {
    const rest = chainOfImports(next, end, seen);
    if (rest) return [start, ...rest];
  }
  return undefined;
}

export const noCycles = {
  create(context) {
    const seen = new Set();
    return onEachImport((source) => {
      const imported = fileOf(context.filename, source.value);
      const chain = imported && chainOfImports(imported, context.filename, seen);
      const names = chain?.map((path) => relative(context.cwd, path));
      if (names) context.report({ node: source, message: `This import leads back here: ${names.join(' → ')}.` });
    });
  },
};
