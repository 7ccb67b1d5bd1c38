import { WSU } from '../../xml/selectors/ids.js';
import { hash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { DSIG, XMLENC } from '../../crypto/uris.js';
import { quote, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { descendantsOf, type XmlElement } from '../../xml/elements/element.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import type { Fragment } from '../../xml/elements/fragment.js';
import type { IdAttributes } from '../../xml/selectors/ids.js';
import { base64Value, requiredChild, syntaxError } from '../../xml/elements/schema.js';
import type { NameTest, Selector, Step } from '../../xml/selectors/selector.js';
import { WSSE } from './names.js';
import type { Outline } from './outline.js';

/** The element with a place in document order, or its children of a name. */
export function selectorAt(
  text: string,
  { index, localName }: { index: number; localName: string },
  children?: NameTest,
): Selector {
  const path: Step[] = [{ isDeep: true, name: { localName }, predicates: [{ kind: 'index', index }] }];
  return { text, paths: [children ? [...path, { isDeep: false, name: children, predicates: [] }] : path] };
}

export function sha1OfEncryptedKey(encryptedKey: XmlElement): string {
  return hash('sha1', base64Value(requiredChild(requiredChild(encryptedKey, 'CipherData'), 'CipherValue')), 'base64');
}

interface ParsedHeader {
  readonly fragment: Fragment;
  readonly children: readonly XmlElement[];
  /** The first two elements that have each ID. */
  readonly byId: ReadonlyMap<string, readonly XmlElement[]>;
}

/** Most stages of opening leave the header as it was.  */
const lastByJob = new WeakMap<Job, ParsedHeader>();

function areSame(a: Fragment, b: Fragment): boolean {
  return (
    Buffer.compare(a.bytes, b.bytes) === 0 && isDeepStrictEqual([...a.context.namespaces], [...b.context.namespaces])
  );
}

function parseOnce(fragment: Fragment, ids: IdAttributes, job: Job): ParsedHeader {
  const last = lastByJob.get(job);
  if (last && areSame(last.fragment, fragment)) return last;
  const root = parseFragment(fragment, job);
  const byId = new Map<string, XmlElement[]>();
  for (const element of descendantsOf(root)) {
    if (element.attributes.length === 0) continue;
    for (const id of ids.among(element.attributes)) byId.set(id, [...(byId.get(id) ?? []), element].slice(0, 2));
  }
  const parsed = { fragment, children: root.children, byId };
  lastByJob.set(job, parsed);
  return parsed;
}

/** The `Security` header that is for us, as it is at one stage of opening. */
export class SecurityHeader {
  readonly fragment: Fragment;
  readonly children: readonly XmlElement[];
  readonly #index: number;
  #bySha1: Map<string, XmlElement> | undefined;
  readonly #byId: ParsedHeader['byId'];

  constructor({ security }: Outline, ids: IdAttributes, job: Job) {
    if (!security) throw new XmlSealError('ERR_NO_SIGNATURE', 'the message has no Security header for this actor');
    const { children, byId } = parseOnce(security.fragment, ids, job);
    this.fragment = security.fragment;
    this.children = children;
    this.#index = security.index;
    this.#byId = byId;
  }

  get signatures(): XmlElement[] {
    return this.all(DSIG, 'Signature');
  }

  get encryptedKeys(): XmlElement[] {
    return this.all(XMLENC, 'EncryptedKey');
  }

  get timestamp(): XmlElement | undefined {
    return this.#atMostOne(WSU, 'Timestamp');
  }

  get usernameToken(): XmlElement | undefined {
    return this.#atMostOne(WSSE, 'UsernameToken');
  }

  all(namespaceURI: string, localName: string): XmlElement[] {
    return this.children.filter((child) => child.is(namespaceURI, localName));
  }

  byId(id: string): XmlElement | undefined {
    const [element, second] = this.#byId.get(id) ?? [];
    if (second)
      throw new XmlSealError('ERR_DUPLICATE_ID', `two elements of the Security header have the ID ${quote(id)}`);
    return element;
  }

  encryptedKeyWith(sha1: string): XmlElement | undefined {
    return (this.#bySha1 ??= new Map(this.encryptedKeys.map((key) => [sha1OfEncryptedKey(key), key]))).get(sha1);
  }

  /** Its place among the elements of the document. */
  indexOf(element: XmlElement): number {
    return this.#index + element.ordinal;
  }

  selectorOf(namespaceURI: string, localName: string): Selector {
    return selectorAt(localName, { index: this.#index, localName: 'Security' }, { namespaceURI, localName });
  }

  #atMostOne(namespaceURI: string, localName: string): XmlElement | undefined {
    const [element, second] = this.all(namespaceURI, localName);
    if (second) throw syntaxError(`a Security header may have only one ${localName}`);
    return element;
  }
}
