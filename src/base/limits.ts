import { markAvoidable, type Position, XmlSealError } from './errors.js';

const MIB = 2 ** 20;

/** Bounds on what a document may cost. Passing one is an `ERR_LIMIT` that names it. */
export interface Limits {
  /** Nesting of elements. Default 1,024. */
  depth: number;
  /** Attributes of one element, namespace declarations included. Default 10,000. */
  attributes: number;
  /** Namespace prefixes in scope at once. Default 10,000. */
  namespaces: number;
  /** One tag, reference or document type declaration. Default 16 MiB. */
  tagBytes: number;
  /** An element that is held in memory, such as a `SignedInfo`. Default 16 MiB. */
  captureBytes: number;
  /** The input of an XPath or XSLT transform that needs a tree. Default 32 MiB. */
  treeBytes: number;
  /** Input or output that is held back in a temporary file. Default 64 GiB. */
  spoolBytes: number;
  /** References of one signature or manifest. Default 10,000. */
  references: number;
  /** Transforms of one reference. Default 8. */
  transforms: number;
  /** Signatures in one document. Default 10,000. */
  signatures: number;
  /** Nesting of manifests, keys or encryption. Default 8. */
  nesting: number;
  /** Iterations of key derivation, summed over a document. Default 2,000,000. */
  kdfIterations: number;
  /** Parts of a MIME message. Default 1,000. */
  parts: number;
  /** The headers of a MIME message, or of one part. Default 16 KiB. */
  headerBytes: number;
  /** Text that entities and attribute defaults expand to. Default 8 MiB plus 10 times the input. */
  entityBytes: number;
  /** Canonical output and other work, summed over all passes. Default 64 MiB plus 64 times the input. */
  workBytes: number;
}

export type GrowingLimit = 'entityBytes' | 'workBytes';

export const DEFAULT_LIMITS: Readonly<Limits> = {
  depth: 1024,
  attributes: 10_000,
  namespaces: 10_000,
  tagBytes: 16 * MIB,
  captureBytes: 16 * MIB,
  treeBytes: 32 * MIB,
  spoolBytes: 64 * 1024 * MIB,
  references: 10_000,
  transforms: 8,
  signatures: 10_000,
  nesting: 8,
  kdfIterations: 2_000_000,
  parts: 1000,
  headerBytes: 16 * 1024,
  entityBytes: 8 * MIB,
  workBytes: 64 * MIB,
};

/** What each byte of input adds to the default. A value that the caller sets is fixed. */
export const DEFAULT_GROWTH: Readonly<Record<GrowingLimit, number>> = { entityBytes: 10, workBytes: 64 };

export function limitError(name: keyof Limits, value: number, what: string, position?: Position): XmlSealError {
  const remedy = `If you expect such input, raise it: limits.${name}, or --limit ${name}=N`;
  const error = new XmlSealError('ERR_LIMIT', `${what} passes the limit ${name} (${value}). ${remedy}`, { position });
  return name === 'workBytes' || name === 'treeBytes' || name === 'spoolBytes' ? markAvoidable(error) : error;
}
