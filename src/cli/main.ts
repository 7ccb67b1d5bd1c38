import { EXIT_SOFTWARE, runProgram } from './program.js';

// Work that stops without an end must not pass for success.
process.exitCode = EXIT_SOFTWARE;
void runProgram(process.argv.slice(2)).then((code) => (process.exitCode = code));
