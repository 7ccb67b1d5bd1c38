// RFC 5280 §4.2.1.10. A name is a GeneralName, whose tag says what form it has.
import type { Job } from '../../base/job.js';
import { type Certificate, EXTENSION } from '../certificates/certificate.js';
import { type Element, elementOf, Tag } from '../asn1/der.js';
import { COMMON_NAME, EMAIL_ADDRESS } from '../certificates/name.js';
import { define } from '../asn1/schema.js';
import type { BigNumber } from '../asn1/structures.js';
import { FORM, IS_WITHIN } from './general-names.js';

interface EncodedSubtree {
  base: Buffer;
  minimum?: BigNumber;
  maximum?: BigNumber;
}

interface Subtree extends Element {
  /** It has a minimum or a maximum, which the profile forbids and which is not processed. */
  readonly isBounded: boolean;
}

const GeneralSubtree = define('GeneralSubtree', function () {
  this.seq().obj(
    this.key('base').any(),
    this.key('minimum').optional().implicit(0).int(),
    this.key('maximum').optional().implicit(1).int(),
  );
});
const NameConstraints = define<Partial<Record<'permitted' | 'excluded', EncodedSubtree[]>>>(
  'NameConstraints',
  function () {
    this.seq().obj(
      this.key('permitted').optional().implicit(0).seqof(GeneralSubtree),
      this.key('excluded').optional().implicit(1).seqof(GeneralSubtree),
    );
  },
);

const MAX_COMPARISONS = 2 ** 16;
const WORK_PER_COMPARISON = 32;
const HOST_NAME = /^(\*|[\w-]+)(\.[\w-]+)+\.?$/;

const decodedSubtrees = new WeakMap<object, readonly Subtree[]>();

function subtreeOf({ base, minimum, maximum }: EncodedSubtree): Subtree {
  const hasMinimum = minimum !== undefined && minimum.toNumber() !== 0;
  return { ...elementOf(base), isBounded: hasMinimum || maximum !== undefined };
}

function subtreesOf(encoded: readonly EncodedSubtree[] = []): readonly Subtree[] {
  const subtrees = decodedSubtrees.get(encoded) ?? encoded.map(subtreeOf);
  decodedSubtrees.set(encoded, subtrees);
  return subtrees;
}

const sizeOf = (names: readonly Element[]): number => names.reduce((sum, { content }) => sum + content.length, 0);

/** As in OpenSSL, a signer's common name counts as a host where it looks like one and there is no other. */
function namesOf({ subject, body, alternativeNames }: Certificate, isLeaf: boolean): Element[] {
  const valuesOf = (wanted: string): string[] =>
    subject.flat().flatMap(({ type, value, text = value }) => (type === wanted ? [text] : []));
  const hosts =
    isLeaf && !alternativeNames.some(({ tag }) => tag === FORM.dns)
      ? valuesOf(COMMON_NAME).filter((name) => HOST_NAME.test(name))
      : [];
  return [
    ...(subject.length > 0 ? [{ tag: FORM.directory, content: body.subject }] : []),
    ...valuesOf(EMAIL_ADDRESS).map((address) => ({ tag: FORM.email, content: Buffer.from(address) })),
    ...hosts.map((host) => ({ tag: FORM.dns, content: Buffer.from(host) })),
    ...alternativeNames,
  ];
}

/** A name that BER has split into pieces still has its form, but cannot be compared. */
const formOf = ({ tag }: Element): number => tag & ~Tag.Constructed;

function isWithin(name: Element, base: Subtree): boolean | undefined {
  return name.tag === base.tag ? IS_WITHIN[name.tag]?.(name.content, base.content) : undefined;
}

/** A name of a constrained form that cannot be compared is not allowed. */
function isAllowed(name: Element, allPermitted: readonly Subtree[], allExcluded: readonly Subtree[]): boolean {
  const permitted = allPermitted.filter((base) => formOf(base) === formOf(name));
  const excluded = allExcluded.filter((base) => formOf(base) === formOf(name));
  if ([...permitted, ...excluded].some(({ isBounded }) => isBounded)) return false;
  const isPermitted = permitted.length === 0 || permitted.some((base) => isWithin(name, base) === true);
  const mayBeExcluded = excluded.some((base) => isWithin(name, base) !== false);
  return isPermitted && !mayBeExcluded;
}

export function obeysNameConstraints(
  certificate: Certificate,
  isLeaf: boolean,
  authority: Certificate,
  job: Job,
): boolean {
  const constraints = authority.extensions.read(EXTENSION.nameConstraints, NameConstraints);
  if (!constraints) return true;
  const [permitted, excluded] = [subtreesOf(constraints.permitted), subtreesOf(constraints.excluded)];
  const [names, all] = [namesOf(certificate, isLeaf), [...permitted, ...excluded]];
  const comparisons = names.length * all.length;
  if (comparisons > MAX_COMPARISONS) return false;
  const comparedBytes = names.length * sizeOf(all) + all.length * sizeOf(names);
  job.chargeWork(WORK_PER_COMPARISON * comparisons + comparedBytes, 'checking name constraints');
  return names.every((name) => isAllowed(name, permitted, excluded));
}
