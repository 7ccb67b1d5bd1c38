import { join, resolve } from 'node:path';
import { Linter } from 'eslint';
import t from 'tap';
import typescript from 'typescript-eslint';
import { noCycles } from './cycles.js';
import { layering } from './layering.js';

function problemsOf(rule, code, cwd, file) {
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: typescript.parser },
    plugins: { own: { rules: { rule } } },
    rules: { 'own/rule': 'error' },
  };
  return new Linter({ cwd }).verify(code, config, join(cwd, file)).map(({ message }) => message);
}

t.test('a cycle is refused, also through a type or an import on first use', async (t) => {
  const folder = t.testdir({
    'a.ts': '',
    'b.ts': "import type { C } from './c.js';",
    'c.ts': "export const load = () => import('./a.js');",
    'leaf.ts': '',
  });
  t.same(problemsOf(noCycles, "import './leaf.js';\nimport './b.js';", folder, 'a.ts'), [
    'This import leads back here: b.ts → c.ts → a.ts.',
  ]);
});

t.test('imports point down the layers, and every folder has one', async (t) => {
  const problems = (file, from) =>
    problemsOf(layering, `import '${from}';`, resolve(import.meta.dirname, '../..'), file);
  t.same(problems('src/signature/verify/a.ts', '../../keys/b.js'), []);
  t.match(problems('src/keys/a.ts', '../diagnostics/inspect/b.js'), [/keys may not import diagnostics/]);
  t.match(problems('src/keys/a.ts', '../new/b.js'), [/Add this folder/]);
});
