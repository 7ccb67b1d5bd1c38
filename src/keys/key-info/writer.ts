// Writes the children of a KeyInfo: XML Signature 1.1 §4.5.
import { type Digest, DIGESTS } from '../../crypto/digests.js';
import { DSIG11 } from '../../crypto/uris.js';
import { usageError } from '../../base/options.js';
import { type Content, element, type ElementMaker, type Markup } from '../../xml/markup.js';
import { type KeyEntry, publicPartOf } from '../key.js';

export const KEY_INFO_PARTS = [
  'certificate',
  'chain',
  'issuer-serial',
  'subject-name',
  'ski',
  'digest',
  'name',
  'value',
  'der',
  'none',
] as const;

/** What to say about the key in `KeyInfo`. `value` is `KeyValue`, and `der` is `DEREncodedKeyValue`. */
export type KeyInfoPart = (typeof KEY_INFO_PARTS)[number];

/** A verifier has the root, but cannot get to it without the certificates between. */
export function defaultKeyInfo({ name, chain }: KeyEntry): KeyInfoPart[] {
  const hasIntermediate = chain[1] !== undefined && chain[1].subject !== chain[1].issuer;
  const certificates: KeyInfoPart = hasIntermediate ? 'chain' : 'certificate';
  return [...(name === undefined ? [] : ['name' as const]), ...(chain.length === 0 ? [] : [certificates])];
}

export interface KeyInfoContext {
  readonly entry: KeyEntry;
  /** Makes the elements of XML Signature. */
  readonly ds: ElementMaker;
  /** For `X509Digest`. */
  readonly digest?: Digest | undefined;
  /** In DER. */
  readonly crls?: readonly Uint8Array[];
}

/** Gives the content of one element of `KeyInfo`, or undefined where the key has nothing for it. */
type Filler = (context: KeyInfoContext) => Content | Promise<Content>;

const SHA256 = DIGESTS.named('sha256');
const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

function fromNames(
  pick: (names: Record<'subject' | 'issuer' | 'serialNumber' | 'keyId', string>, ds: ElementMaker) => Content,
): Filler {
  return async ({ entry: { chain }, ds }) =>
    chain[0] && pick((await import('./certificate-hints.js')).namesFor(chain[0]), ds);
}

const FILLERS = {
  KeyName: ({ entry }) => entry.name,
  KeyValue: async ({ entry, ds }) => (await import('./key-value.js')).writeKeyValue(publicPartOf(entry.key), ds),
  DEREncodedKeyValue: ({ entry: { key } }) =>
    key.type === 'secret' ? undefined : base64(publicPartOf(key).export({ format: 'der', type: 'spki' })),
  X509Data: ({ entry: { chain }, ds }) =>
    chain.length > 0 ? chain.map(({ raw }) => ds('X509Certificate', {}, base64(raw))) : undefined,
  X509Certificate: ({ entry: { chain } }) => chain[0] && base64(chain[0].raw),
  X509IssuerSerial: fromNames(({ issuer, serialNumber }, ds) => [
    ds('X509IssuerName', {}, issuer),
    ds('X509SerialNumber', {}, serialNumber),
  ]),
  X509IssuerName: fromNames(({ issuer }) => issuer),
  X509SerialNumber: fromNames(({ serialNumber }) => serialNumber),
  X509SubjectName: fromNames(({ subject }) => subject),
  X509SKI: fromNames(({ keyId }) => keyId),
  X509Digest: async ({ entry: { chain }, digest = SHA256 }) =>
    chain[0] && base64((await import('./certificate-hints.js')).digestOfCertificate(chain[0], digest)),
  X509CRL: ({ crls }) => (crls?.[0] ? base64(crls[0]) : ''),
} satisfies Record<string, Filler>;

export type KeyInfoSlot = keyof typeof FILLERS;
export const KEY_INFO_SLOTS = Object.keys(FILLERS) as readonly KeyInfoSlot[];

/** The content of an element of `KeyInfo`, as a template or the caller asks for it. */
export async function fillKeyInfoSlot(slot: KeyInfoSlot, context: KeyInfoContext): Promise<Content> {
  const content = await FILLERS[slot](context);
  if (content !== undefined) return content;
  const remedy =
    slot === 'KeyName'
      ? 'Give it a name, as NAME=FILE or { name, key }'
      : slot.startsWith('X509')
        ? 'Give its certificate'
        : 'It is of another kind';
  throw usageError(`KeyInfo is to have ${slot}, and the key has nothing for that. ${remedy}`);
}

/** The content of a `KeyInfo`. */
export async function writeKeyInfo(parts: readonly KeyInfoPart[], context: KeyInfoContext): Promise<Markup[]> {
  const { ds, entry, crls = [] } = context;
  const dsig11: ElementMaker = (name, attributes, ...content) =>
    element(name, { xmlns: DSIG11, ...attributes }, content);
  const part = async (name: KeyInfoPart, slot: KeyInfoSlot, make = ds, attributes = {}): Promise<Markup[]> =>
    parts.includes(name) ? [make(slot, attributes, await fillKeyInfoSlot(slot, context))] : [];
  const chain = parts.includes('chain') ? entry.chain : entry.chain.slice(0, 1);
  const x509Data: Content[] = [
    ...(await part('issuer-serial', 'X509IssuerSerial')),
    ...(await part('ski', 'X509SKI')),
    ...(await part('subject-name', 'X509SubjectName')),
    ...(await part('digest', 'X509Digest', dsig11, { Algorithm: SHA256.uri })),
    ...(parts.includes('certificate') || parts.includes('chain')
      ? [await fillKeyInfoSlot('X509Data', { ...context, entry: { ...entry, chain } })]
      : []),
    ...crls.map((crl) => ds('X509CRL', {}, base64(crl))),
  ];
  return [
    ...(await part('name', 'KeyName')),
    ...(await part('value', 'KeyValue')),
    ...(await part('der', 'DEREncodedKeyValue', dsig11)),
    ...(x509Data.length > 0 ? [ds('X509Data', {}, x509Data)] : []),
  ];
}
