import { type CanonicalizationMethod, METHODS } from '../../crypto/canonicalizations.js';
import { ANY, BOOLEAN, check, listOf, OBJECT, oneOf, type Schema, STRING } from '../../base/options.js';
import { PREFIX_LIST } from '../../xml/c14n/canonicalize.js';
import { isNcName } from '../../xml/names.js';

export interface CanonicalFormOptions {
  /** Default `exc-c14n`. */
  method?: CanonicalizationMethod;
  /** Signs comments too, which takes an XPointer URI. */
  comments?: boolean;
  /** The InclusiveNamespaces list. */
  prefixes?: readonly string[];
}

/** One step of XPath Filter 2.0. */
export type FilterStep = { intersect: string } | { subtract: string } | { union: string };

/** XPath takes its prefixes from `namespaces`, and `ds` is known. `xslt` and `parameters` are XML. */
export type TransformOptions =
  | 'enveloped'
  | 'base64'
  | (CanonicalFormOptions & { method: CanonicalizationMethod })
  | { xpath: string }
  | { filter: readonly FilterStep[] }
  | { xslt: string }
  | { uri: string; parameters?: string };

/** What is not set here is as the signature's own options have it. */
export interface ReferenceOptions extends CanonicalFormOptions {
  /** `""`, `#id`, an XPointer, or an external URI for `resolve`. With neither this nor `select`, it stands for `data`. */
  uri?: string;
  /** A selector, which gives one reference for each element that it matches. */
  select?: string;
  id?: string;
  type?: string;
  digest?: string;
  /**
   * Written exactly so. By default, within the document: enveloped where needed, and the canonical form. External data
   * is by default digested as it is, and canonicalized only if the reference has a `method`.
   */
  transforms?: readonly TransformOptions[];
}

/** A `ds:Object`. It is signed only if a reference names it, or something in it. */
export interface ObjectOptions {
  id?: string;
  mimeType?: string;
  encoding?: string;
  /** Content as XML, in which the signature's prefix may be used. */
  xml?: string;
  text?: string;
  manifest?: { id?: string; references: readonly ReferenceOptions[] };
  /** `SignatureProperties`, whose target is the signature's `id`. */
  properties?: { id?: string; items: readonly { id?: string; xml: string }[] };
}

export const ID = check('an XML name without a colon', (value) => typeof value === 'string' && isNcName(value));

export const CANONICAL_FORM_OPTIONS: Schema<CanonicalFormOptions> = {
  method: oneOf(...METHODS),
  comments: BOOLEAN,
  prefixes: PREFIX_LIST,
};

export const REFERENCE_OPTIONS: Schema<ReferenceOptions> = {
  ...CANONICAL_FORM_OPTIONS,
  uri: STRING,
  select: STRING,
  id: ID,
  type: STRING,
  digest: STRING,
  transforms: listOf(ANY),
};

export const OBJECT_OPTIONS: Schema<ObjectOptions> = {
  id: ID,
  mimeType: STRING,
  encoding: STRING,
  xml: STRING,
  text: STRING,
  manifest: OBJECT,
  properties: OBJECT,
};
