// docs/architecture.md is the auditor's map, so it must not outlive what it names.
import { existsSync, readFileSync } from 'node:fs';
import t from 'tap';

const urlOf = (path) => new URL(`../${/^(test|src)\//.test(path) ? '' : 'src/'}${path}`, import.meta.url);
const page = readFileSync(new URL('../docs/architecture.md', import.meta.url), 'utf8');

t.test('every file and folder that the page names exists', async (t) => {
  const paths = [...page.matchAll(/`([\w/.-]+\/(?:[\w.-]+\.[jt]s)?)`/g)].map(([, path]) => path);
  t.ok(paths.length > 50);
  t.same(
    paths.filter((path) => !existsSync(urlOf(path))),
    [],
  );
});

t.test('every function is declared in the file that the page gives for it', async (t) => {
  const pairs = [...page.matchAll(/`(\w+)`\s+(?:in\s+|\()`([\w/-]+\.ts)`/g)];
  const isDeclared = ([, name, path]) =>
    new RegExp(`^(export )?(async )?(function\\*?|class|const) ${name}\\b|^  (async )?[*#]*${name}[(<]`, 'm').test(
      readFileSync(urlOf(path), 'utf8'),
    );
  t.ok(pairs.length > 40);
  t.same(
    pairs.filter((pair) => !isDeclared(pair)).map(([text]) => text),
    [],
  );
});
