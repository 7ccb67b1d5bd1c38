// The XML of a new signature. It has no whitespace of its own, so there is none for a formatter to disagree about.
import { CANONICALIZATIONS } from '../../../crypto/canonicalizations.js';
import { DSIG, EXC_C14N } from '../../../crypto/uris.js';
import type { Rendering } from '../../../xml/c14n/canonical-writer.js';
import { type Content, declarationName, element, type ElementMaker, type Markup } from '../../../xml/markup.js';
import { TRANSFORMS } from '../../transforms/table.js';
import type { SignPlan } from '../plan.js';

export interface ReferenceDraft {
  readonly uri: string | undefined;
  readonly id?: string | undefined;
  readonly type?: string | undefined;
  readonly transforms: readonly Markup[];
  readonly digestUri: string;
  /** In base64. Undefined in a template. */
  readonly digestValue?: string;
}

/** The place of `SignedInfo` among the elements of a signature. */
export const SIGNED_INFO_ORDINAL = 1;

export function canonicalization(
  ds: ElementMaker,
  localName: string,
  { method, comments, prefixes }: Rendering,
): Markup {
  const uri = CANONICALIZATIONS.all.find((known) => known.method === method && known.comments === comments)?.uri;
  const list = element('ec:InclusiveNamespaces', { 'xmlns:ec': EXC_C14N, PrefixList: prefixes.join(' ') });
  return ds(localName, { Algorithm: uri }, prefixes.length > 0 ? list : undefined);
}

export function usualTransforms(ds: ElementMaker, rendering: Rendering, isEnveloped: boolean): Markup[] {
  return [
    ...(isEnveloped ? [ds('Transform', { Algorithm: TRANSFORMS.named('enveloped').uri })] : []),
    canonicalization(ds, 'Transform', rendering),
  ];
}

export function referenceMarkup(
  ds: ElementMaker,
  { uri, id, type, transforms, digestUri, digestValue }: ReferenceDraft,
): Markup {
  return ds(
    'Reference',
    { Id: id, Type: type, URI: uri },
    transforms.length > 0 ? ds('Transforms', {}, transforms) : undefined,
    ds('DigestMethod', { Algorithm: digestUri }),
    ds('DigestValue', {}, digestValue),
  );
}

export function signatureMarkup(
  plan: SignPlan,
  references: readonly ReferenceDraft[],
  value?: string,
  objects?: Content,
): Markup {
  const { ds, options } = plan;
  return ds(
    'Signature',
    { [declarationName(plan.prefix)]: DSIG, Id: options.id },
    ds(
      'SignedInfo',
      {},
      canonicalization(ds, 'CanonicalizationMethod', plan.signedInfoRendering),
      plan.algorithm,
      references.map((reference) => referenceMarkup(ds, reference)),
    ),
    ds('SignatureValue', {}, value),
    plan.keyInfo.length > 0 ? ds('KeyInfo', { Id: options.keyInfoId }, plan.keyInfo) : undefined,
    objects,
  );
}
