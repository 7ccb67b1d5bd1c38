// The lint rule that imports point down. It also keeps diagnostics, which prove nothing, out of every decision of trust.
import { dirname, relative, resolve, sep } from 'node:path';
import { onEachImport } from './imports.js';

/** A folder of src/ may import only from those that follow it here. */
const LAYERS = [
  'cli',
  'diagnostics',
  'profiles/http',
  'profiles/soap',
  'profiles/saml',
  'api',
  'encryption',
  'signature',
  'keys',
  'pki',
  'xml',
  'crypto',
  'io',
  'base',
];
const SOURCE = resolve(import.meta.dirname, '../../src');

/** Files directly in src/ are the package's entry points, above all layers. */
function layerOf(path) {
  const inSource = relative(SOURCE, path).replaceAll(sep, '/');
  if (!inSource.includes('/')) return { folder: 'an entry point', rank: -1 };
  const rank = LAYERS.findIndex((folder) => inSource.startsWith(`${folder}/`));
  return rank < 0 ? undefined : { folder: LAYERS[rank], rank };
}

export const layering = {
  create(context) {
    const own = layerOf(context.filename);
    return onEachImport((source) => {
      const other = layerOf(resolve(dirname(context.filename), source.value));
      if (!own || !other) context.report({ node: source, message: 'Add this folder to LAYERS.' });
      else if (other.rank < own.rank)
        context.report({ node: source, message: `${own.folder} may not import ${other.folder}, which is above it.` });
    });
  },
};
