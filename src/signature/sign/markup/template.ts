// The signature that the options describe, as a template: all of it but the digests and the value.
import { DSIG } from '../../../crypto/uris.js';
import { ANY, checkOptions, listOf, STRING, toList, usageError } from '../../../base/options.js';
import { checkPrefixList } from '../../../xml/c14n/canonicalize.js';
import { checkedMarkup } from '../../../xml/elements/checked-markup.js';
import type { Content, Markup } from '../../../xml/markup.js';
import { parseTarget, uriOf } from '../../syntax/reference-uri.js';
import {
  canonicalization,
  type ReferenceDraft,
  referenceMarkup,
  signatureMarkup,
  usualTransforms,
} from './signature.js';
import type { SignOptions } from '../options.js';
import type { SignPlan } from '../plan.js';
import {
  ID,
  OBJECT_OPTIONS,
  type ObjectOptions,
  REFERENCE_OPTIONS,
  type ReferenceOptions,
} from '../reference-options.js';
import type { TargetId } from '../targets.js';
import { transformMarkup } from './transforms.js';

/** What the references need to know of the document that the signature goes into. */
export interface Setting {
  readonly selected: ReadonlyMap<string, readonly TargetId[]>;
  /** Whether the signature will be inside the element with this ID, or for undefined, in the document at all. */
  encloses(id: TargetId): boolean;
}

/** Checks them too, since they are nested too deep for the operation's own check. */
export function allReferenceOptions({ select, references = [], objects = [] }: SignOptions): ReferenceOptions[] {
  for (const object of objects) {
    checkOptions(object, OBJECT_OPTIONS, 'an object');
    checkOptions<Partial<ObjectOptions['manifest']>>(
      object.manifest,
      { id: ID, references: listOf(ANY) },
      'a manifest',
    );
    checkOptions<Partial<ObjectOptions['properties']>>(object.properties, { id: ID, items: listOf(ANY) }, 'properties');
  }
  const all = [
    ...toList(select).map((text) => ({ select: text })),
    ...references,
    ...objects.flatMap(({ manifest }) => toList(manifest?.references)),
  ];
  for (const reference of all) checkOptions<ReferenceOptions>(reference, REFERENCE_OPTIONS, 'a reference');
  return all;
}

function transformsFor(uri: string | undefined, options: ReferenceOptions, plan: SignPlan, setting: Setting): Markup[] {
  if (options.transforms) return options.transforms.map((transform) => transformMarkup(transform, plan));
  const { method = plan.options.method ?? 'exc-c14n', comments = plan.rendering.comments } = options;
  const prefixes = options.prefixes ?? (method === 'exc-c14n' ? plan.rendering.prefixes : []);
  checkPrefixList(method, prefixes);
  const target = parseTarget(uri);
  if (target.kind === 'internal')
    return usualTransforms(plan.ds, { method, comments, prefixes }, setting.encloses(target.id));
  return options.method ? [canonicalization(plan.ds, 'Transform', { method, comments, prefixes })] : [];
}

function draftsOf(options: ReferenceOptions, plan: SignPlan, setting: Setting): ReferenceDraft[] {
  const { uri, select, id, type, digest, comments = plan.rendering.comments } = options;
  const uris =
    select === undefined ? [uri] : toList(setting.selected.get(select)).map((target) => uriOf(target, comments));
  if (uri !== undefined && select !== undefined) throw usageError('a reference takes either uri or select');
  if (id !== undefined && uris.length > 1) throw usageError('a reference that has an id must select one element');
  const digestUri = digest === undefined ? plan.digest.uri : plan.settings.uriOf('digests', digest);
  return uris.map((each) => ({
    uri: each,
    id,
    type,
    digestUri,
    transforms: transformsFor(each, options, plan, setting),
  }));
}

function objectMarkup(
  { id, mimeType, encoding, xml, text, manifest, properties }: ObjectOptions,
  plan: SignPlan,
  setting: Setting,
): Markup {
  const { ds, options } = plan;
  const checked = (content: string): Markup =>
    checkedMarkup(content, 'the XML of an object', { [plan.prefix]: DSIG }, plan.settings.job);
  const members = toList(manifest?.references).flatMap((reference) => draftsOf(reference, plan, setting));
  const items = toList(properties?.items).map((item) => {
    checkOptions<Partial<typeof item>>(item, { id: ID, xml: STRING }, 'a property');
    if (options.id === undefined || !item.xml)
      throw usageError('a property needs xml, and the signature an id for it to point at');
    return ds('SignatureProperty', { Id: item.id, Target: `#${options.id}` }, checked(item.xml));
  });
  return ds(
    'Object',
    { Id: id, MimeType: mimeType, Encoding: encoding },
    text,
    xml === undefined ? undefined : checked(xml),
    manifest &&
      ds(
        'Manifest',
        { Id: manifest.id },
        members.map((member) => referenceMarkup(ds, member)),
      ),
    properties && ds('SignatureProperties', { Id: properties.id }, items),
  );
}

/** `own` are the references that the shape of the signature brings, and `lastObject` is the enveloping one. */
export function templateMarkup(
  own: readonly ReferenceOptions[],
  plan: SignPlan,
  setting: Setting,
  lastObject?: Content,
): string {
  const { select, references = [], objects = [] } = plan.options;
  const selected = new Set(toList(select).flatMap((text) => setting.selected.get(text) ?? []));
  const all = [...own, ...[...selected].map((id) => ({ uri: uriOf(id, plan.rendering.comments) })), ...references];
  const drafts = all.flatMap((reference) => draftsOf(reference, plan, setting));
  return signatureMarkup(plan, drafts, undefined, [
    objects.map((object) => objectMarkup(object, plan, setting)),
    lastObject,
  ]).xml;
}
