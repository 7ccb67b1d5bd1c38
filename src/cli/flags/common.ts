// The flags that commands share, and the options of the library that they stand for.
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { ALLOW_VALUES, type AllowWord } from '../../base/allow.js';
import { quoteOption } from '../../base/errors.js';
import { file } from '../../io/sources/file.js';
import type { ReadOptions, Resolver } from '../../io/sources/resolve.js';
import { usageError } from '../../base/options.js';
import { splitOnSpace } from '../../xml/names.js';
import type { NamingOptions } from '../../xml/selectors/naming.js';

export interface CommonFlags {
  output?: string;
  allow?: string[];
  limit?: string[];
  ns?: string[];
  idAttr?: string[];
  map?: string[];
  spool: boolean;
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeats)`).argParser((value, earlier: string[] | undefined) => [
    ...(earlier ?? []),
    value,
  ]);
}

export function prefixListFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser(splitOnSpace);
}

export function addCommonFlags(command: Command): Command {
  return command
    .optionsGroup('Reading:')
    .addOption(repeatable('--allow <WORD,...>', `accept weak or costly features: ${ALLOW_VALUES.join(', ')}`))
    .addOption(repeatable('--limit <NAME=VALUE>', 'change a limit, as in depth=2000 or tagBytes=64MiB'))
    .addOption(repeatable('--ns <P=URI>', 'a namespace prefix for selectors'))
    .addOption(repeatable('--id-attr <NAME>', 'an ID attribute beyond Id, ID, id, xml:id and wsu:Id'))
    .addOption(repeatable('--map <URI=FILE>', 'the bytes behind an external URI; nothing else is ever opened'))
    .option('--no-spool', 'never use a temporary file');
}

/** Splits at the last "=", unless the whole argument names a file. */
export function splitNamedFile(argument: string): { name: string | undefined; path: string } {
  const equals = existsSync(argument) ? -1 : argument.lastIndexOf('=');
  return { name: equals < 0 ? undefined : argument.slice(0, equals), path: argument.slice(equals + 1) };
}

function splitSetting(argument: string, flag: string): [string, string] {
  const equals = argument.indexOf('=');
  if (equals <= 0) throw usageError(`${flag} takes a name, "=" and a value, not ${quoteOption(argument)}`);
  return [argument.slice(0, equals), argument.slice(equals + 1)];
}

function parseLimit(argument: string): [string, number] {
  const [name, text] = splitSetting(argument, '--limit');
  const [, digits, unit = ' '] = /^(\d+(?:e\d+)?|Infinity)(?:([KMGT])(?:iB)?)?$/.exec(text) ?? [];
  if (digits === undefined)
    throw usageError(`the limit ${quoteOption(name)} must be a whole number, with KiB, MiB or GiB if you like`);
  return [name, Number(digits) * 1024 ** ' KMGT'.indexOf(unit)];
}

/** A file that is named alone stands for the URI that is spelt as it is. */
function resolverOf(mappings: readonly string[]): Resolver {
  const paths = new Map(mappings.map(splitNamedFile).map(({ name, path }) => [name ?? path, path]));
  return (uri) => {
    const path = paths.get(uri);
    return path === undefined ? undefined : file(path);
  };
}

export function commonOptions(flags: CommonFlags, signal: AbortSignal): ReadOptions & NamingOptions {
  return {
    signal,
    allow: flags.allow?.flatMap((values) => values.split(',').map((value) => value.trim() as AllowWord)),
    limits: Object.fromEntries(flags.limit?.map(parseLimit) ?? []),
    namespaces: Object.fromEntries(flags.ns?.map((argument) => splitSetting(argument, '--ns')) ?? []),
    idAttributes: flags.idAttr,
    resolve: flags.map && resolverOf(flags.map),
  };
}
