#!/usr/bin/env node
// Becomes dist/cli/main.js, and runs the bundled command. In a checkout the build leaves V8's compiled code beside that,
// which V8 ignores if it is from another version. No cache is written at run time, since a folder that others can write
// to must not supply code to a program that holds keys.
const { existsSync, readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');

const COMMAND = join(__dirname, '../command.cjs');
const CACHE = `${COMMAND}.cache`;

if (existsSync(CACHE)) {
  const source = `(function (require, __filename) {${readFileSync(COMMAND, 'utf8')}\n})`;
  // The build takes the cache from this script.
  exports.script = new Script(source, { filename: COMMAND, cachedData: readFileSync(CACHE) });
  exports.script.runInThisContext()(createRequire(COMMAND), COMMAND);
} else {
  require(COMMAND);
}
