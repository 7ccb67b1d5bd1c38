// SAML 2.0 Metadata, one entity at a time.
import { writePem } from '../../pki/asn1/pem.js';
import { x509From } from '../../pki/certificates/x509.js';
import { DSIG } from '../../crypto/uris.js';
import { quote } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { BOOLEAN } from '../../base/options.js';
import { decodeBase64 } from '../../io/encodings/base64.js';
import { Input } from '../../io/sources/input.js';
import { itemsOf } from '../../io/operations/items.js';
import { runOperation } from '../../io/operations/operation.js';
import type { Source } from '../../io/sources/source.js';
import { verifyAndRelease } from '../../signature/verify/core-validation.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { recordMatches } from '../../xml/elements/matches.js';
import { trimSpace } from '../../xml/names.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { requiredAttribute, syntaxError } from '../../xml/elements/schema.js';
import { withoutIssuers } from './certificates.js';
import { Clock, earliest, timeIn } from './clock.js';
import { METADATA, SAML_20 } from './names.js';
import { SIGNER_OPTIONS, type SignerOptions } from './options.js';
import { childrenNamed, signerPolicy } from './receiving/reading.js';

export interface MetadataOptions extends SignerOptions {
  spool?: boolean;
}

export interface Endpoint {
  /** Its local name, such as `SingleSignOnService`. */
  readonly type: string;
  readonly binding: string;
  readonly location: string;
  readonly responseLocation: string | undefined;
  readonly index: number | undefined;
  readonly isDefault: boolean;
}

export interface Role {
  /** Its local name, such as `IDPSSODescriptor`. */
  readonly type: string;
  /** The earliest of its own and those around it. Its keys may be kept no longer. */
  readonly validUntil: Date | undefined;
  readonly protocols: readonly string[];
  readonly endpoints: readonly Endpoint[];
  /** In PEM, for `key` and for `to`. One whose use is not stated is in both. */
  readonly signingCertificates: readonly string[];
  readonly encryptionCertificates: readonly string[];
}

export interface Entity {
  readonly entityId: string;
  /** The earliest of its own and those around it. */
  readonly validUntil: Date | undefined;
  /** Its `IDPSSODescriptor` and `SPSSODescriptor`, for 2.0 if it has several. The keys of one role are not those of another. */
  readonly idp: Role | undefined;
  readonly sp: Role | undefined;
  readonly roles: readonly Role[];
  readonly element: XmlElement;
}

const MAX_CHAIN = 16;

/** Reading a certificate is slow, so one that stands alone is taken as it is. */
function certificatesIn(descriptor: XmlElement): Buffer[] {
  const ders = (descriptor.child('KeyInfo', DSIG)?.children ?? [])
    .flatMap((data) => childrenNamed(data, 'X509Certificate', DSIG))
    .flatMap(({ text }) => decodeBase64(text) ?? [])
    .filter(({ length }) => length > 0);
  if (ders.length < 2) return ders;
  if (ders.length > MAX_CHAIN) return [];
  try {
    // A KeyDescriptor is one key.
    return withoutIssuers(ders.map((der) => x509From(der)))
      .slice(0, 1)
      .map(({ raw }) => raw);
  } catch {
    // There is no telling which is meant, and one entity's mistake must not end the aggregate.
    return [];
  }
}

function certificatesFor(role: XmlElement, use: string): readonly string[] {
  return Object.freeze(
    childrenNamed(role, 'KeyDescriptor')
      .filter((descriptor) => (descriptor.attribute('use') ?? use) === use)
      .flatMap(certificatesIn)
      .map((der) => writePem({ label: 'CERTIFICATE', headers: [], der })),
  );
}

function endpointOf(element: XmlElement): Endpoint[] {
  const [binding, location, responseLocation, index, isDefault] = [
    'Binding',
    'Location',
    'ResponseLocation',
    'index',
    'isDefault',
  ].map((name) => element.attribute(name));
  if (binding === undefined || location === undefined) return [];
  return [
    Object.freeze({
      type: element.localName,
      binding,
      location,
      responseLocation,
      index: index === undefined ? undefined : Number(index),
      isDefault: ['true', '1'].includes(trimSpace(isDefault ?? '')),
    }),
  ];
}

