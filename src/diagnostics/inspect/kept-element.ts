import { XMLENC } from '../../crypto/uris.js';
import { trimSpace } from '../../xml/names.js';
import { Base64Meter, unescape } from './tolerant-reader/text.js';
import type { SeenElement } from './tolerant-reader/tolerant-reader.js';

const MAX_TEXT_BYTES = 64 * 1024;

/** A part of a signature or of encrypted data. Unlike an `XmlElement`, it may be incomplete and need not be valid. */
export class KeptElement {
  readonly children: KeptElement[] = [];
  readonly depth: number;
  /** A `CipherValue` is only measured. */
  readonly meter: Base64Meter | undefined;
  /** As written, with one character to a byte. */
  #written = '';

  constructor(
    readonly seen: SeenElement,
    readonly parent: KeptElement | undefined,
  ) {
    this.depth = (parent?.depth ?? 0) + 1;
    this.meter = this.is(XMLENC, 'CipherValue') ? new Base64Meter() : undefined;
    parent?.children.push(this);
  }

  get localName(): string {
    return this.seen.localName;
  }

  /** Its own, without surrounding whitespace. */
  get text(): string {
    return trimSpace(unescape(Buffer.from(this.#written, 'latin1').toString().replace(/\r\n?/g, '\n')));
  }

  /** With all that is within it. */
  get weight(): number {
    return this.children.reduce((sum, child) => sum + child.weight, this.seen.weight + this.#written.length);
  }

  is(namespaceURI: string, localName: string): boolean {
    return this.localName === localName && this.seen.namespaceURI === namespaceURI;
  }

  attribute(name: string): string | undefined {
    return this.seen.attributes.find((attribute) => attribute.name === name)?.value;
  }

  /** The namespace is this element's unless given. */
  all(localName: string, namespaceURI = this.seen.namespaceURI): KeptElement[] {
    return this.children.filter((child) => child.is(namespaceURI, localName));
  }

  child(localName: string, namespaceURI?: string): KeptElement | undefined {
    return this.all(localName, namespaceURI)[0];
  }

  /** This and all within it, in document order. */
  subtree(): KeptElement[] {
    return [this, ...this.children.flatMap((child) => child.subtree())];
  }

  /** Returns how much more it now holds. */
  addText(piece: Buffer, isCdata: boolean): number {
    if (this.children.length > 0 || this.#written.length >= MAX_TEXT_BYTES) return 0;
    const text = piece.toString('latin1', 0, MAX_TEXT_BYTES - this.#written.length);
    this.#written += isCdata ? text.replaceAll('&', '&amp;') : text;
    return text.length;
  }
}
