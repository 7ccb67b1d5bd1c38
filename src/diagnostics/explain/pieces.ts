// A small document as a list, from which others are made that differ from it in one way.
import { DSIG } from '../../crypto/uris.js';
import type { Job } from '../../base/job.js';
import type { Chunks } from '../../io/chunks.js';
import type { TextKind } from '../../io/encodings/sniff.js';
import { Token } from '../../xml/kernel/protocol.js';
import { type Attributes, attributesOf, escapeText, startTag } from '../../xml/markup.js';
import { isBlank } from '../../xml/names.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { Reader } from '../../xml/reader/reader.js';

export interface Tag {
  readonly type: 'start';
  readonly name: string;
  /** Namespace declarations too. */
  readonly attributes: Attributes;
  /** Its place among all elements, from 1. */
  readonly index: number;
  /** Its local name, if it is an element of XML Signature. */
  readonly role: string | undefined;
  readonly parent: Tag | undefined;
  /** Where it and its end tag are in the list. */
  readonly start: number;
  end: number;
  /** It holds more than text, and it holds text that is more than whitespace. */
  hasMarkup: boolean;
  hasText: boolean;
}

/** `other` is a comment or a processing instruction, as written. */
export type Piece =
  Tag | { readonly type: 'end'; readonly tag: Tag } | { readonly type: 'text' | 'other'; text: string };

/** What a piece costs in memory beyond its text, roughly. */
const BYTES_PER_PIECE = 32;
const REWRITTEN = 'a document that is rewritten to explain it';

function tagOf(element: OpenElement, parent: Tag | undefined, start: number): Tag {
  const attributes = attributesOf(element);
  const { name, index, namespaceURI, localName } = element;
  const role = namespaceURI === DSIG ? localName : undefined;
  return { type: 'start', name, attributes, index, role, parent, start, end: start, hasMarkup: false, hasText: false };
}

class PieceList {
  readonly pieces: Piece[] = [];
  #open: Tag | undefined;
  #section = '';

  add(reader: Reader, token: Token): void {
    const { pieces } = this;
    const open = this.#open;
    if (token === Token.Text) {
      const [last, text] = [pieces.at(-1), reader.piece];
      if (last?.type === 'text') last.text += text;
      else pieces.push({ type: 'text', text });
      if (open && !isBlank(text)) open.hasText = true;
    } else if (token === Token.End && open) {
      open.end = pieces.push({ type: 'end', tag: open }) - 1;
      this.#open = open.parent;
    } else {
      if (open) open.hasMarkup = true;
      if (token === Token.Start) pieces.push((this.#open = tagOf(reader.element, open, pieces.length)));
      else this.#addSection(reader, token);
    }
  }

  #addSection(reader: Reader, token: Token): void {
    this.#section += reader.piece;
    if (!reader.isLastPiece) return;
    const text = token === Token.Comment ? `<!--${this.#section}-->` : `<?${reader.target} ${this.#section}?>`;
    this.pieces.push({ type: 'other', text });
    this.#section = '';
  }
}

export async function readPieces(chunks: Chunks, kind: TextKind, job: Job): Promise<Piece[]> {
  const list = new PieceList();
  const reader = new Reader(job, kind);
  let bytes = 0;
  try {
    for await (const _ of reader.read(chunks)) {
      for (let token = reader.nextEvent(); token !== undefined; token = reader.nextEvent()) {
        list.add(reader, token);
        bytes += BYTES_PER_PIECE + reader.tokenEnd - reader.tokenStart;
        job.requireWithin('captureBytes', bytes, REWRITTEN);
      }
    }
    return list.pieces;
  } finally {
    reader.close();
  }
}

function markupOf(piece: Piece): string {
  if (piece.type === 'start') return startTag(piece.name, piece.attributes);
  if (piece.type === 'end') return `</${piece.tag.name}>`;
  return piece.type === 'text' ? escapeText(piece.text) : piece.text;
}

/** Indentation multiplies a document by its depth, so the result has a limit of its own. */
export function writePieces(pieces: Iterable<Piece>, job: Job): Buffer {
  let xml = '';
  try {
    for (const piece of pieces) job.requireWithin('captureBytes', (xml += markupOf(piece)).length, REWRITTEN);
  } catch (error) {
    // What is written whole counts when it is read.
    job.recordWork(xml.length);
    throw error;
  }
  return Buffer.from(xml);
}

export function tagAt(pieces: readonly Piece[], index: number): Tag {
  const tag = pieces.find((piece): piece is Tag => piece.type === 'start' && piece.index === index);
  if (!tag) throw new Error('an element was not found again');
  return tag;
}

/** Nearest first. */
export function ancestorsOf({ parent }: Tag): Tag[] {
  const ancestors: Tag[] = [];
  for (let tag = parent; tag; tag = tag.parent) ancestors.push(tag);
  return ancestors;
}
