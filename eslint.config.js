import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder of src/ may import only from those that follow it here, so no two folders can form a cycle.
// It also keeps what proves nothing, explain and inspect, out of every decision of trust.
const LAYERS = [
  'cli',
  'workbench',
  'explain',
  'inspect',
  'report',
  'http',
  'soap',
  'saml',
  'api',
  'encryption',
  'signature',
  'keys',
  'pki',
  'mime',
  'xpath',
  'c14n',
  'algorithms',
  'xml',
  'io',
  'kernel',
  'base',
];
const SOURCE = resolve(import.meta.dirname, 'src');

/** Files directly in src/ are the package's entry points, above all layers. */
function layerOf(path) {
  const [folder, file] = relative(SOURCE, path).split(sep);
  return file === undefined
    ? { folder, rank: -1 }
    : { folder, rank: LAYERS.indexOf(folder), isUnlisted: !LAYERS.includes(folder) };
}

const layering = {
  create(context) {
    const own = layerOf(context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const other = layerOf(resolve(dirname(context.filename), source.value));
      if (own.isUnlisted || other.isUnlisted) context.report({ node: source, message: 'Add this folder to LAYERS.' });
      else if (other.rank < own.rank)
        context.report({ node: source, message: `${own.folder} may not import ${other.folder}, which is above it.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default typescript.config(
  { ignores: ['dist', 'coverage', '.tap', '.fuzz', '.mutants'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-unused-vars': ['error', { varsIgnorePattern: '^_$' }], 'no-control-regex': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { xmlseal: { rules: { layering } } },
    extends: [typescript.configs.recommended],
    rules: {
      'xmlseal/layering': 'error',
      'max-lines': ['error', 350],
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_$' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/kernel/assembly/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_$' }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true, allowNullish: true }],
      // It takes a flag for constant when only a callback or another method sets it, which is how streams work.
      '@typescript-eslint/no-unnecessary-condition': 'off',
      // An operation is a generator of its output, even where it has none.
      'require-yield': 'off',
    },
  },
  {
    // In AssemblyScript == compares values, and a literal may have all 64 bits.
    files: ['src/kernel/assembly/**'],
    rules: { eqeqeq: 'off', 'no-loss-of-precision': 'off' },
  },
);
