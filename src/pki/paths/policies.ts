// RFC 5280 §6.1, for a relying party that accepts any policy. Only a CA that demands an explicit one can fail it, and
// since no particular policy is asked for, the set of those still valid stands in for the tree.
import { type Certificate, EXTENSION, isSelfIssued } from '../certificates/certificate.js';
import type { ObjectId } from '../asn1/object-identifier.js';
import { define } from '../asn1/schema.js';
import { type BigNumber } from '../asn1/structures.js';

const ANY_POLICY = '2.5.29.32.0';

const Policy = define('PolicyInformation', function () {
  this.seq().obj(this.key('id').objid());
});
const Policies = define<{ id: ObjectId }[]>('CertificatePolicies', function () {
  this.seqof(Policy);
});
const Mapping = define('PolicyMapping', function () {
  this.seq().obj(this.key('from').objid(), this.key('to').objid());
});
const Mappings = define<{ from: ObjectId; to: ObjectId }[]>('PolicyMappings', function () {
  this.seqof(Mapping);
});
const Constraints = define<{ explicit?: BigNumber; mapping?: BigNumber }>('PolicyConstraints', function () {
  this.seq().obj(this.key('explicit').optional().implicit(0).int(), this.key('mapping').optional().implicit(1).int());
});
const SkipCerts = define<BigNumber>('InhibitAnyPolicy', function () {
  this.int();
});

/** §6.1.4 (b). */
function mapped(
  valid: ReadonlySet<string>,
  { extensions }: Certificate,
  { allowsMapping }: { allowsMapping: boolean },
): Set<string> {
  const mappings = extensions.read(EXTENSION.policyMappings, Mappings) ?? [];
  const sources = new Set(mappings.map(({ from }) => from));
  const targets = mappings
    .filter(({ from }) => allowsMapping && (valid.has(from) || valid.has(ANY_POLICY)))
    .map(({ to }) => to);
  return new Set([...[...valid].filter((policy) => !sources.has(policy)), ...targets]);
}

/** §6.1.4 (a) forbids it. */
export function mapsAnyPolicy({ extensions }: Certificate): boolean {
  const mappings = extensions.read(EXTENSION.policyMappings, Mappings) ?? [];
  return mappings.some(({ from, to }) => from === ANY_POLICY || to === ANY_POLICY);
}

/** §6.1.3 (d) and (e): the policies that are still valid once a certificate has stated its own. */
function narrowed(
  valid: ReadonlySet<string>,
  { extensions }: Certificate,
  { allowsAny }: { allowsAny: boolean },
): Set<string> {
  const stated = extensions.read(EXTENSION.certificatePolicies, Policies)?.map(({ id }) => id) ?? [];
  const matched = stated.filter((policy) => policy !== ANY_POLICY && (valid.has(policy) || valid.has(ANY_POLICY)));
  const keepsAll = allowsAny && stated.includes(ANY_POLICY);
  return new Set(keepsAll ? [...valid, ...matched] : matched);
}

/** `path` runs from the certificate below the root down to the signer's. */
export function satisfiesPolicies(path: readonly Certificate[]): boolean {
  let valid = new Set([ANY_POLICY]);
  // §6.1.2 (d) to (f): how many more certificates until a policy is required, or mapping or anyPolicy is inhibited.
  let explicitPolicy = Infinity;
  let policyMapping = Infinity;
  let inhibitAnyPolicy = Infinity;
  for (const certificate of path) {
    const isLeaf = certificate === path.at(-1);
    const isSelfIssuedCa = !isLeaf && isSelfIssued(certificate);
    valid = narrowed(valid, certificate, { allowsAny: inhibitAnyPolicy > 0 || isSelfIssuedCa });
    if (!isLeaf) valid = mapped(valid, certificate, { allowsMapping: policyMapping > 0 });

    // §6.1.4 (h) to (j), and §6.1.5 (a) and (b).
    const step = isSelfIssuedCa ? 0 : 1;
    const constraints = certificate.extensions.read(EXTENSION.policyConstraints, Constraints);
    const skipCerts = certificate.extensions.read(EXTENSION.inhibitAnyPolicy, SkipCerts);
    explicitPolicy = Math.min(explicitPolicy - step, constraints?.explicit?.toNumber() ?? Infinity);
    policyMapping = Math.min(policyMapping - step, constraints?.mapping?.toNumber() ?? Infinity);
    inhibitAnyPolicy = Math.min(inhibitAnyPolicy - step, skipCerts?.toNumber() ?? Infinity);
  }
  // This also settles §6.1.3 (f), since the count never rises and an empty set stays empty.
  return explicitPolicy > 0 || valid.size > 0;
}
