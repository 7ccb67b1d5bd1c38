// Which certificates a revocation list covers, and for which reasons: RFC 5280 §6.3.3 (b) and (d).
import { type Certificate, EXTENSION } from '../certificates/certificate.js';
import { childrenOf, elementOf, encodeElement, Tag } from '../asn1/der.js';
import { decodeName, keyOfName, type Name } from '../certificates/name.js';
import { FORM } from '../paths/general-names.js';
import { define } from '../asn1/schema.js';
import { Any, AnySequence, type BitString, type Extensions, leadingBits } from '../asn1/structures.js';

export const ISSUING_DISTRIBUTION_POINT = '2.5.29.28';
/** ReasonFlags as 16 bits, from keyCompromise to aACompromise. The first bit is unused. */
export const ALL_REASONS = 0x7f80;
const FULL_NAME = 0xa0;

interface Point {
  name?: Buffer;
  reasons?: BitString;
  crlIssuer?: Buffer[];
}

interface IssuingPoint {
  name?: Buffer;
  onlyUsers?: boolean;
  onlyCas?: boolean;
  onlySomeReasons?: BitString;
  isIndirect?: boolean;
  onlyAttributes?: boolean;
}

const IssuingDistributionPoint = define<IssuingPoint>('IssuingDistributionPoint', function () {
  this.seq().obj(
    this.key('name').optional().explicit(0).use(Any),
    this.key('onlyUsers').optional().implicit(1).bool(),
    this.key('onlyCas').optional().implicit(2).bool(),
    this.key('onlySomeReasons').optional().implicit(3).bitstr(),
    this.key('isIndirect').optional().implicit(4).bool(),
    this.key('onlyAttributes').optional().implicit(5).bool(),
  );
});
const DistributionPoint = define<Point>('DistributionPoint', function () {
  this.seq().obj(
    this.key('name').optional().explicit(0).use(Any),
    this.key('reasons').optional().implicit(1).bitstr(),
    this.key('crlIssuer').optional().implicit(2).seqof(Any),
  );
});
const DistributionPoints = define<Point[]>('CRLDistributionPoints', function () {
  this.seqof(DistributionPoint);
});

/** What a list says of itself. Names are as `keyOfGeneralName` gives them. */
export interface Scope extends Omit<IssuingPoint, 'name'> {
  readonly issuer: Name;
  readonly issuerKey: string;
  readonly names: ReadonlySet<string> | undefined;
}

/** Equal where the names match. For a directory name it is `keyOfName`, which no other form's hex can be. */
export function keyOfGeneralName(name: Buffer): string {
  const { tag, content } = elementOf(name);
  return tag === FORM.directory ? keyOfName(decodeName(content)) : name.toString('hex');
}

/** §4.2.1.13: a relative name is appended to the name of the list's issuer. */
function namesOf(pointName: Buffer, crlIssuer: Name): string[] {
  const { tag, content } = elementOf(pointName);
  if (tag === FULL_NAME) return childrenOf(pointName).map(keyOfGeneralName);
  const relative = decodeName(encodeElement(Tag.Sequence, encodeElement(Tag.Set, content)));
  return [keyOfName([...crlIssuer, ...relative])];
}

export function scopeOf(issuer: Name, extensions: Extensions): Scope {
  const { name, ...flags } = extensions.read(ISSUING_DISTRIBUTION_POINT, IssuingDistributionPoint) ?? {};
  return { ...flags, issuer, issuerKey: keyOfName(issuer), names: name && new Set(namesOf(name, issuer)) };
}

const maskOf = (reasons: BitString | undefined): number => (reasons ? leadingBits(reasons) : ALL_REASONS) & ALL_REASONS;

function isForKindOf({ isCa }: Certificate, { onlyUsers, onlyCas, onlyAttributes }: Scope): boolean {
  const isForOtherKind = isCa ? onlyUsers : onlyCas;
  return !isForOtherKind && !onlyAttributes;
}

function isIssuerOfPoint(scope: Scope, { crlIssuer }: Point, { issuerKey }: Certificate): boolean {
  if (!crlIssuer) return scope.issuerKey === issuerKey;
  return scope.isIndirect === true && crlIssuer.map(keyOfGeneralName).includes(scope.issuerKey);
}

function hasOneOf({ names: own }: Scope, names: readonly string[]): boolean {
  return !own || names.some((name) => own.has(name));
}

/**
 * The reasons for which a list covers a certificate. That is none where the list is another partition of the right
 * issuer's, and undefined where it has nothing to do with the certificate.
 */
export function reasonsCovered(scope: Scope, certificate: Certificate): number | undefined {
  const { extensions, issuerKey } = certificate;
  const isFromIssuer = scope.issuerKey === issuerKey;
  if (!isForKindOf(certificate, scope) || !(isFromIssuer || scope.isIndirect)) return undefined;
  const allPoints = extensions.read(EXTENSION.crlDistributionPoints, DistributionPoints) ?? [];
  const points = allPoints.filter((point) => isIssuerOfPoint(scope, point, certificate));
  if (!isFromIssuer && points.length === 0) return undefined;

  const matching = points.filter(({ name, crlIssuer = [] }) =>
    hasOneOf(scope, name ? namesOf(name, scope.issuer) : crlIssuer.map(keyOfGeneralName)),
  );
  const ofList = maskOf(scope.onlySomeReasons);
  if (matching.length > 0) return ofList & matching.reduce((mask, { reasons }) => mask | maskOf(reasons), 0);
  // The end of §6.3.3: any other list of the issuer's is taken to come from a point that has the issuer's names.
  const otherNames = extensions.read(EXTENSION.issuerAltName, AnySequence)?.map(keyOfGeneralName) ?? [];
  return isFromIssuer && hasOneOf(scope, [issuerKey, ...otherNames]) ? ofList : 0;
}
