// Rule 11: the one place where text becomes XML. The escapes are those of canonical XML, which survive being read again.
import { quoteOption } from '../base/errors.js';
import { usageError } from '../base/options.js';
import { NOT_XML_CHARACTER } from './names.js';
import type { OpenElement } from './reader/open-element.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

function escape(text: string, special: RegExp): string {
  if (NOT_XML_CHARACTER.test(text)) throw usageError(`${quoteOption(text)} holds a character that XML does not allow`);
  return text.replace(special, (character) => ESCAPES[character] ?? character);
}

export function escapeText(text: string): string {
  return escape(text, /[&<>\r]/g);
}

/** With a leading space. */
export function renderAttribute(name: string, value: string): string {
  return ` ${name}="${escape(value, /[&<"\t\n\r]/g)}"`;
}

export function declarationName(prefix: string): string {
  return prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
}

/** XML that is already escaped. A plain string is always text. */
export class Markup {
  constructor(readonly xml: string) {}
}

export type Attributes = Readonly<Record<string, string | undefined>>;
export type Content = Markup | string | undefined | readonly Content[];

export function render(content: Content): string {
  if (content === undefined) return '';
  if (typeof content === 'string') return escapeText(content);
  return content instanceof Markup ? content.xml : content.map(render).join('');
}

export function startTag(name: string, attributes: Attributes): string {
  const rendered = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : renderAttribute(key, value),
  );
  return `<${name}${rendered.join('')}>`;
}

/** All that the start tag of the element being visited holds: its namespace declarations, and then its attributes. */
export function attributesOf({ declarations, attributes }: OpenElement): Attributes {
  return Object.fromEntries([
    ...Object.entries(declarations).map(([prefix, uri]) => [declarationName(prefix), uri] as const),
    ...attributes.map(({ name, value }) => [name, value] as const),
  ]);
}

/** The start tag of the element being visited, as a document of its own would need it. */
export function copyOfStartTag(element: OpenElement): string {
  return startTag(element.name, attributesOf(element));
}

/** Names are the caller's to vouch for. An attribute whose value is undefined is left out. */
export function element(name: string, attributes: Attributes = {}, ...content: Content[]): Markup {
  const start = startTag(name, attributes);
  const inner = render(content);
  return new Markup(inner === '' ? `${start.slice(0, -1)}/>` : `${start}${inner}</${name}>`);
}

export type ElementMaker = (localName: string, attributes?: Attributes, ...content: Content[]) => Markup;

/** Makes elements under one prefix, which may be empty. */
export function withPrefix(prefix: string): ElementMaker {
  return (localName, attributes, ...content) =>
    element(prefix === '' ? localName : `${prefix}:${localName}`, attributes, ...content);
}
