import {
  BOOLEAN,
  check,
  checkOptions,
  COUNT,
  either,
  listOf,
  OBJECT,
  oneOf,
  type OneOrMore,
  oneOrMore,
  type Schema,
  STRING,
  usageError,
} from '../../base/options.js';
import { PREFIX_LIST } from '../../xml/c14n/canonicalize.js';
import { KEY_INFO_PARTS, type KeyInfoPart } from '../../keys/key-info/writer.js';
import { SIGNING_KEY_OPTIONS, type SigningKeyOptions } from '../../keys/signing-key.js';
import { SIGNATURE_OPTIONS, type SignatureOptions } from '../settings.js';
import {
  CANONICAL_FORM_OPTIONS,
  type CanonicalFormOptions,
  ID,
  type ObjectOptions,
  type ReferenceOptions,
} from './reference-options.js';

/** The root's first or last child; or by a selector that matches one element, its last child or its sibling. */
export type Placement = 'first' | 'last' | `in:${string}` | `before:${string}` | `after:${string}`;

export interface EnvelopingOptions {
  /** The `Id` of the `Object`. By default a random one. */
  id?: string;
  mimeType?: string;
  /** The source is any bytes, and goes in as base64. */
  base64?: boolean;
}

export interface DetachedOptions {
  /** What a verifier will find the data under. Without one, the verifier must be given it as `data`. */
  uri?: string;
}

export interface PssOptions {
  /** Digests, by name or URI. Default `sha256`, and for the mask the same as for the message. */
  digest?: string;
  maskDigest?: string;
  /** In bytes. By default that of the digest. */
  saltLength?: number;
}

/** `method`, `comments` and `prefixes` are for what is signed, and `method` for `SignedInfo` too. */
export interface SignOptions extends SignatureOptions, SigningKeyOptions, CanonicalFormOptions {
  /** Selectors of the elements to sign, which must have IDs. By default the whole document is signed. */
  select?: OneOrMore<string>;
  /** A selector of records, each of which gets a signature of its own as it passes. */
  each?: string;
  /** Default `last`. */
  place?: Placement;
  /** References in full. The whole document is then signed only if one of them says so. */
  references?: readonly ReferenceOptions[];
  objects?: readonly ObjectOptions[];
  /** The signature is the root, and holds the source in an `Object`. */
  enveloping?: boolean | EnvelopingOptions;
  /** The output is the signature alone. The source is any bytes, and is canonicalized only if `method` is given. */
  detached?: boolean | DetachedOptions;
  /** Fills the first `Signature` whose value is empty, or the one that this selects, and adds none. */
  template?: boolean | string;
  /** The InclusiveNamespaces list of `SignedInfo`. */
  signedInfoPrefixes?: readonly string[];
  /** By name or URI. Default `sha256`. */
  digest?: string;
  /** By name, such as `rsa-pss-sha256`, or by URI. By default the one that fits the key. */
  algorithm?: string;
  /** For HMAC: truncates the value to this many bits. */
  outputLength?: number;
  /** For the algorithm `rsa-pss`: its parameters. */
  pss?: PssOptions;
  /** The `Id` of `KeyInfo`, by which a reference can sign it. */
  keyInfoId?: string;
  /** By default the certificate and the name, where the key has them. */
  keyInfo?: OneOrMore<KeyInfoPart>;
  /** The namespace prefix of the signature's elements, which may be empty. Default `ds`. */
  prefix?: string;
  /** The `Id` of the `Signature`. */
  id?: string;
}

export const SIGN_OPTIONS: Schema<SignOptions> = {
  ...SIGNATURE_OPTIONS,
  ...SIGNING_KEY_OPTIONS,
  select: oneOrMore(STRING),
  each: STRING,
  place: check(
    'first, last, or in:, before: or after: and a selector',
    (value) => typeof value === 'string' && /^(first$|last$|(in|before|after):.)/s.test(value),
  ),
  ...CANONICAL_FORM_OPTIONS,
  references: listOf(OBJECT),
  objects: listOf(OBJECT),
  enveloping: either(BOOLEAN, OBJECT),
  detached: either(BOOLEAN, OBJECT),
  template: either(BOOLEAN, STRING),
  outputLength: COUNT,
  pss: OBJECT,
  keyInfoId: ID,
  signedInfoPrefixes: PREFIX_LIST,
  digest: STRING,
  algorithm: STRING,
  keyInfo: oneOrMore(oneOf(...KEY_INFO_PARTS)),
  prefix: check(
    'empty, or an ASCII name that does not begin with xml',
    (value) => typeof value === 'string' && /^(?!xml)([a-z_][\w.-]*)?$/i.test(value),
  ),
  id: ID,
};

/** What a template says for itself. */
const SAID_BY_TEMPLATE = [
  'select',
  'place',
  'references',
  'objects',
  'enveloping',
  'detached',
  'method',
  'comments',
  'prefixes',
  'signedInfoPrefixes',
  'digest',
  'algorithm',
  'outputLength',
  'pss',
  'keyInfo',
  'keyInfoId',
  'prefix',
  'id',
] as const;

const FOR_ONE_SIGNATURE = [
  'select',
  'references',
  'objects',
  'enveloping',
  'detached',
  'template',
  'id',
  'keyInfoId',
] as const;

/** An option that would have no effect is an error, as an unknown one is. */
export function checkShape(options: SignOptions): void {
  const { template, enveloping, detached, place, pss } = options;
  const givenAmong = (names: readonly (keyof SignOptions)[]): string | undefined =>
    names.find((name) => options[name] !== undefined && options[name] !== false);
  const ignored = template ? givenAmong(SAID_BY_TEMPLATE) : undefined;
  if (ignored) throw usageError(`${ignored} does not go with template, which says all that for itself`);
  const unfit =
    options.each === undefined ? undefined : givenAmong(place?.includes(':') ? ['place'] : FOR_ONE_SIGNATURE);
  if (unfit)
    throw usageError(`this ${unfit} does not go with each, which puts a signature first or last in every record`);
  if ([enveloping, detached, place].filter(Boolean).length > 1)
    throw usageError('enveloping, detached and place exclude one another');
  if (typeof enveloping === 'object')
    checkOptions(enveloping, { id: ID, mimeType: STRING, base64: BOOLEAN }, 'enveloping');
  if (typeof detached === 'object') checkOptions(detached, { uri: STRING }, 'detached');
  checkOptions(pss, { digest: STRING, maskDigest: STRING, saltLength: COUNT }, 'pss');
}
