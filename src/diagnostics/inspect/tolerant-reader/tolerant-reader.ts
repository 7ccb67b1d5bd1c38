// Elements as sax-wasm sees them, with their namespaces, which it does not know.
import { type SaxEvent, SaxEventType, SAXParser, type Tag } from 'sax-wasm';
import type { Position } from '../../../base/errors.js';
import { addTo } from '../../../base/groups.js';
import { localNameOf, prefixOf, XML_URI, type XmlAttribute } from '../../../xml/names.js';
import { MAX_PATH } from '../../../xml/reader/open-element.js';
import type { MarkupSink } from './abridger.js';
import { SLASH } from './ascii.js';
import type { OutlinedElement } from '../outline.js';
import { SAX_BASE64 } from './sax-binary.js';
import { ELLIPSIS } from './tag-buffer.js';
import { attributeValue } from './text.js';

export interface Place extends OutlinedElement {
  /** Its place among all elements in document order, and that of the last one within it. */
  readonly span: { readonly first: number; last: number };
}

export interface SeenElement extends Place {
  readonly localName: string;
  readonly namespaceURI: string;
  readonly attributes: readonly XmlAttribute[];
  /** About how much memory it takes. */
  readonly weight: number;
}

export interface ElementSink {
  start(element: SeenElement): void;
  end?(): void;
  text?(piece: Buffer, isCdata: boolean): void;
}

interface Open extends Pick<SeenElement, 'path' | 'span' | 'weight'> {
  readonly name: string;
  readonly prefixes: readonly string[];
}

const NODE_WEIGHT = 256;
/** Elements within those that weigh this much together are skipped. */
const MAX_OPEN_WEIGHT = 4 * 2 ** 20;
/** Each restart costs a tag for every open element, and a document must not buy unbounded work with that. */
const MAX_RESTART_WEIGHT = 256 * 2 ** 20;

let compiled: object | undefined;

function pathWithin(outer: string, localName: string): string {
  if (outer.length > MAX_PATH) return outer;
  const path = `${outer}/${localName}`;
  return path.length > MAX_PATH ? Buffer.from(path.slice(0, MAX_PATH)).toString() + ELLIPSIS : path;
}

function removeLastOf(groups: Map<string, unknown[]>, key: string): void {
  const group = groups.get(key);
  group?.pop();
  if (group?.length === 0) groups.delete(key);
}

export class TolerantReader implements MarkupSink {
  /** How many start tags were too deep or too broken to be read. */
  skipped = 0;
  readonly #parser = new SAXParser(SaxEventType.OpenTag | SaxEventType.CloseTag);
  readonly #open: Open[] = [];
  readonly #openByName = new Map<string, Open[]>();
  /** By prefix, innermost last. */
  readonly #bindings = new Map([['xml', [XML_URI]]]);
  #position: Position = { line: 1, column: 1 };
  #tagBytes = 0;
  #count = 0;
  #events = 0;
  #openWeight = 0;
  #restartWeight = 0;
  #skippedDepth = 0;

  private constructor(private readonly sink: ElementSink) {
    this.#parser.eventHandler = this.#onEvent;
  }

  static async open(sink: ElementSink): Promise<TolerantReader> {
    const reader = new TolerantReader(sink);
    await reader.#parser.prepareWasm((compiled ??= new WebAssembly.Module(Buffer.from(SAX_BASE64, 'base64'))));
    return reader;
  }

  tag(tag: Buffer, position: Position): void {
    if (tag[1] === SLASH) this.#endTag(tag.toString('utf8', '</'.length, tag.length - 1).trimEnd());
    else if (this.#openWeight > MAX_OPEN_WEIGHT) {
      this.skipped++;
      if (tag.at(-2) !== SLASH) this.#skippedDepth++;
    } else {
      this.#position = position;
      this.#tagBytes = tag.length;
      if (!this.#parse(tag)) this.skipped++;
    }
  }

  text(piece: Buffer, isCdata: boolean): void {
    this.sink.text?.(piece, isCdata);
  }

  /** sax-wasm takes an end tag for text, and keeps it, if it matches nothing or has a space before its ">". */
  #endTag(name: string): void {
    if (this.#skippedDepth > 0) this.#skippedDepth--;
    else if (this.#openByName.has(name)) this.#parse(Buffer.from(`</${name}>`));
  }

  /** Returns whether sax-wasm took it for a tag. */
  #parse(tag: Buffer): boolean {
    if (this.#restartWeight > MAX_RESTART_WEIGHT) return false;
    const before = this.#events;
    this.#parser.write(tag);
    if (this.#events > before) return true;
    this.#restart();
    return false;
  }

  /** After a tag such as `<a b={>`, sax-wasm would gather all that follows, as JSX or as text. */
  #restart(): void {
    this.#restartWeight += this.#openWeight;
    this.#parser.eventHandler = undefined;
    this.#parser.end();
    for (const { name } of this.#open) this.#parser.write(Buffer.from(`<${name}>`));
    this.#parser.eventHandler = this.#onEvent;
  }

  readonly #onEvent = (type: SaxEvent[0], detail: SaxEvent[1]): void => {
    this.#events++;
    if (type === SaxEventType.OpenTag) this.#start(detail as Tag);
    else this.#end();
  };

  #start({ name, attributes: written }: Tag): void {
    const prefixes: string[] = [];
    const plain: { name: string; value: string }[] = [];
    for (const attribute of written) {
      const [key, value] = [attribute.name.value, attributeValue(attribute.value.value)];
      if (key === 'xmlns' || key.startsWith('xmlns:')) {
        const prefix = key.slice('xmlns:'.length);
        prefixes.push(prefix);
        addTo(this.#bindings, prefix, value);
      } else plain.push({ name: key, value });
    }
    const localName = localNameOf(name);
    const path = pathWithin(this.#open.at(-1)?.path ?? '', localName);
    const span = { first: ++this.#count, last: Infinity };
    const weight = NODE_WEIGHT * (1 + written.length) + this.#tagBytes + path.length;
    const open = { name, prefixes, path, span, weight };
    this.#open.push(open);
    addTo(this.#openByName, name, open);
    this.#openWeight += weight;
    const namespaceURI = this.#namespaceOf(prefixOf(name));
    const attributes = plain.map((attribute) => this.#resolved(attribute.name, attribute.value));
    this.sink.start({ localName, namespaceURI, attributes, path, position: this.#position, span, weight });
  }

  #end(): void {
    const open = this.#open.pop();
    if (!open) return;
    open.span.last = this.#count;
    this.#openWeight -= open.weight;
    removeLastOf(this.#openByName, open.name);
    for (const prefix of open.prefixes) removeLastOf(this.#bindings, prefix);
    this.sink.end?.();
  }

  #resolved(name: string, value: string): XmlAttribute {
    const prefix = prefixOf(name);
    return { name, prefix, localName: localNameOf(name), namespaceURI: prefix && this.#namespaceOf(prefix), value };
  }

  /** An unbound prefix stands for itself, which is no namespace that we know. */
  #namespaceOf(prefix: string): string {
    return this.#bindings.get(prefix)?.at(-1) ?? prefix;
  }
}
