import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCycles } from './test/lint/cycles.js';
import { layering } from './test/lint/layering.js';

export default typescript.config(
  { ignores: ['dist', 'coverage', '.tap', '.fuzz', '.mutants'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-unused-vars': ['error', { varsIgnorePattern: '^_$' }], 'no-control-regex': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { xmlseal: { rules: { layering, 'no-cycles': noCycles } } },
    extends: [typescript.configs.recommended],
    rules: {
      'xmlseal/layering': 'error',
      'xmlseal/no-cycles': 'error',
      'max-lines': ['error', 350],
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_$' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/xml/kernel/assembly/**'],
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
    files: ['src/xml/kernel/assembly/**'],
    rules: { eqeqeq: 'off', 'no-loss-of-precision': 'off' },
  },
);
