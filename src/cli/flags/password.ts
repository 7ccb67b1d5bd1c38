// A password is never an argument, which any user of the machine could read.
import { closeSync, openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { printable } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import type { PasswordOption } from '../../keys/files/key-file.js';
import { textOf } from '../../pki/asn1/pem.js';
import { readNamedFile } from '../io/streams.js';

export interface PasswordFlags {
  passwordEnv?: string;
  passwordFile?: string;
}

const [CTRL_C, CTRL_D, BACKSPACE, DELETE] = ['\x03', '\x04', '\b', '\x7f'];

/** Standard input may be the document, so this asks the terminal itself. */
function openTerminal(): ReadStream | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(process.platform === 'win32' ? 'CONIN$' : '/dev/tty', 'r+');
    return new ReadStream(descriptor).setRawMode(true).setEncoding('utf8');
  } catch {
    if (descriptor !== undefined) closeSync(descriptor);
    return undefined;
  }
}

async function prompt(path: string): Promise<string | undefined> {
  const terminal = process.stderr.isTTY ? openTerminal() : undefined;
  if (!terminal) return undefined;
  const typed: string[] = [];
  process.stderr.write(`Password for ${printable(path)}: `);
  try {
    for await (const keys of terminal.iterator({ destroyOnReturn: false }) as AsyncIterable<string>) {
      for (const key of keys) {
        if (key === '\r' || key === '\n' || key === CTRL_D) return typed.join('');
        if (key === CTRL_C) return void process.emit('SIGINT', 'SIGINT');
        if (key === BACKSPACE || key === DELETE) typed.pop();
        else typed.push(key);
      }
    }
    return undefined;
  } finally {
    terminal.setRawMode(false).destroy();
    process.stderr.write('\n');
  }
}

/** Of a password file, the first line counts. */
export async function givenPassword({ passwordEnv, passwordFile }: PasswordFlags): Promise<string | undefined> {
  if (passwordEnv !== undefined && passwordFile !== undefined)
    throw usageError('give either --password-env or --password-file');
  if (passwordFile !== undefined) return textOf(await readNamedFile(passwordFile)).split(/[\r\n]/)[0];
  if (passwordEnv === undefined) return undefined;
  if (Object.hasOwn(process.env, passwordEnv)) return process.env[passwordEnv];
  const advice = 'It takes the name of a variable, and not the password itself, so its value is not shown';
  throw usageError(`the environment variable of --password-env is not set. ${advice}`);
}

export function passwordFor(path: string, given: string | undefined): PasswordOption {
  return given ?? (() => prompt(path));
}