function entityOf(
  element: XmlElement,
  validUntil: Date | undefined,
  isLive: (end: Date | undefined) => boolean,
): Entity {
  const roles = element.children
    .filter(
      (child) =>
        child.namespaceURI === METADATA &&
        child.localName.endsWith('Descriptor') &&
        isLive(timeIn(child, 'validUntil')),
    )
    .map((role) =>
      Object.freeze({
        type: role.localName,
        validUntil: earliest(validUntil, timeIn(role, 'validUntil')),
        protocols: Object.freeze(role.attribute('protocolSupportEnumeration')?.split(/\s+/).filter(Boolean) ?? []),
        endpoints: Object.freeze(role.children.flatMap(endpointOf)),
        signingCertificates: certificatesFor(role, 'signing'),
        encryptionCertificates: certificatesFor(role, 'encryption'),
      }),
    );
  const [idp, sp] = ['IDPSSODescriptor', 'SPSSODescriptor'].map((name) => {
    const named = roles.filter(({ type }) => type === name);
    return named.find(({ protocols }) => protocols.includes(SAML_20.protocol)) ?? named[0];
  });
  return Object.freeze({
    entityId: requiredAttribute(element, 'entityID'),
    validUntil,
    idp,
    sp,
    roles: Object.freeze(roles),
    element,
  });
}

async function* entitySteps(input: Input, options: MetadataOptions, job: Job): AsyncGenerator<[Entity], void> {
  const policy = await signerPolicy(options, job);
  const clock = new Clock(options);
  const isLive = (end: Date | undefined): boolean => !end || clock.until(end) > 0;
  /** By depth, the descriptors that are open, each within the last. */
  const open: { index: number; end: Date | undefined }[] = [];
  /** Of the entities that have been accepted, and not yet given. */
  const ends: (Date | undefined)[] = [];
  // An entity's own extensions could hold another, which the federation has not vouched for.
  const accepts = (element: OpenElement): boolean => {
    const { depth, index, attributes } = element;
    const outer = open[depth - 1];
    const isDescriptor =
      element.namespaceURI === METADATA && ['EntityDescriptor', 'EntitiesDescriptor'].includes(element.localName);
    if (depth === 1 && !isDescriptor) throw syntaxError(`the root is ${quote(element.name)}, and no SAML metadata`);
    if (!isDescriptor || (depth > 1 && outer?.index !== element.indexAt(depth - 1))) return false;
    const end = earliest(
      outer?.end,
      timeIn({ attribute: (name) => attributes.find((each) => each.name === name)?.value }, 'validUntil'),
    );
    if (depth === 1) clock.assertWithin(undefined, end, 'the metadata');
    open[depth] = { index: element.localName === 'EntitiesDescriptor' ? index : 0, end };
    const isAccepted = element.localName === 'EntityDescriptor' && isLive(end);
    if (isAccepted) ends.push(end);
    return isAccepted;
  };
  const steps = verifyAndRelease(input, policy);
  const signed = await Input.openPart(steps, job, false);
  try {
    for await (const elements of recordMatches(
      signed,
      { selector: '/*|EntitiesDescriptor|EntityDescriptor', naming: policy.settings.naming, nests: false, accepts },
      job,
    )) {
      for (const element of elements) yield [entityOf(element, ends.shift(), isLive)];
    }
  } finally {
    await signed.close();
    await steps.return(undefined as never);
  }
}

/**
 * Verifies metadata of any size, and then gives its entities one by one. If all of it has expired, this throws. An
 * entity or a role that has is passed over.
 *
 * @example
 * for await (const { entityId, idp } of entities(file('federation.xml'), { key })) keys.set(entityId, idp?.signingCertificates);
 */
export function entities(source: Source, options: MetadataOptions): AsyncIterableIterator<Entity> {
  return itemsOf(
    runOperation(
      { name: 'entities', schema: { ...SIGNER_OPTIONS, spool: BOOLEAN }, isLowMemory: true, steps: entitySteps },
      source,
      { ...options },
    ),
    options,
  );
}
