import { type CanonicalizationMethod, METHODS } from '../../crypto/canonicalizations.js';
import { quoteOption, XmlSealError } from '../../base/errors.js';
import { READ_OPTIONS, type ReadOptions } from '../../io/sources/resolve.js';
import { BOOLEAN, check, listOf, oneOf, STRING, usageError } from '../../base/options.js';
import { ChunkQueue } from '../../io/chunks.js';
import { type Operation, runOperation } from '../../io/operations/operation.js';
import { createOutput, type Output } from '../../io/outputs/output.js';
import type { Source } from '../../io/sources/source.js';
import { isNcName } from '../names.js';
import { Naming, NAMING_OPTIONS, type NamingOptions } from '../selectors/naming.js';
import { Walk } from '../reader/walk.js';
import { CanonicalWriter } from './canonical-writer.js';

export interface CanonicalizeOptions extends ReadOptions, NamingOptions {
  /** Default `c14n`. */
  method?: CanonicalizationMethod;
  /** Keeps comments. */
  comments?: boolean;
  /** For `exc-c14n`: the InclusiveNamespaces list, in which `#default` is the default namespace. */
  prefixes?: readonly string[];
  /** A selector. Each element that matches is written in its inherited context, one after another. */
  select?: string;
}

export const PREFIX_LIST = listOf(
  check(
    'a namespace prefix or "#default"',
    (value) => typeof value === 'string' && (value === '#default' || isNcName(value)),
  ),
);

export function checkPrefixList(method: string, prefixes: readonly string[]): void {
  if (prefixes.length > 0 && method !== 'exc-c14n')
    throw usageError(`only exc-c14n takes prefixes, and the method is ${method}`);
}

function includeMatches(walk: Walk, writer: CanonicalWriter, select: string, naming: Naming): void {
  const matcher = naming.matcher(naming.selector(select), walk.reader);
  let hasMatched = false;
  walk.onDocumentEnd(() => {
    if (!hasMatched) throw new XmlSealError('ERR_SELECTION', `no element matches ${quoteOption(select)}`);
  });
  walk.visit((element) => {
    if (!matcher.matches(element) || writer.isIncluding) return;
    hasMatched = true;
    writer.includeApex();
    walk.onEnd(() => {
      writer.exclude();
    });
  });
}

export const CANONICALIZE: Operation<CanonicalizeOptions, Uint8Array, void> = {
  name: 'canonicalize',
  schema: {
    ...READ_OPTIONS,
    ...NAMING_OPTIONS,
    method: oneOf(...METHODS),
    comments: BOOLEAN,
    prefixes: PREFIX_LIST,
    select: STRING,
  },
  async *steps(input, options, job) {
    const { method = 'c14n', comments = false, prefixes = [], select } = options;
    checkPrefixList(method, prefixes);
    const queue = new ChunkQueue();
    const walk = new Walk(job, input.kind);
    try {
      const writer = new CanonicalWriter(walk.reader, { method, comments, prefixes }, queue.push);
      if (select === undefined) writer.include();
      else includeMatches(walk, writer, select, new Naming(options));
      for await (const _ of walk.over(input.read(true))) {
        writer.flush();
        if (queue.length > 0) yield queue.take();
      }
    } finally {
      walk.close();
    }
  },
};

/**
 * Writes the canonical form of a document, or of elements in it, as UTF-8.
 *
 * @example
 * await canonicalize("<a z='1' b='2'/>").text(); // '<a b="2" z="1"></a>'
 */
export function canonicalize(source: Source, options?: CanonicalizeOptions): Output {
  return createOutput(runOperation(CANONICALIZE, source, options), options);
}
