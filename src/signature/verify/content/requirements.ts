// Rule 3, "valid means covered": whether the validated references hold all that the caller needs.
import { isOfRootSignature } from './reference-coverage.js';
import { ReferenceCoverage } from './reference-coverage.js';
import { referencesToExternal } from './reference-coverage.js';
import { printable, quote, quoteOption, XmlSealError } from '../../../base/errors.js';
import type { ElementCoverage } from '../../digest/coverage.js';
import type { Policy } from '../policy.js';
import type { ValidatedReference } from '../single-reference.js';
import type { DocumentPass } from '../../digest/document-pass.js';

/** Something that must be signed, and is not. */
export type CoverageGap =
  | { readonly kind: 'no match'; readonly required: string }
  | { readonly kind: 'element'; readonly required: string; readonly element: ElementCoverage }
  | { readonly kind: 'data' }
  | { readonly kind: 'separate signatures' };

const MAX_LISTED = 4;

function findGapInRequired(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  policy: Policy,
): CoverageGap | undefined {
  // A signature cannot cover itself, so where it is the root, its references are the document.
  if (policy.requiresDocument && references.some(isOfRootSignature)) return undefined;
  const coverage = new ReferenceCoverage(references);
  for (const { text, selector } of policy.required) {
    const elements = (selector && pass.coverage.get(selector)) ?? [];
    const hasMatch = elements.length > 0 || referencesToExternal(text, references).length > 0;
    if (!hasMatch) return { kind: 'no match', required: text };
    const element = elements.find((each) => !coverage.covers(each));
    if (element) return { kind: 'element', required: text, element };
  }
  return undefined;
}

/** Rule 14: whoever gives `data` takes it to be signed. */
function findGapInData(references: readonly ValidatedReference[], { settings }: Policy): CoverageGap | undefined {
  const isUsed = references.some(({ syntax }) => syntax.uri === undefined);
  return settings.data === undefined || isUsed ? undefined : { kind: 'data' };
}

export function findGap(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  policy: Policy,
): CoverageGap | undefined {
  return findGapInRequired(references, pass, policy) ?? findGapInData(references, policy);
}

/** The elements that are wholly signed. Requiring a part of a signature would prove nothing, so none is among them. */
function coveredPaths(references: readonly ValidatedReference[]): string[] {
  const apexes = references.flatMap(({ apex, isWhole }) => (isWhole && apex ? [apex] : []));
  const payload = apexes.filter(({ signatures, isMetadata }) => signatures.length === 0 && !isMetadata);
  return [...new Set(payload.map(({ path }) => printable(path)))];
}

function describeCovered(paths: readonly string[]): string {
  if (paths.length === 0) return 'covers only what its transforms select, parts of a signature, or other data';
  return `covers only ${paths.slice(0, MAX_LISTED).join(', ')}${paths.length > MAX_LISTED ? ' and more' : ''}`;
}

function documentNotCovered(paths: readonly string[]): string {
  const remedy =
    paths[0] === undefined
      ? 'name the content that must be signed in require (--require), and read only the signed content'
      : `pass --require ${paths[0]} (in the library, require) and read only that element`;
  return `the signature is valid but ${describeCovered(paths)}.\n  If that is what you expect, ${remedy}.`;
}

function describeGap(gap: CoverageGap, references: readonly ValidatedReference[], policy: Policy): string {
  switch (gap.kind) {
    case 'no match':
      return `the required ${quoteOption(gap.required)} matches no element, and no external data that is wholly signed`;
    case 'element': {
      const paths = coveredPaths(references);
      if (policy.requiresDocument) return documentNotCovered(paths);
      const problem = `the element ${quote(gap.element.path)} matches the required ${quoteOption(gap.required)}`;
      return `${problem} and is not wholly signed. The signature is valid but ${describeCovered(paths)}`;
    }
    case 'data':
      return 'the signature is valid but does not cover the data that was given: data (--data) is only for a reference without a URI. Supply the data behind a URI through resolve (--map)';
    case 'separate signatures':
      return 'the signatures are valid, but no one of them covers all that is required, as signedTogether (--signed-together) demands';
  }
}

export function notCoveredError(
  gap: CoverageGap,
  references: readonly ValidatedReference[],
  policy: Policy,
): XmlSealError {
  const position = gap.kind === 'element' && !policy.requiresDocument ? gap.element.position : undefined;
  return new XmlSealError('ERR_NOT_COVERED', describeGap(gap, references, policy), { position });
}
