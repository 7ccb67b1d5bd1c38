import { type CanonicalizationMethod, METHODS } from '../../../crypto/canonicalizations.js';
import { BOOLEAN, checkOptions, oneOf, type Schema, STRING, usageError } from '../../../base/options.js';
import { checkPrefixList, PREFIX_LIST } from '../../../xml/c14n/canonicalize.js';
import type { SignatureSettings } from '../../settings.js';
import type { DigestRequest } from '../../digest/digester-set.js';
import { parseTarget, uriOf } from '../../syntax/reference-uri.js';

/** A reference that a signature is expected to have. Whether it is enveloped need not be said. */
export interface Expectation {
  /** As the document spells it. Default `""`. */
  uri?: string;
  /** Default `exc-c14n`. */
  method?: CanonicalizationMethod;
  comments?: boolean;
  prefixes?: readonly string[];
  /** Default `sha256`. */
  digest?: string;
  /** The signature is inside what it signs, but deeper than a child of it. */
  nested?: boolean;
}

const EXPECTATION: Schema<Expectation> = {
  uri: STRING,
  method: oneOf(...METHODS),
  comments: BOOLEAN,
  prefixes: PREFIX_LIST,
  digest: STRING,
  nested: BOOLEAN,
};

export function expectedRequests(expectation: Expectation, settings: SignatureSettings): DigestRequest[] {
  checkOptions(expectation, EXPECTATION, 'expect');
  const { uri = '', method = 'exc-c14n', comments = false, prefixes = [], digest = 'sha256' } = expectation;
  checkPrefixList(method, prefixes);
  const target = parseTarget(uri);
  if (target.kind === 'external' || target.pointer)
    throw usageError('expect is for references to the document or to an ID');
  const rendering = { method, comments: comments && target.keepsComments, prefixes };
  return [
    {
      view: {
        id: target.id,
        omit: expectation.nested ? 'any' : 'child',
        conditions: [],
        rendering,
        decodesBase64: false,
      },
      digest: settings.guessedDigest(digest),
    },
  ];
}

/** The expectation that foresees a request, where there is one. */
export function expectationOf({ view, digest }: DigestRequest, nested: boolean): Expectation | undefined {
  const { method, comments, prefixes } = view.rendering;
  if (!digest || method === 'text' || method === 'copy' || view.conditions.length > 0) return undefined;
  return {
    uri: uriOf(view.id, comments),
    method,
    ...(comments && { comments }),
    ...(prefixes.length > 0 && { prefixes }),
    digest: digest.name,
    ...(nested && { nested }),
  };
}
