// RFC 5280 §6.1, for a relying party that accepts any policy. Only a CA that demands an explicit one can fail it, and
// since no particular policy is asked for, the set of those still valid stands in for the tree.
import { type Certificate, EXTENSION } from '../certificates/certificate.js';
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

function mapped(valid: ReadonlySet<string>, { extensions }: Certificate, mayMap: boolean): Set<string> {
  const mappings = extensions.read(EXTENSION.policyMappings, Mappings) ?? [];
  const sources = new Set(mappings.map(({ from }) => from));
  const targets = mappings
    .filter(({ from }) => mayMap && (valid.has(from) || valid.has(ANY_POLICY)))
    .map(({ to }) => to);
  return new Set([...[...valid].filter((policy) => !sources.has(policy)), ...targets]);
}

/** §6.1.4 (a) forbids it. */
export function mapsAnyPolicy({ extensions }: Certificate): boolean {
  const mappings = extensions.read(EXTENSION.policyMappings, Mappings) ?? [];
  return mappings.some(({ from, to }) => from === ANY_POLICY || to === ANY_POLICY);
}

/** `path` runs from the certificate below the root down to the signer's. */
export function satisfiesPolicies(path: readonly Certificate[]): boolean {
  let valid = new Set([ANY_POLICY]);
  // How many more certificates until a policy is required, mapping is forbidden, and anyPolicy no longer counts.
  let [explicit, mapping, any] = [Infinity, Infinity, Infinity];
  for (const certificate of path) {
    const { extensions } = certificate;
    const isLeaf = certificate === path.at(-1);
    const step = isLeaf || certificate.issuerKey !== certificate.subjectKey ? 1 : 0;
    const stated = extensions.read(EXTENSION.certificatePolicies, Policies)?.map(({ id }) => id) ?? [];
    const kept = stated.includes(ANY_POLICY) && (any > 0 || step === 0) ? valid : [];
    const before = valid;
    valid = new Set([
      ...kept,
      ...stated.filter((policy) => policy !== ANY_POLICY && (before.has(policy) || before.has(ANY_POLICY))),
    ]);
    if (explicit <= 0 && valid.size === 0) return false;
    if (!isLeaf) valid = mapped(valid, certificate, mapping > 0);
    const constraints = extensions.read(EXTENSION.policyConstraints, Constraints);
    explicit = Math.min(explicit - step, constraints?.explicit?.toNumber() ?? Infinity);
    mapping = Math.min(mapping - step, constraints?.mapping?.toNumber() ?? Infinity);
    any = Math.min(any - step, extensions.read(EXTENSION.inhibitAnyPolicy, SkipCerts)?.toNumber() ?? Infinity);
  }
  return explicit > 0 || valid.size > 0;
}
