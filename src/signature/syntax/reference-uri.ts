// What a reference's URI points at: XML Signature 1.1 §4.4.3.2 and §4.4.3.3.
import { quote, XmlSealError } from '../../base/errors.js';

export type Target =
  /**
   * In the signature's own document: an element by ID, what a `pointer` selects, or all of it. Only the XPointer forms
   * keep comments.
   */
  | { readonly kind: 'internal'; readonly id?: string; readonly pointer?: string; readonly keepsComments: boolean }
  | { readonly kind: 'external' };

export const URI_KINDS = ['document', 'id', 'xpointer', 'external'] as const;

/** `""`, `#id`, any `#xpointer()`, and all else, a missing URI included. */
export type UriKind = (typeof URI_KINDS)[number];

const XPOINTER_ID = /^xpointer\(\s*id\(\s*(?:'([^'\s]+)'|"([^"\s]+)")\s*\)\s*\)$/;

function unescape(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

export function parseTarget(uri: string | undefined): Target {
  if (uri === '') return { kind: 'internal', keepsComments: false };
  if (!uri?.startsWith('#')) return { kind: 'external' };
  const fragment = unescape(uri.slice(1));
  if (fragment === 'xpointer(/)') return { kind: 'internal', keepsComments: true };
  const pointer = XPOINTER_ID.exec(fragment);
  if (pointer) return { kind: 'internal', id: pointer[1] ?? pointer[2], keepsComments: true };
  if (fragment.includes('(')) return { kind: 'internal', pointer: fragment, keepsComments: true };
  if (/^\S+$/.test(fragment)) return { kind: 'internal', id: fragment, keepsComments: false };
  throw new XmlSealError('ERR_SYNTAX', `the URI ${quote(uri)} is neither an ID nor an XPointer`);
}

export function kindOfUri(target: Target): UriKind {
  if (target.kind === 'external') return 'external';
  if (target.keepsComments) return 'xpointer';
  return target.id === undefined ? 'document' : 'id';
}

export function uriOf(id: string | undefined, keepsComments: boolean): string {
  const escaped = id?.replaceAll('%', '%25');
  if (keepsComments) return escaped === undefined ? '#xpointer(/)' : `#xpointer(id('${escaped}'))`;
  return escaped === undefined ? '' : `#${escaped}`;
}

/** The XPath in a pointer that ends in `xpointer(…)`, without its escapes. */
export function expressionInPointer(pointer: string): string {
  return pointer.slice(pointer.indexOf('xpointer(') + 'xpointer('.length, -1).replace(/\^([()^])/g, '$1');
}
