import { constants } from 'node:os';
import { Command, CommanderError } from 'commander';
import { type ErrorKind, kindOf, messageOf, printable, XmlSealError } from '../base/errors.js';
import { usageError } from '../base/options.js';
import { refusePrivateKeys, requireSecretFiles, withoutOptionValue, withoutSecrets } from './flags/secret-arguments.js';
import { isClosedPipe, openStream } from './io/standard-output.js';
import { VERSION } from './version.js';

const EXIT_CODES: Readonly<Record<ErrorKind, number>> = { verdict: 1, usage: 2, refusal: 3, io: 4 };
/** sysexits.h: an error in the program itself. */
export const EXIT_SOFTWARE = 70;
const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Interruption = (typeof INTERRUPTIONS)[number];

const EPILOGUE = `
Examples:
  xmlseal keygen -o key.pem --cert cert.pem
  xmlseal sign feed.xml --key key.pem -o signed.xml
  xmlseal verify signed.xml --key cert.pem

FILE absent or - is standard input. Data goes to standard output or -o, and messages to standard error.

Exit codes:
  0  done
  1  the answer is no: unsigned, invalid, untrusted, not covered, or not decryptable
  2  wrong usage
  3  input refused: malformed, unsupported, not allowed, or past a limit
  4  a file or stream could not be read or written`;

type AddCommand = (program: Command, signal: AbortSignal) => void;

/** Loading them all takes longer than verifying a small document. */
const COMMANDS: Readonly<Record<string, () => Promise<AddCommand>>> = {
  sign: async () => (await import('./commands/sign.js')).addSign,
  verify: async () => (await import('./commands/verify.js')).addVerify,
  records: async () => (await import('./commands/records.js')).addRecords,
  encrypt: async () => (await import('./commands/encrypt.js')).addEncrypt,
  decrypt: async () => (await import('./commands/decrypt.js')).addDecrypt,
  soap: async () => (await import('./commands/soap.js')).addSoap,
  inspect: async () => (await import('./commands/inspect.js')).addInspect,
  c14n: async () => (await import('./commands/c14n.js')).addC14n,
  keygen: async () => (await import('./commands/keygen.js')).addKeygen,
  workbench: async () => (await import('./commands/workbench.js')).addWorkbench,
};

async function createProgram(name: string, signal: AbortSignal): Promise<Command> {
  const program = new Command('xmlseal')
    .description('XML Signature and XML Encryption as streams, in constant memory.')
    .version(VERSION)
    .addHelpText('after', EPILOGUE)
    .exitOverride()
    .hook('preAction', (_program, command) => requireSecretFiles(command.opts()))
    .configureOutput({ writeOut: (text) => openStream().write(text), outputError: () => undefined });
  const isKnown = Object.hasOwn(COMMANDS, name);
  for (const [command, load] of Object.entries(COMMANDS))
    if (!isKnown || command === name) (await load())(program, signal);
  return program;
}

function report(error: unknown, argv: readonly string[]): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    const problem =
      error.code === 'commander.help'
        ? 'name a command'
        : withoutOptionValue(error.message)
            .replace(/^error: /, '')
            .replaceAll('\n', ' ');
    return report(usageError(`${printable(problem)}. See xmlseal --help`), argv);
  }
  if (!(error instanceof XmlSealError)) {
    process.stderr.write(
      `xmlseal: ERR_INTERNAL: ${printable(withoutSecrets(messageOf(error), argv))}. This is a bug in xmlseal\n`,
    );
    return EXIT_SOFTWARE;
  }
  // Whoever closed the pipe has what they wanted, as `head` does.
  if (!isClosedPipe(error))
    process.stderr.write(
      `xmlseal: ${error.code}: ${withoutSecrets(error.message, argv).split('\n').map(printable).join('\n')}\n`,
    );
  return EXIT_CODES[kindOf(error)];
}

/** Dying of the signal tells a shell to stop its script too. Returns the exit code for where that has no effect. */
function dieOf(signal: Interruption): number {
  process.removeAllListeners(signal).kill(process.pid, signal);
  return 128 + constants.signals[signal];
}

/** Resolves to the exit code. An interruption lets the operation remove its unfinished file, and a second does not. */
export async function runProgram(argv: readonly string[]): Promise<number> {
  const controller = new AbortController();
  let interruption: Interruption | undefined;
  const interrupt = (name: Interruption): void => {
    if (interruption !== undefined) dieOf(name);
    interruption = name;
    controller.abort();
  };
  for (const name of INTERRUPTIONS) process.on(name, interrupt);
  // A write that fails is reported to its callback.
  process.stderr.on('error', () => undefined);
  try {
    refusePrivateKeys(argv);
    const program = await createProgram(argv[0] ?? '', controller.signal);
    await program.parseAsync(argv, { from: 'user' });
    return 0;
  } catch (error) {
    return interruption === undefined ? report(error, argv) : dieOf(interruption);
  }
}
