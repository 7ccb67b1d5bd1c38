// Rule 4: each of `signers` has signed all that is released.
import { isOfRootSignature } from './reference-coverage.js';
import { hash } from 'node:crypto';
import { groupBy } from '../../../base/groups.js';
import { publicPartOf } from '../../../keys/key.js';
import type { AuthenticatedSignature } from '../signature-validation.js';
import { selectContent } from './selection.js';
import type { Policy } from '../policy.js';
import type { ValidatedReference } from '../single-reference.js';
import { findGap } from './requirements.js';
import type { DocumentPass } from '../../digest/document-pass.js';
import { saysAllOf } from '../../digest/subset.js';

export interface SignedContent {
  /** The references whose bytes are released. */
  readonly content: readonly ValidatedReference[];
  /** In document order. */
  readonly signers: readonly AuthenticatedSignature[];
}

function coversAll(own: readonly ValidatedReference[], content: readonly ValidatedReference[]): boolean {
  const identities = new Set(own.flatMap((reference) => reference.identities));
  const subsets = own.flatMap(({ subset }) => subset ?? []);
  return content.every((released) => {
    const hasSameBytes = released.identities.some((identity) => identities.has(identity));
    const { subset } = released;
    return hasSameBytes || (subset !== undefined && subsets.some((outer) => saysAllOf(outer, subset)));
  });
}

function idOfKey({ signer: { key } }: AuthenticatedSignature): string {
  return hash(
    'sha256',
    key.type === 'secret' ? key.export() : publicPartOf(key).export({ type: 'spki', format: 'der' }),
  );
}

/** Those of `candidates` whose key has signed all of the content, in that signature or in another of the document. */
export function signersOf(
  content: readonly ValidatedReference[],
  candidates: readonly AuthenticatedSignature[],
  references: readonly ValidatedReference[],
): AuthenticatedSignature[] {
  const bySignature = groupBy(references, ({ signature }) => signature);
  if (bySignature.size === 1) return [...candidates];
  const covering = new Set<AuthenticatedSignature>();
  for (const signatures of groupBy(bySignature.keys(), idOfKey).values()) {
    const own = signatures.flatMap((signature) => bySignature.get(signature) ?? []);
    if (coversAll(own, content)) for (const signature of signatures) covering.add(signature);
  }
  return candidates.filter((signature) => covering.has(signature));
}

/** The references of each signature that meets every requirement by itself. */
export function sufficientSignatures(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  policy: Policy,
): Map<AuthenticatedSignature, ValidatedReference[]> {
  const bySignature = groupBy(references, ({ signature }) => signature);
  return new Map([...bySignature].filter(([, own]) => !findGap(own, pass, policy)));
}

/** The content of the signature that lies within that of all the others, if there is one; otherwise that of any. */
function narrowestContent(
  sufficient: Iterable<readonly ValidatedReference[]>,
  pass: DocumentPass,
  policy: Policy,
): readonly ValidatedReference[] {
  let narrowest: readonly ValidatedReference[] | undefined;
  for (const own of sufficient) {
    const content = selectContent(own, pass, policy);
    if (!narrowest || coversAll(narrowest, content)) narrowest = content;
  }
  return narrowest ?? [];
}

/**
 * What to release, and who signed it. Where one signer's reference takes in more than another's, and each is enough,
 * the narrower is released, so that both are still signers. Bytes that were released early cannot be narrowed.
 */
export function attributeContent(
  references: readonly ValidatedReference[],
  pass: DocumentPass,
  policy: Policy,
  { isReleased }: { isReleased: boolean },
): SignedContent {
  const sufficient = sufficientSignatures(references, pass, policy);
  const candidates = [...sufficient.keys()];
  const attributed = (content: readonly ValidatedReference[]): SignedContent => ({
    content,
    signers: signersOf(content, candidates, references),
  });
  const widest = attributed(selectContent(references, pass, policy));
  if (widest.signers.length === candidates.length || isReleased) return widest;

  // In these two cases the content is all that certain references sign, and none of it may be dropped.
  const isPartial = policy.required.length === 0;
  const isEnveloping = policy.requiresDocument && references.some(isOfRootSignature);
  if (isPartial || isEnveloping) return widest;

  const narrowest = attributed(narrowestContent(sufficient.values(), pass, policy));
  return narrowest.signers.length > widest.signers.length ? narrowest : widest;
}
