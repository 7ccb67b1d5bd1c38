// Signing the parts of a message: SOAP Message Security 1.1 §8.
import { parentOutsideSignature } from '../../../signature/syntax/place.js';
import { WSU } from '../../../xml/selectors/ids.js';
import { DSIG } from '../../../crypto/uris.js';
import { quoteOption, XmlSealError } from '../../../base/errors.js';
import { usageError } from '../../../base/options.js';
import { finish } from '../../../io/chunks.js';
import type { Edit } from '../../../io/outputs/edits.js';
import { cidUri } from '../../../io/mime/headers.js';
import { compile } from '../../../signature/references/compile.js';
import { computeDigest } from '../../../signature/references/compute-digest.js';
import { requestsOf } from '../../../signature/transforms/pipeline.js';
import { DocumentPass } from '../../../signature/digest/document-pass.js';
import { parseReferences } from '../../../signature/syntax/signature.js';
import { uriOf } from '../../../signature/syntax/reference-uri.js';
import { completeSignature } from '../../../signature/sign/complete.js';
import { canonicalization, type ReferenceDraft, referenceMarkup } from '../../../signature/sign/markup/signature.js';
import { signatureMethodOf, type SignPlan } from '../../../signature/sign/plan.js';
import { nameableAmong } from '../../../signature/sign/targets.js';
import { parseFragment } from '../../../xml/elements/parse-fragment.js';
import { Markup, renderAttribute } from '../../../xml/markup.js';
import type { OpenElement } from '../../../xml/reader/open-element.js';
import { Sequence } from '../../../xml/elements/schema.js';
import type { Encrypted } from './encrypting.js';
import { wsse } from '../names.js';
import { newId, type Outbound } from './outbound.js';
import type { Watcher } from '../outline.js';
import { HEADER_PARTS, type Keyword, type Parts } from '../parts.js';
import { COMPLETE_TRANSFORM, CONTENT_TRANSFORM, STR_TRANSFORM } from '../transforms.js';
import { expandIncludes } from '../attachments/xop.js';

/** By ID, the prefixes that are in scope at each element to sign. Signing them lets a receiver read `xsi:type`. */
export type Targets = Map<string, readonly string[]>;

function prefixesAt(element: OpenElement): string[] {
  return [...element.context(true).namespaces.keys()].filter((prefix) => prefix !== '' && prefix !== 'xml');
}

/** Finds what is to be signed, and gives a `wsu:Id` to what has no ID. */
export async function identify(outbound: Outbound, signed: Parts): Promise<Targets> {
  const { naming } = outbound;
  const targets: Targets = new Map();
  const edits: Edit[] = [];
  const idle = new Set(signed.selectors);
  const names = [
    'SignatureConfirmation',
    ...Object.entries(HEADER_PARTS).flatMap(([keyword, name]) => (signed.has(keyword as Keyword) ? [name] : [])),
  ];
  const watch: Watcher = (walk, splicer) => {
    const { reader } = walk;
    const matchers = signed.selectors.map((selector) => ({ selector, matcher: naming.matcher(selector, reader) }));
    let security = 0;
    for (const name of names) reader.watchName(name);
    return (element, role) => {
      const matched = matchers.filter(({ matcher }) => matcher.matches(element));
      if (role === 'Security') security = element.index;
      const isOurs = element.depth === 4 && element.indexAt(3) === security;
      for (const { selector } of matched) idle.delete(selector);
      // `Header/*` cannot mean the header that the signature goes into.
      if (
        role === 'Security' ||
        !(
          matched.length > 0 ||
          (role === 'Body' && signed.has('body')) ||
          (isOurs && names.includes(element.localName))
        )
      )
        return;
      if (role === 'Envelope' || role === 'Header')
        throw new XmlSealError(
          'ERR_SELECTION',
          `the ${role} holds the signature, and cannot be signed. Select what is in it`,
        );
      const prefixes = prefixesAt(element);
      const id = nameableAmong(naming.ids.of(element));
      const newOne = newId('id');
      reader.job.requireWithin('references', targets.set(id ?? newOne, prefixes).size, 'the number of references');
      if (isOurs) outbound.tokenIds.add(id ?? newOne);
      if (id !== undefined) return;
      const inScope = element.context(true).namespaces;
      const prefix = (inScope.get('wsu') ?? WSU) === WSU ? 'wsu' : newId('wsu');
      const attributes =
        (inScope.has(prefix) ? '' : renderAttribute(`xmlns:${prefix}`, WSU)) + renderAttribute(`${prefix}:Id`, newOne);
      splicer.keepUntil(reader.tokenEnd, element.isEmptyTag ? 2 : 1);
      edits.push({
        start: splicer.sourceOffset,
        end: splicer.sourceOffset,
        bytes: reader.decoder.encoding.encode(attributes),
      });
    };
  };
  await outbound.readOutline([watch]);
  for (const { text } of idle)
    throw new XmlSealError(
      'ERR_SELECTION',
      `no element matches ${quoteOption(text)}, so nothing would be signed for it`,
    );
  outbound.edit(edits);
  return targets;
}

