import { type Command, Option } from 'commander';
import { METHODS } from '../../crypto/canonicalizations.js';
import { canonicalize, type CanonicalizeOptions } from '../../xml/c14n/canonicalize.js';
import { emit } from '../io/emit.js';
import { addCommonFlags, type CommonFlags, commonOptions, prefixListFlag } from '../flags/common.js';
import { sourceOf } from '../io/streams.js';

type Flags = CommonFlags & Pick<CanonicalizeOptions, 'method' | 'comments' | 'prefixes' | 'select'>;

const EXAMPLES = `
Examples:
  xmlseal c14n feed.xml | sha256sum
  xmlseal c14n message.xml --method exc-c14n --prefixes "xsd xsi" --select '#body'`;

export function addC14n(program: Command, signal: AbortSignal): void {
  const command = program
    .command('c14n [FILE]')
    .description('write the canonical form of a document')
    .option('-o, --output <FILE>', 'write here, whole or not at all')
    .addOption(new Option('--method <METHOD>', 'the canonical form').choices(METHODS).default('c14n'))
    .option('--comments', 'keep comments')
    .addOption(prefixListFlag('--prefixes <"A B">', 'for exc-c14n: prefixes to treat inclusively'))
    .option('--select <SELECTOR>', 'only these elements, each in its inherited context')
    .addHelpText('after', EXAMPLES);
  addCommonFlags(command).action((path: string | undefined, flags: Flags) => {
    const { method, comments, prefixes, select } = flags;
    const options = { ...commonOptions(flags, signal), method, comments, prefixes, select };
    return emit(flags.output, signal, (onProgress) => canonicalize(sourceOf(path), { ...options, onProgress }));
  });
}
