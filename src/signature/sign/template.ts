// Finding an unfilled signature in a draft, and the places in it that are to be filled.
import type { FoundSignature } from '../syntax/place.js';
import { parseManifest } from '../syntax/manifest.js';
import type { Manifest } from '../syntax/manifest.js';
import { DSIG, DSIG11 } from '../../crypto/uris.js';
import { quoteOption, XmlSealError } from '../../base/errors.js';
import type { Encoding } from '../../io/encodings/encodings.js';
import { fillKeyInfoSlot, KEY_INFO_SLOTS } from '../../keys/key-info/writer.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { editOf, type Gap, locateContent } from '../../xml/reader/gap.js';
import { render, withPrefix } from '../../xml/markup.js';
import { isBlank, localNameOf } from '../../xml/names.js';
import { DocumentPass } from '../digest/document-pass.js';
import { parseSignature, type Signature } from '../syntax/signature.js';
import { type Draft, edited, survey } from './draft.js';
import type { SignPlan } from './plan.js';
import { crlsIn } from '../../keys/files/key-input.js';
import { requiredAttribute } from '../../xml/elements/schema.js';

export interface Template {
  readonly draft: Draft;
  readonly encoding: Encoding;
  readonly signature: Signature;
  /** Those that stand directly in its objects. */
  readonly manifests: readonly Manifest[];
  /** The content of each element that could be filled, by the element's index. */
  readonly slots: ReadonlyMap<number, Gap>;
}

const SLOT_NAMES: readonly string[] = ['DigestValue', 'SignatureValue', ...KEY_INFO_SLOTS];
const BYTES_PER_SLOT = 64;

function isUnfilled({ fragment }: FoundSignature): boolean {
  return /<((?:[^\s<>:]+:)?SignatureValue)(?: [^<>]*)?>\s*<\/\1>/.test(Buffer.from(fragment.bytes).toString());
}

async function findTemplate(draft: Draft, { options, settings }: SignPlan): Promise<Template> {
  const selector = typeof options.template === 'string' ? settings.naming.selector(options.template) : undefined;
  const keeps = (found: FoundSignature): boolean =>
    draft.index === undefined ? selector !== undefined || isUnfilled(found) : found.index === draft.index;
  const mayHaveManifests = draft.index === undefined || options.objects !== undefined;
  const pass = new DocumentPass(
    draft.kind,
    { collects: selector ?? true, keeps, capturesManifests: mayHaveManifests && 'in objects' },
    settings,
  );
  const { walk, collector } = pass;
  const slots = new Map<number, Gap>();
  const hasEnded = (): boolean => (mayHaveManifests ? collector?.isInSignature : collector?.isCapturing) === false;
  await survey(
    draft,
    pass,
    (splicer) => {
      for (const name of SLOT_NAMES) walk.reader.watchName(name);
      walk.visit((element) => {
        const { index, depth, localName } = element;
        const isInManifest = mayHaveManifests && depth > 2 && localNameOf(element.nameAt(depth - 2)) === 'Manifest';
        const isCaptured = collector?.isInSignature && (collector.isCapturing || isInManifest);
        if (!isCaptured || !SLOT_NAMES.includes(localName) || walk.reader.isInEntity) return;
        settings.job.requireWithin(
          'captureBytes',
          slots.size * BYTES_PER_SLOT,
          'the number of places that a template could have',
        );
        locateContent(walk, splicer, (gap) => slots.set(index, gap));
      });
    },
    () => hasEnded() && collector?.signatures.length !== 0,
  );
  const [found] = collector?.signatures ?? [];
  if (!found) {
    throw new XmlSealError(
      'ERR_SELECTION',
      selector
        ? `no Signature matches ${quoteOption(selector.text)}`
        : 'there is no template: no Signature has an empty SignatureValue',
    );
  }
  const manifests = pass.manifests
    .filter(({ ancestors }) => ancestors.at(-2)?.index === found.index)
    .map((each) => parseManifest(each, settings.job));
  return { draft, encoding: pass.encoding, signature: parseSignature(found, settings.job), manifests, slots };
}

export function slotAt({ slots }: Template, index: number): Gap {
  const gap = slots.get(index);
  if (!gap)
    throw new XmlSealError('ERR_SELECTION', 'a part of the template comes from an entity, so it cannot be filled');
  return gap;
}

function withParts(element: XmlElement): XmlElement[] {
  const isGroup = element.is(DSIG, 'X509Data') || element.is(DSIG, 'X509IssuerSerial');
  return isGroup && element.children.length > 0 ? element.children : [element];
}

function emptyKeyParts(keyInfo: XmlElement | undefined): XmlElement[] {
  const parts = keyInfo?.children.flatMap(withParts).flatMap(withParts) ?? [];
  return parts.filter(
    (part) => [DSIG, DSIG11].includes(part.namespaceURI) && part.children.length === 0 && isBlank(part.text),
  );
}

/** The template, with its `KeyInfo` filled: that adds elements, and may itself be signed, so it comes first. */
export async function readTemplate(draft: Draft, plan: SignPlan): Promise<Template> {
  const template = await findTemplate(draft, plan);
  const edits = [];
  for (const part of emptyKeyParts(template.signature.keyInfo)) {
    const slot = KEY_INFO_SLOTS.find((name) => name === part.localName);
    // xmlsec's templates have an empty KeyName whether or not the key has a name.
    if (!slot || (slot === 'KeyName' && plan.signer.name === undefined)) continue;
    const digest = slot === 'X509Digest' ? plan.settings.digest(requiredAttribute(part, 'Algorithm')) : undefined;
    const content = await fillKeyInfoSlot(slot, {
      entry: plan.signer,
      ds: withPrefix(part.prefix),
      digest,
      crls: crlsIn(plan.options.crl),
    });
    edits.push(editOf(slotAt(template, template.signature.index + part.ordinal), render(content), template.encoding));
  }
  return edits.length > 0 ? findTemplate(edited(draft, edits), plan) : template;
}
