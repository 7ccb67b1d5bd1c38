import { quoteOption } from '../../base/errors.js';
import { usageError } from '../../base/options.js';
import { isNcName, localNameOf, type Namespaces, prefixOf, trimSpace, XML_URI, type XmlAttribute } from '../names.js';
import type { OpenElement } from '../reader/open-element.js';
import type { Reader } from '../reader/reader.js';
import type { DeclaredIds } from '../dtd/dtd.js';

export const WSU = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd';

interface IdName {
  readonly localName: string;
  /** Undefined for any. */
  readonly namespaceURI?: string | undefined;
}

const KNOWN: readonly IdName[] = [
  { localName: 'Id', namespaceURI: '' },
  { localName: 'ID', namespaceURI: '' },
  { localName: 'id', namespaceURI: '' },
  { localName: 'id', namespaceURI: XML_URI },
  { localName: 'Id', namespaceURI: WSU },
];

export function resolvePrefix(prefix: string, namespaces: Namespaces, where: string): string {
  if (prefix === 'xml') return XML_URI;
  const uri = Object.hasOwn(namespaces, prefix) ? namespaces[prefix] : undefined;
  if (uri !== undefined) return uri;
  throw usageError(
    `the prefix ${quoteOption(prefix)} in ${quoteOption(where)} is unknown. Give it in namespaces, or with --ns`,
  );
}

function parseIdName(name: string, namespaces: Namespaces): IdName {
  const localName = localNameOf(name);
  if (!isNcName(localName)) throw usageError(`${quoteOption(name)} in idAttributes is not the name of an attribute`);
  return { localName, namespaceURI: name.includes(':') ? resolvePrefix(prefixOf(name), namespaces, name) : undefined };
}

/** Which attributes are IDs. */
export class IdAttributes {
  readonly #names: readonly IdName[];

  constructor(extra: readonly string[] = [], namespaces: Namespaces = {}) {
    this.#names = [...KNOWN, ...extra.map((name) => parseIdName(name, namespaces))];
  }

  /** Has scan mode stop at every element with this ID. */
  watch(reader: Reader, ids: Iterable<string>): void {
    for (const { localName } of this.#names) reader.watchIdAttribute(localName);
    for (const id of ids) reader.watchId(id);
  }

  /** Without surrounding whitespace, which a reader that knows the schema would drop too. */
  of(element: OpenElement, declaredIds: DeclaredIds = element.declaredIds): string[] {
    const declared = declaredIds.size > 0 ? declaredIds.get(element.name) : undefined;
    const ids = element.attributes
      .filter((attribute) => this.#isId(attribute) || declared?.has(attribute.name))
      .map(({ value }) => trimSpace(value));
    return ids.length > 1 ? [...new Set(ids)] : ids;
  }

  /** Of an element that is held. */
  among(attributes: readonly XmlAttribute[]): string[] {
    return [...new Set(attributes.filter((attribute) => this.#isId(attribute)).map(({ value }) => trimSpace(value)))];
  }

  #isId({ localName, namespaceURI }: XmlAttribute): boolean {
    return this.#names.some(
      (name) => name.localName === localName && (name.namespaceURI ?? namespaceURI) === namespaceURI,
    );
  }
}
