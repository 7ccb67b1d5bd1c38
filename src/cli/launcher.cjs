#!/usr/bin/env node
// Becomes dist/cli/main.js. It runs the bundled command, with the code that V8 compiled for it during the build if that is there.
// V8 ignores a cache from another of its versions. None is ever written at run time, so whoever can change it can change the program too.
const { existsSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const COMMAND = join(dirname(__dirname), 'command.cjs');
const CACHE = `${COMMAND}.cache`;

function compile() {
  const source = `(function (require, __filename) {${readFileSync(COMMAND, 'utf8')}\n})`;
  const cachedData = existsSync(CACHE) ? readFileSync(CACHE) : undefined;
  const script = new Script(source, { filename: COMMAND, cachedData });
  return { script, run: () => script.runInThisContext()(require('node:module').createRequire(COMMAND), COMMAND) };
}

if (require.main === module) compile().run();
else module.exports = { compile, CACHE };
