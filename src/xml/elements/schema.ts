// Reading a small element strictly: each child in its place, and nothing left over.
import { quote, XmlSealError } from '../../base/errors.js';
import { base64Error, decodeBase64 } from '../../io/encodings/base64.js';
import type { XmlElement } from './element.js';
import { isBlank, trimSpace } from '../names.js';

export function syntaxError(message: string): XmlSealError {
  return new XmlSealError('ERR_SYNTAX', message);
}

/** The children of an element that may hold no text, taken in order. */
export class Sequence {
  readonly #parent: XmlElement;
  readonly #children: readonly XmlElement[];
  #next = 0;

  constructor(parent: XmlElement) {
    if (parent.content.some((node) => typeof node === 'string' && !isBlank(node))) {
      throw syntaxError(`${parent.localName} may not hold text`);
    }
    this.#parent = parent;
    this.#children = parent.children;
  }

  /** The namespace is the parent's unless given. */
  optional(localName: string, namespaceURI: string = this.#parent.namespaceURI): XmlElement | undefined {
    return this.#children[this.#next]?.is(namespaceURI, localName) ? this.#children[this.#next++] : undefined;
  }

  one(localName: string, namespaceURI?: string): XmlElement {
    const child = this.optional(localName, namespaceURI);
    if (child) return child;
    const found = this.#children[this.#next];
    throw syntaxError(
      `${this.#parent.localName} needs ${localName} ${found ? `where it has ${quote(found.name)}` : 'and has none'}`,
    );
  }

  oneOrMore(localName: string, namespaceURI?: string): XmlElement[] {
    const children = [this.one(localName, namespaceURI)];
    for (let child; (child = this.optional(localName, namespaceURI));) children.push(child);
    return children;
  }

  end(): void {
    const stray = this.#children[this.#next];
    if (stray) throw syntaxError(`${this.#parent.localName} may not hold ${quote(stray.name)} at this place`);
  }
}

export function requiredAttribute(element: XmlElement, name: string): string {
  const value = element.attribute(name);
  if (value === undefined) throw syntaxError(`${element.localName} needs the attribute ${name}`);
  return value;
}

/** The text of an element that may hold nothing else. */
export function simpleText(element: XmlElement): string {
  if (element.children.length > 0) throw syntaxError(`${element.localName} may not hold elements`);
  return element.text;
}

export function base64Value(element: XmlElement): Buffer {
  const bytes = decodeBase64(simpleText(element));
  if (!bytes) throw base64Error(element.localName);
  return bytes;
}

export function smallInteger(element: XmlElement): number {
  const text = trimSpace(simpleText(element));
  if (!/^[+-]?\d{1,9}$/.test(text))
    throw syntaxError(`${element.localName} must be a small whole number, not ${quote(text)}`);
  return Number(text);
}

/** For parameters, which producers put in any order and under more than one namespace. */
export function childNamed(parent: XmlElement, localName: string): XmlElement | undefined {
  const [child, second] = parent.children.filter((each) => each.localName === localName);
  if (second) throw syntaxError(`${parent.localName} may have only one ${localName}`);
  return child;
}

export function requiredChild(parent: XmlElement, localName: string): XmlElement {
  const child = childNamed(parent, localName);
  if (!child) throw syntaxError(`${parent.localName} needs ${localName}`);
  return child;
}

/** An `xs:dateTime`. One without a zone is taken as UTC. */
export function parseDateTime(text: string, what: string): Date {
  const [, local, zone = 'Z'] =
    /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,12})?)(Z|[+-]\d\d:\d\d)?$/.exec(trimSpace(text)) ?? [];
  const date = new Date(`${local}${zone}`);
  if (local === undefined || Number.isNaN(date.getTime()))
    throw syntaxError(`${what} must be a date and time, not ${quote(text)}`);
  return date;
}

export function dateTimeIn(element: XmlElement): Date {
  return parseDateTime(simpleText(element), element.localName);
}
