export const XML_URI = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_URI = 'http://www.w3.org/2000/xmlns/';

const START =
  'A-Z_a-z\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}';

/** Sources of regular expressions, for the `u` flag: XML 1.0 §2.3, less the colon. */
export const NAME_CHARACTER = `[\\u0300-\\u036f${START}\\-.0-9\\u00b7\\u203f\\u2040]`;
export const NCNAME = `[${START}]${NAME_CHARACTER}*`;
export const QNAME = `${NCNAME}(?::${NCNAME})?`;

const WHOLE_NCNAME = new RegExp(`^${NCNAME}$`, 'u');

export function isNcName(text: string): boolean {
  return WHOLE_NCNAME.test(text);
}

export const NOT_XML_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** A name as it is written, and as it resolves. `prefix` and `namespaceURI` are empty where there is none. */
export interface XmlName {
  readonly name: string;
  readonly prefix: string;
  readonly localName: string;
  readonly namespaceURI: string;
}

export interface XmlAttribute extends XmlName {
  readonly value: string;
}

/** Namespace URIs by prefix. The default namespace has the empty prefix. */
export type Namespaces = Readonly<Record<string, string>>;

export const NO_NAMESPACES: Namespaces = Object.freeze({});

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(':'), 0));
}

export function localNameOf(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}

export function splitOnSpace(text: string): string[] {
  return text.split(/[ \t\r\n]+/).filter((word) => word !== '');
}

/** The order of canonical XML. JavaScript's own is by UTF-16 unit, which differs beyond the basic plane. */
export function byCodePoint(a: string, b: string): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}

/** As sorting with `byCodePoint`, which is needed only where some text is beyond the basic plane. */
export function sortedByCodePoint(texts: readonly string[]): string[] {
  return texts.toSorted(texts.some((text) => /[\ud800-\udbff]/.test(text)) ? byCodePoint : undefined);
}