/** After encrypting: a target that has gone into ciphertext is signed as that, and so is what says how to decrypt it. */
export async function afterEncrypting(
  outbound: Outbound,
  targets: Targets,
  { ids: dataIds, instructionIds }: Encrypted,
): Promise<Targets> {
  const found: Targets = new Map();
  const { ids } = outbound.naming;
  const wanted = new Set([...targets.keys(), ...instructionIds]);
  const all = new Set([...wanted, ...dataIds]);
  await outbound.readOutline([
    ({ reader }) => {
      ids.watch(reader, all);
      return (element) => {
        // Plaintext may be in the default namespace of its place, which the ciphertext does not use.
        const inScope = (): string[] => [
          ...prefixesAt(element),
          ...(element.context(true).namespaces.has('') ? ['#default'] : []),
        ];
        for (const id of ids.of(element)) if (all.has(id)) found.set(id, inScope());
      };
    },
  ]);
  const missing = [...targets.keys()].filter((id) => !found.has(id));
  if (missing.some((id) => outbound.tokenIds.has(id)))
    throw usageError('a token that is to be signed can be encrypted only after signing');
  return new Map([...found].filter(([id]) => wanted.has(id) || missing.length > 0));
}

/** A token that goes into the header with the signature; or else the reference to it, which the STR transform follows. */
export interface SignedToken {
  readonly id: string;
  readonly markup: Markup;
  readonly isReference: boolean;
}

function draftsOf(
  outbound: Outbound,
  targets: Targets,
  signed: Parts,
  token: SignedToken | undefined,
  { ds, digest, rendering }: SignPlan,
): ReferenceDraft[] {
  const draft = (uri: string, transform: Markup): ReferenceDraft => ({
    uri,
    transforms: [transform],
    digestUri: digest.uri,
  });
  const ofAttachment = ds('Transform', {
    Algorithm: outbound.options.attachmentMode === 'complete' ? COMPLETE_TRANSFORM : CONTENT_TRANSFORM,
  });
  const ofToken = ds(
    'Transform',
    { Algorithm: STR_TRANSFORM },
    wsse(
      'TransformationParameters',
      {},
      canonicalization(ds, 'CanonicalizationMethod', { ...rendering, prefixes: [] }),
    ),
  );
  return [
    ...[...targets].map(([id, inScope]) =>
      draft(
        uriOf(id, false),
        canonicalization(ds, 'Transform', {
          ...rendering,
          prefixes: [...new Set([...inScope, ...rendering.prefixes])],
        }),
      ),
    ),
    ...(signed.has('attachments')
      ? outbound.attachments.map(([contentId]) => draft(cidUri(contentId), ofAttachment))
      : []),
    ...(token
      ? [
          draft(
            `#${token.id}`,
            token.isReference ? ofToken : canonicalization(ds, 'Transform', { ...rendering, prefixes: [] }),
          ),
        ]
      : []),
  ];
}

/** Each is read back and digested as a verifier will. `pending` is markup that a reference may name, and is not there yet. */
async function digested(
  outbound: Outbound,
  drafts: readonly ReferenceDraft[],
  pending: Markup | undefined,
  { ds, settings }: SignPlan,
): Promise<ReferenceDraft[]> {
  const { job } = settings;
  const front = await outbound.front();
  const before = outbound.document;
  outbound.prepend(front, pending);
  const { document } = outbound.isXop ? await expandIncludes(outbound.document, outbound.parts, job) : outbound;
  outbound.document = before;
  const fragment = {
    bytes: Buffer.from(
      ds(
        'Manifest',
        { 'xmlns:ds': DSIG },
        drafts.map((each) => referenceMarkup(ds, each)),
      ).xml,
    ),
    context: front.context,
  };
  const parent = parentOutsideSignature(fragment);
  const pipelines = [];
  for (const reference of parseReferences(new Sequence(parseFragment(fragment, job)), job))
    pipelines.push(await compile(reference, parent, settings));
  const pass = new DocumentPass(
    document.kind,
    { requests: pipelines.flatMap(requestsOf), holding: outbound.session.createHolding() },
    settings,
  );
  await finish(pass.over(document.read()));
  const values: string[] = [];
  for (const pipeline of pipelines)
    values.push((await computeDigest(pipeline, pass, settings)).digest.toString('base64'));
  return drafts.map((draft, index) => ({ ...draft, digestValue: values[index] }));
}

export async function signMessage(
  outbound: Outbound,
  targets: Targets,
  signed: Parts,
  token: SignedToken | undefined,
  plan: SignPlan,
): Promise<Markup> {
  const drafts = draftsOf(outbound, targets, signed, token, plan);
  if (drafts.length === 0)
    throw new XmlSealError('ERR_SELECTION', 'the message has none of the parts that are to be signed');
  const references = await digested(outbound, drafts, token?.markup, plan);
  return new Markup(
    await completeSignature(references, (await outbound.front()).context, signatureMethodOf(plan), plan),
  );
}
